//! The block orders of Macaulay2 and Singular, as pasl's orders.

use super::{Judged, Refusal};
use crate::OrderSpec;

/// An order with no name takes a row of weights for each variable, so they must be few.
const MOST_VARIABLES: usize = 1000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Block {
    /// Weights from the next variable on. They leave the variables to later blocks.
    Weights(Vec<i64>),
    /// So many variables, which the weights before have ordered in full.
    Settled(usize),
    Lex(usize),
    /// Weighted degree, and then reverse lexicographic.
    Grevlex(Vec<i64>),
}

impl Block {
    /// How many variables it orders.
    pub fn width(&self) -> usize {
        match self {
            Self::Weights(_) => 0,
            Self::Settled(count) | Self::Lex(count) => *count,
            Self::Grevlex(weights) => weights.len(),
        }
    }
}

/// The order of these blocks, with grevlex on any variables that they leave.
pub(super) fn order(mut blocks: Vec<Block>, degrees: &[i64]) -> Judged<OrderSpec> {
    let count = degrees.len();
    let covered = blocks
        .iter()
        .map(Block::width)
        .fold(0, usize::saturating_add);
    if covered > count {
        return Err(Refusal::unreadable(
            "the order has more variables than the ring",
        ));
    } else if let Some(Block::Grevlex(last)) = blocks.last()
        && degrees[covered - last.len()..] == *last
    {
        // pasl's weights end in grevlex by themselves.
        blocks.pop();
    }
    match &blocks[..] {
        [] => return Ok(OrderSpec::Grevlex),
        [Block::Weights(first), Block::Lex(all)] if first == degrees && *all == count => {
            return Ok(OrderSpec::Deglex);
        }
        all if covered == count && all.iter().all(|block| matches!(block, Block::Lex(_))) => {
            return Ok(OrderSpec::Lex);
        }
        _ if count.max(blocks.len()) > MOST_VARIABLES => {
            let message =
                format!("the limit on the variables of a block order is {MOST_VARIABLES}");
            return Err(Refusal::unreadable(message));
        }
        _ => {}
    }
    let (mut rows, mut start) = (Vec::new(), 0);
    for block in &blocks {
        let mut push = |offset: usize, weights: &[i64]| {
            let mut row = [&vec![0; start + offset], weights].concat();
            row.resize(count, 0);
            rows.push(row);
        };
        match block {
            Block::Weights(weights) => push(0, weights),
            Block::Settled(_) => {}
            Block::Lex(count) => (0..*count).for_each(|offset| push(offset, &[1])),
            Block::Grevlex(weights) => (1..=weights.len())
                .rev()
                .for_each(|end| push(0, &weights[..end])),
        }
        start += block.width();
    }
    let is_local = |variable: usize| {
        let first = rows
            .iter()
            .map(|row| row[variable])
            .find(|&weight| weight != 0);
        first.is_some_and(i64::is_negative)
    };
    match (0..count).any(is_local) {
        true => Err(local()),
        false => Ok(OrderSpec::Weights(rows)),
    }
}

pub(super) fn local() -> Refusal {
    Refusal::kind("has a local order")
}
