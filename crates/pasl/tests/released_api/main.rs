//! The public API of release 0.1, as a caller may use it. This test passes by compiling.
//!
//! Each function is called with its released signature, each type has its released fields, variants
//! and traits, and each open trait is implemented with only the methods that it then required. The
//! modules were generated from rustdoc's description of the release. If one no longer compiles, some
//! user's code does not either: mend the library, never the module.

// Nothing here is called, and the signatures are the release's, whatever a lint thinks of them.
#![allow(dead_code, deprecated, unused_imports, clippy::all)]

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

#[rustfmt::skip]
mod of_bideterminant;
#[rustfmt::skip]
mod of_pasl;
#[rustfmt::skip]
mod of_pasl_core;
#[rustfmt::skip]
mod of_pasl_gb;
#[rustfmt::skip]
mod of_pasl_hilbert;
#[rustfmt::skip]
mod of_pasl_lt;
#[rustfmt::skip]
mod of_pasl_monomial;
#[rustfmt::skip]
mod of_pasl_presented;
#[rustfmt::skip]
mod of_pasl_syntax;
#[rustfmt::skip]
mod of_pasl_syzygy;
