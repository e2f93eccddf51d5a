//! Syzygies, resolutions and Ext, over a ring, a quotient of it, or the polynomial ring behind it.

use std::collections::BTreeMap;

use pasl_core::{Ambient, BigInt, Error, Field, Polynomial, PolynomialOrder, Result, Ring};
use pasl_families::{Model, Ordinary, family_of};
use pasl_ideal::Ideal;
use pasl_syzygy::{BettiTable, Contents, Ext, Generators, Quotient, Resolution, Syzygies};
use pasl_theorems::{Lascoux, Method, Shapes, Stable};

use super::operations::scalars;
use super::{Listing, Planner};

/// The quotient of a ring or free module by an ideal or submodule, and what it is a module over.
pub struct Module<'a, F: Field> {
    /// The ring, or the free module.
    pub ring: &'a Ring<F>,
    /// What it is divided by.
    pub ideal: &'a Ideal<F>,
    /// Its scalars.
    pub over: Over<'a, F>,
}

/// The ring over which a module is resolved.
pub enum Over<'a, F: Field> {
    /// The algebra modulo these elements, of which there may be none.
    Quotient(&'a [Polynomial<F>]),
    /// The polynomial ring on the entries, or else on the generators.
    Polynomial,
}

impl<F: Field> Copy for Module<'_, F> {}
impl<F: Field> Copy for Over<'_, F> {}

impl<F: Field> Clone for Module<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Field> Clone for Over<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'a, F: Field> Module<'a, F> {
    /// The quotient as a module over the algebra itself.
    pub fn new(ring: &'a Ring<F>, ideal: &'a Ideal<F>) -> Self {
        Self {
            ring,
            ideal,
            over: Over::Quotient(&[]),
        }
    }

    pub(super) fn relations(&self) -> &'a [Polynomial<F>] {
        match self.over {
            Over::Quotient(relations) => relations,
            Over::Polynomial => &[],
        }
    }

    /// Whether its scalars are a polynomial ring, perhaps in other coordinates.
    pub(super) fn is_over_polynomial_ring(&self) -> bool {
        matches!(self.over, Over::Polynomial)
            || self.relations().is_empty() && has_no_relations(self.ring)
    }
}

fn has_no_relations<F: Field>(ring: &Ring<F>) -> bool {
    let ordinary = family_of(&Ambient::new(ring).scalars).ordinary();
    matches!(ordinary, Ordinary::Itself | Ordinary::Entries)
}

/// A module in the model that suits it.
pub(super) struct Presented<F: Field> {
    pub(super) model: Box<dyn Model<F>>,
    pub(super) space: Quotient<F>,
    pub(super) generators: Vec<Polynomial<F>>,
    /// The generators in the module's own ring.
    pub(super) listed: Vec<Polynomial<F>>,
}

impl Planner {
    /// See [`syzygies`](crate::syzygies).
    #[inline(never)]
    pub fn syzygies<F: Field>(&self, module: Module<F>) -> Result<Syzygies<F>> {
        let Presented {
            model,
            space,
            generators,
            ..
        } = self.presented(module)?;
        self.record(Method::MODULES);
        let mut found = space.syzygies(&generators, &self.bounds(None))?;
        let ring = &Ambient::new(module.ring).scalars;
        for relation in &mut found.relations {
            ring.budget().check()?;
            let mut inverse = None;
            *relation = relation.try_map(|entry| {
                let entry = scalars(&*model).restore(entry, ring)?;
                let own = || {
                    entry
                        .leading_coefficient()
                        .and_then(|value| ring.field().inverse(value))
                };
                inverse = inverse.take().or_else(own);
                Ok::<_, Error>(
                    inverse
                        .as_ref()
                        .map_or_else(Polynomial::zero, |own| ring.scale(&entry, own)),
                )
            })?;
        }
        Ok(found)
    }

    /// Minimal generators of a homogeneous ideal or submodule.
    #[inline(never)]
    pub fn minimal_generators<F: Field>(&self, module: Module<F>) -> Result<Generators<F>> {
        let Presented {
            model,
            space,
            generators,
            ..
        } = self.presented(module)?;
        let mut found = space.minimal_generators(&generators, &self.bounds(None))?;
        found.elements = model.restore_all(&found.elements, module.ring)?;
        Ok(found)
    }

