//! A ring of tableaux modulo a Schubert ideal, to which the planner moves a problem.
//!
//! Its leading terms are those of a normal toric ring, so it is again a Cohen–Macaulay domain.

use std::sync::Arc;

use bideterminant::SchubertQuotient;
use pasl_core::{Algebra, Field, Monomial, Polynomial, Result, Ring, Structure};
use pasl_hilbert::HilbertSeries;
use pasl_theorems::{Cone, Factored, Sections};

use super::{Family, Ordinary, counted_series};

struct Quotient<'a, F: Field> {
    ring: &'a Ring<F>,
    algebra: &'a SchubertQuotient,
    whole: Ring<F>,
}

pub(super) fn claim<F: Field>(ring: &Ring<F>) -> Option<Box<dyn Family<F> + '_>> {
    let algebra: &SchubertQuotient = ring.algebra().downcast()?;
    let whole = ring.with_algebra(Arc::new(algebra.whole().clone()));
    Some(Box::new(Quotient {
        ring,
        algebra,
        whole,
    }))
}

impl<F: Field> Family<F> for Quotient<'_, F> {
    fn ring(&self) -> &Ring<F> {
        self.ring
    }

    fn fastest_order(&self) -> Result<Option<Arc<dyn Algebra>>> {
        let fastest = super::family_of(&self.whole).fastest_order()?;
        let Some(whole) = fastest.as_ref().and_then(|algebra| algebra.downcast()) else {
            return Ok(None);
        };
        let least = self.algebra.whole().symbol(self.algebra.least());
        let least = Algebra::generator(whole, &least)?;
        Ok(Some(Arc::new(SchubertQuotient::new(whole, &least)?)))
    }

    fn ordinary(&self) -> Ordinary {
        match super::family_of(&self.whole).ordinary() {
            plucker @ Ordinary::Plucker { .. } => plucker,
            Ordinary::Itself | Ordinary::Entries | Ordinary::Laws => Ordinary::Laws,
        }
    }

    fn series(&self) -> Result<HilbertSeries> {
        let least = self.algebra.whole().symbol(self.algebra.least());
        let closed = match super::family_of(&self.whole).poset() {
            Some(poset) => poset.schubert_series(&least, self.ring.budget())?,
            None => None,
        };
        closed.map_or_else(|| counted_series(self.ring), Ok)
    }

    fn sections(&self, forms: &[Polynomial<F>], max_degree: f64) -> Result<Option<Sections>> {
        let is_mirrored = match self.algebra.whole().family() {
            bideterminant::Family::Matrix { .. } => false,
            bideterminant::Family::Skew { .. } | bideterminant::Family::Symmetric { .. } => true,
            _ => return Ok(None),
        };
        // The small cones have low rank, so a form with no term in the entries alone may vanish on them.
        let algebra = self.ring.algebra();
        let is_flat = |own: &Monomial| {
            algebra
                .factors(own)
                .iter()
                .all(|own| algebra.degree(&own.0) == 1)
        };
        let (whole, rank) = (
            super::family_of(&self.whole),
            self.algebra.whole().degree(self.algebra.least()),
        );
        if let Some(matrix) = whole.determinantal()
            && matrix.generators(rank as usize).next()
                == Some(self.algebra.whole().symbol(self.algebra.least()))
            && !forms.iter().all(|form| form.monomials().any(is_flat))
            && (forms.len() as f64).exp2() <= max_degree
            && let Some(sections) = Factored::sections(
                matrix,
                rank as usize,
                forms.len(),
                self.ring.field().characteristic(),
            )
        {
            return Ok(Some(sections));
        }
        let Structure::Hibi(poset) = self.algebra.structure() else {
            return Ok(None);
        };
        Cone::sections(
            self.algebra,
            poset,
            is_mirrored,
            forms.len(),
            max_degree,
            self.ring.budget(),
        )
    }

    fn has_down_sets(&self) -> bool {
        super::family_of(&self.whole).has_down_sets()
    }

    fn cohen_macaulay_dimension(&self) -> Option<usize> {
        match self.algebra.structure() {
            Structure::Hibi(poset) => Some(poset.degrees().len() - 1),
            _ => None,
        }
    }
}
