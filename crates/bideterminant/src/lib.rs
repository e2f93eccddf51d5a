#![doc = include_str!("../README.md")]

mod by_shape;
mod entries;
mod family;
mod frame;
mod matrix;
mod order;
mod pattern;
mod rewriting;
mod schubert;
mod shapes;
mod shuffle;
mod skew;
mod subduction;
mod symmetric;
mod tableaux;

pub use entries::Entries;
pub use family::Family;
pub use order::Order;
pub use pasl_core::{
    Algebra, Budget, Domain, Error, Field, GeneralField, Monomial, Polynomial, PrimeField,
    Rationals, Result, Ring, Symbol,
};
pub use pasl_lt::{LeadingTerms, between, discrete, generic};
pub use pattern::Side;
pub use schubert::SchubertQuotient;
pub use shapes::count_tableaux;
pub use tableaux::Tableaux;

/// The minor on these rows and columns, counted from 1.
pub fn minor(rows: impl Into<Vec<u32>>, columns: impl Into<Vec<u32>>) -> Symbol {
    Symbol::Minor {
        rows: rows.into(),
        columns: columns.into(),
    }
}

/// The bracket on these columns, or the Pfaffian on these indices, counted from 1.
pub fn bracket(indices: impl Into<Vec<u32>>) -> Symbol {
    Symbol::Bracket(indices.into())
}
