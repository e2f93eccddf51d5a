//! Checking a saved basis by the plain reference.

use std::sync::Arc;

use pasl_core::internal::Ambient;
use pasl_core::{Field, FreeModule, Monomial, Polynomial, Ring, Structure};
use pasl_gb::reference::Reference;
use pasl_lt::{LeadingTerms, MonomialIdeal};
use pasl_plan::{Planner, ordinary};
use pasl_problem::Instance;
use pasl_syntax::{Error, Source};
use serde_json::Value;

use super::{Finding, Saved, canonical, malformed};

/// The saved generators and some other elements, in their ring or module.
struct Elements<F: Field> {
    ring: Ring<F>,
    generators: Vec<Polynomial<F>>,
    others: Vec<Polynomial<F>>,
}

impl<F: Field> Elements<F> {
    fn read(instance: &Instance<F>, saved: &Saved, others: Vec<Source>) -> Result<Self, Error> {
        let ring = match saved.0.get("shifts") {
            Some(_) => module(instance.ring(), saved)?,
            None => instance.ring().clone(),
        };
        let space = Ambient::new(&ring);
        Ok(Self {
            generators: canonical::read(instance, &space, saved.texts("generators")?)?,
            others: canonical::read(instance, &space, others)?,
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
        let others = canonical::read(&instance.in_ring(space.scalars.clone()), &space, others)?;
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
        let remainders = reference.remainders(&self.others, &basis)?;
        Ok(remainders.iter().map(Polynomial::is_zero).collect())
    }

    /// Whether the others lie in the ideal and lead with the generators of its leading ideal, up to a
    /// degree. One completion shows both, where a check of their pairs would be as long again.
    fn others_are_basis(
        &self,
        terms: &Arc<dyn LeadingTerms>,
        max_degree: u64,
    ) -> Result<bool, Error> {
        let natural = pasl_lt::natural(&self.ring)?;
        let reference = Reference::new(&self.ring, natural.clone()).with_max_degree(max_degree);
        let found = reference.groebner_basis(&self.generators)?;
        let leading = MonomialIdeal::new(
            natural,
            found
                .iter()
                .filter_map(Polynomial::leading_monomial)
                .cloned(),
        )?;
        let needed = leading.relative_to(terms.clone(), Some(max_degree))?;
        let is_within = |monomial: &&Monomial| self.ring.algebra().degree(monomial) <= max_degree;
        let claimed = self.others.iter().filter_map(Polynomial::leading_monomial);
        Ok(needed.generators().iter().filter(is_within).eq(claimed)
            && reference
                .remainders(&self.others, &found)?
                .iter()
                .all(Polynomial::is_zero))
    }
}

/// The saved free module over a ring.
fn module<F: Field>(ring: &Ring<F>, saved: &Saved) -> Result<Ring<F>, Error> {
    let shifts: Vec<u64> = saved.get("shifts", "a list of degrees", |list| {
        list.as_array()?.iter().map(Value::as_u64).collect()
    })?;
    let scalars = ring.algebra().clone();
    let module = match saved.text("module_order")? {
        "top" => FreeModule::term_over_position(scalars, &shifts)?,
        "pot" => FreeModule::position_over_term(scalars, &shifts)?,
        other => return Err(malformed(&format!("{other} is no order on a module"))),
    };
    Ok(ring.with_algebra(Arc::new(module)))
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
        pasl_lt::discrete(ring)?
    } else {
        pasl_presented::generic(ring)?
    };
    let reference = Reference::new(ring, terms.clone()).with_max_degree(max_degree);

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
        let remainders = reference.remainders(generators, basis)?;
        for (generator, remainder, number) in itertools::izip!(generators, remainders, 1..) {
            if ring.degree(generator) <= Some(max_degree) && !remainder.is_zero() {
                return Ok(Err(format!(
                    "generator {number} does not reduce to zero by the basis"
                )));
            }
        }
    }
    // The A_gen of a general algebra rests on a completion of its own, so there the pairs decide.
    let is_general = matches!(ring.algebra().scalar_structure(), Structure::General);
    if !claims_basis || is_general || !elements.others_are_basis(&terms, max_degree)? {
        if claims_basis && let Some(failure) = reference.check(basis)? {
            return Ok(Err(failure.describe(ring, basis)));
        } else if let Some(position) = elements.members()?.iter().position(|is_member| !is_member) {
            return Ok(Err(format!(
                "element {} of the basis is not in the ideal",
                position + 1
            )));
        }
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
