//! Elements with their signatures, and the criteria that drop a multiple before it is reduced.

use std::sync::Arc;

use pasl_core::{Algebra, Field, Monomial, Result};
use pasl_lt::LeadingTerms;
use pasl_monomial::{DivisorIndex, MonomialList};

use crate::f4::store::Store;

/// The leading term of a way to write an element as Σ aᵢ·fᵢ, in the generators fᵢ.
///
/// The term m·eᵢ is held as m times the leading monomial of fᵢ, which gives Schreyer's order.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Signature {
    pub(super) monomial: Monomial,
    pub(super) input: usize,
}

/// A row to reduce.
pub(super) struct Candidate {
    pub(super) signature: Signature,
    /// The element whose multiple it is. Without one, it is the signature's generator.
    pub(super) element: Option<usize>,
}

/// What a row reduced to: monic terms with the leading one first, or none.
pub(super) struct Outcome<F: Field> {
    pub(super) signature: Signature,
    pub(super) monomials: MonomialList,
    pub(super) coefficients: Vec<F::Element>,
}

/// A signature over a leading monomial. Of two multiples that lead alike, the element with the
/// lower ratio gives the lower signature.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Ratio(Vec<i64>, usize);

/// The signatures that belong to one generator.
#[derive(Clone, Default)]
struct Lineage {
    signatures: DivisorIndex,
    /// The element that has each of the `signatures`.
    elements: Vec<usize>,
    /// The signatures of the syzygies met so far.
    syzygies: DivisorIndex,
}

pub(super) struct Basis<F: Field> {
    algebra: Arc<dyn Algebra>,
    pub(super) store: Store<F>,
    degrees: Vec<u64>,
    signatures: Vec<Signature>,
    ratios: Vec<Ratio>,
    lineages: Vec<Lineage>,
    /// The elements by ascending ratio, and their leading monomials in that order.
    ranked: Vec<usize>,
    leading: DivisorIndex,
    /// For each element, how many have a lower ratio.
    ranks: Vec<usize>,
}

impl<F: Field> Basis<F> {
    pub(super) fn new(algebra: &Arc<dyn Algebra>, inputs: usize) -> Self {
        Self {
            algebra: algebra.clone(),
            store: Store::new(&**algebra),
            degrees: Vec::new(),
            signatures: Vec::new(),
            ratios: Vec::new(),
            lineages: vec![Lineage::default(); inputs],
            ranked: Vec::new(),
            leading: DivisorIndex::default(),
            ranks: Vec::new(),
        }
    }

    pub(super) fn push(&mut self, outcome: Outcome<F>) -> Result<()> {
        let Outcome {
            signature,
            monomials,
            coefficients,
        } = outcome;
        let element = self.store.len();
        if monomials.is_empty() {
            self.add_syzygy(signature);
            return Ok(());
        }
        let ids = monomials
            .ids()
            .map(|id| self.store.monomials.push_from(&monomials, id))
            .collect::<Result<_, _>>()?;
        self.store.push_listed(ids, coefficients, false);
        let leading = self.store.leading_monomial(element);
        self.degrees.push(self.algebra.degree(leading));
        let pairs = signature.monomial.iter().zip(leading.iter());
        let differences = pairs.map(|(above, below)| above as i64 - below as i64);
        self.ratios
            .push(Ratio(differences.collect(), signature.input));
        // Only then does dropping a multiple of it from a row always keep the row's signature.
        if signature.monomial == *leading {
            self.store.offer_to_neglect(element);
        }
        let lineage = &mut self.lineages[signature.input];
        lineage.signatures.push(signature.monomial.clone());
        lineage.elements.push(element);
        self.signatures.push(signature);
        Ok(())
    }

    /// Ranks the elements pushed so far. The methods below need it.
    pub(super) fn rank(&mut self) {
        let (ranked, ratios) = (&mut self.ranked, &self.ratios);
        ranked.extend(ranked.len()..ratios.len());
        ranked.sort_by_key(|&element| &ratios[element]);
        let rank = |ratio: &Ratio| ranked.partition_point(|&other| ratios[other] < *ratio);
        self.ranks = ratios.iter().map(rank).collect();
        let leading = |&element: &usize| self.store.leading_monomial(element).clone();
        self.leading = ranked.iter().map(leading).collect();
    }

