//! The way to decide membership.

use pasl_core::{Error, Field, Polynomial, Result, Ring};
use pasl_families::family_of;
use pasl_gb::GroebnerBasis;
use pasl_ideal::Ideal;
use pasl_theorems::Method;

use super::coordinates::Models;
use super::symmetry::Written;
use super::theorems::{Recognised, Wanted};
use super::{Planner, Strategy};

/// A basis in other coordinates, which decides membership up to some degree and content.
#[derive(Clone)]
struct InModel<F: Field> {
    /// With the name of the basis's algebra, they tell which model it is.
    methods: Vec<Method>,
    basis: GroebnerBasis<F>,
}

impl Planner {
    /// See [`members`](crate::members).
    #[inline(never)]
    pub fn members<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        elements: &[Polynomial<F>],
    ) -> Result<Vec<bool>> {
        let family = family_of(ring);
        if self.options.strategy != Strategy::Ambient && self.spanned(&*family, ideal)?.is_some() {
            let degree = elements.iter().filter_map(|own| ring.degree(own)).max();
            let (basis, _) = self.basis_for_degree(ring, ideal, degree.unwrap_or(0))?;
            return basis.contains_each(elements);
        }
        let found = self.recognise(&*family, ideal, Wanted::Invariant)?;
        let by_basis = |basis: GroebnerBasis<F>| basis.contains_each(elements).map(Some);
        if !matches!(found, Recognised::Theorem(_))
            && let Some(members) = self.recall_basis(ring, ideal, by_basis)?
        {
            return Ok(members);
        }
        let generators = match self.or_stable(&*family, found)? {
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
        let choice = Self::new(&self.options);
        let model = choice.model(ring, &generators, elements, Models::OfQuotient)?;
        let (methods, moved) = (choice.methods(), model.ring());
        methods.iter().for_each(|&method| self.record(method));
        let elements = model.translate_all(elements)?;
        let by_earlier = |earlier: &InModel<F>| {
            let name = earlier.basis.ring().algebra().to_string();
            if earlier.methods != methods || name != moved.algebra().to_string() {
                return Ok(None);
            }
            match earlier
                .basis
                .with_budget(ring.budget())?
                .contains_each(&elements)
            {
                Err(Error::Unproved(_)) => Ok(None),
                members => members.map(Some),
            }
        };
        if let Some(members) = self.recall(ring, ideal, by_earlier)? {
            return Ok(members);
        }
        let found = self.keep(ring, ideal, |own| {
            let mut generators = [model.translate_all(&generators)?, model.relations()?].concat();
            let options =
                (own.options.completion.clone()).enough_for(moved, &generators, &elements)?;
            let options = own.with_known_down_set(&*family, moved, &mut generators, options)?;
            let written = Written::listed(&generators);
            let options = own.with_symmetry(moved, written, options)?;
            let basis = pasl_gb::groebner_basis(moved, &generators, &options)?;
            own.record_route(basis.route());
            Ok(InModel { methods, basis })
        })?;
        found.basis.contains_each(&elements)
    }
}
