//! Straightening, orders and algebras of leading terms, against expansion in the entries.

use bideterminant::*;
use pasl_core::axioms::{check_algebra, sample_monomials};
use pasl_lt::axioms::check_leading_terms;

fn small_rings() -> Vec<Tableaux> {
    let rings = [
        Tableaux::matrix(1, 3),
        Tableaux::matrix(2, 3),
        Tableaux::matrix(4, 2),
        Tableaux::matrix(3, 3),
        Tableaux::grassmannian(1, 3),
        Tableaux::grassmannian(2, 5),
        Tableaux::grassmannian(3, 6),
        Tableaux::grassmannian(3, 3),
        Tableaux::flag(&[1, 2, 3], 4),
        Tableaux::flag(&[1, 3], 5),
        Tableaux::flag(&[2, 4], 4),
        Tableaux::skew(2),
        Tableaux::skew(5),
        Tableaux::skew(6),
        Tableaux::symmetric(1),
        Tableaux::symmetric(2),
        Tableaux::symmetric(3),
    ];
    rings.into_iter().map(Result::unwrap).collect()
}

fn product(ring: &Ring<Rationals>, symbols: &[Symbol]) -> Polynomial<Rationals> {
    let factors = symbols.iter().map(|symbol| ring.generator(symbol).unwrap());
    factors.fold(ring.one(), |product, factor| {
        ring.multiply(&product, &factor).unwrap()
    })
}

#[test]
fn every_order_is_a_term_order_with_the_same_leading_terms() {
    let mut random = fastrand::Rng::with_seed(1);
    for tableaux in small_rings() {
        let family = tableaux.family();
        let sides = match family {
            Family::Matrix { rows, columns } => rows + columns,
            _ => family.extent(Side::Columns),
        };
        let mut weights: Vec<i64> = (0..family.height() * sides)
            .map(|_| random.i64(0..5))
            .collect();
        weights[0] = -3;
        for order in [Order::Tableau, Order::Revlex, Order::Weights(vec![weights])] {
            let ring = Ring::new(tableaux.with_order(order).unwrap(), Rationals);
            check_algebra(&ring, 2).unwrap();
            check_leading_terms(&ring, &*generic(&ring).unwrap(), 3).unwrap();
        }
    }
}

#[test]
fn the_other_algebras_of_leading_terms_satisfy_the_axioms() {
    for tableaux in small_rings() {
        let node = |row, value| tableaux.node(Side::Columns, row, value);
        let pairs: Vec<_> = [node(1, 1).zip(node(2, 3)), node(1, 2).zip(node(2, 4))]
            .into_iter()
            .flatten()
            .collect();
        let ring = Ring::new(tableaux.clone(), Rationals);
        check_leading_terms(&ring, &*discrete(&ring).unwrap(), 4).unwrap();
        check_leading_terms(&ring, &*between(&ring, &pairs).unwrap(), 5).unwrap();
    }
}

#[test]
fn products_agree_with_the_entries_and_convert_back() {
    for tableaux in small_rings() {
        let ring = Ring::new(tableaux, Rationals);
        let entries = Entries::new(&ring).unwrap();
        for pair in sample_monomials(&ring, 24, 2, 6).unwrap().chunks(2) {
            let [f, g] = [0, 1].map(|index| ring.monomial(pair[index].clone()));
            let product = ring.multiply(&f, &g).unwrap();
            let [f, g, expanded] =
                [&f, &g, &product].map(|element| entries.expand(element).unwrap());
            assert_eq!(entries.ring().multiply(&f, &g).unwrap(), expanded);
            assert_eq!(entries.straighten(&expanded).unwrap(), product);
        }
    }
}

#[test]
fn an_entry_is_no_polynomial_in_brackets() {
    let entries =
        Entries::new(&Ring::new(Tableaux::grassmannian(2, 4).unwrap(), Rationals)).unwrap();
    let diagonal = product(entries.ring(), &[minor([1], [1]), minor([2], [2])]);
    let error = entries.straighten(&diagonal).unwrap_err().to_string();
    assert!(
        error.contains("no tableau leads with (1|2)*(2|1)"),
        "{error}"
    );
}

#[test]
fn huge_rings_straighten_without_listing_their_minors() {
    let ring = Ring::new(Tableaux::matrix(20, 20).unwrap(), Rationals);
    let result = product(
        &ring,
        &[minor([1], [20]), minor([20], [1]), minor([20], [20])],
    );
    assert_eq!(
        ring.display(&result).to_string(),
        "(1|1)*(20|20)^2 - (1,20|1,20)*(20|20)"
    );

    let ring = Ring::new(Tableaux::grassmannian(10, 30).unwrap(), Rationals);
    let ending = |last: [u32; 2]| bracket((1..=8).chain(last).collect::<Vec<_>>());
    let expected = ring.subtract(
        &product(&ring, &[ending([11, 23]), ending([12, 30])]),
        &product(&ring, &[ending([11, 12]), ending([23, 30])]),
    );
    assert_eq!(
        product(&ring, &[ending([11, 30]), ending([12, 23])]),
        expected
    );
    assert!(matches!(
        ring.algebra().generators(ring.budget()),
        Err(Error::TooLarge(_))
    ));
}

