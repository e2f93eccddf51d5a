//! Symmetry changes no answer: on ideals that have it, and on those that only just do not.

use std::collections::BTreeSet;

use itertools::Itertools;
use pasl_cases::Draw;
use pasl_core::{Field, Polynomial, PolynomialAlgebra, PrimeField, Rationals, Ring, Symbol};
use pasl_families::family_of;
use pasl_gb::{Series, Turn, series_in_turn};
use pasl_ideal::Ideal;
use pasl_orbits::{Forms, Outcome};
use pasl_plan::{Listing, Options, Planner, Strategy};
use pasl_problem::Problem;
use pasl_symmetry::{Group, Indices};

const RINGS: [&str; 9] = [
    "matrix(2,3)",
    "matrix(2,4)",
    "matrix(3,3)",
    "skew(5)",
    "symmetric(3)",
    "grassmannian(2,5)",
    "flag(1,2;4)",
    "matrix(2,2) * polynomial(s,t)",
    "polynomial(a,b,c,d,e,f)",
];

fn read<F: Field>(ring: &str, ideal: &str, field: F) -> (Ring<F>, Ideal<F>) {
    let problem = Problem::parse(format!("ring {ring}\nideal {ideal}")).unwrap();
    let instance = problem.over(field).unwrap();
    (
        instance.ring().clone(),
        instance.generators().unwrap().ideal().unwrap(),
    )
}

fn modulo(prime: u64) -> PrimeField {
    PrimeField::new(prime).unwrap()
}

fn drawn(name: &str, seed: u64) -> String {
    let ring = read(name, "0", Rationals).0;
    let (algebra, budget) = (ring.algebra(), ring.budget());
    let generators = algebra.generators(budget).unwrap().into_iter();
    let mut draw = Draw {
        generators: &generators
            .map(|own| (algebra.symbol(&own), algebra.degree(&own)))
            .collect_vec(),
        random: fastrand::Rng::with_seed(seed),
    };
    draw.symmetric_ideal()
        .iter()
        .map(|sum| sum.text(&Symbol::to_string))
        .join(", ")
}

/// The series by plain completion, if that takes at most about so many rows.
fn quick_series<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    rows: u64,
) -> Option<Series> {
    match series_in_turn(ring, generators, &Default::default(), 10_000 * rows).unwrap() {
        Turn::Done(series, _) => Some(series),
        Turn::Over => None,
    }
}

/// Whether an ideal is quick to complete in standard monomials. A few random ones take minutes.
fn is_quick(name: &str, text: &str, prime: u64) -> bool {
    let (ring, ideal) = read(name, text, modulo(prime));
    quick_series(&ring, &ideal.generators(&ring).unwrap(), 400).is_some()
}

/// Holds the series, the basis and some members against plain completion, and gives the methods.
#[track_caller]
fn compare<F: Field>(
    name: &str,
    text: &str,
    field: F,
    options: &Options,
) -> BTreeSet<&'static str> {
    let (ring, ideal) = read(name, text, field);
    let plain = Planner::new(&Options::default().without_shortcuts().without_symmetry());
    let (wanted, planner) = (plain.basis(&ring, &ideal).unwrap(), Planner::new(options));
    // A copy keeps nothing of the earlier questions.
    let fresh = || Ideal::from(ideal.expression().clone());
    let series = planner.series(&ring, &fresh()).unwrap().series;
    assert_eq!(series, wanted.hilbert_series().unwrap(), "{ring:?}: {text}");
    let basis = planner.basis(&ring, &fresh()).unwrap();
    assert_eq!(basis.elements(), wanted.elements(), "{ring:?}: {text}");
    let last = wanted.elements().iter().rev().take(3);
    let elements = last
        .flat_map(|own| [own.clone(), own.head(1), own.tail()])
        .collect_vec();
    let members = planner.members(&ring, &fresh(), &elements).unwrap();
    assert_eq!(
        members,
        wanted.contains_each(&elements).unwrap(),
        "{ring:?}: {text}"
    );
    planner
        .methods()
        .iter()
        .map(|method| method.name())
        .collect()
}

