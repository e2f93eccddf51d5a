//! Answers about the ordinary polynomial ring behind a ring: that of its entries, or else the one
//! with a variable for each generator.

use pasl_core::{Ambient, Field, Polynomial, PolynomialOrder, Result, Ring};
use pasl_families::{Model, Ordinary, family_of};
use pasl_gb::{GroebnerBasis, LeadingIdeal, Status};
use pasl_ideal::Ideal;
use pasl_theorems::Method;

pub use pasl_families::ordinary_order as order;

use super::operations::can_guide;
use super::series::Completion;
use super::symmetry::Written;
use super::theorems::{Recognised, Wanted};
use super::{Listing, Planner};

/// What to tell someone whose basis [suits](Planner::suits_ordinary_basis) the entries.
pub const ADVICE: &str =
    "a few minors can have a far smaller basis in the entries, which gb --ordinary gives";

impl Planner {
    /// The reduced basis of the ideal's preimage, in the polynomial ring under this order.
    pub fn ordinary_basis<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        order: PolynomialOrder,
    ) -> Result<GroebnerBasis<F>> {
        let moved = self.ordinary_completion(ring, ideal, order)?;
        let basis = pasl_gb::groebner_basis(&moved.ring, &moved.generators, &moved.options)?;
        self.record_route(basis.route());
        Ok(basis)
    }

    /// The polynomial ring, and the leading ideal there under grevlex.
    pub fn ordinary_leading_ideal<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
    ) -> Result<(Ring<F>, LeadingIdeal)> {
        let moved = self.ordinary_completion(ring, ideal, PolynomialOrder::Grevlex)?;
        let leading = pasl_gb::leading_ideal(&moved.ring, &moved.generators, &moved.options)?;
        Ok((moved.ring, leading))
    }

    /// Whether these are few elements of a ring that has entries: no more than its dimension.
    pub fn suits_ordinary_basis<F: Field>(
        &self,
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
    ) -> bool {
        let family = family_of(ring);
        family.ordinary() == Ordinary::Entries
            && Some(generators.len()) <= family.cohen_macaulay_dimension()
    }

    /// The options, with the series of a homogeneous ideal, found in whatever way is fastest.
    pub(super) fn guided<F: Field>(
        &self,
        options: pasl_gb::Options,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
    ) -> Result<pasl_gb::Options> {
        let found = self.series(ring, ideal)?;
        Ok(match found.status == Status::default() {
            true => options.with_series_bound(found.series),
            false => options,
        })
    }

    fn ordinary_completion<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        order: PolynomialOrder,
    ) -> Result<Completion<F>> {
        let family = family_of(ring);
        let (generators, has_theorem) = match self.examine(&*family, ideal, Wanted::Invariant)? {
            Recognised::Theorem(_) | Recognised::Image(_) => (ideal.generators(ring)?, true),
            Recognised::Nothing(generators) => (generators, false),
        };
        // The series is worth finding first if a theorem gives it, or an easier order does.
        let is_cheap = has_theorem || order != PolynomialOrder::Grevlex;
        let model = self.ordinary_model(ring, order)?;
        let mut moved = self.completion_in(&*model, &*family, Written::listed(&generators))?;
        if is_cheap && moved.options.max_degree().is_none() && can_guide(ring, &generators)? {
            moved.options = self.guided(moved.options, ring, ideal)?;
        }
        Ok(moved)
    }

    /// The [ordinary model](pasl_families::ordinary_model), with its method recorded.
    pub fn ordinary_model<F: Field>(
        &self,
        ring: &Ring<F>,
        order: PolynomialOrder,
    ) -> Result<Box<dyn Model<F>>> {
        match family_of(&Ambient::new(ring).scalars).ordinary() {
            Ordinary::Itself => {}
            Ordinary::Entries => self.record(Method::ENTRIES),
            _ => self.record(Method::LAWS),
        }
        pasl_families::ordinary_model(ring, order)
    }
}
