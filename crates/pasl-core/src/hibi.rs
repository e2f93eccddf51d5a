//! The monomials of a Hibi ring.
//!
//! A monomial gives each node of a poset a value, so that no node's value is below that of a node
//! it covers. The *slack* of a cover is the difference of its two values. A monomial's vector holds
//! its degree, the rest of the term order's key, and the slacks: the product is then the sum of
//! vectors, and divisibility the componentwise test.

use smallvec::SmallVec;

use crate::{Budget, Error, Monomial, Power, Result, limits};

/// A multiple of a monomial's degree plus multiples of its values at some nodes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LinearForm {
    degree: i64,
    nodes: Vec<(usize, i64)>,
}

impl LinearForm {
    /// The form with this coefficient of the degree and these `(node, coefficient)` terms.
    pub fn new(degree: i64, nodes: Vec<(usize, i64)>) -> Self {
        Self { degree, nodes }
    }

    #[inline]
    fn value(&self, degree: i64, values: &[u64]) -> Option<i64> {
        let add = |sum: i64, &(node, weight): &(usize, i64)| {
            sum.checked_add(weight.checked_mul(values[node] as i64)?)
        };
        self.nodes
            .iter()
            .try_fold(self.degree.checked_mul(degree)?, add)
    }
}

/// A poset with a top and a bottom, with a grading and a term order on its Hibi ring.
///
/// Node 0 is the top, and each node is numbered before those it covers. The last node is the
/// bottom, whose value is always 0. A generator has the value 1 on a filter and 0 elsewhere.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HibiPoset {
    degrees: Vec<u64>,
    /// `(upper, lower)`, ascending.
    covers: Vec<(usize, usize)>,
    key: Vec<LinearForm>,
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
                });
            }
        }
        let reason = "the nodes must be numbered from a top of positive degree down to a bottom";
        Err(Error::Invalid(reason.into()))
    }

    /// The poset with one more node on top, whose filter is a generator of degree 1 in no law. The
    /// order compares degrees, and then what is left without that generator.
    pub fn with_new_top(&self) -> Result<Self> {
        let mut degrees = [&[1], self.degrees.as_slice()].concat();
        degrees[1] -= 1;
        let covers = self
            .covers
            .iter()
            .map(|&(upper, lower)| (upper + 1, lower + 1));
        let old_degree = (1..).zip(&self.degrees).filter(|&(_, &degree)| degree > 0);
        let lift = |form: &LinearForm| {
            let by_degree = old_degree
                .clone()
                .map(|(node, &degree)| (node, form.degree * degree as i64));
            LinearForm::new(
                0,
                form.nodes
                    .iter()
                    .map(|&(node, weight)| (node + 1, weight))
                    .chain(by_degree)
                    .collect(),
            )
        };
        let key = [LinearForm::new(1, Vec::new())]
            .iter()
            .chain(&self.key)
            .map(lift)
            .collect();
        Self::new(degrees, covers.chain([(0, 1)]).collect(), key)
    }

    /// What each node adds to the degree. There is one entry for each node, the bottom included.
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
        let shares = self
            .degrees
            .iter()
            .zip(values)
            .map(|(degree, &value)| degree.saturating_mul(value));
        let degree = shares.fold(0, u64::saturating_add);
        let mut vector =
            SmallVec::<[u64; 256]>::from_elem(degree, 1 + self.key.len() + self.covers.len());
        let (key, slacks) = vector[1..].split_at_mut(self.key.len());
        for (slack, &(upper, lower)) in slacks.iter_mut().zip(&self.covers) {
            *slack = values[upper]
                .checked_sub(values[lower])
                .ok_or_else(unordered)?;
        }
        // No value exceeds the degree. What overflows or is negative fails to pack below.
        for (coordinate, form) in key.iter_mut().zip(&self.key) {
            *coordinate = form.value(degree as i64, values).unwrap_or(-1) as u64;
        }
        Ok(Monomial::new(&vector)?)
    }

    /// The chain of generators whose product is the monomial, from the largest filter.
    pub fn factors(&self, monomial: &Monomial) -> Vec<Power> {
        let values = self.values(monomial);
        let (mut factors, mut level) = (Vec::new(), 0);
        while let Some(&next) = values.iter().filter(|&&value| value > level).min() {
            let filter: Vec<u64> = values
                .iter()
                .map(|&value| u64::from(value >= next))
                .collect();
            factors.extend(
                self.monomial(&filter)
                    .map(|generator| (generator, next - level)),
            );
            level = next;
        }
        factors
    }

    /// Whether the factors of two monomials form one chain: no two nodes are strictly ordered one
    /// way by the first and the other way by the second.
    pub fn is_standard_product(&self, left: &Monomial, right: &Monomial) -> bool {
        let mut pairs: Vec<(u64, u64)> = self
            .values(left)
            .into_iter()
            .zip(self.values(right))
            .collect();
        pairs.sort_unstable();
        pairs.is_sorted_by_key(|&(_, right)| right)
    }

    /// The generators of degree at most `max_degree`.
    pub fn generators(&self, max_degree: u64, budget: &Budget) -> Result<Vec<Monomial>> {
        self.filters(0, self.degrees.len() - 1, max_degree, budget)
    }

    /// The generators whose filters contain the node `inside` and miss the node `outside`.
    pub fn generators_between(
        &self,
        inside: usize,
        outside: usize,
        budget: &Budget,
    ) -> Result<Vec<Monomial>> {
        self.filters(inside, outside, u64::MAX, budget)
    }

    fn filters(
        &self,
        inside: usize,
        outside: usize,
        max_degree: u64,
        budget: &Budget,
    ) -> Result<Vec<Monomial>> {
        let count = self.degrees.len();
        let mut required: Vec<bool> = (0..count).map(|node| node == inside || node == 0).collect();
        let mut uppers = vec![SmallVec::<[usize; 2]>::new(); count];
        for &(upper, lower) in self.covers.iter().rev() {
            required[upper] |= required[lower];
            uppers[lower].push(upper);
        }
        let mut generators = Vec::new();
        if required[count - 1]
            || required.get(outside) == Some(&true)
            || self.degrees[0] > max_degree
        {
            return Ok(generators);
        }
        // Counts in binary: the last node that can join the filter joins it, and later ones leave.
        let mut filter: Vec<u64> = required.iter().map(|&required| required.into()).collect();
        loop {
            budget.check()?;
            generators.push(self.monomial(&filter)?);
            limits::require(
                "the number of the ring's generators to list",
                generators.len() as u128,
                limits::LISTED_GENERATORS,
            )?;
            let (mut degree, mut joining) = (0, None);
            for node in 0..count - 1 {
                let is_free = filter[node] == 0
                    && node != outside
                    && degree + self.degrees[node] <= max_degree;
                if is_free && uppers[node].iter().all(|&upper| filter[upper] == 1) {
                    joining = Some(node);
                }
                degree += filter[node] * self.degrees[node];
            }
            let Some(node) = joining else {
                return Ok(generators);
            };
            filter[node] = 1;
            (node + 1..count).for_each(|later| filter[later] = required[later].into());
        }
    }
}
