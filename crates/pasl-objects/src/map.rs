//! A homomorphism between two rings over one field.

use std::collections::HashMap;

use pasl_commands::{Command, Report, Request, answer};
use pasl_core::{Field, Indexed, Polynomial, Result, Ring, Symbol};
use pasl_elements::{Substitution, minor};
use pasl_problem::{AnyRing, Budget, Element, Failure, Instance, over_field};

use crate::AnyIdeal;

/// The map that sends a ring's [variables](AnyRing::variables) to some elements of another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RingMap {
    source: AnyRing,
    target: AnyRing,
    images: Vec<Element>,
    /// The place of each variable's image.
    places: HashMap<Symbol, usize>,
}

impl RingMap {
    /// It fails unless there is one image for each variable, and they satisfy the source's relations.
    pub fn new(
        source: &AnyRing,
        target: &AnyRing,
        images: &[Element],
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let symbols = source.symbols()?;
        if source.header().field != target.header().field {
            return Err(Failure::invalid(format!(
                "{source} and {target} have different fields"
            )));
        } else if symbols.len() != images.len() || images.iter().any(Element::is_vector) {
            return Err(Failure::invalid(format!(
                "a map from {source} needs an element for each of its {} generators",
                symbols.len()
            )));
        }
        images
            .iter()
            .try_for_each(|image| image.require_ring(target))?;
        let map = Self {
            source: source.clone(),
            target: target.clone(),
            images: images.to_vec(),
            places: symbols.into_iter().zip(0..).collect(),
        };
        let relations = source.relations(budget)?;
        over_field!(target, |instance| map
            .require_laws(&instance.within(budget), &relations))?;
        Ok(map)
    }

    /// The ring that it maps from.
    pub fn source(&self) -> &AnyRing {
        &self.source
    }

    /// The ring that it maps to.
    pub fn target(&self) -> &AnyRing {
        &self.target
    }

    /// The image of each variable.
    pub fn images(&self) -> &[Element] {
        &self.images
    }

    /// The image of an element, or of each entry of a vector.
    pub fn apply(&self, element: &Element, budget: &Budget) -> Result<Element, Failure> {
        element.require_ring(&self.source)?;
        over_field!(self.target, |instance| {
            let mut entries = self.entries(&instance.within(budget), element)?;
            Ok(match element.is_vector() {
                true => Element::vector(&self.target, entries),
                false => Element::scalar(&self.target, entries.remove(0)),
            })
        })
    }

    /// The ideal of the source that goes to 0.
    pub fn kernel(&self, budget: &Budget) -> Result<AnyIdeal, Failure> {
        let mut request = Request::new(&self.target, Command::Kernel);
        request.elements = self.images.iter().cloned().map(Into::into).collect();
        let keys = answer(&request, budget)?.outcome.keys();
        let mut lists = keys
            .0
            .iter()
            .filter(|key| ["minimal_generators", "basis"].contains(&key.0));
        let relations = lists.find_map(|key| key.1.elements()).unwrap_or_default();
        let Some(free) = relations.first().map(Element::ring) else {
            return Ok(AnyIdeal::new(&self.source, relations));
        };
        let onto = Self::new(free, &self.source, &self.source.variables(budget)?, budget)?;
        let images = relations.iter().map(|own| onto.apply(own, budget));
        let nonzero = images.filter(|own| own.as_ref().map_or(true, |own| own.length() > 0));
        Ok(AnyIdeal::new(
            &self.source,
            nonzero.collect::<Result<Vec<_>, _>>()?,
        ))
    }

    fn source_like<F: Field>(&self, target: &Ring<F>) -> Ring<F> {
        target.with_algebra(over_field!(self.source, |instance| instance
            .ring()
            .algebra()
            .clone()))
    }

    fn image<F: Field>(&self, target: &Ring<F>, variable: &Symbol) -> Polynomial<F> {
        let place = match variable.plain() {
            // The entries of a skew matrix are its least Pfaffians.
            Symbol::Bracket(pair) if !self.places.contains_key(variable) => {
                self.places[&minor([pair[0]], [pair[1]]).of(variable.factor())]
            }
            _ => self.places[variable],
        };
        self.images[place].polynomials(target)[0].clone()
    }

    fn require_laws<F: Field>(
        &self,
        instance: &Instance<F>,
        relations: &[Element],
    ) -> Result<bool> {
        let target = instance.ring();
        let relations = Vec::from_iter(
            relations
                .iter()
                .map(|own| own.polynomials(target)[0].clone()),
        );
        let image = |variable: &Symbol| Ok(self.image(target, variable));
        let are_zero = |values| {
            let forms = instance.normal_forms(target, values)?;
            Ok(forms.iter().map(Polynomial::is_zero).collect())
        };
        pasl_maps::require_laws(
            &self.source_like(target),
            &relations,
            target,
            &image,
            &are_zero,
        )
    }

    /// A minor becomes the determinant of the images of its entries, and is not expanded first.
    fn entries<F: Field>(
        &self,
        instance: &Instance<F>,
        element: &Element,
    ) -> Result<Vec<Polynomial<F>>> {
        let (target, source) = (instance.ring(), &self.source_like(instance.ring()));
        let variable = |symbol: &Symbol| Ok(self.image(target, symbol));
        let mut substitution = Substitution::new(source)?;
        for (name, indexed) in source.algebra().alphabet(target.budget())?.matrices() {
            if !matches!(indexed, Indexed::Brackets { .. }) {
                let mut entry = |row: usize, column: usize| {
                    let symbol = minor([row as u32 + 1], [column as u32 + 1]).of(name);
                    pasl_elements::map(source, &source.generator(&symbol)?, target, &variable)
                };
                let size = indexed.extents().map(|extent| extent as usize);
                substitution.set_matrix(name, pasl_elements::Matrix::from_fn(size, &mut entry)?)?;
            }
        }
        let image = |symbol: &Symbol| substitution.image(target, symbol, &variable);
        let entries = element.polynomials(source).iter();
        let images = entries.map(|own| pasl_elements::map(source, own, target, &image));
        instance.normal_forms(target, images.collect::<Result<_>>()?)
    }
}
