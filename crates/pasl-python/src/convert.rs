//! The parts of an outcome as Python objects. Each element is passed through a function `wrap`.

use pasl::{BigInt, FinalPolynomial, Identity};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::element::Element;
use crate::ring::Ring;
use crate::values::{Object, integer, list, rational};

/// A dictionary of these variables, each under its own name.
macro_rules! keys {
    ($wrap:expr; $($key:ident),*) => {{
        let keys = pyo3::types::PyDict::new($wrap.py());
        $(keys.set_item(stringify!($key), $key.convert($wrap)?)?;)*
        keys
    }};
}
pub(crate) use keys;

/// A part of an outcome.
pub trait Convert {
    fn convert<'py>(&self, wrap: &Bound<'py, PyAny>) -> Object<'py>;
}

impl Convert for pasl::Element {
    fn convert<'py>(&self, wrap: &Bound<'py, PyAny>) -> Object<'py> {
        wrap.call1((Element(self.clone()),))
    }
}

impl Convert for pasl::AnyRing {
    fn convert<'py>(&self, wrap: &Bound<'py, PyAny>) -> Object<'py> {
        Ring(self.clone()).into_bound_py_any(wrap.py())
    }
}

impl Convert for BigInt {
    fn convert<'py>(&self, wrap: &Bound<'py, PyAny>) -> Object<'py> {
        integer(wrap.py(), self)
    }
}

impl Convert for pasl::BigRational {
    fn convert<'py>(&self, wrap: &Bound<'py, PyAny>) -> Object<'py> {
        rational(wrap.py(), self)
    }
}

impl<T: Convert> Convert for [T] {
    fn convert<'py>(&self, wrap: &Bound<'py, PyAny>) -> Object<'py> {
        list(wrap.py(), self, |item| item.convert(wrap))
    }
}

impl<T: Convert> Convert for Vec<T> {
    fn convert<'py>(&self, wrap: &Bound<'py, PyAny>) -> Object<'py> {
        self[..].convert(wrap)
    }
}

impl<T: Convert> Convert for Option<T> {
    fn convert<'py>(&self, wrap: &Bound<'py, PyAny>) -> Object<'py> {
        let value = self.as_ref().map(|value| value.convert(wrap)).transpose()?;
        value.into_bound_py_any(wrap.py())
    }
}

macro_rules! convert_as_it_is {
    ($($plain:ty),*) => {$(
        impl Convert for $plain {
            fn convert<'py>(&self, wrap: &Bound<'py, PyAny>) -> Object<'py> {
                self.into_bound_py_any(wrap.py())
            }
        }
    )*};
}
convert_as_it_is!(bool, i64, u64, usize, String);

impl<A: Convert, B: Convert> Convert for (A, B) {
    fn convert<'py>(&self, wrap: &Bound<'py, PyAny>) -> Object<'py> {
        (self.0.convert(wrap)?, self.1.convert(wrap)?).into_bound_py_any(wrap.py())
    }
}

/// A structure becomes a dictionary of these fields.
macro_rules! convert_fields {
    ($($structure:ident { $($field:ident),* })*) => {$(
        impl Convert for $structure {
            fn convert<'py>(&self, wrap: &Bound<'py, PyAny>) -> Object<'py> {
                let Self { $($field,)* .. } = self;
                Ok(keys!(wrap; $($field),*).into_any())
            }
        }
    )*};
}
convert_fields! {
    Identity { product, power, cofactors }
    FinalPolynomial { generators, identity }
}
