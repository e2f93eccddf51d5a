//! From weights to irreducible representations.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use pasl_budget::{Budget, Error, Result};

use crate::{Kostka, Partition};

/// Positive numbers, each for one partition on every factor of a product of general linear groups.
pub type Multiplicities = BTreeMap<Vec<Partition>, usize>;

/// The multiplicities of the irreducibles in a polynomial representation, given the dimension of each
/// of its dominant weight spaces. It fails if they show that there is no such representation.
pub fn decompose(weights: Multiplicities, budget: &Budget) -> Result<Multiplicities> {
    let (mut kostka, mut found) = (Kostka::default(), Multiplicities::new());
    // An irreducible has its own shape as a weight once, and otherwise only lower ones.
    for (weight, dimension) in weights.into_iter().rev() {
        let mut known = BigUint::ZERO;
        for (shapes, &multiplicity) in &found {
            budget.check()?;
            let mut product = BigUint::from(multiplicity);
            for (shape, weight) in shapes.iter().zip(&weight) {
                product *= kostka.number(shape, weight, budget)?;
            }
            known += product;
        }
        match usize::try_from(known)
            .ok()
            .and_then(|known| dimension.checked_sub(known))
        {
            Some(0) => {}
            Some(multiplicity) => drop(found.insert(weight, multiplicity)),
            None => {
                let weight = itertools::join(weight, " ⊗ ");
                return Err(Error::Invalid(format!(
                    "no representation has so small a weight space at {weight}"
                )));
            }
        }
    }
    Ok(found)
}
