//! What kind of term order an algebra has.

use std::sync::Arc;

use pasl_core::{Algebra, Budget, Result, Structure};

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
