//! Renumbering rows and columns, which changes no Hilbert series.
//!
//! Rows and columns that no generator mentions only add free variables. And an ideal that is a
//! down-set under some numbering is one when the indices it mentions most come first.

use std::cmp::Reverse;
use std::sync::Arc;

use bideterminant::{Family, Side, Tableaux, bracket, minor};
use pasl_core::{Algebra, Field, Polynomial, Result, Ring, Symbol};

pub(crate) struct Relabelled<F: Field> {
    /// The ring without the unmentioned rows and columns.
    pub(crate) ring: Ring<F>,
    pub(crate) free_variables: usize,
    /// The generators there, with the indices in their old order.
    pub(crate) generators: Vec<Polynomial<F>>,
    /// The generators with the most mentioned indices first, if that needs no straightening.
    pub(crate) sorted: Vec<Polynomial<F>>,
}

/// The problem renumbered, unless that would change nothing.
pub(crate) fn relabel<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
) -> Result<Option<Relabelled<F>>> {
    let Some(tableaux) = ring.algebra().downcast::<Tableaux>() else {
        return Ok(None);
    };
    let family = tableaux.family();
    let [height, width] = [Side::Rows, Side::Columns].map(|side| family.extent(side) as usize);
    let (mut mentions, mut is_linear) = (vec![0_i64; height + width], true);
    for monomial in generators.iter().flat_map(Polynomial::monomials) {
        ring.budget().check()?;
        mentions
            .iter_mut()
            .zip(tableaux.content(monomial))
            .for_each(|(mentions, more)| *mentions += more);
        is_linear = is_linear && super::down_set::as_generator(tableaux, monomial).is_some();
    }
    let sides = [&mentions[..height], &mentions[height..]];
    let mentioned = sides.map(|side| side.iter().filter(|&&count| count > 0).count().max(1));
    let (smaller, free_variables) = match family {
        Family::Matrix { .. } => {
            let [rows, columns] = mentioned.map(|count| count as u32);
            (
                Family::Matrix { rows, columns },
                height * width - mentioned[0] * mentioned[1],
            )
        }
        _ => (family.clone(), 0),
    };
    let is_sorted = !is_linear
        || sides
            .iter()
            .all(|side| side.is_sorted_by_key(|&count| Reverse(count)));
    if free_variables == 0 && is_sorted {
        return Ok(None);
    }
    let order = if free_variables > 0 {
        bideterminant::Order::Tableau
    } else {
        tableaux.order().clone()
    };
    let target = ring.with_algebra(Arc::new(Tableaux::new(smaller, order)?));
    let renumber = |priority: &dyn Fn(i64) -> i64| -> Result<Vec<Polynomial<F>>> {
        let numbers = sides.map(|side| numbering(side, priority));
        let moved = |side: Side, indices: &[u32]| {
            indices
                .iter()
                .map(|&index| numbers[side as usize][index as usize - 1])
                .collect::<Vec<_>>()
        };
        let image = |generator: &pasl_core::Monomial| match tableaux.symbol(generator) {
            Symbol::Minor { rows, columns } => target.generator(&minor(
                moved(Side::Rows, &rows),
                moved(Side::Columns, &columns),
            )),
            Symbol::Bracket(indices) => target.generator(&bracket(moved(Side::Columns, &indices))),
            other => target.generator(&other),
        };
        generators
            .iter()
            .map(|generator| ring.substitute(generator, &target, image))
            .collect()
    };
    let generators = renumber(&|count: i64| i64::from(count > 0 && free_variables > 0))?;
    let sorted = if is_sorted {
        generators.clone()
    } else {
        renumber(&|count: i64| count)?
    };
    Ok(Some(Relabelled {
        ring: target,
        free_variables,
        generators,
        sorted,
    }))
}

/// The new number of each index, when those of higher priority come first.
fn numbering(mentions: &[i64], priority: &dyn Fn(i64) -> i64) -> Vec<u32> {
    let mut indices: Vec<usize> = (0..mentions.len()).collect();
    indices.sort_by_key(|&index| Reverse(priority(mentions[index])));
    let mut numbers: Vec<u32> = vec![0; mentions.len()];
    indices
        .into_iter()
        .zip(1..)
        .for_each(|(index, number)| numbers[index] = number);
    numbers
}