    /// What the element is multiplied by to get this signature.
    pub(super) fn factor(&self, element: usize, signature: &Signature) -> Monomial {
        (signature.monomial).excess(&self.signatures[element].monomial)
    }

    fn times(&self, element: usize, factor: &Monomial) -> Result<Candidate> {
        let Signature { monomial, input } = &self.signatures[element];
        Ok(Candidate {
            signature: Signature {
                monomial: monomial.product(factor)?,
                input: *input,
            },
            element: Some(element),
        })
    }

    /// Of the multiples that lead with this monomial, one with the least signature.
    pub(super) fn reducer(&self, monomial: &Monomial) -> Result<Option<Candidate>> {
        let multiple = |place: usize| {
            let factor = monomial.excess(&self.leading.monomials()[place]);
            self.times(self.ranked[place], &factor)
        };
        self.leading
            .first_divisor(monomial)
            .map(multiple)
            .transpose()
    }

    /// The least multiples of an element that one of lower ratio can reduce, where either of the two
    /// is numbered `first_new` or more.
    pub(super) fn candidates(
        &self,
        element: usize,
        first_new: usize,
        leading_terms: &dyn LeadingTerms,
    ) -> Result<Vec<Candidate>> {
        let lower: Vec<&Monomial> = self.ranked[..self.ranks[element]]
            .iter()
            .filter(|&&other| other.max(element) >= first_new)
            .map(|&other| self.store.leading_monomial(other))
            .collect();
        if lower.is_empty() {
            return Ok(Vec::new());
        }

        let is_excused = |factor: &Monomial| {
            self.times(element, factor)
                .is_ok_and(|candidate| self.excuses(&candidate))
        };
        let factors = leading_terms.colon_outside(
            &lower,
            self.store.leading_monomial(element),
            &is_excused,
        )?;
        let multiple = |factor: &Monomial| self.times(element, factor);
        factors.iter().map(multiple).collect()
    }

    /// Whether a known syzygy, or a multiple that leads lower, already has the candidate's signature.
    pub(super) fn excuses(&self, Candidate { signature, element }: &Candidate) -> bool {
        let &Some(element) = element else {
            return false;
        };
        let syzygies = &self.lineages[signature.input].syzygies;
        self.koszul_partner(element, signature).is_some()
            || syzygies.has_divisor(&signature.monomial)
            || self
                .divisors(signature)
                .any(|rival| self.ranks[rival] > self.ranks[element])
    }

    /// The signature of some syzygy h·g - g·h that divides this one. There are too many of those to
    /// list, and this search is too slow for every multiple, so it is kept for rows about to be reduced.
    pub(super) fn koszul_syzygy(&self, signature: &Signature) -> Option<Signature> {
        self.divisors(signature).find_map(|element| {
            let partner = self.koszul_partner(element, signature)?;
            self.times(element, partner)
                .ok()
                .map(|multiple| multiple.signature)
        })
    }

    pub(super) fn add_syzygy(&mut self, signature: Signature) {
        let syzygies = &mut self.lineages[signature.input].syzygies;
        if !syzygies.has_divisor(&signature.monomial) {
            syzygies.push(signature.monomial);
        }
    }

    /// The elements whose signatures divide this one.
    fn divisors<'a>(&'a self, signature: &'a Signature) -> impl Iterator<Item = usize> + 'a {
        let lineage = &self.lineages[signature.input];
        let places = lineage.signatures.divisors(&signature.monomial);
        places.map(|place| lineage.elements[place])
    }

    /// If h has a lower ratio than g, then h·g - g·h has g's signature times h's leading monomial.
    /// With the element as g, this finds such a monomial for which that divides `signature`.
    fn koszul_partner(&self, element: usize, signature: &Signature) -> Option<&Monomial> {
        let (factor, rank) = (self.factor(element, signature), self.ranks[element]);
        // Elements come by degree, so h lies in a first part of both lists. The shorter is searched.
        let degree = self.algebra.degree(&factor);
        let small = self.degrees.partition_point(|&own| own <= degree);
        let partner = if rank <= small {
            self.ranked[self.leading.find_divisor(rank, &factor, |_| true)?]
        } else {
            let is_lower = |other: usize| self.ranks[other] < rank;
            self.store.leading.find_divisor(small, &factor, is_lower)?
        };
        Some(self.store.leading_monomial(partner))
    }
}
