#![doc = include_str!("../README.md")]

mod budget;
mod cgroup;
mod error;
pub mod limits;
mod memory;

pub use budget::{Budget, Progress};
pub use error::{Error, Result};
