//! Membership in an ideal of rank conditions.

use std::collections::BTreeMap;

use bideterminant::Entries;
use itertools::{Itertools, iproduct};
use pasl_arith::determinant;
use pasl_core::{Field, Monomial, Polynomial, Result, Ring, Symbol};

use super::table::Ranks;

/// The number of points at which an element is tried before it is expanded.
const POINTS: usize = 24;

/// The exponents of the entries, each row from the right. Compared as lists, an antidiagonal leads.
type Exponents = Vec<u64>;

impl Ranks {
    /// Expanding a large minor is out of reach, so that comes last.
    pub(super) fn holds<F: Field>(&self, ring: &Ring<F>, element: &Polynomial<F>) -> Result<bool> {
        let survives = |monomial: &Monomial| {
            !minors(ring, monomial).any(|(rows, columns, _)| self.kills(&rows, &columns))
        };
        let rest = element.filter(survives);
        if rest.is_zero() {
            return Ok(true);
        }
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..POINTS {
            let value = value_at(ring, &rest, &self.point(ring.field(), &mut random))?;
            if !ring.field().is_zero(&value) {
                return Ok(false);
            }
        }
        self.reduces_to_zero(ring, &rest)
    }

    /// A matrix that meets the conditions. It is lower triangular times part of a permutation matrix
    /// times upper triangular, and triangular factors raise the rank of no top left block.
    fn point<F: Field>(&self, field: &F, random: &mut fastrand::Rng) -> Vec<Vec<F::Element>> {
        let ((rows, columns), component) = (self.size(), self.component(random));
        let mut matrix = vec![vec![field.zero(); columns]; rows];
        for (top, left) in self.cells().filter(|&cell| component.entry(cell) == 1) {
            let mut vector = |length: usize| -> Vec<F::Element> {
                let others = (1..length).map(|_| field.integer(random.i64(-100..100)));
                [field.one()].into_iter().chain(others).collect()
            };
            let (down, across) = (vector(rows + 1 - top), vector(columns + 1 - left));
            for ((down, row), (across, column)) in
                iproduct!(down.iter().zip(top - 1..), across.iter().zip(left - 1..))
            {
                matrix[row][column] =
                    field.add(&matrix[row][column], &field.multiply(down, across));
            }
        }
        matrix
    }

    /// Division by the minors, each of which is made only when it is needed.
    fn reduces_to_zero<F: Field>(&self, ring: &Ring<F>, element: &Polynomial<F>) -> Result<bool> {
        let (field, (height, width)) = (ring.field(), self.size());
        let place = |row: usize, column: usize| row * width - column;
        let entries = Entries::new(ring)?;
        let mut rest: BTreeMap<Exponents, F::Element> = BTreeMap::new();
        for (monomial, value) in entries.expand(element)?.into_terms() {
            let mut exponents: Exponents = vec![0; height * width];
            for (rows, columns, exponent) in minors(entries.ring(), &monomial) {
                exponents[place(rows[0] as usize, columns[0] as usize)] = exponent;
            }
            rest.insert(exponents, value);
        }
        while let Some((mut quotient, value)) = rest.pop_last() {
            if field.is_zero(&value) {
                continue;
            }
            let Some(cells) = self.antidiagonal(&|row, column| quotient[place(row, column)] > 0)
            else {
                return Ok(false);
            };
            cells
                .iter()
                .for_each(|&(row, column)| quotient[place(row, column)] -= 1);
            for order in (0..cells.len()).permutations(cells.len()).skip(1) {
                ring.budget().check()?;
                let mut term = quotient.clone();
                for (&(row, _), &other) in cells.iter().zip(&order) {
                    term[place(row, cells[other].1)] += 1;
                }
                let swaps = order
                    .iter()
                    .tuple_combinations()
                    .filter(|(a, b)| a > b)
                    .count();
                let sum = rest.entry(term).or_insert_with(|| field.zero());
                *sum = match swaps % 2 {
                    0 => field.subtract(sum, &value),
                    _ => field.add(sum, &value),
                };
            }
        }
        Ok(true)
    }

    /// Cells that are present and form the antidiagonal of a vanishing minor, if there are any.
    fn antidiagonal(
        &self,
        is_present: &dyn Fn(usize, usize) -> bool,
    ) -> Option<Vec<(usize, usize)>> {
        self.essential().find_map(|block| {
            // For each length, the chain so far that ends farthest to the right.
            let mut chains: Vec<Vec<(usize, usize)>> = vec![Vec::new()];
            let end = |chain: &Vec<(usize, usize)>| chain.last().map_or(usize::MAX, |cell| cell.1);
            for cell in
                iproduct!(1..=block.0, 1..=block.1).filter(|cell| is_present(cell.0, cell.1))
            {
                let length = chains.partition_point(|chain| end(chain) > cell.1);
                let longer = [&chains[length - 1][..], &[cell]].concat();
                chains.splice(length..chains.len().min(length + 1), [longer]);
            }
            chains.into_iter().nth(self.at(block) + 1)
        })
    }
}

/// The rows, columns and exponent of each factor.
fn minors<F: Field>(
    ring: &Ring<F>,
    monomial: &Monomial,
) -> impl Iterator<Item = (Vec<u32>, Vec<u32>, u64)> {
    let factors = ring.algebra().factors(monomial).into_iter();
    factors.map(|(factor, exponent)| match ring.algebra().symbol(&factor) {
        Symbol::Minor { rows, columns } => (rows, columns, exponent),
        other => unreachable!("{other} is no generator of a matrix ring"),
    })
}

fn value_at<F: Field>(
    ring: &Ring<F>,
    element: &Polynomial<F>,
    matrix: &[Vec<F::Element>],
) -> Result<F::Element> {
    let point = |generator: &Monomial| {
        let values = minors(ring, generator).map(|(rows, columns, _)| {
            let entry =
                |row: u32, column: u32| matrix[row as usize - 1][column as usize - 1].clone();
            let row = |&row| columns.iter().map(|&column| entry(row, column)).collect();
            Ok(ring.constant(determinant(
                ring.field(),
                rows.iter().map(row).collect(),
                ring.budget(),
            )?))
        });
        Ok(ring.sum(values.collect::<Result<Vec<_>>>()?))
    };
    let value = ring.substitute(element, ring, point)?;
    Ok(value
        .leading_coefficient()
        .map_or_else(|| ring.field().zero(), Clone::clone))
}
