//! Random ideals that reach every way of the planner, and that only just miss its hypotheses.
//!
//! An ideal is drawn in one of several styles, and then often disguised: it gets a redundant
//! generator, or one generator gets a multiple of another added. That keeps the ideal, and loses
//! the homogeneity or the form by which a bound or a theorem might be recognised.

mod symmetric;

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use pasl_core::Symbol;

/// A sum of integers times products of the ring's generators, which need not be standard.
#[derive(Clone, Debug)]
pub struct Sum(Vec<(i64, Vec<Symbol>)>);

impl Sum {
    /// Its text, with each generator written by `name`.
    pub fn text(&self, name: &dyn Fn(&Symbol) -> String) -> String {
        let term = |(coefficient, factors): &(i64, Vec<Symbol>)| {
            let factors: String = factors
                .iter()
                .map(|own| format!("*{}", name(own)))
                .collect();
            format!(" + ({coefficient}){factors}")
        };
        format!("0{}", self.0.iter().map(term).join(""))
    }

    /// This plus the product of two others.
    #[must_use]
    pub fn plus_product(mut self, left: &Self, right: &Self) -> Self {
        let products = iproduct!(&left.0, &right.0)
            .map(|((a, left), (b, right))| (a * b, [&left[..], &right[..]].concat()));
        self.0.extend(products);
        self
    }

    fn of(symbol: &Symbol) -> Self {
        Self(vec![(1, vec![symbol.clone()])])
    }
}

/// The source of a case.
pub struct Draw<'a> {
    /// The ring's generators with their degrees.
    pub generators: &'a [(Symbol, u64)],
    /// The randomness, which the caller may use too.
    pub random: Rng,
}

