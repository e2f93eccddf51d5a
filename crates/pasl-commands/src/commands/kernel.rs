//! `kernel`.

use std::collections::HashMap;

use pasl_core::{Field, Monomial, Polynomial, PolynomialAlgebra, Ring, Symbol};
use pasl_maps::Map;
use pasl_plan::Listing;
use pasl_problem::{AnyRing, Element, Failure};
use pasl_report::{Value, keys};

use super::Command;
use crate::descriptor::{Descriptor, Kind, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::maps::Presented;
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the relations among elements of the quotient by the ideal",
    examples: &[
        "pasl kernel -r 'matrix(2,4)' -e 'minors(2)'",
        "pasl kernel -r 'polynomial(s,t)' --source 'symmetric(2)' -e 's^2' -e 's*t' -e 't^2'",
    ],
    operands: Operands::Generators,
    parameters: &[Parameter::ELEMENTS, SOURCE, BASES],
    settings: Setting::OF_IDEALS,
    keys: &[
        "elements",
        "source",
        "dimension",
        "minimal_generators",
        "degrees",
        "basis",
    ],
    python: "Ideal.kernel",
    macaulay2: Some("paslKernel"),
};

const SOURCE: Parameter = Parameter::new(
    "source",
    Kind::Text("RING"),
    "A ring whose entries, brackets or variables have the elements as images. The default is polynomial(y1,y2,…)",
);
const BASES: Parameter = Parameter::new(
    "bases",
    Kind::Switch,
    "Also give the reduced basis of homogeneous relations",
);

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let images = job.read(&job.request.elements)?.elements()?;
    let (space, ideal) = job.ideal(&[], Shifts::Zero)?;
    if space.module().is_some() {
        return Err(Failure::invalid("kernel takes an ideal, not a submodule"));
    }
    let map = Map::modulo(job.ring(), &images, &ideal.generators(job.ring())?)?;
    let name = job.request.text(SOURCE).map(str::to_owned);
    let (source, ring) =
        job.other_ring(name.unwrap_or_else(|| map.source().algebra().to_string()))?;
    let symbols = symbols(&source, images.len())?;
    let variables = symbols.iter().map(|own| ring.generator(own));
    let variables = variables.collect::<Result<Vec<_>, _>>()?;
    let by_symbol: HashMap<&Symbol, _> = symbols.iter().zip(&images).collect();
    let divisors = source.relations(ring.budget())?;
    let divisors = Vec::from_iter(divisors.iter().map(|own| own.polynomials(&ring)[0].clone()));
    let has_laws = job.within_degree(pasl_maps::require_laws(
        &ring,
        &divisors,
        job.ring(),
        &|symbol| Ok(by_symbol[symbol].clone()),
        &|values| job.planner.members(job.ring(), &ideal, &values),
    ))?;

    let kernel = map.kernel(&job.map_options())?;
    job.planner.record(kernel.method);
    job.stand_cut_at(job.max_degree().filter(|_| kernel.is_truncated));
    let (own, algebra) = (map.source(), map.source().algebra());
    // A variable's content is its exponents.
    let place = |y: &Monomial| algebra.content(y).iter().position(|&own| own > 0);
    let image = |y: &Monomial| Ok(variables[place(y).unwrap_or(0)].clone());
    let relations = kernel.generators.iter();
    let relations =
        relations.map(|relation| Ok(ring.monic(&own.substitute(relation, &ring, image)?)));
    let relations = relations.collect::<Result<Vec<_>, Failure>>()?;
    let mut degrees: Vec<u64> = (kernel.generators.iter().filter_map(|g| own.degree(g))).collect();

    // Some relations follow from the source's laws, and choosing among them needs its own grading.
    let is_graded = map.is_graded() && (!has_laws || is_proportional(own, &ring, &variables));
    let mut minimal = is_graded.then(|| Element::scalars(&source, &relations.clone().into()));
    if is_graded && has_laws {
        let chosen = job.ask(Command::Mingens, &source, relations.clone())?;
        degrees = chosen.iter().filter_map(Element::degree).collect();
        minimal = Some(chosen);
    }
    let has_basis = !is_graded || job.request.switch(BASES);
    let basis = has_basis
        .then(|| job.ask(Command::Gb, &source, relations))
        .transpose()?;
    let keys = keys! {
        elements: job.wrap(job.ring(), &images),
        source: &source,
        dimension: kernel.dimension,
        minimal_generators: Value::optional(minimal.clone()),
        degrees: Value::optional(is_graded.then_some(degrees)),
        basis: Value::optional(basis.clone()),
    };
    Ok(Outcome::of(Presented {
        notes: Vec::from_iter(
            kernel
                .dimension
                .map(|own| format!("the image has dimension {own}")),
        ),
        elements: basis.or(minimal).unwrap_or_default(),
        ring: source,
        keys,
    }))
}

/// Whether two rings give their variables proportional degrees.
fn is_proportional<F: Field>(own: &Ring<F>, other: &Ring<F>, variables: &[Polynomial<F>]) -> bool {
    let own = own
        .algebra()
        .downcast::<PolynomialAlgebra>()
        .map_or(&[][..], |own| own.degrees());
    let other: Vec<u64> = variables
        .iter()
        .filter_map(|variable| other.degree(variable))
        .collect();
    own.iter()
        .zip(&other)
        .all(|(left, right)| left * other[0] == right * own[0])
}

/// The source's entries, brackets and variables, of which there must be this many.
fn symbols(source: &AnyRing, count: usize) -> Result<Vec<Symbol>, Failure> {
    let symbols = source.symbols()?;
    if symbols.len() == count {
        return Ok(symbols);
    }
    Err(Failure::invalid(format!(
        "--source {} needs one element for each of its {} generators, not {count}",
        source.header().ring,
        symbols.len()
    )))
}
