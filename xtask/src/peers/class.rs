//! The kinds of problem, and what is run on each.

use clap::ValueEnum;

use super::program::Program::{self, *};

/// A kind of problem, with a table of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Class {
    Strata,
    /// Strata over QQ
    Rational,
    FewMinors,
    Dense,
    Determinantal,
    /// A determinantal ideal and more equations
    Cuts,
    /// The middle minors of growing square matrices
    Growth,
    /// Minors of matrix(20,20)
    Large,
    /// Dense systems modulo a prime
    Systems,
    /// Proved bases over QQ
    Proved,
    /// Lex bases over QQ
    Lex,
    /// Native bases over QQ, with and without the proof
    NativeRational,
    /// Native bases modulo a prime
    NativeBases,
    /// Bases of powers of minors(t)
    ShapeBases,
    Verification,
    Saturation,
    Straightening,
    Betti,
}

/// What is asked about a problem's generators.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    Series,
    Basis,
    /// By the first bracket of a Grassmannian of lines.
    Saturation,
    Straightening,
    Betti,
}

impl Class {
    pub fn title(self) -> &'static str {
        match self {
            Self::Strata => "Series of a few brackets",
            Self::Rational => "Series of a few brackets, over QQ",
            Self::FewMinors => "Series of a few minors",
            Self::Dense => "Series of dense forms",
            Self::Determinantal => "Series of determinantal ideals",
            Self::Cuts => "Series of a determinantal ideal and more equations",
            Self::Growth => "Growing matrices",
            Self::Large => "The 20×20 matrix",
            Self::Systems => "Dense systems modulo a prime",
            Self::Proved => "Proved bases over QQ",
            Self::Lex => "Lex bases over QQ",
            Self::NativeRational => "Native bases over QQ",
            Self::NativeBases => "Native bases modulo a prime",
            Self::ShapeBases => "Bases of powers of determinantal ideals",
            Self::Verification => "Verifying a basis",
            Self::Saturation => "Saturation",
            Self::Straightening => "Straightening",
            Self::Betti => "Betti numbers",
        }
    }

    pub fn question(self) -> Question {
        match self {
            Self::Systems
            | Self::Proved
            | Self::Lex
            | Self::NativeRational
            | Self::NativeBases
            | Self::ShapeBases
            | Self::Verification => Question::Basis,
            Self::Saturation => Question::Saturation,
            Self::Straightening => Question::Straightening,
            Self::Betti => Question::Betti,
            _ => Question::Series,
        }
    }

    /// The ways in which pasl is run, the default first.
    pub fn own_programs(self) -> &'static [Program] {
        match self {
            Self::Large | Self::NativeBases | Self::Straightening | Self::Saturation => &[Pasl],
            Self::Growth => &[Pasl, Native],
            Self::Betti | Self::Systems | Self::Proved | Self::Lex => &[Pasl, OneThread],
            Self::NativeRational => &[Pasl, Unchecked],
            Self::ShapeBases => &[Pasl, Reprint],
            Self::Verification => &[Pasl, Verify],
            _ => &[Pasl, Completion, OneThread, Native, Ambient],
        }
    }

    /// The peers that take the problems, the likely fastest first, so that the rest can stop early.
    pub fn peers(self) -> &'static [Program] {
        match self {
            Self::Determinantal | Self::FewMinors | Self::Growth | Self::Cuts => {
                &[Singular, Msolve, Macaulay2, Macaulay2F4]
            }
            Self::Strata | Self::Dense => &[Msolve, Macaulay2F4, Singular, Macaulay2],
            Self::Rational => &[Msolve, Singular, Macaulay2],
            Self::Systems => &[Msolve, MsolveOneThread],
            Self::Proved => &[SingularModular, Singular],
            Self::Lex | Self::Straightening => &[Singular],
            Self::Saturation => &[Macaulay2],
            Self::Betti => &[Macaulay2F4, Macaulay2],
            // No peer computes in standard monomials.
            Self::Large
            | Self::NativeRational
            | Self::NativeBases
            | Self::ShapeBases
            | Self::Verification => &[],
        }
    }
}
