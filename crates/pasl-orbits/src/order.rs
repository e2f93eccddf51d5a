//! The term orders that are tried: grevlex, with the variables in any sequence.

use itertools::Itertools;
use pasl_core::Symbol;

/// What an entry is sorted by, given its row and column.
type Place = fn((i64, i64)) -> (i64, i64);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Order {
    pub(crate) least_first: Vec<usize>,
}

impl Order {
    /// The order that the variables come in.
    pub(crate) fn given(count: usize) -> Self {
        Self {
            least_first: (0..count).rev().collect(),
        }
    }

    /// Orders under which minors lead with their diagonals, in a generic matrix and in a symmetric one.
    /// Under the given order they lead with their antidiagonals.
    pub(crate) fn diagonal(symbols: &[Symbol]) -> Vec<Self> {
        let entry = |variable: usize| match symbols[variable].plain() {
            Symbol::Minor { rows, columns } => (i64::from(rows[0]), i64::from(columns[0])),
            _ => (0, 0),
        };
        let places: [Place; 2] = [
            |(row, column)| (row, -column),
            |(row, column)| ((row - column).abs(), row),
        ];
        let sorted = |place: fn(_) -> _| Self {
            least_first: (0..symbols.len())
                .sorted_by_key(|&own| place(entry(own)))
                .rev()
                .collect(),
        };
        let others = places.into_iter().map(sorted).unique();
        others
            .filter(|own| *own != Self::given(symbols.len()))
            .collect()
    }

    /// This order with one variable moved, or two exchanged.
    pub(crate) fn neighbour(&self, random: &mut fastrand::Rng) -> Self {
        let mut least_first = self.least_first.clone();
        let [from, to] = [(); 2].map(|()| random.usize(..least_first.len()));
        if random.u8(..3) == 0 {
            least_first.swap(from, to);
        } else {
            let variable = least_first.remove(from);
            least_first.insert(to, variable);
        }
        Self { least_first }
    }
}
