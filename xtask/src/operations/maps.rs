//! Random kernels, Rees ideals and subalgebras. Macaulay2 answers each by elimination.

use fastrand::Rng;
use itertools::Itertools;
use pasl::{Answer, Command, Element, Report};
use serde_json::{Value, json};

use super::ring::{Ring, Sum};
use super::{Case, Operation};

/// `graph` makes the ring `T` of `t` and the `y` over `R/I`, and gives its ideal of each `y - m*f`.
pub const FUNCTIONS: &str = "\
named = (letter, n) -> apply(n, i -> getSymbol(letter | toString(i + 1)));
bind = S -> scan(gens S, y -> baseName y <- y);
inRing = (S, L) -> ideal(apply(L, f -> promote(f, S)) | {0_S});
isIrredundant = (S, L) -> all(#L, i -> promote(L#i, S) % inRing(S, drop(L, {i, i})) != 0);
mapTo = F -> (S = (coefficientRing R)(monoid [named(\"y\", #F), Degrees => apply(F, f -> max(1, if f % laws == 0 then 1 else first degree promote(f, R)))]); bind S;
    A := R/I; phi := map(A, S, apply(F, f -> promote(f, A))); use R; phi);
isIn = (f, F) -> (n := numgens R; T := (coefficientRing R)(monoid [Variables => n + #F, MonomialOrder => Eliminate n]);
    into := map(T, R, take(gens T, n)); graph := into I + ideal apply(#F, i -> T_(n + i) - into promote(F#i, R));
    all(support(into promote(f, R) % graph), x -> index x >= n));
rees = F -> (A := R/I; use R; S = A(monoid [{getSymbol \"tt\"} | named(\"y\", #F), MonomialOrder => Eliminate 1]); bind S;
    ideal selectInSubring(1, gens gb ideal apply(#F, i -> S_(i + 1) - S_0 * promote(F#i, S))));
hasSeries = (K, top, bottom) -> (H := hilbertSeries K; u := (ring numerator H)_0;
    numerator H * product(bottom, d -> 1 - u^d) == value denominator H * sum(#top, i -> top#i * u^i));
";

/// A case whose `with` are the elements that the map or subalgebra is made of.
pub fn draw(operation: Operation, random: &mut Rng, ring: Ring, mut request: Value) -> Case {
    let is_homogeneous = random.u8(..4) > 0;
    let most = if operation == Operation::Kernel { 7 } else { 4 };
    let count = random.usize(2..=if is_homogeneous { most } else { 3 });
    let with = (0..count)
        .map(|_| ring.sum(random, is_homogeneous))
        .collect_vec();
    let texts = |sums: &[Sum]| json!(sums.iter().map(Sum::for_pasl).collect_vec());
    let mut generators = Vec::new();
    request["generators"] = texts(&with);
    match operation {
        Operation::Kernel => {
            generators.extend((random.u8(..4) == 0).then(|| ring.sum(random, is_homogeneous)));
            (request["generators"], request["elements"]) = (texts(&generators), texts(&with));
        }
        Operation::Subalgebra => {
            let product = with[0]
                .times(&with[1])
                .plus(&with[count - 1].times(&with[1]));
            let other = ring.sum(random, false);
            request["elements"] = texts(&[product.plus(&other), other.times(&other), product]);
            request["command"] = json!("member");
            (request["subalgebra"], request["certificate"]) = (json!(true), json!(true));
        }
        Operation::Sagbi => request["max_degree"] = json!(9),
        _ => {}
    }
    Case {
        ring,
        generators,
        with,
        request,
    }
}

/// What Macaulay2 must find true, if the answer is about a map.
pub fn claim(case: &Case, answer: &Answer, saved: &Value) -> Option<String> {
    let list = |sums: &[Sum]| {
        let mut texts = sums.iter().map(|sum| case.ring.for_macaulay2(sum));
        format!("{{{}}}", texts.join(", "))
    };
    let keys = answer.outcome.keys();
    let of = |elements: &[Element]| list(&elements.iter().map(Sum::from).collect_vec());
    let elements = |key: &str| of(&keys[key].elements().unwrap_or_default());
    let numbers = |key: &str| saved[key].to_string().replace('[', "{").replace(']', "}");
    let relations = || match saved.get("minimal_generators") {
        Some(_) => format!(
            "L = {}; K == inRing(S, L) and isIrredundant(S, L)",
            elements("minimal_generators")
        ),
        None => format!("K == inRing(S, {})", elements("basis")),
    };
    let claim = match answer.command {
        Command::Kernel => format!(
            "K = kernel mapTo F; dim K == {} and ({})",
            saved["dimension"],
            relations()
        ),
        Command::Rees => format!("K = rees F; {}", relations()),
        Command::Sagbi => {
            let mut claims = vec![format!("all({}, g -> isIn(g, F))", elements("basis"))];
            claims.extend(
                saved
                    .get("dimension")
                    .map(|own| format!("dim kernel mapTo F == {own}")),
            );
            claims.extend(saved.get("numerator").map(|_| {
                let [top, bottom] = ["numerator", "denominator"].map(numbers);
                format!(
                    "hasSeries(kernel mapTo {}, {top}, {bottom})",
                    elements("basis")
                )
            }));
            claims.join(" and ")
        }
        Command::Member => {
            let texts = saved["polynomials"].as_array()?.iter();
            let polynomials = texts.map(|own| own.as_str().unwrap_or("null")).join(", ");
            format!(
                "E = {}; phi = mapTo F; apply(E, f -> isIn(f, F)) == {} and all(E, {{{polynomials}}}, \
                 (f, p) -> p === null or phi promote(p, S) == promote(f, target phi))",
                elements("elements"),
                numbers("members")
            )
        }
        _ => return None,
    };
    Some(format!(
        "(F = apply({}, f -> promote(f, R)); {claim})",
        list(&case.with)
    ))
}
