//! The finest grading by content in which some elements are homogeneous.

use std::collections::BTreeMap;

use pasl_arith::IntegerKernel;
use pasl_core::{Field, Monomial, Polynomial, Result, Ring};

/// A degree and a multidegree.
type Degrees = (u64, Vec<i64>);

pub(crate) struct Grading<'a, F: Field> {
    ring: &'a Ring<F>,
    /// Linear forms in the content. If each element has one content, they are its coordinates.
    forms: Vec<Vec<i64>>,
    /// The multidegree of each element. That of 0 is 0.
    pub weights: Vec<Vec<i64>>,
    /// Whether a multidegree is a content.
    pub is_content: bool,
}

impl<'a, F: Field> Grading<'a, F> {
    pub fn of(ring: &'a Ring<F>, elements: &[Polynomial<F>]) -> Result<Self> {
        let (algebra, budget) = (ring.algebra(), ring.budget());
        let one = algebra.one();
        let length = algebra.content(&one).len();
        let mut kernel = IntegerKernel::new(length, &[], budget)?;
        for element in elements {
            let mut contents = element.monomials().map(|own| algebra.content(own));
            let first = contents.next().unwrap_or_default();
            for content in contents.filter(|content| *content != first) {
                let difference = content.iter().zip(&first).map(|(own, first)| own - first);
                kernel.restrict(difference.enumerate(), budget)?;
            }
        }
        let mut grading = Self {
            ring,
            is_content: kernel.basis.len() == length,
            forms: kernel.basis,
            weights: Vec::new(),
        };
        let leading = elements
            .iter()
            .map(|own| own.leading_monomial().unwrap_or(&one));
        grading.weights = leading.map(|own| grading.of_monomial(own)).collect();
        Ok(grading)
    }

    /// The multidegree of a standard monomial.
    pub fn of_monomial(&self, monomial: &Monomial) -> Vec<i64> {
        let content = self.ring.algebra().content(monomial);
        if self.is_content {
            return content;
        }
        let value = |form: &Vec<i64>| form.iter().zip(&content).map(|(a, b)| a * b).sum();
        self.forms.iter().map(value).collect()
    }

    /// The multidegree of the product of the elements with these exponents.
    pub fn of_product(&self, exponents: &[u64]) -> Vec<i64> {
        let mut sum = vec![0; self.forms.len()];
        for (weights, &exponent) in self.weights.iter().zip(exponents) {
            if exponent > 0 {
                let terms = sum.iter_mut().zip(weights);
                terms.for_each(|(sum, weight)| *sum += weight * exponent as i64);
            }
        }
        sum
    }

    /// The parts of an element, by degree and multidegree.
    pub fn parts(&self, element: &Polynomial<F>) -> Vec<(Degrees, Polynomial<F>)> {
        let mut parts: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (monomial, value) in element.owned_terms() {
            let key = (
                self.ring.algebra().degree(&monomial),
                self.of_monomial(&monomial),
            );
            parts.entry(key).or_default().push((monomial, value));
        }
        let sum = |terms| Polynomial::from_terms(self.ring.field(), terms);
        parts
            .into_iter()
            .map(|(key, own)| (key, sum(own)))
            .collect()
    }
}
