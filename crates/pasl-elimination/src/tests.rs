//! The dense elimination against the sparse one, and its kernel against plain arithmetic.

use pasl_core::{Budget, Domain, Field, PrimeField};

use crate::dense::Dense;
use crate::matrix::{Matrix, SparseRow};
use crate::panel::{Lanes, Modulus, Term, WIDTH};
use crate::search::find_pivots;
use crate::sparse::Sparse;
use crate::watch::Watch;
use pasl_core::LANES;

const PRIMES: [u64; 5] = [2, 3, 65521, 1073741827, 2147483647];

fn fields() -> impl Iterator<Item = PrimeField> {
    let fields = PRIMES.map(|prime| PrimeField::new(prime).unwrap());
    fields
        .into_iter()
        .flat_map(|field| [field, field.without_vector_instructions()])
}

#[test]
fn sums_of_the_largest_products_do_not_overflow() {
    assert!(Modulus::new(&PrimeField::new(2147483659).unwrap()).is_none());
    for field in fields() {
        let values: [u64; WIDTH] = std::array::from_fn(|lane| field.integer(-1 - lane as i64));
        let coefficient = field.integer(-1) as u32;
        for count in [0, 1, 3, 4, 7, 5000] {
            let mut panel = [Lanes(values.map(|value| value as u32)), Lanes::ZERO];
            let terms = vec![
                Term {
                    source: 0,
                    coefficient
                };
                count
            ];
            Modulus::new(&field)
                .unwrap()
                .update(&mut panel, &[(1, &terms)]);
            let expected = values.map(|value| field.multiply(&value, &field.integer(count as i64)));
            assert_eq!(
                panel[1].0.map(u64::from),
                expected,
                "{count} terms in {field}"
            );
        }
    }
}

/// A monic row with some random entries after the first.
fn random_row(random: &mut fastrand::Rng, prime: u64, first: u32, width: u32) -> SparseRow<u64> {
    let tail = (first + 1..width).filter(|_| random.u8(..) < 8);
    let columns: Vec<u32> = [first].into_iter().chain(tail).collect();
    let values = columns[1..].iter().map(|_| random.u64(1..prime));
    let coefficients = [1].into_iter().chain(values).collect();
    SparseRow {
        columns,
        coefficients,
    }
}

/// The reduced echelon form of all its rows, which the other eliminations must match.
fn reduced<F: Field>(mut sparse: Sparse<F>, rows: usize) -> Vec<SparseRow<F::Element>> {
    let all = Vec::from_iter(0..rows);
    find_pivots(&mut sparse, LANES, &all, usize::MAX, false).unwrap();
    sparse.back_substitute().unwrap()
}

fn sorted(rows: Vec<SparseRow<u64>>) -> Vec<(Vec<u32>, Vec<u64>)> {
    let mut rows: Vec<_> = rows
        .into_iter()
        .map(|row| (row.columns, row.coefficients))
        .collect();
    rows.sort();
    rows
}

#[test]
fn both_eliminations_give_the_same_rows() {
    let (width, rank, budget) = (1400, 70, Budget::default());
    let watch = Watch {
        budget: &budget,
        halts_on_swell: false,
    };
    for field in fields() {
        let (prime, random) = (field.characteristic(), &mut fastrand::Rng::with_seed(1));
        let leading = (0..width).filter(|column| column % 7 != 0);
        let pivots: Vec<_> = leading
            .map(|first| random_row(random, prime, first, width))
            .collect();
        // Each row comes five times, so that most reduce to zero.
        let row = |number: u32| {
            random_row(
                &mut fastrand::Rng::with_seed((number % rank).into()),
                prime,
                7 * (number % rank),
                width,
            )
        };
        let rows: Vec<_> = (0..5 * rank).map(row).collect();
        let order = Vec::from_iter(0..rows.len());
        let matrix = Matrix {
            pivots: pivots.iter().map(SparseRow::entries).collect(),
            rows: rows.iter().map(SparseRow::entries).collect(),
            width: width as usize,
        };
        let dense = || {
            let Matrix { pivots, rows, .. } = matrix.clone();
            Dense::new(
                Modulus::new(&field).unwrap(),
                &budget,
                pivots,
                rows,
                matrix.width,
            )
            .unwrap()
        };
        let mut sparse = Sparse::new(&field, watch, &matrix);
        assert_eq!(
            sorted(dense().remainders().unwrap()),
            sorted(sparse.remainders().unwrap())
        );
        find_pivots(&mut sparse, LANES, &order, usize::MAX, false).unwrap();
        let expected = sorted(sparse.back_substitute().unwrap());
        assert_eq!(expected.len(), rank as usize);
        // With no bound, with the exact one, and with one that combinations cannot reach.
        for most in [usize::MAX, rank as usize, rank as usize + 20] {
            assert_eq!(
                sorted(dense().echelon_form(&order, most).unwrap()),
                expected,
                "{field}"
            );
        }
    }
}

