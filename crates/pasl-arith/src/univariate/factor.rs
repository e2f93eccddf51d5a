//! Factoring over a finite field with q elements.

use pasl_budget::Result;
use rayon::prelude::*;

use super::{Modulus, Substitution, Univariate, degree};
use crate::Finite;
use crate::rows::{trimmed, unit};

/// Below this degree, products of residues are not shared among threads.
const MIN_SHARED_DEGREE: usize = 128;

/// Polynomials, each after its multiplicity or the degree of its factors.
type Numbered<E> = Vec<(usize, Vec<E>)>;

impl<F: Finite> Univariate<'_, F> {
    /// The monic irreducible factors of a polynomial that is not 0, each after its multiplicity.
    pub fn factors(self, polynomial: &[F::Element]) -> Result<Numbered<F::Element>> {
        let mut factors = Vec::new();
        for (multiplicity, part) in self.by_multiplicity(&self.normalized(polynomial))? {
            for (own, product) in self.by_degree(&part)? {
                let irreducibles = self.of_equal_degree(&product, own)?;
                factors.extend(
                    irreducibles
                        .into_iter()
                        .map(|factor| (multiplicity, factor)),
                );
            }
        }
        Ok(factors)
    }

    /// Whether a monic polynomial is irreducible.
    pub fn is_irreducible(self, polynomial: &[F::Element]) -> Result<bool> {
        Ok(self.is_squarefree(polynomial)?
            && matches!(self.by_degree(polynomial)?[..], [(own, _)] if own == degree(polynomial)))
    }

    /// Whether no factor repeats.
    pub fn is_squarefree(self, polynomial: &[F::Element]) -> Result<bool> {
        Ok(self.gcd(polynomial, &self.derivative(polynomial))?.len() == 1)
    }

    /// Each multiplicity in a monic polynomial, ascending, with the product of the factors that have it.
    pub fn by_multiplicity(self, polynomial: &[F::Element]) -> Result<Numbered<F::Element>> {
        let (mut factors, mut rest, mut scale) = (Vec::new(), polynomial.to_vec(), 1_usize);
        while degree(&rest) > 0 {
            let repeated = self.gcd(&rest, &self.derivative(&rest))?;
            let mut simple = self.quotient(&rest, &repeated)?;
            rest = repeated;
            let mut multiplicity = scale;
            while degree(&simple) > 0 {
                let deeper = self.gcd(&rest, &simple)?;
                if deeper.len() < simple.len() {
                    factors.push((multiplicity, self.quotient(&simple, &deeper)?));
                }
                (rest, simple) = (self.quotient(&rest, &deeper)?, deeper);
                multiplicity += scale;
            }
            // What is left is a polynomial in T^p, and so a p-th power.
            let (field, prime) = (self.domain, self.domain.characteristic());
            let root = |value| (1..field.degree()).fold(value, |root, _| field.power(&root, prime));
            let step = usize::try_from(prime).unwrap_or(usize::MAX);
            rest = rest.into_iter().step_by(step).map(root).collect();
            scale = scale.saturating_mul(step);
        }
        factors.sort_by_key(|factor| factor.0);
        Ok(factors)
    }

    /// Each degree of a factor of a monic squarefree polynomial, ascending, with the product of the
    /// factors that have it.
    ///
    /// An irreducible factor divides T^(q^a) - T^(q^b) when its degree divides a - b. As Kaltofen
    /// and Shoup do, b takes small steps and a takes large ones.
    pub fn by_degree(self, polynomial: &[F::Element]) -> Result<Numbered<F::Element>> {
        let (mut factors, mut rest) = (Vec::new(), polynomial.to_vec());
        if degree(polynomial) < 2 {
            return Ok(Vec::from_iter(
                (degree(polynomial) == 1).then_some((1, rest)),
            ));
        }
        let mut modulus = Modulus::new(self, polynomial)?;
        let stride = (degree(polynomial) / 2).isqrt();
        let (mut small, mut large) = (vec![unit(self.domain, 1)], modulus.frobenius()?);
        // Over a small field a power takes fewer products than a substitution does.
        let bits = self.domain.degree() as usize * self.domain.characteristic().ilog2() as usize;
        let step = (stride > 1 && bits * bits > 2 * stride)
            .then(|| Substitution::new(&modulus, &large, stride * degree(polynomial)));
        let step = step.transpose()?;
        while small.len() < stride {
            let next = match &step {
                Some(step) => step.apply(&large)?,
                None => modulus.conjugate(&large)?,
            };
            small.push(std::mem::replace(&mut large, next));
        }
        let (mut done, mut leap) = (0, large.clone());
        while degree(&rest) >= 2 * (done + 1) {
            let len = degree(&modulus.polynomial);
            let coefficients = (len / 2 - done).div_ceil(stride) * len / 2;
            let mut step: Option<Substitution<F>> = None;
            // The modulus is kept until a third of it has been split off.
            while degree(&rest) >= 2 * (done + 1) && 3 * degree(&rest) > 2 * len {
                if done > 0 {
                    let step = match &mut step {
                        Some(step) => step,
                        None => step.insert(Substitution::new(&modulus, &leap, coefficients)?),
                    };
                    large = step.apply(&large)?;
                }
                let differences = small
                    .iter()
                    .rev()
                    .map(|small| self.difference(&large, small));
                modulus.split_off(&mut rest, differences.collect(), done, &mut factors)?;
                done += stride;
            }
            if degree(&rest) >= 2 * (done + 1) {
                modulus = Modulus::new(self, &rest)?;
                for residue in small.iter_mut().chain([&mut large, &mut leap]) {
                    *residue = modulus.reduce(residue)?;
                }
            }
        }
        factors.extend((degree(&rest) > 0).then(|| (degree(&rest), rest.clone())));
        Ok(factors)
    }

    /// The factors of a product of distinct monic irreducible polynomials of one degree.
    ///
    /// The method is Cantor and Zassenhaus's: the trace of a random residue is a random element of
    /// the prime field at each factor, and a square at about half of them.
    pub fn of_equal_degree(
        self,
        polynomial: &[F::Element],
        factor_degree: usize,
    ) -> Result<Vec<Vec<F::Element>>> {
        let (field, random) = (self.domain, &mut fastrand::Rng::with_seed(0));
        // Each part waits with T^q modulo a multiple of it, once that has been needed.
        let (mut factors, mut waiting) = (Vec::new(), vec![(polynomial.to_vec(), None::<Vec<_>>)]);
        while let Some((part, frobenius)) = waiting.pop() {
            if degree(&part) <= factor_degree {
                factors.extend((degree(&part) > 0).then_some(part));
                continue;
            }
            let modulus = Modulus::new(self, &part)?;
            let frobenius = match frobenius {
                _ if factor_degree == 1 => Vec::new(),
                Some(known) => modulus.reduce(&known)?,
                None => modulus.frobenius()?,
            };
            let factor = loop {
                let residue = (0..degree(&part)).map(|_| field.random(random)).collect();
                let trace = modulus.trace(&trimmed(field, residue), &frobenius, factor_degree)?;
                let character = modulus.power(&trace, field.characteristic() / 2)?;
                let factor = self.gcd(&part, &self.difference(&character, &[field.one()]))?;
                if (1..degree(&part)).contains(&degree(&factor)) {
                    break factor;
                }
            };
            let parts = [self.quotient(&part, &factor)?, factor];
            waiting.extend(parts.map(|part| (part, Some(frobenius.clone()))));
        }
        Ok(factors)
    }

    /// The roots of a product of distinct monic linear factors.
    pub fn roots(self, polynomial: &[F::Element]) -> Result<Vec<F::Element>> {
        let factors = self.of_equal_degree(polynomial, 1)?;
        Ok(factors
            .iter()
            .map(|factor| self.domain.negate(&factor[0]))
            .collect())
    }
}

