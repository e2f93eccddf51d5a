//! A ring whose field is chosen at run time.

use std::fmt;
use std::sync::Arc;

use pasl_core::Algebra;
use pasl_syntax::Notation;
use serde::{Deserialize, Serialize};

use super::failure::Failure;
use super::header::Header;
use crate::family;
use crate::problem::{AnyInstance, Problem};

/// Evaluates generic code on the [`Instance`](crate::Instance) of an [`AnyRing`].
macro_rules! over_field {
    ($ring:expr, |$instance:ident| $body:expr) => {
        match $ring.instance() {
            $crate::AnyInstance::Rational($instance) => $body,
            $crate::AnyInstance::Modular($instance) => $body,
        }
    };
}
pub(crate) use over_field;

/// A ring with its field, order and notation. Clones are cheap.
///
/// Two rings are equal when their [`Header`]s are, and a ring is saved as its header.
#[derive(Clone, Deserialize)]
#[serde(try_from = "Header")]
pub struct AnyRing(Arc<(Header, AnyInstance)>);

impl AnyRing {
    /// The ring of a problem. Each request in it starts from the problem's generators, if any.
    pub fn new(problem: &Problem) -> Result<Self, Failure> {
        let instance = problem.instance()?;
        let header = match &instance {
            AnyInstance::Rational(instance) => Header::of(instance),
            AnyInstance::Modular(instance) => Header::of(instance),
        };
        Ok(Self(Arc::new((header, instance))))
    }

    /// What names the ring.
    pub fn header(&self) -> &Header {
        &self.0.0
    }

    /// How its elements are written.
    pub fn notation(&self) -> &Notation {
        over_field!(self, |instance| instance.notation())
    }

    /// The comment lines of its problem file.
    pub fn comments(&self) -> &[String] {
        over_field!(self, |instance| instance.comments())
    }

    /// What is not proved about the ring itself, if anything. A front end should show it.
    pub fn warning(&self) -> Option<&'static str> {
        over_field!(self, |instance| family::of(instance.ring()).warning())
    }

    pub(crate) fn instance(&self) -> &AnyInstance {
        &self.0.1
    }

    /// Another algebra in the same notation and over the same field, such as that of the entries.
    /// `order` names its term order, which tells it from the same algebra under another.
    pub(crate) fn with_algebra(&self, algebra: &Arc<dyn Algebra>, order: &str) -> Self {
        let instance = match self.instance() {
            AnyInstance::Rational(own) => {
                AnyInstance::Rational(own.in_ring(own.ring().with_algebra(algebra.clone())))
            }
            AnyInstance::Modular(own) => {
                AnyInstance::Modular(own.in_ring(own.ring().with_algebra(algebra.clone())))
            }
        };
        let header = Header {
            ring: algebra.to_string(),
            order: Some(order.into()),
            ..self.header().clone()
        };
        Self(Arc::new((header, instance)))
    }
}

impl TryFrom<Header> for AnyRing {
    type Error = Failure;

    fn try_from(header: Header) -> Result<Self, Failure> {
        Self::new(&header.problem()?)
    }
}

impl Serialize for AnyRing {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.header().serialize(serializer)
    }
}

impl PartialEq for AnyRing {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.header() == other.header()
    }
}

impl Eq for AnyRing {}

impl fmt::Display for AnyRing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Header { ring, order, .. } = self.header();
        let field = over_field!(self, |instance| instance.ring().field().to_string());
        write!(formatter, "{ring} over {field}")?;
        order
            .iter()
            .try_for_each(|order| write!(formatter, " under {order}"))
    }
}

impl fmt::Debug for AnyRing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
