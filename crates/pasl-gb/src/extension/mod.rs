//! Completion over a field that is not prime.
//!
//! A problem that lies over the prime field is solved there. A finite field does its own arithmetic.
//! The others do so while coefficients are short, and then homogenise, as QQ does. A number field
//! goes on by [`restriction`] to QQ, and parameters by [`evaluation`].

mod evaluation;
mod restriction;

use pasl_core::{
    Domain, Field, FieldKind, GeneralField, Monomial, Polynomial, PrimeField, Result, Ring,
    Structure,
};

use pasl_hilbert::HilbertSeries;
use pasl_lt::MonomialIdeal;

use crate::f4::{self, Completion, Halt};
use crate::homogenized::Homogenized;
use crate::reorder::Methods;
use crate::{Completed, Options, Wanted, engine};

type Element = Polynomial<GeneralField>;

/// With generators of higher degree, the series of a complete intersection is too long to count with.
const MAX_DEGREE: u64 = 100;

const METHODS: Methods<GeneralField> = Methods {
    complete: under_graded_order,
    remainders,
    change_order: None,
};

pub(crate) fn complete(
    ring: &Ring<GeneralField>,
    generators: &[Element],
    options: &Options,
    wanted: Wanted,
) -> Result<Completed<GeneralField>, Halt> {
    let field = ring.field();
    if !descends(ring, generators) {
        return METHODS.complete_in_any_order(ring, generators, options, wanted);
    } else if field.characteristic() == 0 {
        return (engine().complete)(&ring.with_field(field.base()), generators, options, wanted);
    }
    let prime = ring.with_field(PrimeField::new(field.characteristic())?);
    let mut completed =
        (engine().complete)(&prime, &moved(generators, prime.field()), options, wanted)?;
    let elements = moved(&std::mem::take(&mut completed.elements), field);
    Ok(completed.with_elements(elements))
}

fn under_graded_order(
    ring: &Ring<GeneralField>,
    generators: &[Element],
    options: &Options,
    wanted: Wanted,
) -> Result<Completed<GeneralField>, Halt> {
    if let Some(completed) = f4::ordinary::in_words(ring, generators, options, wanted)? {
        return Ok(completed);
    }
    let homogenized = Homogenized::new(ring, generators, options)?;
    if !may_swell(ring) || homogenized.is_none() && !f4::is_homogeneous(ring, generators)? {
        return directly(ring, generators, options, wanted);
    }
    let attempt = |ring: &Ring<_>| {
        Completion::new(ring, generators, options)?
            .halting_on_swell()
            .run(wanted)
    };
    if let Some(completed) = while_short(ring, attempt)? {
        return Ok(completed);
    }
    let lift = match ring.field().kind() {
        FieldKind::NumberField => restriction::complete,
        _ => evaluation::complete,
    };
    match homogenized {
        Some(homogenized) => homogenized.complete(generators, options, wanted, lift, remainders),
        None => lift(ring, generators, options, wanted),
    }
}

fn directly(
    ring: &Ring<GeneralField>,
    generators: &[Element],
    options: &Options,
    wanted: Wanted,
) -> Result<Completed<GeneralField>, Halt> {
    Completion::new(ring, generators, options)?.run(wanted)
}

pub(crate) fn remainders(
    ring: &Ring<GeneralField>,
    basis: &[Element],
    elements: &[Element],
) -> Result<Vec<Element>> {
    let field = ring.field();
    if field.characteristic() == 0 && descends(ring, elements) && descends(ring, basis) {
        return (engine().remainders)(&ring.with_field(field.base()), basis, elements);
    } else if !may_swell(ring) {
        return f4::remainders(ring, basis, elements);
    }
    let found = match while_short(ring, |ring| f4::short_remainders(ring, basis, elements))? {
        None if field.kind() == FieldKind::NumberField => {
            Some(restriction::remainders(ring, basis, elements)?)
        }
        None => evaluation::remainders(ring, basis, elements)?,
        found => found,
    };
    found.map_or_else(|| f4::remainders(ring, basis, elements), Ok)
}

/// The outcome of an attempt, unless its coefficients swelled. Then what it assumed is forgotten too.
fn while_short<T>(
    ring: &Ring<GeneralField>,
    attempt: impl FnOnce(&Ring<GeneralField>) -> Result<T, Halt>,
) -> Result<Option<T>, Halt> {
    let trial = ring.with_field(ring.field().without_assumptions());
    match attempt(&trial) {
        Err(Halt::Swelled) => Ok(None),
        outcome => {
            ring.field().assume_as(trial.field());
            outcome.map(Some)
        }
    }
}

/// The caller's bound on the series of homogeneous generators, or else that of a complete intersection.
fn series_bound(
    ring: &Ring<GeneralField>,
    generators: &[Element],
    options: &Options,
) -> Result<Option<HilbertSeries>> {
    let degrees: Vec<u64> = generators
        .iter()
        .filter_map(|own| ring.degree(own))
        .collect();
    if options.series_bound.is_some()
        || matches!(ring.algebra().structure(), Structure::Module(_))
        || degrees.len() > 2 * ring.algebra().one().iter().len()
        || !degrees.iter().all(|own| (1..=MAX_DEGREE).contains(own))
    {
        return Ok(options.series_bound.clone());
    }
    series(ring, Vec::new())?.cut_by(&degrees).map(Some)
}

/// The series of the quotient by an ideal with these leading monomials.
fn series(ring: &Ring<GeneralField>, leading: Vec<Monomial>) -> Result<HilbertSeries> {
    pasl_hilbert::hilbert_series(&MonomialIdeal::new(pasl_lt::natural(ring)?, leading)?)
}

/// Whether the laws are known to have integer coefficients.
fn has_integral_laws(ring: &Ring<GeneralField>) -> bool {
    !matches!(ring.algebra().scalar_structure(), Structure::General)
}

/// Whether coefficients can grow, and there is a way round that.
fn may_swell(ring: &Ring<GeneralField>) -> bool {
    matches!(
        ring.field().kind(),
        FieldKind::NumberField | FieldKind::Functions
    ) && has_integral_laws(ring)
}

/// Whether the laws and the elements are over the prime field. A basis there is one in any extension.
fn descends(ring: &Ring<GeneralField>, elements: &[Element]) -> bool {
    let mut values = elements.iter().flat_map(Polynomial::coefficients);
    has_integral_laws(ring) && values.all(|value| ring.field().as_fraction(value).is_some())
}

/// The same elements over another type of field, which has all their coefficients.
fn moved<F: Field, G: Field>(elements: &[Polynomial<F>], field: &G) -> Vec<Polynomial<G>> {
    let image = |value: &F::Element| G::from_number(&F::to_number(value));
    elements
        .iter()
        .map(|element| element.map_coefficients(field, image))
        .collect()
}
