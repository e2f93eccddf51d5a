//! The ordinary polynomial ring.

use std::sync::Arc;

use pasl_core::{
    Algebra, Field, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring, Symbol,
};
use pasl_hilbert::HilbertSeries;
use pasl_syntax::OrderSpec;
use pasl_theorems::{Formula, Formulas, Sections, Subspace};

use super::{Built, Family, Ordinary, Refusal};

struct Variables<'a, F: Field> {
    ring: &'a Ring<F>,
    algebra: &'a PolynomialAlgebra,
}

pub(super) fn claim<F: Field>(ring: &Ring<F>) -> Option<Box<dyn Family<F> + '_>> {
    let algebra = ring.algebra().downcast()?;
    Some(Box::new(Variables { ring, algebra }))
}

/// The ring in these variables with their degrees.
pub(super) fn build(
    variables: &[(String, u32)],
    order: Option<OrderSpec>,
) -> Result<Built, Refusal> {
    let order = order.unwrap_or(OrderSpec::Grevlex);
    Ok((Arc::new(algebra(variables, order.clone())?), order))
}

pub(super) fn algebra(
    variables: &[(String, u32)],
    order: OrderSpec,
) -> Result<PolynomialAlgebra, Refusal> {
    let Some(chosen) = order_named(&order) else {
        return Err(Refusal::OtherOrders(
            order,
            "grevlex, deglex, lex and weights(…)",
        ));
    };
    let degrees = variables.iter().map(|&(_, degree)| degree.into()).collect();
    let algebra = PolynomialAlgebra::new(variables.iter().map(|(name, _)| name), chosen);
    (algebra.map_err(Refusal::Order)?.with_degrees(degrees)).map_err(Refusal::Ring)
}

/// The order of a polynomial ring that has this name, if there is one.
pub fn order_named(name: &OrderSpec) -> Option<PolynomialOrder> {
    match name {
        OrderSpec::Grevlex => Some(PolynomialOrder::Grevlex),
        OrderSpec::Deglex => Some(PolynomialOrder::Deglex),
        OrderSpec::Lex => Some(PolynomialOrder::Lex),
        OrderSpec::Weights(rows) => Some(PolynomialOrder::Weights(rows.clone())),
        _ => None,
    }
}

/// The name of an order of a polynomial ring.
pub fn name_of_order(order: &PolynomialOrder) -> OrderSpec {
    match order {
        PolynomialOrder::Deglex => OrderSpec::Deglex,
        PolynomialOrder::Lex => OrderSpec::Lex,
        PolynomialOrder::Weights(rows) => OrderSpec::Weights(rows.clone()),
        _ => OrderSpec::Grevlex,
    }
}

/// The ring in the variables other than these, under the order that it inherits.
pub(super) fn without(
    algebra: &PolynomialAlgebra,
    dropped: &[Symbol],
) -> Result<PolynomialAlgebra> {
    fn kept<T: Clone>(list: &[T], is_kept: &[bool]) -> Vec<T> {
        let pairs = list.iter().zip(is_kept);
        pairs
            .filter(|pair| *pair.1)
            .map(|pair| pair.0.clone())
            .collect()
    }
    let symbols = algebra.variables();
    let is_kept: Vec<bool> = symbols.iter().map(|own| !dropped.contains(own)).collect();
    let order = match algebra.order() {
        PolynomialOrder::Weights(rows) if is_kept.contains(&true) => {
            PolynomialOrder::Weights(rows.iter().map(|row| kept(row, &is_kept)).collect())
        }
        PolynomialOrder::Weights(_) => PolynomialOrder::Grevlex,
        order => order.clone(),
    };
    PolynomialAlgebra::with_symbols(kept(symbols, &is_kept), order)?
        .with_degrees(kept(algebra.degrees(), &is_kept))
}

const PARAMETERS: Formulas = |_| Formula::Parameter;

impl<F: Field> Family<F> for Variables<'_, F> {
    fn ring(&self) -> &Ring<F> {
        self.ring
    }

    fn fastest_order(&self) -> Result<Option<Arc<dyn Algebra>>> {
        if *self.algebra.order() == PolynomialOrder::Grevlex {
            return Ok(None);
        }
        Ok(Some(Arc::new(
            self.algebra.with_order(PolynomialOrder::Grevlex)?,
        )))
    }

    fn ordinary(&self) -> Ordinary {
        Ordinary::Itself
    }

    fn exported_order(&self) -> PolynomialOrder {
        self.algebra.order().clone()
    }

    fn free_variables(&self) -> Vec<PolynomialAlgebra> {
        vec![self.algebra.clone()]
    }

    fn without(&self, variables: &[Symbol]) -> Result<Arc<dyn Algebra>> {
        Ok(Arc::new(without(self.algebra, variables)?))
    }

    fn formulas(&self) -> Option<Formulas> {
        Some(PARAMETERS)
    }

    fn series(&self) -> Result<HilbertSeries> {
        HilbertSeries::new(vec![1.into()], self.algebra.degrees().to_vec())
    }

    fn cohen_macaulay_dimension(&self) -> Option<usize> {
        Some(self.algebra.variables().len())
    }

    fn sections(&self, _: &[Polynomial<F>], _: f64) -> Result<Option<Sections>> {
        // Linear forms in place of the variables keep the forms homogeneous only in this grading.
        Ok((self.algebra.is_standard_graded()).then(|| Subspace::sections(PARAMETERS)))
    }
}
