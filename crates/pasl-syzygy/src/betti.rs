//! Betti numbers without the maps.

use std::collections::BTreeSet;

use pasl_core::internal::Ambient;
use pasl_core::{Field, Polynomial, Result, Ring, Structure};
use pasl_gb::GroebnerBasis;
use pasl_hilbert::HilbertSeries;

use crate::completion::Completion;
use crate::minimal::Graded;
use crate::resolution::{pruned, resolve};
use crate::shifts::graded_generators;
use crate::{BettiTable, Options, euler, frame};

/// Generators of higher degree are not tested for a regular sequence: their series are too long.
const MAX_KOSZUL_DEGREE: u64 = 10_000;

/// The Betti numbers of the [`resolution`](crate::resolution), which takes the same input.
///
/// They do not depend on the order. A polynomial ring is much the fastest algebra, so give a ring
/// of minors as that of its entries.
pub fn betti<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<BettiTable> {
    let ambient = Ambient::new(ring);
    let generators = graded_generators(&ambient, generators, "a minimal resolution")?;
    let (ambient, generators) = pruned(ambient, generators)?;
    let degrees: Vec<u64> = generators
        .iter()
        .filter_map(|generator| ambient.ring.degree(generator))
        .collect();
    let may_be_regular = !options.avoids_shortcuts
        && ambient.module().is_none()
        && degrees.iter().all(|&degree| degree <= MAX_KOSZUL_DEGREE);

    if let Structure::Polynomial = ambient.scalars.algebra().structure() {
        let basis = ambient.basis(&generators, options.max_degree)?;
        if may_be_regular
            && !basis.status().is_truncated
            && codimension_bound(&basis) >= degrees.len()
            && let Some(table) = koszul(&ambient, &degrees, &basis.hilbert_series()?, options)?
        {
            return Ok(table);
        }
        return frame::betti(&ambient, &basis, options);
    }
    // A frame here would be infinite, and grow much faster than the minimal resolution in it.
    let presentation = Graded::new(&ambient, &generators, options.max_degree)?;
    let quotient = ambient.series()?.subtract(&presentation.series);
    if may_be_regular
        && !presentation.is_truncated
        && let Some(table) = koszul(&ambient, &degrees, &quotient, options)?
    {
        return Ok(table);
    }
    Ok(resolve(presentation, options, |_| Ok(()))?.1)
}

/// The number of some variables whose ideal holds every leading monomial.
fn codimension_bound<F: Field>(basis: &GroebnerBasis<F>) -> usize {
    let leading = basis.leading_ideal().monomials().generators().iter();
    let last = leading.filter_map(|monomial| basis.ring().algebra().factors(monomial).pop());
    last.map(|(variable, _)| variable)
        .collect::<BTreeSet<_>>()
        .len()
}

/// The ranks of the Koszul complex, if the series of the quotient shows a regular sequence.
fn koszul<F: Field>(
    ambient: &Ambient<F>,
    degrees: &[u64],
    quotient: &HilbertSeries,
    options: &Options,
) -> Result<Option<BettiTable>> {
    let algebra = ambient.scalar_series()?;
    if algebra.dimension() - quotient.dimension() != degrees.len() as i64
        || algebra.cut_by(degrees)? != *quotient
    {
        return Ok(None);
    }
    let mut table = euler::koszul(degrees, ambient.ring.budget())?;
    table.cut(options.length, options.max_degree);
    Ok(Some(table))
}
