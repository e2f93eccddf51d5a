//! From factors in one variable to factors in all, after Zippel, and Monagan and Tuncer.
//!
//! A stage brings back one variable y. The monomials in the earlier variables are taken to be those
//! that each factor already has, so their coefficients, which are polynomials in y, follow from as many
//! images in x and y as there are monomials with one power of x. Each image comes from Hensel's lemma.
//! As it must agree with the factor so far, its scale is known, and no leading coefficient is guessed.

use ahash::AHashMap;
use fastrand::Rng;
use itertools::Itertools;
use pasl_arith::rows::trimmed;
use pasl_arith::{Finite, Result, degree};

use super::bivariate::{Bivariate, Class, Shift, height};
use super::evaluation::{Columns, Evaluation, node};
use super::places::random_unit;
use crate::{Exponents, Polynomials, Sparse};

/// The unlucky points after which a stage gives up.
const MAX_FAILURES: usize = 3;

/// A polynomial over a finite field in the variables 0, 1, …, and a point at which its factors in the
/// variable 0, called x, are known. The field must have several times more elements than any degree.
pub struct Lifting<'a, F: Finite> {
    ring: Polynomials<'a, F>,
    point: &'a [F::Element],
    /// For each variable, the polynomial with the later ones at the point.
    stages: Vec<Sparse<F::Element>>,
    image: Vec<F::Element>,
}

impl<'a, F: Finite> Lifting<'a, F> {
    /// The point has a coordinate for each variable. That of x is not used.
    pub fn new(
        ring: Polynomials<'a, F>,
        polynomial: Sparse<F::Element>,
        point: &'a [F::Element],
    ) -> Result<Self> {
        let mut stages = vec![polynomial];
        for (variable, value) in point.iter().enumerate().skip(1).rev() {
            stages.push(ring.evaluate(&stages[stages.len() - 1], variable, value)?);
        }
        stages.reverse();
        let image = ring.dense(&stages[0])?;
        Ok(Self {
            ring,
            point,
            stages,
            image,
        })
    }

    /// The polynomial itself.
    pub fn polynomial(&self) -> &Sparse<F::Element> {
        &self.stages[self.stages.len() - 1]
    }

    /// The polynomial in x at the point.
    pub fn image(&self) -> &[F::Element] {
        &self.image
    }

    /// Candidates for the primitive factors that have these images up to a number. The images and what
    /// they leave of the whole must be coprime, and of positive degree.
    pub fn lift(
        &self,
        factors: Vec<Vec<F::Element>>,
        random: &mut Rng,
    ) -> Result<Option<Vec<Sparse<F::Element>>>> {
        self.run(factors, false, random)
    }

    /// Like [`lift`](Self::lift) for a primitive polynomial with a squarefree image, but images that do
    /// not lift alone are merged with each other, or with the rest.
    ///
    /// Images are merged only when they are proved to divide the same irreducible factor. So if each
    /// image and the rest do so, and the candidates divide the polynomial, then they and their cofactor
    /// are irreducible.
    pub fn lift_irreducibles(
        &self,
        factors: Vec<Vec<F::Element>>,
        random: &mut Rng,
    ) -> Result<Option<Vec<Sparse<F::Element>>>> {
        self.run(factors, true, random)
    }

    fn run(
        &self,
        factors: Vec<Vec<F::Element>>,
        may_merge: bool,
        random: &mut Rng,
    ) -> Result<Option<Vec<Sparse<F::Element>>>> {
        let mut factors = factors
            .iter()
            .map(|factor| self.ring.sparse(factor, 0))
            .collect_vec();
        if degree(&self.image) as u64 != self.polynomial().degree_in(0) || self.image.len() < 2 {
            return Ok(None);
        } else if self.point.len() == 1 || factors.is_empty() {
            return Ok(Some(factors));
        }
        let bivariate = Bivariate::new(self.ring, degree(&self.image), random)?;
        for y in 1..self.point.len() {
            let mut stage = Stage::new(self, &bivariate, y, factors)?;
            if may_merge && !stage.merge(random)? {
                return Ok(None);
            }
            factors = match stage.interpolate(random)? {
                Some(factors) if !factors.is_empty() => factors,
                outcome => return Ok(outcome),
            };
        }
        // A stage tests the one before it. The last is tested here, so that no more primes are spent on
        // a wrong guess.
        let point = self
            .point
            .iter()
            .map(|_| random_unit(self.ring.domain, random))
            .collect_vec();
        let image = |polynomial| self.at(polynomial, &point);
        let (images, ring): (Vec<_>, _) = (
            factors.iter().map(image).try_collect()?,
            self.ring.univariate(),
        );
        let cofactor =
            ring.exact_quotient(&image(self.polynomial())?, &ring.product_of(&images)?)?;
        Ok(cofactor.map(|_| factors))
    }

