//! A product of named rings. All that is known of it comes from the families of its factors.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;
use pasl_core::{
    Algebra, Error, Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, ProductOrder,
    Result, Ring, Tensor,
};
use pasl_hilbert::HilbertSeries;
use pasl_syntax::{OrderSpec, RingSpec};

use super::product::{product_order, split_order};
use super::{Built, Family, Ordinary, Refusal, family_of};
use crate::model::Model;

struct Factors<'a, F: Field> {
    ring: &'a Ring<F>,
    tensor: &'a Tensor,
    factors: Vec<Ring<F>>,
}

pub(super) fn claim<F: Field>(ring: &Ring<F>) -> Option<Box<dyn Family<F> + '_>> {
    let tensor: &Tensor = ring.algebra().downcast()?;
    let factor = |(_, algebra): &(_, Arc<dyn Algebra>)| ring.with_algebra(algebra.clone());
    let factors = tensor.parts().iter().map(factor).collect();
    Some(Box::new(Factors {
        ring,
        tensor,
        factors,
    }))
}

/// The product of these rings. A lone factor is its own ring, so that every theorem holds in it.
pub(super) fn build(
    factors: &[(String, RingSpec)],
    order: Option<OrderSpec>,
) -> Result<Built, Refusal> {
    let (mut built, mut orders, mut rest) = (Vec::new(), Vec::new(), order.clone());
    for (name, ring) in factors.iter().skip(1).rev() {
        let (blocks, [earlier, own]) = split_order(rest);
        // An order that is not split holds for every factor.
        built.push((
            name.clone(),
            super::build(ring, own.or_else(|| earlier.clone()))?.0,
        ));
        orders.push(product_order(blocks));
        rest = earlier;
    }
    let (first, own) = super::build(&factors[0].1, rest)?;
    if built.is_empty() {
        return Ok((first, own));
    }
    built.push((factors[0].0.clone(), first));
    built.reverse();
    orders.reverse();
    let tensor = Tensor::new(built, orders).map_err(Refusal::Ring)?;
    Ok((Arc::new(tensor), order.unwrap_or(own)))
}

impl<F: Field> Factors<'_, F> {
    fn families(&self) -> impl Iterator<Item = Box<dyn Family<F> + '_>> {
        self.factors.iter().map(family_of)
    }
}

impl<F: Field> Family<F> for Factors<'_, F> {
    fn ring(&self) -> &Ring<F> {
        self.ring
    }

    fn fastest_order(&self) -> Result<Option<Arc<dyn Algebra>>> {
        let (mut parts, graded) = (
            self.tensor.parts().to_vec(),
            vec![ProductOrder::Graded; self.factors.len() - 1],
        );
        let mut is_changed = self.tensor.orders() != graded;
        for ((_, algebra), family) in parts.iter_mut().zip(self.families()) {
            if let Some(fastest) = family.fastest_order()? {
                (*algebra, is_changed) = (fastest, true);
            }
        }
        Ok(is_changed.then_some(Arc::new(Tensor::new(parts, graded)?)))
    }

    fn ordinary(&self) -> Ordinary {
        let both = |left, right| match (left, right) {
            (Ordinary::Entries, Ordinary::Entries) => Ordinary::Entries,
            (Ordinary::Plucker { variables }, Ordinary::Plucker { variables: more }) => {
                Ordinary::Plucker {
                    variables: u64::saturating_add(variables, more),
                }
            }
            _ => Ordinary::Laws,
        };
        self.families()
            .map(|family| family.ordinary())
            .reduce(both)
            .unwrap_or(Ordinary::Laws)
    }

    fn entries(&self, order: PolynomialOrder) -> Result<Box<dyn Model<F>>> {
        let (mut models, mut symbols) = (Vec::new(), Vec::new());
        for ((name, _), family) in self.tensor.parts().iter().zip(self.families()) {
            let model = family.entries(PolynomialOrder::Grevlex)?;
            let entries = model
                .ring()
                .algebra()
                .downcast::<PolynomialAlgebra>()
                .cloned();
            let entries =
                entries.ok_or_else(|| Error::Invalid(format!("{name} has no entries")))?;
            symbols.extend(
                entries
                    .variables()
                    .iter()
                    .map(|entry| entry.clone().of(Some(name))),
            );
            models.push((model, entries));
        }
        let variables = PolynomialAlgebra::with_symbols(symbols, order)?;
        Ok(Box::new(AllEntries {
            tensor: self.tensor.clone(),
            factors: self.factors.clone(),
            models,
            ring: self.ring.with_algebra(Arc::new(variables.clone())),
            variables,
        }))
    }

    fn expanded_terms(&self, generator: &Monomial) -> f64 {
        let parts = self
            .tensor
            .split(generator)
            .into_iter()
            .zip(self.families());
        let own = parts.filter(|(part, _)| !part.is_one());
        own.map(|(part, family)| family.expanded_terms(&part))
            .product()
    }

    fn series(&self) -> Result<HilbertSeries> {
        let (mut numerator, mut denominator) = (vec![1.into()], Vec::new());
        for family in self.families() {
            let own = family.series()?;
            let mut product =
                vec![pasl_core::BigInt::ZERO; numerator.len() + own.numerator().len()];
            for ((i, left), (j, right)) in numerator
                .iter()
                .enumerate()
                .cartesian_product(own.numerator().iter().enumerate())
            {
                self.ring.budget().check()?;
                product[i + j] += left * right;
            }
            numerator = product;
            denominator.extend(own.denominator());
        }
        HilbertSeries::new(numerator, denominator)
    }

    fn cohen_macaulay_dimension(&self) -> Option<usize> {
        self.families()
            .map(|family| family.cohen_macaulay_dimension())
            .sum()
    }
}

