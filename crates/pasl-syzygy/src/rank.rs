//! Sparse matrices, and their ranks.

use std::ops::Range;

use pasl_core::{Ambient, Budget, Field, LANES, Lanes, Polynomial, PrimeField, Result, Sweep};

/// The prime modulo which ranks over QQ are tried first.
pub(crate) const PRIME: u64 = (1 << 31) - 1;

/// Elements of a module, and the module, modulo that prime.
type Modular = (Ambient<PrimeField>, Vec<Polynomial<PrimeField>>);

/// The elements modulo [`PRIME`], if the field is QQ and no denominator vanishes.
pub(crate) fn modulo_prime<F: Field>(
    ambient: &Ambient<F>,
    elements: &[Polynomial<F>],
) -> Result<Option<Modular>> {
    if !ambient.ring.field().is_rationals() {
        return Ok(None);
    }
    let modular = Ambient::new(&ambient.ring.with_field(PrimeField::new(PRIME)?));
    let images = elements
        .iter()
        .map(|element| ambient.ring.transfer(element, &modular.ring));
    let images: Result<Vec<_>> = images.collect();
    Ok(images.ok().map(|images| (modular, images)))
}

/// Sorts terms by their keys, adds up those with one key, and drops the zeros.
pub(crate) fn collect_terms<K: Ord + Copy, F: Field>(field: &F, terms: &mut Vec<(K, F::Element)>) {
    terms.sort_unstable_by_key(|(key, _)| *key);
    terms.dedup_by(|later, earlier| {
        let is_repeat = later.0 == earlier.0;
        if is_repeat {
            earlier.1 = field.add(&earlier.1, &later.1);
        }
        is_repeat
    });
    terms.retain(|(_, value)| !field.is_zero(value));
}

/// Sparse rows, one after another. The columns of each are distinct, and in no order.
pub(crate) struct Rows<F: Field> {
    starts: Vec<usize>,
    columns: Vec<u32>,
    coefficients: Vec<F::Element>,
}

impl<F: Field> Rows<F> {
    pub(crate) fn new() -> Self {
        Self {
            starts: vec![0],
            columns: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub(crate) fn push(&mut self, entries: impl IntoIterator<Item = (u32, F::Element)>) {
        for (column, value) in entries {
            self.columns.push(column);
            self.coefficients.push(value);
        }
        self.starts.push(self.columns.len());
    }

    #[inline]
    pub(crate) fn row(&self, row: usize) -> (&[u32], &[F::Element]) {
        let places = self.starts[row]..self.starts[row + 1];
        (&self.columns[places.clone()], &self.coefficients[places])
    }

    /// Some of the rows, in the columns that have a new number.
    pub(crate) fn renumbered(
        &self,
        rows: impl Iterator<Item = usize>,
        numbers: &[Option<u32>],
    ) -> Self {
        let mut chosen = Self::new();
        for (columns, values) in rows.map(|row| self.row(row)) {
            let entry = |(&column, value): (&u32, &F::Element)| {
                Some((numbers[column as usize]?, value.clone()))
            };
            chosen.push(columns.iter().zip(values).filter_map(entry));
        }
        chosen
    }

    /// If each row is the tail of its column in a triangular system: the columns, each before all
    /// those in its own tail.
    pub(crate) fn triangular_order(&self) -> Vec<usize> {
        let mut holders = vec![0_u32; self.len()];
        for &column in &self.columns {
            holders[column as usize] += 1;
        }
        let mut ready: Vec<usize> = (0..self.len()).filter(|&own| holders[own] == 0).collect();
        let mut order = Vec::with_capacity(self.len());
        while let Some(column) = ready.pop() {
            order.push(column);
            for &later in self.row(column).0 {
                holders[later as usize] -= 1;
                if holders[later as usize] == 0 {
                    ready.push(later as usize);
                }
            }
        }
        order
    }

    /// The first columns that span all the others, ascending. Their number is the rank.
    pub(crate) fn pivot_columns(
        &self,
        field: &F,
        width: usize,
        budget: &Budget,
    ) -> Result<Vec<usize>> {
        // Short rows make short pivots.
        let mut order: Vec<usize> = (0..self.len())
            .filter(|&row| !self.row(row).0.is_empty())
            .collect();
        order.sort_by_key(|&row| self.row(row).0.len());
        let (mut sweep, mut pivots) = (Sweep::new(field, width), Pivots::new(0..width));
        for batch in order.chunks(LANES) {
            sweep.load(batch.iter().map(|&row| self.row(row)));
            pivots.absorb(field, &mut sweep, budget)?;
            if pivots.rank() == width {
                break;
            }
        }
        Ok(pivots.places().collect())
    }
}

/// An echelon form in the last columns of a sweep.
pub(crate) struct Pivots<F: Field> {
    first: usize,
    /// For each of those columns, the number of its pivot.
    numbers: Vec<Option<usize>>,
    /// Each pivot without its leading 1.
    tails: Rows<F>,
}

impl<F: Field> Pivots<F> {
    pub(crate) fn new(columns: Range<usize>) -> Self {
        Self {
            first: columns.start,
            numbers: vec![None; columns.len()],
            tails: Rows::new(),
        }
    }

    pub(crate) fn rank(&self) -> usize {
        self.tails.len()
    }

    /// The columns that have a pivot, ascending, and counted from the first of all.
    pub(crate) fn places(&self) -> impl Iterator<Item = usize> {
        (0..self.numbers.len()).filter(|&place| self.numbers[place].is_some())
    }

    /// Takes in the rows of a sweep, which are zero in all earlier columns.
    pub(crate) fn absorb(
        &mut self,
        field: &F,
        sweep: &mut Sweep<F>,
        budget: &Budget,
    ) -> Result<()> {
        for (number, column) in self.numbers.iter_mut().zip(self.first..) {
            let Some(taken) = sweep.take(column) else {
                continue;
            };
            budget.check()?;
            let number = *number.get_or_insert_with(|| {
                self.tails.push(new_tail(field, sweep, column, &taken));
                self.tails.len() - 1
            });
            let (columns, coefficients) = self.tails.row(number);
            sweep.subtract(&taken, columns, coefficients);
        }
        Ok(())
    }
}

/// The rest of the first lane that was not zero in the column just taken, made monic.
fn new_tail<F: Field>(
    field: &F,
    sweep: &Sweep<F>,
    column: usize,
    taken: &Lanes<F>,
) -> impl Iterator<Item = (u32, F::Element)> {
    let inverse = |lane: usize| Some((lane, field.inverse(&taken[lane])?));
    let (lane, inverse) = (0..LANES)
        .find_map(inverse)
        .expect("a column that was taken is not zero");
    let rest = sweep.entries(lane, column + 1);
    rest.map(move |(column, value)| (column, field.multiply(&value, &inverse)))
}
