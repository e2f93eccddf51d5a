#![doc = include_str!("../README.md")]

mod codimension;
mod content;
mod ledger;
mod multichains;
mod multigraded;
mod numerator;
mod pivot;
mod series;

use ahash::AHashMap;
pub use content::ContentCounter;
pub use ledger::Ledger;
pub use multigraded::{KPolynomial, Terms};
use pasl_core::{Algebra, Budget, Monomial, Power, Result, Structure};
pub use pasl_core::{Error, PolynomialAlgebra, PolynomialOrder, Rationals, Ring};
pub use pasl_lt::{MonomialIdeal, generic};
pub use series::HilbertSeries;

/// The Hilbert series of the algebra of leading terms modulo the ideal, by the best method for it.
pub fn hilbert_series(ideal: &MonomialIdeal) -> Result<HilbertSeries> {
    // In the A_gen of a general algebra, even a domain, a multiple need not have the greater exponents.
    let terms = ideal.leading_terms();
    if !terms.is_domain() || !terms.adds_vectors() {
        return hilbert_series_by_pivots(ideal);
    }
    let budget = ideal.leading_terms().budget();
    by_position(ideal, |algebra, generators| match algebra.structure() {
        Structure::Hibi(poset) => multichains::series(poset, generators, budget),
        _ => pivot_series(algebra, generators, budget),
    })
}

/// The Krull dimension of that quotient, or -1 if it is 0. In a polynomial ring it needs no series.
pub fn dimension(ideal: &MonomialIdeal) -> Result<i64> {
    let (algebra, budget) = (
        ideal.leading_terms().algebra(),
        ideal.leading_terms().budget(),
    );
    if !matches!(algebra.structure(), Structure::Polynomial) || !ideal.leading_terms().is_domain() {
        return Ok(hilbert_series(ideal)?.dimension());
    }
    let variables = algebra.generators(budget)?;
    let generators = exponents(&**algebra, &variables, ideal.generators(), budget)?;
    let supports: Vec<Vec<usize>> = generators
        .iter()
        .map(|own| own.support().collect())
        .collect();
    if supports.iter().any(Vec::is_empty) {
        return Ok(-1);
    }
    Ok((variables.len() - codimension::codimension(supports, variables.len(), budget)?) as i64)
}

/// The same series by the pivot algorithm in the polynomial ring on all the algebra's generators.
/// It serves any algebra, and is slow when they are many.
pub fn hilbert_series_by_pivots(ideal: &MonomialIdeal) -> Result<HilbertSeries> {
    by_position(&discrete(ideal)?, |algebra, generators| {
        pivot_series(algebra, generators, ideal.leading_terms().budget())
    })
}

/// The ideal of the same monomials in A_disc.
fn discrete(ideal: &MonomialIdeal) -> Result<MonomialIdeal> {
    let terms = ideal.leading_terms();
    let ring = Ring::from_shared(terms.algebra().clone(), Rationals);
    ideal.relative_to(
        pasl_lt::discrete(&ring.with_budget(terms.budget().clone()))?,
        None,
    )
}

/// The series of an ideal; or of a submodule, as the sum over the ideals in its positions.
fn by_position(
    ideal: &MonomialIdeal,
    series: impl Fn(&dyn Algebra, &[Monomial]) -> Result<HilbertSeries>,
) -> Result<HilbertSeries> {
    let algebra = ideal.leading_terms().algebra();
    let Structure::Module(free) = algebra.structure() else {
        return series(&**algebra, ideal.generators());
    };
    let mut ideals: Vec<Vec<Monomial>> = vec![Vec::new(); free.rank()];
    for generator in ideal.generators() {
        if let (scalar, Some(position)) = free.split(generator) {
            ideals[position].push(scalar);
        }
    }
    let mut sum = HilbertSeries::zero();
    for (generators, position) in ideals.iter().zip(free.positions()) {
        sum = sum.add(&series(&**free.algebra(), generators)?.shifted(position.shift())?);
    }
    Ok(sum)
}

fn pivot_series(
    algebra: &dyn Algebra,
    generators: &[Monomial],
    budget: &Budget,
) -> Result<HilbertSeries> {
    let variables = algebra.generators(budget)?;
    let degrees: Vec<u64> = variables
        .iter()
        .map(|variable| algebra.degree(variable))
        .collect();
    let exponents = exponents(algebra, &variables, generators, budget)?;
    let numerator = pivot::numerator(
        exponents,
        degrees.len(),
        &pivot::Degrees(&degrees, budget),
        budget,
    )?;
    HilbertSeries::new(numerator.into_integers(), degrees)
}

/// The generators and the left sides of the laws, as exponents of the `variables`.
fn exponents(
    algebra: &dyn Algebra,
    variables: &[Monomial],
    generators: &[Monomial],
    budget: &Budget,
) -> Result<Vec<Monomial>> {
    let numbers: AHashMap<&Monomial, usize> = variables.iter().zip(0..).collect();
    let exponents = |powers: Vec<Power>| -> Result<Monomial> {
        budget.check()?;
        let mut exponents: Vec<u64> = vec![0; variables.len()];
        for (number, exponent) in powers
            .iter()
            .filter_map(|(variable, exponent)| Some((numbers.get(variable)?, exponent)))
        {
            exponents[*number] += exponent;
        }
        Ok(Monomial::new(&exponents)?)
    };
    let nonstandard = algebra.laws(budget)?.into_iter().map(|law| law.left);
    let monomials = generators
        .iter()
        .map(|generator| algebra.factors(generator))
        .chain(nonstandard);
    monomials.map(exponents).collect()
}
