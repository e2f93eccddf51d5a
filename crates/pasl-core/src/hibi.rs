//! The monomials of a Hibi ring.
//!
//! A monomial gives each node of a poset a value, so that no node's value is below that of a node
//! it covers. The *slack* of a cover is the difference of its two values. A monomial's vector holds
//! its degree, the rest of the term order's key, and the slacks: the product is then the sum of
//! vectors, and divisibility the componentwise test.
//!
//! The *even part* of a Hibi ring has only the monomials whose values are even at some nodes, the
//! top among them. The difference of two such is another, so division is the same test. Its
//! generators are the first and second filter of a chain taken together, the third and fourth, and so on.

mod stack;
mod variables;

use smallvec::SmallVec;

pub(crate) use self::variables::Coordinate;
use crate::{Budget, Error, Monomial, Power, Result, limits};

/// A multiple of a monomial's degree plus multiples of its values at some nodes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LinearForm {
    degree: i64,
    nodes: Vec<(usize, i64)>,
    /// The sum is divided by 2 this many times.
    halvings: u32,
}

impl LinearForm {
    /// The form with this coefficient of the degree and these `(node, coefficient)` terms.
    pub fn new(degree: i64, nodes: Vec<(usize, i64)>) -> Self {
        Self {
            degree,
            nodes,
            halvings: 0,
        }
    }

    #[inline]
    fn value(&self, degree: i64, values: &[u64]) -> Option<i64> {
        let add = |sum: i64, &(node, weight): &(usize, i64)| {
            sum.checked_add(weight.checked_mul(values[node] as i64)?)
        };
        let sum = self
            .nodes
            .iter()
            .try_fold(self.degree.checked_mul(degree)?, add)?;
        Some(sum >> self.halvings)
    }
}

/// A poset with a top and a bottom, with a grading and a term order on its Hibi ring.
///
/// Node 0 is the top, and each node is numbered before those it covers. The last node is the
/// bottom, whose value is always 0. A generator has the value 1 on a filter and 0 elsewhere,
/// unless the poset has [even nodes](Self::with_even_nodes).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HibiPoset {
    degrees: Vec<u64>,
    /// `(upper, lower)`, ascending.
    covers: Vec<(usize, usize)>,
    key: Vec<LinearForm>,
    is_even: Vec<bool>,
    /// In a product, the nodes of all but the lowest factor come first, and add nothing to `degrees`.
    /// Each has here a degree, and a lower node: its value counts as far as it exceeds that one's.
    raised: Vec<(u64, usize)>,
    /// How many forms of the key are compared before the degree.
    degree_place: usize,
}

impl HibiPoset {
    /// The poset with these `(upper, lower)` covers.
    ///
    /// `degrees` has, for each node, what it adds to the degree of a filter that contains it. The
    /// order compares degrees and then the `key`, whose forms must not be negative on a generator.
    pub fn new(
        degrees: Vec<u64>,
        mut covers: Vec<(usize, usize)>,
        key: Vec<LinearForm>,
    ) -> Result<Self> {
        covers.sort_unstable();
        covers.dedup();
        let count = degrees.len();
        let (mut is_upper, mut is_lower) = (vec![false; count], vec![false; count]);
        let in_range = covers
            .iter()
            .all(|&(upper, lower)| upper < lower && lower < count)
            && key
                .iter()
                .flat_map(|form| &form.nodes)
                .all(|&(node, _)| node < count);
        if in_range && count >= 2 && degrees[0] > 0 {
            for &(upper, lower) in &covers {
                (is_upper[upper], is_lower[lower]) = (true, true);
            }
            if !is_upper[..count - 1].contains(&false) && !is_lower[1..].contains(&false) {
                return Ok(Self {
                    degrees,
                    covers,
                    key,
                    is_even: vec![false; count],
                    raised: Vec::new(),
                    degree_place: 0,
                });
            }
        }
        let reason = "the nodes must be numbered from a top of positive degree down to a bottom";
        Err(Error::Invalid(reason.into()))
    }

