//! The standard monomials of one content.
//!
//! A monomial is a chain of generators, from the largest filter down, and along it the least index
//! of each side never falls. So the next generator must use the least index that is still wanted.
//! What can follow depends only on the last generator and on what is left, and is counted once.

use std::cmp::Reverse;
use std::ops::Range;

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{BigInt, Field, Indexed, Monomial, Polynomial, Result, Ring, Structure, limits};

use crate::invalid;

/// The standard monomials in which each index occurs a given number of times.
#[derive(Debug)]
pub struct Content<'a, F: Field> {
    ring: &'a Ring<F>,
    /// For each list: the name of its matrix, and whether it counts the rows and the columns.
    sides: Vec<(Option<String>, [bool; 2])>,
    /// The places of each list among the wanted numbers.
    parts: Vec<Range<usize>>,
    /// The last number is the degree. If none is given it is 0, and counts the named variables alone.
    wanted: Vec<u64>,
    has_degree: bool,
    /// Each generator that fits, with its values on the poset and what it uses.
    generators: Vec<(Monomial, Vec<u64>, Vec<u64>)>,
    counts: AHashMap<(usize, Vec<u64>), BigInt>,
}

impl<'a, F: Field> Content<'a, F> {
    /// Those with these counts: a list for the columns of each generic matrix, or else one for the rows
    /// and one for the columns of each that has both. Named variables fill up to the `degree`, if any.
    pub fn new(ring: &'a Ring<F>, lists: &[Vec<u64>], degree: Option<u64>) -> Result<Self> {
        let (algebra, alphabet) = (ring.algebra(), ring.algebra().alphabet(ring.budget())?);
        let (Structure::Hibi(poset), count @ 1..) =
            (algebra.structure(), alphabet.matrices().count())
        else {
            return invalid(format!("{algebra} has no rows or columns"));
        };
        // For each list: its matrix, whether it counts the rows and the columns, and its length.
        let mut sides = Vec::new();
        for (name, indexed) in alphabet.matrices() {
            let [rows, columns] = indexed.extents();
            if matches!(indexed, Indexed::Minors { .. }) && lists.len() > count {
                sides.push((name, [true, false], rows));
            }
            sides.push((
                name,
                [matches!(indexed, Indexed::Symmetric(_)), true],
                columns,
            ));
        }
        if !lists
            .iter()
            .map(Vec::len)
            .eq(sides.iter().map(|side| side.2 as usize))
        {
            let [own, given] = [
                sides.iter().map(|side| side.2 as usize).join(" and "),
                lists.iter().map(Vec::len).join(" and "),
            ];
            return invalid(format!(
                "a content has one number for each index: {own} here, and not {given}"
            ));
        }
        let ends = lists.iter().scan(0, |end, list| {
            Some(std::mem::replace(end, *end + list.len())..*end)
        });
        let (parts, mut wanted) = (ends.collect_vec(), lists.concat());
        let total = wanted.iter().map(|&count| u128::from(count)).sum::<u128>();
        limits::require(
            "the sum of a content",
            total.max(degree.unwrap_or(0).into()),
            MOST_FACTORS,
        )?;
        wanted.push(degree.unwrap_or(0));
        let mut content = Self {
            ring,
            sides: sides
                .into_iter()
                .map(|(name, counted, _)| (name.map(String::from), counted))
                .collect(),
            parts,
            wanted,
            has_degree: degree.is_some(),
            generators: Vec::new(),
            counts: AHashMap::new(),
        };
        for generator in poset.generators(degree.unwrap_or(total as u64), ring.budget())? {
            let used = content.usage(&generator);
            let mut pairs = used.iter().zip(&content.wanted);
            if used.iter().any(|&count| count > 0) && pairs.all(|(used, wanted)| used <= wanted) {
                let values = poset.values(&generator);
                content.generators.push((generator, values, used));
            }
        }
        content
            .generators
            .sort_by_key(|(_, values, _)| Reverse(values.iter().sum::<u64>()));
        Ok(content)
    }

