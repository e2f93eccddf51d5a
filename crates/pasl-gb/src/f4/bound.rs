//! Dropping pairs by a lower bound on the Hilbert function.
//!
//! In any graded algebra, dividing by a form of degree d multiplies the series by `1 - t^d` and adds
//! the series of its annihilator. So in the first degree where a quotient differs from a complete
//! intersection, it is the larger. While the leading monomials have matched that series, it tells
//! how many new ones the next degree can have at most; if they match it wholly, they are all.
//!
//! The same holds for inhomogeneous generators, if the laws are homogeneous, until some step finds
//! an element that leads below the step's degree. Up to then the completion is, term for term, that
//! of the homogenised generators in A[h], with leading monomials free of h. Both series there are
//! those here over `1 - t`, and so first differ in the same degree by the same amount.

use num_traits::{Signed, ToPrimitive};
use pasl_core::{Field, Monomial, Polynomial, Result, Ring, Structure};
use pasl_hilbert::HilbertSeries;
use pasl_lt::MonomialIdeal;

use crate::Options;

/// Counting costs more than it saves in a poset with more nodes, or a basis with fewer terms.
const MAX_NODES: usize = 65;
const MIN_TERMS: usize = 200;
/// Series with generators of higher degree are too long to recount at every step.
const MAX_DEGREE: u64 = 1000;

pub(super) struct Bound {
    degrees: Vec<u64>,
    /// The bound, once it has been needed.
    series: Option<HilbertSeries>,
    /// The size of the basis when it was last counted, and the series then.
    counted: Option<(usize, HilbertSeries)>,
    /// Whether a finished degree exceeds the bound, which then says nothing about later ones.
    is_spent: bool,
    halts_when_spent: bool,
    is_homogeneous: bool,
}

/// What the leading monomials so far show.
pub(super) enum Outlook {
    Unknown,
    Complete(HilbertSeries),
    Incomplete {
        reached: HilbertSeries,
        bound: HilbertSeries,
        is_homogeneous: bool,
    },
}

impl Bound {
    pub(super) fn new<F: Field>(
        ring: &Ring<F>,
        generators: &[Polynomial<F>],
        options: &Options,
    ) -> Option<Self> {
        let degrees: Vec<u64> = generators
            .iter()
            .filter_map(|generator| ring.degree(generator))
            .collect();
        let is_module = matches!(ring.algebra().structure(), Structure::Module(_));
        let dimension = match ring.algebra().scalar_structure() {
            _ if is_module && options.series_bound.is_none() => return None,
            Structure::Hibi(poset) if poset.degrees().len() > MAX_NODES => return None,
            Structure::Hibi(poset) => poset.degrees().len(),
            _ => ring.algebra().one().iter().len(),
        };
        let is_promising = options.series_bound.is_some() || degrees.len() <= 2 * dimension;
        let is_sound = options.max_content.is_none()
            && degrees
                .iter()
                .all(|degree| (1..=MAX_DEGREE).contains(degree));
        (is_promising && is_sound).then(|| Self {
            degrees,
            series: options.series_bound.clone(),
            counted: None,
            is_spent: false,
            halts_when_spent: options.stops_above_bound,
            is_homogeneous: generators.iter().all(|one| ring.is_homogeneous(one)),
        })
    }

    /// Whether the caller only asked if the bound is met, and it is not.
    pub(super) fn calls_a_halt(&self) -> bool {
        self.is_spent && self.halts_when_spent
    }

    /// To be called when another store takes the place of the one counted.
    pub(super) fn forget_count(&mut self) {
        self.counted = None;
    }

    pub(super) fn outlook<F: Field>(
        &mut self,
        ring: &Ring<F>,
        leading: &[Monomial],
        terms: usize,
    ) -> Result<Outlook> {
        if self.is_spent || terms < MIN_TERMS {
            return Ok(Outlook::Unknown);
        }
        let leading_terms = pasl_lt::natural(ring)?;
        HilbertSeries::reserve(self.degrees.iter().sum(), ring.budget())?;
        let bound = match &self.series {
            Some(series) => series.clone(),
            None => pasl_hilbert::hilbert_series(&MonomialIdeal::new(leading_terms.clone(), [])?)?
                .cut_by(&self.degrees)?,
        };
        self.series = Some(bound.clone());
        let reached = match self.counted.take() {
            Some((size, series)) if size == leading.len() => series,
            _ => pasl_hilbert::hilbert_series(&MonomialIdeal::new(
                leading_terms,
                leading.iter().cloned(),
            )?)?,
        };
        self.counted = Some((leading.len(), reached.clone()));
        if reached == bound {
            return Ok(Outlook::Complete(reached));
        }
        let done = ring.algebra().degree(&leading[leading.len() - 1]) as usize;
        self.is_spent = reached.coefficients(done + 1) != bound.coefficients(done + 1);
        Ok(Outlook::Incomplete {
            reached,
            bound,
            is_homogeneous: self.is_homogeneous,
        })
    }
}

impl Outlook {
    pub(super) fn is_complete(&self) -> bool {
        matches!(self, Self::Complete(_))
    }

    /// The most new leading monomials that this degree can have, once all lower ones are done.
    pub(super) fn missing(&self, degree: u64) -> Option<usize> {
        let Self::Incomplete {
            reached,
            bound,
            is_homogeneous,
        } = self
        else {
            return None;
        };
        let [mut reached, mut bound] =
            [reached, bound].map(|series| series.coefficients(degree as usize + 1));
        let (have, least) = (reached.pop()?, bound.pop()?);
        // Inhomogeneous elements may also lead with monomials of lower degree.
        let excess = if least.is_negative() && *is_homogeneous {
            have
        } else {
            have - least
        };
        excess.to_usize().filter(|_| reached == bound)
    }

    /// The series of the leading monomials so far, if it was counted.
    pub(super) fn into_series(self) -> Option<HilbertSeries> {
        match self {
            Self::Unknown => None,
            Self::Complete(reached) | Self::Incomplete { reached, .. } => Some(reached),
        }
    }
}
