#![doc = include_str!("../README.md")]

mod betti;
mod certificate;
mod completion;
mod euler;
mod frame;
mod graph;
mod homogenization;
mod minimal;
mod operations;
mod options;
mod resolution;
mod schreyer;
mod shifts;
mod syzygies;
mod table;

pub use betti::betti;
pub use certificate::cofactors;
pub use operations::{Generators, intersection, module_quotient, quotient, saturation};
pub use options::Options;
pub use resolution::{Resolution, resolution};
pub use schreyer::{schreyer_module, schreyer_syzygies};
pub use shifts::homogenizing_shifts;
pub use syzygies::{Syzygies, syzygies};
pub use table::BettiTable;
