//! The finite fields that are not prime, as algorithms pass to them when they need more points.

mod galois;
mod tabulated;

pub use galois::Galois;
pub use tabulated::Tabulated;
