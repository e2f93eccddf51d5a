//! The arithmetic of polynomials, with a count of the work that it takes.

use std::cell::{Cell, RefCell};

use pasl_core::{Budget, Error, Result};
use pasl_poly::{Domain, Integers, Polynomials};

use super::{Notes, Sparse, Term};

/// Why a calculation in a chart ended early.
pub enum Halt {
    /// The allowance of work ran out, and another method should take over.
    Spent,
    /// The budget ran out.
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// The result of work that has an allowance.
pub type Attempt<T> = Result<T, Halt>;

/// The outcome of an attempt, unless its allowance ran out.
fn within_allowance<T>(attempt: Attempt<T>) -> Result<Option<T>> {
    match attempt {
        Ok(value) => Ok(Some(value)),
        Err(Halt::Spent) => Ok(None),
        Err(Halt::Failed(error)) => Err(error),
    }
}

/// The most terms that a product may have before like ones are added, which keeps memory small.
const LONGEST_PRODUCT: usize = 1 << 21;

/// Work of this size is followed by a look at the budget's clock.
const SLOW_STEP: usize = 1 << 10;

/// A characteristic, a budget, and an allowance of operations on terms.
pub struct Arithmetic {
    /// 0 or a prime.
    pub characteristic: u64,
    pub(crate) budget: Budget,
    integers: Integers,
    allowance: Cell<u64>,
    pub(super) notes: RefCell<Option<Notes>>,
}

impl Arithmetic {
    /// The arithmetic of ZZ, or of the residues modulo a prime.
    pub fn new(characteristic: u64, budget: &Budget) -> Self {
        Self {
            characteristic,
            budget: budget.clone(),
            integers: Integers::of_characteristic(characteristic),
            allowance: Cell::new(0),
            notes: RefCell::new(None),
        }
    }

    /// Runs `work` with a new allowance. It gives nothing if that runs out.
    pub fn attempt<T>(
        &self,
        allowance: u64,
        work: impl FnOnce() -> Attempt<T>,
    ) -> Result<Option<T>> {
        self.allowance.set(allowance);
        within_allowance(work())
    }

    /// Runs work that no other method could take over.
    pub fn insist<T>(&self, work: impl FnOnce() -> Attempt<T>) -> Result<T> {
        let too_long = || Error::TooLarge("a polynomial of the chart has too many terms".into());
        self.attempt(u64::MAX, work)?.ok_or_else(too_long)
    }

    #[inline]
    pub(crate) fn spend(&self, work: usize) -> Attempt<()> {
        let left = self.allowance.get().checked_sub(work as u64);
        self.allowance.set(left.ok_or(Halt::Spent)?);
        match work < SLOW_STEP {
            true => Ok(self.budget.check()?),
            false => Ok(self.budget.check_now()?),
        }
    }

    /// The same arithmetic, without the count.
    #[inline]
    pub(crate) fn ring(&self) -> Polynomials<'_> {
        Polynomials::new(&self.integers, &self.budget)
    }

    /// A number as a polynomial.
    pub(crate) fn constant(&self, value: i64) -> Sparse {
        self.ring()
            .scaled(&Sparse::one(), &self.integers.integer(value))
    }

    /// The sum of terms, which may come in any order and repeat. Modulo p their coefficients must be
    /// in (-p/2, p/2].
    pub(crate) fn collect(&self, terms: Vec<Term>) -> Sparse {
        self.ring().collect(terms)
    }

    /// Spends what a product takes, whose terms would join `listed` others.
    fn spend_on_product(&self, left: &[Term], right: &[Term], listed: usize) -> Attempt<()> {
        let count = left.len().saturating_mul(right.len());
        if count > LONGEST_PRODUCT.saturating_sub(listed) {
            return Err(Halt::Spent);
        }
        let words = |terms: &[Term]| terms.first().map_or(1, |(_, value)| value.words());
        self.spend(1 + count * words(left) * words(right))
    }

    /// Appends the terms of a product, without adding like ones.
    pub(crate) fn push_product(
        &self,
        terms: &mut Vec<Term>,
        left: &[Term],
        right: &[Term],
    ) -> Attempt<()> {
        self.spend_on_product(left, right, terms.len())?;
        self.ring().push_product(terms, left, right);
        Ok(())
    }

