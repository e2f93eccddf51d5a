#![doc = include_str!("../README.md")]

mod algebra;
mod alphabet;
mod ambient;
pub mod axioms;
mod cover;

mod hibi;
mod matrix;
mod module;
mod multiplier;
mod packing;
mod polynomial;
mod polynomial_algebra;
mod product;
mod ring;
mod sweep;
mod tensor;
mod text;
mod vector;

pub use algebra::{Algebra, Law, Power, Structure, Symbol};
pub use alphabet::{Alphabet, Indexed};
pub use ambient::Ambient;
pub use cover::Cover;
pub use hibi::{HibiPoset, LinearForm};
pub use matrix::Matrix;
pub use module::{FreeModule, Position};
pub use multiplier::{Combination, Multiplier, layout};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
pub use packing::Packing;
pub use pasl_arith::{gcd, small_denominator};
pub use pasl_budget::{Budget, Error, Progress, Result, limits};
pub use pasl_field::{
    Constant, Domain, Field, GeneralField, Kind as FieldKind, LANES, Lanes, Number, Packed,
    PrimeField, Rationals, Spelling,
};
pub use pasl_monomial::Monomial;
pub use polynomial::{Polynomial, Terms};
pub use polynomial_algebra::{PolynomialAlgebra, PolynomialOrder};
pub use product::{Product, ProductOrder};
pub use ring::Ring;
pub use sweep::Sweep;
pub use tensor::Tensor;
pub use vector::Vector;
