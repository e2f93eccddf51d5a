//! A ring with more variables. All that is known of it comes from the ring's own family.

use std::sync::Arc;

use pasl_core::{
    Algebra, Budget, Field, Monomial, PolynomialAlgebra, PolynomialOrder, Product, ProductOrder,
    Result, Ring, Symbol,
};
use pasl_hilbert::HilbertSeries;
use pasl_syntax::{Blocks, OrderSpec};
use pasl_theorems::Formulas;

use super::{Family, Ordinary, Refusal, polynomial};
use crate::model::{Coefficients, Model, concatenated};

struct Extended<'a, F: Field> {
    ring: &'a Ring<F>,
    product: &'a Product,
    /// The ring without the variables.
    factor: Ring<F>,
}

pub(super) fn claim<F: Field>(ring: &Ring<F>) -> Option<Box<dyn Family<F> + '_>> {
    let product: &Product = ring.algebra().downcast()?;
    let factor = ring.with_algebra(product.algebra().clone());
    Some(Box::new(Extended {
        ring,
        product,
        factor,
    }))
}

/// What an order on a product compares first, and its orders on the ring and on the variables.
pub fn split_order(order: Option<OrderSpec>) -> (Blocks, [Option<OrderSpec>; 2]) {
    match order {
        Some(OrderSpec::Product(blocks, orders)) => (blocks, orders.map(Some)),
        Some(OrderSpec::Lex) => (Blocks::RingFirst, [order.clone(), order]),
        // Any other order is the ring's own, which the degree precedes.
        plain => (Blocks::Graded, [plain, None]),
    }
}

pub(super) fn product_order(blocks: Blocks) -> ProductOrder {
    match blocks {
        Blocks::RingFirst => ProductOrder::VariablesLast,
        Blocks::VariablesFirst => ProductOrder::VariablesFirst,
        _ => ProductOrder::Graded,
    }
}

/// The algebra with these variables, which have this order among themselves.
pub fn build(
    algebra: Arc<dyn Algebra>,
    variables: &[(String, u32)],
    blocks: Blocks,
    order: Option<OrderSpec>,
) -> Result<Arc<dyn Algebra>, Refusal> {
    let variables = polynomial::algebra(variables, order.unwrap_or(OrderSpec::Grevlex))?;
    let product = Product::new(algebra, variables, product_order(blocks)).map_err(Refusal::Ring)?;
    Ok(Arc::new(product))
}

/// The algebra without the variables of any product.
pub fn main_factor(mut algebra: &Arc<dyn Algebra>) -> &Arc<dyn Algebra> {
    while let Some(product) = algebra.downcast::<Product>() {
        algebra = product.algebra();
    }
    algebra
}

/// The name of an algebra's order, if its main factor is that of a ring under the order `known`.
pub fn name_of_order(algebra: &Arc<dyn Algebra>, known: Option<OrderSpec>) -> Option<OrderSpec> {
    let Some(product) = algebra.downcast::<Product>() else {
        return match (algebra.downcast::<PolynomialAlgebra>(), known) {
            (Some(variables), _) => Some(polynomial::name_of_order(variables.order())),
            // The order of a named factor after the first is no order of variables.
            (None, Some(OrderSpec::Product(_, orders)))
                if !matches!(orders[1], OrderSpec::Tableau | OrderSpec::Revlex) =>
            {
                name_of_order(algebra, Some(orders[0].clone()))
            }
            (None, known) => known,
        };
    };
    let own = name_of_order(product.algebra(), known)?;
    let variables = polynomial::name_of_order(product.variables().order());
    let blocks = match product.order() {
        ProductOrder::VariablesLast => Blocks::RingFirst,
        ProductOrder::VariablesFirst => Blocks::VariablesFirst,
        _ => Blocks::Graded,
    };
    let is_plain = (blocks, &variables) == (Blocks::Graded, &OrderSpec::Grevlex)
        && !matches!(own, OrderSpec::Lex | OrderSpec::Product(..));
    Some(if is_plain {
        own
    } else {
        OrderSpec::Product(blocks, [own, variables].into())
    })
}

impl<F: Field> Extended<'_, F> {
    fn family(&self) -> Box<dyn Family<F> + '_> {
        super::family_of(&self.factor)
    }
}

