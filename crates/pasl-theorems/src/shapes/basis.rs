//! The reduced basis of an ideal of shapes.
//!
//! In A_gen, dividing by a generator deletes a column from the shape, and a monomial is divisible
//! by each of its own factors. So the basis is all monomials of the shapes in the ideal from which
//! no column can be deleted.

use ahash::AHashMap;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use pasl_core::{Algebra, Budget, Monomial, Result, Structure, limits};

use super::profiles::{Profile, Shapes};

/// The heights of a shape's columns, descending.
type Columns = Vec<usize>;

impl Shapes<'_> {
    /// The basis. Past `max_degree` it has just one monomial, if there is any.
    pub(super) fn minimal_monomials(
        &self,
        max_degree: Option<u64>,
        budget: &Budget,
    ) -> Result<Vec<Monomial>> {
        let is_within = |shape: &Columns| {
            max_degree.is_none_or(|most| shape.iter().sum::<usize>() as u64 <= most)
        };
        let (within, beyond): (Vec<Columns>, Vec<Columns>) = self
            .minimal_shapes(budget)?
            .into_iter()
            .partition(is_within);
        let count: BigInt = (within.iter())
            .map(|shape| self.ring.count(&self.rows(shape)))
            .sum();
        limits::require(
            &format!("listing a basis of {count} elements"),
            count.to_u128().unwrap_or(u128::MAX),
            limits::LISTED_GENERATORS,
        )?;
        let (mut by_degree, mut monomials) = (AHashMap::new(), Vec::new());
        for shape in &within {
            for &degree in shape {
                if !by_degree.contains_key(&degree) {
                    by_degree.insert(degree, self.generators(degree).collect::<Result<_>>()?);
                }
            }
            self.list_shape(shape, &by_degree, budget, &mut monomials)?;
        }
        if let Some(shape) = beyond.first() {
            monomials.push(self.one_of_shape(shape)?);
        }
        Ok(monomials)
    }

    fn rows(&self, shape: &[usize]) -> Vec<u64> {
        let length = |row: usize| shape.partition_point(|&height| height > row) as u64;
        (0..self.ring.height()).map(length).collect()
    }

    /// The row lengths of the shapes in the ideal from which no column can be deleted.
    pub(super) fn minimal_rows(&self, budget: &Budget) -> Result<Vec<Vec<u64>>> {
        Ok(self
            .minimal_shapes(budget)?
            .iter()
            .map(|shape| self.rows(shape))
            .collect())
    }

    fn minimal_shapes(&self, budget: &Budget) -> Result<Vec<Columns>> {
        let (mut waiting, mut minimal) = (vec![Columns::new()], Vec::new());
        while let Some(shape) = waiting.pop() {
            budget.check()?;
            let profile = self.measured(&self.rows(&shape));
            if self.holds_profile(&profile) {
                // The last column is the shortest, so it is the easiest to do without, and the
                // shape was still outside before it came.
                minimal.push(shape);
                continue;
            }
            // A column adds to γ_j only up to its height, and no later one is taller. So it must
            // reach the last row in which some profile is not yet met.
            let last_unmet = |least: &Profile| {
                let mut rows = profile.iter().zip(least);
                rows.rposition(|(own, least)| own < least)
                    .map_or(0, |row| row + 1)
            };
            let shortest = self
                .profiles
                .iter()
                .map(last_unmet)
                .min()
                .unwrap_or(usize::MAX);
            let tallest = shape.last().copied().unwrap_or(self.ring.height());
            waiting.extend((shortest..=tallest).map(|height| [&shape[..], &[height]].concat()));
        }
        Ok(minimal)
    }

    pub(super) fn generators(&self, degree: usize) -> impl Iterator<Item = Result<Monomial>> {
        let symbols = self.ring.generators(degree);
        symbols.map(|symbol| self.ring.tableaux().generator(&symbol))
    }

    /// One monomial of a shape. A sum of vectors is always that of a standard monomial.
    fn one_of_shape(&self, shape: &[usize]) -> Result<Monomial> {
        let mut factors = shape
            .iter()
            .filter_map(|&degree| self.generators(degree).next());
        factors.try_fold(self.ring.tableaux().one(), |product, factor| {
            Ok(product.product(&factor?)?)
        })
    }

    /// Adds the standard monomials of a shape. Each is reached once, by taking its factors of one
    /// degree in the order in which they are listed.
    fn list_shape(
        &self,
        shape: &[usize],
        by_degree: &AHashMap<usize, Vec<Monomial>>,
        budget: &Budget,
        monomials: &mut Vec<Monomial>,
    ) -> Result<()> {
        let tableaux = self.ring.tableaux();
        let Structure::Hibi(poset) = tableaux.structure() else {
            unreachable!("tableaux have a poset");
        };
        let mut waiting: Vec<(Monomial, usize, usize)> = vec![(tableaux.one(), 0, 0)];
        while let Some((product, taken, latest)) = waiting.pop() {
            let Some(degree) = shape.get(taken) else {
                monomials.push(product);
                continue;
            };
            let first = if taken > 0 && shape[taken - 1] == *degree {
                latest
            } else {
                0
            };
            for (number, next) in by_degree[degree].iter().enumerate().skip(first) {
                budget.check()?;
                if poset.is_standard_product(&product, next) {
                    waiting.push((product.product(next)?, taken + 1, number));
                }
            }
        }
        Ok(())
    }
}
