//! `intersect`, `quotient` and `saturate`.

use pasl::{Field, GroebnerBasis, List};

use super::{Job, Space};
use crate::failure::Failure;
use crate::report::Report;

pub fn intersect<F: Field>(job: &Job<F>, words: &[String]) -> Result<Report, Failure> {
    let (generators, other) = (job.generators()?, job.read("--with", words)?);
    let space = Space::of(job, &[&generators, &other])?;
    let (left, right) = (space.ideal(&generators)?, space.ideal(&other)?);
    job.watchdog.enter("intersecting");
    let basis = pasl::intersection(space.ring(), &left, &right, &job.method())?;
    report(job, space.report("intersect", &generators), &other, basis)
}

pub fn quotient<F: Field>(job: &Job<F>, words: &[String]) -> Result<Report, Failure> {
    let (generators, other) = (job.generators()?, job.read("--with", words)?);
    let space = Space::of(job, &[&generators, &other])?;
    let (ring, ideal, method) = (space.ring(), space.ideal(&generators)?, job.method());
    job.watchdog.enter("finding the quotient");
    let basis = match other.rank() {
        Some(_) => pasl::module_quotient(ring, &ideal, &space.ideal(&other)?, &method)?,
        None => pasl::quotient(ring, &ideal, &other.ideal()?, &method)?,
    };
    report(job, space.report("quotient", &generators), &other, basis)
}

pub fn saturate<F: Field>(job: &Job<F>, words: &[String]) -> Result<Report, Failure> {
    let (generators, other) = (job.generators()?, job.read("--with", words)?);
    let space = Space::of(job, &[&generators])?;
    let (ideal, by) = (space.ideal(&generators)?, other.ideal()?);
    job.watchdog.enter("saturating");
    let basis = pasl::saturation(space.ring(), &ideal, &by, &job.method())?;
    report(job, space.report("saturate", &generators), &other, basis)
}

fn report<F: Field>(
    job: &Job<F>,
    mut report: Report,
    other: &List<F>,
    basis: GroebnerBasis<F>,
) -> Result<Report, Failure> {
    let basis = job.convert(basis)?;
    report.set_with("with", || other.texts());
    report.status(basis.status(), job.options.max_degree);
    report.elements("basis", basis.ring(), basis.elements());
    Ok(report)
}
