//! Charts and cases, against plain calculations.

mod certificates;
mod common;
mod matroids;
mod questions;
