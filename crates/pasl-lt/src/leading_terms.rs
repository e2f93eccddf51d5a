//! The trait for an algebra of leading terms.

use std::sync::Arc;

use pasl_core::{Algebra, Budget, Monomial, Result};

/// An algebra of leading terms, as far as its monomials go: coefficients play no part.
///
/// [`axioms::check_leading_terms`](crate::axioms::check_leading_terms) tests an implementation.
pub trait LeadingTerms: Send + Sync {
    /// The algebra whose standard monomials these are.
    fn algebra(&self) -> &Arc<dyn Algebra>;

    /// The bounds on every computation here.
    fn budget(&self) -> &Budget;

    /// The product, unless it is zero.
    fn product(&self, left: &Monomial, right: &Monomial) -> Result<Option<Monomial>>;

    /// The one monomial whose product with `divisor` is `multiple`, if there is one.
    fn divide(&self, multiple: &Monomial, divisor: &Monomial) -> Result<Option<Monomial>>;

    /// The common multiples that no other one divides, ascending.
    fn least_common_multiples(&self, left: &Monomial, right: &Monomial) -> Result<Vec<Monomial>>;

    /// The least monomials whose product with this one is zero, ascending.
    fn annihilators(&self, monomial: &Monomial) -> Result<Vec<Monomial>>;

    /// Whether `divisor` divides `multiple`.
    fn divides(&self, divisor: &Monomial, multiple: &Monomial) -> Result<bool> {
        Ok(self.divide(multiple, divisor)?.is_some())
    }

    /// Whether the product is nonzero.
    fn is_compatible(&self, left: &Monomial, right: &Monomial) -> Result<bool> {
        Ok(self.product(left, right)?.is_some())
    }

    /// The least monomials whose product with `by` is a nonzero multiple of one of the
    /// `generators`, ascending. With the annihilators of `by`, they generate the colon ideal.
    fn colon(&self, generators: &[&Monomial], by: &Monomial) -> Result<Vec<Monomial>> {
        let mut quotients = Vec::new();
        for generator in generators {
            for multiple in self.least_common_multiples(generator, by)? {
                quotients.extend(self.divide(&multiple, by)?);
            }
        }
        Ok(crate::ideal::minimal_generators(self, quotients)?
            .monomials()
            .to_vec())
    }

    /// The part of the [`colon`](Self::colon) up to a degree, which may be much cheaper to find.
    fn colon_up_to(
        &self,
        generators: &[&Monomial],
        by: &Monomial,
        max_degree: u64,
    ) -> Result<Vec<Monomial>> {
        self.colon_within(generators, by, max_degree, &|_| false)
    }

    /// The part of the [`colon`](Self::colon) outside a monomial ideal, which `is_inside` tells.
    fn colon_outside(
        &self,
        generators: &[&Monomial],
        by: &Monomial,
        is_inside: &dyn Fn(&Monomial) -> bool,
    ) -> Result<Vec<Monomial>> {
        self.colon_within(generators, by, u64::MAX, is_inside)
    }

    /// The part of the [`colon`](Self::colon) that is both up to a degree and outside a monomial
    /// ideal. An implementor that can prune its search need override only this.
    fn colon_within(
        &self,
        generators: &[&Monomial],
        by: &Monomial,
        max_degree: u64,
        is_inside: &dyn Fn(&Monomial) -> bool,
    ) -> Result<Vec<Monomial>> {
        let mut quotients = self.colon(generators, by)?;
        quotients.retain(|quotient| {
            self.algebra().degree(quotient) <= max_degree && !is_inside(quotient)
        });
        Ok(quotients)
    }

    /// Whether every product is nonzero. It may be `false` when that is not known.
    fn is_domain(&self) -> bool {
        false
    }

    /// Whether elements are a basis as soon as their S-pairs and annihilator pairs reduce to zero.
    /// That holds in a domain, in A_disc, and in any associated graded ring of a filtration.
    fn pairs_suffice(&self) -> bool {
        self.is_domain()
    }

    /// Multiples of a monomial from which repeated products reach all the others. The monomial
    /// alone will do, unless the product is not associative, as that of A_gen can fail to be.
    fn first_multiples(&self, monomial: &Monomial) -> Result<Vec<Monomial>> {
        Ok(vec![monomial.clone()])
    }

    /// Whether each nonzero product is the sum of the vectors, which makes divisors fast to find.
    fn adds_vectors(&self) -> bool {
        false
    }
}
