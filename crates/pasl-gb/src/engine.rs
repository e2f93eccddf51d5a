//! The way into completion, compiled here once for each field.
//!
//! Generic code is compiled again in every crate that calls it, and the engine is large. As there
//! are only two fields, callers reach it through a table of functions instead.

use std::any::Any;

use pasl_core::{Field, Polynomial, PrimeField, Rationals, Result, Ring};

use crate::f4::{Completion, Halt, Reducer};
use crate::homogenized::Homogenized;
use crate::{Completed, Options, Wanted, modular, order};

type Complete<F> = fn(&Ring<F>, &[Polynomial<F>], &Options, Wanted) -> Result<Completed<F>, Halt>;
type Remainders<F> = fn(&Ring<F>, &[Polynomial<F>], &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>>;
type Rank<F> = fn(&Ring<F>, &[Polynomial<F>]) -> Result<usize>;

pub(crate) struct Engine<F: Field> {
    pub(crate) complete: Complete<F>,
    /// By a reduced basis, of some elements.
    pub(crate) remainders: Remainders<F>,
    pub(crate) linear_rank: Rank<F>,
}

static OVER_PRIME_FIELDS: Engine<PrimeField> = Engine {
    complete: |ring, generators, options, wanted| {
        in_graded_order(
            ring,
            generators,
            options,
            wanted,
            |ring, generators, options, wanted| {
                Completion::new(ring, generators, options)?.run(wanted)
            },
        )
    },
    remainders,
    linear_rank,
};

static OVER_RATIONALS: Engine<Rationals> = Engine {
    complete: |ring, generators, options, wanted| {
        in_graded_order(ring, generators, options, wanted, modular::complete)
    },
    remainders,
    linear_rank,
};

pub(crate) fn engine<F: Field>() -> &'static Engine<F> {
    let engines: [&dyn Any; 2] = [&OVER_PRIME_FIELDS, &OVER_RATIONALS];
    engines
        .into_iter()
        .find_map(<dyn Any>::downcast_ref)
        .expect("the trait Field is sealed")
}

/// Under an order such as lex, working by degree goes astray unless the input is homogenised.
fn in_graded_order<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
    wanted: Wanted,
    complete: Complete<F>,
) -> Result<Completed<F>, Halt> {
    match Homogenized::new(ring, generators, options)? {
        Some(homogenized) if !order::is_graded(ring.algebra(), ring.budget())? => {
            homogenized.complete(generators, options, wanted, complete)
        }
        _ => complete(ring, generators, options, wanted),
    }
}

fn remainders<F: Field>(
    ring: &Ring<F>,
    basis: &[Polynomial<F>],
    elements: &[Polynomial<F>],
) -> Result<Vec<Polynomial<F>>> {
    Ok(Reducer::with_elements(ring, basis)?.remainders(elements)?)
}

fn linear_rank<F: Field>(ring: &Ring<F>, elements: &[Polynomial<F>]) -> Result<usize> {
    Ok(Completion::new(ring, elements, &Options::default())?.linear_rank()?)
}
