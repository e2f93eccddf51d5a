//! Checking a saved basis by the plain reference.

use std::sync::Arc;

use pasl_core::internal::Ambient;
use pasl_core::{Field, FreeModule, Polynomial, Ring};
use pasl_gb::reference::Reference;
use pasl_syntax::{Error, Source};
use serde_json::Value;

use super::{Finding, Saved, malformed};
use crate::plan::{Planner, ordinary};
use crate::{Instance, List};

/// The saved generators and some other elements, in their ring or module.
struct Elements<F: Field> {
    ring: Ring<F>,
    generators: Vec<Polynomial<F>>,
    others: Vec<Polynomial<F>>,
}

impl<F: Field> Elements<F> {
    fn read(instance: &Instance<F>, saved: &Saved, others: Vec<Source>) -> Result<Self, Error> {
        let (generators, others) = (
            instance.read(saved.texts("generators")?)?,
            instance.read(others)?,
        );
        if saved.0.get("shifts").is_none() {
            return Ok(Self {
                ring: instance.ring().clone(),
                generators: generators.elements()?,
                others: others.elements()?,
            });
        }
        let shifts: Vec<u64> = saved.get("shifts", "a list of degrees", |list| {
            list.as_array()?.iter().map(Value::as_u64).collect()
        })?;
        let scalars = instance.ring().algebra().clone();
        let module = match saved.text("module_order")? {
            "top" => FreeModule::term_over_position(scalars, &shifts)?,
            "pot" => FreeModule::position_over_term(scalars, &shifts)?,
            other => return Err(malformed(&format!("{other} is no order on a module"))),
        };
        let ring = instance.ring().with_algebra(Arc::new(module.clone()));
        let elements = |list: List<F>| -> Result<Vec<_>, Error> {
            let vectors = list.vectors(shifts.len())?.into_iter();
            vectors
                .map(|entries| Ok(module.element(ring.field(), &entries)?))
                .collect()
        };
        Ok(Self {
            generators: elements(generators)?,
            others: elements(others)?,
            ring,
        })
    }

    /// The same for an ordinary basis, which is one of the ideal's preimage in a polynomial ring.
    fn read_ordinary(
        instance: &Instance<F>,
        saved: &Saved,
        others: Vec<Source>,
    ) -> Result<Self, Error> {
        let native = Self::read(instance, saved, Vec::new())?;
        let (_, order) = ordinary::order(instance.ring(), Some(saved.text("ordinary_order")?))?;
        let model = Planner::new(&Default::default()).ordinary_model(&native.ring, order)?;
        let space = Ambient::new(model.ring());
        let others = instance.in_ring(space.scalars.clone()).read(others)?;
        let others = match space.module() {
            Some(_) => (others.vectors(space.rank())?.iter())
                .map(|entries| space.element(entries))
                .collect::<Result<_, _>>()?,
            None => others.elements()?,
        };
        Ok(Self {
            generators: [model.translate_all(&native.generators)?, model.relations()?].concat(),
            ring: space.ring,
            others,
        })
    }

    /// A degree that decides whether the others are members. There is one if all is homogeneous.
    fn enough(&self) -> Result<Option<u64>, Error> {
        let options =
            pasl_gb::Options::default().enough_for(&self.ring, &self.generators, &self.others)?;
        Ok(options.max_degree())
    }

    /// Whether each of the others is in the generators' ideal.
    fn members(&self) -> Result<Vec<bool>, Error> {
        let reference = Reference::new(&self.ring, pasl_lt::natural(&self.ring)?);
        let reference = reference.with_max_degree(self.enough()?.unwrap_or(u64::MAX));
        let basis = reference.groebner_basis(&self.generators)?;
        self.others
            .iter()
            .map(|other| Ok(reference.remainder(other, &basis)?.is_zero()))
            .collect()
    }
}

pub(super) fn verify<F: Field>(instance: &Instance<F>, saved: &Saved) -> Result<Finding, Error> {
    let elements = match saved.0.get("ordinary") {
        Some(Value::Bool(true)) => Elements::read_ordinary(instance, saved, saved.texts("basis")?)?,
        _ => Elements::read(instance, saved, saved.texts("basis")?)?,
    };
    let Elements {
        ring,
        generators,
        others: basis,
    } = &elements;
    let is_truncated = saved.0.get("truncated").is_some()
        && saved.get("truncated", "true or false", Value::as_bool)?;
    let max_degree = if is_truncated {
        saved.get("max_degree", "a degree", Value::as_u64)?
    } else {
        u64::MAX
    };
    let terms = if instance.is_discrete() {
        crate::discrete(ring)?
    } else {
        crate::generic(ring)?
    };
    let reference = Reference::new(ring, terms).with_max_degree(max_degree);

    let reduced = reference.reduce(basis)?;
    if let Some(position) =
        (0..basis.len()).find(|&position| reduced.get(position) != Some(&basis[position]))
    {
        let number = position + 1;
        return Ok(Err(format!(
            "the basis is not reduced, monic and ascending, from element {number} on"
        )));
    }
    // Without homogeneity, a truncated result claims only that its elements are in the ideal.
    let claims_basis = !is_truncated || elements.enough()?.is_some();
    if claims_basis {
        for (generator, number) in generators.iter().zip(1..) {
            if ring.degree(generator) <= Some(max_degree)
                && !reference.remainder(generator, basis)?.is_zero()
            {
                return Ok(Err(format!(
                    "generator {number} does not reduce to zero by the basis"
                )));
            }
        }
        if let Some(failure) = reference.check(basis)? {
            return Ok(Err(failure.describe(ring, basis)));
        }
    }
    if let Some(position) = elements.members()?.iter().position(|is_member| !is_member) {
        return Ok(Err(format!(
            "element {} of the basis is not in the ideal",
            position + 1
        )));
    }
    Ok(Ok(match (claims_basis, is_truncated) {
        (true, false) => "it is the reduced basis of the generators' ideal".into(),
        (true, true) => {
            format!("it is the reduced basis of the generators' ideal up to degree {max_degree}")
        }
        _ => {
            "its elements are reduced and in the ideal; truncated, it is not claimed to be a basis"
                .into()
        }
    }))
}

/// The number of the first of these elements that is in the saved generators' ideal.
pub(super) fn first_member<F: Field>(
    instance: &Instance<F>,
    saved: &Saved,
    elements: &[(usize, Source)],
) -> Result<Option<usize>, Error> {
    let (numbers, texts): (Vec<usize>, Vec<Source>) = elements.iter().cloned().unzip();
    let members = Elements::read(instance, saved, texts)?.members()?;
    Ok(numbers
        .into_iter()
        .zip(members)
        .find_map(|(number, is_member)| is_member.then_some(number)))
}
