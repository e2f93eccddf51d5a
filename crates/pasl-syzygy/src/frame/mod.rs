//! Betti numbers over a polynomial ring, from a Schreyer resolution that is never minimised.
//!
//! The leading monomials of a basis determine those of all higher syzygies ([`skeleton`]). Each
//! syzygy is one reduction to zero, and those of one multidegree are done together ([`lifting`]).
//! The Betti numbers are the homology of the complex modulo the variables, and so come from the
//! ranks of its constant entries ([`rank`](crate::rank)). Only the syzygies that those entries need are found.

mod lifting;
mod monomials;
mod skeleton;

use std::collections::{BTreeMap, BTreeSet};

use pasl_core::{Field, Result};

use self::skeleton::{Frame, Multidegree};
use crate::rank::modulo_prime;
use crate::task::{Found, Task};

/// The part of one multidegree of the map from one level to the level before.
type Block = (usize, Multidegree);

/// The ranks of blocks' constant entries. A block that is not listed has rank 0.
type Ranks = BTreeMap<Block, usize>;

/// The Betti numbers, unless the frame has more than `most` generators.
pub(crate) fn ranks<F: Field>(task: &Task<F>, most: usize) -> Result<Option<Found>> {
    let Some(mut frame) = Frame::new(task, most)? else {
        return Ok(None);
    };
    let mut blocks: Vec<Block> = Vec::new();
    for (step, level) in frame.levels.iter().enumerate() {
        let descends = |grade: &&Multidegree| task.classes.descends(frame.content(**grade));
        blocks.extend(
            level
                .blocks
                .keys()
                .filter(descends)
                .map(|&grade| (step, grade)),
        );
    }
    let constants = constant_ranks(task, &mut frame, &blocks)?;
    let mut ranks = crate::task::Ranks::new();
    for &block @ (step, grade) in blocks.iter().filter(|block| block.0 <= task.length) {
        let key = (step, grade.degree, frame.content(grade).to_vec());
        *ranks.entry(key).or_default() += homology(&frame, &constants, block);
    }
    Ok(Some(Found {
        ranks,
        is_cut_at_degree: frame.is_cut_at_degree,
    }))
}

fn homology(frame: &Frame, ranks: &Ranks, (step, grade): Block) -> usize {
    let rank = |step: usize| ranks.get(&(step, grade)).copied().unwrap_or(0);
    frame.block((step, grade)).len() - rank(step) - rank(step + 1)
}

fn constant_ranks<F: Field>(task: &Task<F>, frame: &mut Frame, blocks: &[Block]) -> Result<Ranks> {
    let has_partners =
        |&(step, grade): &Block| step >= 2 && !frame.block((step - 1, grade)).is_empty();
    let mut wanted: BTreeSet<Block> = blocks.iter().copied().filter(has_partners).collect();
    let mut ranks = Ranks::new();
    // A rank can only fall modulo a prime, and cannot have fallen where no homology is left.
    if !wanted.is_empty()
        && let Some((modular, images)) = modulo_prime(task.ambient, &task.basis)?
    {
        ranks = lifting::ranks(&modular, &images, frame, &wanted)?;
        let has_homology = |block: Block| homology(frame, &ranks, block) > 0;
        wanted.retain(|&(step, grade)| {
            has_homology((step, grade)) && has_homology((step - 1, grade))
        });
    }
    ranks.extend(lifting::ranks(task.ambient, &task.basis, frame, &wanted)?);
    Ok(ranks)
}
