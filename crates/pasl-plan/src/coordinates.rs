//! The choice of coordinates for an answer that does not depend on the order.

use ahash::AHashSet;
use pasl_core::{
    Ambient, Cover, Error, Field, Monomial, Polynomial, PolynomialOrder, Result, Ring,
};
use pasl_families::{Family, Model, Ordinary, Reordered, Vectors, family_of};
use pasl_gb::{is_graded, is_homogeneous};
use pasl_ideal::Ideal;
use pasl_theorems::Method;

use super::quotient::Image;
use super::symmetry::Written;
use super::{Listing, Planner, thresholds};
use crate::options::Strategy;

/// Which models a computation can use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Models {
    /// Those that are isomorphic to the ring, as relations among elements depend on the ring.
    Isomorphic,
    /// Also those with relations, which must join the ideal. Only the quotient matters.
    OfQuotient,
}

/// What the choice for a ring of scalars depends on.
struct Elements<'a, F: Field> {
    /// The generators of an ideal. A submodule's entries need not vanish, so they are among the others.
    generators: &'a [Polynomial<F>],
    others: &'a [Polynomial<F>],
    /// Whether the order will do as it is: it compares degrees first, or the problem is graded.
    can_keep_order: &'a dyn Fn() -> Result<bool>,
}

impl Planner {
    /// The model that the options ask for, or that suits the generators and the other elements.
    pub(crate) fn model<F: Field>(
        &self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        others: &[Polynomial<F>],
        models: Models,
    ) -> Result<Box<dyn Model<F>>> {
        let space = Ambient::new(ring);
        let family = family_of(&space.scalars);
        let can_keep_order = &|| {
            Ok(is_graded(space.scalars.algebra(), ring.budget())?
                || is_homogeneous(ring, generators)?)
        };
        if space.module().is_none() {
            let elements = Elements {
                generators,
                others,
                can_keep_order,
            };
            return self.model_of_scalars(&*family, &elements, models);
        }
        // The Plücker relations in every position would cost more than they save.
        let models = match family.ordinary() {
            Ordinary::Plucker { .. } => Models::Isomorphic,
            _ => models,
        };
        let others = &[space.columns(generators)?, space.columns(others)?]
            .concat()
            .concat();
        let elements = Elements {
            generators: &[],
            others,
            can_keep_order,
        };
        let scalars = self.model_of_scalars(&*family, &elements, models)?;
        Ok(Box::new(Vectors::new(space.clone(), scalars)?))
    }

    /// The model for the quotient by an ideal. Its products count as they are written, for their
    /// straightened forms expand to many times the terms.
    pub(super) fn model_of_written<F: Field>(
        &self,
        family: &dyn Family<F>,
        written: Written<'_, F>,
    ) -> Result<Box<dyn Model<F>>> {
        let most = (thresholds::MAX_TERMS_PER_PRODUCT * written.generators.len() as f64)
            .max(thresholds::MAX_EXPANDED_TERMS);
        if self.may_expand(family)
            && Ambient::new(family.ring()).module().is_none()
            && (written.terms_of_products(family)?).is_some_and(|terms| terms <= most)
        {
            self.record(Method::ENTRIES);
            return family.entries(PolynomialOrder::Grevlex);
        }
        self.model(family.ring(), written.generators, &[], Models::OfQuotient)
    }

    /// Whether the ring has entries, and the options leave it to the planner to use them.
    fn may_expand<F: Field>(&self, family: &dyn Family<F>) -> bool {
        self.options.strategy == Strategy::Auto
            && !self.options.keeps_order
            && family.ordinary() == Ordinary::Entries
    }

    /// Whether a completion is better done in the entries than in a quotient. Two or more generators
    /// of a ring of minors have a far larger native basis than ordinary one, there as in the whole ring.
    pub(super) fn would_rather_expand<F: Field>(
        &self,
        whole: &dyn Family<F>,
        image: &Image<F>,
    ) -> bool {
        self.may_expand(whole) && image.generators.len() > 1
    }

    /// The ideal's generators, if they and the other elements are few enough to be expanded.
    pub(super) fn expandable<F: Field>(
        &self,
        whole: &dyn Family<F>,
        ideal: &Ideal<F>,
        others: &[Polynomial<F>],
    ) -> Result<Option<Vec<Polynomial<F>>>> {
        let generators = match ideal.generators(whole.ring()) {
            Err(Error::TooLarge(_)) => return Ok(None),
            generators => generators?,
        };
        let elements = Elements {
            generators: &generators,
            others,
            can_keep_order: &|| Ok(true),
        };
        Ok(suits_ordinary(whole, &elements).then_some(generators))
    }

