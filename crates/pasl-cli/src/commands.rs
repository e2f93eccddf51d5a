//! The commands, with their help, and the dispatch to one module for each.

mod elements;
mod export;
mod groebner;
mod hilbert;
mod job;
mod operations;
mod space;
mod syzygies;
mod theory;

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueHint};
use pasl::{AnyInstance, Field};

use self::job::Job;
use self::space::Space;
use crate::failure::Failure;
use crate::input;
use crate::options::Options;
use crate::watchdog::Watchdog;

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Write each argument in standard monomials
    #[command(after_help = "Example:\n  pasl straighten -r 'matrix(2,2)' '(1|2)*(2|1)'")]
    Straighten(Operands),
    /// Write each argument in the entries of the matrix
    #[command(after_help = "Example:\n  pasl expand -r 'grassmannian(2,4)' '[1,2]*[3,4]'")]
    Expand(Operands),
    /// List all least common multiples of two standard monomials
    #[command(after_help = "Example:\n  pasl lcm -r 'matrix(2,3)' '(1|1)' '(2|2)'")]
    Lcm(Operands),
    /// Find the reduced Gröbner basis
    #[command(after_help = "Example:\n  pasl gb -r 'matrix(3,3)' --lt disc 'minors(2)'")]
    Gb(Generators),
    /// Divide elements by the reduced basis
    #[command(after_help = "Example:\n  pasl reduce -r 'matrix(2,2)' -e '(1|2)*(2|1)' 'minors(2)'")]
    Reduce(Elements),
    /// Decide whether elements are in the ideal
    #[command(after_help = "Example:\n  pasl member -r 'matrix(3,3)' -e '(123|123)' 'minors(2)'")]
    Member {
        #[command(flatten)]
        elements: Elements,
        /// Write each member as a combination of the given generators
        #[arg(long)]
        certificate: bool,
    },
    /// Find the Hilbert series, dimension, degree and Hilbert polynomial of the quotient
    #[command(after_help = "Example:\n  pasl hilbert -r 'matrix(4,5)' 'minors(3)'")]
    Hilbert(Generators),
    /// List the standard monomials of one degree that are a basis of the quotient
    #[command(after_help = "Example:\n  pasl basis -r 'grassmannian(2,4)' --degree 2 '[1,2]'")]
    Basis {
        /// The degree of the monomials
        #[arg(long, allow_negative_numbers = true)]
        degree: u64,
        #[command(flatten)]
        generators: Generators,
    },
    /// Intersect the ideal with another
    #[command(after_help = "Example:\n  pasl intersect -r 'matrix(2,2)' --with '(1|2)' '(1|1)'")]
    Intersect(With),
    /// Find the ideal quotient by another ideal
    #[command(
        after_help = "Example:\n  pasl quotient -r 'matrix(2,2)' --with '(1|1)' '(1|1)*(2|2)'"
    )]
    Quotient(With),
    /// Saturate the ideal by another
    #[command(
        after_help = "Example:\n  pasl saturate -r 'matrix(2,2)' --with '(1|1)' '(1|1)^2*(2|2)'"
    )]
    Saturate(With),
    /// Find generators of the relations among the given generators
    #[command(after_help = "Example:\n  pasl syzygies -r 'matrix(2,3)' 'minors(2)'")]
    Syzygies(Generators),
    /// Find the Betti table of the quotient's minimal resolution
    #[command(after_help = "Example:\n  pasl betti -r 'matrix(3,3)' --length 4 'minors(2)'")]
    Betti {
        /// The last homological degree to compute [default: all, or 3 if they are known to go on]
        #[arg(long, allow_negative_numbers = true)]
        length: Option<usize>,
        #[command(flatten)]
        generators: Generators,
    },
    /// Find a basis for every term order at once
    #[command(after_help = "Example:\n  pasl universal -r 'matrix(3,3)' 'minors(2)'")]
    Universal(Generators),
    /// Check the algebra and its order, and whether the generators are a basis already
    #[command(after_help = "Example:\n  pasl check -r 'matrix(2,3)' '(1|1)' '(2|2)'")]
    Check(Generators),
    /// Check a saved result of gb or member --certificate independently
    #[command(
        after_help = "Example:\n  pasl gb -r 'matrix(2,3)' '(1|1)' '(2|2)' --json | pasl verify -"
    )]
    Verify {
        /// The output of --json, or - for standard input
        #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
        saved: PathBuf,
    },
    /// Write the problem as a script for another system
    #[command(after_help = "Example:\n  pasl export --to singular -r 'grassmannian(2,4)' '[1,2]'")]
    Export {
        /// The system
        #[arg(long, ignore_case = true)]
        to: export::Target,
        #[command(flatten)]
        generators: Generators,
    },
    /// Write a script that completes commands and options in a shell
    #[command(after_help = "Example:\n  pasl completions bash")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Args)]
