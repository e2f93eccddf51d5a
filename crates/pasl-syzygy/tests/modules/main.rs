//! Syzygies, resolutions, certificates and operations, checked against what they must satisfy.

mod common;
mod operations;
mod orbits;
mod products;
mod relations;
mod resolutions;
