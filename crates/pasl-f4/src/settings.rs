//! What a caller asks of a completion, and what it gives.

use pasl_core::{Monomial, Polynomial, PrimeField, Result};

use crate::Trace;

/// A question about an outcome.
pub type Question<'a> = dyn Fn(&Basis) -> Result<bool> + 'a;

type Weight<'a> = dyn Fn(&Monomial) -> u64 + 'a;

/// How a completion is to go. The default gives the whole reduced basis.
#[derive(Clone, Copy, Default)]
pub struct Settings<'a> {
    /// How much of the basis is needed.
    pub wanted: Wanted,
    /// The algorithm, if it is not to be chosen by turns.
    pub strategy: Option<Strategy>,
    /// A field whose words the coefficients are, in the place of residues. The generators must then be
    /// monic, the ring's prime must exceed every word, and the algorithm is [`Strategy::Pairs`].
    pub words: Option<&'a pasl_core::Packed>,
    /// Leaves out generators and pairs above this degree.
    pub max_degree: Option<u64>,
    /// A grading that the generators respect, as the weight of a variable and a modulus below 2^32.
    /// Rows of different weights go to different matrices.
    pub weight: Option<(&'a Weight<'a>, u64)>,
    /// Makes a counter for each algorithm that is started.
    pub counter: Option<&'a dyn Fn() -> Box<dyn Counter + 'a>>,
    /// Whether a step with so many rows, on a basis with so many terms, may be taken.
    pub allows: Option<&'a dyn Fn(usize, usize) -> bool>,
    /// Whether a trace needs its [`Trace::criterion`], given the leading monomials and the ending.
    pub needs_criterion: Option<&'a Question<'a>>,
}

/// How much of a basis is needed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wanted {
    /// The reduced basis.
    #[default]
    Elements,
    /// Only its leading monomials.
    LeadingMonomials,
    /// The shape of every matrix that leads to it, for repeating over another field.
    Trace,
}

/// An algorithm for completion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// F4 on S-pairs.
    Pairs,
    /// The criterion of Gao, Volny and Wang.
    Signatures,
}

/// Compares the leading monomials with a lower bound on the Hilbert function of the quotient.
///
/// It is no longer asked once an element leads below the degree of its step.
pub trait Counter {
    /// What the leading monomials so far show, when they lead elements with so many terms in all, and
    /// every degree below this one is finished.
    fn outlook(&mut self, leading: &[Monomial], terms: usize, degree: u64) -> Result<Outlook>;
}

/// What a [`Counter`] finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outlook {
    /// Nothing.
    Unknown,
    /// This degree has at most so many new leading monomials.
    AtMost(usize),
    /// The leading monomials are all there.
    Complete,
    /// The caller needs no more.
    Enough,
}

/// Why a completion ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// No pair was left.
    Exhausted,
    /// The [`Counter`] found it complete.
    Counted,
    /// Pairs were left, past [`Settings::max_degree`] or when the counter had enough.
    Truncated,
    /// [`Settings::allows`] refused a step. There is no result.
    Refused,
}

/// The outcome of a completion.
#[derive(Clone, Debug)]
pub struct Basis {
    /// Those of a minimal basis, ascending.
    pub leading_monomials: Vec<Monomial>,
    /// The reduced basis in the same order, if it was wanted. With a trace, each has a nonzero
    /// coefficient for every entry of its rows, and only the monomials mean anything.
    pub elements: Vec<Polynomial<PrimeField>>,
    /// The matrices, if they were wanted.
    pub trace: Trace,
    /// The algorithm that finished.
    pub strategy: Strategy,
    /// Why it ended.
    pub ending: Ending,
}