/// The fields take each size of word, in characteristic 2 and odd, with full and with spare bits.
#[test]
fn the_packed_elimination_agrees_with_the_sparse_one() {
    let (width, budget) = (150, Budget::default());
    let watch = Watch::new(&budget);
    for (prime, degree) in [
        (2, 2),
        (2, 4),
        (2, 8),
        (2, 13),
        (2, 32),
        (3, 2),
        (7, 2),
        (3, 5),
        (101, 3),
        (32003, 2),
    ] {
        let field = pasl_core::GeneralField::finite(prime, degree, "a").unwrap();
        let row = |first: u32| {
            let random = &mut fastrand::Rng::with_seed(first.into());
            let later = (first + 1..width).map(|column| (column, field.sample(random)));
            let later = later.filter(|(column, value)| {
                !(column + first).is_multiple_of(3) && !field.is_zero(value)
            });
            let (columns, coefficients) = [(first, field.one())].into_iter().chain(later).unzip();
            SparseRow {
                columns,
                coefficients,
            }
        };
        let pivots: Vec<_> = (0..width)
            .filter(|column| column % 3 == 0)
            .map(row)
            .collect();
        let rows: Vec<_> = (0..400)
            .map(|number| row(number % 70 * 3 / 2 + 1))
            .collect();
        let matrix = Matrix {
            pivots: pivots.iter().map(SparseRow::entries).collect(),
            rows: rows.iter().map(SparseRow::entries).collect(),
            width: width as usize,
        };
        let sparse = Sparse::new(&field, watch, &matrix);
        assert_eq!(
            crate::remainders(&field, watch, &matrix).unwrap(),
            sparse.remainders().unwrap()
        );
        let mut expected = reduced(sparse, rows.len());
        expected.sort_by_key(|row| row.columns[0]);
        for most in [None, Some(expected.len())] {
            let mut found = crate::echelon_form(&field, watch, &matrix, most).unwrap();
            found.sort_by_key(|row| row.columns[0]);
            assert_eq!(found, expected, "{field}");
        }
    }
}

#[test]
fn tiles_and_single_rows_agree_with_the_sparse_elimination() {
    use crate::multiples::{self, Goal, Row};
    let (width, budget) = (700, Budget::default());
    // A long staircase makes tiles. Where it is short, the rows reach few pivots.
    for (field, step) in fields().flat_map(|field| [(field, 1), (field, 97)]) {
        let (prime, random) = (field.characteristic(), &mut fastrand::Rng::with_seed(2));
        let list: Vec<u32> = (0..width).step_by(step).collect();
        let mut row = |leading: u32| {
            let columns = &list[list.partition_point(|&column| column <= leading)..];
            // The residues furthest from zero make the largest sums.
            let value = |_| {
                [prime / 2, prime.div_ceil(2) % prime, random.u64(..prime)][leading as usize % 3]
                    as u32
            };
            (leading, columns, columns.iter().map(value).collect())
        };
        let leading = (0..width).filter(|&column| column < 300 || column % 3 != 0);
        let pivots: Vec<(u32, &[u32], Vec<u32>)> = leading.map(&mut row).collect();
        let rows: Vec<_> = (0..90).map(|number| row(number % 45)).collect();

        let plain = |(leading, columns, values): &(u32, &[u32], Vec<u32>)| SparseRow {
            columns: [&[*leading], *columns].concat(),
            coefficients: [1]
                .iter()
                .chain(values)
                .map(|&value| u64::from(value))
                .collect(),
        };
        let [plain_pivots, plain_rows] =
            [&pivots, &rows].map(|all| Vec::from_iter(all.iter().map(plain)));
        let [plain_pivots, plain_rows] =
            [&plain_pivots, &plain_rows].map(|all| all.iter().map(SparseRow::entries).collect());
        let matrix = Matrix {
            pivots: plain_pivots,
            rows: plain_rows,
            width: width as usize,
        };
        let sparse = Sparse::new(&field, Watch::new(&budget), &matrix);
        let expected = sorted(reduced(sparse, rows.len()));

        let [pivots, rows] = [&pivots, &rows].map(|all| {
            let rows = all.iter().map(|(leading, columns, values)| Row {
                leading: *leading,
                columns,
                coefficients: &values[..],
            });
            rows.collect()
        });
        let matrix = multiples::Matrix {
            pivots,
            rows,
            width: width as usize,
        };
        let echelon = matrix
            .echelon_form(
                &field,
                &budget,
                Goal {
                    most: None,
                    picks_rows: true,
                },
            )
            .unwrap();
        assert_eq!(echelon.picked.len(), expected.len());
        assert!(echelon.is_dense || step > 1);
        let widened = |row: SparseRow<u32>| SparseRow {
            columns: row.columns,
            coefficients: row.coefficients.into_iter().map(u64::from).collect(),
        };
        assert!(
            sorted(echelon.rows.into_iter().map(widened).collect()) == expected,
            "{field}"
        );
    }
}
