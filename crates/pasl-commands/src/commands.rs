//! The commands. Each takes a [`Job`] and gives an [`Outcome`].

mod bases;
mod elements;
mod eliminate;
mod export;
mod hilbert;
mod member;
mod multidegree;
mod operations;
mod ordinary;
pub mod solve;
mod strata;
mod syzygies;
mod theory;

use pasl_core::{Budget, Field};
use pasl_problem::{Failure, over_field};

use crate::answer::{Answer, Outcome};
use crate::job::Job;
use crate::request::{Command, Request};

/// Answers a request within a budget.
pub fn answer(request: &Request, budget: &Budget) -> Result<Answer, Failure> {
    over_field!(request.ring, |instance| run(Job::new(
        request, instance, budget
    )))
}

fn run<F: Field>(mut job: Job<F>) -> Result<Answer, Failure> {
    let outcome = dispatch(&mut job)?;
    if let Some(shifts) = &job.answer.shifts {
        job.remark(format!(
            "the generators are vectors, so this is about a submodule of the free module of rank {}",
            shifts.len()
        ));
    }
    if job.has_nonzero() && job.answer.nonzero.is_none() {
        job.remark("this command is about no ideal, so what must not vanish plays no part");
    }
    Ok(job.finish(outcome))
}

fn dispatch<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    match job.request.command {
        Command::Straighten => elements::straighten(job),
        Command::Expand => elements::expand(job),
        Command::Lcm => elements::lcm(job),
        Command::Gb if job.request.ordinary => ordinary::gb(job),
        Command::Gb => bases::gb(job),
        Command::Reduce => bases::reduce(job),
        Command::Basis => bases::monomials(job),
        Command::Member if job.request.radical || job.has_nonzero() => strata::member(job),
        Command::Member if job.request.certificate => member::certificate(job),
        Command::Member => member::member(job),
        Command::Hilbert => hilbert::hilbert(job),
        Command::Dimension => strata::dimension(job),
        Command::Solve => solve::solve(job),
        Command::Intersect => operations::intersect(job),
        Command::Quotient => operations::quotient(job),
        Command::Saturate => operations::saturate(job),
        Command::Eliminate => eliminate::eliminate(job),
        Command::Mingens => syzygies::mingens(job),
        Command::Multidegree => multidegree::multidegree(job),
        Command::Syzygies => syzygies::syzygies(job),
        Command::Betti => syzygies::betti(job),
        Command::Universal => theory::universal(job),
        Command::Check => theory::check(job),
        Command::Export => export::export(job),
    }
}
