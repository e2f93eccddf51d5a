//! The one description of a command, which every front end reads.

use serde::Serialize;

/// A command's help, arguments and results.
#[derive(Debug, Serialize)]
pub struct Descriptor {
    /// What it does, in one line.
    pub about: &'static str,
    /// Command lines that use it.
    pub examples: &'static [&'static str],
    /// What its arguments without a name are.
    pub operands: Operands,
    /// Its own named arguments.
    pub parameters: &'static [Parameter],
    /// The settings that it takes, of those that commands share.
    pub settings: &'static [Setting],
    /// Every key that its result can have.
    pub keys: &'static [&'static str],
    /// What asks it in Python, such as `Ideal.betti`.
    pub python: &'static str,
    /// What asks it in Macaulay2, unless only `paslRun` does.
    pub macaulay2: Option<&'static str>,
}

/// What a command's arguments without a name are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Operands {
    /// Generators of an ideal, which join those of the problem.
    Generators,
    /// Elements, which replace the problem's generators.
    Elements,
}

/// Settings that commands share, and that not every command has a use for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Setting {
    /// Factors that must not vanish.
    Nonzero,
    /// The degrees of a free module's basis elements.
    Shifts,
    /// The order of module elements.
    ModuleOrder,
    /// The strategy, and whether theorems and unproved lifts are allowed.
    Method,
    /// A bound on degree.
    MaxDegree,
    /// LaTeX and tableaux.
    Typesetting,
}

impl Setting {
    /// Those of a command about an ideal or a submodule.
    pub const OF_MODULES: &[Self] = &[
        Self::Nonzero,
        Self::Shifts,
        Self::ModuleOrder,
        Self::Method,
        Self::MaxDegree,
        Self::Typesetting,
    ];
    /// Those of a command about an ideal.
    pub const OF_IDEALS: &[Self] = &[
        Self::Nonzero,
        Self::Method,
        Self::MaxDegree,
        Self::Typesetting,
    ];
    /// Those of a command about elements.
    pub const OF_ELEMENTS: &[Self] = &[Self::Typesetting];
}

/// A named argument of a command.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Parameter {
    /// Its name in a request, and in Python.
    pub name: &'static str,
    /// Its option on the command line, without the dashes, if it has one of its own.
    pub flag: Option<&'static str>,
    /// What it holds.
    pub kind: Kind,
    /// Whether the command cannot do without it.
    pub is_required: bool,
    /// What it does, in one line.
    pub help: &'static str,
}

/// What a parameter holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Kind {
    /// Yes or no.
    Switch,
    /// An integer that is not negative.
    Natural,
    /// Text, which help calls by this name.
    Text(&'static str),
    /// Texts that are joined by commas, which help calls by this name.
    Texts(&'static str),
    /// One of some words, each with its help.
    Choice(&'static [(&'static str, &'static str)]),
    /// The request's `elements`.
    Elements,
    /// The request's `with`.
    With,
}

impl Parameter {
    /// The elements that a command asks about.
    pub(crate) const ELEMENTS: Self = Self::new(
        "elements",
        Kind::Elements,
        "An element. Repeat the option for more",
    )
    .with_flag(Some("element"))
    .required();

    /// The other ideal of an operation.
    pub(crate) const WITH: Self = Self::new(
        "with",
        Kind::With,
        "A generator of the other ideal. Repeat the option for more",
    )
    .required();

    /// One that may be left out, and whose option has its name.
    pub(crate) const fn new(name: &'static str, kind: Kind, help: &'static str) -> Self {
        Self {
            name,
            flag: Some(name),
            kind,
            is_required: false,
            help,
        }
    }

    pub(crate) const fn required(self) -> Self {
        Self {
            is_required: true,
            ..self
        }
    }

    pub(crate) const fn with_flag(self, flag: Option<&'static str>) -> Self {
        Self { flag, ..self }
    }
}
