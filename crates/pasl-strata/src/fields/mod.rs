//! What depends on the field itself, and not only on its closure: the points over it, their number,
//! and the characteristics in which there are any.

pub(crate) mod characteristics;
pub(crate) mod count;
pub(crate) mod point;
mod slice;
mod walk;
