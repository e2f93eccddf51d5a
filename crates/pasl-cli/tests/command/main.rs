//! The `pasl` command, run as a user runs it.

mod answers;
mod common;
mod components;
#[cfg(unix)]
mod descriptors;
mod documentation;
mod export;
mod fields;
mod input;
mod language;
mod maps;
#[cfg(target_os = "linux")]
mod memory;
mod modules;
mod ordinary;
mod process;
mod products;
mod realize;
mod representations;
mod resume;
mod solve;
mod square;
mod strata;
mod theory;
mod vectors;
mod verify;
