//! The rank of a sparse matrix, whose rows are reduced [`LANES`] at a time in a dense accumulator.

use pasl_core::internal::{LANES, Lanes};
use pasl_core::{Budget, Field, Result};

/// The prime modulo which ranks over QQ are tried first.
pub(crate) const PRIME: u64 = (1 << 31) - 1;

/// Distinct columns in no order, and their coefficients.
pub(crate) type Row<F> = (Vec<u32>, Vec<<F as Field>::Element>);

pub(crate) fn zeros<F: Field>(field: &F) -> Lanes<F> {
    std::array::from_fn(|_| field.zero())
}

/// Writes one row into each lane of an accumulator that is all zero.
pub(crate) fn load<F: Field>(sums: &mut [Lanes<F>], rows: &[Row<F>]) {
    for (lane, (columns, coefficients)) in rows.iter().enumerate() {
        for (&column, value) in columns.iter().zip(coefficients) {
            sums[column as usize][lane] = value.clone();
        }
    }
}

/// Clears a column, and gives the multiples of a monic pivot that cancel it, unless it was zero.
#[inline]
pub(crate) fn take_column<F: Field>(field: &F, column: &mut Lanes<F>) -> Option<Lanes<F>> {
    let is_zero = |lanes: &Lanes<F>| lanes.iter().fold(true, |all, sum| all & field.is_zero(sum));
    if is_zero(column) {
        return None;
    }
    let sums = std::mem::replace(column, zeros(field));
    Some(sums.map(|sum| field.negate(&field.settle(sum)))).filter(|factors| !is_zero(factors))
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
    let (mut sums, mut rank) = (vec![zeros(field); width], 0);
    // Each pivot without its leading 1.
    let mut tails: Vec<Option<Row<F>>> = vec![None; width];
    for batch in rows.chunks(LANES) {
        load::<F>(&mut sums, batch);
        for column in 0..width {
            let Some(factors) = take_column(field, &mut sums[column]) else {
                continue;
            };
            budget.check()?;
            let (columns, coefficients) = tails[column].get_or_insert_with(|| {
                rank += 1;
                new_tail(field, &sums, column, &factors)
            });
            field.add_multiples(&mut sums, &factors, columns, coefficients);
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
fn new_tail<F: Field>(field: &F, sums: &[Lanes<F>], column: usize, factors: &Lanes<F>) -> Row<F> {
    let inverse = |lane: usize| Some((lane, field.inverse(&field.negate(&factors[lane]))?));
    let Some((lane, inverse)) = (0..LANES).find_map(inverse) else {
        return Row::<F>::default();
    };
    let rest = sums.iter().zip(0..).skip(column + 1);
    let values = rest.map(|(sum, column)| (column, field.settle(sum[lane].clone())));
    let nonzero = values.filter(|(_, value)| !field.is_zero(value));
    nonzero
        .map(|(column, value)| (column, field.multiply(&value, &inverse)))
        .unzip()
}
