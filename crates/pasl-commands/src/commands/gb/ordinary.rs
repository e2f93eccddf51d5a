//! `gb --ordinary`.

use pasl_core::{Ambient, Field, Polynomial};
use pasl_problem::{Element, Failure};
use pasl_report::keys;

use crate::job::{Job, Shifts};
use crate::outcome::Outcome;

pub(super) fn answer<F: Field>(job: &mut Job<F>, order: Option<&str>) -> Result<Outcome, Failure> {
    let (name, order) = pasl_plan::ordinary::order(job.ring(), order)?;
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
    let basis: Vec<Element> = match space.module() {
        Some(_) => basis.elements().iter().map(vector).collect(),
        None => Element::scalars(&target, &basis.shared_elements()),
    };
    // The first key tells a saved answer from one in standard monomials.
    let keys = keys! { ordinary: true, ordinary_order: name, basis: &basis };
    Ok(Outcome::list(&basis, keys))
}
