//! The `multanf` command.

fn main() -> std::process::ExitCode {
    multanf_cli::main()
}
