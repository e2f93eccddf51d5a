//! The `pasl` command, run as a user runs it.

mod answers;
mod common;
#[cfg(unix)]
mod documentation;
mod export;
mod input;
mod modules;
mod process;
mod release;
mod theory;
mod vectors;
