//! The ways to a basis under the ring's own order, and to one for all orders.

use std::sync::Arc;

use ahash::AHashSet;
use pasl_core::{Field, Monomial, Polynomial, Result, Ring, Symbol};
use pasl_families::family_of;
use pasl_gb::reference::{Failure, Reference};
use pasl_gb::{GroebnerBasis, Status, Turn, UniversalBasis, leading_ideal_in_turn};
use pasl_ideal::Ideal;
use pasl_lt::{LeadingTerms, MonomialIdeal};
use pasl_theorems::Method;

use super::series::Completion;
use super::symmetry::Written;
use super::theorems::{Recognised, Wanted};
use super::thresholds::{MIN_TERMS_FOR_MATRICES, TURN_ROWS_PER_ELEMENT};
use super::{Listing, Planner};

/// Builds an algebra of leading terms.
pub type Terms<'a, F> = &'a dyn Fn(&Ring<F>) -> Result<Arc<dyn LeadingTerms>>;

/// A basis up to a degree.
#[derive(Clone)]
struct Part<F: Field> {
    degree: u64,
    basis: GroebnerBasis<F>,
}

impl Planner {
    /// See [`groebner_basis`](crate::groebner_basis).
    pub fn basis<F: Field>(&self, ring: &Ring<F>, ideal: &Ideal<F>) -> Result<GroebnerBasis<F>> {
        match self.recall_basis(ring, ideal, |basis| Ok(Some(basis)))? {
            Some(basis) => Ok(basis),
            None => self.keep(ring, ideal, |own| {
                own.basis_under(ring, ideal, &own.options.completion)
            }),
        }
    }