    /// See [`resolution`](crate::resolution). The scalars must be the algebra or a quotient of it.
    #[inline(never)]
    pub fn resolution<F: Field>(
        &self,
        module: Module<F>,
        length: Option<usize>,
    ) -> Result<Resolution<F>> {
        let Presented {
            model,
            space,
            generators,
            ..
        } = self.resolvable(module)?;
        let mut found = space.resolution(&generators, &self.bounds(length))?;
        let ring = &Ambient::new(module.ring).scalars;
        for column in found.maps.iter_mut().flatten() {
            *column = column.try_map(|entry| scalars(&*model).restore(entry, ring))?;
        }
        Ok(found)
    }

    /// See [`betti`](crate::betti).
    pub fn betti<F: Field>(&self, module: Module<F>, length: Option<usize>) -> Result<BettiTable> {
        if let Some(theorem) = self.lascoux(module)? {
            return self.table_by_theorem(&theorem, module.ring, length, &mut |_| ());
        }
        let presented = self.resolvable(module)?;
        let contents = self.symmetric_contents(module, &presented)?;
        presented
            .space
            .betti(&presented.generators, &contents, &self.bounds(length))
    }

    /// The modules Ext^j(M, A) and the depth of M, where A is the ring of scalars. Here the ideal
    /// must hold the relations of a quotient ring, and that must be Gorenstein.
    #[inline(never)]
    pub fn ext<F: Field>(&self, module: Module<F>) -> Result<Ext> {
        let ordinary = Module {
            over: Over::Polynomial,
            ..module
        };
        let ring = &Ambient::new(module.ring).scalars;
        if module.is_over_polynomial_ring()
            && !self.options.forbids_shortcuts
            && determinantal_rank(module.ring, module.ideal)?.is_some()
        {
            // The matrices of one rank are Cohen–Macaulay over every field.
            let series = self.series(ring, module.ideal)?.series;
            return Ext::of_cohen_macaulay(&series, &family_of(ring).series()?);
        }
        let presented = self.in_polynomial_ring(ordinary)?;
        self.record(Method::MODULES);
        let contents = self.symmetric_contents(ordinary, &presented)?;
        if module.is_over_polynomial_ring() {
            return pasl_syzygy::ext(presented.model.ring(), &presented.generators, &contents);
        }
        let relations = Ideal::new(module.relations().to_vec());
        let table = self.betti(
            Module {
                ring,
                ideal: &relations,
                ..ordinary
            },
            None,
        )?;
        let variables = scalars(&*presented.model)
            .ring()
            .algebra()
            .generators(ring.budget())?
            .len();
        let codimension = variables as i64 - self.series(ring, &relations)?.series.dimension();
        let (last, shift, _) = table.ranks().last().unwrap_or((0, 0, &BigInt::ZERO));
        let reason = match table.totals().last() {
            Some(_) if last as i64 != codimension => "is not Cohen–Macaulay".into(),
            Some(rank) if *rank != 1.into() => format!("has type {rank}"),
            _ => {
                let found =
                    pasl_syzygy::ext(presented.model.ring(), &presented.generators, &contents)?;
                return Ok(found.over_gorenstein(last, shift));
            }
        };
        Err(Error::Invalid(format!(
            "Ext needs a Gorenstein ring, as over any other it may never end, and this ring {reason}: \
             --over polynomial gives the depth, and Ext over the polynomial ring"
        )))
    }

    /// The resolution of the matrices of one rank, if this is it and the theorem may be used.
    pub(super) fn lascoux<F: Field>(&self, module: Module<F>) -> Result<Option<Lascoux>> {
        if self.options.forbids_shortcuts || !module.is_over_polynomial_ring() {
            return Ok(None);
        }
        let found = determinantal_rank(module.ring, module.ideal)?;
        let characteristic = module.ring.field().characteristic();
        Ok(found.and_then(|(family, rank)| Lascoux::new(&family, rank, characteristic)))
    }

