//! Bounds on the ranks of the top left blocks of a matrix.

/// For each p and q from 0, a bound on the rank of the top left p×q block. The bounds are *tight*:
/// none follows from a smaller block's by adding rows and columns, or is above a larger block's.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ranks {
    width: usize,
    bounds: Box<[u8]>,
}

/// A row and a column, from 1, or the block that ends there.
pub(super) type Cell = (usize, usize);

impl Ranks {
    /// No condition. The shorter side must be below 256.
    pub fn free(rows: usize, columns: usize) -> Self {
        let cells = itertools::iproduct!(0..=rows, 0..=columns);
        Self {
            width: columns + 1,
            bounds: cells.map(|(row, column)| row.min(column) as u8).collect(),
        }
    }

    pub(super) fn size(&self) -> Cell {
        (self.bounds.len() / self.width - 1, self.width - 1)
    }

    pub(super) fn at(&self, (row, column): Cell) -> usize {
        self.bounds[row * self.width + column].into()
    }

    /// Row by row.
    pub(super) fn cells(&self) -> impl Iterator<Item = Cell> + use<> {
        let (rows, columns) = self.size();
        (1..=rows).flat_map(move |row| (1..=columns).map(move |column| (row, column)))
    }

    /// The same with one more condition.
    pub fn and(&self, (rows, columns): Cell, rank: usize) -> Self {
        let mut tighter = self.clone();
        for (row, bounds) in tighter.bounds.chunks_mut(self.width).enumerate() {
            let beyond = rank + row.saturating_sub(rows);
            for (column, bound) in bounds.iter_mut().enumerate() {
                *bound = (beyond + column.saturating_sub(columns)).min((*bound).into()) as u8;
            }
        }
        tighter
    }

    /// What a cell adds to the bound beyond its row and its column. These are the entries of a
    /// permutation matrix, or part of one, if none is -1.
    pub(super) fn entry(&self, (row, column): Cell) -> isize {
        (self.at((row, column)) + self.at((row - 1, column - 1))) as isize
            - (self.at((row - 1, column)) + self.at((row, column - 1))) as isize
    }

    /// The conditions of one irreducible component, chosen at random.
    ///
    /// The ranks of a matrix have no entry -1, by the inequality of Frobenius. So where the bounds
    /// have one, the block falls short of them either without its last row or without its last column.
    pub(super) fn component(&self, random: &mut fastrand::Rng) -> Self {
        let mut ranks = self.clone();
        while let Some((row, column)) = ranks.cells().find(|&cell| ranks.entry(cell) < 0) {
            let block = if random.bool() {
                (row - 1, column)
            } else {
                (row, column - 1)
            };
            ranks = ranks.and(block, ranks.at((row - 1, column - 1)));
        }
        ranks
    }

    /// The blocks whose conditions imply all the others.
    pub(super) fn essential(&self) -> impl Iterator<Item = Cell> {
        let (rows, columns) = self.size();
        self.cells().filter(move |&(row, column)| {
            let rank = self.at((row, column));
            rank == self.at((row - 1, column))
                && rank == self.at((row, column - 1))
                && (row == rows || rank < self.at((row + 1, column)))
                && (column == columns || rank < self.at((row, column + 1)))
        })
    }

    /// The bounds with one row, which is not the last, as loose as its neighbours allow, unless it
    /// is so already. For a permutation this undoes a descent.
    pub(super) fn relaxed(&self, row: usize) -> Option<Self> {
        let rows = |row: usize| &self.bounds[row * self.width..][..self.width];
        let loosest = (rows(row - 1).iter().zip(rows(row + 1)))
            .map(|(&above, &below)| (above + 1).min(below));
        if loosest.clone().eq(rows(row).iter().copied()) {
            return None;
        }
        let mut relaxed = self.clone();
        let bounds = relaxed.bounds[row * self.width..].iter_mut();
        bounds
            .zip(loosest)
            .for_each(|(bound, loosest)| *bound = loosest);
        Some(relaxed)
    }

    /// The least minor that the conditions on whole rows and on whole columns leave, which is
    /// empty if they leave none, and whether they imply all the others.
    pub fn least_minor(&self) -> ([Vec<u32>; 2], bool) {
        let (rows, columns) = self.size();
        let jumps = |extent: usize, rank: &dyn Fn(usize) -> usize| -> Vec<u32> {
            (1..=extent)
                .filter(|&at| rank(at) > rank(at - 1))
                .map(|at| at as u32)
                .collect()
        };
        let least = [
            jumps(rows, &|row| self.at((row, columns))),
            jumps(columns, &|column| self.at((rows, column))),
        ];
        (
            least,
            self.essential()
                .all(|(row, column)| row == rows || column == columns),
        )
    }

    /// Whether the minor on these ascending rows and columns vanishes by Laplace expansion: too
    /// much of it lies within some block.
    pub(super) fn kills(&self, rows: &[u32], columns: &[u32]) -> bool {
        let corners = itertools::iproduct!(rows.iter().zip(1..), columns.iter().zip(1..));
        corners.into_iter().any(
            |((&row, height), (&column, width)): ((_, usize), (_, usize))| {
                height + width > rows.len() + self.at((row as usize, column as usize))
            },
        )
    }
}
