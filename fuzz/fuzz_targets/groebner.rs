//! The tuned engine, with its shortcuts and strategies, agrees with the plain reference.

#![no_main]

use arbitrary::Unstructured;
use pasl::{
    AnyInstance, AnyRing, Command, Field, Ideal, Instance, Options, Problem, Request, Strategy,
};
use pasl_cases::Draw;
use pasl_core::Symbol;
use pasl_fuzz::{Outcome, Shape};
use pasl_gb::reference::Reference;

const NAMED_RINGS: [&str; 7] = [
    "ring polynomial(a,b,c,d)",
    "ring polynomial(a,b,c,d)\norder deglex",
    "ring polynomial(a,b,c,d)\norder lex",
    "ring polynomial(a,b,c,d)\norder weights(3 1 2 1)",
    "ring algebra\ngenerators a, b, c, d\nlaw a*b = 0\nlaw b*c*d = 0",
    "ring algebra\ngenerators a, b, c, d\nlaw a^2 = 0\nlaw b^3 = 0",
    "ring algebra\ngenerators a, b, c, d:2\nlaw b^2 = a*c - d",
];

/// Products and quotients, in which a, b, c and d are names for some elements.
const COMPOUND_RINGS: [&str; 4] = [
    "ring X:matrix(2,2) * Y:symmetric(2)\nlet a = X12\nlet b = X21\nlet c = Y12\nlet d = det(X) + Y11",
    "ring A:grassmannian(2,4) * X:skew(4)\nlet a = A14\nlet b = A23\nlet c = X14\nlet d = X23",
    "ring polynomial(a,b,c,d) / ideal(a*b - c^2, d^3)",
    "ring matrix(2,3) / minors(2)\nlet a = x12\nlet b = x21\nlet c = x13\nlet d = x22",
];

/// The last two outgrow a machine word at once, and one is the first prime that QQ is lifted from.
const COEFFICIENTS: [i64; 8] = [1, -1, 2, 3, -5, 32002, (1 << 31) - 1, (1 << 62) + 1];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pasl_fuzz::run(bytes, target));

fn target(input: &mut Unstructured) -> Outcome {
    let shape = match input.int_in_range(0..=2)? {
        0 => None,
        _ => Some(Shape::draw(input, 7)?),
    };
    let is_compound = shape.is_none() && input.ratio(1, 3)?;
    let names: &[&str] = if is_compound {
        &COMPOUND_RINGS
    } else {
        &NAMED_RINGS
    };
    let problem = match &shape {
        Some(shape) => shape.problem(input)?,
        None => Problem::parse(input.choose(names)?)?
            .with_field(pasl_fuzz::field(input)?)
            .with_budget(pasl_fuzz::budget()),
    };
    let generators: Vec<String> = match input.arbitrary()? {
        true => disguised(input, &problem)?,
        false => (0..input.int_in_range(2..=5)?)
            .map(|_| element(input, shape.as_ref()))
            .collect::<Outcome<_>>()?,
    };
    let is_discrete = input.arbitrary()?;
    let ring = AnyRing::new(
        &problem
            .clone()
            .with_generators(generators[..generators.len() - 1].join(", ")),
    )?;
    match problem.with_generators(generators.join(", ")).instance()? {
        AnyInstance::Rational(instance) => check(&instance, &ring, is_discrete),
        AnyInstance::Modular(instance) => check(&instance, &ring, is_discrete),
    }
}

/// An ideal of a style that some theorem or bound is made for, and one more element.
fn disguised(input: &mut Unstructured, problem: &Problem) -> Outcome<Vec<String>> {
    let instance = problem.over(pasl::Rationals)?;
    let algebra = instance.ring().algebra();
    let generators: Vec<(Symbol, u64)> = (algebra.generators(instance.ring().budget())?.iter())
        .map(|generator| (algebra.symbol(generator), algebra.degree(generator)))
        .collect();
    let mut draw = Draw {
        generators: &generators,
        random: fastrand::Rng::with_seed(input.arbitrary()?),
    };
    let mut sums = draw.ideal();
    sums.push(draw.element(true));
    Ok(sums
        .iter()
        .map(|sum| sum.text(&Symbol::to_string))
        .collect())
}

fn element(input: &mut Unstructured, shape: Option<&Shape>) -> Outcome<String> {
    let mut text = String::from("0");
    for _ in 0..input.int_in_range(1..=3)? {
        text += &format!(" + ({})", input.choose(&COEFFICIENTS)?);
        for _ in 0..*input.choose(&[1, 2, 1, 2, 0, 3])? {
            let symbol = match shape {
                Some(shape) => shape.symbol(input)?,
                None => Symbol::Name(input.choose(&['a', 'b', 'c', 'd'])?.to_string()),
            };
            text += &format!("*{symbol}");
        }
    }
    Ok(text)
}

/// The last element is no generator: its membership is asked.
fn check<F: Field>(instance: &Instance<F>, with_ideal: &AnyRing, is_discrete: bool) -> Outcome {
    let (ring, list) = (instance.ring(), instance.generators()?);
    let mut generators = list.elements()?;
    let mut asked = generators.split_off(generators.len() - 1);
    if let Some(relations) = instance.relations() {
        generators.extend(pasl::Listing::generators(relations, ring)?);
    }
    let ideal = Ideal::new(generators.clone());
    let case = format!("{:?} {:?}", instance.header(), list.texts());

    let leading_terms = match is_discrete {
        true => pasl_lt::discrete(ring)?,
        false => pasl_lt::natural(ring)?,
    };
    let basis = pasl::groebner_basis(ring, &ideal, &Options::default())?;
    let basis = basis.relative_to(leading_terms.clone())?;
    let reference = Reference::new(ring, leading_terms);
    let expected = reference.groebner_basis(&generators)?;
    assert!(basis.elements() == expected, "the basis of {case}");

    asked.extend(expected.last().cloned());
    let mut members = Vec::new();
    for element in &asked {
        members.push(reference.remainder(element, &expected)?.is_zero());
    }
    // An inhomogeneous ideal's series cannot be read off a basis under an order that is not graded.
    let series = basis.hilbert_series().ok();
    for strategy in [Strategy::Native, Strategy::Ambient] {
        let mut options = Options::default().with_strategy(strategy);
        if is_discrete {
            options = options.without_shortcuts();
        }
        let found = pasl::members(ring, &ideal, &asked, &options)?;
        assert_eq!(found, members, "{strategy:?} membership in {case}");
        if let Some(series) = &series {
            let mut request = Request::new(with_ideal, Command::Hilbert);
            request.options = options;
            let answer = pasl::answer(&request, ring.budget())?;
            let is_right = matches!(&answer.outcome, pasl::Outcome::Series { series: found, .. } if found == series);
            assert!(is_right, "{strategy:?} series of {case}");
            // `cargo xtask fuzz` counts these lines.
            for method in &answer.methods {
                eprintln!("#method {}", method.name());
            }
        }
    }
    Ok(())
}
