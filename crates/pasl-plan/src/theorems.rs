//! What the structure theorems make of an ideal.

use pasl_core::{Error, Field, Polynomial, Result, Ring};
use pasl_families::{Family, Ordinary, family_of};
use pasl_ideal::{Expression, Ideal, schubert_generator};
use pasl_theorems::{DownSet, Method, Schubert, Shapes, Stable, Theorem};

use super::extension::{Extension, Found};
use super::quotient::{Image, Split};
use super::{Listing, Planner, thresholds};
use crate::options::Strategy;

pub(crate) enum Recognised<'a, F: Field> {
    /// A theorem settles it.
    Theorem(Box<dyn Theorem<F> + 'a>),
    /// It holds a Schubert ideal, and only its image in the quotient needs work.
    Image(Image<F>),
    /// The listed generators, to which no theorem applies.
    Nothing(Vec<Polynomial<F>>),
}

/// What is wanted of an ideal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// Its basis in standard monomials.
    Basis,
    /// Something that other coordinates can give as well.
    Invariant,
}

impl Planner {
    /// Tries the ideal's expression first, so that its generators need not be listed. The method
    /// that it finds is recorded.
    pub(crate) fn recognise<'a, F: Field>(
        &self,
        family: &'a dyn Family<F>,
        ideal: &Ideal<F>,
        wanted: Wanted,
    ) -> Result<Recognised<'a, F>> {
        let found = self.examine(family, ideal, wanted)?;
        match &found {
            Recognised::Theorem(theorem) => self.record(theorem.method()),
            Recognised::Image(_) => self.record(Method::QUOTIENT),
            Recognised::Nothing(_) => {}
        }
        Ok(found)
    }

    /// The same with no record, for a caller that may not use what is found.
    pub(crate) fn examine<'a, F: Field>(
        &self,
        family: &'a dyn Family<F>,
        ideal: &Ideal<F>,
        wanted: Wanted,
    ) -> Result<Recognised<'a, F>> {
        let ring = family.ring();
        if self.options.forbids_shortcuts {
            return ideal.generators(ring).map(Recognised::Nothing);
        }
        if let Some(theorem) = by_expression(family, ideal)?
            && (wanted == Wanted::Invariant || theorem.has_basis())
        {
            return Ok(Recognised::Theorem(theorem));
        }
        let split = Split::new(family, ideal, &|summand| by_expression(family, summand))?;
        let Some(image) = split.image(family)? else {
            return listed(family, split.rest);
        };
        if let Some(poset) = family.poset().filter(|_| image.generators.is_empty()) {
            let least = image.least().clone();
            return Ok(Recognised::Theorem(Box::new(Schubert { poset, least })));
        }
        let is_better = self.prefers(family, &split, &image, wanted);
        let generators = match split.least {
            None => split.rest,
            // Unless the whole ideal may be a down-set, there is no need to list it.
            Some(_) if is_better && !image.holds_least => return Ok(Recognised::Image(image)),
            Some(_) => match ideal.generators(ring) {
                Err(Error::TooLarge(_)) => return Ok(Recognised::Image(image)),
                generators => generators?,
            },
        };
        Ok(match listed(family, generators)? {
            Recognised::Nothing(_) if is_better => Recognised::Image(image),
            found => found,
        })
    }

    /// The ideal's image in the quotient by a Schubert ideal inside it, if that is the better ring in
    /// which to divide it by something. The method is recorded.
    pub(crate) fn image<F: Field>(
        &self,
        family: &dyn Family<F>,
        ideal: &Ideal<F>,
    ) -> Result<Option<Image<F>>> {
        let factor = family.factor().map(|(factor, _)| family_of(factor));
        let tableaux = factor.as_deref().unwrap_or(family);
        if self.options.forbids_shortcuts
            || (tableaux.poset().is_none() && tableaux.determinantal().is_none())
        {
            return Ok(None);
        }
        let split = Split::new(family, ideal, &|summand| by_expression(family, summand))?;
        let image = split.image(family)?;
        let image = image.filter(|image| self.prefers(family, &split, image, Wanted::Invariant));
        // A divisor acts as one more generator, so a single other one is enough to favour the entries.
        if let Some(image) = &image
            && self.options.strategy == Strategy::Auto
            && !image.generators.is_empty()
            && family.ordinary() == Ordinary::Entries
            && image.rank() > thresholds::MAX_DIVIDED_RANK
            && self.expandable(family, ideal, &[])?.is_some()
        {
            return Ok(None);
        }
        Ok(image.inspect(|_| self.record(Method::QUOTIENT)))
    }

    /// Whether a theorem gives the ideal's basis, with no need to list its generators.
    pub(super) fn has_basis_by_expression<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
    ) -> Result<bool> {
        let family = family_of(ring);
        Ok(!self.options.forbids_shortcuts
            && by_expression(&*family, ideal)?.is_some_and(|theorem| theorem.has_basis()))
    }

    /// Whether the quotient is better than the whole ring.
    fn prefers<F: Field>(
        &self,
        whole: &dyn Family<F>,
        split: &Split<F>,
        image: &Image<F>,
        wanted: Wanted,
    ) -> bool {
        // A Schubert ideal with as few generators as its codimension costs little, and in the whole
        // ring the ideal may still be found to be a complete intersection.
        let is_costly = match split.least {
            Some(_) => image.codimension > 1,
            None => split.rest.len() - image.generators.len() > image.codimension,
        };
        // The other way to an invariant is in the entries.
        let beats_entries = match self.options.strategy {
            _ if wanted == Wanted::Basis || whole.ordinary() != Ordinary::Entries => true,
            Strategy::Native => true,
            Strategy::Ambient => false,
            Strategy::Auto => {
                self.options.keeps_order
                    || image.generators.len() <= 1
                    || image.codimension >= thresholds::MIN_QUOTIENT_CODIMENSION
            }
        };
        is_costly && beats_entries
    }
}

