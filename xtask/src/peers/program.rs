//! The programs that are measured.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

/// A column of the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Program {
    /// pasl with --strategy native --no-shortcuts
    Native,
    /// pasl with --strategy ambient --no-shortcuts
    Ambient,
    /// pasl's default
    Pasl,
    /// pasl with --no-shortcuts
    Completion,
    /// pasl's default on one thread
    OneThread,
    /// pasl with --no-verify
    Unchecked,
    /// pasl straighten, reading the answer and printing it again
    Reprint,
    /// pasl verify, on the saved answer
    Verify,
    /// Singular's std, stdfglm or reduce
    Singular,
    /// Singular's modStd, with its exact check
    SingularModular,
    /// Macaulay2's gb, or res
    Macaulay2,
    /// Macaulay2's linear algebra: groebnerBasis by F4, or minimalBetti
    Macaulay2F4,
    /// msolve's F4, with probabilistic linear algebra
    Msolve,
    /// The same on one thread
    MsolveOneThread,
}

impl Program {
    pub fn title(self) -> &'static str {
        match self {
            Self::Native => "pasl native",
            Self::Ambient => "pasl ambient",
            Self::Pasl => "pasl",
            Self::Completion => "Completion alone",
            Self::Unchecked => "`--no-verify`",
            Self::Reprint => "Reading and printing it",
            Self::Verify => "`verify`",
            Self::SingularModular => "Singular modStd",
            Self::MsolveOneThread => "msolve, 1 thread",
            Self::OneThread => "pasl, 1 thread",
            Self::Singular => "Singular",
            Self::Macaulay2 => "Macaulay2",
            Self::Macaulay2F4 => "Macaulay2 F4",
            Self::Msolve => "msolve",
        }
    }

    /// Whether it runs only when it is asked for by name.
    pub fn is_optional(self) -> bool {
        matches!(self, Self::Ambient | Self::OneThread)
    }

    /// A peer's name for `pasl export`, the variable that may hold its path, and its command.
    pub fn peer(self) -> Option<[&'static str; 3]> {
        match self {
            Self::Singular | Self::SingularModular => Some(["singular", "SINGULAR", "Singular"]),
            Self::Macaulay2 | Self::Macaulay2F4 => Some(["macaulay2", "M2", "M2"]),
            Self::Msolve | Self::MsolveOneThread => Some(["msolve", "MSOLVE", "msolve"]),
            _ => None,
        }
    }
}
