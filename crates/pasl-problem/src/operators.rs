//! Arithmetic on elements, written with signs.

use std::ops::{Add, Mul, Neg, Sub};

use pasl_core::{BigRational, Budget};

use crate::{Element, Failure};

#[track_caller]
fn unwrap(result: Result<Element, Failure>) -> Element {
    match result {
        Ok(element) => element,
        Err(failure) => panic!("{failure}"),
    }
}

#[track_caller]
fn integer(like: &Element, value: i64) -> Element {
    unwrap(Element::constant(
        like.ring(),
        &BigRational::from_integer(value.into()),
    ))
}

/// Each side may be an element, a reference to one, or an integer.
macro_rules! operator {
    ($Trait:ident $method:ident |$left:ident, $right:ident| $result:expr) => {
        operator!(@one $Trait $method &Element, &Element, |$left, $right| unwrap($result));
        operator!(@one $Trait $method Element, Element, |left, right| $Trait::$method(&left, &right));
        operator!(@one $Trait $method Element, &Element, |left, right| $Trait::$method(&left, right));
        operator!(@one $Trait $method &Element, Element, |left, right| $Trait::$method(left, &right));
        operator!(@one $Trait $method &Element, i64, |left, right| $Trait::$method(left, integer(left, right)));
        operator!(@one $Trait $method Element, i64, |left, right| $Trait::$method(&left, right));
        operator!(@one $Trait $method i64, &Element, |left, right| $Trait::$method(integer(right, left), right));
        operator!(@one $Trait $method i64, Element, |left, right| $Trait::$method(left, &right));
    };
    (@one $Trait:ident $method:ident $Left:ty, $Right:ty, |$left:ident, $right:ident| $result:expr) => {
        impl $Trait<$Right> for $Left {
            type Output = Element;

            #[track_caller]
            fn $method(self, $right: $Right) -> Element {
                let $left = self;
                $result
            }
        }
    };
}

operator!(Add add |left, right| Element::add(left, right));
operator!(Sub sub |left, right| Element::add(left, &right.negate()));
operator!(Mul mul |left, right| left.multiply(right, &Budget::default()));

impl Neg for &Element {
    type Output = Element;

    fn neg(self) -> Element {
        self.negate()
    }
}

impl Neg for Element {
    type Output = Self;

    fn neg(self) -> Self {
        self.negate()
    }
}