    /// What a generator adds to each of the wanted numbers.
    fn usage(&self, generator: &Monomial) -> Vec<u64> {
        let algebra = self.ring.algebra();
        let (mut symbol, mut used) = (algebra.symbol(generator), vec![0; self.wanted.len()]);
        let factor = symbol.factor().map(String::from);
        let sides = self.sides.iter().zip(&self.parts);
        for ((_, counted), part) in sides.filter(|(side, _)| side.0 == factor) {
            let indices = symbol.indices_mut().into_iter().zip(counted);
            indices
                .filter(|side| *side.1)
                .flat_map(|side| side.0)
                .for_each(|index| used[part.start + *index as usize - 1] += 1);
        }
        if self.has_degree || used.iter().all(|&count| count == 0) {
            used[self.wanted.len() - 1] = algebra.degree(generator);
        }
        used
    }

    /// Whether all terms of an element agree in what is counted here.
    pub fn grades(&self, element: &Polynomial<F>) -> bool {
        let content = |monomial: &Monomial| {
            let mut total = vec![0; self.wanted.len()];
            for (generator, power) in self.ring.algebra().factors(monomial) {
                let pairs = total.iter_mut().zip(self.usage(&generator));
                pairs.for_each(|(total, used)| *total += used * power);
            }
            total
        };
        element.monomials().map(content).all_equal()
    }

    /// Each generator that can come next, with what is left after it.
    fn steps(&self, last: Option<usize>, left: &[u64]) -> Vec<(usize, Vec<u64>)> {
        let step = |next: usize| {
            let (_, values, used) = &self.generators[next];
            let uses_least = |part: &Range<usize>| {
                let first = |counts: &[u64]| part.clone().find(|&place| counts[place] > 0);
                first(used).is_none_or(|own| first(left) == Some(own))
            };
            self.parts.iter().all(uses_least).then_some(())?;
            // The smaller filter of the one must hold the larger of the other.
            let holds = |above: &[u64]| {
                above
                    .iter()
                    .zip(values)
                    .all(|(&own, &next)| next == 0 || own == above[0])
            };
            last.is_none_or(|last| holds(&self.generators[last].1))
                .then_some(())?;
            let rest = left
                .iter()
                .zip(used)
                .map(|(left, &used)| left.checked_sub(used));
            Some((next, rest.collect::<Option<_>>()?))
        };
        (last.unwrap_or(0)..self.generators.len())
            .filter_map(step)
            .collect()
    }

    fn count_after(&mut self, last: Option<usize>, left: Vec<u64>) -> Result<BigInt> {
        let key = (last.unwrap_or(usize::MAX), left);
        if key.1.iter().all(|&count| count == 0) {
            return Ok(1.into());
        } else if let Some(count) = self.counts.get(&key) {
            return Ok(count.clone());
        }
        self.ring.budget().check()?;
        let mut count = BigInt::ZERO;
        for (next, left) in self.steps(last, &key.1) {
            count += self.count_after(Some(next), left)?;
        }
        self.counts.insert(key, count.clone());
        Ok(count)
    }

    /// How many there are.
    pub fn count(&mut self) -> Result<BigInt> {
        self.count_after(None, self.wanted.clone())
    }

    /// All of them, ascending.
    pub fn monomials(&mut self) -> Result<Vec<Monomial>> {
        let count = self.count()?.try_into().unwrap_or(u128::MAX);
        limits::require(
            "the number of monomials to list",
            count,
            10 * limits::LISTED_GENERATORS,
        )?;
        let (mut monomials, mut waiting) = (
            Vec::new(),
            vec![(self.ring.algebra().one(), None, self.wanted.clone())],
        );
        while let Some((monomial, last, left)) = waiting.pop() {
            self.ring.budget().check()?;
            if left.iter().all(|&count| count == 0) {
                monomials.push(monomial);
                continue;
            }
            for (next, left) in self.steps(last, &left) {
                if self.count_after(Some(next), left.clone())? > BigInt::ZERO {
                    waiting.push((
                        monomial.product(&self.generators[next].0)?,
                        Some(next),
                        left,
                    ));
                }
            }
        }
        monomials.sort_unstable();
        Ok(monomials)
    }
}

/// The count recurs once for each factor of a monomial.
const MOST_FACTORS: u64 = 2000;
