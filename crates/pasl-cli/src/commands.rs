//! The commands, with their arguments and their help.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum, ValueHint};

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
    #[command(
        after_help = "Example:\n  pasl gb -r 'matrix(3,3)' --lt disc 'minors(2)'\n  pasl gb --ordinary -r 'matrix(3,3)' --order diagonal 'minors(2)'"
    )]
    Gb {
        /// Give the ordinary basis: in the entries, or in the brackets with their relations. Then
        /// --order is grevlex (the default), lex, diagonal or antidiagonal
        #[arg(long)]
        ordinary: bool,
        #[command(flatten)]
        generators: Generators,
    },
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
        /// Ask whether some power is in the ideal
        #[arg(long)]
        radical: bool,
    },
    /// Find the Hilbert series, dimension, degree and Hilbert polynomial of the quotient
    #[command(after_help = "Example:\n  pasl hilbert -r 'matrix(4,5)' 'minors(3)'")]
    Hilbert(Generators),
    /// Find only the Krull dimension of the quotient, or -1 if there is no point
    #[command(
        after_help = "Example:\n  pasl dimension -r 'grassmannian(3,7)' --nonzero others '[127]' '[347]' '[567]'"
    )]
    Dimension(Generators),
    /// Decide whether matroids have realizations, and give a chart of them
    #[command(
        after_help = "Example:\n  pasl realize -r 'grassmannian(3,7)' --certificate 124 235 346 457 156 267 137"
    )]
    Realize(crate::realize::Arguments),
    /// Find the finitely many solutions: how many, a parametrization, and the real or rational ones
    #[command(
        after_help = "Example:\n  pasl solve -r 'grassmannian(2,4)' 'condition(1; osculating(0))' 'condition(1; osculating(1))' 'condition(1; osculating(2))' 'condition(1; osculating(infinity))'"
    )]
    Solve {
        /// The significant digits of the real solutions [default: 10]
        #[arg(long, allow_negative_numbers = true)]
        digits: Option<usize>,
        /// Print the eliminant and the parametrization even if they are long
        #[arg(long)]
        full: bool,
        #[command(flatten)]
        generators: Generators,
    },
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
    /// Find the part of the ideal that lacks some variables
    #[command(
        after_help = "Example:\n  pasl eliminate -r 'polynomial(t,x,y)' --variables t 'x - t^2' 'y - t^3'"
    )]
    Eliminate {
        /// The variables to eliminate, such as s,t
        #[arg(long, value_name = "NAMES", required = true)]
        variables: Vec<String>,
        #[command(flatten)]
        generators: Generators,
    },
    /// Choose minimal generators of a homogeneous ideal
    #[command(after_help = "Example:\n  pasl mingens -r 'matrix(2,3)' 'minors(2)' '(1|1)' '(1|2)'")]
    Mingens(Generators),
    /// Find the multidegree and the K-polynomial of the quotient
    #[command(
        after_help = "Example:\n  pasl multidegree -r 'matrix(2,3)' --grading columns 'minors(2)'"
    )]
    Multidegree {
        /// The grading. Each also has one degree for each polynomial factor of the ring
        #[arg(long, default_value = "sizes", ignore_case = true)]
        grading: Grading,
        #[command(flatten)]
        generators: Generators,
    },
    /// Find generators of the relations among the given generators
    #[command(after_help = "Example:\n  pasl syzygies -r 'matrix(2,3)' 'minors(2)'")]
    Syzygies(Generators),
    /// Find the Betti table of the quotient's minimal resolution
    #[command(
        after_help = "Example:\n  pasl betti -r 'matrix(3,3)' --length 4 'minors(2)'\n  pasl betti --over polynomial -r 'grassmannian(2,5)'"
    )]
    Betti {
        /// The last homological degree to compute [default: all, or 3 if they are known to go on]
        #[arg(long, allow_negative_numbers = true)]
        length: Option<usize>,
        /// The ring to resolve over
        #[arg(long, default_value = "ring", ignore_case = true)]
        over: Over,
        #[command(flatten)]
        generators: Generators,
    },
    /// Find a basis for every term order at once
    #[command(after_help = "Example:\n  pasl universal -r 'matrix(3,3)' 'minors(2)'")]
    Universal(Generators),
    /// Check the algebra and its order, and whether the generators are a basis already
    #[command(after_help = "Example:\n  pasl check -r 'matrix(2,3)' '(1|1)' '(2|2)'")]
    Check(Generators),
    /// Check a saved result of gb, member --certificate, realize or solve independently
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
        to: Target,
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
    pub words: Vec<String>,
}

#[derive(Debug, Args)]
pub struct Generators {
    /// Elements, or ideals such as 'minors(2)', added to those of the problem file
    #[arg(value_name = "GENERATOR")]
    pub words: Vec<String>,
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
    pub elements: Vec<String>,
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
    pub with: Vec<String>,
    #[command(flatten)]
    generators: Generators,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Target {
    #[value(alias = "m2")]
    Macaulay2,
    Singular,
    Msolve,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Grading {
    /// One degree for each row of the matrix
    Rows,
    /// One for each column
    Columns,
    /// One for each row and each column
    Both,
    /// One for each length of bracket, or else the usual degree
    Sizes,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Over {
    /// The ring itself
    Ring,
    /// The polynomial ring on the brackets, as other systems resolve a Grassmannian
    Polynomial,
}

impl Command {
    /// The arguments that are generators of the ideal.
    pub fn generators(&self) -> &[String] {
        match self {
            Self::Gb { generators, .. }
            | Self::Eliminate { generators, .. }
            | Self::Mingens(generators)
            | Self::Multidegree { generators, .. }
            | Self::Hilbert(generators)
            | Self::Dimension(generators)
            | Self::Syzygies(generators)
            | Self::Universal(generators)
            | Self::Check(generators)
            | Self::Solve { generators, .. }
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
