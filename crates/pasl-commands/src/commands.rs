//! The table of commands.
//!
//! Each has one file here, with a `DESCRIPTOR` and a function `answer` from a [`Job`] to an
//! [`Outcome`](crate::Outcome).

use pasl_core::{Budget, Field};
use pasl_problem::{Failure, over_field};
use serde::{Deserialize, Serialize};

use crate::answer::Answer;
use crate::descriptor::Descriptor;
use crate::job::Job;
use crate::outcome::Outcome;
use crate::request::Request;

mod basis;
mod betti;
mod check;
mod components;
mod count;
mod dimension;
mod eliminate;
mod expand;
mod export;
mod ext;
mod factor;
mod gb;
mod hilbert;
mod intersect;
mod kernel;
mod lcm;
mod member;
mod mingens;
mod multidegree;
mod quotient;
mod radical;
mod reduce;
mod rees;
mod resolution;
mod sagbi;
mod saturate;
pub(crate) mod solve;
mod straighten;
mod syzygies;
mod universal;

macro_rules! commands {
    ($($variant:ident $file:ident,)*) => {
        /// What is asked. Its [descriptor](Self::descriptor) says what each takes and gives.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "lowercase")]
        #[non_exhaustive]
        pub enum Command {
            $(#[doc = concat!("`pasl ", stringify!($file), "`.")] $variant,)*
        }

        impl Command {
            /// Every command, as help lists them.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name on the command line and in JSON.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($file),)* }
            }

            /// Its help, arguments and results.
            pub fn descriptor(self) -> &'static Descriptor {
                match self { $(Self::$variant => &$file::DESCRIPTOR,)* }
            }
        }

        fn dispatch<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
            match job.request.command { $(Command::$variant => $file::answer(job),)* }
        }
    };
}

commands! {
    Straighten straighten,
    Expand expand,
    Lcm lcm,
    Factor factor,
    Gb gb,
    Reduce reduce,
    Member member,
    Hilbert hilbert,
    Dimension dimension,
    Components components,
    Radical radical,
    Solve solve,
    Basis basis,
    Count count,
    Intersect intersect,
    Quotient quotient,
    Saturate saturate,
    Eliminate eliminate,
    Kernel kernel,
    Rees rees,
    Sagbi sagbi,
    Mingens mingens,
    Multidegree multidegree,
    Syzygies syzygies,
    Betti betti,
    Resolution resolution,
    Ext ext,
    Universal universal,
    Check check,
    Export export,
}

impl Command {
    /// The command of this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|own| own.name() == name)
    }
}

/// Answers a request within a budget. An argument that its command has no use for is refused.
pub fn answer(request: &Request, budget: &Budget) -> Result<Answer, Failure> {
    request.validate()?;
    over_field!(request.ring, |instance| run(Job::new(
        request, instance, budget
    )))
}

fn run<F: Field>(mut job: Job<F>) -> Result<Answer, Failure> {
    let outcome = dispatch(&mut job)?;
    let field = job.instance.notation().field();
    if field.lacks_conway() {
        job.remark(format!(
            "the Conway polynomial of this field is not known to pasl, so it took {field}"
        ));
    }
    job.answer.assumed_nonzero = job.assumed_nonzero()?;
    if job.ring().field().general().assumes_irreducible() {
        job.remark(
            "this holds over the field of functions: at values of the parameters, factors may split or meet",
        );
    }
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
