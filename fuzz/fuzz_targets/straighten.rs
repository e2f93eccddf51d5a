//! A straightened product is standard, stays as it is when straightened again, has the predicted
//! leading term, and has the product's value at a random matrix. The oracles see only indices.

#![no_main]

use arbitrary::Unstructured;
use pasl::{AnyInstance, Field, Polynomial, Ring};
use pasl_core::{Monomial, Symbol};
use pasl_fuzz::{Outcome, Shape};

/// The greatest index.
const SIZE: u32 = 10;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pasl_fuzz::run(bytes, target));

fn target(input: &mut Unstructured) -> Outcome {
    let shape = Shape::draw(input, SIZE)?;
    let (problem, seed) = (shape.problem(input)?, input.arbitrary::<u8>()?.into());
    let factors: Vec<Symbol> = (0..input.int_in_range(1..=5)?)
        .map(|_| shape.symbol(input))
        .collect::<Outcome<_>>()?;
    match problem.instance()? {
        AnyInstance::Rational(instance) => check(instance.ring(), &shape, &factors, seed),
        AnyInstance::Modular(instance) => check(instance.ring(), &shape, &factors, seed),
    }
}

fn check<F: Field>(ring: &Ring<F>, shape: &Shape, factors: &[Symbol], seed: u64) -> Outcome {
    let (field, matrix) = (ring.field(), random_matrix(ring.field(), shape, seed));
    let value_of = |symbols: &[Symbol]| {
        let values = symbols.iter().map(|symbol| match (shape, symbol) {
            (Shape::Skew(_), Symbol::Bracket(indices)) => pfaffian(field, &matrix, indices),
            _ => minor(field, &matrix, symbol),
        });
        values.fold(field.one(), |left, right| field.multiply(&left, &right))
    };

    let result = product(ring, factors)?;
    let mut value = field.zero();
    for (monomial, coefficient) in result.terms() {
        ring.budget().check()?;
        let symbols = symbols(ring, monomial);
        let columns = columns(shape, &symbols);
        assert_eq!(columns, sorted_by_rows(columns.clone()), "not standard");
        assert_eq!(product(ring, &symbols)?, ring.monomial(monomial.clone()));
        value = field.add(&value, &field.multiply(coefficient, &value_of(&symbols)));
    }
    assert_eq!(value, value_of(factors), "the value of {factors:?}");

    let (mut scale, mut generators) = (field.one(), Vec::new());
    for factor in factors {
        let Some((leading, coefficient)) = ring.generator(factor)?.into_terms().into_iter().next()
        else {
            assert!(result.is_zero(), "a factor of {factors:?} is 0");
            return Ok(());
        };
        scale = field.multiply(&scale, &coefficient);
        generators.extend(symbols(ring, &leading));
    }
    let (leading, coefficient) = result.leading_term().expect("the ring is a domain");
    let expected = sorted_by_rows(columns(shape, &generators));
    assert_eq!(
        (columns(shape, &symbols(ring, leading)), coefficient),
        (expected, &scale)
    );
    Ok(())
}

/// The entries row by row, with the symmetry that the ring asks for.
fn random_matrix<F: Field>(field: &F, shape: &Shape, seed: u64) -> Vec<F::Element> {
    let mut random = fastrand::Rng::with_seed(seed);
    let drawn: Vec<i64> = (0..SIZE * SIZE).map(|_| random.i64(-999..1000)).collect();
    let entry = |place: u32| {
        let (row, column) = (place / SIZE, place % SIZE);
        let upper = drawn[(row.min(column) * SIZE + row.max(column)) as usize];
        field.integer(match shape {
            Shape::Matrix(..) | Shape::Brackets(..) => drawn[place as usize],
            Shape::Skew(_) => column.cmp(&row) as i64 * upper,
            Shape::Symmetric(_) => upper,
        })
    };
    (0..SIZE * SIZE).map(entry).collect()
}

