//! Every spelling reads as the clean one does, or is refused with its cause.

mod common;
mod files;
mod limits;
mod line_breaks;
mod misreads;
mod printing;
mod spellings;
mod systems;
