//! The ways to answer when some factors must not vanish.

use std::sync::Arc;

use pasl_core::{Ambient, Field, Polynomial, Result, Ring};
use pasl_families::{Model, Ordinary, family_of};
use pasl_gb::{Series, Status};
use pasl_ideal::{Expression, Ideal};
use pasl_lt::MonomialIdeal;
use pasl_strata::{Certificate, Stratum};
use pasl_syzygy::Span;
use pasl_theorems::Method;

use super::coordinates::Models;
use super::quotient::Image;
use super::theorems::{Recognised, Wanted};
use super::{Listing, Planner};

/// An ideal and its nonzero factors, in the model where they are worked on.
pub struct Moved<'a, F: Field> {
    original: &'a Ring<F>,
    model: Box<dyn Model<F>>,
    generators: Vec<Polynomial<F>>,
    factors: Vec<Polynomial<F>>,
    uses_charts: bool,
}

/// An ideal whose radical a theorem shows to be prime. Factors then remove all of it or nothing.
pub struct Irreducible<'a, F: Field> {
    /// Its radical, which is prime.
    pub radical: &'a Ideal<F>,
    /// Whether the ideal is known to have no other associated prime.
    pub is_primary: bool,
    /// Whether a factor is in the radical.
    pub is_removed: bool,
}

impl Planner {
    /// What a theorem says of the saturation, if the ideal's radical is known to be prime.
    #[inline(never)]
    pub fn irreducible<'a, F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &'a Ideal<F>,
        factors: &[Polynomial<F>],
    ) -> Result<Option<Irreducible<'a, F>>> {
        let (radical, is_primary) = match ideal.unwrapped().expression() {
            Expression::Power(base, 1..) => (&**base, false),
            Expression::Symbolic(base, 1..) => (&**base, true),
            _ => (ideal, true),
        };
        match self.examine(&*family_of(ring), radical, Wanted::Invariant)? {
            Recognised::Theorem(theorem) if theorem.is_prime() => {}
            _ => return Ok(None),
        }
        let is_removed = self.members(ring, radical, factors)?.contains(&true);
        Ok(Some(Irreducible {
            radical,
            is_primary,
            is_removed,
        }))
    }

    /// The model suits also the `others`, which are elements of `ring`. The factors are scalars.
    #[inline(never)]
    pub fn stratum<'a, F: Field>(
        &self,
        ring: &'a Ring<F>,
        generators: &[Polynomial<F>],
        factors: &[Polynomial<F>],
        others: &[Polynomial<F>],
    ) -> Result<Moved<'a, F>> {
        let space = Ambient::new(ring);
        let diagonal = |factor: &Polynomial<F>| space.element(&vec![factor.clone(); space.rank()]);
        let diagonals: Vec<Polynomial<F>> = factors.iter().map(diagonal).collect::<Result<_>>()?;
        // None of the many bases on the way is the user's, so none need be under the user's order.
        let mut free = Self::new(&self.options);
        free.options.keeps_order = false;
        let model = free.model(
            ring,
            generators,
            &[&diagonals, others].concat(),
            Models::Isomorphic,
        )?;
        let uses_charts = !self.options.forbids_shortcuts;
        free.record(if uses_charts {
            Method::CHARTS
        } else {
            Method::FACTORS
        });
        free.methods()
            .into_iter()
            .for_each(|method| self.record(method));
        self.advise(ring);
        Ok(Moved {
            original: ring,
            generators: model.translate_all(generators)?,
            factors: model.scalars().unwrap_or(&*model).translate_all(factors)?,
            model,
            uses_charts,
        })
    }

    /// The ideal modulo a Schubert ideal inside it, if that is the better ring. Brackets have
    /// charts, which are better still.
    fn quotient_for_factors<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
    ) -> Result<Option<Image<F>>> {
        match is_of_brackets(ring) {
            true => Ok(None),
            false => self.image(&*family_of(ring), ideal),
        }
    }

    /// Generators of the saturation by the product of the factors.
    #[inline(never)]
    pub fn saturation_by_factors<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        factors: &[Polynomial<F>],
    ) -> Result<Span<F>> {
        if let Some(image) = self.quotient_for_factors(ring, ideal)? {
            let basis =
                Stratum::new(&image.ring, &image.generators, &image.restrict(factors)?).basis()?;
            return Ok(Span::new(image.preimage(ring, &basis)?.elements().to_vec()));
        }
        let moved = self.stratum(ring, &ideal.generators(ring)?, factors, &[])?;
        let span = moved.stratum().span()?;
        let generators = moved.model.restore_all(&span.generators, ring)?;
        Ok(Span { generators, ..span })
    }

    /// The Krull dimension of the quotient by the ideal, saturated by the factors.
    #[inline(never)]
    pub fn dimension<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        factors: &[Polynomial<F>],
    ) -> Result<(i64, Status)> {
        if !factors.is_empty()
            && let Some(found) = self.irreducible(ring, ideal, factors)?
        {
            return match found.is_removed {
                true => Ok((-1, Status::default())),
                false => self.dimension(ring, found.radical, &[]),
            };
        } else if !factors.is_empty() {
            let dimension = match self.quotient_for_factors(ring, ideal)? {
                Some(image) => {
                    Stratum::new(&image.ring, &image.generators, &image.restrict(factors)?)
                        .dimension()
                }
                None => self
                    .stratum(ring, &ideal.generators(ring)?, factors, &[])?
                    .stratum()
                    .dimension(),
            };
            return Ok((dimension?, Status::default()));
        }
        let kept = |own: &Series| Ok(Some((own.series.dimension(), own.status)));
        if let Some(dimension) = self.recall(ring, ideal, kept)? {
            return Ok(dimension);
        }
        let generators = match self.examine(&*family_of(ring), ideal, Wanted::Invariant)? {
            Recognised::Theorem(theorem) => {
                self.record(theorem.method());
                return Ok((theorem.dimension(ring)?, Status::default()));
            }
            Recognised::Nothing(generators) if are_monomials(ring, &generators) => {
                let monomials = generators.iter().flat_map(Polynomial::monomials).cloned();
                let ideal = MonomialIdeal::new(pasl_lt::natural(ring)?, monomials)?;
                return Ok((pasl_hilbert::dimension(&ideal)?, Status::default()));
            }
            _ if self.options.forbids_shortcuts => None,
            Recognised::Nothing(generators) => Some(generators),
            Recognised::Image(_) if is_of_brackets(ring) => Some(ideal.generators(ring)?),
            _ => None,
        };
        if let Some(generators) = &generators
            && let Some(dimension) = self.attempt(|trial| {
                trial
                    .stratum(ring, generators, &[], &[])?
                    .stratum()
                    .dimension_by_cases()
            })?
        {
            return Ok((dimension, Status::default()));
        }
        if let Some(generators) = &generators
            && let Some(dimension) = self.squeezed_dimension(ring, ideal, generators)?
        {
            return Ok((dimension, Status::default()));
        }
        let Series { series, status, .. } = self.series(ring, ideal)?;
        Ok((series.dimension(), status))
    }
}

