//! `gb --ordinary`.

use pasl_core::internal::Ambient;
use pasl_core::{Field, Polynomial};
use pasl_plan::ordinary;
use pasl_problem::{Element, Failure};

use crate::answer::Outcome;
use crate::job::{Job, Shifts};

pub(super) fn gb<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let (name, order) = ordinary::order(job.ring(), job.request.ordinary_order.as_deref())?;
    let (space, ideal) = job.ideal(&[], Shifts::Zero)?;
    job.enter("completing the basis");
    let basis = job.planner.ordinary_basis(&space.ring, &ideal, order)?;
    job.stand(basis.status(), job.max_degree());
    let (space, name) = (Ambient::new(basis.ring()), name.to_string());
    let target = job
        .request
        .ring
        .with_algebra(space.scalars.algebra(), &name)?;
    let vector = |element: &Polynomial<F>| Element::vector(&target, space.entries(element));
    Ok(Outcome::OrdinaryBasis {
        ordinary: true,
        ordinary_order: name,
        basis: match space.module() {
            Some(_) => basis.elements().iter().map(vector).collect(),
            None => Element::scalars(&target, &basis.shared_elements()),
        },
    })
}
