//! One stage of a lifting, which brings back a variable y.
//!
//! The monomials in the earlier variables are taken to be those that each factor already has. So their
//! coefficients, which are polynomials in y, follow from as many images in x and y as there are
//! monomials with one power of x. Each image comes from Hensel's lemma. As it must agree with the factor
//! so far, its scale is known, and no leading coefficient is guessed.

use ahash::AHashMap;
use fastrand::Rng;
use itertools::Itertools;
use pasl_arith::{Finite, Result, degree};

use super::bivariate::{Bivariate, Class, Shift, height};
use super::evaluation::{Columns, Evaluation, powers};
use super::places::random_unit;
use crate::{Exponents, Polynomials, Sparse};

/// The unlucky points after which a stage gives up.
const MAX_FAILURES: usize = 3;

/// An image of each factor, and the precision that they needed.
type Images<E> = (Vec<Columns<E>>, usize);

/// The work on one variable y.
pub(super) struct Stage<'a, F: Finite> {
    ring: Polynomials<'a, F>,
    /// For each variable, the whole with the later ones at the point.
    stages: &'a [Sparse<F::Element>],
    bivariate: &'a Bivariate<'a, F>,
    y: usize,
    whole: Evaluation<F::Element>,
    /// The factors with y at the point, but for one.
    factors: Vec<Sparse<F::Element>>,
    known: Vec<Evaluation<F::Element>>,
    /// To series around the point, and back.
    shifts: [Shift<F::Element>; 2],
}

/// An image of the whole in x and y, around the point, with its factors there.
struct Probe<E> {
    columns: Columns<E>,
    /// They are monic, and the one that is not lifted comes last.
    factors: Vec<Vec<E>>,
    /// The true leading coefficients of the others.
    scales: Vec<E>,
}

/// For each monomial of a factor, its coefficient as a polynomial in y, once that is found.
type Coefficients<E> = Vec<Option<Vec<E>>>;

/// The monomials of a factor that share a power of x.
struct Group<E> {
    factor: usize,
    power: usize,
    /// The distinct nodes of those that are not yet found, each with its monomial if it has only one.
    nodes: Vec<(E, Option<usize>)>,
    found: Vec<usize>,
    /// What the images have at this power, less the monomials that are found.
    values: Vec<Vec<E>>,
}

impl<'a, F: Finite> Stage<'a, F> {
    pub(super) fn new(
        ring: Polynomials<'a, F>,
        stages: &'a [Sparse<F::Element>],
        value: &F::Element,
        bivariate: &'a Bivariate<'a, F>,
        y: usize,
        factors: Vec<Sparse<F::Element>>,
    ) -> Result<Self> {
        let whole = &stages[y];
        ring.reserve_elements(whole.degree_in(0).saturating_mul(whole.degree_in(y)))?;
        let shift = |value| Shift::new(ring, value, whole.degree_in(y) as usize);
        Ok(Self {
            ring,
            stages,
            bivariate,
            y,
            whole: Evaluation::new(whole, y),
            known: factors
                .iter()
                .map(|factor| Evaluation::new(factor, y))
                .collect(),
            factors,
            shifts: [shift(value)?, shift(&ring.domain.negate(value))?],
        })
    }

    /// Takes a new random point for the variables between x and y.
    fn start(&mut self, random: &mut Rng) -> Result<()> {
        let field = self.ring.domain;
        let point = (1..self.y)
            .map(|_| random_unit(field, random))
            .collect_vec();
        let powers = powers(self.ring, &point, &self.stages[self.y])?;
        for evaluation in self.known.iter_mut().chain([&mut self.whole]) {
            evaluation.start(field, &powers);
        }
        Ok(())
    }

