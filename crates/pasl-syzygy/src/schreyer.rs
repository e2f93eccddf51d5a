//! Schreyer's theorem: the syzygies of a Gröbner basis are its own reductions to zero.

use pasl_core::{Ambient, Error, Field, FreeModule, Monomial, Polynomial, Result, Ring};
use pasl_lt::LeadingTerms;

/// The free module that maps onto `elements`, with their degrees as shifts, under the Schreyer
/// order: `m·eᵢ` compares as the leading monomial of `m` times element i does, and ties go to the
/// earlier position.
///
/// In a domain with a graded order, this order is good in the sense of Grochow and Natarajan.
pub fn schreyer_module<F: Field>(ring: &Ring<F>, elements: &[Polynomial<F>]) -> Result<FreeModule> {
    let ambient = Ambient::new(ring);
    let positions = ambient.induced_positions(elements)?;
    FreeModule::new(ambient.scalars.algebra().clone(), positions)
}

/// Generators of the relations among the elements of a Gröbner basis relative to `leading_terms`:
/// one S-remainder syzygy for each least common multiple of two leading monomials, and then one
/// compatibility syzygy for each least annihilator of one. It fails if `basis` is none.
///
/// Those suffice in a domain, and with any zero divisors where products of leading terms
/// [add their vectors](LeadingTerms::adds_vectors). Otherwise the relations come from the graph of
/// the map. [`syzygies`](crate::syzygies) gives fewer, and takes any generators.
pub fn schreyer_syzygies<F: Field>(
    ring: &Ring<F>,
    leading_terms: &dyn LeadingTerms,
    basis: &[Polynomial<F>],
) -> Result<Vec<Vec<Polynomial<F>>>> {
    let ambient = Ambient::new(ring);
    let leading: Option<Vec<&Monomial>> = basis.iter().map(Polynomial::leading_monomial).collect();
    let leading =
        leading.ok_or_else(|| Error::Invalid("a Gröbner basis does not hold 0".into()))?;
    if !(leading_terms.is_domain() || leading_terms.adds_vectors()) {
        let relations = crate::syzygies::by_graph(&ambient, basis, None)?.relations;
        return Ok(relations.iter().map(|relation| relation.to_vec()).collect());
    }
    let lifter = Lifter {
        ambient,
        leading_terms,
        basis,
    };
    let mut relations = Vec::new();
    for second in 0..basis.len() {
        for first in 0..second {
            ring.budget().check()?;
            for multiple in leading_terms.least_common_multiples(leading[first], leading[second])? {
                let left = lifter.cofactor(&multiple, first)?;
                let right = ring.negate(&lifter.cofactor(&multiple, second)?);
                relations.push(lifter.lift(&[(first, left), (second, right)])?);
            }
        }
    }
    for (element, leading) in leading.into_iter().enumerate() {
        for annihilator in leading_terms.annihilators(leading)? {
            relations.push(lifter.lift(&[(element, ring.monomial(annihilator))])?);
        }
    }
    Ok(relations)
}

struct Lifter<'a, F: Field> {
    ambient: Ambient<F>,
    leading_terms: &'a dyn LeadingTerms,
    basis: &'a [Polynomial<F>],
}

impl<F: Field> Lifter<'_, F> {
    /// The term whose product with an element leads with `multiple`, with coefficient 1.
    fn cofactor(&self, multiple: &Monomial, element: usize) -> Result<Polynomial<F>> {
        let ring = &self.ambient.ring;
        let leading = [self.basis[element].head(1)];
        let multiple = ring.monomial(multiple.clone());
        let division = pasl_gb::standard_expression(ring, self.leading_terms, &multiple, &leading)?;
        let terms = division.quotients.iter().flat_map(Polynomial::owned_terms);
        Ok(Polynomial::from_terms(ring.field(), terms.take(1)))
    }

    /// The relation between a combination of elements and its standard expression.
    fn lift(&self, combination: &[(usize, Polynomial<F>)]) -> Result<Vec<Polynomial<F>>> {
        let ring = &self.ambient.ring;
        let product = |(element, factor): &(usize, _)| ring.multiply(factor, &self.basis[*element]);
        let sum = ring.sum(
            combination
                .iter()
                .map(product)
                .collect::<Result<Vec<_>>>()?,
        );
        let expression = pasl_gb::standard_expression(ring, self.leading_terms, &sum, self.basis)?;
        if let Some(leading) = expression.remainder.leading_monomial() {
            return Err(Error::Invalid(format!(
                "the elements are no Gröbner basis: a combination of them leads with {}",
                ring.display(&ring.monomial(leading.clone()))
            )));
        }
        let mut relation: Vec<_> = expression
            .quotients
            .iter()
            .map(|part| ring.negate(part))
            .collect();
        for (element, factor) in combination {
            relation[*element] = ring.add(&relation[*element], factor);
        }
        if let Some(module) = self.ambient.module() {
            for coefficient in &mut relation {
                *coefficient = module.scalar_value(ring.field(), coefficient);
            }
        }
        Ok(relation)
    }
}
