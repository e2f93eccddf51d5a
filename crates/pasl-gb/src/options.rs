//! What a caller can ask of a completion. Time and memory are bounded by the ring's budget.

use std::sync::Arc;

use pasl_core::{Algebra, Budget, Field, Monomial, Polynomial, Result, Ring, Structure};
use pasl_hilbert::HilbertSeries;

/// A group of automorphisms that keep an ideal, as far as it acts on contents.
pub trait Symmetry: std::fmt::Debug + Send + Sync {
    /// For each of some contents, the position of the first one in its orbit.
    fn orbits(&self, contents: &[Vec<i64>], budget: &Budget) -> Result<Vec<usize>>;
}

/// Options for a completion. The default gives the whole basis, proved.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) max_degree: Option<u64>,
    pub(crate) max_content: Option<Vec<i64>>,
    pub(crate) series_bound: Option<HilbertSeries>,
    pub(crate) stops_above_bound: bool,
    pub(crate) stops_when_finite: bool,
    pub(crate) skips_verification: bool,
    /// The work after which each completion halts with `TurnOver`.
    pub(crate) max_work: Option<u64>,
    pub(crate) known_basis: usize,
    pub(crate) symmetry: Option<Arc<dyn Symmetry>>,
    /// A character of a cyclic group for each variable, and the order of that group.
    pub(crate) characters: Option<(Vec<u64>, u64)>,
}

impl Options {
    /// Leaves out generators and pairs above this degree. For homogeneous generators the result is
    /// the part of the basis up to that degree.
    #[must_use]
    pub fn with_max_degree(mut self, degree: u64) -> Self {
        self.max_degree = Some(degree);
        self
    }

    /// Leaves out what cannot bear on elements of this [`content`](pasl_core::Algebra::content),
    /// whose entries must be non-negative on the algebra's generators. It has no effect unless each
    /// of the ideal's generators has one content.
    #[must_use]
    pub fn within_content(mut self, content: Vec<i64>) -> Self {
        self.max_content = Some(content);
        self
    }

    /// If the generators are homogeneous, bounds degree and content by the most that any term of the
    /// `elements` has. That is enough to decide their membership.
    pub fn enough_for<F: Field>(
        mut self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        elements: &[Polynomial<F>],
    ) -> Result<Self> {
        if !crate::f4::is_homogeneous(ring, generators)? {
            return Ok(self);
        }
        let degree = elements
            .iter()
            .filter_map(|element| ring.degree(element))
            .max()
            .unwrap_or(0);
        self.max_degree = Some(self.max_degree.map_or(degree, |given| given.min(degree)));
        // Only these structures are known to have no negative content.
        if matches!(
            ring.algebra().scalar_structure(),
            Structure::Polynomial | Structure::Hibi(_)
        ) {
            let contents = elements
                .iter()
                .flat_map(Polynomial::monomials)
                .map(|monomial| ring.algebra().content(monomial));
            self.max_content = contents.reduce(|most, content| {
                most.into_iter()
                    .zip(content)
                    .map(|(most, own)| most.max(own))
                    .collect()
            });
        }
        Ok(self)
    }

    /// Promises that, in the first degree where they differ, the Hilbert function of the quotient
    /// by the homogeneous generators exceeds this series. Pairs are dropped once it is met.
    ///
    /// A false promise gives a wrong basis. Without one, the series of a complete intersection is
    /// used, which is always such a bound.
    #[must_use]
    pub fn with_series_bound(mut self, series: HilbertSeries) -> Self {
        self.series_bound = Some(series);
        self
    }

    /// Stops after the first degree in which the quotient exceeds the
    /// [bound on its series](Self::with_series_bound). The result is right up to there.
    #[must_use]
    pub fn stopping_above_bound(mut self) -> Self {
        self.stops_above_bound = true;
        self
    }

    /// Lets a completion in a polynomial ring modulo a prime stop, truncated, as soon as the quotient by
    /// its leading monomials is finite.
    #[must_use]
    pub fn stopping_when_finite(mut self) -> Self {
        self.stops_when_finite = true;
        self
    }

    /// Promises a symmetry of the ideal. If each generator has one content, a ring of tableaux then
    /// reduces to zero in only one content of each orbit. A false promise gives a wrong basis.
    #[must_use]
    pub fn with_symmetry(mut self, symmetry: Arc<dyn Symmetry>) -> Self {
        self.symmetry = Some(symmetry);
        self
    }

    /// Tells that the generators, in a polynomial ring, are graded by a cyclic group of this order, in
    /// which the variables have these characters. Each character then has matrices of its own.
    #[must_use]
    pub fn with_characters(mut self, characters: Vec<u64>, order: u64) -> Self {
        self.characters = Some((characters, order));
        self
    }

    /// Promises that the first `count` generators are monomials whose multiples in A_gen span an ideal.
    /// No pair of two of them is then needed, and each such multiple is its own pivot.
    #[must_use]
    pub fn with_known_basis(mut self, count: usize) -> Self {
        self.known_basis = count;
        self
    }

    /// Over QQ, accepts a basis lifted from several primes as soon as one more prime agrees.
    #[must_use]
    pub fn unverified(mut self) -> Self {
        self.skips_verification = true;
        self
    }

    /// The degree set by [`with_max_degree`](Self::with_max_degree).
    pub fn max_degree(&self) -> Option<u64> {
        self.max_degree
    }

    /// What still applies to other generators in another ring. Bounds on degree, content and series
    /// do not.
    pub(crate) fn for_another_ring(&self) -> Self {
        Self {
            skips_verification: self.skips_verification,
            max_work: self.max_work,
            ..Self::default()
        }
    }

    /// Whether work on this monomial is within the bounds on degree and content.
    pub(crate) fn admits(&self, algebra: &dyn Algebra, monomial: &Monomial) -> bool {
        let is_below = |bound: &Vec<i64>| {
            algebra
                .content(monomial)
                .iter()
                .zip(bound)
                .all(|(own, bound)| own <= bound)
        };
        self.max_degree
            .is_none_or(|max| algebra.degree(monomial) <= max)
            && self.max_content.as_ref().is_none_or(is_below)
    }
}
