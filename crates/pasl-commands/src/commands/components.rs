//! `components`.

mod report;

use pasl_components::{Component, primary_decomposition};
use pasl_core::{Field, Polynomial};
use pasl_ideal::Ideal;
use pasl_plan::Listing;
use pasl_problem::{Element, Failure};

use self::report::{Components, Found, Orbit};
use crate::descriptor::{Descriptor, Kind, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the irreducible components, each as a problem of its own",
    examples: &[
        "pasl components -r 'grassmannian(3,7)' '[127]' '[347]' '[567]'",
        "pasl components --primary -r 'polynomial(x,y)' 'x^2' 'x*y'",
    ],
    operands: Operands::Generators,
    parameters: &[BASES, PRIMARY],
    settings: SETTINGS,
    keys: &[
        "components",
        "dimensions",
        "degrees",
        "is_prime",
        "is_radical",
    ],
    python: "Ideal.components",
    macaulay2: Some("paslComponents"),
};

/// No degree bounds the work, as any degree may bear on the components.
pub(super) const SETTINGS: &[Setting] = &[Setting::Nonzero, Setting::Method, Setting::Typesetting];

const BASES: Parameter = Parameter::new(
    "bases",
    Kind::Switch,
    "Also give each one's reduced basis and degree, and say whether the ideal is prime or radical",
);
const PRIMARY: Parameter = Parameter::new(
    "primary",
    Kind::Switch,
    "The same for all associated primes, each with a primary component",
);

/// The ideal and the factors.
pub(super) fn question<F: Field>(
    job: &mut Job<F>,
) -> Result<(Ideal<F>, Vec<Polynomial<F>>), Failure> {
    let (space, ideal, factors) = job.unsaturated(&[], Shifts::Zero)?;
    if space.module().is_some() {
        let name = job.request.command.name();
        return Err(Failure::invalid(format!(
            "{name} needs an ideal, not a submodule"
        )));
    }
    job.planner.options.completion = Default::default();
    Ok((ideal, factors))
}

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (ideal, factors) = question(job)?;
    let (ring, has_bases) = (job.ring().clone(), job.request.switch(BASES));
    let mut report = Components::new(&job.request.ring, has_bases || job.request.switch(PRIMARY));
    job.enter("finding the components");
    if job.request.switch(PRIMARY) {
        primary(job, &mut report, &ideal, &factors)?;
    } else if let Some(known) = job.planner.irreducible(&ring, &ideal, &factors)?
        && (!has_bases || known.is_removed || std::ptr::eq(known.radical, &ideal))
    {
        if !known.is_removed {
            let found = by_theorem(job, known.radical, has_bases)?;
            add(job, &report, vec![found]);
        }
        report.is_radical = has_bases.then_some(true);
    } else {
        let (variety, mut all) = (
            job.planner.variety(&ring, &ideal, &factors, has_bases)?,
            Vec::new(),
        );
        let mut receive = |orbit: Vec<Component<F>>| {
            let found = |component: &Component<F>| {
                let prime = has_bases.then(|| variety.prime(component)).transpose()?;
                described(job, component, prime.map(Ideal::new).as_ref())
            };
            let found = orbit.iter().map(found).collect::<Result<_, Failure>>();
            add(job, &report, found.map_err(mathematical)?);
            all.extend(orbit);
            Ok(())
        };
        variety.orbits(&mut receive)?;
        job.enter("comparing the ideal with its radical");
        report.is_radical = has_bases.then(|| variety.is_radical(&all)).transpose()?;
    }
    job.stand_cut_at(None);
    report.was_printed = job.request.listener.is_some();
    Ok(Outcome::of(report))
}

/// Nothing is read while bases are found, so only mathematics can fail.
fn mathematical(failure: Failure) -> pasl_core::Error {
    match failure {
        Failure::Mathematics(error) => error,
        other => pasl_core::Error::Invalid(other.to_string()),
    }
}

/// Adds an orbit, and tells whoever listens.
fn add<F: Field>(job: &Job<F>, report: &Components, members: Vec<Found>) {
    let orbit = Orbit::new(report, members);
    report.push(orbit.clone());
    job.tell(orbit, report.clone());
}

fn primary<F: Field>(
    job: &mut Job<F>,
    report: &mut Components,
    ideal: &Ideal<F>,
    factors: &[Polynomial<F>],
) -> Result<(), Failure> {
    let (ring, mut is_radical) = (job.ring().clone(), true);
    job.planner.record(pasl_theorems::Method::PIECES);
    ring.field().general().assume_irreducible();
    for part in primary_decomposition(&ring, &ideal.generators(&ring)?, factors)? {
        let prime = Ideal::new(part.prime.generators.clone());
        let mut found = described(job, &part.prime, Some(&prime))?;
        let primary = basis(job, &Ideal::new(part.generators))?;
        is_radical &= found
            .basis
            .as_ref()
            .is_some_and(|(basis, _)| *basis == primary);
        found.primary = Some((primary, part.is_embedded));
        add(job, report, vec![found]);
    }
    report.is_radical = Some(is_radical);
    Ok(())
}

fn basis<F: Field>(job: &mut Job<F>, ideal: &Ideal<F>) -> Result<Vec<Element>, Failure> {
    let basis = job.convert(job.planner.basis(job.ring(), ideal)?)?;
    job.wrap_basis(&basis)
}

/// The component as an answer holds it. With its `prime`, it gets a basis and a degree.
fn described<F: Field>(
    job: &mut Job<F>,
    component: &Component<F>,
    prime: Option<&Ideal<F>>,
) -> Result<Found, Failure> {
    let wrap = |elements| job.wrap(job.ring(), elements);
    let found = Found {
        dimension: component.dimension,
        generators: wrap(&component.generators),
        nonzero: wrap(&component.nonzero),
        vanishing: wrap(&component.vanishing),
        basis: None,
        primary: None,
    };
    with_basis(job, found, prime)
}

fn with_basis<F: Field>(
    job: &mut Job<F>,
    mut found: Found,
    prime: Option<&Ideal<F>>,
) -> Result<Found, Failure> {
    if let Some(prime) = prime {
        let basis = basis(job, prime)?;
        found.basis = Some((
            basis,
            job.planner.series(job.ring(), prime)?.series.degree(),
        ));
    }
    Ok(found)
}

/// The one component of an ideal that a theorem shows to be prime.
fn by_theorem<F: Field>(
    job: &mut Job<F>,
    prime: &Ideal<F>,
    has_basis: bool,
) -> Result<Found, Failure> {
    let ring = job.ring();
    let mut vanishing = job.request.ring.variables(ring.budget())?;
    let variables = vanishing
        .iter()
        .flat_map(|own| own.polynomials(ring).to_vec());
    let mut members = job
        .planner
        .members(ring, prime, &Vec::from_iter(variables))?
        .into_iter();
    vanishing.retain(|_| members.next() == Some(true));
    let found = Found {
        dimension: job.planner.dimension(ring, prime, &[])?.0 as usize,
        generators: job.wrap(ring, &prime.generators(ring)?),
        nonzero: Vec::new(),
        vanishing,
        basis: None,
        primary: None,
    };
    with_basis(job, found, has_basis.then_some(prime))
}
