//! Standard expressions.

use itertools::Itertools;
use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_lt::LeadingTerms;

use crate::divider::Divider;

/// An element written as `remainder + Σ quotients[i] * divisors[i]`.
///
/// No divisor's leading monomial divides a term of the remainder, no product exceeds the element,
/// and each quotient is compatible with its divisor's leading term. In a module, the quotients are
/// [`scalar`](pasl_core::FreeModule::scalar)s.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StandardExpression<F: Field> {
    /// One for each divisor.
    pub quotients: Vec<Polynomial<F>>,
    /// What is left.
    pub remainder: Polynomial<F>,
}

/// Divides `element` by any list of `divisors`, always using the first that applies.
pub fn standard_expression<F: Field>(
    ring: &Ring<F>,
    leading_terms: &dyn LeadingTerms,
    element: &Polynomial<F>,
    divisors: &[Polynomial<F>],
) -> Result<StandardExpression<F>> {
    let mut divider = Divider::new(ring, leading_terms)?.with(divisors)?;
    let positions: Vec<usize> = divisors
        .iter()
        .positions(|divisor| !divisor.is_zero())
        .collect();
    let mut quotients = vec![Vec::new(); divisors.len()];
    let mut note =
        |divisor: usize, monomial, value| quotients[positions[divisor]].push((monomial, value));
    let remainder = divider.divide(element, Some(&mut note))?;
    let sum = |terms| Polynomial::from_terms(ring.field(), terms);
    Ok(StandardExpression {
        quotients: quotients.into_iter().map(sum).collect(),
        remainder,
    })
}
