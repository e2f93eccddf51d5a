//! The finest grading that the generators and their images respect, with each multidegree as one number.

use itertools::Itertools;
use pasl_arith::IntegerKernel;
use pasl_core::{Budget, Result};

use crate::system::Term;

/// A multidegree. The degree fills the top bits, and the rest are digits, one for each coordinate. It
/// adds over factors.
pub(crate) type Key = u128;

pub(crate) const DEGREE_SHIFT: u32 = 118;

/// The greatest degree of a pair. It leaves room in a key.
pub(crate) const MAX_DEGREE: usize = 250;

#[derive(Clone)]
pub(crate) struct Grading {
    pub(crate) rank: usize,
    /// The multidegree of each variable.
    pub(crate) keys: Vec<Key>,
    /// For each symmetry, the multidegree of each variable's image.
    pub(crate) moved: Vec<Vec<Key>>,
    /// Past this degree a digit may overflow. Multidegrees then only share blocks, but are not to be
    /// counted.
    pub(crate) exact_degree: usize,
}

impl Grading {
    /// `forms` gives the monomials of each generator, and a symmetry gives each variable's image.
    pub(crate) fn new<'a>(
        count: usize,
        forms: impl Iterator<Item = &'a [Term]> + Clone,
        symmetries: &[Vec<usize>],
        budget: &Budget,
    ) -> Result<Self> {
        let mut kernel = IntegerKernel::new(count, &[], budget)?;
        let mut differences: Vec<Vec<(usize, i64)>> = Vec::new();
        let mut keys = Self::packed(count, &kernel.basis).0;
        let (mut exact_degree, mut done) = (0, 0);
        // Keys can agree by chance while they are not exact, so the last pass changes nothing.
        let mut rank = usize::MAX;
        while kernel.basis.len() < rank {
            rank = kernel.basis.len();
            for form in forms.clone() {
                budget.check()?;
                for term in &form[1..] {
                    if key(&keys, term) != key(&keys, &form[0]) {
                        differences.push(difference(&form[0], term));
                        kernel.restrict(difference(&form[0], term), budget)?;
                        keys = Self::packed(count, &kernel.basis).0;
                    }
                }
            }
            while let Some(own) = differences.get(done).cloned() {
                for images in symmetries {
                    let image = own
                        .iter()
                        .map(|&(variable, times)| (images[variable], times));
                    if kernel.restrict(image.clone(), budget)? {
                        differences.push(image.collect());
                    }
                }
                done += 1;
            }
            (keys, exact_degree) = Self::packed(count, &kernel.basis);
        }
        let moved = |images: &Vec<usize>| images.iter().map(|&image| keys[image]).collect();
        Ok(Self {
            rank: kernel.basis.len(),
            moved: symmetries.iter().map(moved).collect(),
            keys,
            exact_degree,
        })
    }

    pub(crate) fn key(&self, term: &Term) -> Key {
        key(&self.keys, term)
    }

    /// The keys of the variables under these weights, and the degree up to which they are exact.
    fn packed(count: usize, weights: &[Vec<i64>]) -> (Vec<Key>, usize) {
        let range = |row: &Vec<i64>| {
            row.iter()
                .copied()
                .minmax()
                .into_option()
                .unwrap_or_default()
        };
        let ranges: Vec<(i64, i64)> = weights.iter().map(range).collect();
        let radix =
            |&(least, most): &(i64, i64), degree: usize| degree as Key * (most - least) as Key + 1;
        let fits = |degree: &usize| {
            let mut radices = ranges.iter().map(|range| radix(range, *degree));
            radices
                .try_fold(1, Key::checked_mul)
                .is_some_and(|size| size >> DEGREE_SHIFT == 0)
        };
        let exact_degree = Vec::from_iter(1..=MAX_DEGREE).partition_point(fits);
        let key = |variable: usize| {
            let digits = weights
                .iter()
                .zip(&ranges)
                .fold(0, |key: Key, (row, range)| {
                    let shifted = key.wrapping_mul(radix(range, exact_degree.max(2)));
                    shifted.wrapping_add((row[variable] - range.0) as Key)
                });
            (1 << DEGREE_SHIFT) + digits % (1 << DEGREE_SHIFT)
        };
        ((0..count).map(key).collect(), exact_degree)
    }
}

fn key(keys: &[Key], term: &Term) -> Key {
    let add = |sum: Key, &(variable, exponent): &(u8, u8)| {
        sum.wrapping_add(keys[usize::from(variable)].wrapping_mul(exponent.into()))
    };
    term.iter().fold(0, add)
}

fn difference(first: &Term, second: &Term) -> Vec<(usize, i64)> {
    let signed = |term: &Term, sign: i64| {
        Vec::from_iter(
            term.iter()
                .map(|&(own, times)| (usize::from(own), sign * i64::from(times))),
        )
    };
    [signed(first, 1), signed(second, -1)].concat()
}
