//! The search for new pivots, which is the same whatever way rows are reduced.

use pasl_core::LANES;

use crate::panel::WIDTH;
use crate::watch::Result;

/// What the eliminations have in common: the steps towards an echelon form.
pub(crate) trait Elimination {
    /// The number of new pivots so far.
    fn rank(&self) -> usize;

    /// Takes in some random combinations of all rows, in search of `wanted` more pivots. It tells
    /// how many pivots those could have given.
    fn absorb_combinations(&mut self, wanted: usize, round: u64) -> Result<usize>;

    /// Takes in the rows with these numbers.
    fn absorb_rows(&mut self, rows: &[usize]) -> Result<()>;
}

/// Takes in rows, `batch` to a thread, until there are `most` new pivots or no rows are left.
///
/// Chance only decides how soon that is. Combinations lie in the span of the rows, and no row is
/// passed over unless the rank has reached a proved bound.
pub(crate) fn find_pivots(
    elimination: &mut dyn Elimination,
    batch: usize,
    order: &[usize],
    most: usize,
    may_combine: bool,
) -> Result<()> {
    if may_combine && most.saturating_add(batch + LANES) < order.len() / 2 {
        find_by_combinations(elimination, most)?;
    }
    find_by_rows(elimination, batch, order, most)
}

/// Random combinations of the rows reach the rank with hardly a reduction to zero.
fn find_by_combinations(elimination: &mut dyn Elimination, most: usize) -> Result<()> {
    let mut round = 0;
    while elimination.rank() < most {
        let before = elimination.rank();
        let possible = elimination.absorb_combinations(most - before, round)?;
        if 2 * (elimination.rank() - before) < possible {
            break;
        }
        round += 1;
    }
    Ok(())
}

/// The rows, dealt out at random to panels with a few more lanes than pivots are `wanted`. The first
/// rounds take fewer, as the bound may be far above the rank.
pub(crate) fn deal(rows: usize, wanted: usize, round: u64) -> Vec<Vec<usize>> {
    let mut order: Vec<usize> = (0..rows).collect();
    fastrand::Rng::with_seed(round).shuffle(&mut order);
    let allowed = rayon::current_num_threads() << (2 * round.min(8) + 1);
    let count = (wanted + 4).div_ceil(WIDTH).min(allowed);
    order
        .chunks(rows.div_ceil(count))
        .map(<[_]>::to_vec)
        .collect()
}

/// Threads reduce a wave of rows apart, and one then takes in what is left of them. So waves are
/// short while they give many pivots, and grow when they do not.
fn find_by_rows(
    elimination: &mut dyn Elimination,
    batch: usize,
    mut waiting: &[usize],
    most: usize,
) -> Result<()> {
    const LONGEST: usize = 256;
    let shortest = batch.max(2 * LANES);
    let (threads, mut share) = (rayon::current_num_threads(), shortest);
    while !waiting.is_empty() && elimination.rank() < most {
        let (wave, rest) = waiting.split_at(waiting.len().min(share * threads));
        let before = elimination.rank();
        elimination.absorb_rows(wave)?;
        share = if elimination.rank() - before > batch {
            shortest
        } else {
            LONGEST.min(2 * share)
        };
        waiting = rest;
    }
    Ok(())
}
