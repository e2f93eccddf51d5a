#![doc = include_str!("../README.md")]

mod closed_forms;
mod de_bruijn;
mod down_set;
mod formula;
mod intersection;
mod lascoux;
mod method;
mod molien;
mod rank_series;
mod ranks;
mod relabel;
mod shapes;
mod squeeze;
mod theorem;

pub use closed_forms::{abhyankar, hodge, toda};
pub use de_bruijn::Even;
pub use down_set::{DownSet, Poset, Schubert, steps};
pub use formula::{Entry, Formula, Formulas, submatrix};
pub use intersection::{
    Cone, Factored, Flags, Sections, Subspace, Translate, common_indices, misses_all,
    orbit_dimension,
};
pub use lascoux::{Lascoux, Summand};
pub use method::Method;
pub use molien::{orthogonal, symplectic};
pub use rank_series::rank_series;
pub use ranks::Ranks;
pub use relabel::{Mentions, Relabelled};
pub use shapes::{Determinantal, Shapes, Stable};
pub use squeeze::{Cut, Squeeze};
pub use theorem::Theorem;

pub use pasl_characters::Partition;
pub use pasl_core::{Budget, Error, Result};
pub use pasl_hilbert::HilbertSeries;
