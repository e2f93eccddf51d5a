//! A record of the integers that a calculation over QQ has divided by.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::One;
use pasl_core::Budget;

use super::{Arithmetic, Attempt, Sparse};

/// Multiples of the primes modulo which the steps so far may have changed the points.
#[derive(Clone)]
pub(crate) struct Notes {
    pub(crate) losses: BigInt,
    pub(crate) gains: BigInt,
}

impl Default for Notes {
    fn default() -> Self {
        Self {
            losses: BigInt::one(),
            gains: BigInt::one(),
        }
    }
}

/// What a division may do to the points modulo a prime.
#[derive(Clone, Copy)]
pub(crate) enum Risk {
    Loss,
    Gain,
}

/// The gcd of the coefficients.
pub(crate) fn integer_content(polynomial: &Sparse) -> BigInt {
    let values = polynomial.terms().iter().map(|(_, value)| value);
    let content = values.fold(super::Integer::Small(0), |content, next| content.gcd(next));
    content.large().into_owned()
}

impl Arithmetic {
    /// That of QQ, with notes.
    pub(crate) fn noting(budget: &Budget) -> Self {
        let arithmetic = Self::new(0, budget);
        arithmetic.set_notes(Some(Notes::default()));
        arithmetic
    }

    /// The same arithmetic with no notes.
    pub(crate) fn unrecorded(&self) -> Self {
        Self::new(self.characteristic, &self.budget)
    }

    pub(crate) fn notes(&self) -> Option<Notes> {
        self.notes.borrow().clone()
    }

    pub(crate) fn set_notes(&self, notes: Option<Notes>) {
        self.notes.replace(notes);
    }

    /// For a case that has turned out to be empty, so that no point comes from it.
    pub(crate) fn forget_gains_since(&self, earlier: Option<Notes>) {
        if let (Some(notes), Some(earlier)) = (&mut *self.notes.borrow_mut(), earlier) {
            notes.gains = earlier.gains;
        }
    }

    /// Notes that a polynomial other than 0 is divided by the gcd of its coefficients.
    #[inline]
    pub(crate) fn note_content(&self, polynomial: &Sparse, risk: Risk) {
        if let Some(notes) = &mut *self.notes.borrow_mut()
            && polynomial
                .terms()
                .iter()
                .all(|(_, value)| !matches!(value, super::Integer::Small(1 | -1)))
        {
            let product = match risk {
                Risk::Loss => &mut notes.losses,
                Risk::Gain => &mut notes.gains,
            };
            *product = product.lcm(&integer_content(polynomial));
        }
    }

    /// The gcd of two equations in one variable. Modulo a prime of the resultant of what is left of
    /// them, they may share more.
    pub(crate) fn common_roots(&self, left: &Sparse, right: &Sparse) -> Attempt<Sparse> {
        let (gcd, ring) = (self.gcd(left, right)?, self.ring());
        if let Some(notes) = &mut *self.notes.borrow_mut() {
            let [left, right] =
                [left, right].map(|side| ring.dense(&ring.cancel(side.clone(), &gcd)?));
            let resultant = ring.univariate().resultant(&left?, &right?)?;
            notes.losses = notes.losses.lcm(&resultant.large());
        }
        Ok(gcd)
    }
}
