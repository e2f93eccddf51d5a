//! The sections of a flag ring, for forms that are homogeneous in the brackets of each size.
//!
//! The ring's variety has one orbit for each set S of sizes whose brackets do not all vanish: a
//! torus over the partial flags of those sizes. Such forms cut from it a torus over a subvariety of
//! the flags. That has codimension c if it misses a translate of each Schubert variety of dimension
//! c - 1, as otherwise it would have a nonzero intersection number with one (Kleiman). To miss the
//! image under a matrix is an open condition, so the matrix need not be invertible.

use std::collections::BTreeMap;
use std::sync::Arc;

use bideterminant::{Tableaux, bracket};
use itertools::Itertools;
use pasl_core::{Algebra, Budget, Cover, Law, Monomial, PolynomialOrder, PrimeField, Result, Ring};

use super::section::{Form, Section, Sections};
use super::translate::moved;

/// A Schubert variety of partial flags, to be moved by a random matrix.
pub struct Flags {
    /// Its nonzero brackets of each size, descending along the poset.
    brackets: Vec<Vec<Monomial>>,
    degree: f64,
    laws: Arc<Vec<Law>>,
}

/// For each index, the number of the flag's coordinate subspaces that do not hold it.
type Word = Vec<usize>;

/// The dimension of the orbit on which just the brackets of these ascending sizes do not vanish.
pub fn orbit_dimension(sizes: &[u32], space: u32) -> usize {
    let steps = sizes.iter().zip([0].iter().chain(sizes));
    let flags: u32 = steps
        .map(|(size, smaller)| (size - smaller) * (space - size))
        .sum();
    flags as usize + sizes.len()
}

impl Flags {
    /// What `count` forms must miss in all orbits, unless one variety has a degree above `max_degree`.
    pub fn sections(
        tableaux: &Tableaux,
        (sizes, space): (&[u32], u32),
        count: usize,
        max_degree: f64,
        budget: &Budget,
    ) -> Result<Option<Sections>> {
        let allowed = orbit_dimension(sizes, space) - count;
        let (laws, mut sections) = (Arc::new(tableaux.laws(budget)?), Sections::new());
        for sizes in sizes.iter().copied().powerset() {
            let orbit = orbit_dimension(&sizes, space);
            let Some(dimension) = orbit.checked_sub(allowed + 1) else {
                continue;
            };
            let dimension = dimension.min(orbit - sizes.len());
            let Some(words) = words(&sizes, space, dimension, max_degree, budget)? else {
                return Ok(None);
            };
            for (word, degree) in words {
                let brackets = (0..sizes.len()).map(|level| brackets_above(tableaux, &word, level));
                sections.push(Box::new(Self {
                    brackets: brackets.collect::<Result<_>>()?,
                    degree,
                    laws: laws.clone(),
                }));
            }
        }
        Ok(Some(sections))
    }
}

/// The Schubert varieties of one dimension, each with the number of ways to reach it from the point
/// by swapping neighbours, which stands in for its degree.
fn words(
    sizes: &[u32],
    space: u32,
    dimension: usize,
    max_degree: f64,
    budget: &Budget,
) -> Result<Option<BTreeMap<Word, f64>>> {
    let missing = |index: u32| sizes.iter().filter(|&&size| index + size <= space).count();
    let mut level = BTreeMap::from([((1..=space).map(missing).collect::<Word>(), 1.0)]);
    for _ in 0..dimension {
        for (word, ways) in std::mem::take(&mut level) {
            budget.check()?;
            for place in (1..word.len()).filter(|&place| word[place - 1] > word[place]) {
                let mut larger = word.clone();
                larger.swap(place - 1, place);
                *level.entry(larger).or_default() += ways;
            }
        }
        if level.values().any(|&ways| ways > max_degree) {
            return Ok(None);
        }
    }
    Ok(Some(level))
}

/// The brackets that are at least the one of the word's subspace at this level, descending.
fn brackets_above(tableaux: &Tableaux, word: &Word, level: usize) -> Result<Vec<Monomial>> {
    let all = 1..=word.len() as u32;
    let least: Vec<u32> = all
        .clone()
        .filter(|&index| word[index as usize - 1] <= level)
        .collect();
    let is_above = |indices: &Vec<u32>| indices.iter().zip(&least).all(|(own, least)| own >= least);
    let above: Vec<Vec<u32>> = all.combinations(least.len()).filter(is_above).collect();
    above
        .into_iter()
        .rev()
        .map(|indices| tableaux.generator(&bracket(indices)))
        .collect()
}

impl Section for Flags {
    fn degree(&self) -> f64 {
        self.degree
    }

    /// There is no common zero with a nonzero bracket of each size if the leading monomials have none.
    fn is_missed_by(
        &self,
        ring: &Ring<PrimeField>,
        forms: &[Form],
        _: &[u64],
        random: &mut fastrand::Rng,
    ) -> Result<bool> {
        let cover = Cover::new(ring, self.brackets.concat(), PolynomialOrder::Grevlex)?;
        let mut relations = moved(&cover, forms, random)?;
        for law in self.laws.iter() {
            relations.push(cover.relation(law)?);
        }
        let leading = pasl_gb::leading_ideal(cover.ring(), &relations, &Default::default())?;
        let support = |monomial| {
            cover
                .variables()
                .exponents(monomial)
                .into_iter()
                .positions(|own| own > 0)
        };
        let supports: Vec<Vec<usize>> = leading
            .monomials()
            .generators()
            .iter()
            .map(|own| support(own).collect())
            .collect();
        let mut first = 0;
        let variables = self.brackets.iter().map(|brackets| {
            first += brackets.len();
            first - brackets.len()..first
        });
        for nonzero in variables.multi_cartesian_product() {
            ring.budget().check()?;
            if !supports
                .iter()
                .any(|support| support.iter().all(|own| nonzero.contains(own)))
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
