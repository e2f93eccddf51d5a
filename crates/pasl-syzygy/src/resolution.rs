//! Minimal graded resolutions with their maps, one module of syzygies at a time.

use pasl_core::{Ambient, Field, Polynomial, Position, Result, Ring, Vector};

use crate::minimal::Graded;
use crate::{BettiTable, Options, Quotient, euler};

/// Where a resolution that is known to be infinite is cut, unless the caller says.
const LENGTH_IF_INFINITE: usize = 3;

/// A minimal graded free resolution `F₀ ← F₁ ← …` of the quotient by an ideal or submodule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resolution<F: Field> {
    /// For each module from F₀, the degrees of its basis elements.
    pub shifts: Vec<Vec<u64>>,
    /// The map from Fᵢ₊₁ to Fᵢ at index i, as the image of each basis element: a list of entries.
    pub maps: Vec<Vec<Vector<F>>>,
    /// The ranks, and where the resolution was cut.
    pub betti: BettiTable,
}

/// The minimal resolution, over the algebra, of the quotient by the generators.
///
/// They must generate an ideal or submodule that is homogeneous under the module's shifts; see
/// [`homogenizing_shifts`](crate::homogenizing_shifts). F₀ lacks the basis elements that the
/// generators express by the others. For the ranks alone, [`betti`](crate::betti) is faster.
pub fn resolution<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<Resolution<F>> {
    Quotient::new(ring, &[])?.resolution(generators, options)
}

impl<F: Field> Quotient<F> {
    /// The [`resolution`] over the quotient ring.
    pub fn resolution(
        &self,
        generators: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Resolution<F>> {
        let (space, generators) = self.presentation(generators, "a minimal resolution")?;
        let mut maps = Vec::new();
        let presentation = Graded::new(&space, &generators, options.max_degree)?;
        let (shifts, betti) = resolve(presentation, options, |image| {
            maps.push(image.space.ambient.vectors(&image.generators)?);
            Ok(())
        })?;
        Ok(Resolution {
            shifts,
            maps,
            betti,
        })
    }

    /// Homogeneous generators with the same quotient and no constant entry, and where they live.
    pub(crate) fn presentation(
        &self,
        generators: &[Polynomial<F>],
        purpose: &str,
    ) -> Result<(Self, Vec<Polynomial<F>>)> {
        let mut generators = self.graded_generators(generators, purpose)?;
        if self.relations().contains(&self.ambient.scalars.one()) {
            generators = self.ambient.units()?;
        }
        let (ambient, generators) = pruned(self.ambient.clone(), generators)?;
        Ok((self.of(&ambient), generators))
    }
}

/// Shows `visit` the image of each map, and gives the modules' shifts and ranks. No generator of
/// the `presentation` may have a constant entry.
pub(crate) fn resolve<F: Field>(
    presentation: Graded<F>,
    options: &Options,
    mut visit: impl FnMut(&Graded<F>) -> Result<()>,
) -> Result<(Vec<Vec<u64>>, BettiTable)> {
    let length = match options.length {
        Some(length) => length,
        None => default_length(&presentation)?,
    };
    let mut shifts = vec![presentation.space.ambient.shifts()];
    let mut image = presentation.minimized()?;
    let mut goes_on = !image.generators.is_empty();
    while goes_on && shifts.len() <= length {
        if shifts.len() > 1 {
            image = image.syzygies()?;
        }
        let degree = |generator| image.space.ambient.ring.degree(generator);
        let degrees: Vec<u64> = image.generators.iter().filter_map(degree).collect();
        goes_on = !degrees.is_empty() && !image.is_free()?;
        if !degrees.is_empty() {
            visit(&image)?;
            shifts.push(degrees);
        }
    }
    let mut table = BettiTable::default();
    for (step, degrees) in shifts.iter().enumerate() {
        degrees
            .iter()
            .for_each(|&degree| table.add(step, degree, 1));
    }
    table.cut_at_length = goes_on.then_some(length);
    table.cut_at_degree = options.max_degree.filter(|_| image.is_truncated);
    table.cut(None, options.max_degree);
    Ok((shifts, table))
}

/// A finite resolution is no longer than the algebra's dimension, by Auslander and Buchsbaum.
fn default_length<F: Field>(presentation: &Graded<F>) -> Result<usize> {
    let (algebra, ambient) = (
        presentation.space.scalar_series()?,
        &presentation.space.ambient,
    );
    let may_end = presentation.is_truncated
        || euler::is_polynomial_multiple(&presentation.series, algebra, ambient.ring.budget())?;
    let longest = usize::try_from(algebra.dimension() + 1).unwrap_or(0);
    Ok(if may_end {
        longest.max(LENGTH_IF_INFINITE)
    } else {
        LENGTH_IF_INFINITE
    })
}

/// The same quotient, without the basis elements that a generator expresses by the others.
fn pruned<F: Field>(
    ambient: Ambient<F>,
    generators: Vec<Polynomial<F>>,
) -> Result<(Ambient<F>, Vec<Polynomial<F>>)> {
    let is_unit = |monomial: &_| ambient.split(monomial).0.is_one();
    if !generators
        .iter()
        .flat_map(Polynomial::monomials)
        .any(is_unit)
    {
        return Ok((ambient, generators));
    }
    let (scalars, mut shifts) = (&ambient.scalars, ambient.shifts());
    let mut columns = ambient.columns(&generators)?;
    while let Some((column, position, inverse)) = constant_entry(scalars.field(), &columns) {
        let mut pivot = columns.swap_remove(column);
        pivot.remove(position);
        shifts.remove(position);
        for column in &mut columns {
            scalars.budget().check()?;
            let factor = scalars.scale(&column.remove(position), &inverse);
            for (entry, pivot) in column.iter_mut().zip(&pivot).filter(|_| !factor.is_zero()) {
                *entry = scalars.subtract(entry, &scalars.multiply(&factor, pivot)?);
            }
        }
    }
    let ambient = ambient.with_positions(shifts.into_iter().map(Position::new).collect())?;
    let generators = columns.iter().map(|column| ambient.element(column));
    let generators = generators.collect::<Result<_>>()?;
    Ok((ambient, generators))
}

/// The column, the position and the inverse of a homogeneous entry of degree 0.
fn constant_entry<F: Field>(
    field: &F,
    columns: &[Vec<Polynomial<F>>],
) -> Option<(usize, usize, F::Element)> {
    columns.iter().enumerate().find_map(|(column, entries)| {
        entries.iter().enumerate().find_map(|(position, entry)| {
            let (_, value) = entry
                .leading_term()
                .filter(|(leading, _)| leading.is_one())?;
            Some((column, position, field.inverse(value)?))
        })
    })
}
