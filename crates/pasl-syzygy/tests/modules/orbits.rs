//! Betti numbers once for each orbit of contents, against those found with no symmetry.

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use pasl_core::{Field, Polynomial, PolynomialAlgebra, PrimeField, Rationals, Ring};
use pasl_syzygy::{Contents, Options, Quotient};
use proptest::prelude::*;

use crate::common::cases;

/// A product of entries, each as its row and its column.
type Word = Vec<[usize; 2]>;

/// An ideal in the entries of a matrix that is closed under the permutations of its first rows and of
/// its first columns. Its generators have one content on the columns, and mostly on the rows too.
fn compare<F: Field>(field: F, seed: u64) {
    let mut random = Rng::with_seed(seed);
    let [rows, columns] = [[2, 3], [3, 2], [2, 4], [3, 3]][random.usize(..4)];
    let moved = [random.usize(1..=rows), random.usize(2..=columns)];
    let names = iproduct!(0..rows, 0..columns).map(|(row, column)| format!("x{row}{column}"));
    let algebra = PolynomialAlgebra::new(names, Default::default()).unwrap();
    let ring = Ring::new(algebra.clone(), field.clone());

    let mut generators = Vec::new();
    for _ in 0..random.usize(1..=2) {
        let mut word: Word = (0..random.usize(2..=3))
            .map(|_| [random.usize(..rows), random.usize(..columns)])
            .collect();
        let mut terms = vec![(word.clone(), 1)];
        for _ in 0..random.usize(..=2) {
            let other = random.usize(1..word.len());
            (word[0][0], word[other][0]) = (word[other][0], word[0][0]);
            if rows * columns < 9 && random.u8(..8) == 0 {
                word[0][0] = random.usize(..rows);
            }
            terms.push((word.clone(), [-1, -1, 1, 2][random.usize(..4)]));
        }
        let [on_rows, on_columns] = moved.map(|count| (0..count).permutations(count));
        for images in iproduct!(on_rows, on_columns) {
            let image = |own: &[usize], index: usize| own.get(index).copied().unwrap_or(index);
            let term = |(word, value): &(Word, i64)| {
                let mut exponents = vec![0; rows * columns];
                for &[row, column] in word {
                    exponents[image(&images.0, row) * columns + image(&images.1, column)] += 1;
                }
                (algebra.monomial(&exponents).unwrap(), field.integer(*value))
            };
            generators.push(Polynomial::from_terms(&field, terms.iter().map(term)));
        }
    }

    let contents = || {
        Contents::new(|monomial| {
            let mut content = vec![0; rows + columns];
            for (entry, exponent) in algebra.exponents(monomial).into_iter().enumerate() {
                content[entry / columns] += exponent;
                content[rows + entry % columns] += exponent;
            }
            content
        })
    };
    let classes = vec![
        Vec::from_iter(0..moved[0]),
        Vec::from_iter(rows..rows + moved[1]),
    ];
    let options = match random.u8(..4) {
        0 => Options::default().with_length(random.usize(..5)),
        1 => Options::default().with_max_degree(random.u64(2..8)),
        _ => Options::default(),
    };
    let space = Quotient::new(&ring, &[]).unwrap();
    let [plain, symmetric] = [contents(), contents().permuting(classes)].map(|contents| {
        space
            .betti(&generators, &contents, &options.by_content())
            .unwrap()
    });
    let all = Vec::from_iter(0..rows + columns);
    for shown in [&all[..], &all[rows..]] {
        assert_eq!(
            plain.multigraded(shown, ring.budget()),
            symmetric.multigraded(shown, ring.budget())
        );
    }
    assert!(plain.ranks().eq(symmetric.ranks()));
    // A cut at a degree says only that something may be missing, and each way may say it needlessly.
    let whole = space
        .betti(&generators, &Contents::default(), &Options::default())
        .unwrap();
    for table in [plain, symmetric] {
        let is_cut = table.cut_at_length().is_some() || table.cut_at_degree().is_some();
        assert!(is_cut || table == whole);
        assert!(table.cut_at_length().is_none() || table.totals().len() < whole.totals().len());
    }
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn symmetry_changes_no_betti_number(seed: u64, prime in prop::sample::select(vec![0, 2, 3, 32003])) {
        match PrimeField::new(prime) {
            Ok(field) => compare(field, seed),
            Err(_) => compare(Rationals, seed),
        }
    }
}
