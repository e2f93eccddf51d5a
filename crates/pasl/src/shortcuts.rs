//! Structure theorems that stand in for completion.
//!
//! None of them asks which ring it is in. A family hands each the facts that it needs, and by that
//! vouches for its hypotheses.

mod closed_forms;
mod de_bruijn;
mod down_set;
mod intersection;
mod molien;
mod numbers;
mod ranks;
mod relabel;
mod shapes;
mod theorem;

pub(crate) use closed_forms::{abhyankar, hodge, toda};
pub(crate) use de_bruijn::Even;
pub(crate) use down_set::{DownSet, Poset, Schubert, steps};
pub(crate) use intersection::{
    Cone, Flags, Sections, Subspace, Translate, common_indices, misses_all, orbit_dimension,
};
pub(crate) use molien::{orthogonal, symplectic};
pub(crate) use ranks::Ranks;
pub(crate) use relabel::{Mentions, Relabelled};
pub(crate) use shapes::{Determinantal, Shapes};
pub(crate) use theorem::Theorem;