    /// Shows `visit` the summands that the table has.
    pub(super) fn table_by_theorem<F: Field>(
        &self,
        theorem: &Lascoux,
        ring: &Ring<F>,
        length: Option<usize>,
        visit: &mut dyn FnMut(pasl_theorems::Summand),
    ) -> Result<BettiTable> {
        self.record(Method::LASCOUX);
        ring.budget().advise(SHORTER);
        let (last, max_degree) = (
            length.unwrap_or(usize::MAX),
            self.options.completion.max_degree(),
        );
        let mut ranks = BTreeMap::<_, BigInt>::new();
        // One more step shows whether the resolution goes on.
        theorem.summands(last.saturating_add(1), ring.budget(), &mut |summand| {
            *ranks.entry((summand.step, summand.degree)).or_default() += &summand.rank;
            if summand.step <= last && max_degree.is_none_or(|max| summand.degree <= max) {
                visit(summand);
            }
        })?;
        let ranks = ranks
            .into_iter()
            .map(|((step, degree), rank)| (step, degree, rank));
        Ok(BettiTable::from_ranks(ranks, &self.bounds(length)))
    }

    /// The [`presented`](Self::presented) module, for a resolution that is to be computed.
    pub(super) fn resolvable<F: Field>(&self, module: Module<F>) -> Result<Presented<F>> {
        let presented = self.presented(module)?;
        self.record(Method::MODULES);
        module.ring.budget().advise(SHORTER);
        Ok(presented)
    }

    fn presented<F: Field>(&self, module: Module<F>) -> Result<Presented<F>> {
        if matches!(module.over, Over::Polynomial) && !has_no_relations(module.ring) {
            return self.in_polynomial_ring(module);
        }
        let relations = Ideal::new(module.relations().to_vec());
        let listed = module.ideal.generators(module.ring)?;
        let ((model, generators), relations) =
            self.moved_with_scalars(module.ring, &Ideal::new(listed.clone()), &relations)?;
        Ok(Presented {
            space: Quotient::new(model.ring(), &relations)?,
            model,
            generators,
            listed,
        })
    }

    fn in_polynomial_ring<F: Field>(&self, module: Module<F>) -> Result<Presented<F>> {
        let model = self.ordinary_model(module.ring, PolynomialOrder::Grevlex)?;
        let listed = module.ideal.generators(module.ring)?;
        let generators = [model.translate_all(&listed)?, model.relations()?].concat();
        Ok(Presented {
            space: Quotient::new(model.ring(), &[])?,
            model,
            generators,
            listed,
        })
    }

    /// The grading by content with the ideal's permutations, if they can save any work.
    fn symmetric_contents<F: Field>(
        &self,
        module: Module<F>,
        presented: &Presented<F>,
    ) -> Result<Contents<'static>> {
        match self.group(module, presented)? {
            Some(group) => super::gradings::by_orbits(module.ring, presented, group),
            None => Ok(Contents::default()),
        }
    }
}

const SHORTER: &str = "--length N stops the resolution sooner";

/// The kind of matrix, and the degree above which the ideal has all its generators and no others.
fn determinantal_rank<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
) -> Result<Option<(bideterminant::Family, usize)>> {
    let family = family_of(ring);
    if let Some((factor, _)) = family.factor().filter(|_| !ideal.has_elements()) {
        return determinantal_rank(factor, ideal);
    }
    let Some(shapes) = family.determinantal() else {
        return Ok(None);
    };
    let mut span = Shapes::of_expression(ring, shapes, ideal)?;
    if span.is_none() {
        span = match Stable::of_expression(ring, shapes, ideal)? {
            Some(stable) => stable.as_span(ring.budget())?,
            None if ideal.summands().iter().all(|own| own.is_listed()) => {
                Shapes::of_generators(ring, shapes, &ideal.generators(ring)?)?
            }
            None => None,
        };
    }
    let rank = span.and_then(|span| span.rank_bound());
    Ok(rank.map(|rank| (shapes.tableaux().family().clone(), rank)))
}
