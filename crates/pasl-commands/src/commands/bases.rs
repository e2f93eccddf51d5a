//! `gb`, `reduce` and `basis`: the commands that need the basis under the ring's own order.

use pasl_core::{Field, Polynomial};
use pasl_families::{Ordinary, family_of};
use pasl_plan::Listing;
use pasl_plan::Strategy;
use pasl_problem::Failure;

use crate::answer::{Division, Outcome};
use crate::job::{Job, Shifts};

pub(super) fn gb<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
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
        basis: job.wrap_basis(&basis),
    })
}

pub(super) fn reduce<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let elements = job.read(&job.request.elements)?;
    let (space, ideal) = job.ideal(&[&elements], Shifts::Zero)?;
    let elements = job.elements_in(&space, &elements)?;
    job.enter("completing the basis");
    job.trust_series();
    let basis = job.convert(job.planner.basis(&space.ring, &ideal)?)?;

    job.enter("dividing by the basis");
    let (mut quotients, mut remainders) = (Vec::new(), Vec::new());
    for element in &elements {
        let found = basis.standard_expression(element)?;
        let scalars: Vec<Polynomial<F>> = (found.quotients.iter())
            .map(|quotient| space.scalar_value(quotient))
            .collect();
        quotients.push(job.wrap(&space.scalars, &scalars));
        remainders.push(found.remainder);
    }
    Ok(Outcome::Division(Division {
        quotients,
        elements: job.wrap(&space.ring, &elements),
        basis: job.wrap_basis(&basis),
        remainders: job.wrap(&space.ring, &remainders),
    }))
}

pub(super) fn monomials<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let degree = (job.request.degree).ok_or_else(|| Failure::invalid("basis needs a degree"))?;
    let (space, ideal) = job.ideal(&[], Shifts::Zero)?;
    job.enter("completing the basis");
    let (monomials, status) = job.planner.complement(&space.ring, &ideal, degree)?;
    job.stand(status, job.max_degree());
    let monomials: Vec<Polynomial<F>> = (monomials.into_iter())
        .map(|monomial| space.ring.monomial(monomial))
        .collect();
    Ok(Outcome::Monomials {
        monomials: job.wrap(&space.ring, &monomials),
    })
}
