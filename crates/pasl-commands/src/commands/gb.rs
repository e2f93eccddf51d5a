//! `gb`.

mod ordinary;

use pasl_core::Field;
use pasl_families::{Ordinary, family_of};
use pasl_plan::{Listing, Strategy};
use pasl_problem::Failure;

use crate::descriptor::{Descriptor, Kind, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the reduced Gröbner basis",
    examples: &[
        "pasl gb -r 'matrix(3,3)' --lt disc 'minors(2)'",
        "pasl gb --ordinary -r 'matrix(3,3)' --order diagonal 'minors(2)'",
    ],
    operands: Operands::Generators,
    parameters: &[ORDINARY, ORDINARY_ORDER],
    settings: Setting::OF_MODULES,
    keys: &["basis", "ordinary", "ordinary_order"],
    python: "Ideal.groebner_basis",
    macaulay2: Some("paslBasis"),
};

const ORDINARY: Parameter = Parameter::new(
    "ordinary",
    Kind::Switch,
    "Give the ordinary basis: in the entries, or in the brackets with their relations. Then --order is grevlex (the default), lex, diagonal or antidiagonal",
);
const ORDINARY_ORDER: Parameter = Parameter::new(
    "ordinary_order",
    Kind::Text("ORDER"),
    "The order of an ordinary basis",
)
.with_flag(None);

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    if job.request.switch(ORDINARY) {
        return ordinary::answer(job, job.request.text(ORDINARY_ORDER));
    }
    let (space, ideal) = job.ideal(&[], Shifts::Zero)?;
    job.enter("completing the basis");
    job.trust_series();
    let basis = job.convert(job.planner.basis(&space.ring, &ideal)?)?;
    let is_ordinary = family_of(job.ring()).ordinary() == Ordinary::Itself;
    if job.request.options.strategy == Strategy::Ambient && !is_ordinary {
        job.remark(
            "--strategy ambient has no effect on gb, whose basis is in standard monomials; \
             gb --ordinary gives an ordinary basis",
        );
    } else if basis.status().is_truncated
        && (job.planner).suits_ordinary_basis(&space.ring, &ideal.generators(&space.ring)?)
    {
        job.remark(pasl_plan::ordinary::ADVICE);
    }
    Ok(Outcome::Basis {
        basis: job.wrap_basis(&basis)?,
    })
}