#[test]
fn exponents_pass_every_packing_boundary() {
    let ring = Ring::new(Tableaux::grassmannian(2, 4).unwrap(), Rationals);
    for exponent in [127, 128, 32767, 32768, 1 << 20, (1 << 31) - 1] {
        let power = ring
            .power(&product(&ring, &[bracket([2, 3])]), exponent)
            .unwrap();
        let result = ring
            .multiply(&product(&ring, &[bracket([1, 4])]), &power)
            .unwrap();
        let rest = format!("[2,3]^{}", exponent - 1);
        assert_eq!(
            ring.display(&result).to_string(),
            format!("[1,3]*{rest}*[2,4] - [1,2]*{rest}*[3,4]")
        );
    }
}

#[test]
fn unsorted_and_repeated_indices_have_their_signs() {
    let ring = Ring::new(Tableaux::matrix(3, 3).unwrap(), Rationals);
    let text = |symbol| {
        ring.generator(&symbol)
            .map(|element| ring.display(&element).to_string())
    };
    assert_eq!(text(minor([3, 1, 2], [2, 1, 3])).unwrap(), "-(1,2,3|1,2,3)");
    assert_eq!(text(minor([1, 1], [1, 2])).unwrap(), "0");
    assert!(text(minor([4, 4], [1, 2])).is_err());
    assert!(text(minor([1], [1, 2])).is_err());
}

#[test]
fn long_products_straighten_in_one_pass_as_they_do_by_shuffles() {
    let mut random = fastrand::Rng::with_seed(7);
    for (sizes, space) in [(&[2][..], 10), (&[3], 9), (&[4], 9), (&[1, 2, 3], 8)] {
        let ring = Ring::new(Tableaux::flag(sizes, space).unwrap(), Rationals);
        let mut direct = 0;
        for _ in 0..20 {
            let mut symbol = || {
                let mut indices: Vec<u32> = (1..=space).collect();
                random.shuffle(&mut indices);
                bracket(&indices[..sizes[random.usize(..sizes.len())] as usize])
            };
            let symbols = [symbol(), symbol(), symbol(), symbol()];
            let factors = symbols
                .each_ref()
                .map(|symbol| ring.generator(symbol).unwrap());
            assert_eq!(ring.product(&factors).unwrap(), product(&ring, &symbols));
            let generators = factors.map(|factor| factor.leading_monomial().unwrap().clone());
            direct += usize::from(
                ring.algebra()
                    .straighten(&generators, ring.budget())
                    .unwrap()
                    .is_some(),
            );
        }
        assert!(direct >= 10, "only {direct} products took the direct way");
    }
}

#[test]
fn a_large_minor_and_two_entries_have_their_few_multiples_in_either_order() {
    // A search that kept every partial multiple would fill this memory many times over.
    let budget = Budget::default().with_max_memory(512 << 20);
    let ring = Ring::new(Tableaux::matrix(6, 6).unwrap(), Rationals).with_budget(budget);
    let leading = |symbols: &[Symbol]| product(&ring, symbols).leading_monomial().unwrap().clone();
    let entries = leading(&[minor([1], [1]), minor([2], [2])]);
    let large = leading(&[minor([1, 2, 3, 4, 5], [1, 2, 3, 4, 5])]);
    let terms = generic(&ring).unwrap();
    for (f, g) in [(&entries, &large), (&large, &entries)] {
        assert_eq!(
            terms.least_common_multiples(f, g).unwrap(),
            [f.product(g).unwrap()]
        );
    }
}

/// The determinant of a submatrix, by expansion along its first row.
fn determinant(
    ring: &Ring<Rationals>,
    entry: impl Fn(u32, u32) -> Polynomial<Rationals> + Copy,
    rows: &[u32],
    columns: &[u32],
) -> Polynomial<Rationals> {
    let Some((&row, rows)) = rows.split_first() else {
        return ring.one();
    };
    ring.sum((0..columns.len()).map(|place| {
        let others = [&columns[..place], &columns[place + 1..]].concat();
        let term = ring
            .multiply(
                &entry(row, columns[place]),
                &determinant(ring, entry, rows, &others),
            )
            .unwrap();
        if place % 2 == 0 {
            term
        } else {
            ring.negate(&term)
        }
    }))
}

