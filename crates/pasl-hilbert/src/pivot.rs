//! The pivot algorithm for a monomial ideal I of a polynomial ring.
//!
//! For a pivot p, the numerator of I is that of I + (p) plus t^deg(p) times that of I : p. Ideals in
//! disjoint sets of variables multiply their numerators.

use itertools::Itertools;
use pasl_core::{Budget, Monomial, Result};
use pasl_monomial::DivisorIndex;

use crate::HilbertSeries;
use crate::numerator::Numerator;

/// Ideals with this many generators work on their two branches in parallel, and index their divisors.
const LARGE: usize = 96;

/// The arithmetic of numerators under a grading, in which a monomial m stands for t^deg(m).
pub(crate) trait Grading: Sync {
    type Numerator: Send;

    fn one(&self) -> Self::Numerator;

    /// Multiplies by 1 − m.
    fn include_factor(&self, numerator: &mut Self::Numerator, m: &Monomial) -> Result<()>;

    /// Adds m times `other`.
    fn add(&self, sum: &mut Self::Numerator, other: &Self::Numerator, m: &Monomial) -> Result<()>;

    fn product(&self, left: &Self::Numerator, right: &Self::Numerator) -> Result<Self::Numerator>;
}

/// One degree for each variable.
pub(crate) struct Degrees<'a>(pub(crate) &'a [u64], pub(crate) &'a Budget);

impl Degrees<'_> {
    fn degree(&self, monomial: &Monomial) -> u64 {
        let shares = monomial.iter().zip(self.0);
        let shares = shares.map(|(exponent, &degree)| exponent.saturating_mul(degree));
        shares.fold(0, u64::saturating_add)
    }
}

impl Grading for Degrees<'_> {
    type Numerator = Numerator;

    fn one(&self) -> Numerator {
        Numerator::one()
    }

    fn include_factor(&self, numerator: &mut Numerator, m: &Monomial) -> Result<()> {
        HilbertSeries::reserve(numerator.degree().saturating_add(self.degree(m)), self.1)?;
        numerator.include_factor(self.degree(m))
    }

    fn add(&self, sum: &mut Numerator, other: &Numerator, m: &Monomial) -> Result<()> {
        HilbertSeries::reserve(other.degree().saturating_add(self.degree(m)), self.1)?;
        sum.add(other, self.degree(m))
    }

    fn product(&self, left: &Numerator, right: &Numerator) -> Result<Numerator> {
        HilbertSeries::reserve(left.degree() + right.degree(), self.1)?;
        left.product(right, self.1)
    }
}

/// The numerator over the product of all `1 - t^degree`, for these vectors of `count` exponents.
pub(crate) fn numerator<G: Grading>(
    mut generators: Vec<Monomial>,
    count: usize,
    grading: &G,
    budget: &Budget,
) -> Result<G::Numerator> {
    generators.sort_unstable();
    Pivots {
        count,
        grading,
        budget,
    }
    .numerator(keep_minimal(generators, Vec::new()))
}

/// The minimal generators among `changed`, which is ascending, and `unchanged`, of which none
/// divides another of either list.
fn keep_minimal(changed: Vec<Monomial>, mut unchanged: Vec<Monomial>) -> Vec<Monomial> {
    if changed.len() >= LARGE {
        let mut minimal = DivisorIndex::default();
        for monomial in changed {
            if !minimal.has_divisor(&monomial) {
                minimal.push(monomial);
            }
        }
        unchanged.retain(|monomial| !minimal.has_divisor(monomial));
        unchanged.extend_from_slice(minimal.monomials());
        return unchanged;
    }
    let mut minimal: Vec<Monomial> = Vec::new();
    for monomial in changed {
        if !minimal.iter().any(|divisor| divisor.divides(&monomial)) {
            minimal.push(monomial);
        }
    }
    unchanged.retain(|monomial| !minimal.iter().any(|divisor| divisor.divides(monomial)));
    unchanged.append(&mut minimal);
    unchanged
}

