//! The straightening law for two brackets, by Plücker shuffles.

use itertools::Itertools;
use pasl_core::{Budget, Result};

use crate::frame::{Frame, Indices, complement, inversions, is_above, violation};
use crate::rewriting::{Expansions, Step, Sum, Waiting, sign};

/// A product of two columns, up to the relative order of its indices.
#[derive(Debug, PartialEq, Eq, Hash)]
pub(crate) struct PairPattern {
    /// The places of the first column. The second has the others.
    pub(crate) first: Indices,
    pub(crate) count: u32,
    /// A term vanishes unless its first column is above this one.
    pub(crate) floor: Option<Indices>,
}

/// Straightens products of two columns, and remembers each pattern's first columns.
#[derive(Debug, Default)]
pub(crate) struct Shuffler(Expansions<PairPattern, Indices>);

impl Shuffler {
    /// The product of two brackets, the longer one first, as standard products. Both must be above
    /// the `floor`, and terms that are not are left out.
    pub(crate) fn straighten(
        &self,
        pair: [&[u32]; 2],
        floor: Option<&[u32]>,
        budget: &Budget,
    ) -> Result<Sum<[Indices; 2]>> {
        self.straighten_by(pair, floor, |pattern| expand(pattern, budget))
    }

    /// Like [`straighten`](Self::straighten), by other relations. One shuffler must keep to one kind.
    pub(crate) fn straighten_by(
        &self,
        pair: [&[u32]; 2],
        floor: Option<&[u32]>,
        expand: impl FnOnce(&PairPattern) -> Result<Sum<Indices>>,
    ) -> Result<Sum<[Indices; 2]>> {
        let frame = Frame::new(&pair);
        let pattern = PairPattern {
            first: frame.places(pair[0]),
            count: frame.count(),
            floor: floor.map(|floor| frame.floor(floor)),
        };
        let expansion = self.0.get(pattern, expand)?;
        let term = |(coefficient, first): &(i64, Indices)| (*coefficient, frame.pair(first));
        Ok(expansion.iter().map(term).collect())
    }
}

/// A shuffle only lowers the first column.
fn expand(pattern: &PairPattern, budget: &Budget) -> Result<Sum<Indices>> {
    let mut waiting = Waiting::new(budget);
    waiting.add(1, pattern.first.clone())?;
    waiting.rewrite(|first, waiting| {
        let second = complement(first, pattern.count);
        let Some(row) = violation(first, &second) else {
            return Ok(Step::Standard);
        };
        for (sign, lower) in shuffles(first, &second, row) {
            if is_above(pattern.floor.as_deref(), &lower) {
                waiting.add(sign, lower)?;
            } else {
                budget.check()?;
            }
        }
        Ok(Step::Replaced)
    })
}

/// The other first columns in the relation that alternates over `second[..=row]` and
/// `first[row..]`, each with its sign once the relation is solved for the given product.
fn shuffles<'a>(
    first: &'a [u32],
    second: &'a [u32],
    row: usize,
) -> impl Iterator<Item = (i64, Indices)> + 'a {
    let pool: Indices = second[..=row]
        .iter()
        .chain(&first[row..])
        .copied()
        .collect();
    pool.clone()
        .into_iter()
        .combinations(row + 1)
        .skip(1)
        .map(move |to_second| {
            let to_first: Indices = pool
                .iter()
                .copied()
                .filter(|index| !to_second.contains(index))
                .collect();
            let swaps = inversions(&to_second, &to_first)
                + inversions(&first[..row], &to_first)
                + inversions(&to_second, &second[row + 1..]);
            (
                -sign(swaps),
                first[..row].iter().copied().merge(to_first).collect(),
            )
        })
}
