//! Moving a problem to the quotient by the greatest Schubert ideal that is seen to lie in its ideal.

use std::sync::Arc;

use bideterminant::{SchubertQuotient, Tableaux};
use pasl_core::{Algebra, Field, HibiPoset, Monomial, Polynomial, Result, Ring, Structure};
use pasl_gb::GroebnerBasis;

use super::extension::Found;
use crate::family::Family;
use crate::ideal::Ideal;
use crate::shortcuts::Schubert;

/// An ideal as its image in such a quotient.
pub(crate) struct Image<F: Field> {
    algebra: Arc<SchubertQuotient>,
    pub(crate) ring: Ring<F>,
    /// The generators that do not vanish there.
    pub(crate) generators: Vec<Polynomial<F>>,
    /// The codimension of the Schubert ideal.
    pub(super) codimension: usize,
    /// Whether the least generator of the quotient is seen to be in the ideal.
    pub(super) holds_least: bool,
}

/// An ideal as the sum of a Schubert ideal, which is not listed, and the rest.
pub(super) struct Split<F: Field> {
    /// The least generator of the ring outside the Schubert ideal, unless that ideal is 0.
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
                (Some(own), Some(other)) => least = Some(join(&**ring.algebra(), &own, other)?),
                (Some(own), None) => least = Some(own),
                (None, _) => rest.extend(summand.generators(ring)?),
            }
        }
        Ok(Self { least, rest })
    }

    /// The image, if the ideal is seen to hold a Schubert ideal that has a quotient.
    pub(super) fn image(&self, family: &dyn Family<F>) -> Result<Option<Image<F>>> {
        let ring = family.ring();
        let found = match family.poset() {
            Some(poset) => {
                Schubert::greatest_in(poset, self.least.as_ref(), &self.rest, ring.budget())?
                    .map(|(schubert, holds_least)| (schubert.least, holds_least))
            }
            None => self.least.clone().map(|least| (least, false)),
        };
        let Some(((least, holds_least), whole)) = found.zip(tableaux(family)) else {
            return Ok(None);
        };
        let algebra = Arc::new(SchubertQuotient::new(whole, &least)?);
        let mut image = Image {
            ring: ring.with_algebra(algebra.clone()),
            generators: Vec::new(),
            codimension: poset(whole).degrees().len() - poset(&*algebra).degrees().len(),
            holds_least,
            algebra,
        };
        image.generators = image.restrict(&self.rest)?;
        image.generators.retain(|generator| !generator.is_zero());
        Ok(Some(image))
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
    /// The least generator that is left, as a monomial of the whole ring.
    pub(super) fn least(&self) -> &Monomial {
        self.algebra.least()
    }

    pub(crate) fn restrict(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        let restrict = |element| {
            self.ring.budget().check()?;
            self.algebra.restrict_element(self.ring.field(), element)
        };
        elements.iter().map(restrict).collect()
    }

    /// The standard monomial of the whole ring that is written the same way.
    pub(super) fn embed(&self, monomial: &Monomial) -> Result<Monomial> {
        self.algebra.embed(monomial)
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
        basis.preimage(whole, vanishing, &|element| {
            self.algebra.embed_element(whole.field(), element)
        })
    }
}
