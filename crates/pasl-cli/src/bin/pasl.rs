//! The `pasl` command.

fn main() {
    pasl_cli::main(std::env::args_os().collect())
}
