//! `multidegree`.

use std::io;

use pasl_core::{
    BigRational, Field, Polynomial, PolynomialAlgebra, PolynomialOrder, Rationals, Ring,
};
use pasl_families::{Grading, Multigrading};
use pasl_hilbert::{KPolynomial, Terms};
use pasl_ideal::Ideal;
use pasl_plan::{Listing, Planner};
use pasl_problem::{AnyRing, Element, Failure, Problem};
use pasl_report::{Keys, Page, Value, keys};
use pasl_syntax::Style;

use crate::descriptor::{Descriptor, Kind, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::{Outcome, Report};

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the multidegree and the K-polynomial of the quotient",
    examples: &["pasl multidegree -r 'matrix(2,3)' --grading columns 'minors(2)'"],
    operands: Operands::Generators,
    parameters: &[GRADING],
    settings: Setting::OF_IDEALS,
    keys: &["grading", "multidegree", "k_polynomial"],
    python: "Ideal.multidegree",
    macaulay2: Some("paslMultidegree"),
};

const GRADING: Parameter = Parameter::new(
    "grading",
    Kind::Choice(GRADINGS),
    "The grading. Each also has one degree for each polynomial factor of the ring [default: sizes]",
);
pub(super) const GRADINGS: &[(&str, &str)] = &[
    ("rows", "One degree for each row of the matrix"),
    ("columns", "One for each column"),
    ("both", "One for each row and each column"),
    (
        "sizes",
        "One for each length of bracket, or else the usual degree",
    ),
];

/// A longer generator would bury the message that quotes it, and is cut to this many terms.
const MAX_QUOTED_TERMS: usize = 8;
/// A series stores every coefficient, so above this degree the sparse K-polynomial is found directly.
const MAX_DENSE_DEGREE: u64 = 1000;

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let grading = Multigrading::new(job.ring(), job.request.choice(GRADING).unwrap_or_default())?;
    let (space, ideal) = job.ideal(&[], Shifts::Zero)?;
    let ring = &space.ring;
    if space.module().is_some() {
        return Err(Failure::invalid(
            "multidegree takes an ideal, not a submodule",
        ));
    }
    if !pasl_gb::is_homogeneous(ring, &[])? {
        return Err(Failure::invalid(format!(
            "a multidegree needs a grading, and the laws of {} are not homogeneous",
            ring.algebra()
        )));
    }
    job.enter("checking the grading");
    let written = written_generators(ring, &ideal)?;
    let ideal = graded(job, ring, ideal, &written, &grading)?;
    let names = grading.names();
    let k_polynomial = match from_series(job, ring, &ideal, &written, &grading)? {
        Some(k_polynomial) => k_polynomial,
        None => {
            job.enter("finding the leading ideal");
            let (ordinary, leading) = job.planner.ordinary_leading_ideal(ring, &ideal)?;
            job.stand(leading.status(), job.max_degree());
            job.enter("finding the K-polynomial");
            ring.budget()
                .advise("a grading with fewer degrees has a shorter K-polynomial");
            let degree = |variable: &_| grading.degree(&ordinary, variable);
            KPolynomial::new(leading.monomials(), names.len(), &degree)?
        }
    };
    let text = format!("polynomial({})", names.join(","));
    let target = AnyRing::new(&Problem::default().with_ring(&*text).with_order("deglex"))?;
    let variables = PolynomialAlgebra::new(names, PolynomialOrder::Deglex)?;
    let element = |terms: Terms| -> Result<Element, Failure> {
        let term = |(exponents, value): (Vec<u64>, _)| {
            let value = Rationals.fraction(&BigRational::from_integer(value))?;
            Ok((variables.monomial(&exponents)?, value))
        };
        let terms: Vec<_> = terms
            .into_iter()
            .map(term)
            .collect::<Result<_, Failure>>()?;
        Ok(Element::scalar(
            &target,
            Polynomial::from_terms(&Rationals, terms),
        ))
    };
    Ok(Outcome::of(Multidegree {
        grading: job.request.text(GRADING).unwrap_or("sizes").into(),
        multidegree: element(k_polynomial.multidegree(ring.budget())?)?,
        k_polynomial: element(k_polynomial.terms())?,
    }))
}

