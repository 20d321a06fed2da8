//! The `multanf` command.

#[global_allocator]
static ALLOCATOR: multanf::internal::Net = multanf_cli::NET;

fn main() -> std::process::ExitCode {
    multanf_cli::main()
}
