//! The `multanf-mpi` command.

mod dense;
mod destination;
mod group;
mod solve;

use anyhow::{Result, ensure};
use clap::{Parser, Subcommand};
use destination::Destination;
use group::Group;
use mpi::traits::Communicator;
use multanf_cli::{Settings, is_closed_pipe, silence_notes, tell};
use std::ffi::OsString;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;

/// The products, transforms and searches of `multanf`, on many ranks under mpirun or srun.
///
/// All ranks must see the operands and the output's folder under the same names.
#[derive(Parser)]
#[command(name = "multanf-mpi", version)]
#[command(after_help = "Example: mpirun -n 8 multanf-mpi mul a.bits b.bits -o c.bits")]
#[command(mut_arg("threads", |arg| arg.help("The threads of each rank [default: 1]")))]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Subcommand)]
enum Command {
    /// Multiply polynomials into a .bits file, on a power of two of ranks
    Mul(dense::MulArgs),
    /// Turn a truth table into its polynomial, as .bits files, on a power of two of ranks
    Anf(dense::AnfArgs),
    /// Turn a polynomial into its truth table, as a .bits file, on a power of two of ranks
    Table(dense::TableArgs),
    /// Find the common zeros of a system, on any number of ranks
    Solve(solve::SolveArgs),
}

#[global_allocator]
static ALLOCATOR: multanf::internal::Net = multanf_cli::NET;

fn refuse_standard_input(operands: &[OsString]) -> Result<()> {
    ensure!(
        operands.iter().all(|operand| operand != "-"),
        "standard input reaches only one rank; give a file"
    );
    Ok(())
}

fn check_threading(granted: mpi::Threading) -> Result<()> {
    ensure!(
        granted >= mpi::Threading::Funneled,
        "this MPI library allows a process only one thread, and multanf-mpi needs MPI_THREAD_FUNNELED"
    );
    Ok(())
}

fn run(Cli { command, mut settings }: Cli, level: mpi::Threading, group: &Group) -> Result<()> {
    group.agreed(check_threading(level))?;
    if settings.quiet || !group.is_first() {
        silence_notes();
    }
    settings.threads.get_or_insert(1);
    let context = group.agreed(settings.context())?;
    let out = Destination::open(&settings, group)?;
    match &command {
        Command::Mul(args) => dense::mul(args, group, &context, out),
        Command::Anf(args) => dense::anf(args, group, &context, out),
        Command::Table(args) => dense::table(args, group, &context, out),
        Command::Solve(args) => solve::run(args, group, &context, out),
    }
}

fn main() -> ExitCode {
    multanf_cli::catch_memory_panics();
    let parsed = match Cli::try_parse() {
        Err(help) if !help.use_stderr() => help.exit(),
        parsed => parsed,
    };
    // Other threads compute and wait for signals, but only this one calls MPI.
    let Some((universe, level)) = mpi::initialize_with_threading(mpi::Threading::Funneled) else {
        tell("error", "MPI cannot be started");
        return ExitCode::FAILURE;
    };
    let group = Group { world: universe.world() };
    // Rank 0's status is the job's.
    let status: u8 =
        match parsed.map(|cli| catch_unwind(AssertUnwindSafe(|| run(cli, level, &group)))) {
            Ok(Ok(Err(error))) if group.is_first() && !is_closed_pipe(&error) => {
                tell("error", format_args!("{error:#}"));
                1
            }
            Ok(Ok(_)) => 0,
            // The others may be waiting for this rank.
            Ok(Err(_panic)) => group.world.abort(101),
            Err(usage) if group.is_first() => {
                let _ = usage.print();
                2
            }
            Err(_) => 0,
        };
    status.into()
}

#[cfg(test)]
#[test]
fn a_library_without_threads_is_refused() {
    assert!(check_threading(mpi::Threading::Single).is_err());
    assert!(
        check_threading(mpi::Threading::Funneled).is_ok()
            && check_threading(mpi::Threading::Multiple).is_ok()
    );
}
