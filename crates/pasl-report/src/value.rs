//! The keys of a result, which its JSON and its Python dictionary share.

use std::io::{self, Write};
use std::ops::Index;

use pasl_core::{BigInt, BigRational, Symbol};
use pasl_problem::{AnyRing, Element, Style, Term};
use serde::{Serialize, Serializer};

/// Named values, in the order in which they are saved.
#[derive(Clone, Debug, Default)]
pub struct Keys(pub Vec<(&'static str, Value)>);

/// [`Keys`] of anything that converts to a [`Value`]. As in a struct, `name` is short for `name: name`.
#[macro_export]
macro_rules! keys {
    ($($name:ident $(: $value:expr)?),* $(,)?) => {
        $crate::Keys(vec![$((stringify!($name), $crate::keys!(@value $name $($value)?))),*])
    };
    (@value $name:ident) => { $crate::Value::from($name) };
    (@value $name:ident $value:expr) => { $crate::Value::from($value) };
}

/// What a key holds. Elements stay elements, and become text only if they are saved.
#[derive(Clone, Debug)]
pub enum Value {
    /// Nothing: the key is left out of the JSON.
    Absent,
    /// Data with no element or fraction in it.
    Plain(serde_json::Value),
    /// A number, saved as a string unless it is an integer.
    Fraction(BigRational),
    /// An element or vector, saved as its text.
    Element(Element),
    /// A vector, saved as the list of its entries, or if it is long as its sparse text.
    Entries(Element),
    /// A polynomial, saved as the list of its terms, each as exponents and a coefficient.
    Terms(Element),
    /// A ring, saved as its name.
    Ring(AnyRing),
    /// A list.
    List(Vec<Value>),
    /// An object.
    Object(Keys),
}

impl Value {
    /// The value, or if there is none a key that is left out.
    pub fn optional(value: Option<impl Into<Self>>) -> Self {
        value.map_or(Self::Absent, Into::into)
    }

    /// The elements of a list that holds nothing else.
    pub fn elements(&self) -> Option<Vec<Element>> {
        let element = |item: &Self| match item {
            Self::Element(element) => Some(element.clone()),
            _ => None,
        };
        match self {
            Self::List(items) => items.iter().map(element).collect(),
            _ => None,
        }
    }
}

impl Keys {
    /// These keys, and then the others.
    #[must_use]
    pub fn and(mut self, others: Self) -> Self {
        self.0.extend(others.0);
        self
    }
}

impl Index<&str> for Keys {
    type Output = Value;

    fn index(&self, name: &str) -> &Value {
        let found = self.0.iter().find(|(own, _)| *own == name);
        found.map_or(&Value::Absent, |(_, value)| value)
    }
}

macro_rules! convert {
    ($($kind:ty => $convert:expr,)*) => {$(
        impl From<$kind> for Value {
            fn from(value: $kind) -> Self {
                $convert(value)
            }
        }
    )*};
}

convert! {
    bool => plain,
    i64 => plain,
    u32 => plain,
    u64 => plain,
    usize => plain,
    String => plain,
    &str => plain,
    serde_json::Value => Self::Plain,
    BigInt => |integer| Self::Plain(number(&integer)),
    BigRational => Self::Fraction,
    Element => Self::Element,
    AnyRing => Self::Ring,
    Keys => Self::Object,
}

fn plain(value: impl Into<serde_json::Value>) -> Value {
    Value::Plain(value.into())
}

impl<T: Clone + Into<Self>> From<&T> for Value {
    fn from(value: &T) -> Self {
        value.clone().into()
    }
}

impl<T: Clone + Into<Self>> From<&[T]> for Value {
    fn from(items: &[T]) -> Self {
        items.iter().collect()
    }
}

impl<T: Into<Self>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Into<Self>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Plain(serde_json::Value::Null), Into::into)
    }
}

impl<A: Into<Self>, B: Into<Self>> From<(A, B)> for Value {
    fn from((first, second): (A, B)) -> Self {
        Self::List(vec![first.into(), second.into()])
    }
}

impl<T: Into<Self>> FromIterator<T> for Value {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}

impl Serialize for Keys {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let present = (self.0.iter()).filter(|(_, value)| !matches!(value, Value::Absent));
        serializer.collect_map(present.map(|(name, value)| (name, value)))
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Absent => serializer.serialize_none(),
            Self::Plain(value) => value.serialize(serializer),
            Self::Fraction(value) => number(value).serialize(serializer),
            Self::Element(element) => element.serialize(serializer),
            Self::Entries(vector) if vector.is_long() => vector.serialize(serializer),
            Self::Entries(vector) => vector.entries().serialize(serializer),
            Self::Terms(element) => terms(element).serialize(serializer),
            Self::Ring(ring) => serializer.serialize_str(&ring.header().ring),
            Self::List(items) => match self.elements() {
                Some(elements) => {
                    serializer.collect_seq(Element::print_each(&elements, Style::Text))
                }
                None => items.serialize(serializer),
            },
            Self::Object(keys) => keys.serialize(serializer),
        }
    }
}

/// Writes one object on one line.
pub fn json(value: &impl Serialize, output: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer(&mut *output, value)?;
    output.write_all(b"\n")
}

/// An integer as a JSON number of any length, and a fraction as a string.
pub fn number(value: &impl ToString) -> serde_json::Value {
    let text = value.to_string();
    (text.parse()).map_or(serde_json::Value::String(text), serde_json::Value::Number)
}

/// The terms as [exponents, coefficient], ascending by their exponents.
fn terms(element: &Element) -> Vec<(Vec<u64>, serde_json::Value)> {
    let names = element.ring().notation().names();
    let term = |term: Term| {
        let exponent = |name: &String| {
            let mut factors = term.factors.iter();
            let factor =
                factors.find(|(symbol, _)| matches!(symbol, Symbol::Name(own) if own == name));
            factor.map_or(0, |&(_, exponent)| exponent)
        };
        (
            names.iter().map(exponent).collect(),
            number(&term.coefficient),
        )
    };
    let mut terms: Vec<(Vec<u64>, _)> = element.terms().into_iter().map(term).collect();
    terms.sort_by(|left, right| left.0.cmp(&right.0));
    terms
}
