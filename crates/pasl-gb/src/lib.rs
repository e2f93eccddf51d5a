#![doc = include_str!("../README.md")]

mod basis;
mod cover;

mod engine;
mod extension;
mod f4;
mod fglm;
mod homogenized;
mod lifting;
mod modular;
mod options;
mod order;
mod outcome;

mod reorder;
mod route;
mod subring;
mod tails;
mod turn;
mod universal;

pub use basis::{GroebnerBasis, LeadingIdeal};
pub use cover::from_cover;
use engine::engine;
pub use f4::grading::Grading;
pub use f4::is_homogeneous;
pub use lifting::primes;
pub use options::{Options, Symmetry};
pub use order::is_graded;
use outcome::{Completed, Wanted};
pub use outcome::{Series, Status};
pub use pasl_core::{Error, PolynomialAlgebra, PolynomialOrder, Rationals, Ring};
use pasl_core::{Field, Polynomial, Result};
pub use pasl_division::{StandardExpression, reference, standard_expression};
pub use route::{Change, Proof, Route, Way};
pub use turn::{Turn, basis_in_turn, leading_ideal_in_turn, series_in_turn, series_with_route};
pub use universal::{UniversalBasis, dependence, universal_basis};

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
    Ok(turn::series_with_route(ring, generators, options)?.0)
}

/// Whether the quotient by homogeneous generators has exactly the Hilbert series `bound`, which must
/// be one that [`Options::with_series_bound`] accepts. It stops at the first degree that exceeds it.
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
pub fn linear_rank<'a, F: Field>(
    ring: &Ring<F>,
    elements: impl IntoIterator<Item = &'a Polynomial<F>>,
) -> Result<usize> {
    let elements: Vec<Polynomial<F>> = elements.into_iter().cloned().collect();
    (engine().linear_rank)(ring, &elements)
}