    /// The images at the next power of that point, unless a degree drops or the factors do not divide.
    fn probe(&mut self, precision: usize) -> Result<Option<Probe<F::Element>>> {
        let (field, ring) = (self.ring.domain, self.ring.univariate());
        let constants = |columns: &Columns<F::Element>| {
            let constants = columns
                .iter()
                .map(|column| column.first().cloned().unwrap_or_else(|| field.zero()));
            Some(constants.collect_vec())
                .filter(|constants| !field.is_zero(&constants[degree(constants)]))
        };
        let shifted = |column: &Vec<_>| self.shifts[0].apply(field, column, precision);
        let columns = self.whole.next(field).iter().map(shifted).collect_vec();
        let images = self
            .known
            .iter_mut()
            .map(|known| constants(&known.next(field)));
        let (Some(whole), Some(images)) = (constants(&columns), images.collect::<Option<Vec<_>>>())
        else {
            return Ok(None);
        };
        let scales = images
            .iter()
            .map(|image| image[degree(image)].clone())
            .collect();
        let mut factors = images
            .iter()
            .map(|image| ring.normalized(image))
            .collect_vec();
        let rest = ring.exact_quotient(&whole, &ring.product_of(&factors)?)?;
        Ok(rest.filter(|rest| rest.len() > 1).map(|rest| {
            factors.push(ring.normalized(&rest));
            Probe {
                columns,
                factors,
                scales,
            }
        }))
    }

    /// Merges the factors that do not lift alone, and tells whether the points were lucky.
    pub(super) fn merge(&mut self, random: &mut Rng) -> Result<bool> {
        let (ring, mut classes) = (self.ring, None::<Vec<Class>>);
        for _ in 0..MAX_FAILURES {
            self.start(random)?;
            if let Some(probe) = self.probe(usize::MAX)? {
                classes = self
                    .bivariate
                    .classes(&probe.columns, &probe.factors, random)?;
            }
            if classes.is_some() {
                break;
            }
        }
        let (Some(mut classes), rest) = (classes, self.factors.len()) else {
            return Ok(false);
        };
        if classes.len() > rest {
            return Ok(true);
        }
        // The classes prove something only about true factors, which interpolation does not ensure.
        if self.y > 1
            && ring
                .divide(&self.stages[self.y - 1], &ring.product_of(&self.factors)?)?
                .is_none()
        {
            return Ok(false);
        }
        classes.retain(|class| !class.contains(&rest));
        let product = |class: &Class| {
            ring.product_of(
                &class
                    .iter()
                    .map(|&place| self.factors[place].clone())
                    .collect_vec(),
            )
        };
        self.factors = classes.iter().map(product).try_collect()?;
        self.known = self
            .factors
            .iter()
            .map(|factor| Evaluation::new(factor, self.y))
            .collect();
        Ok(true)
    }

    /// The factors with y as a variable.
    pub(super) fn interpolate(
        &mut self,
        random: &mut Rng,
    ) -> Result<Option<Vec<Sparse<F::Element>>>> {
        let mut found: Vec<Coefficients<_>> = self
            .factors
            .iter()
            .map(|factor| vec![None; factor.len()])
            .collect();
        let missing =
            |found: &[Coefficients<_>]| found.iter().flatten().filter(|own| own.is_none()).count();
        // Monomials that share a node are left to a later round, which needs far fewer images.
        let mut failures = 0;
        while let before @ 1.. = missing(&found) {
            self.round(&mut found, random)?;
            failures += usize::from(missing(&found) == before);
            if failures == MAX_FAILURES {
                return Ok(None);
            }
        }
        let field = self.ring.domain;
        let factor = |(known, found): (&Evaluation<_>, Coefficients<F::Element>)| {
            let terms = known
                .monomials
                .iter()
                .zip(found.into_iter().flatten())
                .flat_map(|(monomial, coefficient)| {
                    let powers = coefficient
                        .into_iter()
                        .enumerate()
                        .rev()
                        .filter(|term| !field.is_zero(&term.1));
                    powers.map(|(power, value)| (monomial.with(self.y, power as u64), value))
                });
            Sparse::from_sorted(terms.collect())
        };
        Ok(Some(self.known.iter().zip(found).map(factor).collect()))
    }

