//! `eliminate`.

mod ordinary;

use pasl_core::{Field, PolynomialAlgebra, PolynomialOrder, Symbol};
use pasl_families::{family_of, product};
use pasl_problem::{AnyRing, Element, Failure, over_field};
use pasl_report::{Value, keys};
use pasl_syntax::{OrderSpec, Source};

use crate::descriptor::{Descriptor, Kind, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::Outcome;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the part of the ideal that lacks some variables",
    examples: &[
        "pasl eliminate -r 'polynomial(t,x,y)' --variables t 'x - t^2' 'y - t^3'",
        "pasl eliminate -r 'matrix(3,3)' --variables '(1|1),(2|2),(3|3)' 'minors(2)'",
    ],
    operands: Operands::Generators,
    parameters: &[VARIABLES],
    settings: Setting::OF_IDEALS,
    keys: &["variables", "subring", "basis"],
    python: "Ideal.eliminate",
    macaulay2: Some("paslEliminate"),
};

const VARIABLES: Parameter = Parameter::new(
    "variables",
    Kind::Texts("NAMES"),
    "The variables to eliminate, such as s,t. With an entry or bracket among them, the result is an ordinary basis in the rest",
)
.required();

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let indexed = ordinary::variables(job, job.request.text(VARIABLES).unwrap_or_default())?;
    let (space, ideal) = job.ideal(&[], Shifts::Zero)?;
    if space.module().is_some() {
        return Err(Failure::invalid(
            "eliminate takes an ideal, not a submodule",
        ));
    }
    if let Some(symbols) = indexed {
        return ordinary::answer(job, &ideal, symbols);
    }
    let variables = variables(job)?;
    let target = subring(job, variables.variables())?;
    let algebra = over_field!(target, |instance| instance.ring().algebra().clone());
    let smaller = job.ring().with_algebra(algebra);
    job.enter("eliminating");
    let basis = (job.planner).elimination(job.ring(), &ideal, &variables, &smaller)?;
    let basis = job.convert(basis)?;
    let variables: Value = variables
        .variables()
        .iter()
        .map(Symbol::to_string)
        .collect();
    let basis = Element::scalars(&target, &basis.shared_elements());
    Ok(Outcome::list(
        &basis,
        keys! { variables, subring: target, basis: &basis },
    ))
}

/// The ring without the variables, as a problem would name it.
fn subring<F: Field>(job: &Job<F>, variables: &[Symbol]) -> Result<AnyRing, Failure> {
    let algebra = family_of(job.ring()).without(variables)?;
    let mut header = job.request.ring.header().clone();
    let order = header
        .order
        .as_deref()
        .map(|name| OrderSpec::parse(&name.into()));
    header.order =
        product::name_of_order(&algebra, order.transpose()?).map(|name| name.to_string());
    header.ring = match job.instance.notation().label() {
        Some(label) => format!("{label}:{algebra}"),
        None => algebra.to_string(),
    };
    header.try_into()
}

/// The variables that the request names, each with its degree.
fn variables<F: Field>(job: &Job<F>) -> Result<PolynomialAlgebra, Failure> {
    let (ring, names) = (job.ring(), job.request.text(VARIABLES).unwrap_or_default());
    if names.is_empty() {
        return Err(Failure::invalid(
            "eliminate needs the variables to eliminate",
        ));
    }
    let free = family_of(ring).free_variables();
    let (mut symbols, mut degrees) = (Vec::new(), Vec::new());
    // These are read as a ring's variables are, so a range is allowed and a repeat is not.
    for (name, degree) in pasl_syntax::parse_generators(&Source::new("--variables", names))? {
        if degree != 1 {
            return Err(Failure::invalid(format!(
                "--variables takes names alone: write {name}, not {name}:{degree}"
            )));
        }
        let element = job
            .instance
            .read([Source::new("--variables", &name)])?
            .elements()?;
        let variable = element
            .first()
            .and_then(|element| element.leading_monomial());
        let variable = variable.map(|own| (ring.algebra().symbol(own), ring.algebra().degree(own)));
        let is_free = |symbol: &Symbol| free.iter().any(|all| all.variables().contains(symbol));
        let Some((symbol, degree)) = variable.filter(|(symbol, _)| is_free(symbol)) else {
            return Err(Failure::invalid(format!(
                "{name} cannot be eliminated: it is no variable of a polynomial factor of {}",
                ring.algebra()
            )));
        };
        symbols.push(symbol);
        degrees.push(degree);
    }
    Ok(
        PolynomialAlgebra::with_symbols(symbols, PolynomialOrder::Grevlex)?
            .with_degrees(degrees)?,
    )
}
