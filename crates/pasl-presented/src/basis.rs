//! Whether the standard monomials are a basis.

use std::ops::Range;

use itertools::Itertools;
use pasl_core::{Budget, Error, Field, Polynomial, Result, Ring};
use pasl_gb::{Options, dependence, groebner_basis};

use crate::Presented;
use crate::algebra::Arithmetic;
use crate::linear::{Vector, are_coprime, difference, dot, sides};
use crate::order::rewriting;
use crate::rules::{Rule, Rules};

/// How many standard monomials are searched for a relation when the laws do not rewrite.
const SEARCHED: usize = 1500;

/// Proves that they are, and gives the arithmetic under some order in which the laws rewrite.
pub(crate) fn check<F: Field>(
    rules: &Rules,
    redundant: &[Rule],
    field: &F,
    budget: &Budget,
) -> Result<Arithmetic<F>> {
    let Some(weights) = rewriting(rules, &[], budget)? else {
        let all = rules.with_laws([&rules.laws, redundant].concat());
        search_for_fault(&all, field, budget)?;
        let reason = "cannot prove that the standard monomials are a basis: the laws are an ordinary Gröbner \
                      basis for no order. No relation among them was found, so the algebra may be valid";
        return Err(Error::Unproved(reason.into()));
    };
    let arithmetic = Arithmetic::new(
        Presented::new(rules.clone(), &weights, budget)?,
        field,
        budget,
    );
    let ring = &arithmetic.ring;
    let values = rules.laws.iter().map(|law| arithmetic.element(&law.right));
    let values: Vec<Polynomial<F>> = values.collect::<Result<_>>()?;
    // Buchberger's criterion: where two laws overlap, both ways to straighten agree.
    for ((first, one), (second, other)) in rules.laws.iter().zip(&values).tuple_combinations() {
        budget.check()?;
        if are_coprime(&first.left, &second.left) || (one.is_zero() && other.is_zero()) {
            continue;
        }
        let [more, less] = sides(&difference(&first.left, &second.left));
        let one = ring.multiply(&arithmetic.product(&less)?, one)?;
        let other = ring.multiply(&arithmetic.product(&more)?, other)?;
        require_zero(ring, &ring.subtract(&one, &other))?;
    }
    for law in redundant {
        require_zero(
            ring,
            &ring.subtract(
                &arithmetic.product(&law.left)?,
                &arithmetic.element(&law.right)?,
            ),
        )?;
    }
    Ok(arithmetic)
}

fn require_zero<F: Field>(ring: &Ring<F>, relation: &Polynomial<F>) -> Result<()> {
    if relation.is_zero() {
        return Ok(());
    }
    Err(Error::Invalid(format!(
        "the standard monomials are not a basis over {}: the laws give the relation {} = 0",
        ring.field(),
        ring.display(&ring.monic(relation))
    )))
}

/// Looks among the least standard monomials, with an ordinary basis of the laws, for a relation or
/// for a degree that they do not span.
fn search_for_fault<F: Field>(rules: &Rules, field: &F, budget: &Budget) -> Result<()> {
    let free = Arithmetic::new(Presented::free(rules, &[], budget)?, field, budget);
    let degree = |monomial: &Vector| dot(&rules.degrees, monomial) as u64;
    let standard = rules.least_monomials(SEARCHED, budget)?;
    // Two laws overlap below twice the greatest degree. The last degree listed may be cut short.
    let mut end = 3 * rules
        .laws
        .iter()
        .map(|law| degree(&law.left))
        .max()
        .unwrap_or(0);
    end = standard
        .get(SEARCHED - 1)
        .map_or(end, |last| end.min(degree(last)));
    let pack = |degrees: Range<u64>| {
        let within = standard
            .iter()
            .filter(|monomial| degrees.contains(&degree(monomial)));
        within
            .map(|monomial| free.algebra.pack(monomial))
            .collect::<Result<Vec<_>>>()
    };
    let relations = free.relations(rules)?;
    let basis = groebner_basis(
        &free.ring,
        &relations,
        &Options::default().with_max_degree(end),
    )?;
    if let Some(relation) = dependence(&basis, &pack(0..end)?)? {
        return require_zero(&free.ring, &relation);
    }
    for degree in (0..end).filter(|_| rules.is_graded_by(&rules.degrees)) {
        let (part, needed) = (
            pack(degree..degree + 1)?,
            basis.leading_ideal().monomials().complement(degree)?,
        );
        for monomial in needed.iter().filter(|_| needed.len() > part.len()) {
            if dependence(&basis, &[&part, std::slice::from_ref(monomial)].concat())?.is_none() {
                return Err(Error::Invalid(format!(
                    "the standard monomials are not a basis over {field}: {} is no combination of them",
                    rules.text(&free.algebra.exponents(monomial))
                )));
            }
        }
    }
    Ok(())
}
