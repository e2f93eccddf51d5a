//! A question, as a front end states it.

use pasl_families::Grading;
use pasl_plan::Options;
use pasl_problem::{AnyRing, Input, System};
use serde::{Deserialize, Serialize};

/// What is asked. Each is the `pasl` command of the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Command {
    /// The elements in standard monomials.
    Straighten,
    /// The elements in the entries of the matrix.
    Expand,
    /// The least common multiples of two elements.
    Lcm,
    /// The reduced basis.
    Gb,
    /// The elements divided by the reduced basis.
    Reduce,
    /// Whether each element is in the ideal.
    Member,
    /// The Hilbert series of the quotient.
    Hilbert,
    /// The Krull dimension of the quotient.
    Dimension,
    /// The monomials of one degree that are a basis of the quotient.
    Basis,
    /// The intersection with another ideal.
    Intersect,
    /// The quotient by another ideal.
    Quotient,
    /// The saturation by another ideal.
    Saturate,
    /// The part of the ideal that lacks some variables.
    Eliminate,
    /// Minimal generators of a homogeneous ideal.
    Mingens,
    /// The multidegree and the K-polynomial of the quotient.
    Multidegree,
    /// The finitely many solutions.
    Solve,
    /// The relations among the generators.
    Syzygies,
    /// The Betti table of the quotient.
    Betti,
    /// A basis for every term order.
    Universal,
    /// Whether the generators are a basis already.
    Check,
    /// The problem as a script for another system.
    Export,
}

/// A command with its arguments. Those that the command does not take are ignored.
///
/// It is read from the keys under which an [`Answer`](crate::Answer) repeats its question, so a
/// saved answer is also a request.
#[derive(Clone, Debug, Deserialize)]
#[non_exhaustive]
pub struct Request {
    /// What is asked.
    pub command: Command,
    /// The ring, with any generators that its problem states.
    #[serde(flatten)]
    pub ring: AnyRing,
    /// Further generators of the ideal or submodule.
    #[serde(default)]
    pub generators: Vec<Input>,
    /// Further elements that must not vanish, or `others`. The ideal is saturated by their product.
    #[serde(default)]
    pub nonzero: Vec<Input>,
    /// The elements to divide or test. With none, `straighten`, `expand` and `lcm` take the generators.
    #[serde(default)]
    pub elements: Vec<Input>,
    /// The generators of the other ideal of an operation.
    #[serde(default)]
    pub with: Vec<Input>,
    /// The degrees of a free module's basis elements. With none they are 0, or where that bears on
    /// the answer, whatever makes the generators homogeneous.
    pub shifts: Option<Vec<u64>>,
    /// The order of module elements.
    #[serde(default)]
    pub module_order: ModuleOrder,
    /// For `member`: whether to write each member as a combination of the generators.
    #[serde(default)]
    pub certificate: bool,
    /// For `member`: whether a power of the element is enough.
    #[serde(default)]
    pub radical: bool,
    /// For `basis`: the degree of the monomials.
    #[serde(rename = "of_degree")]
    pub degree: Option<u64>,
    /// For `betti`: the last homological degree.
    pub length: Option<usize>,
    /// For `betti`: the ring to resolve over.
    #[serde(default)]
    pub over: Over,
    /// For `gb`: whether to give the ordinary basis, in the entries or with a variable for each bracket.
    #[serde(default)]
    pub ordinary: bool,
    /// For an ordinary basis: the name of its order, unless that is the default.
    pub ordinary_order: Option<String>,
    /// For `eliminate`: the names of the variables.
    #[serde(default)]
    pub variables: Vec<String>,
    /// For `multidegree`: the grading.
    #[serde(default)]
    pub grading: Grading,
    /// For `solve`: the significant digits of the real solutions, unless they are 10.
    pub digits: Option<usize>,
    /// For `export`: the system.
    pub to: Option<System>,
    /// How the answer is to be reached.
    #[serde(skip)]
    pub options: Options,
}

impl Request {
    /// The command with no arguments.
    pub fn new(ring: &AnyRing, command: Command) -> Self {
        Self {
            command,
            ring: ring.clone(),
            generators: Vec::new(),
            nonzero: Vec::new(),
            elements: Vec::new(),
            with: Vec::new(),
            shifts: None,
            module_order: ModuleOrder::default(),
            certificate: false,
            radical: false,
            degree: None,
            length: None,
            over: Over::default(),
            ordinary: false,
            ordinary_order: None,
            variables: Vec::new(),
            grading: Grading::default(),
            digits: None,
            to: None,
            options: Options::default(),
        }
    }
}

/// The ring that a quotient is resolved over.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Over {
    /// The ring itself.
    #[default]
    Ring,
    /// The polynomial ring on its brackets or other generators, or on the entries of its matrix.
    Polynomial,
}

/// An order on module elements.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ModuleOrder {
    /// Term over position.
    #[default]
    #[serde(rename = "top")]
    TermOverPosition,
    /// Position over term.
    #[serde(rename = "pot")]
    PositionOverTerm,
}