fn product<F: Field>(ring: &Ring<F>, factors: &[Symbol]) -> pasl::Result<Polynomial<F>> {
    factors.iter().try_fold(ring.one(), |product, factor| {
        ring.multiply(&product, &ring.generator(factor)?)
    })
}

fn symbols<F: Field>(ring: &Ring<F>, monomial: &Monomial) -> Vec<Symbol> {
    let powers = ring.algebra().factors(monomial).into_iter();
    powers
        .flat_map(|(factor, exponent)| vec![ring.algebra().symbol(&factor); exponent as usize])
        .collect()
}

/// The rows and the columns of a minor. A bracket is a minor on the top rows.
type Column = [Vec<u32>; 2];

fn column(symbol: &Symbol) -> Column {
    match symbol {
        Symbol::Minor { rows, columns } => [rows.clone(), columns.clone()],
        Symbol::Bracket(indices) => [(1..=indices.len() as u32).collect(), indices.clone()],
        other => panic!("{other} is no minor"),
    }
}

/// The columns of a product of generators. A symmetric minor is two columns of one tableau.
fn columns(shape: &Shape, generators: &[Symbol]) -> Vec<Column> {
    let columns = generators.iter().map(column);
    match shape {
        Shape::Symmetric(_) => columns.flatten().map(|side| [side.clone(), side]).collect(),
        _ => columns.collect(),
    }
}

/// The bitableau of these columns, with each column sorted and then each row.
fn sorted_by_rows(mut columns: Vec<Column>) -> Vec<Column> {
    columns.iter_mut().flatten().for_each(|side| side.sort());
    columns.sort_by_key(|column| std::cmp::Reverse(column[0].len()));
    for side in 0..2 {
        for row in 0..SIZE as usize {
            let cells = columns.iter().filter_map(|column| column[side].get(row));
            let mut entries: Vec<u32> = cells.copied().collect();
            entries.sort();
            for (column, entry) in columns.iter_mut().zip(entries) {
                column[side][row] = entry;
            }
        }
    }
    columns
}

/// The determinant of a submatrix, by elimination.
fn minor<F: Field>(field: &F, matrix: &[F::Element], symbol: &Symbol) -> F::Element {
    let [rows, columns] = column(symbol);
    let entry = |row: u32, column: u32| matrix[((row - 1) * SIZE + column - 1) as usize].clone();
    let mut square: Vec<Vec<F::Element>> = rows
        .iter()
        .map(|&row| columns.iter().map(|&column| entry(row, column)).collect())
        .collect();
    let mut determinant = field.one();
    for step in 0..rows.len() {
        let Some(place) = square.iter().position(|row| !field.is_zero(&row[step])) else {
            return field.zero();
        };
        let pivot = square.remove(place);
        let sign = field.integer(if place % 2 == 0 { 1 } else { -1 });
        determinant = field.multiply(&determinant, &field.multiply(&sign, &pivot[step]));
        let inverse = field.inverse(&pivot[step]).unwrap();
        for row in &mut square {
            let factor = field.multiply(&row[step], &inverse);
            for (entry, above) in row.iter_mut().zip(&pivot) {
                *entry = field.subtract(entry, &field.multiply(&factor, above));
            }
        }
    }
    determinant
}

/// The Pfaffian on some indices, by expansion along the first.
fn pfaffian<F: Field>(field: &F, matrix: &[F::Element], indices: &[u32]) -> F::Element {
    let Some((first, others)) = indices.split_first() else {
        return field.one();
    };
    (0..others.len()).rev().fold(field.zero(), |later, place| {
        let rest = pfaffian(
            field,
            matrix,
            &[&others[..place], &others[place + 1..]].concat(),
        );
        let entry = &matrix[((first - 1) * SIZE + others[place] - 1) as usize];
        field.subtract(&field.multiply(entry, &rest), &later)
    })
}
