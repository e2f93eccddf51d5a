//! Ideals that are spanned by the standard monomials of some shapes.
//!
//! A monomial's shape has a column for each factor, as tall as the factor's degree. Let γ_j count
//! its boxes in rows j and lower, and call γ_1, γ_2, … its *profile*. The monomials whose profile is
//! at least a given one span an ideal. With γ_t ≥ k alone it is the k-th symbolic power of the
//! generators of degree t. With the profile of a shape, it is the product of the ideals of its
//! columns, if there is one column or the characteristic allows.

mod basis;
mod depth;
mod isotypic;
mod profiles;
mod recognise;
mod series;
mod stable;
mod tails;
mod valuation;

use pasl_core::{Field, Monomial, Polynomial, Result, Ring};
use pasl_hilbert::HilbertSeries;

pub use self::profiles::{Determinantal, Shapes};
pub use self::stable::Stable;
use super::theorem::Theorem;
use crate::method::Method;

impl<F: Field> Theorem<F> for Shapes<'_> {
    fn method(&self) -> Method {
        Method::SHAPES
    }

    fn series(&self, ring: &Ring<F>) -> Result<HilbertSeries> {
        self.quotient_series(ring.budget())
    }

    /// The radical is the ideal of the generators as tall as the shortest of the least shapes.
    fn dimension(&self, _: &Ring<F>) -> Result<i64> {
        let rows = self.profiles.iter().map(|least| profiles::tallest(least));
        let rank = rows.min().unwrap_or(self.ring.height() + 1).checked_sub(1);
        Ok(rank.map_or(-1, |rank| self.ring.dimension(rank) as i64))
    }

    fn contains(&self, _: &Ring<F>, element: &Polynomial<F>) -> Result<bool> {
        Ok(element.monomials().all(|monomial| self.holds(monomial)))
    }

    fn has_basis(&self) -> bool {
        true
    }

    fn basis(&self, ring: &Ring<F>, max_degree: Option<u64>) -> Result<Vec<Monomial>> {
        self.minimal_monomials(max_degree, ring.budget())
    }

    fn is_prime(&self) -> bool {
        self.rank_bound().is_some()
    }

    fn least_outside(&self) -> Result<Option<Monomial>> {
        let is_proper = |rank: &usize| (1..self.ring.height()).contains(rank);
        let least =
            (self.rank_bound().filter(is_proper)).and_then(|rank| self.generators(rank).next());
        least.transpose()
    }

    fn is_universal(&self) -> bool {
        self.rank_bound().is_some()
    }
}