#[test]
fn random_ideals_have_the_same_answers_with_symmetry_as_without() {
    let mut methods = BTreeSet::new();
    for seed in 0..90 {
        let name = RINGS[seed as usize % RINGS.len()];
        let (text, strategy) = (
            drawn(name, seed),
            [Strategy::Auto, Strategy::Native][seed as usize % 2],
        );
        let options = Options::default()
            .with_strategy(strategy)
            .without_shortcuts();
        if !is_quick(name, &text, [32003, 2, 3, 32003, 32003][seed as usize % 5]) {
            continue;
        }
        methods.extend(match seed % 5 {
            0 => compare(name, &text, Rationals, &options),
            kind => compare(
                name,
                &text,
                modulo([2, 3, 32003, 32003][kind as usize - 1]),
                &options,
            ),
        });
    }
    assert!(
        pasl_cases::SYMMETRIC_WAYS
            .iter()
            .all(|way| methods.contains(way)),
        "{methods:?}"
    );
}

/// The series in the entries, counted by orbits in every degree, and whether that saved anything.
fn check_orbits<F: Field>(name: &str, text: &str, field: F) -> bool {
    let (ring, ideal) = read(name, text, field);
    let generators = ideal.generators(&ring).unwrap();
    let entries = family_of(&ring).entries(Default::default()).unwrap();
    let expanded: Vec<Polynomial<F>> = entries.translate_all(&generators).unwrap();
    let Some(forms) = Forms::new(entries.ring(), &expanded).unwrap() else {
        return false;
    };
    let Some(wanted) = quick_series(entries.ring(), &expanded, 1500) else {
        return false;
    };
    let free: &PolynomialAlgebra = entries.ring().algebra().downcast().unwrap();
    let group = Group::of_ideal(&ring, &generators).unwrap();
    let permutations = group
        .on_symbols(&Indices::of(&**ring.algebra()), free.variables())
        .unwrap();
    let images = permutations
        .iter()
        .map(|own| own.images().to_vec())
        .collect_vec();
    let Outcome::Done(counted) = forms.always_by_orbits().series(&images, u64::MAX).unwrap() else {
        return false;
    };
    assert_eq!(counted.series, wanted.series, "{ring:?}: {text}");
    counted.has_used_orbits
}

#[test]
fn counting_by_orbits_in_every_degree_gives_the_same_series() {
    let rings = ["matrix(3,3)", "matrix(2,4)", "skew(5)", "symmetric(3)"];
    let saves = |&seed: &u64| {
        let name = rings[seed as usize % rings.len()];
        match seed % 3 {
            0 => check_orbits(name, &drawn(name, seed), Rationals),
            kind => check_orbits(
                name,
                &drawn(name, seed),
                modulo([2, 32003][kind as usize - 1]),
            ),
        }
    };
    assert!((0..96).filter(saves).count() > 10);
}

#[test]
fn products_of_matrices_get_another_order() {
    for (name, text, dimension, degree) in [
        (
            "X:matrix(4,4) * Y:matrix(4,4)",
            "ideal(X*Y - Y*X)",
            20,
            1145,
        ),
        ("matrix(5,5)", "ideal(generic*generic)", 12, 440),
    ] {
        let ((ring, ideal), planner) = (
            read(name, text, modulo(32003)),
            Planner::new(&Options::default()),
        );
        let series = planner.series(&ring, &ideal).unwrap().series;
        assert_eq!(
            (series.dimension(), series.degree().to_string()),
            (dimension, degree.to_string())
        );
        let methods = planner
            .methods()
            .iter()
            .map(|method| method.name())
            .collect_vec();
        assert!(
            methods.contains(&"chosen-order") && methods.contains(&"symmetry"),
            "{methods:?}"
        );
    }
}

