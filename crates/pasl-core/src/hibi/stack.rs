//! A tensor product of Hibi rings is a Hibi ring.
//!
//! Its poset is a stack: the bottom of each factor's poset is the top of the one before. A filter
//! that ends in one factor holds every filter of the later ones, so no law joins two factors, and a
//! monomial's slacks are those of its parts. If any factor is an even part, the others have their
//! values doubled and all their nodes even.

use super::{HibiPoset, LinearForm};

impl HibiPoset {
    /// The stack of these posets, the first lowest. None may be a stack, or have variables.
    ///
    /// Each coordinate of the `key` is a sum of `(factor, coordinate of its vector)`. The one at
    /// `degree_place` must be the total degree.
    pub(crate) fn stack(
        factors: &[&Self],
        key: &[Vec<(usize, usize)>],
        degree_place: usize,
    ) -> Self {
        let width = factors
            .iter()
            .map(|factor| factor.width())
            .max()
            .unwrap_or(1);
        let (mut tops, mut stack) = (vec![0; factors.len()], Self::bare(degree_place));
        for (number, factor) in factors.iter().enumerate().rev() {
            let (top, count) = (stack.degrees.len(), factor.degrees.len() - 1);
            tops[number] = top;
            stack.covers.extend(
                factor
                    .covers
                    .iter()
                    .map(|&(upper, lower)| (upper + top, lower + top)),
            );
            stack.is_even.extend(
                factor.is_even[..count]
                    .iter()
                    .map(|&is_even| is_even || factor.width() < width),
            );
            let degrees = factor.degrees[..count].iter();
            if number == 0 {
                stack.degrees.extend(degrees);
            } else {
                stack
                    .raised
                    .extend(degrees.map(|&degree| (degree, top + count)));
                stack.degrees.resize(top + count, 0);
            }
        }
        stack.degrees.push(0);
        stack.is_even.push(width > 1);
        let halvings = factors
            .iter()
            .flat_map(|factor| &factor.key)
            .map(|form| form.halvings)
            .max();
        assert!(
            halvings.is_none_or(|halvings| halvings == 0),
            "a factor has variables"
        );
        // Each coordinate times the width, in the values of the stack.
        let terms = |&(number, coordinate): &(usize, usize)| {
            let (factor, top) = (factors[number], tops[number]);
            let degree = LinearForm::new(1, Vec::new());
            let form = coordinate
                .checked_sub(1)
                .map_or(&degree, |place| &factor.key[place]);
            let degrees = factor
                .degrees
                .iter()
                .map(|&degree| degree as i64 * form.degree)
                .enumerate();
            let nodes = form
                .nodes
                .iter()
                .map(|&(node, weight)| (node, weight * factor.width() as i64));
            let mut terms: Vec<(usize, i64)> = degrees
                .chain(nodes)
                .map(|(node, weight)| (node + top, weight))
                .collect();
            terms.push((
                top + factor.degrees.len() - 1,
                -terms.iter().map(|term| term.1).sum::<i64>(),
            ));
            terms.retain(|term| term.1 != 0);
            terms
        };
        let form = |sum: &Vec<(usize, usize)>| LinearForm {
            degree: 0,
            nodes: sum.iter().flat_map(terms).collect(),
            halvings: width.ilog2(),
        };
        stack.key = key[..degree_place]
            .iter()
            .chain(&key[degree_place + 1..])
            .map(form)
            .collect();
        stack
    }

    fn bare(degree_place: usize) -> Self {
        Self {
            degrees: Vec::new(),
            covers: Vec::new(),
            key: Vec::new(),
            is_even: Vec::new(),
            raised: Vec::new(),
            degree_place,
        }
    }

    /// Whether it has variables or is a stack.
    pub(crate) fn is_compound(&self) -> bool {
        !self.raised.is_empty() || self.key.iter().any(|form| form.halvings > 0)
    }
}
