//! `pasl._native`: the one entry point, for the Python package in `python/pasl`.
//!
//! This only carries requests and answers across. What users see is written in Python, and
//! `python/pasl/_native.pyi` has the types. Commands are read from their descriptors, so a new one
//! needs nothing here.
#![cfg(feature = "extension")]

mod answer;
mod calculus;
mod convert;
mod element;
mod errors;
mod journal;
mod realize;
mod request;
mod ring;
mod settings;
mod spelling;
mod task;
mod values;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        answer::{Answer, series_coefficients},
        calculus::{RingMap, operate, print_matrix},
        element::Element,
        journal::{Journal, batch_places},
        realize::{Realized, realize},
        request::{Memory, ask, descriptors, verify},
        ring::{Ring, read_problem},
        settings::Settings,
        task::Task,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `pasl` command, and ends the process.
    #[pyfunction]
    fn run_command(py: Python<'_>, words: Vec<OsString>) {
        py.detach(|| pasl_cli::main(words));
    }
}
