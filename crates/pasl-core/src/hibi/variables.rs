//! A Hibi ring with more variables is a Hibi ring.
//!
//! The variables are a chain of new nodes above the old top. The filter that ends at one of them
//! lies in every old filter, so it is in no law, and its exponent is the slack below its node.

use super::{HibiPoset, LinearForm};
use crate::{Algebra, Budget, PolynomialAlgebra, PolynomialOrder, Result};

/// What one coordinate of a [`Product`](crate::Product) holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Coordinate {
    /// The degree in the product.
    Degree,
    /// This coordinate of the part in the algebra.
    Own(usize),
    /// This coordinate of the part in the variables.
    OfVariables(usize),
}

impl HibiPoset {
    /// The poset of the product whose vectors hold these `coordinates`, the degree once among them,
    /// and then the slacks.
    pub(crate) fn with_variables(
        &self,
        variables: &PolynomialAlgebra,
        coordinates: &[Coordinate],
    ) -> Result<Self> {
        let count = variables.degrees().len();
        let generators = variables.generators(&Budget::default())?;
        // The sum of the variables' slacks, each with its weight, as a form in the values.
        let weighted = |weight: &dyn Fn(usize) -> i64| -> Vec<(usize, i64)> {
            let ends = |node: usize| [(node, weight(node)), (node + 1, -weight(node))];
            let terms = (0..count).flat_map(ends);
            terms.filter(|&(_, weight)| weight != 0).collect()
        };
        // A slack is the exponent times the width, which one more halving undoes in an even part.
        let (width, halvings) = (self.width() as i64, self.width().ilog2());
        let lift = |form: &LinearForm| {
            // The old degree is the new one less that of the variables.
            let mut nodes = weighted(&|node| -form.degree * variables.degrees()[node] as i64);
            nodes.extend((form.nodes.iter()).map(|&(node, weight)| (node + count, weight * width)));
            LinearForm {
                degree: form.degree * width,
                nodes,
                halvings: form.halvings + halvings,
            }
        };
        let mut own = self.key.clone();
        own.insert(self.degree_place, LinearForm::new(1, Vec::new()));
        let (mut key, mut degree_place) = (Vec::new(), 0);
        for &coordinate in coordinates {
            match coordinate {
                Coordinate::Degree => degree_place = key.len(),
                Coordinate::Own(index) => key.push(lift(&own[index])),
                Coordinate::OfVariables(index) => {
                    let nodes = weighted(&|node| generators[node].get(index) as i64);
                    key.push(LinearForm {
                        degree: 0,
                        nodes,
                        halvings,
                    });
                }
            }
        }
        let chain = (0..count).map(|node| (node, node + 1));
        let covers = (self.covers.iter()).map(|&(upper, lower)| (upper + count, lower + count));
        let earlier = self
            .raised
            .iter()
            .map(|&(degree, floor)| (degree, floor + count));
        Ok(Self {
            degrees: [&vec![0; count], self.degrees.as_slice()].concat(),
            raised: variables
                .degrees()
                .iter()
                .copied()
                .zip(1..)
                .chain(earlier)
                .collect(),
            covers: chain.chain(covers).collect(),
            is_even: [&vec![self.is_even[0]; count], self.is_even.as_slice()].concat(),
            key,
            degree_place,
        })
    }

    /// The poset with one more node on top, which gives a generator of degree 1 in no law. Its slack
    /// on the new cover is the [`width`](Self::width). The order compares degrees, and then what is
    /// left without that generator.
    pub fn with_new_top(&self) -> Result<Self> {
        let variable = PolynomialAlgebra::new(["h"], PolynomialOrder::Lex)?;
        let own = (0..=self.key.len()).map(Coordinate::Own);
        let coordinates: Vec<Coordinate> = [Coordinate::Degree].into_iter().chain(own).collect();
        let mut poset = self.with_variables(&variable, &coordinates)?;
        // A degree of 1 can be the node's own, as the old top has at least that to give.
        if self.raised.is_empty() {
            poset.raised.clear();
            (poset.degrees[0], poset.degrees[1]) = (1, self.degrees[0] - 1);
        }
        Ok(poset)
    }

    /// Whether the order compares degrees first. Only that of a product may not.
    pub fn is_graded(&self) -> bool {
        self.degree_place == 0
    }

    /// The sum of the degrees of the filters in the chain with these values, one for each node.
    #[inline]
    pub fn degree_of<'a>(&'a self, values: &[u64]) -> u64 {
        let excess = |((degree, floor), value): (&'a (u64, usize), &u64)| {
            (degree, value.saturating_sub(values[*floor]))
        };
        let raised = self.raised.iter().zip(values).map(excess);
        let nodes = self.degrees.iter().zip(values.iter().copied());
        let share = |(degree, times): (&u64, u64)| degree.saturating_mul(times);
        let sum = nodes.map(share).fold(0, u64::saturating_add);
        raised.map(share).fold(sum, u64::saturating_add)
    }
}
