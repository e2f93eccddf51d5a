//! Rational functions over a finite field, from their values.
//!
//! Many functions share one denominator, which a random combination of them shows. Along each line
//! parallel to an axis it is found up to a factor, and the factor is fixed where the line meets the one
//! that it branches from. The numerators are then polynomials with known values on a grid. A point or
//! a line at which something degenerates is passed over for another.

use ahash::AHashMap;
use itertools::Itertools;
use pasl_arith::rows::slices;
use pasl_arith::{Univariate, degree};
use pasl_field::{Budget, Field, Result};

/// The values of the functions at a point, unless it is special. The first function is 1.
pub(crate) type Sampler<'a, E> = &'a (dyn Fn(&[E]) -> Result<Option<Vec<E>>> + Sync);

/// So many more values than its degrees ask for make a fraction believable.
const WITNESSES: usize = 4;

/// What the functions look like in one parameter.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Axis {
    /// The greatest degree of a numerator, and the degree of the denominator, which is not greater.
    pub(crate) degrees: [usize; 2],
    /// How many more nodes than a numerator needs must agree with it.
    pub(crate) slack: usize,
}

impl Axis {
    /// The number of coefficients of a numerator.
    pub(crate) fn len(&self) -> usize {
        self.degrees[0] + 1
    }

    /// The number of nodes at which the functions are sampled.
    pub(crate) fn nodes(&self) -> usize {
        self.len() + self.degrees[1].max(self.slack)
    }
}

/// Nodes on a line, each with the values of the functions there.
type Samples<E> = Vec<(E, Vec<E>)>;

pub(crate) struct Interpolation<'a, F: Field> {
    field: &'a F,
    budget: &'a Budget,
    sampler: Sampler<'a, F::Element>,
    random: fastrand::Rng,
    /// The point that all lines branch from.
    point: Vec<F::Element>,
    /// Distinct nodes, which the lines share as far as they can.
    nodes: Vec<F::Element>,
    weights: Vec<F::Element>,
    /// For a list of nodes, the weight of each node's value in each coefficient.
    inverses: AHashMap<Vec<F::Element>, Vec<Vec<F::Element>>>,
}

