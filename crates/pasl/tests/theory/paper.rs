//! The paper's results on determinants, and the places where it is wrong.

use bideterminant::Entries;
use itertools::Itertools;
use pasl::reference::Reference;
use pasl::{Ideal, Instance, Options, Rationals};
use pasl_core::Monomial;

use crate::common::{example, problem, rational, read, texts};

fn monomial(instance: &Instance<Rationals>, text: &str) -> Monomial {
    read(instance, text)[0].leading_monomial().unwrap().clone()
}

fn least_common_multiples(ring: &str, f: &str, g: &str) -> Vec<String> {
    let instance = rational(&format!("ring {ring}"));
    let generic = pasl::generic(instance.ring()).unwrap();
    let multiples =
        generic.least_common_multiples(&monomial(&instance, f), &monomial(&instance, g));
    let elements = multiples
        .unwrap()
        .into_iter()
        .map(|multiple| instance.ring().monomial(multiple));
    texts(&instance, &elements.collect_vec())
}

#[test]
fn least_common_multiples_differ_in_their_number_of_columns() {
    assert_eq!(
        least_common_multiples("matrix(2,3)", "(1|1)", "(2|2)"),
        ["(1|1)*(2|2)", "(1,2|1,3)*(1|2)*(2|3)"]
    );
    let columns = least_common_multiples("grassmannian(2,5)", "[1,4]", "[2,5]");
    assert_eq!(
        columns
            .iter()
            .map(|multiple| multiple.matches('[').count())
            .collect_vec(),
        [2, 3]
    );
}

#[test]
fn the_example_run_has_three_least_common_multiples() {
    assert_eq!(
        least_common_multiples("matrix(3,3)", "(123|123)*(12|12)", "(13|12)").len(),
        3
    );
}

#[test]
fn containing_rows_and_shape_does_not_give_divisibility() {
    // The rows 1 2 and 2 3 hold those of [1,3], and leave the column 2, 2.
    let instance = rational("ring grassmannian(2,4)");
    let generic = pasl::generic(instance.ring()).unwrap();
    let multiple = monomial(&instance, "[1,2]*[2,3]");
    assert!(
        !generic
            .divides(&monomial(&instance, "[1,3]"), &multiple)
            .unwrap()
    );
    assert!(
        generic
            .divides(&monomial(&instance, "[2,3]"), &multiple)
            .unwrap()
    );
}

#[test]
fn a_discrete_basis_is_no_diagonal_basis() {
    let instance = rational("ring matrix(2,2)");
    let (ring, basis) = (instance.ring(), read(&instance, "(1|1), (12|12)"));
    assert_eq!(
        Reference::new(ring, pasl::discrete(ring).unwrap()).check(&basis),
        Ok(None)
    );
    let entries = Entries::new(ring).unwrap();
    let expanded = basis
        .iter()
        .map(|element| entries.expand(element).unwrap())
        .collect_vec();
    let ordinary = Reference::new(entries.ring(), pasl::discrete(entries.ring()).unwrap());
    let remainder = ordinary.check(&expanded).unwrap().unwrap().remainder;
    assert_eq!(
        entries.ring().display(&remainder).to_string(),
        "(1|2)*(2|1)"
    );
}

#[test]
fn the_one_law_of_a_two_by_two_matrix() {
    let instance = rational("ring matrix(2,2)");
    assert_eq!(
        texts(&instance, &read(&instance, "(2|1)^2, (2|1)*(1|2)")),
        ["(2|1)^2", "(1|1)*(2|2) - (1,2|1,2)"]
    );
}

#[test]
fn shapes_compare_by_size_first() {
    let instance = rational("ring matrix(5,5)");
    let [one, two, three, four, five] =
        ["1", "12", "123", "1234", "12345"].map(|indices| format!("({indices}|{indices})"));
    let [small, large] = [
        format!("{five}*{three}"),
        format!("{five}*{four}^2*{two}*{one}"),
    ];
    assert!(monomial(&instance, &small) < monomial(&instance, &large));
}

#[test]
fn a_gen_is_not_associative_where_weight_is_lost() {
    let instance = rational(&example("lost-weight"));
    let generic = pasl::generic(instance.ring()).unwrap();
    let [b, c, e] = ["b", "c", "e"].map(|name| monomial(&instance, name));
    let product = |left: &Monomial, right: &Monomial| generic.product(left, right).unwrap();
    assert_eq!(product(&product(&b, &c).unwrap(), &e), None);
    assert_eq!(
        product(&b, &product(&c, &e).unwrap()),
        Some(monomial(&instance, "a^2*e"))
    );
    assert!(!generic.pairs_suffice());
}

#[test]
fn minors_of_a_size_and_above_are_a_universal_basis() {
    // With 2-minors of a 2×4 matrix and 3-minors of a 3×4, these are the maximal minors alone.
    for (rows, columns, size, count) in [(3, 3, 2, 10), (3, 4, 2, 22), (2, 4, 2, 6), (3, 4, 3, 4)] {
        let text = format!("ring matrix({rows},{columns})");
        let instance = rational(&text);
        let find = |options| {
            pasl::universal_basis(instance.ring(), &Ideal::minors(size), &options)
                .unwrap()
                .elements
        };
        let minors = (size..=rows)
            .map(|size| format!("minors({size})"))
            .join(", ");
        let mut expected = read(&instance, &minors);
        expected.sort_by(|left, right| left.leading_monomial().cmp(&right.leading_monomial()));
        assert_eq!(expected.len(), count);
        assert_eq!(find(Options::default()), expected);
        assert_eq!(
            find(Options::default().without_shortcuts().without_symmetry()),
            expected
        );
        for order in ["tableau", "revlex"] {
            let instance = problem(&text).with_order(order).over(Rationals).unwrap();
            let ring = instance.ring();
            for terms in [pasl::generic(ring).unwrap(), pasl::discrete(ring).unwrap()] {
                assert_eq!(
                    Reference::new(ring, terms).check(&read(&instance, &minors)),
                    Ok(None)
                );
            }
        }
    }
}

#[test]
fn rank_one_matrices_have_the_papers_series_by_pivots_and_by_the_poset() {
    let binomial =
        |n: u32, k: u32| (0..k).fold(1, |product, index| product * (n - index) / (index + 1));
    for (rows, columns) in [(2, 2), (2, 5), (3, 3), (3, 4)] {
        let instance = rational(&format!("ring matrix({rows},{columns})"));
        let numerator = (0..rows)
            .map(|index| (binomial(rows - 1, index) * binomial(columns - 1, index)).into());
        let expected =
            pasl::HilbertSeries::new(numerator.collect(), vec![1; (rows + columns - 1) as usize]);
        let basis = pasl::groebner_basis(
            instance.ring(),
            &Ideal::minors(2),
            &Options::default().without_shortcuts().without_symmetry(),
        )
        .unwrap();
        assert_eq!(basis.hilbert_series(), expected);
        assert_eq!(
            pasl_hilbert::hilbert_series_by_pivots(basis.leading_ideal().monomials()),
            expected
        );
    }
}
