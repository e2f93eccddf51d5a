#![doc = include_str!("../README.md")]

mod page;
mod value;

pub use page::{Format, Page};
pub use value::{Keys, Value, json, number};
