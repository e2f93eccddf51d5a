//! The straightening law for minors of a symmetric matrix, after De Concini and Procesi.
//!
//! The minors (a|b) of one size satisfy the linear relations of the products of brackets a·b: write
//! the matrix as YᵀY. Those bring any minor to a sum of minors with a ≤ b.
//!
//! A product (a|b)(c|d) of two such, the lower one first, is standard when b ≤ c. If not, it is also
//! (a|b)(d|c), which straightens as in any matrix. Each term then has a first minor whose rows are at
//! most a, and whose columns are below b. So the first minor descends, and the process ends.

use std::cmp::Reverse;

use pasl_core::{Budget, Result};

use crate::frame::{Frame, Indices, is_above, precedes};
use crate::matrix::{Matrix, Minor};
use crate::rewriting::{Expansions, Step, Sum, Waiting, multiply};
use crate::shuffle::Shuffler;

/// Two minors, each with a ≤ b, the lower first, under the order in which rewriting descends.
type Product = [(Reverse<usize>, Minor); 2];

/// A product up to the relative order of its indices, which run from 1 to `count`.
#[derive(Debug, PartialEq, Eq, Hash)]
struct ProductPattern {
    product: Product,
    count: u32,
    floor: Option<Indices>,
}

/// Straightens minors and their products, and remembers each pattern.
#[derive(Debug, Default)]
pub(crate) struct Symmetric {
    shuffler: Shuffler,
    expansions: Expansions<ProductPattern, Product>,
}

impl Symmetric {
    /// Any minor as a sum of those with a ≤ b. Terms that are not above the `floor` are left out.
    pub(crate) fn minor(
        &self,
        mut sides: [&[u32]; 2],
        floor: Option<&[u32]>,
        budget: &Budget,
    ) -> Result<Sum<Minor>> {
        sides.sort_unstable();
        if !sides.iter().all(|side| is_above(floor, side)) {
            return Ok(Vec::new());
        }
        if precedes(sides[0], sides[1]) {
            return Ok(vec![(1, sides.map(Indices::from_slice))]);
        }
        self.shuffler.straighten(sides, floor, budget)
    }

    /// The product of two minors with a ≤ b as standard products, unless it is one. Both must be
    /// above the `floor`, and terms that are not are left out.
    pub(crate) fn straighten(
        &self,
        minors: [Minor; 2],
        floor: Option<&[u32]>,
        budget: &Budget,
    ) -> Result<Option<Sum<[Minor; 2]>>> {
        let product = ordered(minors);
        let [(_, [a, b]), (_, [c, d])] = &product;
        if precedes(b, c) {
            return Ok(None);
        }
        let frame = Frame::new(&[a, b, c, d]);
        let from_one =
            |places: Indices| -> Indices { places.iter().map(|place| place + 1).collect() };
        let pattern = ProductPattern {
            product: ordered(
                [[a, b], [c, d]].map(|minor| minor.map(|side| from_one(frame.places(side)))),
            ),
            count: frame.count(),
            floor: floor.map(|floor| from_one(frame.floor(floor))),
        };
        let expansion = self
            .expansions
            .get(pattern, |pattern| self.expand(pattern, budget))?;
        let column =
            |side: &Indices| frame.column(&side.iter().map(|index| index - 1).collect::<Indices>());
        let term = |(value, product): &(i64, Product)| {
            (
                *value,
                product
                    .each_ref()
                    .map(|(_, minor)| minor.each_ref().map(column)),
            )
        };
        Ok(Some(expansion.iter().map(term).collect()))
    }

    fn expand(&self, pattern: &ProductPattern, budget: &Budget) -> Result<Sum<Product>> {
        let matrix = Matrix {
            rows: pattern.count,
            columns: pattern.count,
        };
        let (floor, mut waiting) = (pattern.floor.as_deref(), Waiting::new(budget));
        waiting.add(1, pattern.product.clone())?;
        waiting.rewrite(|[(_, [a, b]), (_, [c, d])], waiting| {
            if precedes(b, c) {
                return Ok(Step::Standard);
            }
            // As a ≤ b, c ≤ d and (a|b) is the lower, (d|c) cannot precede it: there is a law.
            let law = matrix.straighten(
                &self.shuffler,
                [[a, b], [d, c]],
                floor.map(|floor| [floor; 2]),
                budget,
            )?;
            for (value, minors) in law.into_iter().flatten() {
                let [left, right] =
                    minors.map(|[rows, columns]| self.minor([&rows, &columns], floor, budget));
                let (left, right) = (left?, right?);
                for ((first, left), (second, right)) in itertools::iproduct!(&left, &right) {
                    let value = multiply(value, multiply(*first, *second)?)?;
                    waiting.add(value, ordered([left.clone(), right.clone()]))?;
                }
            }
            Ok(Step::Replaced)
        })
    }
}

fn ordered(minors: [Minor; 2]) -> Product {
    let mut product = minors.map(|minor| (Reverse(minor[0].len()), minor));
    product.sort_unstable();
    product
}