#[test]
fn one_tableau_stands_for_a_shape_only_where_the_characteristic_allows() {
    let options = Options::default().without_shortcuts();
    let uses =
        |name, text, prime| compare(name, text, modulo(prime), &options).contains("one-tableau");
    assert!(uses("matrix(4,4)", "minors(3)", 2));
    assert!(uses("skew(6)", "pfaffians(4)", 2));
    assert!(uses("symmetric(4)", "minors(2)", 101));
    assert!(!uses("symmetric(4)", "minors(2)", 2));
    assert!(uses("matrix(3,4)", "minors(2)^2", 101));
    assert!(!uses("matrix(3,4)", "minors(2)^2", 2));
    // Permanents of one size lie in the shape of one row, and are not all of it.
    assert!(!uses("matrix(3,3)", "permanents(2)", 101));
    let row = "permanents(2), (1|1)^2, (1|2)^2, (2|1)^2, (2|2)^2, (1|1)*(1|2), (2|1)*(2|2), (1|1)*(2|1), (1|2)*(2|2)";
    assert!(uses("matrix(2,2)", row, 101));
    assert!(!uses("matrix(2,2)", row, 2));
    assert!(!uses(
        "matrix(2,2)",
        &row.replace("permanents(2)", "(1|1)*(2|2)"),
        101
    ));
}

#[test]
fn an_ideal_of_shapes_with_more_equations_needs_no_pair_within_it() {
    let native = Options::default().with_strategy(Strategy::Native);
    for (name, text, has_valuations) in [
        ("matrix(3,3)", "minors(2)^2, (1|1) - (2|2)", true),
        (
            "matrix(3,3)",
            "symbolic(minors(2), 2), (1|1)*(2|3) + (1,2|1,2)",
            true,
        ),
        ("matrix(3,4)", "minors(2)^2, minors(3), (1,3|2,4)", true),
        ("symmetric(3)", "symbolic(minors(2), 2), (1|2)", true),
        ("skew(6)", "symbolic(pfaffians(4), 2), [1,2] + [3,5]", true),
        (
            "matrix(3,3)",
            "minors(2)^2, (1|1) - (2|2), (1|3) + (3|2)",
            false,
        ),
        ("matrix(3,3)", "minors(2)^2, (1|1) - 1", false),
        (
            "matrix(3,3)",
            "symbolic(minors(2), 2), minors(2; 1..2 | 1..3)",
            false,
        ),
    ] {
        let methods = compare(name, text, modulo(32003), &native);
        assert!(methods.contains("shapes"), "{text}: {methods:?}");
        assert_eq!(methods.contains("valuations"), has_valuations, "{text}");
    }
}

#[test]
fn up_to_three_forms_are_regular_on_a_symbolic_power() {
    let forms = [
        "(1|1) - (2|2)",
        "(1|3) + (3|2)",
        "(2|1) + (3|3)",
        "(1|2) + (2|3) + (3|1)",
    ];
    for (power, forms, is_regular) in [
        ("minors(2)^2", forms[..2].join(", "), true),
        ("minors(2)^2", forms[..3].join(", "), true),
        (
            "symbolic(minors(2), 2)",
            "(1|1)^2 + (2|3)*(3|2), (1|2) - (2|1)".into(),
            true,
        ),
        ("symbolic(minors(2), 2)", forms.join(", "), false),
        // These two vanish on a zero row, which has codimension 1 in rank 1.
        ("minors(2)^2", "(1|1), (1|2)".into(), false),
    ] {
        let (ring, ideal) = read("matrix(3,3)", &format!("{power}, {forms}"), modulo(32003));
        let planner = Planner::new(&Options::default());
        let plain = Planner::new(&Options::default().without_shortcuts().without_symmetry());
        assert_eq!(
            planner.series(&ring, &ideal).unwrap(),
            plain.series(&ring, &ideal).unwrap()
        );
        let methods = planner
            .methods()
            .iter()
            .map(|method| method.name())
            .collect_vec();
        assert_eq!(
            methods.contains(&"complete-intersection"),
            is_regular,
            "{power}, {forms}"
        );
    }
}

