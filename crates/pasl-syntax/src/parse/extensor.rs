//! Meets and joins of the points that a Grassmannian's indices stand for.

use pasl_core::Indexed;

use super::{Parsed, Parser};
use crate::{Expression, Kind, Sort};
use pasl_source::Token;

const HINT: &str = "write meet(join(1,2), join(3,4)), or meet(12, 34) where no index exceeds 9";

impl Parser<'_> {
    pub(super) fn join(&mut self, start: usize) -> Parsed {
        let ([dimension, _], operands) = (self.space(start)?, self.extensors()?);
        let step = operands.iter().map(step).sum::<u64>();
        if step > dimension.into() {
            let message = format!(
                "this joins {step} points, and in this ring more than {dimension} always give 0"
            );
            return Err(self.error(self.tokens.since(start), message));
        }
        Ok(self.finish(
            Kind::Join(operands.into()),
            sort(step as u32, dimension),
            start,
        ))
    }

    pub(super) fn meet(&mut self, start: usize) -> Parsed {
        let ([dimension, _], operands) = (self.space(start)?, self.extensors()?);
        let codimension = operands
            .iter()
            .map(|operand| u64::from(dimension) - step(operand))
            .sum::<u64>();
        if codimension > dimension.into() {
            let message = format!(
                "the codimensions add up to {codimension}, and in this ring more than {dimension} always give 0"
            );
            let error = self.error(self.tokens.since(start), message);
            return Err(error.with_hint("to say that two subspaces meet, let their join vanish"));
        }
        let sort = sort(dimension - codimension as u32, dimension);
        Ok(self.finish(Kind::Meet(operands.into()), sort, start))
    }

    /// The dimension of the vector space that the points are in, and their number.
    fn space(&self, start: usize) -> Parsed<[u32; 2]> {
        match self.reader.notation.indexed() {
            Some(Indexed::Brackets { sizes, space }) if sizes.len() == 1 => Ok([sizes[0], *space]),
            _ => {
                let error = self.error(
                    self.tokens.since(start),
                    "meets and joins need a Grassmannian",
                );
                Err(error.with_hint("grassmannian(3,n) has n points in the projective plane"))
            }
        }
    }

    fn extensors(&mut self) -> Parsed<Vec<Expression>> {
        self.open("points")?;
        let operands = self.arguments(Self::extensor)?;
        self.close(HINT).map(|()| operands)
    }

    fn extensor(&mut self) -> Parsed {
        let start = self.tokens.span.start;
        let [dimension, count] = self.space(start)?;
        let mut ahead = self.tokens.clone();
        while ahead.accept(Token::Number) {}
        let is_points = matches!(ahead.token, Token::Comma | Token::CloseParenthesis);
        let operand = if is_points && self.tokens.token == Token::Number {
            let mut numbers = Vec::new();
            while self.tokens.token == Token::Number {
                numbers.push(self.digits()?);
            }
            let points: Box<[u32]> = self.indices(&self.split(numbers), count, "point")?;
            let sort = Sort::Extensor(points.len() as u32);
            self.finish(Kind::Points(points), sort, start)
        } else {
            self.sum()?
        };
        let message = match operand.sort {
            Sort::Extensor(step) if step < dimension => return Ok(operand),
            Sort::Extensor(_) => {
                format!("a subspace here has fewer points than the {dimension} that make a bracket")
            }
            other => format!(
                "expected a point, a line or another subspace, found {}",
                other.name()
            ),
        };
        Err(self.error(operand.span, message).with_hint(HINT))
    }
}

/// The number of points that span a subspace.
fn step(operand: &Expression) -> u64 {
    match operand.sort {
        Sort::Extensor(step) => step.into(),
        _ => 0,
    }
}

/// The least and the greatest exterior power are both the numbers.
fn sort(step: u32, dimension: u32) -> Sort {
    match step % dimension {
        0 => Sort::Element,
        _ => Sort::Extensor(step),
    }
}
