//! Vectors for an algebra whose monomials are written by exponents.

use crate::{Error, Monomial, Power, Result, limits};

/// Packs exponent vectors so that they compare by rows of weights, and then lexicographically.
///
/// Each row becomes a leading coordinate, and the exponents follow. A row with negative weights is
/// first made non-negative by adding multiples of the rows before it, which changes no comparison.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Packing {
    generators: usize,
    rows: Vec<Vec<u64>>,
}

impl Packing {
    /// The packing for `generators` generators, with one weight for each in every row.
    ///
    /// It fails unless each generator's first nonzero weight is positive, as 1 must be least.
    pub fn new(generators: usize, weights: &[Vec<i64>]) -> Result<Self> {
        limits::require(
            "the number of generators",
            generators as u128,
            limits::RING_SIZE,
        )?;
        let mut rows: Vec<Vec<u64>> = Vec::new();
        for (number, row) in (1..).zip(weights) {
            if row.len() != generators {
                let found = row.len();
                let reason = format!("weight row {number} has {found} entries, not {generators}");
                return Err(Error::Invalid(reason));
            }
            let mut row: Vec<i128> = row.iter().map(|&weight| weight.into()).collect();
            for generator in 0..generators {
                if row[generator] >= 0 {
                    continue;
                }
                let Some(earlier) = rows.iter().find(|earlier| earlier[generator] > 0) else {
                    let which = generator + 1;
                    let reason = format!("the weights make generator {which} smaller than 1");
                    return Err(Error::Invalid(reason));
                };
                let times = row[generator]
                    .unsigned_abs()
                    .div_ceil(earlier[generator].into());
                for (weight, &step) in row.iter_mut().zip(earlier) {
                    *weight += times as i128 * i128::from(step);
                }
            }
            for weight in &row {
                limits::require("a weight", weight.unsigned_abs(), limits::DEGREE)?;
            }
            rows.push(row.into_iter().map(|weight| weight as u64).collect());
        }
        Ok(Self { generators, rows })
    }

    /// The vector of the monomial 1.
    pub fn one(&self) -> Monomial {
        Monomial::one(self.rows.len() + self.generators)
    }

    /// The vector of the monomial with these exponents, one for each generator.
    pub fn pack(&self, exponents: &[u64]) -> Result<Monomial> {
        if exponents.len() != self.generators {
            let reason = format!(
                "{} exponents for {} generators",
                exponents.len(),
                self.generators
            );
            return Err(Error::Invalid(reason));
        }
        let used: Vec<(usize, u64)> = exponents
            .iter()
            .copied()
            .enumerate()
            .filter(|&(_, exponent)| exponent > 0)
            .collect();
        let weigh = |row: &Vec<u64>| {
            let terms = used
                .iter()
                .map(|&(index, exponent)| row[index].saturating_mul(exponent));
            terms.fold(0, u64::saturating_add)
        };
        let weights = self.rows.iter().map(weigh);
        Ok(Monomial::new(
            &weights.chain(exponents.iter().copied()).collect::<Vec<_>>(),
        )?)
    }

    /// The exponents of a packed monomial.
    pub fn exponents(&self, monomial: &Monomial) -> Vec<u64> {
        (0..self.generators)
            .map(|index| monomial.get(self.rows.len() + index))
            .collect()
    }

    /// The vector of the generator numbered `index` from 0.
    pub fn try_generator(&self, index: usize) -> Result<Monomial> {
        if index >= self.generators {
            let reason = format!(
                "there are {} generators, so none is numbered {index}",
                self.generators
            );
            return Err(Error::Invalid(reason));
        }
        Ok(self.unit(index))
    }

    /// The vector of the generator numbered `index` from 0, or of 1 if there is none.
    #[deprecated = "a wrong index goes unnoticed: use `try_generator`"]
    pub fn generator(&self, index: usize) -> Monomial {
        if index < self.generators {
            self.unit(index)
        } else {
            self.one()
        }
    }

    /// The vector of a generator that exists.
    fn unit(&self, index: usize) -> Monomial {
        let weights = self.rows.iter().map(|row| row[index]);
        let exponents = (0..self.generators).map(|other| u64::from(other == index));
        Monomial::new(&weights.chain(exponents).collect::<Vec<_>>())
            .expect("`new` admits no weight that is too large to pack")
    }

    /// The vectors of all generators.
    pub fn generators(&self) -> Vec<Monomial> {
        (0..self.generators).map(|index| self.unit(index)).collect()
    }

    /// The number of the first generator in a monomial: for a generator, its own.
    pub fn index(&self, generator: &Monomial) -> usize {
        self.exponents(generator)
            .iter()
            .position(|&exponent| exponent > 0)
            .unwrap_or(0)
    }

    /// The generators in a monomial, with their exponents.
    pub fn factors(&self, monomial: &Monomial) -> Vec<Power> {
        let powers = self.exponents(monomial).into_iter().enumerate();
        let used = powers.filter(|&(_, exponent)| exponent > 0);
        used.map(|(index, exponent)| (self.unit(index), exponent))
            .collect()
    }
}
