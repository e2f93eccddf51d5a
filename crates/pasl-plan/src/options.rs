//! How an answer is to be reached. Time and memory are bounded by the ring's budget.

/// Where to compute an answer that does not depend on the term order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Whichever of the others suits the generators.
    #[default]
    Auto,
    /// In standard monomials.
    Native,
    /// In the entries of a matrix, or in one variable for each bracket with the straightening laws.
    Ambient,
}

/// Options for a computation. The default is the fastest way to a whole, proved answer.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Where to compute an answer that does not depend on the order.
    pub strategy: Strategy,
    /// Whether no structure theorem may stand in for completion.
    pub forbids_shortcuts: bool,
    /// Whether completions and resolutions must do without the ideal's symmetry.
    pub forbids_symmetry: bool,
    pub(crate) keeps_order: bool,
    /// Whether the exact check over QQ is skipped.
    pub skips_verification: bool,
    /// The part that concerns a single completion.
    pub completion: pasl_gb::Options,
}

impl Options {
    /// Sets the strategy.
    #[must_use]
    pub fn with_strategy(self, strategy: Strategy) -> Self {
        Self { strategy, ..self }
    }

    /// Uses no structure theorem in place of completion.
    #[must_use]
    pub fn without_shortcuts(self) -> Self {
        Self {
            forbids_shortcuts: true,
            ..self
        }
    }

    /// Makes no use of the ideal's symmetry, and so reduces the pairs of every content.
    #[must_use]
    pub fn without_symmetry(self) -> Self {
        Self {
            forbids_symmetry: true,
            ..self
        }
    }

    /// Completes natively in the ring's own order, even where another would do and is likely faster.
    #[must_use]
    pub fn keeping_order(self) -> Self {
        Self {
            keeps_order: true,
            ..self
        }
    }

    /// Stops completion after this degree. The result's [`Status`](pasl_gb::Status) tells if it did.
    #[must_use]
    pub fn with_max_degree(self, degree: u64) -> Self {
        Self {
            completion: self.completion.with_max_degree(degree),
            ..self
        }
    }

    /// Over QQ, skips the exact check of a basis lifted from several primes. The result's
    /// [`Status`](pasl_gb::Status) tells if there was one to skip.
    #[must_use]
    pub fn unverified(self) -> Self {
        Self {
            completion: self.completion.unverified(),
            skips_verification: true,
            ..self
        }
    }

    /// The part that concerns a single completion.
    pub fn completion(&self) -> &pasl_gb::Options {
        &self.completion
    }
}
