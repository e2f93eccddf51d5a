//! The codimension of forms in a polynomial ring, from two linear spaces and with no basis of their ideal.
//!
//! If every term has a variable in some set of c, a *cover*, then the forms vanish on a coordinate
//! subspace, and their codimension is at most c. If they have only the origin as a zero on some linear
//! space of dimension c, it is at least c. One prime proves that over QQ too.
//!
//! The second test is a completion in c variables. On a space that a finite group of the torus keeps,
//! the forms stay graded by its characters, and a group of order k divides the work by about k².

mod covers;

use ahash::AHashSet;
use itertools::Itertools;
use pasl_arith::{IntegerKernel, SparseEchelon};
use pasl_core::{Domain, Error, Field, Polynomial, PolynomialAlgebra, PrimeField, Result, Ring};

use self::covers::{Variables, covers, members};
use crate::intersection::{modulo_a_prime, variables};

/// The greatest order of a group, and how many choices of characters are tried for each order.
const MAX_ORDER: u64 = 12;
const TRIALS: usize = 20_000;
/// An order is given up once so many of its spaces have failed on a part.
const MAX_DOUBTS: usize = 3;
/// In a smaller field a random space is too often special.
const MIN_PRIME: u64 = 50;
/// Past this degree the length of the section is not worth estimating.
const MAX_DEGREE: usize = 200;

/// Forms that vanish on a coordinate subspace which is a component of their zeros.
pub struct Squeeze {
    ring: Ring<PrimeField>,
    forms: Vec<Polynomial<PrimeField>>,
    /// The exponents of the terms of each.
    terms: Vec<Vec<Vec<u64>>>,
    /// Some minimal covers, the smallest first.
    covers: Vec<Variables>,
}

/// The kind of space to test: a character of Z/k for each variable, and a dimension for each character.
pub struct Cut {
    characters: Vec<u64>,
    dimensions: Vec<usize>,
}

impl Squeeze {
    /// The two bounds, if the generators are forms in at most 128 variables of degree 1, and if the bounds
    /// are likely to meet.
    pub fn new<F: Field>(ring: &Ring<F>, generators: &[Polynomial<F>]) -> Result<Option<Self>> {
        let fits = |free: &&PolynomialAlgebra| {
            free.is_standard_graded() && free.variables().len() <= Variables::BITS as usize
        };
        let nonzero = Vec::from_iter(generators.iter().filter(|own| !own.is_zero()).cloned());
        let is_form = |own: &Polynomial<F>| ring.is_homogeneous(own) && ring.degree(own) > Some(0);
        let is_suited = !nonzero.is_empty() && nonzero.iter().all(is_form);
        let is_suited = is_suited && !(1..MIN_PRIME).contains(&ring.field().characteristic());
        let Some(free) = ring.algebra().downcast().filter(fits).filter(|_| is_suited) else {
            return Ok(None);
        };
        let Some((modular, forms)) = modulo_a_prime(ring, &nonzero)? else {
            return Ok(None);
        };
        // The covers are those of the given terms, some of which may vanish modulo the prime.
        let support = |monomial| {
            let exponents = free.exponents(monomial).into_iter();
            exponents.rfold(0, |set: Variables, own| set << 1 | Variables::from(own > 0))
        };
        let supports: AHashSet<Variables> = nonzero
            .iter()
            .flat_map(Polynomial::monomials)
            .map(support)
            .collect();
        let exponents =
            |form: &Polynomial<_>| form.monomials().map(|own| free.exponents(own)).collect();
        let squeeze = Self {
            covers: covers(&supports.into_iter().sorted().collect_vec(), ring.budget())?,
            terms: forms.iter().map(exponents).collect(),
            ring: modular,
            forms,
        };
        let count = free.variables().len();
        Ok((squeeze.codimension() < count && squeeze.is_component()?).then_some(squeeze))
    }

    /// The size of the least cover that was found.
    pub fn codimension(&self) -> usize {
        self.covers[0].count_ones() as usize
    }

    fn count(&self) -> usize {
        self.ring
            .algebra()
            .content(&self.ring.algebra().one())
            .len()
    }

    /// Whether the Jacobian has full rank at a random point of the coordinate subspace. Otherwise that
    /// subspace mostly lies in a larger component, and the test would fail at great cost.
    fn is_component(&self) -> Result<bool> {
        let (field, mut random) = (self.ring.field(), fastrand::Rng::with_seed(1));
        let point = Vec::from_iter((0..self.count()).map(|_| field.sample(&mut random)));
        let (cover, mut span) = (
            members(self.covers[0]).collect_vec(),
            SparseEchelon::new(self.count()),
        );
        for (form, terms) in self.forms.iter().zip(&self.terms) {
            let mut gradient = Vec::new();
            for (exponents, value) in terms.iter().zip(form.coefficients()) {
                let vanishing = cover
                    .iter()
                    .filter(|&&own| exponents[own] > 0)
                    .exactly_one();
                if let Some(&variable) = vanishing.ok().filter(|&&own| exponents[own] == 1) {
                    let others = (0..exponents.len()).filter(|&own| own != variable);
                    let powers = others.map(|own| field.power(&point[own], exponents[own]));
                    gradient.push((
                        variable as u32,
                        powers.fold(*value, |all, own| field.multiply(&all, &own)),
                    ));
                }
            }
            let sums = gradient
                .into_iter()
                .into_grouping_map()
                .reduce(|sum, _, own| field.add(&sum, &own));
            span.insert(field, &sums.into_iter().collect_vec(), self.ring.budget())?;
        }
        Ok(span.rank() == cover.len())
    }

