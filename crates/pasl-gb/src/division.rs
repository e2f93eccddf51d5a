//! Standard expressions: division with quotients, one term at a time.

use std::collections::BTreeMap;

use pasl_core::{Error, Field, Monomial, Polynomial, Result, Ring};
use pasl_lt::LeadingTerms;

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
    divide(ring, element, divisors, |monomial| {
        for (position, divisor) in divisors.iter().enumerate() {
            let Some(leading) = divisor.leading_monomial() else {
                continue;
            };
            if let Some(quotient) = leading_terms.divide(monomial, leading)? {
                return Ok(Some((position, quotient)));
            }
        }
        Ok(None)
    })
}

/// Division, where `find` gives the position of a monomial's divisor and the quotient.
pub(crate) fn divide<F: Field>(
    ring: &Ring<F>,
    element: &Polynomial<F>,
    divisors: &[Polynomial<F>],
    find: impl Fn(&Monomial) -> Result<Option<(usize, Monomial)>>,
) -> Result<StandardExpression<F>> {
    let field = ring.field();
    let mut rest: BTreeMap<Monomial, F::Element> = element.terms().iter().cloned().collect();
    let mut quotients: Vec<Vec<(Monomial, F::Element)>> = vec![Vec::new(); divisors.len()];
    let mut remainder = Vec::new();
    while let Some((monomial, value)) = rest.pop_last() {
        ring.budget().check()?;
        if field.is_zero(&value) {
            continue;
        }
        let Some((position, quotient)) = find(&monomial)? else {
            remainder.push((monomial, value));
            continue;
        };
        let multiple = ring.multiply(&ring.monomial(quotient.clone()), &divisors[position])?;
        let mut terms = multiple.into_terms().into_iter();
        let leading = terms.next().filter(|(leading, _)| *leading == monomial);
        let broken = || {
            Error::Invalid(format!(
                "a product in {} does not lead with the predicted term",
                ring.algebra()
            ))
        };
        let factor = field.multiply(
            &value,
            &leading
                .and_then(|(_, leading)| field.inverse(&leading))
                .ok_or_else(broken)?,
        );
        for (lower, coefficient) in terms {
            let sum = rest.entry(lower).or_insert_with(|| field.zero());
            *sum = field.subtract(sum, &field.multiply(&factor, &coefficient));
        }
        quotients[position].push((quotient, factor));
    }
    Ok(StandardExpression {
        quotients: quotients
            .into_iter()
            .map(|terms| Polynomial::from_terms(field, terms))
            .collect(),
        remainder: Polynomial::from_terms(field, remainder),
    })
}
