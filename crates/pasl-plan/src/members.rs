//! The way to decide membership.

use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_families::family_of;
use pasl_ideal::Ideal;

use super::Planner;
use super::coordinates::Models;
use super::theorems::{Recognised, Wanted};

impl Planner {
    /// See [`members`](crate::members).
    pub fn members<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        elements: &[Polynomial<F>],
    ) -> Result<Vec<bool>> {
        let family = family_of(ring);
        let generators = match self.recognise(&*family, ideal, Wanted::Invariant)? {
            Recognised::Theorem(theorem) => {
                return elements
                    .iter()
                    .map(|own| theorem.contains(ring, own))
                    .collect();
            }
            Recognised::Image(image) => {
                let listed = match self.would_rather_expand(&*family, &image) {
                    true => self.expandable(&*family, ideal, elements)?,
                    false => None,
                };
                let Some(generators) = listed else {
                    let elements = image.restrict(elements)?;
                    return self.members(&image.ring, &Ideal::new(image.generators), &elements);
                };
                generators
            }
            Recognised::Nothing(generators) => generators,
        };
        self.advise(ring);
        let model = self.model(ring, &generators, elements, Models::OfQuotient)?;
        let mut generators = [model.translate_all(&generators)?, model.relations()?].concat();
        let (elements, ring) = (model.translate_all(elements)?, model.ring());
        let options = (self.options.completion.clone()).enough_for(ring, &generators, &elements)?;
        let options = self.with_known_down_set(&*family, ring, &mut generators, options)?;
        let basis = pasl_gb::groebner_basis(ring, &generators, &options)?;
        self.record_route(basis.route());
        basis.contains_each(&elements)
    }
}
