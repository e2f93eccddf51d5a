//! Cutting the pivots into dense rectangles, in an order in which they can be applied.
//!
//! Pivots that share a list of columns form a staircase: each has the end of the list. The part that
//! all of them have is one tile, and the rest is cut in the same way for each half of them. A tile's
//! columns come after those in which its pivots lead. So if tiles are applied in the order of their last
//! leading columns, every multiple of a pivot is known when it is needed.

use super::Row;

/// Some columns of some pivots.
#[derive(Clone, Copy, Debug)]
pub struct Tile<'a, C = &'a [u32]> {
    /// In the order of their leading columns.
    pub pivots: &'a [Row<'a, C>],
    /// The columns, which each of them has.
    pub columns: &'a [u32],
    /// How many entries each pivot has after these.
    pub rest: usize,
}

impl<C> Tile<'_, C> {
    /// The column in which its last pivot leads.
    #[inline]
    pub fn last_leading(&self) -> u32 {
        self.pivots[self.pivots.len() - 1].leading
    }

    /// The tile's part of a pivot's entries.
    #[inline(always)]
    pub fn part<'e, E>(&self, entries: &'e [E]) -> &'e [E] {
        let end = entries.len() - self.rest;
        &entries[end - self.columns.len()..end]
    }
}

fn list<C>(pivot: &Row<'_, C>) -> usize {
    pivot.columns.as_ptr_range().end.addr()
}

/// The pivots that have a tail, with those that share a list together.
pub fn arranged<'a, C: Copy>(pivots: &[Row<'a, C>]) -> Vec<Row<'a, C>> {
    let mut pivots = pivots.to_vec();
    pivots.retain(|pivot| !pivot.columns.is_empty());
    pivots.sort_unstable_by_key(|pivot| (list(pivot), pivot.leading));
    pivots
}

/// The tiles of [`arranged`] pivots.
pub fn tiles<'a, C>(pivots: &'a [Row<'a, C>]) -> Vec<Tile<'a, C>> {
    let mut tiles = Vec::with_capacity(pivots.len());
    for staircase in pivots.chunk_by(|left, right| list(left) == list(right)) {
        cut(staircase, 0, &mut tiles);
    }
    tiles.sort_unstable_by_key(Tile::last_leading);
    tiles
}

/// Adds the tiles for all but the last `rest` entries of each pivot.
fn cut<'a, C>(pivots: &'a [Row<'a, C>], rest: usize, tiles: &mut Vec<Tile<'a, C>>) {
    let lists = pivots.iter().map(|pivot| pivot.columns);
    let shortest = lists
        .clone()
        .min_by_key(|list| list.len())
        .unwrap_or_default();
    if shortest.len() > rest {
        let columns = &shortest[..shortest.len() - rest];
        tiles.push(Tile {
            pivots,
            columns,
            rest,
        });
    }
    if lists.clone().any(|list| list.len() > shortest.len()) {
        let (first, second) = pivots.split_at(pivots.len() / 2);
        cut(first, shortest.len(), tiles);
        cut(second, shortest.len(), tiles);
    }
}