impl Draw<'_> {
    /// The generators of an ideal.
    pub fn ideal(&mut self) -> Vec<Sum> {
        let is_homogeneous = self.random.u8(0..3) > 0;
        let mut ideal = match self.random.u8(0..10) {
            0 | 1 => self.down_set(),
            2 => self.block(),
            3 | 4 => self.vanishing_and_dense(),
            5 => self.with_hidden_cubic(),
            _ => Vec::new(),
        };
        let more = if ideal.is_empty() { 2..4 } else { 0..2 };
        for _ in 0..self.random.usize(more) {
            ideal.push(self.element(is_homogeneous));
        }
        if self.generators.len() <= 4 && self.random.u8(0..3) == 0 {
            ideal = self.with_long_coefficients(ideal);
        }
        while self.random.u8(0..5) < 2 {
            self.disguise(&mut ideal);
        }
        ideal
    }

    /// A few products of generators.
    pub fn element(&mut self, is_homogeneous: bool) -> Sum {
        // With many generators, cubics are slow in every system.
        let degrees = match self.generators.len() {
            ..=5 => [1, 2, 2, 3],
            6..=9 => [1, 1, 2, 2],
            _ => [1, 1, 1, 2],
        };
        let degree = degrees[self.random.usize(0..4)];
        let terms = (0..self.random.usize(1..=3)).map(|_| match is_homogeneous {
            true => self.term(degree),
            false => {
                let degree = self.random.u64(0..=degree.min(2));
                self.term(degree)
            }
        });
        Sum(terms.collect())
    }

    /// A combination of some elements.
    pub fn member(&mut self, ideal: &[Sum]) -> Sum {
        (0..2).fold(Sum(Vec::new()), |sum, _| {
            let generator = &ideal[self.random.usize(..ideal.len())];
            sum.plus_product(generator, &self.element(false))
        })
    }

    fn term(&mut self, mut degree: u64) -> (i64, Vec<Symbol>) {
        let mut factors = Vec::new();
        loop {
            let fitting = self.generators.iter().filter(|(_, own)| *own <= degree);
            let Some((symbol, own)) = self.random.choice(fitting.collect_vec()) else {
                return ([1, -1, 1, -1, 2, -3, 7][self.random.usize(0..7)], factors);
            };
            factors.push(symbol.clone());
            degree -= own;
        }
    }

    fn symbol(&mut self) -> &Symbol {
        &self.generators[self.random.usize(..self.generators.len())].0
    }

    /// The minors or brackets that are not at least a given one, or that are at most one.
    fn down_set(&mut self) -> Vec<Sum> {
        let (given, is_schubert) = (self.symbol().clone(), self.random.u8(0..4) > 0);
        let is_member = |own: &Symbol| match is_schubert {
            true => precedes(&given, own) == Some(false),
            false => precedes(own, &given) == Some(true),
        };
        let symbols = self.generators.iter().map(|(symbol, _)| symbol);
        symbols.filter(|own| is_member(own)).map(Sum::of).collect()
    }

    /// The minors of a given one's size in the top left block that ends with it.
    fn block(&mut self) -> Vec<Sum> {
        let given = self.symbol().clone();
        let is_inside = |own: &Symbol| {
            sides(own).zip(sides(&given)).is_some_and(|(own, given)| {
                let mut both = own.iter().zip(given);
                both.all(|(own, given)| own.len() == given.len() && own.last() <= given.last())
            })
        };
        let symbols = self.generators.iter().map(|(symbol, _)| symbol);
        symbols.filter(|own| is_inside(own)).map(Sum::of).collect()
    }

    /// Some generators of the ring, and linear forms in all of them.
    fn vanishing_and_dense(&mut self) -> Vec<Sum> {
        let mut ideal = (0..self.random.usize(1..3))
            .map(|_| Sum::of(self.symbol()))
            .collect_vec();
        for _ in 0..self.random.usize(0..=self.generators.len().min(12) / 2) {
            let linear = self.generators.iter().filter(|(_, degree)| *degree == 1);
            let terms = linear.map(|(symbol, _)| (self.random.i64(-3..4), vec![symbol.clone()]));
            ideal.push(Sum(terms.collect()));
        }
        ideal
    }

    /// The same with a cubic, which seems a quartic until the first generator is set to 0. It enters
    /// a completion late, when a bound on the series is already in use.
    fn with_hidden_cubic(&mut self) -> Vec<Sum> {
        let mut ideal = self.vanishing_and_dense();
        let [cubic, multiplier] =
            [2, 1].map(|count| Sum((0..count).map(|_| self.term(3)).collect()));
        ideal.push(cubic.plus_product(&ideal[0], &multiplier));
        ideal
    }

    /// Over QQ, their basis outgrows machine words at once.
    fn with_long_coefficients(&mut self, ideal: Vec<Sum>) -> Vec<Sum> {
        let lengthen = |mut sum: Sum| {
            let degree = sum.0.iter().map(|(_, factors)| factors.len() as u64).max();
            sum.0
                .extend([(); 2].map(|()| self.term(degree.unwrap_or(1))));
            for (coefficient, _) in &mut sum.0 {
                *coefficient = self.random.i64(1 << 20..1 << 26);
            }
            sum
        };
        ideal.into_iter().map(lengthen).collect()
    }

    fn disguise(&mut self, ideal: &mut Vec<Sum>) {
        let [first, second] = [(); 2].map(|()| self.random.usize(..ideal.len()));
        let degree = self.random.u64(0..3);
        // With a unit coefficient, repeated disguises cannot overflow.
        let multiplier = Sum(vec![(1, self.term(degree).1)]);
        let changed = ideal[first]
            .clone()
            .plus_product(&ideal[second], &multiplier);
        match first != second && self.random.bool() {
            true => ideal[first] = changed,
            false => ideal.push(changed),
        }
    }
}

fn sides(symbol: &Symbol) -> Option<[&[u32]; 2]> {
    match symbol {
        Symbol::Minor { rows, columns } => Some([rows, columns]),
        Symbol::Bracket(indices) => Some([indices, indices]),
        _ => None,
    }
}

/// The partial order of minors and brackets. Names are outside it.
fn precedes(lower: &Symbol, upper: &Symbol) -> Option<bool> {
    let mut both = sides(lower)?.into_iter().zip(sides(upper)?);
    Some(both.all(|(lower, upper)| {
        lower.len() >= upper.len() && lower.iter().zip(upper).all(|(a, b)| a <= b)
    }))
}

/// The methods that a long run of symmetric ideals must have reached.
pub const SYMMETRIC_WAYS: [&str; 2] = ["symmetry", "one-tableau"];

/// The methods that any other long run must have reached: each strategy, bound and shortcut.
pub const WAYS: [&str; 12] = [
    "down-set",
    "shapes",
    "rank-conditions",
    "complete-intersection",
    "quotient",
    "relabelled",
    "reordered",
    "entries",
    "laws",
    "pairs",
    "signatures",
    "series-bound",
];
