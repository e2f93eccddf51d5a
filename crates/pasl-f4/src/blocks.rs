//! Blocks: rows of different weight share no monomial, and go to different matrices.

use std::collections::BTreeMap;

use crate::layout::Layout;
use crate::plan::Recipe;

/// Blocks are joined until they have this many rows.
const MIN_BLOCK: usize = 48;

/// The weight of each variable, in the integers modulo some number.
#[derive(Default)]
pub(crate) struct Weights {
    pub(crate) of_variables: Vec<u64>,
    pub(crate) modulus: u64,
}

/// The rows in blocks, given the weight of each variable. The largest is first, and each keeps its order.
pub(crate) fn split<const W: usize>(
    layout: &Layout<'_, W>,
    weights: &Weights,
    rows: &[Recipe<W>],
) -> Vec<Vec<Recipe<W>>> {
    let weight = |row: &Recipe<W>| {
        let powers = layout.exponents(row.1).zip(&weights.of_variables);
        powers.fold(0, |sum, (exponent, weight)| {
            (sum + exponent * weight) % weights.modulus
        })
    };
    let blocks = grouped(rows.iter().map(weight).collect()).into_iter();
    blocks
        .map(|block| block.iter().map(|&row| rows[row]).collect())
        .collect()
}

fn grouped(weights: Vec<u64>) -> Vec<Vec<usize>> {
    let mut sizes = BTreeMap::<u64, usize>::new();
    weights
        .iter()
        .for_each(|&weight| *sizes.entry(weight).or_default() += 1);
    let (mut blocks, mut filled) = (Vec::new(), MIN_BLOCK);
    for size in sizes.values_mut() {
        if filled >= MIN_BLOCK || *size >= MIN_BLOCK {
            blocks.push(Vec::new());
            filled = 0;
        }
        filled += std::mem::replace(size, blocks.len() - 1);
    }
    for (row, weight) in weights.iter().enumerate() {
        blocks[sizes[weight]].push(row);
    }
    blocks.sort_by_key(|block| std::cmp::Reverse(block.len()));
    blocks
}
