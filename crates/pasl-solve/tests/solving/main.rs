//! The solver and the Schubert conditions, through the public interface.

mod conditions;
mod counts;
