//! Ideals of rank conditions on the top left blocks of a generic matrix.
//!
//! Their minors are an ordinary Gröbner basis under any order in which a minor leads with its
//! antidiagonal, over every field (Knutson and Miller; Knutson for sums of such ideals).

mod member;
mod recognise;
mod series;
mod table;

use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_hilbert::HilbertSeries;

pub use self::table::Ranks;
use super::theorem::Theorem;
use crate::method::Method;

impl<F: Field> Theorem<F> for Ranks {
    fn method(&self) -> Method {
        Method::RANK_CONDITIONS
    }

    fn series(&self, ring: &Ring<F>) -> Result<HilbertSeries> {
        let (rows, columns) = self.size();
        HilbertSeries::new(self.k_polynomial(ring.budget())?, vec![1; rows * columns])
    }

    fn contains(&self, ring: &Ring<F>, element: &Polynomial<F>) -> Result<bool> {
        self.holds(ring, element)
    }
}
