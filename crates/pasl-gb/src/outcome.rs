//! What a completion gives.

use pasl_core::{Field, Monomial, Polynomial};
use pasl_hilbert::HilbertSeries;

#[cfg(doc)]
use crate::Options;
use crate::route::Route;

/// A Hilbert series, and how far it can be trusted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Series {
    /// The series of the leading monomials found.
    pub series: HilbertSeries,
    /// Whether they are all, and proved.
    pub status: Status,
}

impl From<HilbertSeries> for Series {
    /// A series that is known to be exact.
    fn from(series: HilbertSeries) -> Self {
        Self {
            series,
            status: Status::default(),
        }
    }
}

/// What a result lacks of being whole and proved. The default lacks nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// [`Options::with_max_degree`] or [`Options::within_content`] left work undone.
    pub is_truncated: bool,
    /// It was lifted from several primes, and [`Options::unverified`] skipped the exact check.
    pub is_unverified: bool,
}

/// How much of a basis the caller needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    Elements,
    LeadingMonomials,
    Series,
}

/// The outcome of a completion, with only what was wanted.
pub(crate) struct Completed<F: Field> {
    pub(crate) leading_monomials: Vec<Monomial>,
    pub(crate) elements: Vec<Polynomial<F>>,
    pub(crate) series: Option<HilbertSeries>,
    pub(crate) route: Route,
    pub(crate) is_homogeneous: bool,
    pub(crate) status: Status,
}

impl<F: Field> Completed<F> {
    /// The same outcome with other elements, perhaps over another field.
    pub(crate) fn with_elements<G: Field>(self, elements: Vec<Polynomial<G>>) -> Completed<G> {
        Completed {
            leading_monomials: self.leading_monomials,
            elements,
            series: self.series,
            route: self.route,
            is_homogeneous: self.is_homogeneous,
            status: self.status,
        }
    }
}
