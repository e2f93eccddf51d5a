//! Greatest common divisors. Nearly all that are asked for are 1, which a specialization shows.

use super::{Arithmetic, Attempt, Sparse};

/// The prime modulo which polynomials over ZZ are specialized.
const PRIME: u64 = (1 << 31) - 1;

/// How many specializations are tried. More than one is needed only over a very small field.
const TRIALS: u64 = 3;

fn product(left: u64, right: u64, prime: u64) -> u64 {
    match prime {
        PRIME => left * right % PRIME,
        ..PRIME => left * right % prime,
        _ => (u128::from(left) * u128::from(right) % u128::from(prime)) as u64,
    }
}

/// The coefficients in one variable, ascending, when the others take the values of a trial.
fn specialize(polynomial: &Sparse, kept: usize, trial: u64, prime: u64) -> Vec<u64> {
    let mut coefficients = vec![0; polynomial.degree_in(kept) as usize + 1];
    for (monomial, value) in polynomial.terms() {
        let mut value = value.residue(prime);
        for (variable, exponent) in monomial.powers().filter(|power| power.0 != kept) {
            let seed = (TRIALS * variable as u64 + trial + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let point = ((seed ^ seed >> 29).wrapping_mul(seed) >> 32) % prime;
            (0..exponent).for_each(|_| value = product(value, point, prime));
        }
        let sum = &mut coefficients[monomial.get(kept) as usize];
        *sum = (*sum + value) % prime;
    }
    coefficients
}

/// Euclid's algorithm without inverses.
fn are_coprime(mut left: Vec<u64>, mut right: Vec<u64>, prime: u64) -> bool {
    loop {
        for side in [&mut left, &mut right] {
            while side.pop_if(|last| *last == 0).is_some() {}
        }
        if left.len() < right.len() {
            std::mem::swap(&mut left, &mut right);
        }
        let (Some(&top), [_, .., initial]) = (left.last(), &right[..]) else {
            return right.len() == 1 || left.len() == 1;
        };
        let shift = left.len() - right.len();
        for (place, value) in left.iter_mut().enumerate() {
            let other = place.checked_sub(shift).map_or(0, |place| right[place]);
            *value =
                (product(*value, *initial, prime) + product(other, prime - top, prime)) % prime;
        }
    }
}

impl Arithmetic {
    /// Whether a specialization proves that `variable` does not occur in the gcd. If the initial of
    /// one side survives it, so does the gcd's, whose image divides both images.
    fn gcd_lacks(&self, left: &Sparse, right: &Sparse, variable: usize) -> Attempt<bool> {
        let prime = if self.characteristic == 0 {
            PRIME
        } else {
            self.characteristic
        };
        let size = |side: &Sparse| side.degrees().degree().saturating_add(side.len() as u64);
        let size = size(left).saturating_add(size(right));
        for trial in 0..TRIALS {
            let degree = left.degrees().lcm(right.degrees()).degree();
            self.spend(size.saturating_mul(degree) as usize / 4)?;
            let [left, right] = [left, right].map(|side| specialize(side, variable, trial, prime));
            if (left.last() != Some(&0) || right.last() != Some(&0))
                && are_coprime(left, right, prime)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The [`normalized`](Self::normalized) gcd of two nonzero polynomials.
    pub(crate) fn gcd(&self, left: &Sparse, right: &Sparse) -> Attempt<Sparse> {
        if left.len() == 1 || right.len() == 1 {
            let common = left.monomial_factor().gcd(&right.monomial_factor());
            return Ok(Sparse::monomial(common));
        }
        let (shared, mut suspect) = (left.degrees().gcd(right.degrees()), None);
        let mut variables: Vec<(usize, u64)> = shared.powers().collect();
        variables.sort_by_key(|&(_, degree)| degree);
        for (variable, _) in variables {
            if !self.gcd_lacks(left, right, variable)? {
                suspect = Some(variable);
                break;
            }
        }
        let Some(variable) = suspect else {
            return Ok(Sparse::one());
        };
        for (dividend, divisor) in [(left, right), (right, left)] {
            let divisor = self.normalized(divisor.clone());
            if self.divide(dividend, &divisor)?.is_some() {
                return Ok(divisor);
            }
        }
        // The gcd divides each coefficient in a variable that it lacks, and those are shorter.
        for variable in left.degrees().lcm(right.degrees()).variables() {
            if shared.get(variable) == 0 || self.gcd_lacks(left, right, variable)? {
                return self.content(&[left, right], variable);
            }
        }
        let content = self.content(&[left, right], variable)?;
        let mut first = self.primitive_part(left.clone(), variable)?;
        let mut second = self.primitive_part(right.clone(), variable)?;
        loop {
            let remainder = self.pseudo_remainder(&first, &second, variable)?;
            if remainder.is_zero() {
                return self.multiply(&content, &second);
            }
            (first, second) = (second, self.primitive_part(remainder, variable)?);
        }
    }

    /// The gcd of all coefficients of some nonzero polynomials in one variable.
    pub(crate) fn content(&self, polynomials: &[&Sparse], variable: usize) -> Attempt<Sparse> {
        let mut coefficients = Vec::new();
        for polynomial in polynomials {
            for exponent in 0..=polynomial.degree_in(variable) {
                self.spend(polynomial.len())?;
                coefficients.push(polynomial.coefficient(variable, exponent));
            }
        }
        self.gcd_of_all(coefficients.iter().collect())
    }

    /// The normalized gcd of the polynomials that are not 0, or 1 if there are none.
    pub(crate) fn gcd_of_all(&self, mut polynomials: Vec<&Sparse>) -> Attempt<Sparse> {
        polynomials.retain(|polynomial| !polynomial.is_zero());
        polynomials.sort_by_key(|polynomial| polynomial.len());
        let Some((&first, rest)) = polynomials.split_first() else {
            return Ok(Sparse::one());
        };
        rest.iter()
            .try_fold(self.normalized(first.clone()), |gcd, next| {
                self.gcd(&gcd, next)
            })
    }

    /// The quotient by a normalized polynomial that is known to divide.
    pub(crate) fn cancel(&self, multiple: Sparse, divisor: &Sparse) -> Attempt<Sparse> {
        if divisor.is_constant() {
            return Ok(multiple);
        }
        Ok(self.divide(&multiple, divisor)?.unwrap_or(multiple))
    }

    fn primitive_part(&self, polynomial: Sparse, variable: usize) -> Attempt<Sparse> {
        let content = self.content(&[&polynomial], variable)?;
        Ok(self.normalized(self.cancel(polynomial, &content)?))
    }
}
