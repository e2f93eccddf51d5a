//! Text, or an element that is already read.

use pasl_syntax::Source;
use serde::Deserialize;

use crate::element::Element;

/// An argument of a request.
#[derive(Clone, Debug, Deserialize)]
#[serde(from = "String")]
pub enum Input {
    /// Any text that the command reads: elements, vectors, or ideals such as `minors(2)`.
    Text(Source),
    /// An element of the request's ring.
    Element(Element),
}

impl From<Source> for Input {
    fn from(source: Source) -> Self {
        Self::Text(source)
    }
}

impl From<&str> for Input {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Input {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl From<Element> for Input {
    fn from(element: Element) -> Self {
        Self::Element(element)
    }
}
