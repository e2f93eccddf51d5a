//! Sums, products, quotients and substitution, with a count of the work that they take.

use std::cell::Cell;

use num_integer::Integer as _;
use pasl_core::{Budget, Error, Result};

use super::{Exponents, Integer, Sparse, Term};

/// Why a calculation in a chart ended early.
pub(crate) enum Halt {
    /// The allowance of work ran out, and another method should take over.
    Spent,
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(crate) type Attempt<T> = Result<T, Halt>;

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
pub(crate) struct Arithmetic {
    pub(crate) characteristic: u64,
    pub(crate) budget: Budget,
    allowance: Cell<u64>,
}

impl Arithmetic {
    pub(crate) fn new(characteristic: u64, budget: &Budget) -> Self {
        Self {
            characteristic,
            budget: budget.clone(),
            allowance: Cell::new(0),
        }
    }

    /// Runs `work` with a new allowance. It gives nothing if that runs out.
    pub(crate) fn attempt<T>(
        &self,
        allowance: u64,
        work: impl FnOnce() -> Attempt<T>,
    ) -> Result<Option<T>> {
        self.allowance.set(allowance);
        within_allowance(work())
    }

    /// Runs work that no other method could take over.
    pub(crate) fn insist<T>(&self, work: impl FnOnce() -> Attempt<T>) -> Result<T> {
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

    #[inline]
    fn settle(&self, value: Integer) -> Integer {
        let prime = self.characteristic;
        let is_settled = matches!(value, Integer::Small(small) if 2 * small.unsigned_abs() < prime);
        if prime == 0 || is_settled {
            return value;
        }
        let residue = value.residue(prime);
        Integer::Small(residue as i64 - if residue > prime / 2 { prime as i64 } else { 0 })
    }

    /// The inverse of a nonzero residue.
    fn inverse(&self, value: &Integer) -> Integer {
        let prime = i128::from(self.characteristic);
        let bezout = i128::from(value.residue(self.characteristic)).extended_gcd(&prime);
        Integer::Small(bezout.x as i64)
    }

    /// The sum of terms, which may come in any order and repeat.
    pub(crate) fn collect(&self, mut terms: Vec<Term>) -> Sparse {
        terms.sort_by(|left, right| right.0.cmp(&left.0));
        terms.dedup_by(|later, earlier| {
            let is_repeat = later.0 == earlier.0;
            if is_repeat {
                earlier.1 = earlier.1.plus(&later.1);
            }
            is_repeat
        });
        terms.retain_mut(|(_, value)| {
            if self.characteristic != 0 {
                *value = self.settle(value.clone());
            }
            !value.is_zero()
        });
        Sparse::from_sorted(terms)
    }

    /// Appends the terms of a product, without adding like ones.
    pub(crate) fn push_product(
        &self,
        terms: &mut Vec<Term>,
        left: &[Term],
        right: &[Term],
    ) -> Attempt<()> {
        let count = left.len().saturating_mul(right.len());
        if count > LONGEST_PRODUCT.saturating_sub(terms.len()) {
            return Err(Halt::Spent);
        }
        let words = |terms: &[Term]| terms.first().map_or(1, |(_, value)| value.words());
        self.spend(1 + count * words(left) * words(right))?;
        terms.reserve(count);
        for (monomial, value) in left {
            let times = |(other, factor): &Term| (monomial.times(other), value.times(factor));
            terms.extend(right.iter().map(times));
        }
        Ok(())
    }

    pub(crate) fn multiply(&self, left: &Sparse, right: &Sparse) -> Attempt<Sparse> {
        // Sorting merges the runs that the longer factor gives.
        let (short, long) = if left.len() <= right.len() {
            (left, right)
        } else {
            (right, left)
        };
        let mut terms = Vec::new();
        self.push_product(&mut terms, &short.terms, &long.terms)?;
        Ok(self.collect(terms))
    }

    pub(crate) fn power(&self, base: &Sparse, exponent: u64) -> Attempt<Sparse> {
        let mut power = Sparse::one();
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, base)?;
            }
        }
        Ok(power)
    }

    pub(crate) fn negate(&self, mut polynomial: Sparse) -> Sparse {
        for (_, value) in &mut polynomial.terms {
            *value = self.settle(value.negated());
        }
        polynomial
    }

    /// Scales the polynomials by one number. Modulo p the first leading coefficient becomes 1, and
    /// over ZZ it becomes positive, with no integer dividing all coefficients.
    pub(crate) fn normalize(&self, polynomials: &mut [Sparse]) {
        let terms = polynomials.iter().flat_map(|polynomial| &polynomial.terms);
        let mut values = terms.map(|(_, value)| value);
        let Some(leading) = values.next().filter(|&value| *value != Integer::ONE) else {
            return;
        };
        let number = if self.characteristic != 0 {
            self.inverse(leading)
        } else {
            let mut content = leading.gcd(leading);
            while content != Integer::ONE
                && let Some(value) = values.next()
            {
                content = content.gcd(value);
            }
            if leading.is_negative() {
                content.negated()
            } else {
                content
            }
        };
        for (_, value) in polynomials
            .iter_mut()
            .flat_map(|polynomial| &mut polynomial.terms)
        {
            if self.characteristic != 0 {
                *value = self.settle(value.times(&number));
            } else if let Some(quotient) = value.over(&number) {
                *value = quotient;
            }
        }
    }

    pub(crate) fn normalized(&self, mut polynomial: Sparse) -> Sparse {
        self.normalize(std::slice::from_mut(&mut polynomial));
        polynomial
    }

    /// The quotient of a nonzero polynomial by a [`normalized`](Self::normalized) one, if there is
    /// no remainder. By Gauss's lemma it has no fractions.
    #[inline]
    pub(crate) fn divide(&self, dividend: &Sparse, divisor: &Sparse) -> Attempt<Option<Sparse>> {
        if !divisor.degrees.divides(&dividend.degrees) {
            return Ok(None);
        }
        let divides = |ends: (Option<&Term>, Option<&Term>)| matches!(ends, (Some(own), Some(other)) if own.0.divides(&other.0));
        let (own, other) = (&divisor.terms, &dividend.terms);
        if divides((own.first(), other.first())) && divides((own.last(), other.last())) {
            return self.long_division(dividend, divisor);
        }
        Ok(None)
    }

    fn long_division(&self, dividend: &Sparse, divisor: &Sparse) -> Attempt<Option<Sparse>> {
        let (leading, tail) = (&divisor.terms[0], &divisor.terms[1..]);
        let room = dividend.degrees.over(&divisor.degrees);
        if room.is_one() && dividend.len() != divisor.len() {
            return Ok(None);
        }
        // What has been subtracted and not yet met, ascending.
        let (mut owed, mut quotient): (Vec<Term>, Vec<Term>) = Default::default();
        let mut unread = dividend.terms.iter().peekable();
        loop {
            let is_next = |term: &&Term| owed.last().is_none_or(|last| term.0 >= last.0);
            let (monomial, value) = match unread.next_if(is_next) {
                Some(term) => match owed.pop_if(|last| last.0 == term.0) {
                    Some((monomial, value)) => (monomial, value.plus(&term.1)),
                    None => term.clone(),
                },
                None => match owed.pop() {
                    Some(term) => term,
                    None => return Ok(Some(Sparse::from_sorted(quotient))),
                },
            };
            let value = self.settle(value);
            if value.is_zero() {
                continue;
            } else if !leading.0.divides(&monomial) {
                return Ok(None);
            }
            let monomial = monomial.over(&leading.0);
            let Some(value) = value.over(&leading.1).filter(|_| monomial.divides(&room)) else {
                return Ok(None);
            };
            self.spend(tail.len() * value.words())?;
            let negated = value.negated();
            for (other, factor) in tail {
                let (product, debt) = (monomial.times(other), negated.times(factor));
                match owed.binary_search_by(|term| term.0.cmp(&product)) {
                    Ok(place) => owed[place].1 = owed[place].1.plus(&debt),
                    Err(place) => owed.insert(place, (product, debt)),
                }
            }
            quotient.push((monomial, value));
        }
    }

    /// The remainder by `divisor`, as polynomials in one variable, of the dividend times a power of
    /// the divisor's [`initial`](Sparse::initial).
    pub(crate) fn pseudo_remainder(
        &self,
        dividend: &Sparse,
        divisor: &Sparse,
        variable: usize,
    ) -> Attempt<Sparse> {
        let (degree, initial) = (divisor.degree_in(variable), divisor.initial(variable));
        let (tail, mut rest) = (self.negate(divisor.tail(variable)), dividend.clone());
        while !rest.is_zero()
            && let Some(excess) = rest.degree_in(variable).checked_sub(degree)
        {
            let shift = Sparse::monomial(Exponents::ONE.with(variable, excess));
            let (top, mut terms) = (self.multiply(&shift, &rest.initial(variable))?, Vec::new());
            self.push_product(&mut terms, &initial.terms, &rest.tail(variable).terms)?;
            self.push_product(&mut terms, &top.terms, &tail.terms)?;
            rest = self.collect(terms);
        }
        Ok(rest)
    }
}
