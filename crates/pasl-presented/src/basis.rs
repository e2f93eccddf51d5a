//! Whether the standard monomials are a basis.

use std::ops::Range;

use itertools::Itertools;
use pasl_core::{Budget, Constant, Error, Field, Polynomial, Result, Ring};
use pasl_gb::{Options, dependence, groebner_basis};

use crate::Presented;
use crate::algebra::Arithmetic;
use crate::effort::Effort;
use crate::linear::{Vector, are_coprime, difference, dot, sides, sum};
use crate::order::rewriting;
use crate::products::Products;
use crate::rules::{Rule, Rules};

/// How many standard monomials are searched for a relation when the laws do not rewrite.
const SEARCHED: usize = 1500;
/// A product of at most this many generators is straightened with no bound on the effort.
const FEW_FACTORS: i64 = 32;
/// How many times the usual effort a longer one may take: without it, the algebra is refused.
const EFFORT_FOR_BASIS: usize = 16;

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
        let ways = [multiple(first, &less, 1), multiple(second, &more, -1)].concat();
        if is_settled_in_steps(&arithmetic, &sum(&first.left, &less), &ways)? {
            continue;
        }
        let one = ring.multiply(&arithmetic.product(&less)?, one)?;
        let other = ring.multiply(&arithmetic.product(&more)?, other)?;
        require_zero(ring, &ring.subtract(&one, &other))?;
    }
    for law in redundant {
        let mut sides = multiple(law, &vec![0; rules.len()], -1);
        sides.push((1.into(), law.left.clone()));
        if is_settled_in_steps(&arithmetic, &law.left, &sides)? {
            continue;
        }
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

/// A law's right side, times a monomial and a sign.
fn multiple(law: &Rule, monomial: &[i64], sign: i64) -> Vec<(Constant, Vector)> {
    let signed = |value: Constant| if sign < 0 { -value } else { value };
    let terms = law.right.iter();
    terms
        .map(|(value, term)| (signed(value.clone()), sum(term, monomial)))
        .collect()
}

/// Checks that `difference`, of two ways to straighten a long `product`, is 0. The first term that
/// survives shows that it is not, though the others may be too many to find.
///
/// It leaves to the ring a short product, and also a long one that it gave up on if no law has two
/// terms: then no power has two either, and the ring finds it by squaring.
fn is_settled_in_steps<F: Field>(
    arithmetic: &Arithmetic<F>,
    product: &[i64],
    difference: &[(Constant, Vector)],
) -> Result<bool> {
    let is_short = |monomial: &[i64]| monomial.iter().sum::<i64>() <= FEW_FACTORS;
    if is_short(product) && difference.iter().all(|term| is_short(&term.1)) {
        return Ok(false);
    }
    let (algebra, ring) = (&arithmetic.algebra, &arithmetic.ring);
    let (field, rules, rewriting) = (ring.field(), &algebra.rules, algebra.weights());
    let mut effort = Effort::new(rules, ring.budget());
    effort.left = effort.left.saturating_mul(EFFORT_FOR_BASIS);
    let found = Products {
        field,
        rules,
        rewriting,
    }
    .straighten(difference, &mut effort)?;
    if found.is_whole {
        let terms = found
            .terms
            .into_iter()
            .map(|(value, term)| (field.constant(&value), term));
        require_zero(ring, &arithmetic.element(&terms.collect_vec())?)?;
        return Ok(true);
    }
    let product = rules.text(product);
    match found.terms.first() {
        Some((_, term)) => Err(Error::Invalid(format!(
            "the standard monomials are not a basis over {field}: two ways to straighten {product} differ in \
             the coefficient of {}",
            rules.text(term)
        ))),
        None if rules.laws.iter().all(|law| law.right.len() < 2) => Ok(false),
        None => Err(Error::Unproved(format!(
            "cannot prove that the standard monomials are a basis: {product} takes too many steps to \
             straighten. The algebra may be valid"
        ))),
    }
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
