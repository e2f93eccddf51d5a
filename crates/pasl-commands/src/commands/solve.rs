//! `solve`.

mod extension;
mod print;
mod solved;

use pasl_core::{Field, FieldKind, Polynomial};
use pasl_gb::Status;
use pasl_plan::Listing;
use pasl_problem::{Element, Failure};
use pasl_solve::{Solutions, System, Way};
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
    let (space, ideal, factors) = job.unsaturated(&[], Shifts::Zero)?;
    if space.module().is_some() {
        return Err(Failure::invalid("solve needs an ideal, not a submodule"));
    }
    if !space.ring.field().is_prime_field() {
        let generators = job
            .saturated(&space, ideal, &factors)?
            .generators(&space.ring)?;
        return over_extension(job, &generators);
    }
    let (ring, options) = (&space.ring, &job.request.options);
    let prepare = |generators: &[_]| -> Result<System, Failure> {
        let system = System::new(ring, generators)?;
        Ok(system.with_limits(options.completion.max_degree(), options.forbids_shortcuts))
    };
    let system = prepare(&ideal.generators(ring)?)?;
    // The solver is made for finite sets. The planner knows quicker ways to the dimension of others.
    if system.has_too_few_equations()
        && let (cone @ 2.., status) = job.planner.dimension(ring, &ideal, &factors)?
        && !status.is_truncated
    {
        return Err(pasl_solve::infinitely_many(cone - 1).into());
    }
    let mut status = Status::default();
    status.is_unverified = options.skips_verification && ring.field().characteristic() == 0;
    job.stand(status, None);
    let system = system.where_nonzero(prepare(&factors)?);
    if let Some(solutions) = job.within_degree(system.try_solve(!status.is_unverified))? {
        return describe(job, &system, &solutions);
    }
    let system = prepare(&job.saturated(&space, ideal, &factors)?.generators(ring)?)?;
    let solutions = job.within_degree(system.try_solve(!status.is_unverified))?;
    describe(
        job,
        &system,
        &solutions.expect("no factor is left to saturate by"),
    )
}

fn over_extension<F: Field>(
    job: &mut Job<F>,
    generators: &[Polynomial<F>],
) -> Result<Outcome, Failure> {
    let field = job.ring().field().clone();
    let why_not_real = match field.kind() {
        FieldKind::NumberField => "the field has no chosen place among the complex numbers",
        FieldKind::Functions if field.characteristic() == 0 => {
            "they depend on the values of the parameters"
        }
        _ => "the characteristic is not 0",
    };
    if job.request.natural::<usize>(DIGITS).is_some() {
        return Err(Failure::invalid(format!(
            "--digits is for real solutions, and there are none to give over {field}: {why_not_real}"
        )));
    } else if job.max_degree().is_some() {
        return Err(Failure::invalid(format!(
            "solve needs whole bases over {field}: leave --max-degree out"
        )));
    } else if field.characteristic() == 0 {
        job.remark(format!("real solutions are not counted, as {why_not_real}"));
    }
    job.stand(Status::default(), None);
    job.planner.record(Method::FINITE_QUOTIENT);
    job.enter("solving");
    Ok(Outcome::of(extension::Extended::new(
        job,
        generators,
        job.request.switch(FULL),
    )?))
}

fn describe<F: Field>(
    job: &Job<F>,
    system: &System,
    solutions: &Solutions,
) -> Result<Outcome, Failure> {
    job.planner.record(match solutions.way() {
        Way::Tables => Method::LINEAR_SECTION,
        Way::Module => Method::LINEAR_MODULE,
        Way::Basis => Method::FINITE_QUOTIENT,
    });
    let coordinate = |symbol| {
        Ok(Element::scalar(
            &job.request.ring,
            job.ring().generator(symbol)?,
        ))
    };
    let digits = job.request.natural(DIGITS).unwrap_or(DEFAULT_DIGITS);
    job.enter("finding the digits of the solutions");
    Ok(Outcome::of(Solved {
        count: solutions.count(),
        distinct: solutions.distinct(),
        real: solutions.real(),
        factor_degrees: solutions.factor_degrees().map(<[usize]>::to_vec),
        coordinates: system
            .coordinates()
            .iter()
            .map(coordinate)
            .collect::<Result<_, Failure>>()?,
        eliminant: solutions.eliminant().to_vec(),
        parametrization: solutions.parts().to_vec(),
        digits: solutions.real().map(|_| digits),
        solutions: solutions.points(digits)?,
        is_full: job.request.switch(FULL),
    }))
}
