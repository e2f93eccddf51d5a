//! The project's own tasks: `cargo xtask --help` lists them.

mod bench;
mod components;
mod differential;
mod expressions;
mod factor;
mod fields;
mod fuzz;
mod hunt;
mod matroids;
mod msolve;
mod operations;
mod peers;
mod process;
mod races;
mod solve;
mod strata;

use clap::Parser;

/// Benchmarks and tests that take more than `cargo test`.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Times pasl's parts, or with --peers whole problems beside other systems
    Bench(bench::Arguments),
    /// Times everyday questions in every ring beside Singular, and lists the worst
    Hunt(hunt::Arguments),
    /// Runs the fuzz targets, side by side
    Fuzz(fuzz::Arguments),
    /// Compares answers on random ideals with Singular's
    Differential(differential::Arguments),
    /// Compares answers over finite fields, number fields and parameters with Singular's
    Fields(fields::Arguments),
    /// Compares random matrices and ideal expressions with Macaulay2's
    Expressions(expressions::Arguments),
    /// Compares the minimal and associated primes of random ideals with Singular's
    Components(strata::Arguments),
    /// Compares answers on random strata and matroids with Singular's
    Strata(strata::Arguments),
    /// Compares elimination, ideal operations and ordinary answers on random ideals with Macaulay2's
    Operations(operations::Arguments),
    /// Compares the factors of random products with FLINT's
    Factor(factor::Arguments),
    /// Compares the solutions of random finite systems with msolve's
    Solve(solve::Arguments),
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Bench(arguments) => bench::run(&arguments),
        Task::Hunt(arguments) => hunt::run(&arguments),
        Task::Factor(arguments) => factor::run(&arguments),
        Task::Fuzz(arguments) => fuzz::run(&arguments),
        Task::Differential(arguments) => differential::run(&arguments),
        Task::Fields(arguments) => fields::run(&arguments),
        Task::Expressions(arguments) => expressions::run(&arguments),
        Task::Solve(arguments) => solve::run(&arguments),
        Task::Components(arguments) => components::run(&arguments),
        Task::Strata(arguments) => strata::run(&arguments),
        Task::Operations(arguments) => operations::run(&arguments),
    }
}