/// The K-polynomial if the grading is the ring's own, which lets any theorem about the series serve.
fn from_series<F: Field>(
    job: &mut Job<F>,
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    written: &[Polynomial<F>],
    grading: &Multigrading,
) -> Result<Option<KPolynomial>, Failure> {
    let is_high = |generator| ring.degree(generator) > Some(MAX_DENSE_DEGREE);
    if grading.names().len() > 1 || job.max_degree().is_some() || written.iter().any(is_high) {
        return Ok(None);
    }
    // Nothing is computed in this model, so it is kept out of the methods.
    let model =
        Planner::new(&job.request.options).ordinary_model(ring, PolynomialOrder::Grevlex)?;
    let (ordinary, mut degrees) = (model.ring(), Vec::new());
    for variable in ordinary.algebra().generators(ring.budget())? {
        let degree = ordinary.algebra().degree(&variable);
        if degree > MAX_DENSE_DEGREE || grading.degree(ordinary, &variable) != [degree] {
            return Ok(None);
        }
        degrees.push(degree);
    }
    job.enter("finding the Hilbert series");
    let found = job.planner.series(ring, ideal)?;
    job.stand(found.status, None);
    Ok(Some(KPolynomial::in_one_degree(
        found.series.cut_by(&degrees)?.numerator(),
    )?))
}

/// The generators of the summands in which an element is written. The other summands respect every
/// grading, and need not be listed.
fn written_generators<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
) -> Result<Vec<Polynomial<F>>, Failure> {
    let mut generators = Vec::new();
    for summand in ideal
        .summands()
        .into_iter()
        .filter(|own| own.has_elements())
    {
        generators.extend(summand.generators(ring)?);
    }
    Ok(generators)
}

/// The ideal by homogeneous generators. It is refused if it does not respect the grading.
pub(super) fn regraded<F: Field>(
    job: &Job<F>,
    ideal: Ideal<F>,
    grading: &Multigrading,
) -> Result<Ideal<F>, Failure> {
    let written = written_generators(job.ring(), &ideal)?;
    graded(job, job.ring(), ideal, &written, grading)
}

/// The same ideal by homogeneous generators. It has some if it holds each part of each generator.
fn graded<F: Field>(
    job: &Job<F>,
    ring: &Ring<F>,
    ideal: Ideal<F>,
    written: &[Polynomial<F>],
    grading: &Multigrading,
) -> Result<Ideal<F>, Failure> {
    let mut is_graded = true;
    for generator in written {
        is_graded &= grading.parts(ring, generator)?.len() <= 1;
    }
    if is_graded {
        return Ok(ideal);
    }
    let generators = ideal.generators(ring)?;
    let (mut whole, mut parts, mut sources) = (Vec::new(), Vec::new(), Vec::new());
    for generator in &generators {
        match grading.parts(ring, generator)? {
            own if own.len() > 1 => parts.extend(own),
            own => whole.extend(own),
        }
        sources.resize(parts.len(), generator);
    }
    let members = job.within_degree(job.planner.members(ring, &ideal, &parts))?;
    let Some(outside) = members.iter().position(|is_member| !is_member) else {
        return Ok(Ideal::new([whole, parts].concat()));
    };
    let quote = |element: &Polynomial<F>| {
        let first = element.head(MAX_QUOTED_TERMS);
        let rest = if first == *element { "" } else { " + …" };
        job.instance.notation().print(ring, &first, Style::Text) + rest
    };
    let name = match job.request.choice(GRADING).unwrap_or_default() {
        Grading::Rows => "rows",
        Grading::Columns => "columns",
        Grading::Both => "rows and columns",
        Grading::Sizes => "sizes",
    };
    Err(Failure::invalid(format!(
        "the ideal does not respect the grading by {name}: it holds the generator {}, but not its part {}",
        quote(sources[outside]),
        quote(&parts[outside])
    )))
}

/// Each polynomial is over QQ, with a variable for each degree of the grading.
#[derive(Debug)]
struct Multidegree {
    grading: String,
    /// The part of least degree in K(1 − t).
    multidegree: Element,
    /// The numerator K(t) of the Hilbert series, over a factor for each entry or generator.
    k_polynomial: Element,
}

impl Report for Multidegree {
    fn keys(&self) -> Keys {
        keys! {
            grading: &self.grading,
            multidegree: Value::Terms(self.multidegree.clone()),
            k_polynomial: Value::Terms(self.k_polynomial.clone()),
        }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        page.row("multidegree", &self.multidegree.print(page.inline()))?;
        page.row("K-polynomial", &self.k_polynomial.print(page.inline()))
    }
}
