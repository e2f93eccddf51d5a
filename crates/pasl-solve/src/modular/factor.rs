//! Factoring modulo a prime, as far as the solver needs it.

use pasl_core::Result;
use rayon::prelude::*;

use super::arithmetic::{Arithmetic, Vector, trimmed};
use super::univariate::{Modulus, Substitution, degree};

/// A number, and the product of the monic irreducible factors that have it as their multiplicity
/// or their degree.
pub(crate) type Factor = (usize, Vector);

impl Arithmetic {
    /// The factors of a monic polynomial by multiplicity, ascending.
    pub(crate) fn by_multiplicity(&self, polynomial: &[u64]) -> Result<Vec<Factor>> {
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
            let prime = usize::try_from(self.prime()).unwrap_or(usize::MAX);
            rest = rest.into_iter().step_by(prime).collect();
            scale = scale.saturating_mul(prime);
        }
        factors.sort();
        Ok(factors)
    }

    /// The product of the factors, each once.
    pub(crate) fn product_of(&self, factors: &[Factor]) -> Vector {
        let multiply = |product: Vector, (_, factor): &Factor| self.product(&product, factor);
        factors.iter().fold(vec![1], multiply)
    }

    /// The factors of a monic squarefree polynomial by degree, ascending.
    ///
    /// An irreducible factor divides T^(p^a) - T^(p^b) when its degree divides a - b. As Kaltofen
    /// and Shoup do, b takes small steps and a takes large ones.
    pub(crate) fn by_degree(&self, polynomial: &[u64]) -> Result<Vec<Factor>> {
        let (mut factors, mut rest) = (Vec::new(), polynomial.to_vec());
        let modulus = Modulus::new(self, polynomial)?;
        let stride = (degree(polynomial) / 2).isqrt().max(1);
        let mut large = modulus.reduce(&[0, 1])?;
        let coefficients = stride * degree(polynomial);
        let small_step = Substitution::new(
            &modulus,
            &modulus.power(&large, self.prime())?,
            coefficients,
        )?;
        let mut small = Vec::with_capacity(stride);
        for _ in 0..stride {
            let next = small_step.apply(&large)?;
            small.push(std::mem::replace(&mut large, next));
        }
        let large_step = Substitution::new(&modulus, &large, coefficients / 2)?;
        let mut done = 0;
        while degree(&rest) >= 2 * (done + 1) {
            let differences = small
                .iter()
                .rev()
                .map(|small| self.difference(&large, small));
            let differences: Vec<Vector> = differences.collect();
            let product = (differences.par_iter().cloned().map(Ok))
                .try_reduce(|| vec![1], |left, right| modulus.multiply(&left, &right))?;
            let mut found = self.gcd(&rest, &product)?;
            rest = self.quotient(&rest, &found)?;
            for (own, difference) in (done + 1..).zip(&differences) {
                if degree(&found) < 2 * own {
                    factors.extend((degree(&found) > 0).then(|| (degree(&found), found.clone())));
                    break;
                }
                let factor = self.gcd(difference, &found)?;
                if degree(&factor) > 0 {
                    found = self.quotient(&found, &factor)?;
                    factors.push((own, factor));
                }
            }
            large = large_step.apply(&large)?;
            done += stride;
        }
        factors.extend((degree(&rest) > 0).then(|| (degree(&rest), rest.clone())));
        Ok(factors)
    }

    /// A factor of a monic squarefree polynomial other than 1 and itself, if there is one.
    pub(crate) fn proper_factor(&self, polynomial: &[u64]) -> Result<Option<Vector>> {
        Ok(match self.by_degree(polynomial)?.as_slice() {
            [(own, factor)] if *own < degree(factor) => Some(self.split(factor, *own)?),
            [] | [_] => None,
            factors => Some(self.product_of(&factors[..factors.len() / 2])),
        })
    }

    /// The roots of a product of distinct monic linear factors.
    pub(crate) fn roots(&self, polynomial: &[u64]) -> Result<Vec<u64>> {
        let (mut roots, mut waiting) = (Vec::new(), vec![polynomial.to_vec()]);
        while let Some(polynomial) = waiting.pop() {
            if let [constant, _] = polynomial[..] {
                roots.push(self.negative(constant));
            } else {
                let factor = self.split(&polynomial, 1)?;
                waiting.extend([self.quotient(&polynomial, &factor)?, factor]);
            }
        }
        roots.sort_unstable();
        Ok(roots)
    }

    /// A proper factor of a product of several irreducible factors of one degree, by the method of
    /// Cantor and Zassenhaus: the trace of a random residue is a random number at each factor.
    fn split(&self, polynomial: &[u64], factor_degree: usize) -> Result<Vector> {
        let modulus = Modulus::new(self, polynomial)?;
        let random = &mut fastrand::Rng::with_seed(0);
        loop {
            let residue = trimmed(self.random(degree(polynomial), random));
            let mut trace = residue.clone();
            for _ in 1..factor_degree {
                trace =
                    self.combination(&[(1, &modulus.power(&trace, self.prime())?), (1, &residue)]);
            }
            let character = modulus.power(&trace, self.prime() / 2)?;
            let factor = self.gcd(polynomial, &self.difference(&character, &[1]))?;
            if (1..degree(polynomial)).contains(&degree(&factor)) {
                return Ok(factor);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use pasl_core::{Budget, PrimeField};

    use super::super::arithmetic::unit;
    use super::*;

    fn modulo(prime: u64) -> Arithmetic {
        Arithmetic::new(PrimeField::new(prime).unwrap(), &Budget::default())
    }

    #[test]
    fn the_elements_of_a_field_fall_into_its_subfields() {
        let arithmetic = modulo(2);
        let factors = arithmetic.by_degree(&arithmetic.difference(&unit(1024), &[0, 1]));
        let degrees = factors
            .unwrap()
            .into_iter()
            .map(|(own, all)| (own, degree(&all) / own));
        assert_eq!(
            degrees.collect::<Vec<_>>(),
            [(1, 2), (2, 1), (5, 6), (10, 99)]
        );
    }

    #[test]
    fn the_characteristic_may_divide_a_multiplicity() {
        let arithmetic = modulo(3);
        let factors = [
            (1, vec![0, 1]),
            (3, vec![1, 1]),
            (4, vec![1, 0, 1]),
            (18, vec![2, 1]),
        ];
        let repeated = factors
            .iter()
            .flat_map(|factor| vec![factor.clone(); factor.0]);
        let product = arithmetic.product_of(&repeated.collect::<Vec<_>>());
        assert_eq!(arithmetic.by_multiplicity(&product).unwrap(), factors);
    }
}