impl<F: Field> Family<F> for Extended<'_, F> {
    fn ring(&self) -> &Ring<F> {
        self.ring
    }

    fn warning(&self) -> Option<&'static str> {
        self.family().warning()
    }

    fn fastest_order(&self) -> Result<Option<Arc<dyn Algebra>>> {
        let (family, variables) = (self.family(), self.product.variables());
        let fastest = match family.ordinary() {
            Ordinary::Itself => {
                let all = concatenated(&self.free_variables(), PolynomialOrder::Grevlex)?;
                return Ok(Some(Arc::new(all)));
            }
            // Its laws may raise the degree, so that no order compares degrees first.
            Ordinary::Laws => return Ok(None),
            _ => family.fastest_order()?,
        };
        let is_usual = self.product.order() == ProductOrder::Graded
            && *variables.order() == PolynomialOrder::Grevlex;
        if fastest.is_none() && is_usual {
            return Ok(None);
        }
        let algebra = fastest.unwrap_or_else(|| self.product.algebra().clone());
        let variables = variables.with_order(PolynomialOrder::Grevlex)?;
        Ok(Some(Arc::new(Product::new(
            algebra,
            variables,
            ProductOrder::Graded,
        )?)))
    }

    fn ordinary(&self) -> Ordinary {
        match self.family().ordinary() {
            Ordinary::Plucker { variables } => Ordinary::Plucker {
                variables: variables
                    .saturating_add(self.product.variables().degrees().len() as u64),
            },
            ordinary => ordinary,
        }
    }

    fn entries(&self, order: PolynomialOrder) -> Result<Box<dyn Model<F>>> {
        let factor = self.family().entries(PolynomialOrder::Grevlex)?;
        Ok(Box::new(Coefficients::new(
            self.ring,
            self.product,
            factor,
            order,
        )?))
    }

    fn expanded_terms(&self, generator: &Monomial) -> f64 {
        match self.product.split(generator).0 {
            own if own.is_one() => 1.0,
            own => self.family().expanded_terms(&own),
        }
    }

    fn formulas(&self) -> Option<Formulas> {
        self.family().formulas()
    }

    fn series(&self) -> Result<HilbertSeries> {
        let own = self.family().series()?;
        let denominator = [own.denominator(), self.product.variables().degrees()].concat();
        HilbertSeries::new(own.numerator().to_vec(), denominator)
    }

    fn cohen_macaulay_dimension(&self) -> Option<usize> {
        Some(self.family().cohen_macaulay_dimension()? + self.product.variables().degrees().len())
    }

    fn factor(&self) -> Option<(&Ring<F>, &Product)> {
        Some((&self.factor, self.product))
    }

    fn free_variables(&self) -> Vec<PolynomialAlgebra> {
        let mut factors = self.family().free_variables();
        factors.push(self.product.variables().clone());
        factors
    }

    fn without(&self, variables: &[Symbol]) -> Result<Arc<dyn Algebra>> {
        let algebra = self.family().without(variables)?;
        let kept = polynomial::without(self.product.variables(), variables)?;
        // A polynomial factor that has lost all its variables is gone.
        let is_gone = |own: &PolynomialAlgebra| own.variables().is_empty();
        let only = if is_gone(&kept) {
            algebra
        } else if algebra.downcast().is_some_and(is_gone) {
            Arc::new(kept)
        } else {
            return Ok(Arc::new(Product::new(algebra, kept, self.product.order())?));
        };
        match self.product.order() {
            ProductOrder::Graded => by_degree_first(only, self.ring.budget()),
            _ => Ok(only),
        }
    }
}

/// The algebra, ordered by degree and then as it was.
fn by_degree_first(algebra: Arc<dyn Algebra>, budget: &Budget) -> Result<Arc<dyn Algebra>> {
    if pasl_gb::is_graded(&algebra, budget)? {
        return Ok(algebra);
    }
    if let Some(free) = algebra.downcast::<PolynomialAlgebra>() {
        let degrees = free.degrees().iter().map(|&degree| degree as i64).collect();
        let order = match free.order() {
            PolynomialOrder::Weights(rows) => {
                PolynomialOrder::Weights([&[degrees], &rows[..]].concat())
            }
            _ => PolynomialOrder::Deglex,
        };
        return Ok(Arc::new(free.with_order(order)?));
    }
    let (algebra, variables) = match algebra.downcast::<Product>() {
        Some(product) if product.order() == ProductOrder::VariablesLast => {
            (product.algebra().clone(), product.variables().clone())
        }
        // Only a product with no more variables has this order.
        _ => {
            let none = PolynomialAlgebra::with_symbols(Vec::new(), PolynomialOrder::Grevlex)?;
            (algebra.clone(), none)
        }
    };
    Ok(Arc::new(Product::new(
        algebra,
        variables,
        ProductOrder::Graded,
    )?))
}
