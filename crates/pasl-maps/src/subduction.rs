//! Division in a subalgebra, in a ring whose leading monomials add.

use ahash::AHashSet;
use pasl_core::{Field, Monomial, Polynomial, Result, Ring};

use crate::products::Products;

/// Exponents of the generators, each list with a factor.
pub(crate) type Combination<F> = Vec<(Vec<u64>, <F as pasl_arith::Domain>::Element)>;

/// Generators of a subalgebra, to whose end more may be added.
pub(crate) struct Generators<'a, F: Field> {
    pub products: Products<'a, F>,
    /// Monomials that are no product of the leading monomials.
    outside: AHashSet<Monomial>,
}

impl<'a, F: Field> Generators<'a, F> {
    pub fn new(ring: &'a Ring<F>, elements: Vec<Polynomial<F>>) -> Self {
        Self {
            products: Products::new(ring, elements),
            outside: AHashSet::new(),
        }
    }

    pub fn elements(&self) -> &[Polynomial<F>] {
        &self.products.factors
    }

    pub fn leading_monomials(&self) -> Vec<&Monomial> {
        let leading = self
            .elements()
            .iter()
            .filter_map(Polynomial::leading_monomial);
        leading.filter(|own| !own.is_one()).collect()
    }

    pub fn push(&mut self, element: Polynomial<F>) {
        self.products.factors.to_mut().push(element);
        self.outside.clear();
    }

    /// Exponents under which the product of the generators leads with this monomial, if any.
    pub fn factorization(&mut self, monomial: &Monomial) -> Result<Option<Vec<u64>>> {
        let elements = &self.products.factors;
        // Each quotient so far, with the next generator to try on it.
        let mut path = vec![(monomial.clone(), 0)];
        while let Some((rest, next)) = path.last_mut() {
            self.products.ring.budget().check()?;
            // Some factor must have this coordinate, so the search may as well take that one first.
            let Some(needed) = rest.support().last() else {
                let mut exponents = vec![0; elements.len()];
                path.pop();
                path.iter().for_each(|(_, next)| exponents[next - 1] += 1);
                return Ok(Some(exponents));
            };
            let step = (*next..elements.len()).find_map(|place| {
                let factor = elements[place].leading_monomial()?;
                let quotient = (factor.get(needed) > 0).then(|| rest.quotient(factor))??;
                (!self.outside.contains(&quotient)).then_some((place, quotient))
            });
            if let Some((place, quotient)) = step {
                *next = place + 1;
                path.push((quotient, 0));
            } else {
                self.outside.extend(path.pop().map(|(rest, _)| rest));
            }
        }
        Ok(None)
    }

    /// Subtracts products of the generators until the leading monomial is that of none, and gives
    /// what is left and what was taken.
    pub fn subduct(
        &mut self,
        mut element: Polynomial<F>,
    ) -> Result<(Polynomial<F>, Combination<F>)> {
        let (ring, mut taken) = (self.products.ring, Vec::new());
        while let Some((monomial, value)) = element.leading_term()
            && let Some(exponents) = self.factorization(monomial)?
        {
            let (field, product) = (ring.field(), self.products.of(&exponents)?);
            let inverse = product
                .leading_coefficient()
                .and_then(|own| field.inverse(own));
            let factor = field.multiply(value, &inverse.expect("the ring is a domain"));
            element = ring.subtract(&element, &ring.scale(&product, &factor));
            taken.push((exponents, factor));
        }
        Ok((element, taken))
    }

    /// The element less products of the generators, with no monomial of such a product left after its
    /// leading one.
    pub fn with_reduced_tail(&mut self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let (mut kept, mut rest) = (Vec::new(), element.clone());
        while !rest.is_zero() {
            kept.extend(rest.owned_terms().next());
            rest = self.subduct(rest.tail())?.0;
        }
        Ok(Polynomial::from_terms(self.products.ring.field(), kept))
    }
}
