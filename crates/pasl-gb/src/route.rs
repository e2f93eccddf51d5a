//! Which way a completion went.

/// The algorithm that found the leading monomials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Way {
    /// None: they were known.
    #[default]
    Known,
    /// F4 on S-pairs.
    Pairs,
    /// The criterion of Gao, Volny and Wang.
    Signatures,
    /// That, up to the degree where the signatures grew too many, and then F4.
    SignaturesThenPairs,
    /// Linear algebra on a basis in Plücker variables.
    Conversion,
}

/// Why a result is true over its field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// All arithmetic was in that field.
    #[default]
    Direct,
    /// The series modulo one prime meets a lower bound for the series over QQ.
    OnePrime,
    /// Elements lifted from primes are proved to lie in the ideal, and their series meets a lower bound.
    Series,
    /// Elements lifted from primes are proved to lie in the ideal, and to reduce every pair to zero.
    Pairs,
    /// None: the elements were lifted from primes, and the check was skipped.
    Skipped,
}

/// A way to change the order of a basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Change {
    /// Linear algebra in a quotient of finite dimension (FGLM).
    LinearAlgebra,
    /// A second completion, which the known series cuts short.
    Series,
}

/// How a result was reached. It depends on the problem alone, and not on the threads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Route {
    /// The algorithm.
    pub way: Way,
    /// Whether it ended by meeting the series of a complete intersection, or the caller's bound.
    pub meets_bound: bool,
    /// Whether a count in one content saved the work in another of its orbit.
    pub has_used_orbits: bool,
    /// The work that it took. A unit is very roughly a nanosecond.
    pub work: u64,
    /// What it rests on.
    pub proof: Proof,
    /// How it came from the basis under a graded order, if it did.
    pub change: Option<Change>,
}