    /// About the dimension of the quotient on the section: that for generic forms of these degrees.
    pub fn length(&self) -> f64 {
        let mut series = vec![0.0; MAX_DEGREE];
        series[0] = 1.0;
        for _ in 0..self.codimension() {
            (1..MAX_DEGREE).for_each(|own| series[own] += series[own - 1]);
        }
        for degree in self
            .forms
            .iter()
            .filter_map(|own| self.ring.degree(own))
            .sorted()
        {
            (degree as usize..MAX_DEGREE)
                .rev()
                .for_each(|own| series[own] -= series[own - degree as usize]);
            let end = series
                .iter()
                .position(|&value| value <= 0.0)
                .unwrap_or(MAX_DEGREE);
            series[end..].fill(0.0);
        }
        series.iter().sum()
    }

    /// The space with no grading.
    pub fn plain_cut(&self) -> Cut {
        Cut {
            characters: vec![0; self.count()],
            dimensions: vec![self.codimension()],
        }
    }

    /// A space with as many characters as can be found, that misses the subspace of each known cover.
    pub fn graded_cut(&self) -> Result<Option<Cut>> {
        let (budget, mut random) = (self.ring.budget(), fastrand::Rng::with_seed(1));
        let mut torus = IntegerKernel::new(self.count(), &[], budget)?;
        for (first, other) in self
            .terms
            .iter()
            .flat_map(|terms| terms.iter().tuple_windows())
        {
            let difference = first
                .iter()
                .zip(other)
                .map(|(&own, &other)| own as i64 - other as i64);
            match torus.restrict(difference.enumerate(), budget) {
                Err(Error::TooLarge(_)) => return Ok(None),
                outcome => outcome?,
            };
        }
        // The degree is always a weight, and splits nothing.
        let most = if torus.basis.len() > 1 {
            MAX_ORDER.min(self.codimension() as u64)
        } else {
            0
        };
        for order in (2..=most).rev() {
            let mut doubts = 0;
            for _ in 0..TRIALS {
                budget.check()?;
                let mut weights = vec![0; self.count()];
                for row in &torus.basis {
                    let times = random.i64(0..order as i64);
                    (weights.iter_mut().zip(row)).for_each(|(sum, weight)| *sum += times * weight);
                }
                let character = |own: &i64| (own - weights[0]).rem_euclid(order as i64) as u64;
                match self.cut_with(weights.iter().map(character).collect(), order) {
                    Some(cut) if self.misses_where_fixed(&cut)? => return Ok(Some(cut)),
                    Some(_) if doubts == MAX_DOUBTS => break,
                    Some(_) => doubts += 1,
                    None => {}
                }
            }
        }
        Ok(None)
    }

    /// Whether the forms miss each part of the space that a subgroup only scales. Those parts are quick
    /// to test, and are where a graded space is special.
    fn misses_where_fixed(&self, cut: &Cut) -> Result<bool> {
        let count = cut.dimensions.len();
        for step in (2..=count).rev().filter(|&step| count.is_multiple_of(step)) {
            for first in 0..step {
                let kept = |(own, &dimension): (usize, &usize)| {
                    if own % step == first { dimension } else { 0 }
                };
                let part = Cut {
                    characters: cut.characters.clone(),
                    dimensions: (0_usize..).zip(&cut.dimensions).map(kept).collect(),
                };
                if !self.misses(&part)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// A space misses a cover's subspace only if the cover has as many variables of each character as
    /// the space has dimensions.
    fn cut_with(&self, characters: Vec<u64>, order: u64) -> Option<Cut> {
        let mut classes: Vec<Variables> = vec![0; order as usize];
        (characters.iter().enumerate())
            .for_each(|(variable, &own)| classes[own as usize] |= 1 << variable);
        let mut dimensions = vec![usize::MAX; classes.len()];
        for cover in &self.covers {
            for (dimension, class) in dimensions.iter_mut().zip(&classes) {
                *dimension = (*dimension).min((cover & class).count_ones() as usize);
            }
            if dimensions.iter().sum::<usize>() < self.codimension() {
                return None;
            }
        }
        let is_spread = dimensions.iter().all(|&dimension| dimension > 0);
        is_spread.then_some(Cut {
            characters,
            dimensions,
        })
    }

    /// Whether the forms are proved to have only the origin as a zero on a random space of this kind.
    pub fn misses(&self, cut: &Cut) -> Result<bool> {
        let (ring, mut random) = (&self.ring, fastrand::Rng::with_seed(2));
        // Each character comes in turn, so that the last variables are spread over them.
        let characters = (0..self.codimension())
            .flat_map(|round| (0..).zip(&cut.dimensions).filter(move |own| *own.1 > round))
            .map(|(character, _): (u64, _)| character)
            .collect_vec();
        let target = variables(ring, characters.len())?;
        let [sources, variables] =
            [ring, &target].map(|own| own.algebra().generators(ring.budget()));
        let (sources, variables) = (sources?, variables?);
        let image = |character: &u64| {
            let own = variables
                .iter()
                .zip(&characters)
                .filter(|own| own.1 == character);
            Polynomial::from_terms(
                ring.field(),
                own.map(|own| (own.0.clone(), ring.field().sample(&mut random))),
            )
        };
        let images: ahash::AHashMap<_, _> = sources
            .iter()
            .zip(cut.characters.iter().map(image))
            .collect();
        let restrict =
            |form| ring.substitute(form, &target, |variable| Ok(images[variable].clone()));
        let forms: Vec<_> = self.forms.iter().map(restrict).collect::<Result<_>>()?;
        let options = pasl_gb::Options::default()
            .with_characters(characters, cut.order())
            .stopping_when_finite();
        let series = pasl_gb::hilbert_series(&target, &forms, &options)?.series;
        Ok(series.dimension() == 0)
    }
}

impl Cut {
    /// The order of its group.
    pub fn order(&self) -> u64 {
        self.dimensions.len() as u64
    }
}
