//! The questions that the planner answers, for a ring whose field is known at compile time.
//!
//! A ring over a [`FreeModule`](pasl_core::FreeModule) makes each ideal here a submodule.

use std::sync::Arc;

use pasl_core::{Field, Polynomial, Result, Ring};
use pasl_gb::reference::Failure;
use pasl_gb::{GroebnerBasis, Series, UniversalBasis};
use pasl_ideal::Ideal;
use pasl_lt::LeadingTerms;
use pasl_syzygy::{BettiTable, Ext, Resolution, Syzygies};

use crate::options::Options;
use crate::{Module, Planner};

/// The reduced basis under the ring's own order, as [`pasl_gb::groebner_basis`] has it.
pub fn groebner_basis<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    Planner::new(options).basis(ring, ideal)
}

/// The Hilbert series of the quotient. For an inhomogeneous ideal it is that of the filtration by
/// degree, which has the same dimension and degree.
pub fn hilbert_series<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    options: &Options,
) -> Result<Series> {
    Planner::new(options).series(ring, ideal)
}

/// Whether each element is in the ideal. With homogeneous generators, completion goes only as far
/// as the elements' degree and content.
pub fn members<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    elements: &[Polynomial<F>],
    options: &Options,
) -> Result<Vec<bool>> {
    Planner::new(options).members(ring, ideal, elements)
}

/// The relations among the generators in their order, as [`pasl_syzygy::syzygies`] has them. The
/// first nonzero entry of each is monic.
pub fn syzygies<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    options: &Options,
) -> Result<Syzygies<F>> {
    Planner::new(options).syzygies(Module::new(ring, ideal))
}

/// The Betti numbers of the quotient, up to a homological degree. Without one, see
/// [`pasl_syzygy::Options::with_length`].
pub fn betti<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    length: Option<usize>,
    options: &Options,
) -> Result<BettiTable> {
    Planner::new(options).betti(Module::new(ring, ideal), length)
}

/// The minimal resolution of the quotient with its maps, as far as [`betti`] would go.
pub fn resolution<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    length: Option<usize>,
    options: &Options,
) -> Result<Resolution<F>> {
    Planner::new(options).resolution(Module::new(ring, ideal), length)
}

/// Each Ext^j(A/I, A) that is not zero, and the depth of A/I. The ring A must be Gorenstein.
pub fn ext<F: Field>(ring: &Ring<F>, ideal: &Ideal<F>, options: &Options) -> Result<Ext> {
    Planner::new(options).ext(Module::new(ring, ideal))
}

/// For each element that is a member, one cofactor for each generator in their order, as
/// [`pasl_syzygy::cofactors`] has them.
pub fn cofactors<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    elements: &[Polynomial<F>],
    options: &Options,
) -> Result<Vec<Option<Vec<Polynomial<F>>>>> {
    Planner::new(options).cofactors(ring, ideal, elements)
}

/// The reduced basis of the intersection.
pub fn intersection<F: Field>(
    ring: &Ring<F>,
    left: &Ideal<F>,
    right: &Ideal<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    Planner::new(options).intersection(ring, left, right)
}

/// The reduced basis of the quotient `ideal : by`. For a submodule, `by` is an ideal of the scalars.
pub fn quotient<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    by: &Ideal<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    Planner::new(options).quotient(ring, ideal, by)
}

/// The reduced basis of the ideal of scalars that multiply one submodule, `by`, into another.
pub fn module_quotient<F: Field>(
    ring: &Ring<F>,
    submodule: &Ideal<F>,
    by: &Ideal<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    Planner::new(options).module_quotient(ring, submodule, by)
}

/// The reduced basis of the saturation `ideal : by^∞`. For a submodule, `by` is an ideal of the scalars.
pub fn saturation<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    by: &Ideal<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    Planner::new(options).saturation(ring, ideal, by)
}

/// A basis for every term order and algebra of leading terms: a down-set of minors or brackets as
/// it stands, and otherwise the result of [`pasl_gb::universal_basis`].
pub fn universal_basis<F: Field>(
    ring: &Ring<F>,
    ideal: &Ideal<F>,
    options: &Options,
) -> Result<UniversalBasis<F>> {
    Planner::new(options).universal_basis(ring, ideal)
}

/// Why the elements are not a basis of the ideal that they generate, unless they are one.
///
/// `leading_terms` builds the algebra of leading terms, as `pasl_presented::generic` and
/// [`discrete`](pasl_lt::discrete) do. Pairs above the options' degree are not looked at.
pub fn check_basis<F: Field>(
    ring: &Ring<F>,
    elements: &[Polynomial<F>],
    leading_terms: impl Fn(&Ring<F>) -> Result<Arc<dyn LeadingTerms>>,
    options: &Options,
) -> Result<Option<Failure<F>>> {
    Planner::new(options).check_basis(ring, elements, &leading_terms)
}