    /// As much of the basis as divides elements up to this degree, and whether that is all there is
    /// to know up to there. If everything is graded, nothing of a higher degree bears on them.
    #[inline(never)]
    pub fn basis_for_degree<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        degree: u64,
    ) -> Result<(GroebnerBasis<F>, bool)> {
        let options = &self.options.completion;
        let mut is_enough = options.max_degree().is_none_or(|most| degree <= most)
            && pasl_gb::is_homogeneous(ring, &[])?;
        // An ideal in which no element is written, such as a power of minors, is homogeneous.
        for written in ideal
            .summands()
            .into_iter()
            .filter(|own| own.has_elements())
        {
            is_enough = is_enough
                && written
                    .generators(ring)?
                    .iter()
                    .all(|own| ring.is_homogeneous(own));
        }
        if !is_enough {
            return Ok((self.basis(ring, ideal)?, false));
        }
        let earlier = |part: &Part<F>| match part.degree >= degree {
            true => part.basis.with_budget(ring.budget()).map(Some),
            false => Ok(None),
        };
        let known = match self.recall_basis(ring, ideal, |basis| Ok(Some(basis)))? {
            None => self.recall(ring, ideal, earlier)?,
            whole => whole,
        };
        if let Some(basis) = known {
            return Ok((basis.up_to_degree(degree)?, true));
        }
        let part = self.keep(ring, ideal, |own| {
            let basis = own.basis_under(ring, ideal, &options.clone().with_max_degree(degree))?;
            Ok(Part { degree, basis })
        })?;
        Ok((part.basis, true))
    }

    pub(super) fn basis_under<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        options: &pasl_gb::Options,
    ) -> Result<GroebnerBasis<F>> {
        let family = family_of(ring);
        if let Some(spanned) = self.spanned(&*family, ideal)? {
            return self.complete(&self.completion_of_spanned(
                ring,
                ideal,
                spanned,
                options.clone(),
            )?);
        }
        let found = self.recognise(&*family, ideal, Wanted::Basis)?;
        let mut generators = match self.or_stable(&*family, found)? {
            Recognised::Theorem(theorem) => {
                let monomials = theorem.basis(ring, options.max_degree())?;
                return GroebnerBasis::assume_monomials(ring, monomials, options);
            }
            Recognised::Image(image) => {
                let rest = Ideal::new(image.generators.clone());
                return image.preimage(ring, &self.basis_under(&image.ring, &rest, options)?);
            }
            Recognised::Nothing(generators) => generators,
        };
        self.advise(ring);
        if self.suits_ordinary_basis(ring, &generators) {
            ring.budget().advise(super::ordinary::ADVICE);
        }
        if let Some(basis) = self.basis_by_conversion(ring, &generators, options)? {
            return Ok(basis);
        }
        let options = self.with_known_down_set(&*family, ring, &mut generators, options.clone())?;
        let written = Written::new(ideal, &generators);
        self.complete(&Completion {
            ring: ring.clone(),
            options: self.with_symmetry(ring, written, options)?,
            generators,
        })
    }

    fn complete<F: Field>(&self, problem: &Completion<F>) -> Result<GroebnerBasis<F>> {
        let basis = pasl_gb::groebner_basis(&problem.ring, &problem.generators, &problem.options)?;
        self.record_route(basis.route());
        Ok(basis)
    }

    /// The standard monomials of one degree outside the leading ideal.
    #[inline(never)]
    pub fn complement<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        degree: u64,
    ) -> Result<(Vec<Monomial>, Status)> {
        if let Recognised::Image(image) = self.examine(&*family_of(ring), ideal, Wanted::Basis)? {
            self.record(Method::QUOTIENT);
            let rest = Ideal::new(image.generators.clone());
            let (monomials, status) = self.complement(&image.ring, &rest, degree)?;
            let embedded = monomials.iter().map(|monomial| image.embed(monomial));
            return Ok((embedded.collect::<Result<_>>()?, status));
        }
        let (basis, is_enough) = self.basis_for_degree(ring, ideal, degree)?;
        let mut status = basis.status();
        status.is_truncated &= !is_enough;
        ring.budget().enter("listing the monomials");
        Ok((
            basis.leading_ideal().monomials().complement(degree)?,
            status,
        ))
    }

    /// See [`universal_basis`](crate::universal_basis).
    #[inline(never)]
    pub fn universal_basis<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
    ) -> Result<UniversalBasis<F>> {
        let options = &self.options.completion;
        if let Recognised::Theorem(theorem) =
            self.examine(&*family_of(ring), ideal, Wanted::Basis)?
            && theorem.is_universal()
        {
            let monomials = theorem.basis(ring, options.max_degree())?;
            self.record(theorem.method());
            return Ok(UniversalBasis::of_monomials(ring, monomials, options));
        }
        self.record(Method::ORDER_SEARCH);
        ring.budget().advise("--max-degree bounds the search");
        // A universal basis stays one when variables are added, and the search lists monomials.
        let generators = ideal.generators(ring)?;
        let smaller = without_unmentioned(ring, &generators)?;
        let moved = |from: &Ring<F>, elements: &[Polynomial<F>], to| -> Result<Vec<_>> {
            elements.iter().map(|own| from.transfer(own, to)).collect()
        };
        let mut basis =
            pasl_gb::universal_basis(&smaller, &moved(ring, &generators, &smaller)?, options)?;
        basis.elements = moved(&smaller, &basis.elements, ring)?;
        Ok(basis)
    }

    /// Why the elements are not a basis of the ideal that they generate, unless they are one.
    #[inline(never)]
    pub fn check_basis<F: Field>(
        &self,
        ring: &Ring<F>,
        elements: &[Polynomial<F>],
        leading_terms: Terms<F>,
    ) -> Result<Option<Failure<F>>> {
        let (terms, max_degree) = (leading_terms(ring)?, self.options.completion.max_degree());
        let is_basis = |planner: &Self| {
            let Some(needed) = planner.leading_ideal_if_quick(ring, elements)? else {
                return Ok(None);
            };
            let leading = elements.iter().filter_map(Polynomial::leading_monomial);
            let found = MonomialIdeal::new(terms.clone(), leading.cloned())?;
            let needed = needed.relative_to(terms.clone(), None)?;
            Ok((found.generators() == needed.generators()).then_some(()))
        };
        if max_degree.is_none() && self.attempt::<_, pasl_core::Error>(is_basis)?.is_some() {
            return Ok(None);
        }
        self.record(Method::REFERENCE);
        (Reference::new(ring, terms).with_max_degree(max_degree.unwrap_or(u64::MAX)))
            .check(elements)
    }

    /// The leading ideal, if a theorem gives it or completion takes as little as it would of a basis.
    fn leading_ideal_if_quick<F: Field>(
        &self,
        ring: &Ring<F>,
        elements: &[Polynomial<F>],
    ) -> Result<Option<MonomialIdeal>> {
        let ideal = Ideal::new(elements.to_vec());
        if let Recognised::Theorem(theorem) =
            self.examine(&*family_of(ring), &ideal, Wanted::Basis)?
        {
            self.record(theorem.method());
            return MonomialIdeal::new(pasl_lt::natural(ring)?, theorem.basis(ring, None)?)
                .map(Some);
        }
        let terms: usize = elements.iter().map(|element| element.terms().len()).sum();
        if terms < MIN_TERMS_FOR_MATRICES {
            return Ok(None);
        }
        let rows = TURN_ROWS_PER_ELEMENT * elements.len() as u64;
        Ok(match leading_ideal_in_turn(ring, elements, rows)? {
            Turn::Done(leading, route) => {
                self.record_route(route);
                Some(leading.monomials().clone())
            }
            Turn::Over => None,
        })
    }

    /// Names the option most likely to help if a completion in this ring reaches a bound.
    pub fn advise<F: Field>(&self, ring: &Ring<F>) {
        ring.budget().advise(match ring.field().characteristic() {
            0 => "a prime field, such as --field 32003, is often far faster",
            _ => "--max-degree D gives the result up to degree D",
        });
    }
}

/// The ring without those variables of its polynomial factors that no element mentions.
fn without_unmentioned<F: Field>(ring: &Ring<F>, elements: &[Polynomial<F>]) -> Result<Ring<F>> {
    let (family, algebra) = (family_of(ring), ring.algebra());
    let factors = elements
        .iter()
        .flat_map(Polynomial::monomials)
        .flat_map(|own| algebra.factors(own));
    let mentioned: AHashSet<Symbol> = factors.map(|(factor, _)| algebra.symbol(&factor)).collect();
    let free = family.free_variables();
    let variables = free.iter().flat_map(|factor| factor.variables());
    let unmentioned: Vec<Symbol> = variables
        .filter(|own| !mentioned.contains(own))
        .cloned()
        .collect();
    Ok(match unmentioned.is_empty() || mentioned.is_empty() {
        true => ring.clone(),
        false => ring.with_algebra(family.without(&unmentioned)?),
    })
}