    /// Finds the coefficients of the monomials that have a node of their own at a new point, if every
    /// image is lucky.
    fn round(&mut self, found: &mut [Coefficients<F::Element>], random: &mut Rng) -> Result<()> {
        let (field, ring) = (self.ring.domain, self.ring.univariate());
        self.start(random)?;
        let mut groups = self.groups(found);
        let (mut precision, mut heights) =
            (self.stages[self.y].degree_in(self.y) as usize + 1, None);
        for exponent in 1..=groups
            .iter()
            .map(|group| group.nodes.len())
            .max()
            .unwrap_or(0)
        {
            let Some((images, needed)) = self.images(precision)? else {
                return Ok(());
            };
            // A lower degree shows that an image had a content by chance.
            let own = images.iter().map(height).collect_vec();
            if *heights.get_or_insert_with(|| own.clone()) != own {
                return Ok(());
            }
            precision = precision.min(needed);
            for group in groups
                .iter_mut()
                .filter(|group| exponent <= group.nodes.len())
            {
                let (nodes, found) = (&self.known[group.factor].nodes, &found[group.factor]);
                let mut value = images[group.factor][group.power].clone();
                for (node, known) in group
                    .found
                    .iter()
                    .filter_map(|&place| Some((&nodes[place], found[place].as_ref()?)))
                {
                    value = ring.difference(
                        &value,
                        &ring.scaled(known, &field.power(node, exponent as u64)),
                    );
                }
                group.values.push(value);
            }
        }
        // The system is a transposed Vandermonde matrix, whose inverse has Lagrange's polynomials as rows.
        for group in groups {
            let all =
                ring.vanishing_at(&group.nodes.iter().map(|node| node.0.clone()).collect_vec())?;
            for (node, place) in group
                .nodes
                .iter()
                .filter_map(|(node, place)| Some((node, (*place)?)))
            {
                self.ring.budget.check()?;
                let others = ring.without_root(&all, node);
                let scale = field.inverse(&field.multiply(node, &ring.value(&others, node)));
                let around = ring.scaled(
                    &ring.combine(&others, &group.values),
                    &scale.expect("the nodes are distinct units"),
                );
                found[group.factor][place] = Some(around);
            }
        }
        if found.iter().flatten().all(Option::is_some) {
            for coefficient in found.iter_mut().flatten().flatten() {
                *coefficient = self.shifts[1].apply(field, coefficient, usize::MAX);
            }
        }
        Ok(())
    }

    fn groups(&self, found: &[Coefficients<F::Element>]) -> Vec<Group<F::Element>> {
        let mut groups = Vec::new();
        for (factor, (known, found)) in self.known.iter().zip(found).enumerate() {
            let power = |monomial: &Exponents| monomial.get(0) as usize;
            for (power, places) in
                &(0..found.len()).chunk_by(|&place| power(&known.monomials[place]))
            {
                let (found, missing): (Vec<usize>, Vec<usize>) =
                    places.partition(|&place| found[place].is_some());
                let mut nodes: AHashMap<&F::Element, Option<usize>> = AHashMap::new();
                for place in missing {
                    nodes
                        .entry(&known.nodes[place])
                        .and_modify(|only| *only = None)
                        .or_insert(Some(place));
                }
                let nodes = nodes
                    .into_iter()
                    .map(|(node, only)| (node.clone(), only))
                    .collect();
                groups.push(Group {
                    factor,
                    power,
                    nodes,
                    found,
                    values: Vec::new(),
                });
            }
        }
        groups
    }

    /// The next images of the factors in x and y, around the point.
    fn images(&mut self, precision: usize) -> Result<Option<Images<F::Element>>> {
        let (field, ring) = (self.ring.domain, self.ring.univariate());
        let Some(Probe {
            columns,
            factors,
            scales,
        }) = self.probe(precision)?
        else {
            return Ok(None);
        };
        let Some(lifted) = self.bivariate.lift(&columns, &factors, precision)? else {
            return Ok(None);
        };
        let (leading, mut images, mut needed) = (&columns[degree(&columns)], Vec::new(), 0);
        for (factor, scale) in lifted.iter().zip(&scales) {
            let image = self.bivariate.polynomial(factor, leading)?;
            let own_leading = &image[degree(&image)];
            needed = needed.max(height(&image) + leading.len() - degree(own_leading));
            let scale = field
                .divide(scale, &own_leading[0])
                .expect("it divides a unit");
            images.push(
                image
                    .iter()
                    .map(|column| ring.scaled(column, &scale))
                    .collect(),
            );
        }
        Ok(Some((images, needed)))
    }
}
