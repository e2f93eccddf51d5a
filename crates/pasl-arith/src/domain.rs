//! What the generic algorithms ask of their coefficients.

use std::convert::Infallible;
use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Range;

use pasl_budget::{Budget, Result};

/// A factor, and the row that it multiplies.
pub type Multiple<'a, E> = (E, &'a [E]);

/// An integral domain. The object does the arithmetic, so it can be chosen at run time.
///
/// The methods without a default define it. The others are the inner loops of the algorithms, which
/// a domain may replace by faster ones with the same results.
pub trait Domain: Clone + Debug + Send + Sync {
    /// A number, in a form that is unique for each value.
    type Element: Clone + Debug + Eq + Hash + Send + Sync + 'static;

    /// Karatsuba's method takes over from [`convolve`](Self::convolve) past this length.
    fn plain_product_length(&self) -> usize {
        24
    }

    /// The characteristic: 0 or a prime.
    fn characteristic(&self) -> u64;

    /// The image of an integer.
    fn integer(&self, value: i64) -> Self::Element;

    /// The sum.
    fn add(&self, left: &Self::Element, right: &Self::Element) -> Self::Element;

    /// The product.
    fn multiply(&self, left: &Self::Element, right: &Self::Element) -> Self::Element;

    /// The additive inverse.
    fn negate(&self, element: &Self::Element) -> Self::Element;

    /// The multiplicative inverse, if there is one.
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
    #[inline]
    fn subtract(&self, left: &Self::Element, right: &Self::Element) -> Self::Element {
        self.add(left, &self.negate(right))
    }

    /// The quotient, if it lies in the domain. One that is no field must replace this.
    fn divide(&self, dividend: &Self::Element, divisor: &Self::Element) -> Option<Self::Element> {
        Some(self.multiply(dividend, &self.inverse(divisor)?))
    }

    /// What a polynomial with these nonzero coefficients is divided by to become the chosen one among
    /// its multiples: in a field the first, and in ZZ their greatest common divisor with its sign.
    fn content<'a>(&self, mut values: impl Iterator<Item = &'a Self::Element>) -> Self::Element {
        values.next().map_or_else(|| self.one(), Clone::clone)
    }

    /// A power, by repeated squaring.
    fn power(&self, base: &Self::Element, exponent: u64) -> Self::Element {
        let multiply = |left: &_, right: &_| Ok::<_, Infallible>(self.multiply(left, right));
        let Ok(power) = power_by(self.one(), base, exponent, multiply);
        power
    }

    /// About how many machine words the element fills.
    fn words(&self, _element: &Self::Element) -> usize {
        1
    }

    /// An integer whose image is the element, if one is at hand. Long sums of products are then
    /// formed in machine words.
    #[inline]
    fn to_word(&self, _element: &Self::Element) -> Option<i64> {
        None
    }

    /// The image of such a sum.
    fn double_word(&self, value: i128) -> Self::Element {
        let radix = self.integer(1 << 32);
        (0..3)
            .rev()
            .fold(self.integer((value >> 96) as i64), |sum, place| {
                let digit = self.integer(i64::from((value >> (32 * place)) as u32));
                self.add(&self.multiply(&sum, &radix), &digit)
            })
    }

    /// Adds a product to `sum`.
    #[inline]
    fn add_product(&self, sum: &mut Self::Element, left: &Self::Element, right: &Self::Element) {
        *sum = self.add(sum, &self.multiply(left, right));
    }

    /// The sum of the products of the pairs.
    #[inline]
    fn sum_of_products<'a>(
        &self,
        pairs: impl Iterator<Item = (&'a Self::Element, &'a Self::Element)>,
    ) -> Self::Element {
        let mut sum = self.zero();
        pairs.for_each(|(left, right)| self.add_product(&mut sum, left, right));
        sum
    }

    /// The scalar product, as far as both rows reach.
    #[inline]
    fn dot(&self, left: &[Self::Element], right: &[Self::Element]) -> Self::Element {
        self.sum_of_products(left.iter().zip(right))
    }

    /// Adds multiples of rows to `sum`, as far as it reaches.
    fn add_combination(&self, sum: &mut [Self::Element], terms: &[Multiple<Self::Element>]) {
        for (factor, row) in terms.iter().filter(|term| !self.is_zero(&term.0)) {
            for (sum, entry) in sum.iter_mut().zip(*row) {
                if !self.is_zero(entry) {
                    self.add_product(sum, factor, entry);
                }
            }
        }
    }

    /// Adds the product of two matrices, given by their rows, to `sums`, which grow as they need to.
    fn add_matrix_product(
        &self,
        sums: &mut [Vec<Self::Element>],
        left: &[&[Self::Element]],
        right: &[&[Self::Element]],
        budget: &Budget,
    ) -> Result<()> {
        let width = right.iter().map(|row| row.len()).max().unwrap_or(0);
        for (sum, factors) in sums.iter_mut().zip(left) {
            budget.check()?;
            sum.resize(width.max(sum.len()), self.zero());
            let terms = factors.iter().cloned().zip(right.iter().copied());
            self.add_combination(sum, &terms.collect::<Vec<_>>());
        }
        Ok(())
    }

    /// The coefficients at these powers in the product of two polynomials, which start with their
    /// constants. It takes quadratic time.
    fn convolve(
        &self,
        left: &[Self::Element],
        right: &[Self::Element],
        powers: Range<usize>,
    ) -> Vec<Self::Element> {
        by_sums_of_products(self, left, right, powers)
    }
}

/// The default of [`Domain::convolve`].
pub(crate) fn by_sums_of_products<D: Domain>(
    domain: &D,
    left: &[D::Element],
    right: &[D::Element],
    powers: Range<usize>,
) -> Vec<D::Element> {
    let coefficient = |power: usize| {
        let skipped = (power + 1).saturating_sub(right.len());
        let rising = &left[skipped.min(left.len())..];
        let falling = right[..right.len().min(power + 1)].iter().rev();
        domain.sum_of_products(rising.iter().zip(falling))
    };
    powers.map(coefficient).collect()
}

/// A finite field.
pub trait Finite: Domain {
    /// Its degree over the prime field.
    fn degree(&self) -> u32;

    /// An element, each with the same chance.
    fn random(&self, random: &mut fastrand::Rng) -> Self::Element;
}

/// [`Domain::divide`] by one divisor, which is inverted only once.
pub fn dividing_by<'a, D: Domain>(
    domain: &'a D,
    divisor: &'a D::Element,
) -> impl Fn(&D::Element) -> Option<D::Element> + Sync + 'a {
    let is_one = *divisor == domain.one();
    let inverse = if is_one {
        None
    } else {
        domain.inverse(divisor)
    };
    move |dividend| match &inverse {
        _ if is_one => Some(dividend.clone()),
        Some(inverse) => Some(domain.multiply(dividend, inverse)),
        None => domain.divide(dividend, divisor),
    }
}

/// A power by repeated squaring, for any product, which may fail.
#[inline]
pub fn power_by<T: Clone, E>(
    one: T,
    base: &T,
    exponent: u64,
    multiply: impl Fn(&T, &T) -> Result<T, E>,
) -> Result<T, E> {
    let Some(top) = exponent.checked_ilog2() else {
        return Ok(one);
    };
    (0..top).rev().try_fold(base.clone(), |power, bit| {
        let square = multiply(&power, &power)?;
        match exponent >> bit & 1 {
            0 => Ok(square),
            _ => multiply(&square, base),
        }
    })
}