pub struct Operands {
    /// Elements. With none, those of the problem file
    #[arg(value_name = "ELEMENT")]
    words: Vec<String>,
}

#[derive(Debug, Args)]
pub struct Generators {
    /// Elements, or ideals such as 'minors(2)', added to those of the problem file
    #[arg(value_name = "GENERATOR")]
    words: Vec<String>,
}

#[derive(Debug, Args)]
pub struct Elements {
    /// An element. Repeat the option for more
    #[arg(
        short,
        long = "element",
        value_name = "ELEMENT",
        required = true,
        allow_hyphen_values = true
    )]
    elements: Vec<String>,
    #[command(flatten)]
    generators: Generators,
}

#[derive(Debug, Args)]
pub struct With {
    /// A generator of the other ideal. Repeat the option for more
    #[arg(
        long,
        value_name = "GENERATOR",
        required = true,
        allow_hyphen_values = true
    )]
    with: Vec<String>,
    #[command(flatten)]
    generators: Generators,
}

impl Command {
    /// The arguments that are generators of the ideal.
    fn generators(&self) -> &[String] {
        match self {
            Self::Gb(generators)
            | Self::Hilbert(generators)
            | Self::Syzygies(generators)
            | Self::Universal(generators)
            | Self::Check(generators)
            | Self::Basis { generators, .. }
            | Self::Betti { generators, .. }
            | Self::Export { generators, .. }
            | Self::Reduce(Elements { generators, .. })
            | Self::Member {
                elements: Elements { generators, .. },
                ..
            }
            | Self::Intersect(With { generators, .. })
            | Self::Quotient(With { generators, .. })
            | Self::Saturate(With { generators, .. }) => &generators.words,
            _ => &[],
        }
    }
}

/// Runs a command on the problem that the options and arguments state, and returns its output.
pub fn run(command: &Command, options: &Options, watchdog: &Watchdog) -> Result<String, Failure> {
    if let Command::Verify { saved } = command {
        return theory::verify(saved, options, watchdog);
    }
    let arguments = input::sources("argument", command.generators())?.into_iter();
    let problem = arguments.fold(
        input::problem(options, watchdog)?,
        pasl::Problem::with_generators,
    );
    match problem.instance()? {
        AnyInstance::Rational(instance) => {
            dispatch(command, &Job::new(instance, options, watchdog)?)
        }
        AnyInstance::Modular(instance) => {
            dispatch(command, &Job::new(instance, options, watchdog)?)
        }
    }
}

fn dispatch<F: Field>(command: &Command, job: &Job<F>) -> Result<String, Failure> {
    theory::warn_if_unproved(job.ring());
    let report = match command {
        Command::Straighten(operands) => elements::straighten(job, &operands.words),
        Command::Expand(operands) => elements::expand(job, &operands.words),
        Command::Lcm(operands) => elements::lcm(job, &operands.words),
        Command::Gb(_) => groebner::gb(job),
        Command::Reduce(elements) => groebner::reduce(job, &elements.elements),
        Command::Member {
            elements,
            certificate: false,
        } => groebner::member(job, &elements.elements),
        Command::Member { elements, .. } => syzygies::certificate(job, &elements.elements),
        Command::Intersect(other) => operations::intersect(job, &other.with),
        Command::Quotient(other) => operations::quotient(job, &other.with),
        Command::Saturate(other) => operations::saturate(job, &other.with),
        Command::Syzygies(_) => syzygies::syzygies(job),
        Command::Betti { length, .. } => syzygies::betti(job, *length),
        Command::Basis { degree, .. } => groebner::basis(job, *degree),
        Command::Universal(_) => theory::universal(job),
        Command::Check(_) => theory::check(job),
        Command::Hilbert(_) => hilbert::hilbert(job),
        Command::Export { to, .. } => export::export(job, *to),
        Command::Verify { .. } | Command::Completions { .. } => {
            Err(Failure::Usage("this command takes no problem".into()))
        }
    };
    Ok(report?.finish())
}
