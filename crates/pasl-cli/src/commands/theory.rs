//! `universal`, `check` and `verify`.

use std::io::Write;
use std::path::Path;

use pasl::{Field, Presented, Ring, Source};

use super::{Job, Space};
use crate::failure::Failure;
use crate::input;
use crate::options::{Format, Options};
use crate::report::{FORMAT_VERSION, Report};
use crate::watchdog::Watchdog;

const UNPROVED: &str = "cannot prove that the order satisfies ATO-2, though no counterexample was found; \
                        Hilbert series, membership and bases for --lt disc hold without it";

fn is_proved<F: Field>(ring: &Ring<F>) -> bool {
    ring.algebra().downcast().is_none_or(Presented::is_proved)
}

pub fn warn_if_unproved<F: Field>(ring: &Ring<F>) {
    if !is_proved(ring) {
        // A closed standard error is no reason to withhold the result.
        let _ = writeln!(anstream::stderr(), "warning: {UNPROVED}");
    }
}

pub fn universal<F: Field>(job: &Job<F>) -> Result<Report, Failure> {
    let generators = job.generators()?;
    let space = Space::graded(job, &generators, &[])?;
    job.watchdog.enter("searching for a universal basis");
    let basis = pasl::universal_basis(space.ring(), &space.ideal(&generators)?, &job.method())?;
    let mut report = space.report("universal", &generators);
    report.status(basis.status, job.options.max_degree);
    report.elements("basis", space.ring(), &basis.elements);
    Ok(report)
}

pub fn check<F: Field>(job: &Job<F>) -> Result<Report, Failure> {
    let generators = job.generators()?;
    let space = Space::of(job, &[&generators])?;
    let (ring, elements) = (space.ring(), space.elements(&generators)?);
    let is_proved = is_proved(job.ring());
    job.watchdog.enter("checking the pairs");
    let check = |terms: fn(&Ring<F>) -> _| pasl::check_basis(ring, &elements, terms, &job.method());
    // A basis relative to A_disc is one relative to A_gen, and it takes no ATO-2 to see that.
    let failure = match job.instance.is_discrete() {
        true => check(pasl::discrete)?,
        false if !is_proved && check(pasl::discrete)?.is_none() => None,
        false => check(pasl::generic)?,
    };
    let bound = job.options.max_degree.filter(|_| failure.is_none());

    let mut report = space.report("check", &generators);
    report.set("is_term_order", is_proved.then_some(true));
    report.line(match is_proved {
        true => "algebra: the standard monomials are a basis, and the order is a term order",
        false => "algebra: the standard monomials are a basis; the order is not proved to be a term order",
    });
    if let Some((_, rows)) = job
        .instance
        .header()
        .iter()
        .find(|line| line.0 == "weights")
    {
        report.line(&format!("weights: {rows}"));
    }
    // Pairs up to a degree can refute a basis, but not prove one.
    report.set("is_basis", bound.is_none().then_some(failure.is_none()));
    report.set("truncated", bound.is_some());
    match (failure, bound) {
        (Some(failure), _) => {
            let reason = failure.describe(ring, &elements);
            report.line(&format!("generators: not a basis: {reason}"));
            report.set("reason", reason);
            report.set("remainder", report.text(ring, &failure.remainder));
        }
        (None, Some(degree)) => {
            report.line(&format!(
                "generators: undecided: no pair fails up to degree {degree}"
            ));
            report.set("max_degree", degree);
        }
        (None, None) => report.line("generators: a basis"),
    }
    Ok(report)
}

pub fn verify(saved: &Path, options: &Options, watchdog: &Watchdog) -> Result<String, Failure> {
    let format = options.format()?;
    let (_, bytes) = input::read(saved, watchdog)?;
    watchdog.enter("verifying the result");
    let verdict = pasl::verify(Source::decode("", &bytes).text(), watchdog.budget())?;
    if format != Format::Json {
        let word = if verdict.is_valid { "valid" } else { "invalid" };
        return Ok(format!("{word}: {}\n", verdict.reason));
    }
    let object = serde_json::json!({
        "format_version": FORMAT_VERSION,
        "command": "verify",
        "valid": verdict.is_valid,
        "reason": verdict.reason,
    });
    Ok(format!("{object}\n"))
}
