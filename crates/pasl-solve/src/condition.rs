//! Schubert conditions, as linear forms in the brackets.
//!
//! In a basis that starts with a basis of each F(j), a Schubert variety is cut out by the brackets
//! that are not below one greatest bracket. Such a bracket is the wedge of some of the dual basis.

use ahash::AHashMap;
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
        let (mut generators, mut brackets) = (Vec::new(), AHashMap::new());
        for &size in sizes {
            require_listable(size, space)?;
            let greatest = with_size(&greatest, size as usize, space);
            // The wedge of each beginning of the latest bracket, which the next one mostly shares.
            let mut wedges = vec![(0, Wedge::<F>::from([(Vec::new(), ring.field().one())]))];
            for indices in (1..=space).combinations(size as usize) {
                ring.budget().check()?;
                if indices.iter().zip(&greatest).all(|(own, most)| own <= most) {
                    continue;
                }
                let shared = wedges[1..]
                    .iter()
                    .zip(&indices)
                    .take_while(|(own, index)| own.0 == **index)
                    .count();
                wedges.truncate(shared + 1);
                for (place, &index) in indices.iter().enumerate().skip(shared) {
                    wedges.push((
                        index,
                        wedge(ring, &wedges[place].1, &functionals[index as usize - 1])?,
                    ));
                }
                let mut terms = Vec::new();
                for (indices, value) in &wedges[size as usize].1 {
                    if !brackets.contains_key(indices) {
                        brackets.insert(
                            indices.clone(),
                            ring.generator(&Symbol::Bracket(indices.clone()))?,
                        );
                    }
                    terms.push(ring.scale(&brackets[indices], value));
                }
                generators.push(ring.monic(&ring.sum(terms)));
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

/// A wedge of functionals, by its coefficient at each list of ascending indices.
type Wedge<F> = AHashMap<Vec<u32>, <F as pasl_core::Domain>::Element>;

/// The wedge with one more functional.
fn wedge<F: Field>(
    ring: &Ring<F>,
    shorter: &Wedge<F>,
    functional: &[F::Element],
) -> Result<Wedge<F>> {
    let (field, mut longer) = (ring.field(), Wedge::<F>::new());
    for (index, entry) in (1..)
        .zip(functional)
        .filter(|(_, entry)| !field.is_zero(entry))
    {
        for (indices, value) in shorter {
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
    Ok(longer)
}
