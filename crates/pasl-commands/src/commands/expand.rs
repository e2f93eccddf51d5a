//! `expand`.

use pasl_core::{Field, PolynomialOrder};
use pasl_families::{Ordinary, family_of};
use pasl_problem::Failure;

use super::straighten::rewrite;
use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::Job;
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Write each argument in the entries of the matrix",
    examples: &["pasl expand -r 'grassmannian(2,4)' '[1,2]*[3,4]'"],
    operands: Operands::Elements,
    parameters: &[],
    settings: Setting::OF_ELEMENTS,
    keys: &["results"],
    python: "Element.expand",
    macaulay2: None,
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let family = family_of(job.ring());
    if family.ordinary() == Ordinary::Itself {
        return rewrite(job, job.operands()?, &job.request.ring, &Ok);
    }
    let entries = family.entries(PolynomialOrder::Lex)?;
    let target = (job.request.ring).with_algebra(entries.ring().algebra(), "lex")?;
    rewrite(job, job.operands()?, &target, &|element| {
        entries.translate(&element)
    })
}
