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
}

/// How a result was reached. It depends on the problem alone, and not on the threads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Route {
    /// The algorithm.
    pub way: Way,
    /// Whether it ended by meeting the series of a complete intersection, or the caller's bound.
    pub meets_bound: bool,
    /// The work that it took. A unit is very roughly a nanosecond.
    pub work: u64,
}
