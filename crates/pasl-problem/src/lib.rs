#![doc = include_str!("../README.md")]

mod calculus;
mod element;
mod export;
mod failure;
mod header;
mod input;
mod matrix;
mod operators;
mod problem;
mod ring;

pub use calculus::{Fraction, Lines, Values};
pub use element::{Element, Term};
pub use export::{System, export, script};
pub use failure::Failure;
pub use header::{FORMAT_VERSION, Header};
pub use input::Input;
pub use matrix::{Block, Matrix};
pub use problem::{AnyInstance, Instance, List, Problem, in_each_position};
pub use ring::AnyRing;

pub use pasl_core::{Budget, PrimeField, Rationals};
pub use pasl_elements::Side;
pub use pasl_plan::Options;
pub use pasl_syntax::{Error as ReadError, Source, Style};
