//! Bases of subalgebras, in standard monomials.
//!
//! The ring must be one whose algebra of leading terms A_gen is a domain: a product of elements leads
//! with the sum of their leading vectors. Monic elements g_1, …, g_n are a *basis* of the subalgebra
//! B that they generate if every leading monomial of B is a product of theirs. Give a monomial y^u the
//! *height* LM(g^u), and let T be the toric ideal that the differences of monomials of one height span.
//!
//! **Criterion.** They are a basis if, for each y^u - y^v in a set of generators of T, the element
//! g^u - g^v is a combination of products of lower height than y^u. Subduction to 0 finds one.
//!
//! **Proof.** Write a nonzero f in B as p(g), where the greatest height h of p's monomials is least.
//! One is least, as a term order is a well-order. Let q be the part of p of height h. Each g^u of that
//! height has the leading term h with coefficient 1. So either f leads with h, as was to be shown, or
//! the coefficients of q sum to 0 and q is in T. As T is graded by height, q is then a sum of terms
//! c y^w (y^u - y^v) of height h, with y^u - y^v among the generators. Replace each such difference by
//! its combination of lower height. Heights add, and the order respects sums, so this keeps the value
//! f and lowers h, which was least. ∎
//!
//! For homogeneous elements the proof stays in one degree. So the generators of T up to a degree give
//! the basis up to that degree, and a whole basis has the Hilbert series of T.

use std::cmp::Reverse;

use itertools::Itertools;
use pasl_core::{Error, Field, Polynomial, Result, Ring};
use pasl_hilbert::HilbertSeries;

use crate::Options;
use crate::map::adds_leading_monomials;
use crate::subduction::Generators;
use crate::toric::Toric;

/// With no bound on degree, a basis that has grown this many times is taken to be cut there.
const MOST_ROUNDS: usize = 20;

/// The reduced basis of a subalgebra, or a part of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SubalgebraBasis<F: Field> {
    /// The elements, monic and ascending by degree. None has a constant term.
    pub elements: Vec<Polynomial<F>>,
    /// The degree up to which relations were followed, if some were left.
    pub cut_at: Option<u64>,
    /// The dimension of the subalgebra, if the basis is whole.
    pub dimension: Option<usize>,
    /// Its series, if the basis is whole and homogeneous.
    pub series: Option<HilbertSeries>,
}

/// The reduced basis of the subalgebra that the elements generate.
///
/// It may be infinite. It is cut at the bound on degree, or with none after it has grown 20 times.
pub fn subalgebra_basis<F: Field>(
    ring: &Ring<F>,
    elements: &[Polynomial<F>],
    options: &Options,
) -> Result<SubalgebraBasis<F>> {
    if !adds_leading_monomials(ring) {
        return Err(Error::Invalid(format!(
            "a subalgebra basis needs a ring whose leading monomials always multiply, \
             which is not known of {}",
            ring.algebra()
        )));
    }
    let mut completion = Completion::new(ring, elements, 1)?;
    let (mut rounds, mut last) = (0, 0);
    let (cut_at, toric) = loop {
        let bound = (options.max_degree).or((rounds == MOST_ROUNDS).then_some(last));
        match completion.step(bound)? {
            Step::Grew(degree) => {
                (rounds, last) = ((rounds + 1).min(MOST_ROUNDS), last.max(degree))
            }
            Step::Cut => break (bound, None),
            Step::Whole(toric) => break (None, Some(toric)),
        }
    };
    let mut basis = completion.generators;
    let within = |own: &&Polynomial<F>| {
        !completion.is_graded || cut_at.is_none_or(|cut| ring.degree(own) <= Some(cut))
    };
    let unreduced = basis
        .elements()
        .iter()
        .filter(within)
        .cloned()
        .collect_vec();
    let reduced = unreduced.iter().map(|own| basis.with_reduced_tail(own));
    let mut elements: Vec<_> = reduced.try_collect()?;
    elements.sort_by_cached_key(|own| (ring.degree(own), own.leading_monomial().cloned()));
    let is_graded = elements.iter().all(|own| ring.is_homogeneous(own));
    let graded = toric.as_deref().filter(|_| is_graded);
    Ok(SubalgebraBasis {
        series: graded.map(Toric::series).transpose()?,
        dimension: toric.map(|toric| toric.dimension),
        elements,
        cut_at,
    })
}

