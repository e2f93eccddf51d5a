//! Every spelling reads as the clean one does, or is refused with its cause.

mod common;
mod files;
mod limits;
mod line_breaks;
mod matrices;
mod misreads;
mod printing;
mod products;
mod rings;
mod spellings;
mod systems;