fn listed<'a, F: Field>(
    family: &'a dyn Family<F>,
    generators: Vec<Polynomial<F>>,
) -> Result<Recognised<'a, F>> {
    Ok(by_generators(family, &generators)?
        .map_or(Recognised::Nothing(generators), Recognised::Theorem))
}

pub(super) fn by_expression<'a, F: Field>(
    family: &'a dyn Family<F>,
    ideal: &Ideal<F>,
) -> Found<'a, F> {
    let ring = family.ring();
    if let (Some(poset), Expression::Schubert(least)) =
        (family.poset(), ideal.unwrapped().expression())
    {
        let least = schubert_generator(ring, least)?;
        return Ok(Some(Box::new(Schubert { poset, least })));
    }
    if let Some(shapes) = family.determinantal()
        && let Some(shapes) = Shapes::of_expression(ring, shapes, ideal)?
    {
        return Ok(Some(Box::new(shapes)));
    }
    if let Some(shapes) = family.determinantal()
        && let Some(stable) = Stable::of_expression(ring, shapes, ideal)?
    {
        return Ok(Some(match stable.as_span(ring.budget())? {
            Some(span) => Box::new(span),
            None => Box::new(stable),
        }));
    }
    match family.theorem(ideal)? {
        None => Extension::of(family, ideal, by_expression),
        own => Ok(own),
    }
}

fn by_generators<'a, F: Field>(
    family: &'a dyn Family<F>,
    generators: &[Polynomial<F>],
) -> Found<'a, F> {
    let ring = family.ring();
    if let Some(shapes) = family.determinantal()
        && let Some(shapes) = Shapes::of_generators(ring, shapes, generators)?
    {
        return Ok(Some(Box::new(shapes)));
    }
    if let Some(poset) = family.poset()
        && let Some(down_set) = DownSet::recognise(ring, poset, generators)?
    {
        return Ok(Some(Box::new(down_set)));
    }
    Ok(None)
}
