//! `eliminate` of entries and brackets, in the polynomial ring on them.

use std::sync::Arc;

use itertools::Itertools;
use pasl_core::{Algebra, Field, PolynomialAlgebra, PolynomialOrder, Symbol};
use pasl_families::{Ordinary, family_of};
use pasl_ideal::Ideal;
use pasl_plan::Listing;
use pasl_problem::{Element, Failure};
use pasl_report::{Value, keys};
use pasl_syntax::Source;

use crate::job::Job;
use crate::outcome::Outcome;

/// The generators that a text lists, unless all are variables of the ring's polynomial factors.
pub(super) fn variables<F: Field>(
    job: &Job<F>,
    text: &str,
) -> Result<Option<Vec<Symbol>>, Failure> {
    let (ring, family) = (job.ring(), family_of(job.ring()));
    let free = family.free_variables();
    let is_free = |symbol: &Symbol| free.iter().any(|all| all.variables().contains(symbol));
    let source = Source::new("--variables", text);
    let elements = match job.instance.read([source.clone()]) {
        // A list of names may hold ranges, which no list of elements does.
        Err(_) if pasl_syntax::parse_generators(&source).is_ok() => return Ok(None),
        list => list?.elements()?,
    };
    let mut symbols = Vec::new();
    for element in &elements {
        let factors = element
            .single_term()
            .map(|(own, _)| ring.algebra().factors(own));
        let is_variable =
            |own| family.ordinary() != Ordinary::Entries || family.expanded_terms(own) <= 1.0;
        let symbol = match factors.as_deref() {
            Some([(generator, 1)]) if is_variable(generator) => ring.algebra().symbol(generator),
            _ => {
                return Err(Failure::invalid(format!(
                    "{} cannot be eliminated: it is no variable, entry or bracket",
                    Element::scalar(&job.request.ring, element.clone())
                )));
            }
        };
        symbols.push(symbol);
    }
    let is_ordinary = !symbols.iter().all(is_free);
    Ok(is_ordinary.then(|| symbols.into_iter().unique().collect()))
}

pub(super) fn answer<F: Field>(
    job: &mut Job<F>,
    ideal: &Ideal<F>,
    symbols: Vec<Symbol>,
) -> Result<Outcome, Failure> {
    let model = job
        .planner
        .ordinary_model(job.ring(), PolynomialOrder::Grevlex)?;
    let generators = model.translate_all(&ideal.generators(job.ring())?)?;
    let (ring, ideal) = (
        model.ring(),
        Ideal::new([generators, model.relations()?].concat()),
    );
    // The entry of a skew matrix has another symbol there.
    let mut own = Vec::new();
    for symbol in &symbols {
        let variable = model.translate(&job.ring().generator(symbol)?)?;
        own.extend(
            variable
                .leading_monomial()
                .map(|own| ring.algebra().symbol(own)),
        );
    }
    let symbols = own;
    let degree = |symbol| Ok(ring.algebra().degree(&ring.algebra().generator(symbol)?));
    let degrees = symbols.iter().map(degree).collect::<Result<_, Failure>>()?;
    let hidden = PolynomialAlgebra::with_symbols(symbols.clone(), PolynomialOrder::Grevlex)?;
    let rest: Arc<dyn Algebra> = family_of(ring).without(&symbols)?;
    let target = job.request.ring.with_algebra(&rest, "grevlex")?;
    job.enter("eliminating");
    let (hidden, smaller) = (hidden.with_degrees(degrees)?, ring.with_algebra(rest));
    let basis = job.planner.elimination(ring, &ideal, &hidden, &smaller)?;
    job.stand(basis.status(), job.max_degree());
    let shown = |symbol| job.instance.notation().shift(symbol).to_string();
    let variables: Value = symbols.into_iter().map(shown).collect();
    let basis = Element::scalars(&target, &basis.shared_elements());
    let keys = keys! { variables, subring: target, basis: &basis };
    Ok(Outcome::list(&basis, keys))
}
