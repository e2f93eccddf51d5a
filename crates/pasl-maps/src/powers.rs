//! The series of the algebra of all t-minors, and of the Rees algebra of their ideal I. The same
//! holds for symmetric minors and for Pfaffians.
//!
//! Where the characteristic [allows](Determinantal::allows_products), I^d is spanned by the standard
//! monomials whose shape has at least d(t - j) boxes below its j-th row, for each j < t (De Concini,
//! Eisenbud and Procesi). The Rees algebra is the sum of all I^d, and the algebra of minors is the sum
//! of their lowest degrees. Give the entries and the generators of I degree 1 there. A shape with b
//! boxes in I^d then has degree e = b - (t - 1)d, and no row longer than e.
//!
//! The pairs of a shape and a d are the lattice points of a rational cone, and the number of standard
//! monomials is a polynomial in the shape. So the Hilbert function is a quasi-polynomial from e = 0 on.
//! As the algebra is generated in degree 1, that is a polynomial, and its first values give the series.

use itertools::Itertools;
use pasl_core::{BigInt, Budget, Field, Monomial, Polynomial, Result, Ring};
use pasl_families::family_of;
use pasl_hilbert::HilbertSeries;
use pasl_theorems::Determinantal;

use crate::linear::Span;

/// An algebra made of the powers of an ideal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Blowup {
    /// The subalgebra that the ideal's generators generate.
    Fibre,
    Rees,
}

/// The algebra's series, if the elements span all the ring's generators of one degree.
pub(crate) fn series<F: Field>(
    ring: &Ring<F>,
    elements: &[Polynomial<F>],
    blowup: Blowup,
) -> Result<Option<HilbertSeries>> {
    let (family, algebra) = (family_of(ring), ring.algebra());
    let size = elements.first().and_then(|first| ring.degree(first));
    let (Some(shapes), Some(size)) = (family.determinantal(), size) else {
        return Ok(None);
    };
    let is_generator =
        |own: &Monomial| algebra.degree(own) == size && algebra.factors(own) == [(own.clone(), 1)];
    let is_linear = |own: &Polynomial<F>| !own.is_zero() && own.monomials().all(is_generator);
    if !elements.iter().all(is_linear)
        || !shapes.allows_products(size as usize, ring.field().characteristic())
    {
        return Ok(None);
    }
    let column = (0..shapes.height() as u64).map(|row| u64::from(row < size));
    if shapes.count(&column.collect_vec()) != Span::of(ring, elements)?.leading.len().into() {
        return Ok(None);
    }
    count(shapes, size, blowup, ring.budget()).map(Some)
}

fn count(
    shapes: &dyn Determinantal,
    size: u64,
    blowup: Blowup,
    budget: &Budget,
) -> Result<HilbertSeries> {
    let most_dimension = shapes.dimension(shapes.height()) + usize::from(blowup == Blowup::Rees);
    let mut values = vec![BigInt::ZERO; most_dimension];
    let lengths = (0..most_dimension as u64).rev();
    for rows in lengths.combinations_with_replacement(shapes.height()) {
        budget.check()?;
        let below = |row: u64| rows[row as usize..].iter().sum::<u64>();
        let highest = (0..size).map(|row| below(row) / (size - row)).min();
        let powers = (0..=highest.unwrap_or(0))
            .filter(|power| blowup == Blowup::Rees || power * size == below(0));
        let degrees = powers.map(|power| (below(0) - (size - 1) * power) as usize);
        let degrees = degrees.filter(|&own| own < most_dimension).collect_vec();
        if !degrees.is_empty() {
            let count = shapes.count(&rows);
            degrees.into_iter().for_each(|own| values[own] += &count);
        }
    }
    Ok(HilbertSeries::from_coefficients(values, most_dimension))
}
