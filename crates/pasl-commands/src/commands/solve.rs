//! `solve`.

mod print;
mod solved;

use pasl_core::{Field, Symbol};
use pasl_gb::Status;
use pasl_plan::Listing;
use pasl_problem::{Element, Failure};
use pasl_solve::{Solutions, System};
use pasl_theorems::Method;

pub use self::solved::Solved;
use crate::descriptor::{Descriptor, Kind, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the finitely many solutions: how many, a parametrization, and the real or rational ones",
    examples: &[
        "pasl solve -r 'grassmannian(2,4)' 'condition(1; osculating(0))' 'condition(1; osculating(1))' 'condition(1; osculating(2))' 'condition(1; osculating(infinity))'",
    ],
    operands: Operands::Generators,
    parameters: &[DIGITS, FULL],
    settings: Setting::OF_IDEALS,
    keys: &[
        "count",
        "distinct",
        "real",
        "factor_degrees",
        "coordinates",
        "eliminant",
        "parametrization",
        "digits",
        "solutions",
    ],
    python: "Ideal.solve",
    macaulay2: Some("paslSolve"),
};

const DIGITS: Parameter = Parameter::new(
    "digits",
    Kind::Natural,
    "The significant digits of the real solutions [default: 10]",
);
const FULL: Parameter = Parameter::new(
    "full",
    Kind::Switch,
    "Print the eliminant and the parametrization even if they are long",
);
const DEFAULT_DIGITS: usize = 10;

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    pasl_solve::require_digits(job.request.natural(DIGITS).unwrap_or(DEFAULT_DIGITS))?;
    let system = system(job)?;
    let mut status = Status::default();
    status.is_unverified =
        job.request.options.skips_verification && job.ring().field().characteristic() == 0;
    let solutions = job.within_degree(match status.is_unverified {
        true => system.solve_unverified(),
        false => system.solve(),
    })?;
    job.stand(status, None);
    job.planner.record(match solutions.used_tables() {
        true => Method::LINEAR_SECTION,
        false => Method::FINITE_QUOTIENT,
    });
    Ok(Outcome::of(describe(job, &system, &solutions)?))
}

/// The request's equations, saturated by what must not vanish.
pub fn system<F: Field>(job: &mut Job<F>) -> Result<System, Failure> {
    let (space, ideal, factors) = job.unsaturated(&[], Shifts::Zero)?;
    if space.module().is_some() {
        return Err(Failure::invalid("solve needs an ideal, not a submodule"));
    }
    let (ring, options) = (&space.ring, &job.request.options);
    let prepare = |generators: &[_]| -> Result<System, Failure> {
        let system = System::new(ring, generators)?;
        Ok(system.with_limits(options.completion.max_degree(), options.forbids_shortcuts))
    };
    let system = prepare(&ideal.generators(ring)?)?;
    let forbidden = (!factors.is_empty())
        .then(|| prepare(&factors))
        .transpose()?;
    // The solver is made for finite sets. The planner knows quicker ways to the dimension of others.
    if system.has_too_few_equations()
        && let (cone @ 2.., status) = job.planner.dimension(ring, &ideal, &factors)?
        && !status.is_truncated
    {
        return Err(pasl_solve::infinitely_many(cone - 1).into());
    }
    match forbidden {
        Some(forbidden) if !job.within_degree(system.plainly_avoids(&forbidden))? => {
            prepare(&job.saturated(&space, ideal, &factors)?.generators(ring)?)
        }
        _ => Ok(system),
    }
}

/// What describes a solution: any brackets, and then the affine coordinates.
pub fn coordinates<F: Field>(job: &Job<F>, system: &System) -> Result<Vec<Element>, Failure> {
    let element = |symbol: &Symbol| {
        Ok(Element::scalar(
            &job.request.ring,
            job.ring().generator(symbol)?,
        ))
    };
    system.coordinates().iter().map(element).collect()
}

/// The solutions as an answer holds them.
pub fn describe<F: Field>(
    job: &Job<F>,
    system: &System,
    solutions: &Solutions,
) -> Result<Solved, Failure> {
    let digits = job.request.natural(DIGITS).unwrap_or(DEFAULT_DIGITS);
    job.enter("finding the digits of the solutions");
    Ok(Solved {
        count: solutions.count(),
        distinct: solutions.distinct(),
        real: solutions.real(),
        factor_degrees: solutions.factor_degrees().map(<[usize]>::to_vec),
        coordinates: coordinates(job, system)?,
        eliminant: solutions.eliminant().to_vec(),
        parametrization: solutions.parts().to_vec(),
        digits: solutions.real().map(|_| digits),
        solutions: solutions.points(digits)?,
        is_full: job.request.switch(FULL),
    })
}