/// Whether they are monomials of a polynomial ring, and so a basis as they stand.
fn are_monomials<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> bool {
    family_of(ring).ordinary() == Ordinary::Itself
        && generators.iter().all(|own| own.terms().len() <= 1)
}

/// Whether even one factor may give a chart.
pub fn is_of_brackets<F: Field>(ring: &Ring<F>) -> bool {
    matches!(family_of(ring).ordinary(), Ordinary::Plucker { .. })
}

impl<F: Field> Moved<'_, F> {
    fn stratum(&self) -> Stratum<'_, F> {
        let stratum = Stratum::new(self.model.ring(), &self.generators, &self.factors);
        if self.uses_charts {
            stratum
        } else {
            stratum.without_charts()
        }
    }

    /// Whether each element is in the saturation.
    pub fn contains_each(&self, elements: &[Polynomial<F>]) -> Result<Vec<bool>> {
        self.stratum()
            .contains_each(&self.model.translate_all(elements)?)
    }

    /// Whether the product vanishes on the stratum.
    pub fn vanishes(&self, product: &[Polynomial<F>]) -> Result<bool> {
        self.stratum().vanishes(&self.model.translate_all(product)?)
    }

    /// Its cofactors are in the original ring, unless they were left unstraightened.
    #[inline(never)]
    pub fn certificate(
        &self,
        element: &Polynomial<F>,
        allows_power: bool,
        max_degree: Option<u64>,
    ) -> Result<Option<Certificate<F>>> {
        let (stratum, element) = (self.stratum(), self.model.translate(element)?);
        let mut found = match allows_power {
            true => stratum.radical_certificate(&element, max_degree)?,
            false => stratum.certificate(&element, max_degree)?,
        };
        if let Some(found) = &mut found
            && Arc::ptr_eq(found.ring.algebra(), self.model.ring().algebra())
        {
            found.cofactors = self.model.restore_all(&found.cofactors, self.original)?;
            found.ring = self.original.clone();
        }
        Ok(found)
    }
}
