//! Rational functions in parameters.

use pasl_budget::{Error, Result};

use crate::{Number, Terms};

#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) enum Function {}

impl Function {
    pub(crate) fn bits(&self) -> u64 {
        match *self {}
    }
    pub(crate) fn is_large(&self) -> bool {
        match *self {}
    }
}

#[derive(Clone)]
pub(crate) enum Functions {}

impl Functions {
    pub(crate) fn new(_: u64, _: usize) -> Result<Self> {
        Err(Error::Invalid("parameters are not available".into()))
    }
    pub(crate) fn parameter(&self, _: usize) -> Number {
        match *self {}
    }
    pub(crate) fn terms(&self, _: &Function) -> [Terms; 2] {
        match *self {}
    }
    pub(crate) fn add(&self, _: &Number, _: &Number) -> Number {
        match *self {}
    }
    pub(crate) fn multiply(&self, _: &Number, _: &Number) -> Number {
        match *self {}
    }
    pub(crate) fn negate(&self, _: &Number) -> Number {
        match *self {}
    }
    pub(crate) fn inverse(&self, _: &Number) -> Number {
        match *self {}
    }
    pub(crate) fn assume_nonzero(&self, _: &Number) {
        match *self {}
    }
}
