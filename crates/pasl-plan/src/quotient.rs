//! Moving a problem to the quotient by the greatest Schubert ideal that is seen to lie in its ideal.
//!
//! A ring with more variables keeps them: (A/I)[t] is A[t]/I, under the order that it inherits.

use std::sync::Arc;

use bideterminant::{SchubertQuotient, Tableaux};
use pasl_core::{
    Algebra, Field, HibiPoset, Monomial, Polynomial, Product, Result, Ring, Structure,
};
use pasl_families::{Family, family_of};
use pasl_gb::GroebnerBasis;
use pasl_ideal::Ideal;
use pasl_theorems::Schubert;

use super::Listing;
use super::extension::Found;

/// An ideal as its image in such a quotient.
pub(crate) struct Image<F: Field> {
    algebra: Arc<SchubertQuotient>,
    /// The whole ring and the quotient, if they have more variables.
    products: Option<[Arc<Product>; 2]>,
    pub ring: Ring<F>,
    /// The generators that do not vanish there.
    pub generators: Vec<Polynomial<F>>,
    /// The codimension of the Schubert ideal.
    pub(super) codimension: usize,
    /// Whether the least generator of the quotient is seen to be in the ideal.
    pub(super) holds_least: bool,
}

/// An ideal as the sum of a Schubert ideal, which is not listed, and the rest.
pub(super) struct Split<F: Field> {
    /// The least tableau outside the Schubert ideal, unless that ideal is 0.
    pub(super) least: Option<Monomial>,
    pub(super) rest: Vec<Polynomial<F>>,
}

impl<F: Field> Split<F> {
    /// `recognise` gives the theorem of one summand, if its expression has one.
    pub(super) fn new<'a>(
        family: &'a dyn Family<F>,
        ideal: &Ideal<F>,
        recognise: &dyn Fn(&Ideal<F>) -> Found<'a, F>,
    ) -> Result<Self> {
        let (ring, mut least, mut rest) = (family.ring(), None, Vec::new());
        let tableaux = family.factor().map_or(ring, |(factor, _)| factor).algebra();
        for summand in ideal.summands() {
            let theorem = if summand.is_listed() {
                None
            } else {
                recognise(summand)?
            };
            match (
                theorem
                    .map(|theorem| theorem.least_outside())
                    .transpose()?
                    .flatten(),
                &least,
            ) {
                (Some(own), Some(other)) => least = Some(join(&**tableaux, &own, other)?),
                (Some(own), None) => least = Some(own),
                (None, _) => rest.extend(summand.generators(ring)?),
            }
        }
        Ok(Self { least, rest })
    }

    /// The image, if the ideal is seen to hold a Schubert ideal that has a quotient.
    pub(super) fn image(&self, family: &dyn Family<F>) -> Result<Option<Image<F>>> {
        let Some((factor, product)) = family.factor() else {
            return self
                .quotient(family, &self.rest)?
                .map(|image| image.of(&self.rest))
                .transpose();
        };
        let without_variables = |element: &Polynomial<F>| {
            let (monomial, _) = element.single_term()?;
            let (own, exponents) = product.split(monomial);
            exponents
                .iter()
                .all(|&exponent| exponent == 0)
                .then(|| factor.monomial(own))
        };
        let tableaux = Vec::from_iter(self.rest.iter().filter_map(without_variables));
        let Some(mut image) = self.quotient(&*family_of(factor), &tableaux)? else {
            return Ok(None);
        };
        let quotient = Product::new(
            image.algebra.clone(),
            product.variables().clone(),
            product.order(),
        )?;
        let products = [product.clone(), quotient].map(Arc::new);
        image.ring = factor.with_algebra(products[1].clone());
        image.products = Some(products);
        image.of(&self.rest).map(Some)
    }

    /// The quotient of a ring of tableaux in which the ideal has these elements, with no generators yet.
    fn quotient(
        &self,
        family: &dyn Family<F>,
        elements: &[Polynomial<F>],
    ) -> Result<Option<Image<F>>> {
        let ring = family.ring();
        let found = match family.poset() {
            Some(poset) => {
                Schubert::greatest_in(poset, self.least.as_ref(), elements, ring.budget())?
                    .map(|(schubert, holds_least)| (schubert.least, holds_least))
            }
            None => self.least.clone().map(|least| (least, false)),
        };
        let Some(((least, holds_least), whole)) = found.zip(tableaux(family)) else {
            return Ok(None);
        };
        let algebra = Arc::new(SchubertQuotient::new(whole, &least)?);
        Ok(Some(Image {
            products: None,
            ring: ring.with_algebra(algebra.clone()),
            generators: Vec::new(),
            codimension: poset(whole).degrees().len() - poset(&*algebra).degrees().len(),
            holds_least,
            algebra,
        }))
    }
}

