//! Saturation of a homogeneous ideal I by a form f, in one completion (Bayer).
//!
//! A/I is A[z] modulo I and z − f, where z has the degree of f. Order A[z] by degree, and then with
//! fewer z first. A power of z then divides a form as soon as it divides its leading monomial. So a
//! basis, with each element divided by all the z that it can be, is a basis of the saturation by z.

use std::collections::BTreeMap;
use std::sync::Arc;

use pasl_core::{
    Algebra, Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, Product,
    ProductOrder, Result, Ring,
};
use pasl_gb::{Turn, basis_in_turn};
use pasl_lt::MonomialIdeal;

use crate::span::Span;

/// Past this degree a Hilbert series is too long to be worth handing on.
pub(crate) const MAX_COUNTED_DEGREE: u64 = 1000;

/// The saturation by a generator of the ring or a form of several terms, unless it takes more work
/// or a higher degree than the `turn` has. The laws and the generators must be homogeneous.
pub(crate) fn saturate<F: Field>(
    ring: &Ring<F>,
    span: &Span<F>,
    form: &Polynomial<F>,
    turn: Option<(u64, u64)>,
) -> Result<Option<Span<F>>> {
    Extension::new(ring, form)?.saturate(span, turn)
}

/// A[z], in which z stands for `form`. That is a generator of A, or has several terms.
struct Extension<'a, F: Field> {
    original: &'a Ring<F>,
    form: &'a Polynomial<F>,
    /// A with its order refined from degree, if it does not compare degrees first itself.
    regraded: Option<Arc<Product>>,
    product: Arc<Product>,
    ring: Ring<F>,
}

impl<'a, F: Field> Extension<'a, F> {
    fn new(original: &'a Ring<F>, form: &'a Polynomial<F>) -> Result<Self> {
        let (mut algebra, mut regraded) = (original.algebra().clone(), None);
        if !pasl_gb::is_graded(&algebra, original.budget())? {
            let none = PolynomialAlgebra::with_symbols(Vec::new(), PolynomialOrder::Lex)?;
            let graded = Arc::new(Product::new(algebra, none, ProductOrder::Graded)?);
            (algebra, regraded) = (graded.clone(), Some(graded));
        }
        let degree = original.degree(form).unwrap_or(0);
        let product = Product::with_fresh_variable(&algebra, degree, ProductOrder::Graded)?;
        let product = Arc::new(product);
        Ok(Self {
            ring: original.with_algebra(product.clone()),
            original,
            form,
            regraded,
            product,
        })
    }

    fn saturate(&self, span: &Span<F>, turn: Option<(u64, u64)>) -> Result<Option<Span<F>>> {
        let (ring, algebra) = (&self.ring, &self.product);
        let z = ring.monomial(self.join(&self.original.algebra().one(), 1)?);
        let mut generators = vec![ring.subtract(&self.lift(self.form, None)?, &z)];
        // Writing z for a generator at once spares a step of reduction for each of its factors.
        let generator = (self.form.leading_monomial()).filter(|_| self.form.terms().len() == 1);
        for element in &span.generators {
            generators.push(self.lift(element, generator)?);
        }
        let options = span.informed(crate::options::up_to(turn.map(|(_, degree)| degree)));
        let basis = match turn
            .map(|(work, _)| basis_in_turn(ring, &generators, &options, work))
            .transpose()?
        {
            None => pasl_gb::groebner_basis(ring, &generators, &options)?,
            Some(Turn::Done(basis, _)) if !basis.status().is_truncated => basis,
            Some(_) => return Ok(None),
        };

        // Each element's leading monomial without z, and the power of z that it had.
        let mut divided = Vec::new();
        for leading in (basis.elements().iter()).filter_map(Polynomial::leading_monomial) {
            let (own, power) = self.split(leading);
            divided.push((self.join(&own, 0)?, power));
        }
        let leading = divided.iter().map(|(leading, _)| leading.clone());
        let leading = MonomialIdeal::new(pasl_lt::natural(ring)?, leading)?;
        let degrees = leading.generators().iter().map(|one| algebra.degree(one));
        let top = degrees.max().unwrap_or(0);

        // What had no z lies in the ideal, and so in the span of its generators of no higher degree.
        let mut generators = span.generators.clone();
        generators.retain(|generator| self.original.degree(generator) <= Some(top));
        for (element, (monomial, power)) in basis.elements().iter().zip(&divided) {
            if *power > 0 && leading.generators().binary_search(monomial).is_ok() {
                generators.push(self.lower(element)?);
            }
        }
        let series = (top <= MAX_COUNTED_DEGREE).then(|| pasl_hilbert::hilbert_series(&leading));
        Ok(Some(Span {
            generators,
            series: series.transpose()?,
        }))
    }

    fn join(&self, monomial: &Monomial, power: u64) -> Result<Monomial> {
        match &self.regraded {
            Some(graded) => self.product.join(&graded.embed(monomial)?, &[power]),
            None => self.product.join(monomial, &[power]),
        }
    }

    fn split(&self, monomial: &Monomial) -> (Monomial, u64) {
        let (own, powers) = self.product.split(monomial);
        match &self.regraded {
            Some(graded) => (graded.split(&own).0, powers[0]),
            None => (own, powers[0]),
        }
    }

    /// An element of A, with z in place of each factor `replaced`.
    fn lift(&self, element: &Polynomial<F>, replaced: Option<&Monomial>) -> Result<Polynomial<F>> {
        let mut terms = Vec::with_capacity(element.terms().len());
        for (monomial, value) in element.terms() {
            self.ring.budget().check()?;
            let factor = replaced.filter(|factor| factor.divides(monomial));
            let factor = factor.and_then(|factor| {
                let mut factors = self.original.algebra().factors(monomial).into_iter();
                factors.find(|(generator, _)| generator == factor)
            });
            let lifted = match factor {
                Some((factor, power)) => self.join(&monomial.excess(&factor.power(power)?), power),
                None => self.join(monomial, 0),
            };
            terms.push((lifted?, value.clone()));
        }
        Ok(Polynomial::from_terms(self.ring.field(), terms))
    }

    /// The element divided by all the z that it can be, with the form in place of the others.
    fn lower(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let ring = self.original;
        let mut parts: BTreeMap<u64, Vec<(Monomial, F::Element)>> = BTreeMap::new();
        for (monomial, value) in element.terms() {
            let (own, power) = self.split(monomial);
            parts.entry(power).or_default().push((own, value.clone()));
        }
        // Horner's rule, which ends at the power of the leading term.
        let (mut sum, mut above) = (Polynomial::zero(), None);
        for (power, terms) in parts.into_iter().rev() {
            if let Some(above) = above.replace(power) {
                sum = ring.multiply(&ring.power(self.form, above - power)?, &sum)?;
            }
            sum = ring.add(&sum, &Polynomial::from_terms(ring.field(), terms));
        }
        Ok(sum)
    }
}
