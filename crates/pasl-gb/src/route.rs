//! Which way a completion went, and completions that get only a turn.

use pasl_core::{Field, Polynomial, Result, Ring};

use crate::engine::engine;
use crate::f4::Halt;
use crate::{LeadingIdeal, Options, Series, Wanted};

/// The algorithm that found the leading monomials.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Way {
    /// None: they were known.
    #[default]
    Known,
    /// F4 on S-pairs.
    Pairs,
    /// The criterion of Gao, Volny and Wang.
    Signatures,
}

/// How a result was reached. It depends on the problem alone, and not on the threads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Route {
    /// The algorithm.
    pub way: Way,
    /// Whether it ended by meeting the series of a complete intersection, or the caller's bound.
    pub meets_bound: bool,
    /// The work that it took. A unit is very roughly a nanosecond.
    pub work: u64,
}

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
