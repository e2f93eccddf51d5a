//! Conditions cut out the right varieties, and bad ones are refused.

use pasl_gb::{Options, hilbert_series};
use pasl_solve::{BigRational, Condition, Flag, PrimeField, Rationals, Ring, Tableaux};

fn numbers(values: &[i64]) -> Vec<BigRational> {
    let number = |&value: &i64| BigRational::from_integer(value.into());
    values.iter().map(number).collect()
}

fn rows(rows: &[&[i64]]) -> Flag {
    Flag::Rows(rows.iter().map(|row| numbers(row)).collect())
}

/// The forms of a condition on lines in space, or the refusal.
fn on_lines(partition: &[u32], flag: Flag) -> String {
    let ring = Ring::new(Tableaux::grassmannian(2, 4).unwrap(), Rationals);
    match Condition::new(partition.to_vec(), flag).generators(&ring, &[2], 4) {
        Ok(forms) => forms
            .iter()
            .map(|form| format!("{}; ", ring.display(form)))
            .collect(),
        Err(error) => error.to_string(),
    }
}

#[test]
fn a_line_meets_another_when_a_determinant_vanishes() {
    let tangent = "[1,2] - 1/2*[1,3] + 1/16*[1,4] + 3/16*[2,3] - 1/32*[2,4] + 1/256*[3,4]; ";
    let at_four = Flag::Osculating(numbers(&[4]).remove(0));
    assert_eq!(on_lines(&[1], at_four), tangent);
    assert_eq!(
        on_lines(&[1, 0], rows(&[&[1, 4, 16, 64], &[0, 1, 8, 48]])),
        tangent
    );
    assert_eq!(
        on_lines(&[1], Flag::Secant(numbers(&[0, 1]))),
        "[2,3] - [2,4] + [3,4]; "
    );
    assert_eq!(on_lines(&[], Flag::Random(1)), "");
}

#[test]
fn random_flags_never_change() {
    // The published outputs of SplitMix64 from the seed 1234567.
    let outputs: [u64; 4] = [
        6457827717110365317,
        3203168211198807973,
        9817491932198370423,
        4593380528125082431,
    ];
    let point = outputs.map(|output| (output % 199) as i64 - 99);
    let ring = Ring::new(Tableaux::grassmannian(1, 4).unwrap(), Rationals);
    let ideal = |flag| {
        let forms = Condition::new(vec![3], flag).generators(&ring, &[1], 4);
        let basis = pasl_gb::groebner_basis(&ring, &forms.unwrap(), &Options::default());
        basis.unwrap().elements().to_vec()
    };
    assert_eq!(ideal(Flag::Random(1234567)), ideal(rows(&[&point])));
}

#[test]
fn the_codimension_is_the_size_of_the_partition_in_flag_rings_and_tiny_fields() {
    let field = PrimeField::new(2).unwrap();
    let ring = Ring::new(Tableaux::flag(&[1, 2, 3], 4).unwrap(), field);
    for (partition, subspace, dimension) in
        [(vec![2, 1], 2, 6), (vec![3], 1, 6), (vec![1, 1], 3, 7)]
    {
        for flag in [Flag::Random(5), Flag::Osculating(numbers(&[1]).remove(0))] {
            let condition = Condition::new(partition.clone(), flag).on_subspace(subspace);
            let forms = condition.generators(&ring, &[1, 2, 3], 4).unwrap();
            let series = hilbert_series(&ring, &forms, &Options::default()).unwrap();
            assert_eq!(series.series.dimension(), dimension);
        }
    }
    let unnamed = Condition::new(vec![1], Flag::Random(1)).generators(&ring, &[1, 2, 3], 4);
    assert!(unnamed.unwrap_err().to_string().contains("1 or 2 or 3"));
}

#[test]
fn bad_conditions_are_refused_with_the_reason() {
    let dependent = rows(&[&[1, 0, 0, 0], &[0, 1, 0, 0], &[1, 1, 0, 0]]);
    for (partition, flag, reason) in [
        (&[3][..], Flag::Random(1), "does not fit in a 2 x 2 box"),
        (&[1, 1, 1], Flag::Random(1), "does not fit"),
        (&[1, 2], Flag::Random(1), "not a partition"),
        (&[1], dependent, "singular over QQ: row 3"),
        (&[1], Flag::Secant(numbers(&[2, 2])), "point 2 repeats"),
        (&[1, 1], Flag::Secant(numbers(&[1, 2])), "needs 3 points"),
        (&[1], Flag::Secant(numbers(&[1, 2, 3, 4, 5])), "at most 4"),
        (&[2], rows(&[&[1, 2, 3]]), "must have 4 entries"),
    ] {
        let message = on_lines(partition, flag);
        assert!(message.contains(reason), "{message}");
    }
}
