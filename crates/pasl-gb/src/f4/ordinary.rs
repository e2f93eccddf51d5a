//! Completion modulo a prime, which [`pasl_f4`] takes over in a polynomial ring.

use std::cell::Cell;

use itertools::Itertools;
use pasl_core::{
    Field, GeneralField, Monomial, Number, Packed, Polynomial, PrimeField, Ring, Structure,
};
use pasl_f4::{Counter, Ending, Outlook, Settings, Strategy, Trace};

use super::bound::Bound;
use super::grading::Grading;
use super::halt::{Halt, Meter, Result};
use super::{Completion, is_homogeneous};
use crate::route::{Route, Way};
use crate::{Completed, Options, Status, Wanted};

type Element = Polynomial<PrimeField>;

/// The basis of homogeneous generators, or of any under a graded order.
pub(crate) fn modulo_a_prime(
    ring: &Ring<PrimeField>,
    generators: &[Element],
    options: &Options,
    wanted: Wanted,
) -> Result<Completed<PrimeField>> {
    match ordinary(ring, generators, options, (asked(wanted), None), None)? {
        Some((completed, _)) => Ok(completed),
        None => Completion::new(ring, generators, options)?.run(wanted),
    }
}

/// The same over a finite field whose elements are short words, if [`pasl_f4`] can find it. That only
/// stores coefficients and hands them to elimination, so they travel as residues modulo a larger prime.
pub(crate) fn in_words(
    ring: &Ring<GeneralField>,
    generators: &[Polynomial<GeneralField>],
    options: &Options,
    wanted: Wanted,
) -> Result<Option<Completed<GeneralField>>> {
    let is_free = matches!(ring.algebra().structure(), Structure::Polynomial);
    let Some(words) = ring
        .field()
        .packed()
        .filter(|own| is_free && own.bits() < 31)
    else {
        return Ok(None);
    };
    let carrier = ring.with_field(PrimeField::new((1 << 31) - 1)?);
    let stored = |own| {
        ring.monic(own)
            .map_coefficients(carrier.field(), Number::word)
    };
    let stored: Vec<Element> = generators.iter().map(stored).collect();
    let found = ordinary(
        &carrier,
        &stored,
        options,
        (asked(wanted), None),
        Some(words),
    )?;
    Ok(found.map(|(mut completed, _)| {
        let restored = |own: Element| own.map_coefficients(ring.field(), PrimeField::to_number);
        let elements = completed.elements.drain(..).map(restored).collect();
        completed.with_elements(elements)
    }))
}

fn asked(wanted: Wanted) -> pasl_f4::Wanted {
    match wanted {
        Wanted::Elements => pasl_f4::Wanted::Elements,
        _ => pasl_f4::Wanted::LeadingMonomials,
    }
}

/// The basis with its trace, if [`pasl_f4`] can find it.
pub(crate) fn ordinary(
    ring: &Ring<PrimeField>,
    generators: &[Element],
    options: &Options,
    (wanted, needs_criterion): (pasl_f4::Wanted, Option<&pasl_f4::Question<'_>>),
    words: Option<&Packed>,
) -> Result<Option<(Completed<PrimeField>, Trace)>> {
    if !matches!(ring.algebra().structure(), Structure::Polynomial) {
        return Ok(None);
    }
    let (grading, is_homogeneous) = (
        Grading::new(ring, generators)?,
        is_homogeneous(ring, generators)?,
    );
    if grading.applicable(options).max_content.is_some() {
        return Ok(None);
    }
    // The caller's bound is a promise about homogeneous generators only.
    let promised = if is_homogeneous {
        &grading.applicable(options)
    } else {
        &Options::default()
    };
    let counter = || -> Box<dyn Counter> {
        Box::new(Counting(
            ring,
            Bound::new(ring, generators, promised),
            options.stops_when_finite,
        ))
    };
    let meter = Cell::new(Meter::new(options.max_work));
    let allows = |rows, terms| {
        let mut own = meter.get();
        let is_allowed = own.charge(rows, terms).is_ok();
        meter.set(own);
        is_allowed
    };
    let characters = options.characters.as_ref().filter(|own| own.1 > 1);
    let modulus = characters.map_or((1 << 31) - 1, |own| own.1);
    let weight = |variable: &Monomial| {
        let content = ring.algebra().content(variable);
        let character =
            characters.and_then(|own| Some(own.0[content.iter().position(|&own| own > 0)?]));
        character.unwrap_or_else(|| grading.key(&content))
    };
    let settings = Settings {
        wanted,
        strategy: None,
        words,
        max_degree: options.max_degree,
        weight: Some((&weight, modulus)),
        counter: Some(&counter),
        allows: Some(&allows),
        needs_criterion: needs_criterion.map(|own| own as _),
    };
    let Some(basis) = pasl_f4::complete(ring, generators, &settings)? else {
        return Ok(None);
    };
    if basis.ending == Ending::Refused {
        return Err(Halt::TurnOver);
    }
    let completed = Completed {
        leading_monomials: basis.leading_monomials,
        elements: basis.elements,
        series: None,
        route: Route {
            way: match basis.strategy {
                Strategy::Pairs => Way::Pairs,
                Strategy::Signatures => Way::Signatures,
            },
            meets_bound: basis.ending == Ending::Counted,
            work: meter.get().spent,
            ..Route::default()
        },
        is_homogeneous,
        status: Status {
            is_truncated: basis.ending == Ending::Truncated,
            ..Status::default()
        },
    };
    Ok(Some((completed, basis.trace)))
}

/// The bound, and whether it is enough to know that the quotient is finite.
struct Counting<'a, F: Field>(&'a Ring<F>, Option<Bound>, bool);

impl<F: Field> Counter for Counting<'_, F> {
    fn outlook(
        &mut self,
        leading: &[Monomial],
        terms: usize,
        degree: u64,
    ) -> pasl_core::Result<Outlook> {
        if self.2 && has_every_power(self.0, leading) {
            return Ok(Outlook::Enough);
        }
        let Self(ring, Some(bound), _) = self else {
            return Ok(Outlook::Unknown);
        };
        let outlook = bound.outlook(ring, leading, terms)?;
        Ok(match () {
            () if outlook.is_complete() => Outlook::Complete,
            () if bound.calls_a_halt() => Outlook::Enough,
            () => outlook
                .missing(degree)
                .map_or(Outlook::Unknown, Outlook::AtMost),
        })
    }
}

/// Whether a power of each variable is among the monomials.
fn has_every_power<F: Field>(ring: &Ring<F>, monomials: &[Monomial]) -> bool {
    let algebra = ring.algebra();
    let mut has_power = vec![false; algebra.content(&algebra.one()).len()];
    for content in monomials.iter().map(|own| algebra.content(own)) {
        if let Ok(variable) = content.iter().positions(|&own| own > 0).exactly_one() {
            has_power[variable] = true;
        }
    }
    !has_power.contains(&false)
}
