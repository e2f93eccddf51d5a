//! Which sorts of things can be added and multiplied, and what comes of it.

use super::{Parsed, Parser};
use crate::{Expression, Sort};

impl Parser<'_> {
    pub(super) fn sort_of_sum(&self, terms: &[Expression]) -> Parsed<Sort> {
        // Beside an ideal or a submodule, one element stands for what it generates.
        let span = terms
            .iter()
            .map(|term| term.sort)
            .find(|sort| sort.is_span());
        let sum = span.unwrap_or(terms[0].sort);
        let mut elements = 0;
        for term in terms {
            elements += usize::from(!term.sort.is_span());
            let message = match (sum, term.sort) {
                (sum, this) if sum == this => continue,
                (
                    Sort::Vector(first) | Sort::Submodule(first),
                    Sort::Vector(this) | Sort::Submodule(this),
                ) if first != this => {
                    format!("cannot add module elements of lengths {first} and {this}")
                }
                (Sort::Ideal, Sort::Element | Sort::Extensor(_))
                | (Sort::Submodule(_), Sort::Vector(_)) => {
                    if elements == 1 {
                        continue;
                    }
                    let message = "this may add to the other element or be a generator of its own";
                    let error = self.error(term.span.clone(), message);
                    return Err(error.with_hint("write `I + ideal(f + g)` or `I + ideal(f, g)`"));
                }
                (Sort::Matrix, Sort::Element) | (Sort::Element, Sort::Matrix) => {
                    let error = self.error(term.span.clone(), "cannot add a matrix and an element");
                    return Err(error.with_hint("multiply the element by identity(n)"));
                }
                (sum, this) => format!("cannot add {} to {}", this.name(), sum.name()),
            };
            return Err(self.error(term.span.clone(), message));
        }
        Ok(sum)
    }

    pub(super) fn sort_of_product(&self, factors: &[Expression]) -> Parsed<Sort> {
        use Sort::*;
        let mut sort = Element;
        for factor in factors {
            let refuse = |message: &str| Err(self.error(factor.span.clone(), message));
            sort = match (sort, factor.sort) {
                (Element, other) | (other, Element) => other,
                (Ideal, Ideal) | (Matrix, Matrix) => sort,
                (Ideal, Vector(rank) | Submodule(rank))
                | (Vector(rank) | Submodule(rank), Ideal) => Submodule(rank),
                (Vector(_) | Submodule(_), _) | (_, Vector(_) | Submodule(_)) => {
                    return refuse(
                        "only an element of the ring or an ideal can multiply a module element",
                    );
                }
                (Extensor(_), Extensor(_)) => {
                    return refuse("write join(…) or meet(…) for this product");
                }
                (left, right) => {
                    return refuse(&format!(
                        "cannot multiply {} by {}",
                        left.name(),
                        right.name()
                    ));
                }
            };
        }
        Ok(sort)
    }

    pub(super) fn require(&self, sort: Sort, expression: &Expression) -> Parsed<()> {
        if expression.sort == sort {
            return Ok(());
        }
        let message = format!("expected {}, found {}", sort.name(), expression.sort.name());
        Err(self.error(expression.span.clone(), message))
    }
}
