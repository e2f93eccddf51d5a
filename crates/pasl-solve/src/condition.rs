//! Schubert conditions, as linear forms in the brackets.
//!
//! In a basis that starts with a basis of each F(j), a Schubert variety is cut out by the brackets
//! that are not below one greatest bracket. Such a bracket is the wedge of some of the dual basis.

use std::collections::BTreeMap;

use itertools::Itertools;
use pasl_core::{Error, Field, Polynomial, Result, Ring, Symbol, limits};

use crate::Flag;

/// For a partition λ and a flag F in n-space: the k-planes H with dim(H ∩ F(n - k + i - λᵢ)) ≥ i
/// for each i. They form a variety of codimension |λ|.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    partition: Vec<u32>,
    flag: Flag,
    subspace: Option<u32>,
}

impl Condition {
    /// The condition of a partition, whose parts descend, at a flag.
    pub fn new(partition: Vec<u32>, flag: Flag) -> Self {
        Self {
            partition,
            flag,
            subspace: None,
        }
    }

    /// In a flag ring, the same condition on the subspace of this dimension.
    #[must_use]
    pub fn on_subspace(mut self, dimension: u32) -> Self {
        self.subspace = Some(dimension);
        self
    }

    /// Linear forms that generate the variety's prime ideal, in a ring that has the brackets of
    /// these `sizes` on the indices 1 to `space`.
    pub fn generators<F: Field>(
        &self,
        ring: &Ring<F>,
        sizes: &[u32],
        space: u32,
    ) -> Result<Vec<Polynomial<F>>> {
        let size = self.size(sizes)?;
        let parts = self.parts(size, space)?;
        let greatest: Vec<u32> = (1..=size)
            .zip(parts.iter().chain(std::iter::repeat(&0)))
            .map(|(place, part)| space - size + place - part)
            .collect();
        let needed = greatest[..parts.len()].last().map_or(0, |&last| last);
        let functionals =
            self.flag
                .functionals(ring.field(), space as usize, needed as usize, ring.budget())?;
        let mut generators = Vec::new();
        for &size in sizes {
            require_listable(size, space)?;
            let greatest = with_size(&greatest, size as usize, space);
            for indices in (1..=space).combinations(size as usize) {
                ring.budget().check()?;
                if indices.iter().zip(&greatest).any(|(own, most)| own > most) {
                    let factors = indices
                        .iter()
                        .map(|&index| &functionals[index as usize - 1]);
                    generators.push(wedge(ring, factors)?);
                }
            }
        }
        Ok(generators)
    }

    fn size(&self, sizes: &[u32]) -> Result<u32> {
        let choices = sizes.iter().join(" or ");
        match (self.subspace, sizes) {
            (None, &[size]) => Ok(size),
            (Some(size), _) if sizes.contains(&size) => Ok(size),
            (Some(size), _) => Err(Error::Invalid(format!(
                "a condition must be on a subspace of dimension {choices}, not {size}"
            ))),
            (None, _) => Err(Error::Invalid(format!(
                "in a flag ring a condition must end with the dimension of its subspace, \
                 {choices}, as in condition(1; random(1); {})",
                sizes.last().unwrap_or(&1)
            ))),
        }
    }

    /// The positive parts.
    fn parts(&self, size: u32, space: u32) -> Result<&[u32]> {
        let name = self.partition.iter().join(",");
        if !self.partition.is_sorted_by(|left, right| left >= right) {
            return Err(Error::Invalid(format!(
                "({name}) is not a partition: its parts must not increase"
            )));
        }
        let parts = &self.partition[..self.partition.partition_point(|&part| part > 0)];
        let width = space.checked_sub(size).ok_or_else(|| {
            Error::Invalid(format!("{space}-space has no subspace of dimension {size}"))
        })?;
        if parts.len() > size as usize || parts.first().is_some_and(|&part| part > width) {
            return Err(Error::Invalid(format!(
                "the partition ({name}) does not fit in a {size} x {width} box: for {size}-planes \
                 in {space}-space there are at most {size} parts, each at most {width}"
            )));
        }
        Ok(parts)
    }
}

fn require_listable(size: u32, space: u32) -> Result<()> {
    let count = (0..size.min(space.saturating_sub(size))).fold(1_u128, |count, taken| {
        count.saturating_mul((space - taken).into()) / u128::from(taken + 1)
    });
    let what = "the number of brackets in a condition";
    limits::require(what, count, limits::LISTED_GENERATORS)
}

/// The greatest bracket of another size that lies inside `bracket`, or that holds it.
fn with_size(bracket: &[u32], size: usize, space: u32) -> Vec<u32> {
    let others = (1..=space).rev().filter(|index| !bracket.contains(index));
    let preferred = bracket.iter().copied().rev().chain(others);
    preferred.take(size).sorted().collect()
}

/// The wedge of some functionals, as a monic linear form in the brackets.
fn wedge<'a, F: Field>(
    ring: &Ring<F>,
    functionals: impl Iterator<Item = &'a Vec<F::Element>>,
) -> Result<Polynomial<F>> {
    let field = ring.field();
    let mut product = BTreeMap::from([(Vec::new(), field.one())]);
    for functional in functionals {
        let mut longer: BTreeMap<Vec<u32>, F::Element> = BTreeMap::new();
        for (index, entry) in (1..).zip(functional) {
            if field.is_zero(entry) {
                continue;
            }
            for (indices, value) in &product {
                ring.budget().check()?;
                let Err(place) = indices.binary_search(&index) else {
                    continue;
                };
                let key = [&indices[..place], &[index], &indices[place..]].concat();
                let sum = longer.entry(key).or_insert_with(|| field.zero());
                let term = field.multiply(value, entry);
                *sum = match place % 2 {
                    0 => field.add(sum, &term),
                    _ => field.subtract(sum, &term),
                };
            }
        }
        product = longer;
    }
    let term = |(indices, value): (Vec<u32>, F::Element)| {
        Ok(ring.scale(&ring.generator(&Symbol::Bracket(indices))?, &value))
    };
    let terms: Vec<Polynomial<F>> = product.into_iter().map(term).collect::<Result<_>>()?;
    Ok(ring.monic(&ring.sum(terms)))
}
