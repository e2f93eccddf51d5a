//! Betti numbers without the maps.

use std::collections::BTreeSet;

use pasl_core::{Field, Polynomial, Result, Ring, Structure};
use pasl_gb::GroebnerBasis;
use pasl_hilbert::HilbertSeries;

use crate::minimal::Graded;
use crate::resolution::resolve;
use crate::task::Task;
use crate::{BettiTable, Contents, Options, Quotient, euler};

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
    Quotient::new(ring, &[])?.betti(generators, &Contents::default(), options)
}

impl<F: Field> Quotient<F> {
    /// The [`betti`] numbers over the quotient ring. Over a polynomial ring they are found once for
    /// each orbit of the `contents`. With [`Options::by_content`] the table has them in each.
    pub fn betti(
        &self,
        generators: &[Polynomial<F>],
        contents: &Contents,
        options: &Options,
    ) -> Result<BettiTable> {
        let (space, generators) = self.presentation(generators, "a minimal resolution")?;
        let ambient = &space.ambient;
        let degree = |generator| ambient.ring.degree(generator);
        let degrees: Vec<u64> = generators.iter().filter_map(degree).collect();
        let may_be_regular = !(options.avoids_shortcuts || options.is_by_content)
            && ambient.module().is_none()
            && degrees.iter().all(|&degree| degree <= MAX_KOSZUL_DEGREE);

        if let (Structure::Polynomial, []) =
            (ambient.scalars.algebra().structure(), space.relations())
        {
            let basis = space.basis(&generators, options.max_degree)?;
            if may_be_regular
                && !basis.status().is_truncated
                && codimension_bound(&basis) >= degrees.len()
                && let Some(table) = koszul(&space, &degrees, &basis.hilbert_series()?, options)?
            {
                return Ok(table);
            }
            return Task::new(ambient, &basis, contents, options)?.table();
        }
        // A frame here would be infinite, and grow much faster than the minimal resolution in it.
        let presentation = Graded::new(&space, &generators, options.max_degree)?;
        let quotient = space.series()?.subtract(&presentation.series);
        if may_be_regular
            && !presentation.is_truncated
            && let Some(table) = koszul(&space, &degrees, &quotient, options)?
        {
            return Ok(table);
        }
        by_maps(presentation, contents, options)
    }
}

/// The table of the resolution itself. A basis element has the content of its leading term.
fn by_maps<F: Field>(
    presentation: Graded<F>,
    contents: &Contents,
    options: &Options,
) -> Result<BettiTable> {
    let ambient = &presentation.space.ambient;
    let mut levels = vec![vec![
        contents.of(&ambient.scalars.algebra().one());
        ambient.rank()
    ]];
    let (shifts, whole) = resolve(presentation, options, |image| {
        let content = |leading| {
            let (scalar, position) = image.space.ambient.split(leading);
            let entries = contents
                .of(&scalar)
                .into_iter()
                .zip(&levels[levels.len() - 1][position]);
            entries.map(|(own, below)| own + below).collect()
        };
        let leading = image
            .generators
            .iter()
            .filter_map(Polynomial::leading_monomial);
        levels.push(leading.map(content).collect());
        Ok(())
    })?;
    let mut table = BettiTable::default();
    for (step, (degrees, level)) in shifts.into_iter().zip(levels).enumerate() {
        for (degree, content) in degrees.into_iter().zip(level) {
            table.add_in_content(step, degree, content, 1);
        }
    }
    (table.cut_at_length, table.cut_at_degree) = (whole.cut_at_length, whole.cut_at_degree);
    table.cut(None, options.max_degree);
    Ok(table)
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
    space: &Quotient<F>,
    degrees: &[u64],
    quotient: &HilbertSeries,
    options: &Options,
) -> Result<Option<BettiTable>> {
    let algebra = space.scalar_series()?;
    if algebra.dimension() - quotient.dimension() != degrees.len() as i64
        || algebra.cut_by(degrees)? != *quotient
    {
        return Ok(None);
    }
    let mut table = euler::koszul(degrees, space.ambient.ring.budget())?;
    table.cut(options.length, options.max_degree);
    Ok(Some(table))
}