    /// A polynomial in x at a point.
    fn at(&self, polynomial: &Sparse<F::Element>, point: &[F::Element]) -> Result<Vec<F::Element>> {
        let (field, mut image) = (
            self.ring.domain,
            vec![self.ring.domain.zero(); polynomial.degree_in(0) as usize + 1],
        );
        let powers = self.powers(&point[1..], polynomial)?;
        for (monomial, value) in polynomial.terms() {
            field.add_product(
                &mut image[monomial.get(0) as usize],
                value,
                &node(field, monomial, &powers),
            );
        }
        Ok(trimmed(field, image))
    }

    /// The powers that a polynomial needs of some values of the variables from 1 on.
    fn powers(
        &self,
        values: &[F::Element],
        polynomial: &Sparse<F::Element>,
    ) -> Result<Vec<Vec<F::Element>>> {
        (1..)
            .zip(values)
            .map(|(variable, value)| self.ring.powers(value, polynomial.degree_in(variable)))
            .collect()
    }
}

/// The work on one variable y.
struct Stage<'a, F: Finite> {
    lifting: &'a Lifting<'a, F>,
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
    fn new(
        lifting: &'a Lifting<'a, F>,
        bivariate: &'a Bivariate<'a, F>,
        y: usize,
        factors: Vec<Sparse<F::Element>>,
    ) -> Result<Self> {
        let (ring, whole, value) = (lifting.ring, &lifting.stages[y], &lifting.point[y]);
        ring.reserve_elements(whole.degree_in(0).saturating_mul(whole.degree_in(y)))?;
        let shift = |value| Shift::new(ring, value, whole.degree_in(y) as usize);
        Ok(Self {
            lifting,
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
        let field = self.lifting.ring.domain;
        let point = (1..self.y)
            .map(|_| random_unit(field, random))
            .collect_vec();
        let powers = self.lifting.powers(&point, &self.lifting.stages[self.y])?;
        for evaluation in self.known.iter_mut().chain([&mut self.whole]) {
            evaluation.start(field, &powers);
        }
        Ok(())
    }

    /// The images at the next power of that point, unless a degree drops or the factors do not divide.
    fn probe(&mut self, precision: usize) -> Result<Option<Probe<F::Element>>> {
        let (field, ring) = (self.lifting.ring.domain, self.lifting.ring.univariate());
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
    fn merge(&mut self, random: &mut Rng) -> Result<bool> {
        let (ring, mut classes) = (self.lifting.ring, None::<Vec<Class>>);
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
                .divide(
                    &self.lifting.stages[self.y - 1],
                    &ring.product_of(&self.factors)?,
                )?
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
    fn interpolate(&mut self, random: &mut Rng) -> Result<Option<Vec<Sparse<F::Element>>>> {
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
        let field = self.lifting.ring.domain;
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
        let (field, ring) = (self.lifting.ring.domain, self.lifting.ring.univariate());
        self.start(random)?;
        let mut groups = self.groups(found);
        let (mut precision, mut heights) = (
            self.lifting.stages[self.y].degree_in(self.y) as usize + 1,
            None,
        );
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
                self.lifting.ring.budget.check()?;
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

    /// The next images of the factors in x and y, around the point, and the precision that they needed.
    fn images(&mut self, precision: usize) -> Result<Option<(Vec<Columns<F::Element>>, usize)>> {
        let (field, ring) = (self.lifting.ring.domain, self.lifting.ring.univariate());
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
