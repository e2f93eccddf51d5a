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
        AnyInstance::Rational(instance) => check(instance.ring(), &factors, seed),
        AnyInstance::Modular(instance) => check(instance.ring(), &factors, seed),
    }
}

fn check<F: Field>(ring: &Ring<F>, factors: &[Symbol], seed: u64) -> Outcome {
    let (field, mut random) = (ring.field(), fastrand::Rng::with_seed(seed));
    let matrix: Vec<F::Element> = (0..SIZE * SIZE)
        .map(|_| field.integer(random.i64(-999..1000)))
        .collect();
    let value_of = |symbols: &[Symbol]| {
        let minors = symbols.iter().map(|symbol| minor(field, &matrix, symbol));
        minors.fold(field.one(), |left, right| field.multiply(&left, &right))
    };

    let result = product(ring, factors)?;
    let mut value = field.zero();
    for (monomial, coefficient) in result.terms() {
        ring.budget().check()?;
        let symbols = symbols(ring, monomial);
        let columns: Vec<Column> = symbols.iter().map(column).collect();
        assert_eq!(columns, sorted_by_rows(&symbols), "not standard");
        assert_eq!(product(ring, &symbols)?, ring.monomial(monomial.clone()));
        value = field.add(&value, &field.multiply(coefficient, &value_of(&symbols)));
    }
    assert_eq!(value, value_of(factors), "the value of {factors:?}");

    let mut sign = field.one();
    for factor in factors {
        match ring.generator(factor)?.leading_coefficient() {
            Some(own) => sign = field.multiply(&sign, own),
            None => {
                assert!(result.is_zero(), "a repeated index in {factors:?}");
                return Ok(());
            }
        }
    }
    let (leading, coefficient) = &result.terms()[0];
    let leading: Vec<Column> = symbols(ring, leading).iter().map(column).collect();
    assert_eq!((leading, coefficient), (sorted_by_rows(factors), &sign));
    Ok(())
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

/// The bitableau of these factors, with each column sorted and then each row.
fn sorted_by_rows(factors: &[Symbol]) -> Vec<Column> {
    let mut columns: Vec<Column> = factors.iter().map(column).collect();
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
