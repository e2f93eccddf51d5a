//! The coefficient fields.

pub(crate) mod euclid;
mod prime;
mod rationals;

use std::fmt::{Debug, Display};
use std::hash::Hash;

use num_rational::BigRational;
pub use prime::PrimeField;
pub use rationals::{Rational, Rationals};

use crate::Result;

/// How many rows elimination reduces side by side.
pub const LANES: usize = 8;

/// One column of [`LANES`] dense rows.
pub type Lanes<F> = [<F as Field>::Element; LANES];

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::PrimeField {}
    impl Sealed for super::Rationals {}
}

/// A prime field: [`Rationals`] or [`PrimeField`]. The field object does the arithmetic.
///
/// It displays as `QQ` or `GF(p)`. The trait is sealed, so that kernels can be added to it.
pub trait Field: sealed::Sealed + Clone + Debug + Display + Eq + Send + Sync + 'static {
    /// A number, in a form that is unique for each value.
    type Element: Clone + Debug + Eq + Hash + Send + Sync + 'static;

    /// The characteristic: 0 or a prime.
    fn characteristic(&self) -> u64;

    /// The image of an integer.
    fn integer(&self, value: i64) -> Self::Element;

    /// The image of a fraction. It fails if the characteristic divides the denominator.
    fn fraction(&self, value: &BigRational) -> Result<Self::Element>;

    /// The element as a fraction; in GF(p), as the integer in (-p/2, p/2].
    fn to_fraction(&self, element: &Self::Element) -> BigRational;

    /// The sum.
    fn add(&self, left: &Self::Element, right: &Self::Element) -> Self::Element;

    /// The product.
    fn multiply(&self, left: &Self::Element, right: &Self::Element) -> Self::Element;

    /// The additive inverse.
    fn negate(&self, element: &Self::Element) -> Self::Element;

    /// The multiplicative inverse, unless the element is zero.
    fn inverse(&self, element: &Self::Element) -> Option<Self::Element>;

    /// Whether the element is zero.
    fn is_zero(&self, element: &Self::Element) -> bool;

    /// The number 0.
    #[inline]
    fn zero(&self) -> Self::Element {
        self.integer(0)
    }

    /// The number 1.
    #[inline]
    fn one(&self) -> Self::Element {
        self.integer(1)
    }

    /// The difference.
    fn subtract(&self, left: &Self::Element, right: &Self::Element) -> Self::Element {
        self.add(left, &self.negate(right))
    }

    /// This field, if it is GF(p).
    #[doc(hidden)]
    fn as_prime(&self) -> Option<&PrimeField> {
        None
    }

    /// In GF(p), the elements as the numbers that they are. Other fields give none.
    #[doc(hidden)]
    fn as_residues(_elements: &[Self::Element]) -> &[u64] {
        &[]
    }

    /// The inverse of `as_residues`.
    #[doc(hidden)]
    fn from_residues(_residues: Vec<u64>) -> Vec<Self::Element> {
        Vec::new()
    }

    /// Whether the element has outgrown machine words, or is a fraction that is slow to add.
    #[doc(hidden)]
    fn is_large(&self, _element: &Self::Element) -> bool {
        false
    }

    /// Adds `factors[lane]` times a sparse row to each dense row. The sums may be left unreduced.
    #[doc(hidden)]
    fn add_multiples(
        &self,
        sums: &mut [Lanes<Self>],
        factors: &Lanes<Self>,
        columns: &[u32],
        coefficients: &[Self::Element],
    ) {
        for (lane, factor) in factors
            .iter()
            .enumerate()
            .filter(|(_, factor)| !self.is_zero(factor))
        {
            for (&column, coefficient) in columns.iter().zip(coefficients) {
                let sum = &mut sums[column as usize][lane];
                *sum = self.add(sum, &self.multiply(factor, coefficient));
            }
        }
    }

    /// The element that a sum left by `add_multiples` stands for.
    #[doc(hidden)]
    fn settle(&self, sum: Self::Element) -> Self::Element {
        sum
    }
}
