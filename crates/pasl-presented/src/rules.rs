//! Generators and laws as exponent vectors, before any order is known.

use std::collections::BTreeSet;

use ahash::{AHashMap, AHashSet};
use itertools::Itertools;
use pasl_core::{Budget, Constant, Field, Power, Result, Ring, Symbol};

use crate::linear::{Vector, are_coprime, difference, divides, dot, positive_part, sum};

/// A straightening law. The first term on the right is the leading one.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) left: Vector,
    pub(crate) right: Vec<(Constant, Vector)>,
}

impl Rule {
    pub(crate) fn leading(&self) -> Option<&Vector> {
        self.right.first().map(|term| &term.1)
    }

    /// The left side's exponents less those of each term.
    pub(crate) fn drops(&self) -> impl Iterator<Item = Vector> {
        self.right
            .iter()
            .map(|term| difference(&self.left, &term.1))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Rules {
    pub(crate) symbols: Vec<Symbol>,
    pub(crate) degrees: Vector,
    pub(crate) laws: Vec<Rule>,
}

impl Rules {
    /// The laws of any algebra, without the terms that vanish in the field.
    pub(crate) fn of<F: Field>(ring: &Ring<F>) -> Result<Self> {
        let (algebra, field) = (ring.algebra(), ring.field());
        let generators = algebra.generators(ring.budget())?;
        let numbers: AHashMap<_, usize> = generators.iter().zip(0..).collect();
        let exponents = |powers: &[Power]| {
            let mut exponents = vec![0; generators.len()];
            for (generator, exponent) in powers {
                if let Some(&number) = numbers.get(generator) {
                    exponents[number] += *exponent as i64;
                }
            }
            exponents
        };
        let mut laws = Vec::new();
        for law in algebra.laws(ring.budget())? {
            ring.budget().check()?;
            let terms = law
                .right
                .iter()
                .map(|(value, monomial)| Ok((monomial.clone(), field.element(value)?)));
            let value =
                pasl_core::Polynomial::from_terms(field, terms.collect::<Result<Vec<_>>>()?);
            let terms = value.terms();
            let right = terms.map(|(monomial, value)| {
                (field.constant(value), exponents(&algebra.factors(monomial)))
            });
            laws.push(Rule {
                left: exponents(&law.left),
                right: right.collect(),
            });
        }
        Ok(Self {
            symbols: generators
                .iter()
                .map(|generator| algebra.symbol(generator))
                .collect(),
            degrees: generators
                .iter()
                .map(|generator| algebra.degree(generator) as i64)
                .collect(),
            laws,
        })
    }

    /// The same generators with other laws.
    pub(crate) fn with_laws(&self, laws: Vec<Rule>) -> Self {
        Self {
            symbols: self.symbols.clone(),
            degrees: self.degrees.clone(),
            laws,
        }
    }

    /// The number of generators.
    pub(crate) fn len(&self) -> usize {
        self.symbols.len()
    }

    pub(crate) fn is_standard(&self, monomial: &[i64]) -> bool {
        !self.laws.iter().any(|law| divides(&law.left, monomial))
    }

    /// The left sides of the laws whose right side is 0.
    pub(crate) fn zeros(&self) -> impl Iterator<Item = &Vector> {
        self.laws
            .iter()
            .filter(|law| law.right.is_empty())
            .map(|law| &law.left)
    }

    /// Each left side less its leading term. Weights are additive when they vanish on these.
    pub(crate) fn exchanges(&self) -> Vec<Vector> {
        self.laws
            .iter()
            .filter_map(|law| law.drops().next())
            .collect()
    }

    /// Each left side less each of its terms. Weights are a grading when they vanish on these.
    pub(crate) fn drops(&self) -> Vec<Vector> {
        self.laws.iter().flat_map(Rule::drops).collect()
    }

    pub(crate) fn is_graded_by(&self, weights: &[i64]) -> bool {
        self.laws
            .iter()
            .flat_map(Rule::drops)
            .all(|drop| dot(weights, &drop) == 0)
    }

    /// The first `count` standard monomials by degree, or all if there are fewer.
    pub(crate) fn least_monomials(&self, count: usize, budget: &Budget) -> Result<Vec<Vector>> {
        let mut waiting = BTreeSet::from([(0, vec![0; self.len()])]);
        let mut monomials = Vec::new();
        while let Some((degree, monomial)) = waiting.pop_first().filter(|_| monomials.len() < count)
        {
            // Each monomial is reached once, from its quotient by its last generator.
            let last = monomial
                .iter()
                .rposition(|&exponent| exponent > 0)
                .unwrap_or(0);
            for generator in last..self.len() {
                budget.check()?;
                let mut multiple = monomial.clone();
                multiple[generator] += 1;
                if self.is_standard(&multiple) {
                    waiting.insert((degree + self.degrees[generator], multiple));
                }
            }
            while waiting.len() > count {
                waiting.pop_last();
            }
            monomials.push(monomial);
        }
        Ok(monomials)
    }

    /// A product that has lost weight: rewriting it by leading terms can give 0, yet it is not 0.
    pub(crate) fn lost_product(
        &self,
        mut is_zero: impl FnMut(&Vector) -> Result<bool>,
        budget: &Budget,
    ) -> Result<Option<Vector>> {
        let by_degree = |product: Vector| (dot(&self.degrees, &product), product);
        let mut waiting: BTreeSet<_> = self.zeros().cloned().map(by_degree).collect();
        let (mut vanishing, mut seen) = (Vec::<Vector>::new(), AHashSet::new());
        while let Some((_, product)) = waiting.pop_first() {
            budget.check()?;
            if vanishing.iter().any(|earlier| divides(earlier, &product)) {
                continue;
            }
            if !is_zero(&product)? {
                return Ok(Some(product));
            }
            for law in &self.laws {
                if let Some(leading) = law
                    .leading()
                    .filter(|leading| !are_coprime(leading, &product))
                {
                    let source = sum(&law.left, &positive_part(&difference(&product, leading)));
                    if seen.insert(source.clone()) {
                        waiting.insert(by_degree(source));
                    }
                }
            }
            vanishing.push(product);
        }
        Ok(None)
    }

    /// A product of generators as text.
    pub(crate) fn text(&self, monomial: &[i64]) -> String {
        let powers = self
            .symbols
            .iter()
            .zip(monomial)
            .filter(|power| *power.1 > 0);
        let text = powers
            .map(|(symbol, &exponent)| {
                if exponent == 1 {
                    symbol.to_string()
                } else {
                    format!("{symbol}^{exponent}")
                }
            })
            .join("*");
        if text.is_empty() { "1".into() } else { text }
    }
}
