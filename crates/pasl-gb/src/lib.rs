#![doc = include_str!("../README.md")]

mod basis;
mod division;
mod engine;
mod f4;
mod homogenized;
mod modular;
mod options;
pub mod reference;
mod route;
mod universal;

pub use basis::{GroebnerBasis, LeadingIdeal};
pub use division::{StandardExpression, standard_expression};
use engine::engine;
pub use options::Options;
use pasl_core::{Field, Polynomial, Result, Ring};
pub use universal::{UniversalBasis, dependence, universal_basis};

/// What the workspace's other engines share. It is no part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::f4::grading::Grading;
    pub use crate::f4::is_homogeneous;
    pub use crate::homogenized::WithVariable;
    pub use crate::route::{Route, Turn, Way, series_in_turn, series_with_route};
}

/// The reduced basis of the ideal or submodule that these elements generate.
///
/// It is relative to the [`natural`](pasl_lt::natural) algebra of leading terms, which is A_gen in
/// the built-in rings. [`GroebnerBasis::relative_to`] gives the others.
pub fn groebner_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let completed = (engine().complete)(ring, generators, options, Wanted::Elements)?;
    if options.max_content.is_none() {
        return GroebnerBasis::new(ring, completed, options);
    }
    let grading = f4::grading::Grading::new(ring, generators)?;
    GroebnerBasis::new(ring, completed, &grading.applicable(options))
}

/// The leading ideal alone, which takes less time and memory than the basis.
pub fn leading_ideal<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<LeadingIdeal> {
    LeadingIdeal::new(
        ring,
        &(engine().complete)(ring, generators, options, Wanted::LeadingMonomials)?,
    )
}

/// The Hilbert series of the quotient, as [`LeadingIdeal::hilbert_series`] has it.
pub fn hilbert_series<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<Series> {
    Ok(route::series_with_route(ring, generators, options)?.0)
}

/// Whether the quotient by homogeneous generators has exactly the Hilbert series `bound`, which must
/// be one that [`Options::with_series_bound`] accepts. It stops at the first degree that exceeds it.
#[doc(hidden)]
pub fn meets_series_bound<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    bound: pasl_hilbert::HilbertSeries,
) -> Result<bool> {
    let options = Options {
        stops_above_bound: true,
        ..Options::default().with_series_bound(bound.clone())
    };
    let found = hilbert_series(ring, generators, &options)?;
    Ok(found.series == bound)
}

/// The dimension of the vector space that the elements span.
#[doc(hidden)]
pub fn linear_rank<'a, F: Field>(
    ring: &Ring<F>,
    elements: impl IntoIterator<Item = &'a Polynomial<F>>,
) -> Result<usize> {
    let elements: Vec<Polynomial<F>> = elements.into_iter().cloned().collect();
    (engine().linear_rank)(ring, &elements)
}

/// A Hilbert series, and how far it can be trusted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Series {
    /// The series of the leading monomials found.
    pub series: pasl_hilbert::HilbertSeries,
    /// Whether they are all, and proved.
    pub status: Status,
}

impl From<pasl_hilbert::HilbertSeries> for Series {
    /// A series that is known to be exact.
    fn from(series: pasl_hilbert::HilbertSeries) -> Self {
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

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Elements,
    LeadingMonomials,
    Series,
}

/// The outcome of a completion, with only what was wanted.
struct Completed<F: Field> {
    leading_monomials: Vec<pasl_core::Monomial>,
    elements: Vec<Polynomial<F>>,
    series: Option<pasl_hilbert::HilbertSeries>,
    route: route::Route,
    is_homogeneous: bool,
    status: Status,
}
