//! Membership in the image of a map. No way here needs a finite basis of the subalgebra.

use itertools::Itertools;
use pasl_core::{Budget, Field, Polynomial, Result};
use rayon::prelude::*;

use crate::grading::Grading;
use crate::graph::Graph;
use crate::linear::Span;
use crate::map::Map;
use crate::products::Products;
use crate::subduction::{Combination, Generators};
use crate::toric;

impl<F: Field> Map<F> {
    /// For each element that is a polynomial in the images, such a polynomial.
    pub fn preimages(&self, elements: &[Polynomial<F>]) -> Result<Vec<Option<Polynomial<F>>>> {
        if !self.adds_leading_monomials() {
            return self.preimages_by_elimination(elements);
        }
        self.target.budget().enter("deciding membership");
        let mut generators = Generators::new(&self.target, self.images.clone());
        let (mut remainders, mut taken) = (Vec::new(), Vec::new());
        for element in elements {
            let (remainder, combination) = generators.subduct(element.clone())?;
            self.target.assume_leading(&remainder);
            remainders.push(remainder);
            taken.push(self.source.polynomial(combination)?);
        }
        // Leading monomials with no relations are those of a basis, so subduction decides.
        let found = if remainders.iter().all(Polynomial::is_zero)
            || toric::lattice(&generators.leading_monomials(), self.target.budget())?.is_empty()
        {
            let verdict = |own: Polynomial<F>| own.is_zero().then_some(own);
            remainders.into_iter().map(verdict).collect()
        } else if self.is_graded() {
            let grading = Grading::of(&self.target, &self.images)?;
            let solve = |own| self.preimage_by_parts(own, &grading, &generators.products);
            remainders.iter().map(solve).try_collect()?
        } else {
            self.preimages_by_elimination(&remainders)?
        };
        let sum = |(rest, taken): (Option<_>, _)| Some(self.source().add(&rest?, &taken));
        Ok(found.into_iter().zip(taken).map(sum).collect())
    }

    /// In each multidegree, the image is spanned by finitely many products.
    fn preimage_by_parts(
        &self,
        element: &Polynomial<F>,
        grading: &Grading<F>,
        products: &Products<F>,
    ) -> Result<Option<Polynomial<F>>> {
        let (target, mut combination) = (&self.target, Combination::<F>::new());
        let with_degree = |(image, weights): (_, &Vec<i64>)| {
            let degree = target.degree(image).map_or(i64::MAX, |own| own as i64);
            [&[degree], &weights[..]].concat()
        };
        let weights = self.images.iter().zip(&grading.weights).map(with_degree);
        let weights = weights.collect_vec();
        for ((degree, multidegree), part) in grading.parts(element) {
            let goal = [vec![degree as i64], multidegree].concat();
            let all = Partitions::of(&weights, goal, target.budget())?;
            let images = all.par_iter().map(|exponents| products.of(exponents));
            let mut rows = images.collect::<Result<Vec<_>>>()?;
            rows.push(target.negate(&part));
            let last = Span::of(target, &rows)?.dependences.pop();
            let Some(dependence) = last.filter(|own| own[0].0 == all.len()) else {
                return Ok(None);
            };
            let terms = dependence.into_iter().skip(1);
            combination.extend(terms.map(|(place, value)| (all[place].clone(), value)));
        }
        self.source.polynomial(combination).map(Some)
    }

    /// An element is in the image exactly when its remainder by the graph has only the y.
    fn preimages_by_elimination(
        &self,
        elements: &[Polynomial<F>],
    ) -> Result<Vec<Option<Polynomial<F>>>> {
        let graph = Graph::of(self)?;
        let degrees = elements.iter().filter_map(|own| self.target.degree(own));
        let basis = graph.basis(Some(degrees.max().unwrap_or(0)))?;
        let embedded: Vec<_> = elements.iter().map(|own| graph.embed(own)).try_collect()?;
        let remainders = basis.remainders(&embedded)?;
        (remainders
            .iter()
            .map(|own| graph.ring.kept(own, &self.source)))
        .collect()
    }
}

/// A search for the ways to write a vector as a sum of others, whose first coordinates are positive.
struct Partitions<'a> {
    parts: &'a [Vec<i64>],
    /// For each place, whether each coordinate can still be raised or lowered by the parts from there.
    reach: Vec<Vec<[bool; 2]>>,
    budget: &'a Budget,
    found: Vec<Vec<u64>>,
}

impl<'a> Partitions<'a> {
    /// For each way, how often it takes each part.
    fn of(parts: &'a [Vec<i64>], goal: Vec<i64>, budget: &'a Budget) -> Result<Vec<Vec<u64>>> {
        let mut reach = vec![vec![[false; 2]; goal.len()]; parts.len() + 1];
        for (place, part) in parts.iter().enumerate().rev() {
            let later = reach[place + 1].iter().zip(part);
            let own = later.map(|([up, down], &own)| [*up || own > 0, *down || own < 0]);
            reach[place] = own.collect();
        }
        let found = Vec::new();
        let mut search = Self {
            parts,
            reach,
            budget,
            found,
        };
        search.extend(0, &goal, &mut vec![0; parts.len()])?;
        Ok(search.found)
    }

    fn is_in_reach(&self, start: usize, rest: &[i64]) -> bool {
        let mut coordinates = self.reach[start].iter().zip(rest);
        coordinates.all(|(&[up, down], &own)| (own <= 0 || up) && (own >= 0 || down))
    }

    fn extend(&mut self, start: usize, rest: &[i64], counts: &mut Vec<u64>) -> Result<()> {
        if rest.iter().all(|&own| own == 0) {
            self.found.push(counts.clone());
            return Ok(());
        }
        for place in start..self.parts.len() {
            if !self.is_in_reach(place, rest) {
                break;
            }
            let (part, mut less) = (&self.parts[place], rest.to_vec());
            while less[0] >= part[0] {
                self.budget.check()?;
                less.iter_mut()
                    .zip(part)
                    .for_each(|(own, part)| *own -= part);
                counts[place] += 1;
                self.extend(place + 1, &less, counts)?;
            }
            counts[place] = 0;
        }
        Ok(())
    }
}