impl<'a, F: Field> Interpolation<'a, F> {
    pub(crate) fn new(
        field: &'a F,
        sampler: Sampler<'a, F::Element>,
        parameters: usize,
        seed: u64,
        budget: &'a Budget,
    ) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        Self {
            point: (0..parameters).map(|_| field.sample(&mut random)).collect(),
            field,
            budget,
            sampler,
            random,
            nodes: Vec::new(),
            weights: Vec::new(),
            inverses: AHashMap::new(),
        }
    }

    fn polynomials(&self) -> Univariate<'a, F> {
        Univariate::new(self.field, self.budget)
    }

    /// The node with this number, unless the field runs short of elements.
    fn node(&mut self, number: usize) -> Option<F::Element> {
        while self.nodes.len() <= number {
            let mut draws = (0..64).map(|_| self.field.sample(&mut self.random));
            let new = draws.find(|node| !self.nodes.contains(node))?;
            self.nodes.push(new);
        }
        Some(self.nodes[number].clone())
    }

    /// Adds to `found` what `visit` gives at further nodes of an axis, until there are `count`. It gives
    /// up if most nodes are special.
    fn walk(
        &mut self,
        axis: usize,
        count: usize,
        found: &mut Samples<F::Element>,
        mut visit: impl FnMut(&mut Self) -> Result<Option<Vec<F::Element>>>,
    ) -> Result<bool> {
        let last = found
            .last()
            .and_then(|own| self.nodes.iter().position(|node| *node == own.0));
        let (home, mut number) = (self.point[axis].clone(), last.map_or(0, |last| last + 1));
        while found.len() < count && number < 2 * found.len() + WITNESSES {
            let Some(node) = self.node(number) else {
                break;
            };
            self.point[axis] = node.clone();
            found.extend(visit(self)?.map(|values| (node, values)));
            number += 1;
        }
        self.point[axis] = home;
        Ok(found.len() == count)
    }

    fn sample(
        &mut self,
        axis: usize,
        count: usize,
        found: &mut Samples<F::Element>,
    ) -> Result<bool> {
        self.walk(axis, count, found, |own| (own.sampler)(&own.point))
    }

    /// The combination of the functions on a line, as a fraction whose numerator has at most `len`
    /// coefficients.
    fn fraction(
        &mut self,
        samples: &Samples<F::Element>,
        len: usize,
    ) -> Result<[Vec<F::Element>; 2]> {
        let (field, ring) = (self.field, self.polynomials());
        self.weights
            .resize_with(samples[0].1.len(), || field.sample(&mut self.random));
        let combine = |(node, values): &(F::Element, Vec<_>)| {
            (node.clone(), field.dot(&self.weights, values))
        };
        let (nodes, values): (Vec<_>, Vec<_>) = samples.iter().map(combine).unzip();
        let factors = nodes.iter().map(|node| [field.negate(node), field.one()]);
        let vanishing = ring.product_of(&factors.collect_vec())?;
        ring.euclid(
            &vanishing,
            &ring.interpolate(&nodes, &values)?.unwrap_or_default(),
            len,
        )
    }

    /// The degrees along an axis, unless they pass `most` or the line is special.
    pub(crate) fn degrees(&mut self, axis: usize, most: usize) -> Result<Option<[usize; 2]>> {
        let (mut samples, mut len) = (Vec::new(), 2);
        while len <= 2 * most && self.sample(axis, 2 * len + WITNESSES, &mut samples)? {
            let degrees = self.fraction(&samples, len)?.map(|side| degree(&side));
            if degrees[1] <= degrees[0] {
                return Ok(Some(degrees));
            }
            len += len.div_ceil(2);
        }
        Ok(None)
    }

    /// The numerators, of which the first is the denominator: for each monomial within the degrees, with
    /// the first exponent changing fastest, its coefficient in each.
    ///
    /// They are exact on a grid with `slack` more nodes along each axis than they have coefficients.
    /// There are none if the degrees were wrong or the first point is special.
    pub(crate) fn numerators(&mut self, axes: &[Axis]) -> Result<Option<Vec<F::Element>>> {
        self.within(axes, &self.field.one())
    }

    /// The same in the first parameters, where the denominator has the value `scale` at the point.
    fn within(&mut self, axes: &[Axis], scale: &F::Element) -> Result<Option<Vec<F::Element>>> {
        let (field, ring) = (self.field, self.polynomials());
        let Some((shape, inner)) = axes.split_last() else {
            return Ok((self.sampler)(&self.point)?.map(|values| scaled(field, values, scale)));
        };
        let (axis, mut samples) = (inner.len(), Vec::new());
        let mut denominator = vec![field.one()];
        if shape.degrees[1] > 0 {
            if !self.sample(axis, shape.len() + shape.degrees[1], &mut samples)? {
                return Ok(None);
            }
            [_, denominator] = self.fraction(&samples, shape.len())?;
        }
        let factor = field.divide(scale, &ring.value(&denominator, &self.point[axis]));
        let Some(factor) = factor.filter(|_| degree(&denominator) == shape.degrees[1]) else {
            return Ok(None);
        };
        let scale_at = |node: &F::Element| field.multiply(&factor, &ring.value(&denominator, node));
        let count = shape.len() + shape.slack;
        // On the innermost axis, the samples are the values that are needed.
        samples.truncate(if inner.is_empty() { count } else { 0 });
        let rescale = |(node, values)| {
            let values = scaled(field, values, &scale_at(&node));
            (node, values)
        };
        let mut found = samples.into_iter().map(rescale).collect();
        let branch = |own: &mut Self| own.within(inner, &scale_at(&own.point[axis]));
        match self.walk(axis, count, &mut found, branch)? {
            true => self.coefficients(found, shape.len()),
            false => Ok(None),
        }
    }

    /// The coefficients of the polynomials with these values, unless one has more than `len`.
    fn coefficients(
        &mut self,
        found: Samples<F::Element>,
        len: usize,
    ) -> Result<Option<Vec<F::Element>>> {
        let (field, width) = (self.field, found[0].1.len());
        let (nodes, values): (Vec<_>, Vec<_>) = found.into_iter().unzip();
        if !self.inverses.contains_key(&nodes) {
            let basis = self
                .polynomials()
                .lagrange_basis(&nodes)?
                .unwrap_or_default();
            self.inverses
                .insert(nodes.clone(), pasl_arith::rows::transposed(field, &basis));
        }
        let mut sums = vec![Vec::new(); nodes.len()];
        field.add_matrix_product(
            &mut sums,
            &slices(&self.inverses[&nodes]),
            &slices(&values),
            self.budget,
        )?;
        let fits = sums
            .drain(len..)
            .flatten()
            .all(|value| field.is_zero(&value));
        sums.iter_mut()
            .for_each(|sum| sum.resize(width, field.zero()));
        Ok(fits.then(|| sums.concat()))
    }
}

fn scaled<F: Field>(
    field: &F,
    mut values: Vec<F::Element>,
    factor: &F::Element,
) -> Vec<F::Element> {
    values
        .iter_mut()
        .for_each(|value| *value = field.multiply(value, factor));
    values
}