/// The series of the algebra of some homogeneous elements, with degrees counted in `unit`s, if its
/// basis is not much more than those elements.
pub(crate) fn series_if_small<F: Field>(
    ring: &Ring<F>,
    elements: &[Polynomial<F>],
    unit: u64,
) -> Result<Option<HilbertSeries>> {
    const ROUNDS: usize = 4;
    let mut completion = Completion::new(ring, elements, unit)?;
    completion.most_elements = elements.len() + 8 + elements.len() / 2;
    for _ in 0..ROUNDS {
        match completion.step(None)? {
            Step::Grew(_) => {}
            Step::Cut => break,
            Step::Whole(toric) => return toric.series().map(Some),
        }
    }
    Ok(None)
}

enum Step {
    /// Relations of this degree left remainders.
    Grew(u64),
    Cut,
    Whole(Box<Toric>),
}

struct Completion<'a, F: Field> {
    ring: &'a Ring<F>,
    /// They are monic, and no leading monomial is a product of others.
    generators: Generators<'a, F>,
    unit: u64,
    most_elements: usize,
    is_graded: bool,
    /// If they are homogeneous, the degree up to which they are a basis.
    settled: u64,
}

impl<'a, F: Field> Completion<'a, F> {
    fn new(ring: &'a Ring<F>, elements: &[Polynomial<F>], unit: u64) -> Result<Self> {
        let mut completion = Self {
            ring,
            generators: Generators::new(ring, Vec::new()),
            unit,
            most_elements: usize::MAX,
            is_graded: false,
            settled: 0,
        };
        // Constant terms are in every subalgebra.
        let bare = elements.iter().map(|own| own.filter(|term| !term.is_one()));
        let bare = bare.collect_vec();
        completion.is_graded = bare.iter().all(|own| ring.is_homogeneous(own));
        completion.add(bare)?;
        Ok(completion)
    }

    /// Follows the relations among the leading monomials, up to the first degree that gives more.
    fn step(&mut self, max_degree: Option<u64>) -> Result<Step> {
        let (ring, leading) = (self.ring, self.generators.leading_monomials());
        let degrees = leading
            .iter()
            .map(|own| ring.algebra().degree(own) / self.unit);
        let toric = Toric::of(&leading, &degrees.collect_vec(), ring.budget())?;
        let relations = toric.generators()?;
        ring.budget().enter("completing the subalgebra's basis");
        for same in relations.chunk_by(|left, right| left.0 == right.0) {
            let degree = same[0].0;
            if self.is_graded && degree <= self.settled {
                continue;
            }
            if max_degree.is_some_and(|max| degree > max) {
                return Ok(Step::Cut);
            }
            let mut remainders = Vec::new();
            for (_, [left, right]) in same {
                let products = &self.generators.products;
                let difference = ring.subtract(&products.of(left)?, &products.of(right)?);
                remainders.push(self.generators.subduct(difference)?.0);
            }
            self.settled = degree;
            if !remainders.iter().all(Polynomial::is_zero) {
                let fits = self.add(remainders)?;
                return Ok(if fits { Step::Grew(degree) } else { Step::Cut });
            }
        }
        Ok(Step::Whole(Box::new(toric)))
    }

    /// Adds elements to the algebra, and tells whether the generators stay within their limit.
    fn add(&mut self, mut waiting: Vec<Polynomial<F>>) -> Result<bool> {
        let ring = self.ring;
        let descending = |own: &Polynomial<F>| Reverse(own.leading_monomial().cloned());
        while !waiting.is_empty() {
            waiting.sort_by_cached_key(descending);
            while let Some(element) = waiting.pop() {
                let remainder = self.generators.subduct(element)?.0;
                if !remainder.is_zero() {
                    self.generators.push(ring.monic(&remainder));
                }
                if self.generators.elements().len() > self.most_elements {
                    return Ok(false);
                }
            }
            // A leading monomial can only be a product of smaller ones.
            let mut all = self.generators.elements().to_vec();
            all.sort_by_cached_key(descending);
            self.generators = Generators::new(ring, Vec::new());
            for element in all.into_iter().rev() {
                let leading = element.leading_monomial().expect("no generator is 0");
                match self.generators.factorization(leading)? {
                    Some(_) => waiting.push(element),
                    None => self.generators.push(element),
                }
            }
        }
        Ok(true)
    }
}
