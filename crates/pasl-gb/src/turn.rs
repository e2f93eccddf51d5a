//! Completions that get only a turn.

use pasl_core::{Field, Polynomial, Result, Ring};

use crate::engine::engine;
use crate::f4::Halt;
use crate::route::Route;
use crate::{GroebnerBasis, LeadingIdeal, Options, Series, Wanted};

/// What came of a completion that was allowed only so much work.
#[derive(Clone, Debug)]
pub enum Turn<T> {
    /// It finished.
    Done(T, Route),
    /// It needs more.
    Over,
}

/// Like [`hilbert_series`](crate::hilbert_series), but it gives up before a step that would take
/// its [`Route::work`] past `max_work`. With `u64::MAX` it never does.
pub fn series_in_turn<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
    max_work: u64,
) -> Result<Turn<Series>> {
    let mut options = options.clone();
    options.max_work = Some(max_work);
    match counted(ring, generators, &options) {
        Ok((series, route)) => Ok(Turn::Done(series, route)),
        Err(Halt::TurnOver) => Ok(Turn::Over),
        Err(halt) => Err(halt.into()),
    }
}

/// The same for [`groebner_basis`](crate::groebner_basis), with no bound on content.
pub fn basis_in_turn<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
    max_work: u64,
) -> Result<Turn<GroebnerBasis<F>>> {
    let limited = Options {
        max_work: Some(max_work),
        ..options.clone()
    };
    match (engine().complete)(ring, generators, &limited, Wanted::Elements) {
        Ok(completed) => {
            let route = completed.route;
            Ok(Turn::Done(
                GroebnerBasis::new(ring, completed, options)?,
                route,
            ))
        }
        Err(Halt::TurnOver) => Ok(Turn::Over),
        Err(halt) => Err(halt.into()),
    }
}

/// The proved leading ideal, unless it takes more work than `rows` rows would that each meet all the
/// generators' terms.
pub fn leading_ideal_in_turn<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    rows: u64,
) -> Result<Turn<LeadingIdeal>> {
    // The engine charges each row this much, besides the terms.
    const ROW: u64 = 10_000;
    let terms: usize = generators.iter().map(|own| own.terms().len()).sum();
    let options = Options {
        max_work: Some(rows.saturating_mul(ROW + terms as u64)),
        ..Options::default()
    };
    match (engine().complete)(ring, generators, &options, Wanted::LeadingMonomials) {
        Ok(completed) => Ok(Turn::Done(
            LeadingIdeal::new(ring, &completed)?,
            completed.route,
        )),
        Err(Halt::TurnOver) => Ok(Turn::Over),
        Err(halt) => Err(halt.into()),
    }
}

/// What [`hilbert_series`](crate::hilbert_series) gives, and how it was reached.
pub fn series_with_route<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<(Series, Route)> {
    Ok(counted(ring, generators, options)?)
}

fn counted<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<(Series, Route), Halt> {
    let completed = (engine().complete)(ring, generators, options, Wanted::Series)?;
    let series = match &completed.series {
        Some(series) => series.clone(),
        None => LeadingIdeal::new(ring, &completed)?.hilbert_series()?,
    };
    let status = completed.status;
    Ok((Series { series, status }, completed.route))
}
