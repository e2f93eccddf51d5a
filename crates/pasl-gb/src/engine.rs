//! The way into completion, compiled here once for each type of field.
//!
//! Generic code is compiled again in every crate that calls it, and the engine is large. As there
//! are only two such types, callers reach it through a table of functions instead.

use std::any::Any;

use pasl_core::{Field, GeneralField, Polynomial, PrimeField, Rationals, Result, Ring};
use pasl_hilbert::HilbertSeries;

use crate::f4::{Completion, Halt};
use crate::reorder::{Complete, Methods};
use crate::tails::Remainders;
use crate::{Completed, Options, extension, f4, fglm, modular};

type Rank<F> = fn(&Ring<F>, &[Polynomial<F>]) -> Result<usize>;
type Convert<F> =
    fn(&Ring<F>, &Ring<F>, &[Polynomial<F>], &HilbertSeries) -> Result<Option<Completed<F>>, Halt>;

pub(crate) struct Engine<F: Field> {
    pub(crate) complete: Complete<F>,
    pub(crate) remainders: Remainders<F>,
    pub(crate) linear_rank: Rank<F>,
    pub(crate) convert: Convert<F>,
}

const MODULO_A_PRIME: Methods<PrimeField> = Methods {
    complete: f4::ordinary::modulo_a_prime,
    remainders: f4::remainders,
    change_order: Some(fglm::change_order),
};

const BY_MANY_PRIMES: Methods<Rationals> = Methods {
    complete: modular::complete,
    remainders: modular::remainders,
    change_order: Some(modular::change_order),
};

static OVER_PRIME_FIELDS: Engine<PrimeField> = Engine {
    complete: |ring, generators, options, wanted| {
        MODULO_A_PRIME.complete_in_any_order(ring, generators, options, wanted)
    },
    remainders: MODULO_A_PRIME.remainders,
    convert: f4::convert,
    linear_rank,
};

static OVER_OTHER_FIELDS: Engine<GeneralField> = Engine {
    complete: |ring, generators, options, wanted| match ring.field().is_rationals() {
        true => BY_MANY_PRIMES.complete_in_any_order(ring, generators, options, wanted),
        false => extension::complete(ring, generators, options, wanted),
    },
    remainders: |ring, basis, elements| match ring.field().is_rationals() {
        true => (BY_MANY_PRIMES.remainders)(ring, basis, elements),
        false => extension::remainders(ring, basis, elements),
    },
    // Exact linear algebra would swell. Completion lifts from primes instead.
    convert: |_, _, _, _| Ok(None),
    linear_rank,
};

pub(crate) fn engine<F: Field>() -> &'static Engine<F> {
    let engines: [&dyn Any; 2] = [&OVER_PRIME_FIELDS, &OVER_OTHER_FIELDS];
    engines
        .into_iter()
        .find_map(<dyn Any>::downcast_ref)
        .expect("the trait Field is sealed")
}

fn linear_rank<F: Field>(ring: &Ring<F>, elements: &[Polynomial<F>]) -> Result<usize> {
    Ok(Completion::new(ring, elements, &Options::default())?.linear_rank()?)
}
