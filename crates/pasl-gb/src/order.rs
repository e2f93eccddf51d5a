//! What kind of term order an algebra has.

use std::sync::Arc;

use pasl_core::{
    Algebra, Budget, PolynomialAlgebra, PolynomialOrder, Product, ProductOrder, Result, Structure,
};

/// Whether the order compares degrees first.
pub fn is_graded(mut algebra: &Arc<dyn Algebra>, budget: &Budget) -> Result<bool> {
    if let Structure::Module(free) = algebra.structure() {
        if free
            .positions()
            .windows(2)
            .any(|pair| pair[0].block() != pair[1].block())
        {
            return Ok(false);
        }
        algebra = free.algebra();
    }
    if let Structure::Hibi(poset) = algebra.structure() {
        return Ok(poset.is_graded());
    }
    let generators = algebra.generators(budget)?;
    Ok(generators
        .iter()
        .all(|generator| generator.get(0) == algebra.degree(generator)))
}

/// The same algebra under a graded order that is fast to complete in, if it has a choice of order.
pub(crate) fn graded(algebra: &Arc<dyn Algebra>) -> Result<Option<Arc<dyn Algebra>>> {
    let grevlex = |free: &PolynomialAlgebra| free.with_order(PolynomialOrder::Grevlex);
    if let Some(free) = algebra.downcast::<PolynomialAlgebra>() {
        return Ok(Some(Arc::new(grevlex(free)?)));
    }
    let Some(product) = algebra.downcast::<Product>() else {
        return Ok(None);
    };
    let inner = graded(product.algebra())?.unwrap_or_else(|| product.algebra().clone());
    let product = Product::new(inner, grevlex(product.variables())?, ProductOrder::Graded)?;
    Ok(Some(Arc::new(product)))
}
