//! Checking a saved basis by the plain reference.

use std::sync::Arc;

use pasl_core::{Ambient, Field, Monomial, Polynomial, Ring, Structure};
use pasl_families::{ordinary_model, ordinary_order};
use pasl_gb::reference::Reference;
use pasl_lt::{LeadingTerms, MonomialIdeal};
use pasl_problem::Instance;
use pasl_syntax::Error;

use crate::question::{self, Question};
use crate::saved::{Saved, malformed};
use crate::{Finding, canonical};

/// Generators, and the other elements that are said to be their basis.
struct Elements<F: Field> {
    ring: Ring<F>,
    generators: Vec<Polynomial<F>>,
    others: Vec<Polynomial<F>>,
}

impl<F: Field> Elements<F> {
    /// A degree that decides whether the others are members. There is one if all is homogeneous.
    fn enough(&self) -> Result<Option<u64>, Error> {
        let options =
            pasl_gb::Options::default().enough_for(&self.ring, &self.generators, &self.others)?;
        Ok(options.max_degree())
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

pub(crate) fn verify<F: Field>(instance: &Instance<F>, mut saved: Saved) -> Result<Finding, Error> {
    let space = question::space(instance.ring(), &mut saved)?;
    let (generators, nonzero) = (saved.texts("generators")?, saved.any_texts("nonzero")?);
    let (basis, truncation) = (saved.texts("basis")?, saved.truncation()?);
    let order: Option<String> = match saved.optional("ordinary")? {
        Some(true) => Some(saved.take("ordinary_order")?),
        _ => None,
    };
    saved.finish()?;
    if order.is_some() && !nonzero.is_empty() {
        return Err(malformed(
            "an ordinary basis is checked only without nonzero factors",
        ));
    }
    let question = Question::read(instance, space, &generators, &nonzero)?;
    let Some(order) = order else {
        let basis = canonical::read(instance, &question.space, &basis)?;
        return of_saturation(instance, &question, basis, truncation);
    };
    // An ordinary basis is one of the ideal's preimage in a polynomial ring.
    let (_, order) = ordinary_order(instance.ring(), Some(&order))?;
    let model = ordinary_model(&question.space.ring, order)?;
    let space = Ambient::new(model.ring());
    let elements = Elements {
        others: canonical::read(&instance.in_ring(space.scalars.clone()), &space, &basis)?,
        generators: [
            model.translate_all(&question.generators)?,
            model.relations()?,
        ]
        .concat(),
        ring: space.ring,
    };
    judge(instance, &elements, truncation)
}

/// Once the elements are known to lie in the saturation, they may join the generators, and
/// saturating by one factor after another then has little to do.
pub(crate) fn of_saturation<F: Field>(
    instance: &Instance<F>,
    question: &Question<F>,
    basis: Vec<Polynomial<F>>,
    truncation: Option<u64>,
) -> Result<Finding, Error> {
    let ring = &question.space.ring;
    let Some(basis) = with_relations(instance, &question.space, basis, truncation)? else {
        return Ok(Err(
            "the basis is not reduced, monic and ascending in the quotient ring".into(),
        ));
    };
    let mut elements = Elements {
        ring: ring.clone(),
        generators: question.generators.clone(),
        others: basis,
    };
    if question.nonzero.is_empty() {
        return judge(instance, &elements, truncation);
    }
    let members = question.members(&elements.others, false)?;
    if let Some(place) = members.iter().position(|is_member| !is_member) {
        return Ok(Err(format!(
            "element {} of the basis is not in the saturation",
            place + 1
        )));
    }
    elements.generators = question.on_stratum(&elements.others, |stratum, model| {
        model.restore_all(stratum.without_charts().basis()?.elements(), ring)
    })?;
    Ok(match judge(instance, &elements, truncation)? {
        Ok(method) => Ok(format!("{method}, saturated by one factor after another")),
        Err(fault) => Err(format!("with the generators of the saturation, {fault}")),
    })
}

fn leading_terms<F: Field>(
    instance: &Instance<F>,
    ring: &Ring<F>,
) -> Result<Arc<dyn LeadingTerms>, Error> {
    Ok(if instance.is_discrete() {
        pasl_lt::discrete(ring)?
    } else {
        pasl_presented::generic(ring)?
    })
}

/// The basis of the preimage. That in a quotient ring lacks the elements that lead as a relation does,
/// and must be all the others.
fn with_relations<F: Field>(
    instance: &Instance<F>,
    space: &Ambient<F>,
    basis: Vec<Polynomial<F>>,
    truncation: Option<u64>,
) -> Result<Option<Vec<Polynomial<F>>>, Error> {
    let (ring, relations) = (&space.ring, instance.listed_relations(space)?);
    if relations.is_empty() {
        return Ok(Some(basis));
    }
    let reference = Reference::new(ring, leading_terms(instance, ring)?);
    let reference = reference.with_max_degree(truncation.unwrap_or(u64::MAX));
    let relations = reference.groebner_basis(&relations)?;
    let whole = reference.reduce(&[&relations[..], &basis].concat())?;
    let heads: Vec<Polynomial<F>> = whole.iter().map(|element| element.head(1)).collect();
    let remainders = reference.remainders(&heads, &relations)?;
    let kept = itertools::izip!(&whole, heads, remainders).filter(|(_, head, rest)| head == rest);
    Ok(kept
        .map(|(element, ..)| element)
        .eq(&basis)
        .then_some(whole))
}

fn judge<F: Field>(
    instance: &Instance<F>,
    elements: &Elements<F>,
    truncation: Option<u64>,
) -> Result<Finding, Error> {
    let Elements {
        ring,
        generators,
        others: basis,
    } = elements;
    let (is_truncated, max_degree) = (truncation.is_some(), truncation.unwrap_or(u64::MAX));
    let terms = leading_terms(instance, ring)?;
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
        } else if let Some(position) = question::members(ring, generators, basis)?
            .iter()
            .position(|is_member| !is_member)
        {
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
