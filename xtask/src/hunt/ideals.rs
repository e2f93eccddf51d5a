//! Ideals of the kinds that people type, drawn at random.

use fastrand::Rng;
use itertools::Itertools;

/// An ideal, and an element to test or to divide by.
pub struct Drawn {
    pub ring: String,
    pub generators: Vec<String>,
    pub element: String,
}

type Family = (&'static str, [u32; 2], fn(&mut Rng, u32) -> Drawn);

/// Each kind with its usual size, and one that has about ten times the variables or monomials.
pub const FAMILIES: [Family; 13] = [
    ("edges", [12, 90], |random, n| {
        drawn(variables(n), 3 * n / 2, || monomial(random, n, 2))
    }),
    ("binomials", [7, 12], |random, n| {
        drawn(variables(n), n / 2 + 2, || {
            sum(random, 2, |own| monomial(own, n, 3))
        })
    }),
    ("sparse quadrics", [7, 14], |random, n| {
        drawn(variables(n), n / 2, || {
            sum(random, 4, |own| monomial(own, n, 2))
        })
    }),
    ("dense quadrics", [5, 8], |random, n| {
        drawn(variables(n), n - 2, || {
            sum(random, n * n, |own| monomial(own, n, 2))
        })
    }),
    ("few variables", [20, 200], |random, n| {
        drawn(variables(n), 4, || {
            sum(random, 3, |own| monomial(own, 6, 2))
        })
    }),
    ("binomial edges", [6, 14], |random, n| {
        drawn(format!("matrix(2,{n})"), n, || {
            format!("(1,2|{})", indices(random, 2, n))
        })
    }),
    ("2-minors", [3, 6], |random, n| {
        drawn(format!("matrix({n},{n})"), n + 1, || minor(random, 2, n))
    }),
    ("3-minors", [4, 6], |random, n| {
        drawn(format!("matrix({n},{n})"), 3, || minor(random, 3, n))
    }),
    ("minors", [4, 6], |random, n| {
        drawn(format!("symmetric({n})"), 4, || minor(random, 2, n))
    }),
    ("Pfaffians", [6, 9], |random, n| {
        drawn(format!("skew({n})"), 4, || bracket(random, 4, n))
    }),
    ("brackets", [6, 8], |random, n| {
        drawn(format!("grassmannian(3,{n})"), n - 2, || {
            bracket(random, 3, n)
        })
    }),
    ("sums", [5, 8], |random, n| {
        drawn(format!("grassmannian(2,{n})"), 4, || {
            sum(random, 3, |own| bracket(own, 2, n))
        })
    }),
    ("brackets", [4, 6], |random, n| {
        drawn(format!("flag(1,2,3;{n})"), n - 1, || {
            let size = random.u32(1..=3);
            bracket(random, size, n)
        })
    }),
];

fn drawn(ring: String, count: u32, mut element: impl FnMut() -> String) -> Drawn {
    let mut elements = std::iter::repeat_with(&mut element).unique();
    Drawn {
        ring,
        element: elements.next().unwrap_or_default(),
        generators: elements.take(count as usize).collect(),
    }
}

fn variables(count: u32) -> String {
    format!("polynomial(x1..x{count})")
}

fn monomial(random: &mut Rng, count: u32, degree: u32) -> String {
    (0..degree)
        .map(|_| format!("x{}", random.u32(1..=count)))
        .join("*")
}

fn sum(random: &mut Rng, terms: u32, monomial: impl Fn(&mut Rng) -> String) -> String {
    (0..terms)
        .map(|_| format!("{}*{}", random.u32(1..10), monomial(random)))
        .join("+")
}

fn indices(random: &mut Rng, size: u32, extent: u32) -> String {
    random
        .choose_multiple(1..=extent, size as usize)
        .into_iter()
        .sorted()
        .join(",")
}

fn minor(random: &mut Rng, size: u32, extent: u32) -> String {
    format!(
        "({}|{})",
        indices(random, size, extent),
        indices(random, size, extent)
    )
}

fn bracket(random: &mut Rng, size: u32, extent: u32) -> String {
    format!("[{}]", indices(random, size, extent))
}
