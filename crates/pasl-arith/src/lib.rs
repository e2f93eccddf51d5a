#![doc = include_str!("../README.md")]

mod big_integers;
mod counting;
mod domain;
mod euclid;
mod finite;
mod integer;
mod integers;
pub mod kernel;
pub mod lifting;
mod linear;
mod long;
mod prime_factors;
mod residues;
pub mod rows;
mod univariate;
pub mod vector;

pub use big_integers::BigIntegers;
pub use counting::{binomial, factorial};
pub use domain::{Domain, Finite, Multiple, dividing_by, power_by};
pub use euclid::{gcd, small_denominator};
pub use finite::{Galois, Tabulated};
pub use integer::Integer;
pub use integers::Integers;
pub use linear::{Echelon, IntegerKernel, Lattice, SparseEchelon, determinant, solve};
pub use long::long_power;
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use pasl_budget::{Budget, Error, Result};
pub use prime_factors::prime_factors;
pub use residues::{Zp, primes_below};
pub use univariate::{Modulus, Substitution, Univariate, degree};
