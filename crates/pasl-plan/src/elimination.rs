//! The part of an ideal that lacks some variables.
//!
//! Under an order that puts every monomial with one of them above all those without, the elements of
//! a basis that lead without them are a basis of that part.

use std::sync::Arc;

use pasl_core::{
    Algebra, Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, Product,
    ProductOrder, Result, Ring, Structure,
};
use pasl_families::{concatenated, family_of};
use pasl_gb::{GroebnerBasis, is_homogeneous};
use pasl_ideal::Ideal;
use pasl_theorems::Method;

use super::coordinates::Models;
use super::lifted_part::Part;
use super::operations::can_guide;
use super::{Listing, Planner};

impl Planner {
    /// The reduced basis of the ideal's part in `smaller`, which is the ring without the `variables`.
    #[inline(never)]
    pub fn elimination<F: Field>(
        &self,
        ring: &Ring<F>,
        ideal: &Ideal<F>,
        variables: &PolynomialAlgebra,
        smaller: &Ring<F>,
    ) -> Result<GroebnerBasis<F>> {
        let generators = ideal.generators(ring)?;
        let model = self.model(ring, &generators, &[], Models::Isomorphic)?;
        let rest = family_of(model.ring()).without(variables.variables())?;
        let ordered = ring.with_algebra(eliminating(&rest, variables)?);
        // The result may be completed again, so this basis is always proved. Work above a degree
        // bears on what is below it, unless everything is graded.
        let mut options = pasl_gb::Options::default();
        match self.options.completion.max_degree() {
            Some(degree) if is_homogeneous(ring, &generators)? => {
                options = options.with_max_degree(degree)
            }
            None if can_guide(ring, &generators)? => options = self.guided(options, ring, ideal)?,
            _ => {}
        }
        self.record(Method::ELIMINATION);
        self.advise(ring);
        ring.budget().enter("eliminating");
        let generators = transfer_all(model.ring(), &model.translate_all(&generators)?, &ordered)?;
        let algebra = ordered.algebra();
        let is_wanted = &|monomial: &Monomial| {
            let mut factors = algebra.factors(monomial).into_iter();
            !factors.any(|(factor, _)| variables.variables().contains(&algebra.symbol(&factor)))
        };
        let wanted = Part {
            ring: &ordered,
            options: &options,
            is_wanted,
        };
        let (part, is_truncated) = if ring.field().is_rationals()
            && options.max_degree().is_none()
            && !matches!(algebra.structure(), Structure::General)
            && wanted.is_worth_lifting(&generators)?
        {
            let moved = transfer_all(&ordered, &generators, model.ring())?;
            let easy = pasl_gb::groebner_basis(model.ring(), &moved, &options)?;
            self.record(Method::LIFTED_PART);
            (wanted.lifted(&easy)?, false)
        } else {
            let basis = pasl_gb::groebner_basis(&ordered, &generators, &options)?;
            self.record_route(basis.route());
            let part = basis
                .elements()
                .iter()
                .filter(|own| own.leading_monomial().is_some_and(is_wanted));
            (part.cloned().collect(), basis.status().is_truncated)
        };
        let rest = ring.with_algebra(rest);
        let part = transfer_all(&ordered, &part, &rest)?;
        let restore = |element: &Polynomial<F>| {
            let restored = model.restore(&rest.transfer(element, model.ring())?, ring)?;
            ring.transfer(&restored, smaller)
        };
        self.converted_basis(&rest, &part, is_truncated, smaller, &restore)
    }
}

/// The algebra with the variables, ordered to eliminate them, and otherwise as the algebra is.
fn eliminating(rest: &Arc<dyn Algebra>, variables: &PolynomialAlgebra) -> Result<Arc<dyn Algebra>> {
    let kept = rest.downcast::<PolynomialAlgebra>();
    let Some(kept) = kept.filter(|kept| *kept.order() == PolynomialOrder::Grevlex) else {
        let product = Product::new(
            rest.clone(),
            variables.clone(),
            ProductOrder::VariablesFirst,
        );
        return Ok(Arc::new(product?));
    };
    // Their degree, and then grevlex on everything, is the cheapest such order (Bayer and Stillman).
    let mut weights: Vec<i64> = variables
        .degrees()
        .iter()
        .map(|&degree| degree as i64)
        .collect();
    weights.resize(weights.len() + kept.degrees().len(), 0);
    let order = PolynomialOrder::Weights(vec![weights]);
    Ok(Arc::new(concatenated(
        &[variables.clone(), kept.clone()],
        order,
    )?))
}

pub(super) fn transfer_all<F: Field>(
    source: &Ring<F>,
    elements: &[Polynomial<F>],
    target: &Ring<F>,
) -> Result<Vec<Polynomial<F>>> {
    (elements
        .iter()
        .map(|element| source.transfer(element, target)))
    .collect()
}