struct Pivots<'a, G> {
    count: usize,
    grading: &'a G,
    budget: &'a Budget,
}

impl<G: Grading> Pivots<'_, G> {
    fn numerator(&self, generators: Vec<Monomial>) -> Result<G::Numerator> {
        self.budget.check()?;
        let (parts, counts) = self.connected_parts(generators);
        let mut product = self.grading.one();
        for part in parts {
            if let [single] = part.as_slice() {
                self.grading.include_factor(&mut product, single)?;
            } else {
                let factor = stacker::maybe_grow(64 << 10, 1 << 20, || self.split(part, &counts))?;
                product = self.grading.product(&product, &factor)?;
            }
        }
        Ok(product)
    }

    /// The generators, grouped so that no two groups share a variable, and how many use each variable.
    fn connected_parts(&self, generators: Vec<Monomial>) -> (Vec<Vec<Monomial>>, Vec<u32>) {
        let count = self.count;
        let (mut counts, mut parents): (Vec<u32>, Vec<usize>) =
            (vec![0; count], (0..=count).collect());
        let mut firsts: Vec<usize> = Vec::with_capacity(generators.len());
        for generator in &generators {
            let mut first = None;
            for variable in generator.support() {
                counts[variable] += 1;
                let root = find_root(&mut parents, variable);
                parents[root] = *first.get_or_insert(root);
            }
            firsts.push(first.unwrap_or(count));
        }
        let mut parts: Vec<Vec<Monomial>> = vec![Vec::new(); count + 1];
        for (generator, first) in generators.into_iter().zip(firsts) {
            parts[find_root(&mut parents, first)].push(generator);
        }
        parts.retain(|part| !part.is_empty());
        (parts, counts)
    }

    /// Pivots on the median power of the commonest variable, among generators that share variables.
    fn split(&self, generators: Vec<Monomial>, counts: &[u32]) -> Result<G::Numerator> {
        let variable = commonest(generators.iter().flat_map(Monomial::support), counts);
        let mut exponents: Vec<u64> = generators
            .iter()
            .map(|generator| generator.get(variable))
            .filter(|&exponent| exponent > 0)
            .collect();
        // Below the greatest exponent, which a pure power would have, so the pivot is not in the ideal.
        let middle = (exponents.len() - 1) / 2;
        let exponent = *exponents.select_nth_unstable(middle).1;
        let pivot: Vec<u64> = (0..self.count)
            .map(|other| if other == variable { exponent } else { 0 })
            .collect();
        let pivot = Monomial::new(&pivot)?;

        let (mut changed, mut unchanged, mut sum) = (Vec::new(), Vec::new(), vec![pivot.clone()]);
        let is_large = generators.len() >= LARGE;
        for generator in generators {
            match generator.get(variable) {
                0 => unchanged.push(generator.clone()),
                _ => changed.push(generator.excess(&pivot)),
            }
            if generator.get(variable) < exponent {
                sum.push(generator);
            }
        }
        changed.sort_unstable();
        let (with_pivot, colon) = (
            || self.numerator(sum),
            || self.numerator(keep_minimal(changed, unchanged)),
        );
        let (with_pivot, colon) = if is_large {
            rayon::join(with_pivot, colon)
        } else {
            (with_pivot(), colon())
        };
        let mut numerator = with_pivot?;
        self.grading.add(&mut numerator, &colon?, &pivot)?;
        Ok(numerator)
    }
}

/// Of the variables with the greatest count, the middle one. It cuts a chain in two, where the last
/// would only shorten it.
pub(crate) fn commonest(variables: impl Iterator<Item = usize>, counts: &[u32]) -> usize {
    let mut tied = variables.max_set_by_key(|&variable| counts[variable]);
    let middle = tied.len() / 2;
    if tied.is_empty() {
        0
    } else {
        *tied.select_nth_unstable(middle).1
    }
}

pub(crate) fn find_root(parents: &mut [usize], mut node: usize) -> usize {
    while parents[node] != node {
        parents[node] = parents[parents[node]];
        node = parents[node];
    }
    node
}
