#![doc = include_str!("../README.md")]

mod codimension;
mod coordinates;
mod cover;
mod description;
mod factors;
mod fibres;
mod germ;
mod orbits;
mod ordinary;
mod patterns;
mod piece;
mod primary;
mod primes;
mod radical;
mod search;
mod variety;

pub use primary::{Primary, primary_decomposition, symbolic_power};
pub use variety::{Component, Variety};

pub use bideterminant::{Tableaux, bracket, minor};
pub use pasl_core::{Budget, Error, Field, Polynomial, PrimeField, Rationals, Result, Ring};