impl<F: Finite> Modulus<'_, F> {
    /// The residue of T^q.
    fn frobenius(&self) -> Result<Vec<F::Element>> {
        self.conjugate(&unit(self.ring.domain, 1))
    }

    /// The q-th power of a residue.
    fn conjugate(&self, residue: &[F::Element]) -> Result<Vec<F::Element>> {
        let field = self.ring.domain;
        (0..field.degree()).try_fold(residue.to_vec(), |power, _| {
            self.power(&power, field.characteristic())
        })
    }

    /// The trace down to the prime field, at each factor of a modulus whose factors have one degree.
    fn trace(
        &self,
        residue: &[F::Element],
        frobenius: &[F::Element],
        factor_degree: usize,
    ) -> Result<Vec<F::Element>> {
        let (ring, len) = (self.ring, self.polynomial.len());
        // The sum of the first k conjugates, and T^(q^k), as k doubles on its way to the degree.
        let (mut sum, mut power) = (residue.to_vec(), frobenius.to_vec());
        for bit in (0..factor_degree.ilog2()).rev() {
            let leap = Substitution::new(self, &power, 2 * len)?;
            (sum, power) = (ring.sum(&sum, &leap.apply(&sum)?), leap.apply(&power)?);
            if factor_degree >> bit & 1 == 1 {
                let step = Substitution::new(self, frobenius, 2 * len)?;
                (sum, power) = (ring.sum(residue, &step.apply(&sum)?), step.apply(&power)?);
            }
        }
        (1..ring.domain.degree()).try_fold(sum.clone(), |trace, _| {
            Ok(ring.sum(&self.power(&trace, ring.domain.characteristic())?, &sum))
        })
    }

    /// Moves the factors of the next degrees after `done` out of `rest`. Each of those degrees has a
    /// difference that its factors divide.
    fn split_off(
        &self,
        rest: &mut Vec<F::Element>,
        differences: Vec<Vec<F::Element>>,
        done: usize,
        factors: &mut Numbered<F::Element>,
    ) -> Result<()> {
        let (ring, one) = (self.ring, || vec![self.ring.domain.one()]);
        let multiply = |left: Vec<_>, right: Vec<_>| self.multiply(&left, &right);
        let product = match degree(&self.polynomial) {
            ..MIN_SHARED_DEGREE => differences.iter().cloned().try_fold(one(), multiply)?,
            _ => differences
                .par_iter()
                .cloned()
                .map(Ok)
                .try_reduce(one, multiply)?,
        };
        let mut found = ring.gcd(rest, &product)?;
        *rest = ring.quotient(rest, &found)?;
        for (own, difference) in (done + 1..).zip(&differences) {
            if degree(&found) < 2 * own {
                factors.extend((degree(&found) > 0).then(|| (degree(&found), found.clone())));
                break;
            }
            let factor = ring.gcd(difference, &found)?;
            if degree(&factor) > 0 {
                found = ring.quotient(&found, &factor)?;
                factors.push((own, factor));
            }
        }
        Ok(())
    }
}
