//! Properties that every answer must have, on seeded random input.
//!
//! `PROPTEST_CASES` and `PROPTEST_RNG_SEED` ask for more cases, and for other ones.

mod axioms;
mod bases;
mod boundaries;
mod bounds;
mod cases;
mod entry;
mod planner;
mod products;
mod rationals;
mod series;
mod shortcuts;
mod signatures;
mod square;