fn tableaux<F: Field>(family: &dyn Family<F>) -> Option<&Tableaux> {
    let of_poset = family.poset().map(|poset| poset.tableaux());
    of_poset.or(family.determinantal().map(|shapes| shapes.tableaux()))
}

fn poset(algebra: &dyn Algebra) -> &HibiPoset {
    match algebra.structure() {
        Structure::Hibi(poset) => poset,
        _ => unreachable!("only tableaux have Schubert ideals"),
    }
}

/// The least generator that is at least both. Its Schubert ideal is the sum of theirs.
fn join(algebra: &dyn Algebra, left: &Monomial, right: &Monomial) -> Result<Monomial> {
    let poset = poset(algebra);
    let both = poset.values(left).into_iter().zip(poset.values(right));
    poset.monomial(
        &both
            .map(|(left, right)| left.min(right))
            .collect::<Vec<u64>>(),
    )
}

impl<F: Field> Image<F> {
    /// With the images of these generators.
    fn of(mut self, generators: &[Polynomial<F>]) -> Result<Self> {
        self.generators = self.restrict(generators)?;
        self.generators.retain(|generator| !generator.is_zero());
        Ok(self)
    }

    /// The least tableau that is left, as a monomial of the whole ring of tableaux.
    pub(super) fn least(&self) -> &Monomial {
        self.algebra.least()
    }

    /// The degree of that tableau: for minors, the greatest rank that is left.
    pub(super) fn rank(&self) -> u64 {
        self.algebra.whole().degree(self.least())
    }

    pub(crate) fn restrict(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        let image = |monomial: &Monomial| match &self.products {
            None => self.algebra.restrict(monomial),
            Some([whole, quotient]) => {
                let (own, exponents) = whole.split(monomial);
                let image = self.algebra.restrict(&own)?;
                image.map(|own| quotient.join(&own, &exponents)).transpose()
            }
        };
        elements
            .iter()
            .map(|element| self.by_terms(element, &image))
            .collect()
    }

    /// The standard monomial of the whole ring that is written the same way.
    pub(super) fn embed(&self, monomial: &Monomial) -> Result<Monomial> {
        let Some([whole, quotient]) = &self.products else {
            return self.algebra.embed(monomial);
        };
        let (own, exponents) = quotient.split(monomial);
        whole.join(&self.algebra.embed(&own)?, &exponents)
    }

    fn by_terms(
        &self,
        element: &Polynomial<F>,
        image: &dyn Fn(&Monomial) -> Result<Option<Monomial>>,
    ) -> Result<Polynomial<F>> {
        self.ring.budget().check()?;
        let mut terms = Vec::new();
        for (monomial, value) in element.terms() {
            terms.extend(image(monomial)?.map(|image| (image, value.clone())));
        }
        Ok(Polynomial::from_terms(self.ring.field(), terms))
    }

    /// The reduced basis in the whole ring of the preimage of an ideal here.
    pub(crate) fn preimage(
        &self,
        whole: &Ring<F>,
        basis: &GroebnerBasis<F>,
    ) -> Result<GroebnerBasis<F>> {
        let tableaux = self.algebra.whole();
        let mut vanishing = tableaux.generators(whole.budget())?;
        vanishing.retain(|other| !tableaux.precedes(self.algebra.least(), other));
        if let Some([product, _]) = &self.products {
            vanishing = vanishing
                .iter()
                .map(|own| product.embed(own))
                .collect::<Result<_>>()?;
        }
        basis.preimage(whole, vanishing, &|element| {
            self.by_terms(element, &|monomial| self.embed(monomial).map(Some))
        })
    }
}