#[test]
fn minors_in_a_determinantal_ring_are_tested_at_full_rank() {
    let is_regular = |name, text| {
        let native = Options::default().with_strategy(Strategy::Native);
        let ((ring, ideal), planner) = (read(name, text, modulo(32003)), Planner::new(&native));
        let plain = Planner::new(&Options::default().without_shortcuts().without_symmetry());
        assert_eq!(
            planner.series(&ring, &ideal).unwrap(),
            plain.series(&ring, &ideal).unwrap()
        );
        planner
            .methods()
            .iter()
            .any(|method| method.name() == "complete-intersection")
    };
    assert!(is_regular(
        "matrix(4,4)",
        "minors(3), (1,3|2,4) + (2,4|1,2), (2|4) + (4|1)"
    ));
    assert!(is_regular(
        "symmetric(5)",
        "minors(3), (1,3|2,4) + (2,4|4,5), (2|4) + (1|5)"
    ));
    assert!(is_regular(
        "skew(7)",
        "pfaffians(6), [1,2,3,5] + [2,4,6,7], [1,4] + [3,7]"
    ));
    // Both vanish where the first two rows are dependent.
    assert!(!is_regular(
        "matrix(4,4)",
        "minors(3), (1,2|2,4) + (1,2|1,3), (1,2|1,4) - (1,2|2,3)"
    ));
}

#[test]
fn alternating_matrices_count_in_characteristic_two() {
    // The forms are regular on the matrices Yᵀ·Y, but all vanish where the diagonal does.
    let text = "minors(3), (1|1) + (4|4), (2|2) + (4|4), (3|3)*(3,4|3,4)";
    let (ring, ideal) = read("symmetric(5)", text, modulo(2));
    let found = Planner::new(&Options::default()).series(&ring, &ideal);
    assert_eq!(found.unwrap().series.dimension(), 7);
}

#[test]
fn an_exchange_of_factors_never_parts_a_shape_from_its_indices() {
    let group = |name, text| {
        let (ring, ideal) = read(name, text, modulo(101));
        Group::of_ideal(&ring, &ideal.generators(&ring).unwrap()).unwrap()
    };
    let planes = group("A:grassmannian(2,3) * B:grassmannian(2,3)", "0");
    assert_eq!(planes.order(), 72.into());
    // Each factor has two row lengths, and then its indices. These contents have 2 and 1 monomials.
    let flags = group("A:flag(1,2;3) * B:flag(1,2;3)", "0");
    assert_ne!(
        flags.representative(&[2, 1, 1, 1, 1, 3, 0, 2, 1, 0]),
        flags.representative(&[2, 1, 2, 1, 0, 3, 0, 1, 1, 1])
    );
}

#[test]
fn two_linear_spaces_give_the_dimension_only_where_they_meet() {
    let squeeze = |name, text| {
        let (ring, ideal) = read(name, text, Rationals);
        let entries = family_of(&ring).entries(Default::default()).unwrap();
        let forms = entries
            .translate_all(&ideal.generators(&ring).unwrap())
            .unwrap();
        let squeeze = pasl_theorems::Squeeze::new(entries.ring(), &forms).unwrap()?;
        let cuts = squeeze
            .graded_cut()
            .unwrap()
            .into_iter()
            .chain([squeeze.plain_cut()]);
        Some((
            squeeze.codimension(),
            cuts.map(|cut| (cut.order(), squeeze.misses(&cut).unwrap()))
                .collect_vec(),
        ))
    };
    let (codimension, cuts) = squeeze("matrix(3,3)", "permanents(2)").unwrap();
    assert_eq!(codimension, 6);
    assert!(matches!(cuts[..], [(2.., true), (1, true)]), "{cuts:?}");
    // Two zero rows are no component of the matrices of rank 2.
    assert_eq!(squeeze("matrix(4,4)", "minors(3)"), None);
    // Here a coordinate subspace is a component, and another component is larger.
    let apart = "((1|1) + (1|2) + (2|1) + (2|2))*(1|1), ((1|1) + (1|2) + (2|1) + (2|2))*(1|2)";
    assert_eq!(squeeze("matrix(2,2)", apart), Some((2, vec![(1, false)])));
}
