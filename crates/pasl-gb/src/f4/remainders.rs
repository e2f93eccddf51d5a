//! Remainders by a finished basis, which must be monic.

use pasl_core::{Field, Polynomial, Result, Ring};

use super::{Halt, Reducer};

/// What is left of each element when no leading monomial divides any of its terms.
pub(crate) fn remainders<F: Field>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    elements: &[Polynomial<F>],
) -> Result<Vec<Polynomial<F>>> {
    Ok(Reducer::with_elements(ring, basis)?.remainders(elements)?)
}

/// The same, but it ends with [`Halt::Swelled`] as soon as a coefficient outgrows machine words.
pub(crate) fn short_remainders<F: Field>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    elements: &[Polynomial<F>],
) -> Result<Vec<Polynomial<F>>, Halt> {
    let mut reducer = Reducer::with_elements(ring, basis)?;
    reducer.halts_on_swell = true;
    reducer.remainders(elements)
}