    fn model_of_scalars<F: Field>(
        &self,
        family: &dyn Family<F>,
        elements: &Elements<F>,
        models: Models,
    ) -> Result<Box<dyn Model<F>>> {
        let ring = family.ring();
        let is_ordinary = match self.options.strategy {
            Strategy::Auto => !self.options.keeps_order && suits_ordinary(family, elements),
            strategy => strategy == Strategy::Ambient,
        };
        match (family.ordinary(), models) {
            (Ordinary::Entries, _) if is_ordinary => {
                self.record(Method::ENTRIES);
                return family.entries(PolynomialOrder::Grevlex);
            }
            (Ordinary::Plucker { .. }, Models::OfQuotient) if is_ordinary => {
                return self.cover(ring, nonvanishing_brackets(ring, elements.generators)?);
            }
            // Such a ring has no other order to offer, and the cover's compares degrees first.
            (Ordinary::Laws, Models::OfQuotient)
                if is_ordinary || !(elements.can_keep_order)()? =>
            {
                return self.cover(ring, ring.algebra().generators(ring.budget())?);
            }
            _ => {}
        }
        let keeps_order = self.options.keeps_order && (elements.can_keep_order)()?;
        let fastest = if keeps_order {
            None
        } else {
            family.fastest_order()?
        };
        let Some(fastest) = fastest else {
            return Ok(Box::new(ring.clone()));
        };
        self.record(Method::REORDERED);
        Ok(Box::new(Reordered {
            original: ring.clone(),
            ring: ring.with_algebra(fastest),
        }))
    }

    fn cover<F: Field>(
        &self,
        ring: &Ring<F>,
        generators: Vec<Monomial>,
    ) -> Result<Box<dyn Model<F>>> {
        self.record(Method::LAWS);
        Ok(Box::new(Cover::new(
            ring,
            generators,
            PolynomialOrder::Grevlex,
        )?))
    }
}

/// The brackets that are not among the generators, descending, which makes the laws a basis.
fn nonvanishing_brackets<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
) -> Result<Vec<Monomial>> {
    let single = generators
        .iter()
        .filter(|generator| generator.terms().len() == 1);
    let vanishing: AHashSet<&Monomial> = single.filter_map(Polynomial::leading_monomial).collect();
    let brackets = ring.algebra().generators(ring.budget())?.into_iter().rev();
    Ok(brackets
        .filter(|bracket| !vanishing.contains(bracket))
        .collect())
}

/// Minors that can be expanded have smaller bases in the entries. For brackets, standard monomials
/// win while the generators are sparse.
fn suits_ordinary<F: Field>(family: &dyn Family<F>, elements: &Elements<F>) -> bool {
    match family.ordinary() {
        Ordinary::Entries => {
            expanded_terms(family, elements.generators) + expanded_terms(family, elements.others)
                <= thresholds::MAX_EXPANDED_TERMS
        }
        Ordinary::Plucker { variables } => {
            suits_plucker_variables(family.ring(), variables, elements.generators)
        }
        Ordinary::Itself | Ordinary::Laws => false,
    }
}

/// A bound on the terms that the elements have in the entries.
pub(super) fn expanded_terms<F: Field>(family: &dyn Family<F>, elements: &[Polynomial<F>]) -> f64 {
    let expanded = |monomial: &Monomial| -> f64 {
        (family.ring().algebra().factors(monomial).iter())
            .map(|(factor, exponent)| family.expanded_terms(factor).powf(*exponent as f64))
            .product()
    };
    let monomials = elements.iter().flat_map(Polynomial::monomials);
    monomials.map(expanded).sum()
}

/// Whether some generator is dense, in a ring with few enough brackets to make them variables.
pub(super) fn suits_plucker_variables<F: Field>(
    ring: &Ring<F>,
    variables: u64,
    generators: &[Polynomial<F>],
) -> bool {
    let is_dense = |generator: &Polynomial<F>| {
        let mut contents = generator
            .monomials()
            .map(|monomial| ring.algebra().content(monomial));
        generator.terms().len() >= thresholds::MIN_DENSE_TERMS
            && !itertools::Itertools::all_equal(&mut contents)
    };
    variables <= thresholds::MAX_PLUCKER_VARIABLES && generators.iter().any(is_dense)
}
