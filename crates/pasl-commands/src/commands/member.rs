//! `member`.

mod nonzero;
mod subalgebra;

use std::io;

use pasl_core::Field;
use pasl_gb::Status;
use pasl_ideal::Ideal;
use pasl_plan::Listing;
use pasl_problem::{Element, Failure, Input};
use pasl_report::{Keys, Page, Value, keys};

use crate::descriptor::{Descriptor, Kind, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::{Outcome, Report};

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Decide whether elements are in the ideal",
    examples: &[
        "pasl member -r 'matrix(3,3)' -e '(123|123)' 'minors(2)'",
        "pasl member --subalgebra --certificate -r 'polynomial(x,y)' -e 'x^3 + y^3' 'x + y' 'x*y'",
    ],
    operands: Operands::Generators,
    parameters: &[Parameter::ELEMENTS, CERTIFICATE, RADICAL, SUBALGEBRA],
    settings: Setting::OF_MODULES,
    keys: &[
        "elements",
        "members",
        "generators",
        "cofactors",
        "identities",
        "subalgebra",
        "source",
        "polynomials",
    ],
    python: "Ideal.members",
    macaulay2: Some("paslMember"),
};

const CERTIFICATE: Parameter = Parameter::new(
    "certificate",
    Kind::Switch,
    "Write each member as a combination of the given generators",
);
const RADICAL: Parameter = Parameter::new(
    "radical",
    Kind::Switch,
    "Ask whether some power is in the ideal",
);
const SUBALGEBRA: Parameter = Parameter::new(
    "subalgebra",
    Kind::Switch,
    "Ask whether each is a polynomial in the generators",
);

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    if job.request.switch(SUBALGEBRA) {
        subalgebra::answer(job)
    } else if job.request.switch(RADICAL) || job.has_nonzero() {
        nonzero::answer(job)
    } else if job.request.switch(CERTIFICATE) {
        certificate(job)
    } else {
        members(job)
    }
}

/// The answer for the zero ideal, if one value of each element shows that it is no member.
fn by_values<F: Field>(job: &mut Job<F>) -> Result<Option<Outcome>, Failure> {
    let text = |input: &Input| match input {
        Input::Text(source) => Some(source.clone()),
        Input::Element(_) => None,
    };
    let texts: Option<Vec<_>> = job.request.elements.iter().map(text).collect();
    let is_zero = job.request.generators.is_empty()
        && !job.instance.has_generators()
        && job.given_shifts().is_none();
    let Some(texts) = texts.filter(|_| is_zero && !job.planner.options.forbids_shortcuts) else {
        return Ok(None);
    };
    job.enter("evaluating the elements");
    let Some(elements) = job.instance.seen_nonzero(&texts)? else {
        return Ok(None);
    };
    job.ideal(&[], Shifts::Zero)?;
    job.stand_cut_at(None);
    Ok(Some(Outcome::of(Nonzero(elements))))
}

/// Elements as they were written, none of which is 0.
#[derive(Debug)]
struct Nonzero(Vec<String>);

impl Report for Nonzero {
    fn keys(&self) -> Keys {
        keys! { elements: Value::from_iter(self.0.iter().cloned()), members: Value::from_iter(self.0.iter().map(|_| false)) }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        self.0.iter().try_for_each(|_| page.yes_or_no(false))
    }
}

fn members<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    if let Some(outcome) = by_values(job)? {
        return Ok(outcome);
    }
    let elements = job.read(&job.request.elements)?;
    let (space, ideal) = job.ideal(&[&elements], Shifts::Homogenizing)?;
    let elements = job.elements_in(&space, &elements)?;
    job.enter("deciding membership");
    let members = job.within_degree(job.planner.members(&space.ring, &ideal, &elements))?;
    let mut status = Status::default();
    status.is_unverified =
        job.request.options.skips_verification && job.ring().field().characteristic() == 0;
    job.stand(status, None);
    Ok(Outcome::Membership {
        elements: job.wrap(&space.ring, &elements),
        members,
    })
}

fn certificate<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let elements = job.read(&job.request.elements)?;
    let (space, ideal) = job.ideal(&[&elements], Shifts::Homogenizing)?;
    let elements = job.elements_in(&space, &elements)?;
    let generators = ideal.generators(&space.ring)?;
    job.enter("finding the cofactors");
    let listed = Ideal::new(generators.clone());
    let found = job.within_degree(job.planner.cofactors(&space.ring, &listed, &elements))?;
    job.stand_cut_at(None);
    // The outcome has them, one for each cofactor.
    job.answer.generators = None;
    Ok(Outcome::of(Certificate {
        generators: job.wrap(&space.ring, &generators),
        elements: job.wrap(&space.ring, &elements),
        cofactors: (found.iter())
            .map(|cofactors| Some(job.wrap(&space.scalars, cofactors.as_ref()?)))
            .collect(),
    }))
}

#[derive(Debug)]
struct Certificate {
    /// With each ideal among them listed.
    generators: Vec<Element>,
    elements: Vec<Element>,
    /// For each member, one for each generator.
    cofactors: Vec<Option<Vec<Element>>>,
}

impl Report for Certificate {
    fn keys(&self) -> Keys {
        let Self {
            generators,
            elements,
            cofactors,
        } = self;
        let members: Value = cofactors.iter().map(Option::is_some).collect();
        keys! { generators, elements, members, cofactors }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        self.cofactors.iter().try_for_each(|cofactors| {
            page.yes_or_no(cofactors.is_some())?;
            page.products(cofactors.as_deref().unwrap_or_default(), &self.generators)
        })
    }
}
