//! Reducing the candidates of one multidegree, by ascending signature.

use std::collections::BTreeMap;

use pasl_core::{Field, Monomial, Polynomial};
use pasl_monomial::{MonomialId, MonomialList};

use super::basis::{Basis, Candidate, Outcome, Signature};
use crate::f4::accumulator::{Accumulator, Term};
use crate::f4::halt::Result;
use crate::f4::matrix::Recipe;
use crate::f4::worker::Product;

pub(super) struct Block<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) inputs: &'a [Polynomial<F>],
    pub(super) basis: &'a Basis<F>,
    pub(super) row: Accumulator<'a, F>,
}

impl<F: Field> Block<'_, F> {
    pub(super) fn reduce(mut self, candidates: &[Candidate]) -> Result<Vec<Outcome<F>>> {
        let entry = |candidate: &Candidate| (candidate.signature.clone(), candidate.element);
        let mut waiting: BTreeMap<Signature, Option<usize>> =
            candidates.iter().map(entry).collect();
        let mut outcomes = Vec::new();
        while let Some((signature, element)) = waiting.pop_first() {
            self.load(&signature, element)?;
            let Some(leading) = self.next_irreducible(&signature)? else {
                outcomes.push(self.outcome(signature, &[], &[])?);
                continue;
            };
            // A multiple whose signature was too high to reduce this row can now be reduced by it.
            let higher = self.basis.reducer(&self.row.monomial(leading.monomial))?;
            let higher = higher.filter(|candidate| !self.basis.excuses(candidate));
            waiting.extend(higher.as_ref().map(entry));

            let product = self.finish(leading, &signature)?;
            outcomes.push(self.outcome(signature, &product.monomials, &product.coefficients)?);
            self.row.install(product);
        }
        Ok(outcomes)
    }

    fn outcome(
        &self,
        signature: Signature,
        ids: &[MonomialId],
        coefficients: &[F::Element],
    ) -> Result<Outcome<F>> {
        let table = &self.row.worker.multiplier.table;
        let mut monomials = MonomialList::new(table.layout());
        for &id in ids {
            monomials.push_from(table, id)?;
        }
        Ok(Outcome {
            signature,
            monomials,
            coefficients: coefficients.to_vec(),
        })
    }

    fn load(&mut self, signature: &Signature, element: Option<usize>) -> Result<()> {
        let (store, worker) = (&self.basis.store, &mut *self.row.worker);
        let product = match element {
            Some(element) => worker.product(store, element, &self.basis.factor(element, signature)),
            None => Recipe::Given(&self.inputs[signature.input]).follow(worker, store),
        };
        self.row.add(&product?);
        Ok(())
    }

    /// Reduces by multiples of lower signature, and takes out the first term that has none.
    fn next_irreducible(&mut self, signature: &Signature) -> Result<Option<Term<F>>> {
        // Signatures only rise, so a pivot that is installed can still be used.
        let reducer = |monomial: &Monomial| {
            let least = self.basis.reducer(monomial)?;
            let lower = least.filter(|least| least.signature < *signature);
            Ok(lower.and_then(|lower| lower.element))
        };
        self.row.next_irreducible(&self.basis.store, reducer)
    }

    /// The monic row with this leading term.
    fn finish(&mut self, leading: Term<F>, signature: &Signature) -> Result<Product<'static, F>> {
        let inverse = self.field.inverse(&leading.value);
        let inverse = inverse.unwrap_or_else(|| self.field.one());
        let mut terms = vec![leading];
        // Reduced tails spare straightening. Without laws they only make the rows longer.
        if !self.row.worker.multiplier.is_free() {
            while let Some(term) = self.next_irreducible(signature)? {
                terms.push(term);
            }
        }
        terms.extend(self.row.drain());
        let scaled = |term: &Term<F>| self.field.multiply(&term.value, &inverse);
        Ok(Product {
            monomials: terms.iter().map(|term| term.monomial).collect(),
            coefficients: terms.iter().map(scaled).collect(),
        })
    }
}
