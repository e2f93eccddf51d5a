//! Blocks: tasks of different multidegree share no monomial, and are reduced apart.
//!
//! The finest grading that the generators respect is the content modulo the differences of their
//! terms. One random linear form that vanishes on those differences stands for it. Two multidegrees
//! that it happens to confuse only share a block.

use std::collections::BTreeMap;

use pasl_arith::{Echelon, Zp};
use pasl_core::{Budget, Domain, Field, Polynomial, Result, Ring};
use rayon::prelude::*;

/// The finest grading by content that some generators respect.
pub struct Grading {
    field: Zp,
    differences: Echelon<Zp>,
    form: Vec<u64>,
    /// Whether two terms of a generator differ in content. The `differences` cannot tell, as they
    /// are taken modulo a prime.
    mixes_contents: bool,
}

impl Grading {
    /// The grading in which each of the generators is homogeneous.
    pub fn new<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> Result<Self> {
        let (algebra, prime) = (ring.algebra(), (1 << 31) - 1);
        let mut random = fastrand::Rng::with_seed(1);
        let form = algebra
            .content(&algebra.one())
            .iter()
            .map(|_| random.u64(1..prime))
            .collect();
        let mut grading = Self {
            field: Zp::of_prime(prime),
            differences: Echelon::default(),
            form,
            mixes_contents: false,
        };
        // A change of the form may undo an agreement by chance, so the last pass changes nothing.
        loop {
            let rank = grading.differences.rank();
            for generator in generators
                .iter()
                .filter(|generator| generator.terms().len() > 1)
            {
                let mut contents = generator
                    .monomials()
                    .map(|monomial| algebra.content(monomial));
                let first = contents.next().unwrap_or_default();
                for content in contents {
                    ring.budget().check()?;
                    grading.identify(&first, &content, ring.budget())?;
                }
            }
            if grading.differences.rank() == rank {
                return Ok(grading);
            }
        }
    }

    /// Whether each generator has a single content.
    pub(super) fn is_finest(&self) -> bool {
        !self.mixes_contents
    }

    /// The options without their bound on content, unless reduction keeps the content.
    pub(crate) fn applicable(&self, options: &crate::Options) -> crate::Options {
        let mut options = options.clone();
        options.max_content.take_if(|_| !self.is_finest());
        options
    }

    /// The multidegree of a content. It is linear modulo 2^31 - 1.
    pub fn key(&self, content: &[i64]) -> u64 {
        let sum: i128 = content
            .iter()
            .zip(&self.form)
            .map(|(&entry, &weight)| i128::from(entry) * i128::from(weight))
            .sum();
        sum.rem_euclid(self.field.characteristic().into()) as u64
    }

    /// Changes the form so that it agrees on two contents.
    fn identify(&mut self, first: &[i64], second: &[i64], budget: &Budget) -> Result<()> {
        self.mixes_contents |= first != second;
        if first != second && self.key(first) != self.key(second) {
            let difference = first
                .iter()
                .zip(second)
                .map(|(first, second)| self.field.integer(first - second));
            self.differences
                .insert(&self.field, difference.collect(), budget)?;
            self.differences.complete(&self.field, &mut self.form);
        }
        Ok(())
    }

    /// The tasks by the block of their `content`, largest first.
    pub(super) fn split<T: Sync>(
        &self,
        tasks: Vec<T>,
        content: impl Fn(&T) -> Vec<i64> + Sync,
    ) -> Vec<Vec<T>> {
        let key = |task: &T| self.key(&content(task));
        let keys: Vec<u64> = tasks.par_iter().with_min_len(256).map(key).collect();
        let mut blocks: BTreeMap<u64, Vec<T>> = BTreeMap::new();
        for (key, task) in keys.into_iter().zip(tasks) {
            blocks.entry(key).or_default().push(task);
        }
        let mut blocks: Vec<Vec<T>> = blocks.into_values().collect();
        blocks.sort_by_key(|block| std::cmp::Reverse(block.len()));
        blocks
    }
}