    /// The even part of the Hibi ring: the monomials whose values at these nodes are even. They must
    /// include each node of positive degree.
    ///
    /// A generator is then the sum of two nested filters that hold the same even nodes, and has the
    /// degree that each of them had.
    pub fn with_even_nodes(mut self, nodes: impl IntoIterator<Item = usize>) -> Result<Self> {
        for node in nodes {
            let missing = || Error::Invalid(format!("the poset has no node {node}"));
            *self.is_even.get_mut(node).ok_or_else(missing)? = true;
        }
        let bottom = self.degrees.len() - 1;
        self.is_even[bottom] = true;
        if (0..bottom).any(|node| self.degrees[node] > 0 && !self.is_even[node]) {
            let reason = "each node of positive degree must be even, if any is";
            return Err(Error::Invalid(reason.into()));
        }
        Ok(self)
    }

    /// The number of filters in a generator: 2 in an even part, and otherwise 1.
    #[inline]
    pub fn width(&self) -> u64 {
        self.step(0)
    }

    /// What every value at a node is a multiple of: 2 at an even node, and otherwise 1.
    #[inline]
    pub fn step(&self, node: usize) -> u64 {
        1 + u64::from(self.is_even[node])
    }

    /// What each node adds to the degree. There is one entry for each node, the bottom included.
    /// In a product, only the nodes of the first factor add anything here.
    pub fn degrees(&self) -> &[u64] {
        &self.degrees
    }

    /// The covers `(upper, lower)`, ascending.
    pub fn covers(&self) -> &[(usize, usize)] {
        &self.covers
    }

    /// The vector of the monomial 1.
    pub fn one(&self) -> Monomial {
        Monomial::one(1 + self.key.len() + self.covers.len())
    }

