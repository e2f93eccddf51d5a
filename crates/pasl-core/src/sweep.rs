//! The accumulator in which sparse rows are eliminated, for completion and for resolutions alike.
//!
//! It holds [`LANES`] dense rows side by side. Subtracting a sparse pivot row from them all is then one
//! vector operation for each of its entries, with no gathering, and a sum is reduced modulo p only
//! when the sweep takes its column.

use pasl_field::{Field, LANES, Lanes};

/// Dense rows, which are all zero again once each column has been taken.
pub struct Sweep<F: Field> {
    field: F,
    sums: Vec<Lanes<F>>,
}

impl<F: Field> Sweep<F> {
    /// Rows of this many zeros.
    pub fn new(field: &F, width: usize) -> Self {
        Self {
            sums: vec![zeros(field); width],
            field: field.clone(),
        }
    }

    /// Writes a sparse row into each lane, where all must be zero, and gives the first column used.
    #[inline]
    pub fn load<'a>(&mut self, rows: impl Iterator<Item = (&'a [u32], &'a [F::Element])>) -> usize {
        let mut first = self.sums.len();
        for (lane, (columns, coefficients)) in rows.enumerate() {
            for (&column, value) in columns.iter().zip(coefficients) {
                self.sums[column as usize][lane] = value.clone();
                first = first.min(column as usize);
            }
        }
        first
    }

    /// Clears a column, and gives its entries unless they were all zero.
    #[inline]
    pub fn take(&mut self, column: usize) -> Option<Lanes<F>> {
        let field = &self.field;
        let is_zero =
            |lanes: &Lanes<F>| lanes.iter().fold(true, |all, sum| all & field.is_zero(sum));
        if is_zero(&self.sums[column]) {
            return None;
        }
        let sums = std::mem::replace(&mut self.sums[column], zeros(field));
        Some(sums.map(|sum| field.settle(sum))).filter(|values| !is_zero(values))
    }

    /// Subtracts from each lane its multiple of a sparse row. To cancel a column that was taken, give
    /// its entries and the tail of its monic pivot.
    #[inline]
    pub fn subtract(&mut self, multiples: &Lanes<F>, columns: &[u32], coefficients: &[F::Element]) {
        if !columns.is_empty() {
            let factors = multiples.each_ref().map(|value| self.field.negate(value));
            (self.field).add_multiples(&mut self.sums, &factors, columns, coefficients);
        }
    }

    /// The nonzero entries of one lane from a column on, each after its column.
    pub fn entries(&self, lane: usize, first: usize) -> impl Iterator<Item = (u32, F::Element)> {
        let sums = self.sums.iter().zip(0..).skip(first);
        let values = sums.map(move |(sum, column)| (column, self.field.settle(sum[lane].clone())));
        values.filter(|(_, value)| !self.field.is_zero(value))
    }
}

fn zeros<F: Field>(field: &F) -> Lanes<F> {
    std::array::from_fn::<_, LANES, _>(|_| field.zero())
}
