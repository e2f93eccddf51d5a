//! Products of named factors and quotient rings, and the operations on their elements.

use itertools::Itertools;
use pasl::{
    AnyRing, Block, Budget, Command, Element, Fraction, Lines, Matrix, Outcome, Problem, Request,
    Strategy, Values,
};
use pasl_core::axioms::check_algebra;
use pasl_lt::axioms::check_leading_terms;

use crate::cases::{modulo, read};

fn ring(name: &str) -> AnyRing {
    AnyRing::new(&Problem::default().with_ring(name).with_field("GF(101)")).unwrap()
}

fn element(ring: &AnyRing, text: &str) -> Element {
    Element::read(ring, text, &Budget::default()).unwrap()
}

/// A sum of three products of one or two variables, entries or brackets.
fn random(ring: &AnyRing, random: &mut fastrand::Rng) -> Element {
    let variables = ring.variables(&Budget::default()).unwrap();
    let mut term = || {
        let [first, second] = [(); 2].map(|()| random.choice(&variables).unwrap());
        let product = if random.bool() {
            first * second
        } else {
            first.clone()
        };
        product * random.i64(1..100)
    };
    term() + term() + term()
}

#[test]
fn products_satisfy_the_axioms() {
    for (name, order) in [
        ("X:matrix(2,2) * Y:matrix(2,3)", "tableau"),
        (
            "A:grassmannian(2,4) * B:flag(1,2;3)",
            "block(revlex > tableau)",
        ),
        ("X:symmetric(2) * Y:skew(4)", "block(tableau < revlex)"),
        (
            "X:matrix(1,2) * Y:symmetric(2) * A:grassmannian(2,4) * polynomial(t:2)",
            "revlex",
        ),
    ] {
        let (ring, _) = read(
            &Problem::default().with_ring(name).with_order(order),
            modulo(7),
        );
        check_algebra(&ring, 1).unwrap();
        check_leading_terms(&ring, &*pasl_lt::generic(&ring).unwrap(), 1).unwrap();
        check_leading_terms(&ring, &*pasl_lt::discrete(&ring).unwrap(), 1).unwrap();
    }
}

#[test]
fn products_have_one_series_in_all_coordinates() {
    let mut source = fastrand::Rng::with_seed(1);
    for name in [
        "X:matrix(2,2) * Y:symmetric(2)",
        "A:grassmannian(2,4) * B:grassmannian(1,3)",
        "X:skew(4) * A:grassmannian(1,2)",
    ] {
        let ring = ring(name);
        for _ in 0..5 {
            let mut request = Request::new(&ring, Command::Hilbert);
            request.generators = (0..2).map(|_| random(&ring, &mut source).into()).collect();
            let series = [Strategy::Native, Strategy::Ambient].map(|strategy| {
                request.options = pasl::Options::default()
                    .with_strategy(strategy)
                    .without_shortcuts();
                match pasl::answer(&request, &Budget::default()).unwrap().outcome {
                    Outcome::Series { series, .. } => series,
                    other => panic!("{other:?}"),
                }
            });
            assert_eq!(series[0], series[1], "{name}: {:?}", request.generators);
        }
    }
}

#[test]
fn quotients_are_commutative_rings() {
    let mut source = fastrand::Rng::with_seed(1);
    for (name, zero) in [
        (
            "polynomial(x,y,z) / ideal(x^2 - y*z, x*y - 1)",
            "x^3*y - x*y^2*z",
        ),
        ("matrix(2,3) / minors(2)", "x11*x23 - x13*x21"),
        (
            "grassmannian(2,4) / ideal([12] - [34])",
            "[14][23] - [13][24] + [12]^2",
        ),
        (
            "X:matrix(2,2) * Y:matrix(2,2) / ideal(X*Y)",
            "det(X)*det(Y)",
        ),
    ] {
        let ring = ring(name);
        assert_eq!(element(&ring, zero).length(), 0, "{name}");
        assert_eq!(AnyRing::try_from(ring.header().clone()).unwrap(), ring);
        for _ in 0..5 {
            let [f, g, h] = [(); 3].map(|()| random(&ring, &mut source));
            assert_eq!((&f * &g) * &h, &f * (&h * &g), "{name}");
            assert_eq!(
                &f * (&g + &h),
                element(&ring, &format!("({f})*({g}) + ({f})*({h})"))
            );
            assert_eq!(f.power(3, &Budget::default()).unwrap(), &f * &f * &f);
        }
    }
}