/// The polynomial ring in the entries of every factor.
struct AllEntries<F: Field> {
    tensor: Tensor,
    factors: Vec<Ring<F>>,
    /// Each factor's own model, and its variables.
    models: Vec<(Box<dyn Model<F>>, PolynomialAlgebra)>,
    variables: PolynomialAlgebra,
    ring: Ring<F>,
}

impl<F: Field> AllEntries<F> {
    /// Takes each term apart, converts the parts in one factor after another, and puts them together.
    fn convert(
        &self,
        element: &Polynomial<F>,
        split: &dyn Fn(&Monomial) -> Result<Vec<Monomial>>,
        convert: impl Fn(usize, &Polynomial<F>) -> Result<Polynomial<F>>,
        join: &dyn Fn(&[Monomial]) -> Result<Monomial>,
    ) -> Result<Polynomial<F>> {
        let (field, budget) = (self.ring.field(), self.ring.budget());
        let apart = element
            .terms()
            .map(|(monomial, value)| Ok::<_, Error>((split(monomial)?, value.clone())));
        let mut terms: Vec<(Vec<Monomial>, F::Element)> = apart.try_collect()?;
        for factor in 0..self.factors.len() {
            let mut by_others = BTreeMap::<_, Vec<_>>::new();
            for (mut parts, value) in terms.drain(..) {
                let own = parts.remove(factor);
                by_others.entry(parts).or_default().push((own, value));
            }
            for (others, own) in by_others {
                for (own, value) in
                    convert(factor, &Polynomial::from_terms(field, own))?.into_terms()
                {
                    budget.check()?;
                    terms.push((
                        [&others[..factor], &[own], &others[factor..]].concat(),
                        value,
                    ));
                }
            }
        }
        let together = terms
            .into_iter()
            .map(|(parts, value)| Ok((join(&parts)?, value)));
        together.process_results(|terms| Polynomial::from_terms(field, terms))
    }
}

impl<F: Field> Model<F> for AllEntries<F> {
    fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    fn translate(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let join = |parts: &[Monomial]| {
            let exponents = self
                .models
                .iter()
                .zip(parts)
                .flat_map(|((_, entries), part)| entries.exponents(part));
            self.variables.monomial(&exponents.collect_vec())
        };
        let convert = |factor: usize, own: &Polynomial<F>| self.models[factor].0.translate(own);
        self.convert(
            element,
            &|monomial| Ok(self.tensor.split(monomial)),
            convert,
            &join,
        )
    }

    fn restore(&self, element: &Polynomial<F>, _: &Ring<F>) -> Result<Polynomial<F>> {
        let split = |monomial: &Monomial| {
            let mut exponents = self.variables.exponents(monomial).into_iter();
            let part = |(_, entries): &(_, PolynomialAlgebra)| {
                entries.monomial(
                    &exponents
                        .by_ref()
                        .take(entries.variables().len())
                        .collect_vec(),
                )
            };
            self.models.iter().map(part).collect()
        };
        let convert = |factor: usize, own: &Polynomial<F>| {
            self.models[factor].0.restore(own, &self.factors[factor])
        };
        self.convert(element, &split, convert, &|parts| self.tensor.join(parts))
    }
}
