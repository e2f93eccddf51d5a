//! The ordinary polynomial ring.

use std::sync::Arc;

use pasl_core::{Algebra, Field, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring};
use pasl_hilbert::HilbertSeries;
use pasl_syntax::OrderSpec;

use super::{Built, Family, Ordinary, Refusal};
use crate::formula::{Formula, Formulas};
use crate::shortcuts::{Sections, Subspace};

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
    variables: Vec<(&String, u32)>,
    order: Option<OrderSpec>,
) -> Result<Built, Refusal> {
    let order = order.unwrap_or(OrderSpec::Grevlex);
    let chosen = match &order {
        OrderSpec::Grevlex => PolynomialOrder::Grevlex,
        OrderSpec::Deglex => PolynomialOrder::Deglex,
        OrderSpec::Lex => PolynomialOrder::Lex,
        OrderSpec::Weights(rows) => PolynomialOrder::Weights(rows.clone()),
        _ => {
            return Err(Refusal::OtherOrders(
                order,
                "grevlex, deglex, lex and weights(…)",
            ));
        }
    };
    let degrees = variables.iter().map(|&(_, degree)| degree.into()).collect();
    let algebra = PolynomialAlgebra::new(variables.into_iter().map(|(name, _)| name), chosen);
    let algebra = algebra
        .map_err(Refusal::Order)?
        .with_degrees(degrees)
        .map_err(Refusal::Ring)?;
    Ok((Arc::new(algebra), order))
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