    /// The product.
    pub fn multiply(&self, left: &Sparse, right: &Sparse) -> Attempt<Sparse> {
        self.spend_on_product(left.terms(), right.terms(), 0)?;
        Ok(self.ring().multiply(left, right)?)
    }

    pub(crate) fn power(&self, base: &Sparse, exponent: u64) -> Attempt<Sparse> {
        pasl_arith::power_by(Sparse::one(), base, exponent, |left, right| {
            self.multiply(left, right)
        })
    }

    /// The negative.
    pub fn negate(&self, polynomial: Sparse) -> Sparse {
        self.ring().negate(polynomial)
    }

    /// Scales the polynomials by one number. Modulo p the first leading coefficient becomes 1, and
    /// over ZZ it becomes positive, with no integer dividing all coefficients.
    pub(crate) fn normalize(&self, polynomials: &mut [Sparse]) {
        self.ring().normalize(polynomials);
    }

    /// The multiple that is monic modulo p, and over ZZ primitive with a positive leading term.
    pub fn normalized(&self, polynomial: Sparse) -> Sparse {
        self.ring().normalized(polynomial)
    }

    /// The quotient by a [`normalized`](Self::normalized) polynomial, if it is exact and not 0.
    #[inline]
    pub fn divide(&self, dividend: &Sparse, divisor: &Sparse) -> Attempt<Option<Sparse>> {
        if !divisor.degrees().divides(dividend.degrees()) || dividend.is_zero() {
            return Ok(None);
        }
        let quotient = self.ring().divide(dividend, divisor)?;
        if let Some(quotient) = &quotient {
            self.spend(quotient.len() * (divisor.len() - 1) * quotient.terms()[0].1.words())?;
        }
        Ok(quotient)
    }

    /// The quotient by a normalized polynomial that is known to divide.
    pub(crate) fn cancel(&self, multiple: Sparse, divisor: &Sparse) -> Attempt<Sparse> {
        if divisor.is_constant() {
            return Ok(multiple);
        }
        Ok(self.divide(&multiple, divisor)?.unwrap_or(multiple))
    }

    /// The remainder by `divisor`, as polynomials in one variable, of the dividend times a power of
    /// the divisor's [`initial`](Sparse::initial).
    pub(crate) fn pseudo_remainder(
        &self,
        dividend: &Sparse,
        divisor: &Sparse,
        variable: usize,
    ) -> Attempt<Sparse> {
        self.ring()
            .pseudo_remainder(dividend, divisor, variable, |left, right| {
                self.multiply(left, right)
            })
    }

    /// Spends what it takes to evaluate the polynomials, and to run Euclid's algorithm on the images.
    fn spend_on_images(&self, polynomials: &[&Sparse]) -> Attempt<()> {
        polynomials.iter().try_for_each(|polynomial| {
            let degree = polynomial.degrees().degree();
            self.spend(
                degree
                    .saturating_add(polynomial.len() as u64)
                    .saturating_mul(degree) as usize
                    / 2,
            )
        })
    }

    /// The [`normalized`](Self::normalized) gcd of two nonzero polynomials.
    pub(crate) fn gcd(&self, left: &Sparse, right: &Sparse) -> Attempt<Sparse> {
        self.gcd_of_all(vec![left, right])
    }

    /// The normalized gcd of the polynomials that are not 0, or 1 if there are none.
    pub(crate) fn gcd_of_all(&self, polynomials: Vec<&Sparse>) -> Attempt<Sparse> {
        if polynomials.iter().all(|polynomial| polynomial.len() != 1) {
            self.spend_on_images(&polynomials)?;
        }
        Ok(self.ring().gcd_of_all(polynomials)?)
    }

    /// The normalized irreducible factors of a polynomial that is not 0, with their multiplicities.
    pub fn factors(&self, polynomial: &Sparse) -> Attempt<Vec<(Sparse, u64)>> {
        self.spend_on_images(&[polynomial])?;
        Ok(pasl_factor::factors(self.ring(), polynomial)?)
    }

    /// The gcd of all coefficients of some nonzero polynomials in one variable.
    pub(crate) fn content(&self, polynomials: &[&Sparse], variable: usize) -> Attempt<Sparse> {
        self.spend_on_images(polynomials)?;
        Ok(self.ring().content(polynomials, variable)?)
    }
}
