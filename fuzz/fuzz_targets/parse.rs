//! No text makes the reader panic or outlast its budget, and what it accepts is printed, in every
//! style, as text that reads back to the same elements.

#![no_main]

use arbitrary::Unstructured;
use pasl::{AnyInstance, Field, Instance, Problem, Source, Style};
use pasl_fuzz::{Outcome, Stop};

const RINGS: [&str; 16] = [
    "ring matrix(3,3)\nideal ",
    "ring grassmannian(2,5)\nideal ",
    "ring flag(1,2;12)\nbase 0\nideal ",
    "ring matrix(11,2)\norder revlex\nideal ",
    "ring polynomial(x,y,x1,p_2,α,z[1,2])\norder lex\nideal ",
    "ring algebra\ngenerators x, y, z, d:2\nlaw y^2 = x*z - d\nideal ",
    "ring skew(5)\nlet M = generic*generic\nideal ",
    "ring symmetric(3) * polynomial(x, t:2)\norder block(tableau < lex)\nideal ",
    "ring grassmannian(3,6) * polynomial(z, d)\nlet M = meet(12, 34)\nideal ",
    "ring QQ[x,y,z]\nlet M = matrix{{0,x,y},{-x,0,z},{-y,-z,0}}\nideal ",
    "ring X:matrix(2,2) * M:grassmannian(2,4) * polynomial(x, y)\nideal ",
    "ring polynomial(x,y,z) / ideal(x*y - z^2)\nideal ",
    "R = QQ[x,y,",
    "ring r = 0, (x,y), dp;\nideal I = ",
    "ring matrix(2,3)\nlet M = ",
    "",
];

/// Pieces of the language, separated by `¦`, that random bytes would seldom spell.
const WORDS: &str = "(1|2)¦(2|1)¦(1,2|2,3)¦(12|13)¦[1,4]¦[23]¦[2 5]¦[1]¦x¦y¦z¦d¦x1¦α¦x[1,2]¦x_(1,2)¦\
    x_{2,1}¦x(1)(2)¦p_{1,3}¦p_(2,4)¦x[[1, 2]]¦+¦ - ¦*¦**¦^¦^2¦²¦/¦(¦)¦[¦]¦{¦}¦|¦,¦;¦..¦_¦ ¦\n¦\r\n¦\
    0¦1¦2¦3¦128¦32768¦4294967296¦18446744073709551616¦\\frac{¦}{¦\\cdot¦\\mid¦\\left(¦\\right)¦$¦\
    minors(¦minors(2)¦permanents(¦schubert(¦ideal(¦# ¦-- ¦o1 = ¦\nring ¦\nfield ¦\norder ¦\nideal ¦\
    \nlt disc¦\nbase 0¦\ngenerators ¦\nlaw ¦\nweights ¦=¦:¦algebra¦matrix(¦grassmannian(¦flag(¦\
    polynomial(¦weights(¦GF(¦ZZ/¦QQ¦skew(¦\
    matrix{{¦},{¦}}¦generic¦M¦det(¦pfaffians(2,¦minors(2,¦jacobian(¦transpose(¦identity(2)¦intersect(¦\
    X¦<12>¦diff(¦sub(¦permute(¦polarize(¦rows¦trace(¦hstack(¦submatrix(¦adjugate(¦compound(2,¦hankel(2;¦\
    saturate(¦singular(¦ladder(2;¦adjacent(2)¦positroid(¦Degrees=>¦MonomialOrder=>¦Lex¦qring q = ¦\
    symbolic(¦matrix_schubert(¦condition(1;¦osculating(¦secant(¦random(1))¦join(¦meet(¦\nlet N = ¦\
    \nnonzero ¦others¦\\begin{pmatrix}¦&¦\\\\¦\\end{pmatrix}¦Out[1]= ¦x,y\n7\n¦o1 : Ideal of ¦\
    \n     --------------------\n";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| pasl_fuzz::run(bytes, target));

fn target(input: &mut Unstructured) -> Outcome {
    let words: Vec<&str> = WORDS.split('¦').collect();
    let mut text = Vec::new();
    if input.arbitrary()? {
        text.extend(format!("field {}\n", pasl_fuzz::field(input)?).bytes());
    }
    text.extend(input.choose(&RINGS)?.bytes());
    // A byte stands for itself if it is ASCII or follows one that names no word.
    while !input.is_empty() {
        match input.arbitrary::<u8>()? {
            byte @ ..128 => text.push(byte),
            byte => match words.get(usize::from(byte - 128)) {
                Some(word) => text.extend(word.bytes()),
                None => text.push(input.arbitrary()?),
            },
        }
    }
    let problem = may_refuse(Problem::parse(Source::decode("input", &text)))?;
    match may_refuse(problem.with_budget(pasl_fuzz::budget()).instance())? {
        AnyInstance::Rational(instance) => check(&instance),
        AnyInstance::Modular(instance) => check(&instance),
    }
}

/// Any text may be refused, but with a message.
fn may_refuse<T>(outcome: Result<T, pasl::ReadError>) -> Outcome<T> {
    outcome.map_err(|error| {
        assert!(!error.to_string().is_empty());
        Stop::Skipped
    })
}

fn check<F: Field>(instance: &Instance<F>) -> Outcome {
    let (ring, notation) = (instance.ring(), instance.notation());
    let list = may_refuse(instance.generators())?;
    may_refuse(instance.nonzero(&list, &[]))?;
    let vectors = match list.rank() {
        Some(rank) => may_refuse(list.vectors(rank))?,
        None => vec![may_refuse(list.elements())?],
    };
    // What a saved result records of the generators means the same. This reader has already seen
    // them, so it may refuse them, as it does a second list in square brackets.
    if list.rank().is_none()
        && vectors[0]
            .iter()
            .all(|entry| ring.degree(entry) <= Some(1 << 30))
    {
        let read = may_refuse(instance.read(list.texts()))?.elements()?;
        assert_eq!(read, vectors[0], "{:?}", list.texts());
    }
    for entries in vectors.iter().filter(|entries| !entries.is_empty()) {
        // The reader has limits that a product of what it has read can pass.
        let is_readable = |entry| ring.degree(entry) <= Some(1 << 30);
        if !entries.iter().all(is_readable) {
            continue;
        }
        for style in [Style::Text, Style::Latex, Style::Tableaux] {
            for entry in entries {
                ring.budget().check_now()?;
                let text = notation.print(ring, entry, style);
                let read = instance.read([&text])?.elements()?;
                assert_eq!(read, std::slice::from_ref(entry), "{text}");
            }
        }
        let text = notation.print_vector(ring, &entries.clone().into(), Style::Text);
        let read = instance.read([&text])?.vectors(entries.len())?;
        assert_eq!(read, std::slice::from_ref(entries), "{text}");
    }
    Ok(())
}
