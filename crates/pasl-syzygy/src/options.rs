//! What a caller can ask for. Time and memory are bounded by the ring's budget.

/// Bounds on a computation. The default has none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub(crate) length: Option<usize>,
    pub(crate) max_degree: Option<u64>,
    pub(crate) avoids_shortcuts: bool,
    pub(crate) is_by_content: bool,
}

impl Options {
    /// Cuts a resolution after this homological degree.
    ///
    /// Without a length, a finite resolution is found whole. One that the Hilbert series proves
    /// infinite is cut at 3, and any other infinite one at the dimension of the algebra plus 1.
    #[must_use]
    pub fn with_length(mut self, length: usize) -> Self {
        self.length = Some(length);
        self
    }

    /// Leaves out what lies above this degree. For homogeneous input the rest is exact.
    #[must_use]
    pub fn with_max_degree(mut self, degree: u64) -> Self {
        self.max_degree = Some(degree);
        self
    }

    /// Makes sure that a Betti table has its ranks [by content](crate::BettiTable::multigraded).
    #[must_use]
    pub fn by_content(mut self) -> Self {
        self.is_by_content = true;
        self
    }

    /// Resolves a regular sequence like any other, and not by its Koszul complex.
    #[must_use]
    pub fn without_shortcuts(mut self) -> Self {
        self.avoids_shortcuts = true;
        self
    }
}

/// The options of a completion that stops at `max_degree`.
pub(crate) fn up_to(max_degree: Option<u64>) -> pasl_gb::Options {
    let whole = pasl_gb::Options::default;
    max_degree.map_or_else(whole, |degree| whole().with_max_degree(degree))
}
