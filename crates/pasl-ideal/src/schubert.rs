//! The generators of Schubert varieties and of matrix Schubert varieties.

use itertools::{Itertools, iproduct};
use pasl_core::{Error, Field, Indexed, Monomial, Polynomial, Result, Ring, Symbol};

use super::Squares;
use super::count::{binomial, require_listable};

/// The generator that a symbol names, whatever the order of its indices.
pub fn schubert_generator<F: Field>(ring: &Ring<F>, least: &Symbol) -> Result<Monomial> {
    let element = ring.generator(least)?;
    let reason = match element.single_term() {
        _ if element.is_zero() => "has a repeated index",
        Some((monomial, _)) if matches!(ring.algebra().factors(monomial)[..], [(_, 1)]) => {
            return Ok(monomial.clone());
        }
        _ => "is not one of the ring's generators",
    };
    Err(Error::Invalid(format!(
        "{least} {reason}, and names no Schubert variety"
    )))
}

/// The brackets or minors that are not at least `least`.
pub(super) fn not_at_least<F: Field>(ring: &Ring<F>, least: &Symbol) -> Result<Vec<Polynomial<F>>> {
    let algebra = ring.algebra();
    let least = algebra.symbol(&schubert_generator(ring, least)?);
    let all = algebra.generators(ring.budget())?.into_iter();
    let vanishing = all.filter(|generator| vanishes(&least, &algebra.symbol(generator)));
    Ok(vanishing
        .map(|generator| ring.monomial(generator))
        .collect())
}

fn vanishes(least: &Symbol, symbol: &Symbol) -> bool {
    let precedes = |lower: &[u32], upper: &[u32]| {
        lower.len() >= upper.len() && lower.iter().zip(upper).all(|(lower, upper)| lower <= upper)
    };
    match (least, symbol) {
        (Symbol::Bracket(lower), Symbol::Bracket(upper)) => !precedes(lower, upper),
        (
            Symbol::Minor {
                rows: top,
                columns: left,
            },
            Symbol::Minor { rows, columns },
        ) => !(precedes(top, rows) && precedes(left, columns)),
        _ => false,
    }
}

/// Fulton's essential conditions `[p, q, r]` of a permutation w of 1, 2, …: the top left p×q block
/// has rank at most r. They imply those on all other blocks.
///
/// They are at the south-east corners of w's diagram, the boxes (p, q) with w(p) > q and w⁻¹(q) > p.
pub fn essential_ranks(permutation: &[u32]) -> Vec<[u32; 3]> {
    let mut inverse = vec![0; permutation.len()];
    for (&value, place) in permutation.iter().zip(1..) {
        inverse[value as usize - 1] = place;
    }
    // No box of the diagram is in the last row or column.
    let is_box = |p: u32, q: u32| permutation[p as usize - 1] > q && inverse[q as usize - 1] > p;
    let size = permutation.len() as u32;
    let corners = iproduct!(1..size, 1..size)
        .filter(|&(p, q)| is_box(p, q) && !is_box(p + 1, q) && !is_box(p, q + 1));
    let rank = |p: u32, q: u32| {
        permutation[..p as usize]
            .iter()
            .filter(|&&value| value <= q)
            .count()
    };
    corners.map(|(p, q)| [p, q, rank(p, q) as u32]).collect()
}

/// The minors that the essential conditions make vanish, each once.
pub(super) fn fulton_generators(permutation: &[u32], indexed: &Indexed) -> Result<Vec<Symbol>> {
    let ranks = essential_ranks(permutation);
    let count = |&[p, q, rank]: &[u32; 3]| binomial(p, rank + 1) * binomial(q, rank + 1);
    require_listable(ranks.iter().map(count).sum())?;
    let minors = |[p, q, rank]: [u32; 3]| {
        let within = Some([(1..=p).collect(), (1..=q).collect()]);
        Squares {
            size: rank + 1,
            within,
        }
        .minors(indexed)
    };
    let minors = ranks.into_iter().map(minors).flatten_ok();
    minors.process_results(|minors| minors.unique().collect())
}
