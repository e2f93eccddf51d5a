//! The `pasl` command, run as a user runs it.

mod common;
mod vectors;