    /// The slack of each cover.
    pub fn slacks<'a>(
        &self,
        monomial: &'a Monomial,
    ) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator + use<'a> {
        let first = 1 + self.key.len();
        (first..first + self.covers.len()).map(|index| monomial.get(index))
    }

    /// The value at each node.
    pub fn values(&self, monomial: &Monomial) -> Vec<u64> {
        let mut values: Vec<u64> = vec![0; self.degrees.len()];
        for (&(upper, lower), slack) in self.covers.iter().zip(self.slacks(monomial)).rev() {
            values[upper] = values[lower].saturating_add(slack);
        }
        values
    }

    /// The monomial with these values, one for each node.
    pub fn monomial(&self, values: &[u64]) -> Result<Monomial> {
        let unordered = || Error::Invalid("the values are not those of a standard monomial".into());
        if values.len() != self.degrees.len() || values.last() != Some(&0) {
            return Err(unordered());
        }
        let is_odd = |node: usize| !values[node].is_multiple_of(self.step(node));
        if self.width() > 1 && (0..values.len()).any(is_odd) {
            return Err(unordered());
        }
        let total = self.degree_of(values);
        limits::require("the degree of a monomial", total.into(), i64::MAX as u64)?;
        let degree = total >> self.width().ilog2();
        let mut vector =
            SmallVec::<[u64; 256]>::from_elem(degree, 1 + self.key.len() + self.covers.len());
        let (key, slacks) = vector[1..].split_at_mut(self.key.len());
        for (slack, &(upper, lower)) in slacks.iter_mut().zip(&self.covers) {
            *slack = values[upper]
                .checked_sub(values[lower])
                .ok_or_else(unordered)?;
        }
        // No value exceeds the total. What overflows or is negative fails to pack below.
        for (coordinate, form) in key.iter_mut().zip(&self.key) {
            *coordinate = form.value(degree as i64, values).unwrap_or(-1) as u64;
        }
        if !self.is_graded() {
            vector[..=self.degree_place].rotate_left(1);
        }
        Ok(Monomial::new(&vector)?)
    }

    /// The chain of generators whose product is the monomial, from the largest filter.
    ///
    /// # Panics
    ///
    /// If a form of the key is negative on one of them, which [`new`](Self::new) forbids.
    pub fn factors(&self, monomial: &Monomial) -> Vec<Power> {
        let (values, width) = (self.values(monomial), self.width());
        // The k-th filter of the chain holds the nodes whose value is at least k.
        let (mut factors, mut taken) = (Vec::new(), 0);
        while let Some(&next) = values.iter().filter(|&&value| value > taken).min() {
            let layer: Vec<u64> = values
                .iter()
                .map(|&value| value.saturating_sub(taken).min(width))
                .collect();
            let generator = self
                .monomial(&layer)
                .expect("the key is not negative on a generator");
            let exponent = ((next - taken) >> width.ilog2()).max(1);
            factors.push((generator, exponent));
            taken += exponent * width;
        }
        factors
    }

    /// Whether the factors of two monomials form one chain: no two nodes are strictly ordered one
    /// way by the first and the other way by the second. In an even part, moreover, no filter of one
    /// may come between the two filters of a factor of the other.
    pub fn is_standard_product(&self, left: &Monomial, right: &Monomial) -> bool {
        let mut pairs: Vec<(u64, u64)> = self
            .values(left)
            .into_iter()
            .zip(self.values(right))
            .collect();
        pairs.sort_unstable();
        // After an odd number of its filters, a monomial is in the middle of a factor.
        let splits_a_factor = |step: &[(u64, u64)]| {
            let is_odd = [step[0].0 % 2 == 1, step[0].1 % 2 == 1];
            let only_moves = [step[0].1 == step[1].1, step[0].0 == step[1].0];
            step[0] != step[1]
                && (is_odd == [true; 2] || is_odd[0] && only_moves[1] || is_odd[1] && only_moves[0])
        };
        pairs.is_sorted_by_key(|&(_, right)| right)
            && (self.width() == 1 || !pairs.windows(2).any(splits_a_factor))
    }

    /// The generators of degree at most `max_degree`.
    pub fn generators(&self, max_degree: u64, budget: &Budget) -> Result<Vec<Monomial>> {
        let (mut generators, bottom) = (Vec::new(), self.degrees.len() - 1);
        self.list(
            &mut generators,
            [0, bottom],
            self.width(),
            max_degree,
            budget,
        )?;
        // The listing does not see the degrees of the raised nodes.
        generators.retain(|generator| generator.get(self.degree_place) <= max_degree);
        Ok(generators)
    }

    /// The generators with a filter that contains the node `inside` and misses the node `outside`.
    pub fn generators_between(
        &self,
        inside: usize,
        outside: usize,
        budget: &Budget,
    ) -> Result<Vec<Monomial>> {
        let mut generators = Vec::new();
        for value in 1..=self.width() {
            self.list(&mut generators, [inside, outside], value, u64::MAX, budget)?;
        }
        Ok(generators)
    }

    /// Appends the generators that have this `value` at the node `inside`, and less at `outside`.
    fn list(
        &self,
        generators: &mut Vec<Monomial>,
        [inside, outside]: [usize; 2],
        value: u64,
        max_degree: u64,
        budget: &Budget,
    ) -> Result<()> {
        let (count, width) = (self.degrees.len(), self.width());
        let mut least: Vec<u64> = (0..count)
            .map(|node| if node == inside { value } else { 0 })
            .collect();
        least[0] = width;
        let mut uppers = vec![SmallVec::<[usize; 2]>::new(); count];
        for &(upper, lower) in self.covers.iter().rev() {
            least[upper] = least[upper]
                .max(least[lower])
                .next_multiple_of(self.step(upper));
            uppers[lower].push(upper);
        }
        let most = |node: usize| match node {
            _ if node == count - 1 => 0,
            _ if node == outside => value - 1,
            _ if node == inside => value,
            _ => width,
        };
        if (0..count).any(|node| least[node] > most(node)) || self.degrees[0] > max_degree {
            return Ok(());
        }
        // Counts as an odometer does: the last value that can rise rises, and later ones start again.
        let mut values = least.clone();
        loop {
            budget.check()?;
            generators.push(self.monomial(&values)?);
            limits::require(
                "the number of the ring's generators to list",
                generators.len() as u128,
                limits::LISTED_GENERATORS,
            )?;
            let (mut degree, mut rising) = (0, None);
            for node in 0..count - 1 {
                let raised = values[node] + self.step(node);
                let is_free = raised <= most(node) && degree + self.degrees[node] <= max_degree;
                if is_free && uppers[node].iter().all(|&upper| values[upper] >= raised) {
                    rising = Some(node);
                }
                degree += values[node].min(1) * self.degrees[node];
            }
            let Some(node) = rising else {
                return Ok(());
            };
            values[node] += self.step(node);
            values[node + 1..].copy_from_slice(&least[node + 1..]);
        }
    }
}