#[test]
fn every_minor_of_a_skew_or_symmetric_matrix_has_its_value() {
    let mut random = fastrand::Rng::with_seed(8);
    for (tableaux, mirror) in [(Tableaux::skew(8), -1), (Tableaux::symmetric(8), 1)] {
        let ring = Ring::new(tableaux.unwrap(), Rationals);
        let entries = Entries::new(&ring).unwrap();
        let ordinary = entries.ring();
        let entry = |row: u32, column: u32| {
            if row == column && mirror < 0 {
                return Polynomial::zero();
            }
            let variable = ordinary
                .generator(&minor([row.min(column)], [row.max(column)]))
                .unwrap();
            ordinary.scale(
                &variable,
                &Rationals.integer(if row > column { mirror } else { 1 }),
            )
        };
        for size in (1..=4).cycle().take(60) {
            let [rows, columns] = [(); 2].map(|()| {
                let mut indices: Vec<u32> = (1..=8).collect();
                random.shuffle(&mut indices);
                indices[..size].to_vec()
            });
            let value = ring
                .generator(&minor(rows.clone(), columns.clone()))
                .unwrap();
            assert_eq!(
                entries.expand(&value).unwrap(),
                determinant(ordinary, entry, &rows, &columns)
            );
        }
        assert!(ring.generator(&minor([1, 1], [1, 2])).unwrap().is_zero());
        assert!(ring.generator(&minor([1], [9])).is_err());
        assert!(ring.generator(&bracket([1, 2, 3])).is_err());
    }
}

#[test]
fn laws_of_pfaffians_and_symmetric_minors_agree_with_the_entries() {
    let mut random = fastrand::Rng::with_seed(9);
    for tableaux in [Tableaux::skew(9), Tableaux::symmetric(5)] {
        let ring = Ring::new(tableaux.unwrap(), PrimeField::new(32003).unwrap());
        let entries = Entries::new(&ring).unwrap();
        let generators = ring.algebra().generators(ring.budget()).unwrap();
        for _ in 0..60 {
            let [f, g] =
                [(); 2].map(|()| ring.monomial(random.choice(&generators).unwrap().clone()));
            let product = ring.multiply(&f, &g).unwrap();
            let [f, g, expanded] =
                [&f, &g, &product].map(|element| entries.expand(element).unwrap());
            assert_eq!(entries.ring().multiply(&f, &g).unwrap(), expanded);
        }
    }
}

#[test]
fn huge_skew_and_symmetric_matrices_straighten_without_listing() {
    let text = |tableaux: Result<Tableaux>, symbols: &[Symbol]| {
        let ring = Ring::new(tableaux.unwrap(), Rationals);
        ring.display(&product(&ring, symbols)).to_string()
    };
    let entries = [minor([1], [20]), minor([20], [1]), minor([20], [20])];
    assert_eq!(
        text(Tableaux::symmetric(20), &entries),
        "(1|1)*(20|20)^2 - (1,20|1,20)*(20|20)"
    );
    let entries = [bracket([1, 19]), bracket([2, 3]), minor([20], [19])];
    assert_eq!(
        text(Tableaux::skew(20), &entries),
        "-[1,3]*[2,19]*[19,20] + [1,2]*[3,19]*[19,20] - [1,2,3,19]*[19,20]"
    );
}

#[test]
fn a_schubert_quotient_multiplies_as_the_whole_ring_does() {
    let mut random = fastrand::Rng::with_seed(10);
    let larger = [
        Tableaux::matrix(4, 4),
        Tableaux::skew(8),
        Tableaux::symmetric(4),
    ];
    for tableaux in small_rings().into_iter().chain(larger.map(Result::unwrap)) {
        for order in [Order::Tableau, Order::Revlex] {
            let whole = Ring::new(tableaux.with_order(order.clone()).unwrap(), Rationals);
            let tableaux = tableaux.with_order(order).unwrap();
            let mut candidates = tableaux.generators(whole.budget()).unwrap();
            candidates.retain(|least| {
                tableaux
                    .law(least, least, whole.budget())
                    .unwrap()
                    .is_none()
            });
            let least = &candidates[random.usize(..candidates.len().div_ceil(2))];
            let quotient = SchubertQuotient::new(&tableaux, least).unwrap();
            let ring = Ring::new(quotient.clone(), Rationals);

            let mut left = tableaux.generators(whole.budget()).unwrap();
            left.retain(|generator| tableaux.precedes(least, generator));
            let own = quotient.generators(ring.budget()).unwrap();
            assert!(own.iter().map(|own| quotient.embed(own).unwrap()).eq(left));

            for pair in sample_monomials(&ring, 40, 2, 11).unwrap().chunks(2) {
                let [f, g] = [0, 1].map(|index| quotient.embed(&pair[index]).unwrap());
                assert_eq!(f.cmp(&g), pair[0].cmp(&pair[1]));
                assert_eq!(f.divides(&g), pair[0].divides(&pair[1]));
                let product = whole
                    .multiply(&whole.monomial(f), &whole.monomial(g))
                    .unwrap();
                let [f, g] = [0, 1].map(|index| ring.monomial(pair[index].clone()));
                let kept = product
                    .into_terms()
                    .into_iter()
                    .filter_map(|(monomial, value)| {
                        Some((quotient.restrict(&monomial).unwrap()?, value))
                    });
                assert_eq!(
                    ring.multiply(&f, &g).unwrap(),
                    bideterminant::Polynomial::from_terms(&Rationals, kept)
                );
            }
        }
    }
}

