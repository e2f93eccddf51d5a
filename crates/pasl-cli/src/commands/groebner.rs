//! `gb`, `reduce`, `member` and `basis`: the commands that need a Gröbner basis.

use pasl::{Field, Ideal, Status};
use pasl_core::Structure;

use super::{Job, Space};
use crate::failure::Failure;
use crate::options::Format;
use crate::report::Report;

pub fn gb<F: Field>(job: &Job<F>) -> Result<Report, Failure> {
    let generators = job.generators()?;
    let space = Space::of(job, &[&generators])?;
    let basis = job.convert(job.complete(&space, &generators)?)?;
    let mut report = space.report("gb", &generators);
    report.status(basis.status(), job.options.max_degree);
    report.elements("basis", basis.ring(), basis.elements());
    Ok(report)
}

pub fn reduce<F: Field>(job: &Job<F>, words: &[String]) -> Result<Report, Failure> {
    let (generators, elements) = (job.generators()?, job.read("element", words)?);
    let space = Space::of(job, &[&generators, &elements])?;
    let elements = space.elements(&elements)?;
    let basis = job.convert(job.complete(&space, &generators)?)?;
    job.watchdog.enter("dividing by the basis");
    let expressions = elements
        .iter()
        .map(|element| basis.standard_expression(element));
    let expressions = expressions.collect::<Result<Vec<_>, _>>()?;

    let (ring, mut report) = (basis.ring(), space.report("reduce", &generators));
    report.status(basis.status(), job.options.max_degree);
    if report.format() == Format::Json {
        let remainders: Vec<_> = expressions
            .iter()
            .map(|found| found.remainder.clone())
            .collect();
        let quotients = expressions
            .iter()
            .map(|found| report.texts(job.ring(), &space.scalars(&found.quotients)));
        report.set("quotients", quotients.collect::<Vec<_>>());
        report.elements("elements", ring, &elements);
        report.elements("basis", ring, basis.elements());
        report.elements("remainders", ring, &remainders);
        return Ok(report);
    }
    for (found, left) in expressions.iter().zip((0..expressions.len()).rev()) {
        report.element(ring, &found.remainder, left > 0);
        space.note_products(
            &mut report,
            &space.scalars(&found.quotients),
            basis.elements(),
        );
    }
    Ok(report)
}

pub fn member<F: Field>(job: &Job<F>, words: &[String]) -> Result<Report, Failure> {
    let (generators, elements) = (job.generators()?, job.read("element", words)?);
    let space = Space::graded(job, &generators, &[&elements])?;
    let (ideal, elements) = (space.ideal(&generators)?, space.elements(&elements)?);
    job.watchdog.enter("deciding membership");
    let members = job.within_degree(pasl::members(
        space.ring(),
        &ideal,
        &elements,
        &job.method(),
    ))?;
    let mut status = Status::default();
    status.is_unverified = job.options.no_verify && job.ring().field().characteristic() == 0;

    let mut report = space.report("member", &generators);
    report.status(status, None);
    let texts = report.texts(space.ring(), &elements);
    report.set("elements", texts);
    for &is_member in &members {
        report.line(if is_member { "yes" } else { "no" });
    }
    report.set("members", members);
    Ok(report)
}

pub fn basis<F: Field>(job: &Job<F>, degree: u64) -> Result<Report, Failure> {
    let generators = job.generators()?;
    let space = Space::of(job, &[&generators])?;
    let (ring, elements) = (space.ring(), space.elements(&generators)?);
    // If everything is graded, nothing of a higher degree bears on this one.
    let is_enough = !matches!(ring.algebra().scalar_structure(), Structure::General)
        && elements.iter().all(|element| ring.is_homogeneous(element))
        && job.options.max_degree.is_none_or(|most| degree <= most);
    let method = match is_enough {
        true => job.method().with_max_degree(degree),
        false => job.method(),
    };
    job.watchdog.enter("completing the basis");
    let basis = pasl::groebner_basis(ring, &Ideal::new(elements), &method)?;
    let mut status = basis.status();
    status.is_truncated &= !is_enough;

    job.watchdog.enter("listing the monomials");
    let monomials = basis.leading_ideal().monomials().complement(degree)?;
    let monomials: Vec<_> = monomials
        .into_iter()
        .map(|monomial| ring.monomial(monomial))
        .collect();
    let mut report = space.report("basis", &generators);
    report.status(status, job.options.max_degree);
    report.elements("monomials", ring, &monomials);
    Ok(report)
}
