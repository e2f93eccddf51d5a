//! Sums, products, powers and numbers.

use num_bigint::BigInt;

use super::breaks::doubtful_product;
use super::{Parsed, Parser};
use crate::{Expression, Kind, Sort, limits};
use pasl_source::Token;

/// An exponent, which only a constant may have negative.
#[derive(Clone, Copy)]
pub(super) struct Exponent {
    pub size: u32,
    pub is_negative: bool,
}

impl Parser<'_> {
    pub(super) fn sum(&mut self) -> Parsed {
        let start = self.tokens.span.start;
        let first = self.term()?;
        if !self.continues_sum()? {
            return Ok(first);
        }
        let mut terms = vec![first, self.term()?];
        while self.continues_sum()? {
            terms.push(self.term()?);
        }
        self.restore_rows(&mut terms)?;
        self.note_balance(&terms, start);
        let sort = self.sort_of_sum(&terms)?;
        Ok(Expression::new(
            Kind::Sum(terms.into()),
            sort,
            self.tokens.since(start),
        ))
    }

    fn continues_sum(&mut self) -> Parsed<bool> {
        match self.tokens.token {
            Token::Minus if self.depth == 0 && self.tokens.after_break => {
                self.breaks.minus_wraps(&self.tokens)
            }
            Token::Minus | Token::Plus => {
                let rest = &self.tokens.source.document()[self.tokens.span.end..];
                self.breaks.has_tight_sum |= !rest.starts_with(char::is_whitespace);
                self.breaks.has_leading_plus |= self.depth == 0 && self.tokens.after_break;
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    /// Passes any signs, and tells whether they negate.
    fn signs(&mut self) -> Parsed<bool> {
        let mut is_negative = false;
        while matches!(self.tokens.token, Token::Plus | Token::Minus) {
            let is_minus = self.tokens.token == Token::Minus;
            if is_minus && is_negative && self.tokens.after_break {
                let message = "this `-` may repeat the one that ends the line above, or cancel it";
                return Err(self.tokens.error(message).with_hint("keep one sign"));
            }
            is_negative ^= is_minus;
            self.tokens.advance();
        }
        Ok(is_negative)
    }

    fn signed(&mut self, operand: fn(&mut Self) -> Parsed) -> Parsed {
        let start = self.tokens.span.start;
        let is_negative = self.signs()?;
        let operand = operand(self)?;
        let (sort, span) = (operand.sort, self.tokens.since(start));
        match sort {
            _ if !is_negative => Ok(operand),
            _ if sort.is_span() => Err(self.error(
                span,
                format!("{} cannot be negated or subtracted", sort.name()),
            )),
            _ => Ok(Expression::new(Kind::Negative(operand.into()), sort, span)),
        }
    }

    fn term(&mut self) -> Parsed {
        self.signed(Self::product)
    }

    fn product(&mut self) -> Parsed {
        let start = self.tokens.span.start;
        let mut factors = vec![self.power()?];
        loop {
            let factor = if self.tokens.accept(Token::Times) {
                self.signed(Self::power)
            } else if self.tokens.accept(Token::Slash) {
                self.signed(Self::power)
                    .and_then(|divisor| self.reciprocal(divisor))
            } else if self.is_side_by_side(&factors)? {
                self.power()
            } else {
                return self.product_of(factors, start);
            };
            factors.push(factor?);
        }
    }

    /// Whether a factor follows with no operator before it.
    fn is_side_by_side(&mut self, factors: &[Expression]) -> Parsed<bool> {
        use Token::*;
        let tokens = &self.tokens;
        let after_number = matches!(
            factors.last().map(|last| &last.kind),
            Some(Kind::Integer(_))
        );
        match tokens.token {
            Word if self.is_trailer() => Ok(false),
            Number | Word | Command | Begin | Fraction | OpenParenthesis | OpenBracket
            | OpenBrace | OpenAngle
                if tokens.after_break =>
            {
                match self.depth {
                    0 => Ok(false),
                    _ => Err(doubtful_product(tokens.source, tokens.span.clone())),
                }
            }
            // A paste drops the `^` of an exponent, and 2½ is not 2·½.
            Number | Fraction if tokens.token == Number || after_number => {
                let error = tokens.error("this number needs an operator before it");
                Err(error
                    .with_hint("write `^` for an exponent, `*` for a factor or `,` to separate"))
            }
            Word | Command | Begin | Fraction | OpenParenthesis | OpenBracket | OpenBrace
            | OpenAngle => {
                self.breaks.has_side_by_side = true;
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    pub(super) fn product_of(&self, mut factors: Vec<Expression>, start: usize) -> Parsed {
        if factors.len() == 1 {
            return Ok(factors.swap_remove(0));
        }
        self.restore_rows(&mut factors)?;
        let sort = self.sort_of_product(&factors)?;
        Ok(Expression::new(
            Kind::Product(factors.into()),
            sort,
            self.tokens.since(start),
        ))
    }

    pub(super) fn reciprocal(&self, divisor: Expression) -> Parsed {
        self.require(Sort::Element, &divisor)?;
        let span = divisor.span.clone();
        Ok(Expression::new(
            Kind::Reciprocal(divisor.into()),
            Sort::Element,
            span,
        ))
    }

    pub(super) fn power(&mut self) -> Parsed {
        let start = self.tokens.span.start;
        let mut base = match self.tokens.token {
            Token::Number => self.integer(),
            Token::Word | Token::Command => self.word(),
            Token::Fraction => self.fraction(),
            Token::Begin => self.array(),
            Token::OpenParenthesis
            | Token::OpenBracket
            | Token::OpenBrace
            | Token::OpenAngle
            | Token::Bar => self.group(),
            _ => Err(self.tokens.expected("an element")),
        }?;
        if base.sort == Sort::Matrix && self.accept_transposition() {
            base = self.finish(Kind::Transpose(base.into()), Sort::Matrix, start);
        }
        let exponent = self.exponent()?;
        self.raise(base, exponent, start)
    }

    pub(super) fn raise(
        &self,
        base: Expression,
        exponent: Option<Exponent>,
        start: usize,
    ) -> Parsed {
        let Some(exponent) = exponent else {
            return Ok(base);
        };
        let (sort, span) = (base.sort, self.tokens.since(start));
        if !matches!(sort, Sort::Element | Sort::Ideal | Sort::Matrix) {
            return Err(self.error(span, format!("{} has no powers", sort.name())));
        }
        let power = Expression::new(Kind::Power(base.into(), exponent.size), sort, span);
        if exponent.is_negative {
            self.reciprocal(power)
        } else {
            Ok(power)
        }
    }

    pub(super) fn is_exponent(&self) -> bool {
        matches!(self.tokens.token, Token::Caret | Token::Superscript)
    }

    pub(super) fn exponent(&mut self) -> Parsed<Option<Exponent>> {
        let start = self.tokens.span.start;
        let (digits, is_negative) = if self.tokens.token == Token::Superscript {
            let text = self.tokens.text();
            self.tokens.advance();
            let digit = |raised| {
                "⁰¹²³⁴⁵⁶⁷⁸⁹"
                    .chars()
                    .zip('0'..)
                    .find(|pair| pair.0 == raised)
            };
            let digits = text.chars().filter_map(digit).map(|pair| pair.1);
            (digits.collect(), text.starts_with('⁻'))
        } else if self.tokens.accept(Token::Caret) {
            let close = self.open_script();
            let is_negative = self.signs()?;
            let digits = self.tokens.digits("a whole number as the exponent")?;
            if let Some(close) = close {
                self.tokens.expect(close, "the end of the exponent")?;
            }
            (digits, is_negative)
        } else {
            return Ok(None);
        };
        if self.is_exponent() {
            let error = self.tokens.error("a power of a power needs parentheses");
            return Err(error.with_hint("write (f^2)^3, or the exponent as one number"));
        }
        let size = self.exponent_size(&digits, start)?;
        Ok(Some(Exponent { size, is_negative }))
    }

    pub(super) fn exponent_size(&self, digits: &str, start: usize) -> Parsed<u32> {
        let size = digits.parse().ok().filter(|&size| size <= limits::EXPONENT);
        let message = || format!("the limit on an exponent is {}", limits::EXPONENT);
        size.ok_or_else(|| self.error(self.tokens.since(start), message()))
    }

    fn integer(&mut self) -> Parsed {
        let start = self.tokens.span.start;
        let digits = self.tokens.digits("a number")?;
        let span = self.tokens.since(start);
        if digits.len() > limits::DIGITS {
            let message = format!("the limit on an integer is {} digits", limits::DIGITS);
            return Err(self.error(span, message));
        }
        // The tail of `1,000` or `1 000`, which is one number and not two.
        if digits.len() > 1 && digits.starts_with('0') {
            let error = self.error(span, "a number cannot start with 0");
            return Err(error.with_hint("write numbers with no separator between thousands"));
        }
        Ok(Expression::new(
            Kind::Integer(decimal(&digits).into()),
            Sort::Element,
            span,
        ))
    }
}

/// Splits long numbers in half, since digit-by-digit conversion takes quadratic time.
fn decimal(digits: &str) -> BigInt {
    if digits.len() <= 4096 {
        return digits.parse().unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    let shift = low.len() as u32;
    ((decimal(high) * BigInt::from(5).pow(shift)) << shift) + decimal(low)
}
