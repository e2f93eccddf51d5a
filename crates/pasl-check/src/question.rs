//! The ideal or submodule that a saved result is about.

use std::sync::Arc;

use pasl_core::{Ambient, Field, FreeModule, Polynomial, PolynomialOrder, Ring};
use pasl_families::{Model, Ordinary, family_of, ordinary_model};
use pasl_gb::reference::Reference;
use pasl_problem::Instance;
use pasl_strata::Stratum;
use pasl_syntax::{Error, Source};

use crate::canonical;
use crate::saved::{Saved, malformed};

/// Generators and nonzero factors, read and straightened. A quotient ring's relations are among the
/// generators.
pub(crate) struct Question<F: Field> {
    pub(crate) space: Ambient<F>,
    pub(crate) generators: Vec<Polynomial<F>>,
    /// They are scalars.
    pub(crate) nonzero: Vec<Polynomial<F>>,
}

/// The ring, or the free module over it that a result names.
pub(crate) fn space<F: Field>(ring: &Ring<F>, saved: &mut Saved) -> Result<Ambient<F>, Error> {
    let Some(shifts) = saved.optional::<Vec<u64>>("shifts")? else {
        return Ok(Ambient::new(ring));
    };
    let scalars = ring.algebra().clone();
    let module = match saved.take::<String>("module_order")?.as_str() {
        "top" => FreeModule::term_over_position(scalars, &shifts)?,
        "pot" => FreeModule::position_over_term(scalars, &shifts)?,
        other => return Err(malformed(&format!("{other} is no order on a module"))),
    };
    Ok(Ambient::new(&ring.with_algebra(Arc::new(module))))
}

/// Whether each element is in the generators' ideal, by the plain reference.
pub(crate) fn members<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    elements: &[Polynomial<F>],
) -> Result<Vec<bool>, Error> {
    let enough = pasl_gb::Options::default().enough_for(ring, generators, elements)?;
    let reference = Reference::new(ring, pasl_lt::natural(ring)?);
    let reference = reference.with_max_degree(enough.max_degree().unwrap_or(u64::MAX));
    let remainders = reference.remainders(elements, &reference.groebner_basis(generators)?)?;
    Ok(remainders.iter().map(Polynomial::is_zero).collect())
}

impl<F: Field> Question<F> {
    pub(crate) fn read(
        instance: &Instance<F>,
        space: Ambient<F>,
        generators: &[Source],
        nonzero: &[Source],
    ) -> Result<Self, Error> {
        let relations = instance.listed_relations(&space)?;
        Ok(Self {
            generators: [canonical::read(instance, &space, generators)?, relations].concat(),
            nonzero: canonical::read(instance, &Ambient::new(&space.scalars), nonzero)?,
            space,
        })
    }

    /// Works on the stratum, with some more generators, in coordinates that have a chart.
    pub(crate) fn on_stratum<T>(
        &self,
        more: &[Polynomial<F>],
        work: impl FnOnce(Stratum<F>, &dyn Model<F>) -> pasl_core::Result<T>,
    ) -> Result<T, Error> {
        let ring = &self.space.ring;
        let model: Box<dyn Model<F>> = match family_of(&self.space.scalars).ordinary() {
            Ordinary::Entries => ordinary_model(ring, PolynomialOrder::Grevlex)?,
            _ => Box::new(ring.clone()),
        };
        let generators = model.translate_all(&[&self.generators, more].concat())?;
        let nonzero = (model.scalars().unwrap_or(&*model)).translate_all(&self.nonzero)?;
        let stratum = Stratum::new(model.ring(), &generators, &nonzero);
        Ok(work(stratum, &*model)?)
    }

    /// Whether each element is in the saturation, or with `is_radical` has a power there.
    pub(crate) fn members(
        &self,
        elements: &[Polynomial<F>],
        is_radical: bool,
    ) -> Result<Vec<bool>, Error> {
        if self.nonzero.is_empty() && !is_radical {
            return members(&self.space.ring, &self.generators, elements);
        }
        self.on_stratum(&[], |stratum, model| {
            let elements = model.translate_all(elements)?;
            match is_radical {
                true => elements
                    .chunks(1)
                    .map(|own| stratum.vanishes(own))
                    .collect(),
                false => stratum.contains_each(&elements),
            }
        })
    }
}
