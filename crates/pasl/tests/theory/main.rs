//! The theory beyond the built-in rings, the paper's results, and its errata.

mod common;
mod paper;
mod random;
mod universal;
mod validation;
