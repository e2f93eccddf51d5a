//! Linear algebra on small matrices of numbers.

use pasl_core::Field;

pub(super) fn determinant<F: Field>(field: &F, mut rows: Vec<Vec<F::Element>>) -> F::Element {
    let mut determinant = field.one();
    for column in (0..rows.len()).rev() {
        let mut inverses = rows
            .iter()
            .map(|row| field.inverse(&row[column]))
            .enumerate();
        let Some((place, inverse)) = inverses.find_map(|(place, own)| Some((place, own?))) else {
            return field.zero();
        };
        let pivot = rows.swap_remove(place);
        determinant = field.multiply(&determinant, &pivot[column]);
        if place != column {
            determinant = field.negate(&determinant);
        }
        for row in &mut rows {
            let factor = field.multiply(&row[column], &inverse);
            for (entry, value) in row.iter_mut().zip(&pivot) {
                *entry = field.subtract(entry, &field.multiply(&factor, value));
            }
        }
    }
    determinant
}
