//! The rank of a sparse matrix.

use pasl_core::internal::{LANES, Lanes, Sweep};
use pasl_core::{Budget, Field, Result};

/// The prime modulo which ranks over QQ are tried first.
pub(crate) const PRIME: u64 = (1 << 31) - 1;

/// Distinct columns in no order, and their coefficients.
pub(crate) type Row<F> = (Vec<u32>, Vec<<F as pasl_core::Domain>::Element>);

pub(crate) fn entries<E>((columns, coefficients): &(Vec<u32>, Vec<E>)) -> (&[u32], &[E]) {
    (columns, coefficients)
}

/// The first columns that span all the others, ascending. Their number is the rank.
pub(crate) fn pivot_columns<F: Field>(
    field: &F,
    mut rows: Vec<Row<F>>,
    width: usize,
    budget: &Budget,
) -> Result<Vec<usize>> {
    // Short rows make short pivots.
    rows.retain(|(columns, _)| !columns.is_empty());
    rows.sort_by_key(|(columns, _)| columns.len());
    let (mut sweep, mut rank) = (Sweep::new(field, width), 0);
    // Each pivot without its leading 1.
    let mut tails: Vec<Option<Row<F>>> = vec![None; width];
    for batch in rows.chunks(LANES) {
        let first = sweep.load(batch.iter().map(entries));
        for (column, tail) in tails.iter_mut().enumerate().skip(first) {
            let Some(taken) = sweep.take(column) else {
                continue;
            };
            budget.check()?;
            let (columns, coefficients) = tail.get_or_insert_with(|| {
                rank += 1;
                new_tail(field, &sweep, column, &taken)
            });
            sweep.subtract(&taken, columns, coefficients);
        }
        if rank == width {
            break;
        }
    }
    Ok((0..width)
        .filter(|&column| tails[column].is_some())
        .collect())
}

/// The rest of the first lane that was not zero in the column just taken, made monic.
fn new_tail<F: Field>(field: &F, sweep: &Sweep<F>, column: usize, taken: &Lanes<F>) -> Row<F> {
    let inverse = |lane: usize| Some((lane, field.inverse(&taken[lane])?));
    let (lane, inverse) = (0..LANES)
        .find_map(inverse)
        .expect("a column that was taken is not zero");
    let rest = sweep.entries(lane, column + 1);
    rest.map(|(column, value)| (column, field.multiply(&value, &inverse)))
        .unzip()
}