#[test]
fn a_schubert_quotient_has_all_its_least_common_multiples() {
    for (tableaux, least) in [
        (Tableaux::matrix(3, 4), minor([1, 2], [1, 3])),
        (Tableaux::flag(&[1, 3], 5), bracket([1, 3, 4])),
        (Tableaux::skew(7), bracket([1, 2, 4, 5])),
        (Tableaux::symmetric(4), minor([1, 3], [1, 3])),
    ] {
        let tableaux = tableaux.unwrap();
        let quotient = SchubertQuotient::new(&tableaux, &tableaux.generator(&least).unwrap());
        let ring = Ring::new(quotient.unwrap(), Rationals);
        check_leading_terms(&ring, &*generic(&ring).unwrap(), 12).unwrap();
        check_leading_terms(&ring, &*discrete(&ring).unwrap(), 13).unwrap();
    }
    let tableaux = Tableaux::symmetric(3).unwrap();
    let entry = tableaux.generator(&minor([1], [2])).unwrap();
    assert!(SchubertQuotient::new(&tableaux, &entry).is_err());
    assert!(SchubertQuotient::new(&tableaux, &tableaux.one()).is_err());
}

#[test]
fn hilbert_series_count_the_monomials_outside_an_ideal() {
    for (tableaux, variables) in [
        (Tableaux::skew(6), 15),
        (Tableaux::symmetric(3), 6),
        (Tableaux::symmetric(4), 10),
    ] {
        let ring = Ring::new(tableaux.unwrap(), Rationals);
        let ideal =
            |monomials| pasl_lt::MonomialIdeal::new(generic(&ring).unwrap(), monomials).unwrap();
        let whole = pasl_hilbert::hilbert_series(&ideal(Vec::new())).unwrap();
        assert_eq!(
            (whole.numerator(), whole.denominator()),
            (&[1.into()][..], &vec![1; variables][..])
        );
        for seed in 0..6 {
            let mut monomials = sample_monomials(&ring, 5, 2, seed).unwrap();
            monomials.retain(|monomial| !monomial.is_one());
            let ideal = ideal(monomials);
            let series = pasl_hilbert::hilbert_series(&ideal).unwrap();
            for (degree, count) in (0..).zip(series.coefficients(5)) {
                assert_eq!(count, ideal.complement(degree).unwrap().len().into());
            }
            if variables == 6 {
                assert_eq!(
                    series,
                    pasl_hilbert::hilbert_series_by_pivots(&ideal).unwrap()
                );
            }
        }
    }
}

#[test]
fn long_products_of_minors_straighten_in_one_pass_as_they_do_by_laws() {
    let mut random = fastrand::Rng::with_seed(14);
    for (rows, columns, largest) in [(6, 6, 1), (3, 4, 1), (5, 3, 1), (4, 4, 2)] {
        let ring = Ring::new(Tableaux::matrix(rows, columns).unwrap(), Rationals);
        let mut direct = 0;
        for _ in 0..12 {
            // Rows that ascend and columns that descend cross as often as they can.
            let [mut down, mut across] = [rows, columns]
                .map(|extent| (0..6).map(|_| random.u32(1..=extent)).collect::<Vec<_>>());
            down.sort();
            across.sort_by(|left, right| right.cmp(left));
            let mut symbols: Vec<Symbol> = down
                .iter()
                .zip(&across)
                .map(|(&row, &column)| minor([row], [column]))
                .collect();
            symbols.push(minor([rows], [columns]));
            if largest == 2 {
                symbols[2] = minor([random.u32(1..=2), 3], [2, random.u32(3..=4)]);
            }
            let factors: Vec<_> = symbols
                .iter()
                .map(|symbol| ring.generator(symbol).unwrap())
                .collect();
            assert_eq!(ring.product(&factors).unwrap(), product(&ring, &symbols));
            let generators: Vec<Monomial> = factors
                .iter()
                .map(|factor| factor.leading_monomial().unwrap().clone())
                .collect();
            direct += usize::from(
                ring.algebra()
                    .straighten(&generators, ring.budget())
                    .unwrap()
                    .is_some(),
            );
        }
        assert!(direct >= 6, "only {direct} products took the direct way");
    }
}
