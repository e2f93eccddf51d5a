//! Gelfand–Tsetlin patterns: a tableau as the numbers a(i,v) of entries at most v in its row i.
//!
//! They satisfy a(i,v) ≥ a(i,v-1) and a(i,v) ≥ a(i+1,v+1). Some are always zero, and some always
//! equal the length of a row. The rest, with the row lengths, are the nodes of a poset.

use std::cmp::Reverse;

use ahash::AHashMap;
use itertools::iproduct;

use crate::Family;
use crate::frame::Indices;

/// One of the two tableaux of a bitableau. A product of brackets has only its columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Side {
    /// The tableau of row indices.
    Rows,
    /// The tableau of column indices.
    Columns,
}

/// The number a(`row`, `value`) of one side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Cell {
    pub(crate) side: Side,
    pub(crate) row: u32,
    pub(crate) value: u32,
}

impl Cell {
    /// Whether it counts an entry of a column, given as its row indices and its column indices.
    #[inline]
    fn counts(&self, column: [&[u32]; 2]) -> bool {
        let entry = column[self.side as usize].get(self.row as usize - 1);
        entry.is_some_and(|&entry| entry <= self.value)
    }
}

/// The poset of a family's patterns, numbered from the top.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    family: Family,
    /// The rows and columns of the lowest column that a tableau may have, if there is such a bound.
    floor: Option<[Indices; 2]>,
    /// One cell for each node but the bottom.
    pub(crate) cells: Vec<Cell>,
    nodes: AHashMap<Cell, usize>,
}

impl Pattern {
    pub(crate) fn new(family: &Family, floor: Option<[Indices; 2]>) -> Self {
        let mut pattern = Self {
            family: family.clone(),
            floor,
            cells: Vec::new(),
            nodes: AHashMap::new(),
        };
        let mut cells: Vec<Cell> = pattern
            .grid()
            .filter(|&cell| pattern.representative(cell) == Some(cell))
            .collect();
        // A row length stands in its first row, which puts it before all that it covers.
        cells.sort_by_key(|cell| {
            (
                cell.row,
                family.extent(cell.side) - cell.value,
                Reverse(cell.side),
            )
        });
        pattern.nodes = cells.iter().copied().zip(0..).collect();
        pattern.cells = cells;
        pattern
    }

    /// Every cell: side by side, row by row, values ascending.
    pub(crate) fn grid(&self) -> impl Iterator<Item = Cell> + '_ {
        self.family.sides().iter().flat_map(|&side| {
            let cells = iproduct!(1..=self.family.height(), 1..=self.family.extent(side));
            cells.map(move |(row, value)| Cell { side, row, value })
        })
    }

    /// The cell that stands for all that always equal this one, unless they are always zero.
    fn representative(&self, cell: Cell) -> Option<Cell> {
        let is_under_floor = self
            .floor
            .as_ref()
            .is_some_and(|floor| !cell.counts(floor.each_ref().map(Indices::as_slice)));
        if cell.value < cell.row || cell.row > self.family.height() || is_under_floor {
            return None;
        }
        // The entries below this one in a column need room for themselves.
        let size = self.family.least_size(cell.row);
        if cell.value + (size - cell.row) < self.family.extent(cell.side) {
            return Some(cell);
        }
        let row = (1..=cell.row)
            .rev()
            .take_while(|&row| self.family.least_size(row) == size)
            .last()?;
        Some(Cell {
            side: Side::Columns,
            row,
            value: self.family.extent(Side::Columns),
        })
    }

    pub(crate) fn bottom(&self) -> usize {
        self.cells.len()
    }

    pub(crate) fn node(&self, cell: Cell) -> usize {
        self.representative(cell)
            .map_or(self.bottom(), |cell| self.nodes[&cell])
    }

    /// The node that holds the length of a row.
    pub(crate) fn length(&self, row: u32) -> usize {
        self.node(Cell {
            side: Side::Columns,
            row,
            value: self.family.extent(Side::Columns),
        })
    }

    /// The inequalities that no others imply.
    pub(crate) fn covers(&self) -> Vec<(usize, usize)> {
        let mut lowers: Vec<Vec<usize>> = vec![Vec::new(); self.bottom() + 1];
        for cell in self.grid() {
            let before = Cell {
                value: cell.value - 1,
                ..cell
            };
            let below = Cell {
                row: cell.row + 1,
                value: cell.value + 1,
                ..cell
            };
            lowers[self.node(cell)].extend([self.node(before), self.node(below)]);
        }
        let mut under: Vec<Vec<u64>> = vec![vec![0; lowers.len().div_ceil(64)]; lowers.len()];
        let mut covers = Vec::new();
        for (upper, lowers) in lowers.iter_mut().enumerate().rev() {
            lowers.sort_unstable();
            let mut reached = std::mem::take(&mut under[upper]);
            reached[upper / 64] |= 1 << (upper % 64);
            for &lower in lowers.iter() {
                if reached[lower / 64] >> (lower % 64) & 1 == 0 {
                    covers.push((upper, lower));
                    reached
                        .iter_mut()
                        .zip(&under[lower])
                        .for_each(|(word, more)| *word |= more);
                }
            }
            under[upper] = reached;
        }
        covers
    }

    /// The nodes that hold the lengths of rows, from the first row down. Rows may share one.
    pub(crate) fn lengths(&self) -> impl Iterator<Item = usize> + '_ {
        let lengths = (1..=self.family.height()).map(|row| self.length(row));
        lengths.take_while(|&node| node != self.bottom())
    }

    /// What each node adds to the degree of a generator.
    pub(crate) fn degrees(&self) -> Vec<u64> {
        let mut degrees = vec![0; self.bottom() + 1];
        let counted_rows = match self.family {
            Family::Brackets { .. } => 1,
            // In a skew matrix each two rows share their node, and so count once.
            Family::Matrix { .. } | Family::Skew { .. } | Family::Symmetric { .. } => usize::MAX,
        };
        self.lengths()
            .take(counted_rows)
            .for_each(|node| degrees[node] = 1);
        degrees
    }

    pub(crate) fn floor(&self) -> Option<&[Indices; 2]> {
        self.floor.as_ref()
    }

    /// Adds the pattern of one column, given as its row indices and its column indices.
    pub(crate) fn add_column(&self, values: &mut [u64], column: [&[u32]; 2]) {
        for (value, cell) in values.iter_mut().zip(&self.cells) {
            *value += u64::from(cell.counts(column));
        }
    }

    /// For each row of one side, the node of each value from 0 up.
    pub(crate) fn rows(&self, side: Side) -> Vec<Vec<usize>> {
        let height = if self.family.sides().contains(&side) {
            self.family.height()
        } else {
            0
        };
        let nodes = |row: u32| {
            (0..=self.family.extent(side))
                .map(|value| self.node(Cell { side, row, value }))
                .collect()
        };
        (1..=height).map(nodes).collect()
    }
}