#[test]
fn common_factors_cancel() {
    let (budget, mut source) = (Budget::default(), fastrand::Rng::with_seed(2));
    for name in [
        "polynomial(x,y,z)",
        "matrix(2,3)",
        "skew(4)",
        "symmetric(3)",
        "grassmannian(2,5)",
        "flag(1,2;4)",
        "A:grassmannian(2,4) * X:matrix(2,2) * polynomial(t)",
    ] {
        let ring = ring(name);
        let first = &ring.variables(&budget).unwrap()[0];
        for _ in 0..3 {
            let [f, g] = [(); 2].map(|()| random(&ring, &mut source));
            // Neither shares a factor with the other, as they differ by 1.
            let (common, h) = (&f * first, &g + 1);
            let found = (&common * &g).gcd(&(&common * &h), &budget).unwrap();
            assert_eq!(
                common.divide(&found, &budget).unwrap().degree(),
                Some(0),
                "{name}: {f}, {g}"
            );
            let fraction = Fraction::new(&(&common * &g), &(&common * &h), &budget).unwrap();
            assert_eq!(
                fraction,
                Fraction::read(&ring, format!("1 - 1/({h})"), &budget).unwrap()
            );
            assert_eq!(
                fraction,
                Fraction::read(&ring, fraction.to_string(), &budget).unwrap()
            );
            assert!(g.divide(&h, &budget).is_err());
        }
    }
}

#[test]
fn methods_agree_with_the_functions_of_the_language() {
    let (ring, budget) = (
        ring("X:matrix(2,2) * Y:symmetric(2) * polynomial(t)"),
        &Budget::default(),
    );
    let text = "(det(X)*Y12^2 + t*X21*det(Y))";
    let f = element(&ring, text);
    let matrix = |text: &str| Matrix::read(&ring, text, budget).unwrap();
    let (x, y, t) = (matrix("X"), matrix("Y"), element(&ring, "t"));
    let mut values = Values::default();
    values
        .variables
        .push((t.clone(), element(&ring, "X11 + 1")));
    values
        .matrices
        .push((Some("X".into()), y.power(2, budget).unwrap()));
    let of_y = Lines {
        factor: Some("Y"),
        ..Lines::COLUMNS
    };
    for (found, written) in [
        (f.derivative(&element(&ring, "Y21"), budget), "diff(#, Y12)"),
        (
            f.polarize(1, 2, Lines::ROWS, budget),
            "polarize(#; 1, 2; rows)",
        ),
        (f.permute(&[2, 1], of_y, budget), "permute(#; 2,1; Y)"),
        (
            f.substitute(&values, budget),
            "sub(#; t = X11 + 1, X = Y^2)",
        ),
        (x.multiply(&y, budget).unwrap().trace(budget), "trace(X*Y)"),
        (
            x.kronecker(&y, budget).unwrap().determinant(budget),
            "det(X)^2*det(Y)^2",
        ),
        (
            x.adjugate(budget)
                .unwrap()
                .add(&x)
                .unwrap()
                .permanent(budget),
            "trace(X)^2",
        ),
    ] {
        assert_eq!(
            found.unwrap(),
            element(&ring, &written.replace('#', text)),
            "{written}"
        );
    }
    let rows = [
        vec![Block::Matrix(x), Block::Scalar(t.clone())],
        vec![Block::Scalar(&t - &t), Block::Matrix(y)],
    ];
    let blocks = Matrix::from_blocks(&ring, &rows).unwrap();
    assert_eq!(blocks, matrix("matrix{{X, t}, {0, Y}}"));
    assert_eq!(blocks, matrix(&blocks.print(pasl::Style::Latex)));
    assert_eq!(
        blocks.submatrix(&[0], &[3, 2], budget).unwrap().to_string(),
        "matrix{{0, t}}"
    );
}

#[test]
fn the_contents_of_a_degree_share_out_its_monomials() {
    let monomials = |request: &Request| {
        let keys = pasl::Report::keys(&pasl::answer(request, &Budget::default()).unwrap().outcome);
        keys.0[0]
            .1
            .elements()
            .unwrap()
            .iter()
            .map(Element::to_string)
            .collect_vec()
    };
    for (name, generator, columns) in [
        ("matrix(2,3)", "(1|1)*(2|2)", 3),
        ("flag(1,2;3)", "[1,2]", 3),
        ("symmetric(3)", "0", 3),
        ("skew(4) * polynomial(t)", "t*[1,2]", 4),
    ] {
        let mut request = Request::new(&ring(name), Command::Basis);
        request.generators = vec![generator.into()];
        request.set("degree", 2_u64).unwrap();
        let (all, mut found) = (monomials(&request), Vec::new());
        let contents = (0..columns).map(|_| 0..=4).multi_cartesian_product();
        for content in contents.filter(|content| content.iter().sum::<u32>() <= 4) {
            request.set("content", &*content.iter().join(",")).unwrap();
            found.extend(monomials(&request));
        }
        assert_eq!(
            found.into_iter().sorted().collect_vec(),
            all.into_iter().sorted().collect_vec(),
            "{name}"
        );
    }
}
