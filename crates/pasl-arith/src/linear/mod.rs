//! Linear algebra over fields, and lattices.

mod determinant;
mod echelon;
mod integer_kernel;
mod lattice;
mod sparse;

pub use determinant::determinant;
pub use echelon::{Echelon, solve};
pub use integer_kernel::IntegerKernel;
pub use lattice::Lattice;
pub use sparse::SparseEchelon;
