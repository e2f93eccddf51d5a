//! Whatever opens with a delimiter: a minor, a bracket, parentheses, a list or a module element.

use super::{Parsed, Parser};
use crate::{Expression, Function, Kind, Sort, SyntaxError, limits};
use pasl_source::Token;

/// The token that closes `open`, and how to name it.
pub(super) fn closer(open: Token) -> Option<(Token, &'static str)> {
    match open {
        Token::OpenParenthesis => Some((Token::CloseParenthesis, "`)`")),
        Token::OpenBracket => Some((Token::CloseBracket, "`]`")),
        Token::OpenBrace => Some((Token::CloseBrace, "`}`")),
        Token::OpenAngle => Some((Token::CloseAngle, "`>`")),
        _ => None,
    }
}

impl Parser<'_> {
    pub(super) fn group(&mut self) -> Parsed {
        if let Some(matrix) = self.bare_matrix()? {
            return Ok(matrix);
        } else if self.tokens.token == Token::Bar {
            return Err(self.tokens.expected("an element"));
        } else if let Some(generator) = self.minor_or_bracket()? {
            return Ok(generator);
        }
        let (open, start) = (self.tokens.token, self.tokens.span.start);
        let mentions = self.mentions;
        let members = self.members()?;
        self.interpret(open, members, start, self.mentions == mentions)
    }

    fn interpret(
        &mut self,
        open: Token,
        mut members: Vec<Expression>,
        start: usize,
        is_constant: bool,
    ) -> Parsed {
        let span = self.tokens.since(start);
        match (open, members.len()) {
            // LaTeX's `{x}^2` only groups.
            (Token::OpenBrace, 1) if self.is_exponent() => Ok(members.swap_remove(0)),
            (Token::OpenBrace, 0) => Err(self.error(span, "a module element needs a component")),
            (Token::OpenBrace, rank) => {
                members
                    .iter()
                    .try_for_each(|member| self.require(Sort::Element, member))?;
                Ok(Expression::new(
                    Kind::Vector(members.into()),
                    Sort::Vector(rank as u32),
                    span,
                ))
            }
            (Token::OpenParenthesis, 1) => Ok(Self::enclosed(members.swap_remove(0), span)),
            // Most likely a mistyped minor or bracket, and never meant as the unit ideal.
            (_, 1..) if is_constant => {
                let error = self.error(span, "a list of numbers is not an element");
                Err(error.with_hint(self.reader.notation.spelling_hint()))
            }
            (Token::OpenBracket, 1) => Ok(Self::enclosed(members.swap_remove(0), span)),
            (Token::OpenBracket, _)
                if std::mem::replace(&mut self.reader.has_square_list, true) =>
            {
                let error = self.error(span, "this may be a list of generators or a vector");
                Err(error.with_hint("write `ideal(f, g)` for an ideal, `{f, g}` for a vector"))
            }
            _ => self.ideal_of(members, start),
        }
    }

    /// The text of `(I : J)` must keep its delimiters to be read again.
    fn enclosed(mut inner: Expression, span: std::ops::Range<usize>) -> Expression {
        if matches!(&inner.kind, Kind::Call(call) if call.function == Function::Colon) {
            inner.span = span;
        }
        inner
    }

    /// `sparse(n; i: f, j: g)`, the module element of length n with f at i and g at j. Positions
    /// count from 1, whatever the base.
    pub(super) fn sparse(&mut self, start: usize) -> Parsed {
        let hint =
            "write sparse(900; 1: f, 17: g) for the element of length 900 with f first and g 17th";
        self.open("a length")?;
        let place = self.tokens.span.clone();
        let rank: usize = self
            .tokens
            .number("a length")
            .map_err(|error| error.with_hint(hint))?;
        if !(1..=limits::SPARSE_ENTRIES).contains(&rank) {
            let message = format!(
                "a module element has from 1 to {} entries",
                limits::SPARSE_ENTRIES
            );
            return Err(self.error(place, message));
        }
        let mut entries = std::collections::BTreeMap::new();
        let mut goes_on = self.tokens.accept(Token::Semicolon);
        while goes_on && self.tokens.token != Token::CloseParenthesis {
            let place = self.tokens.span.clone();
            let position: usize = self
                .tokens
                .number("a position")
                .map_err(|error| error.with_hint(hint))?;
            self.tokens.expect(Token::Colon, "`:` and an entry")?;
            if !(1..=rank).contains(&position) {
                return Err(self.error(place, format!("the positions are from 1 to {rank}")));
            } else if entries.insert(position - 1, self.element()?).is_some() {
                return Err(self.error(place, format!("the position {position} is given twice")));
            }
            goes_on = self.tokens.accept(Token::Comma);
        }
        self.close(hint)?;
        Ok(self.finish(
            Kind::Sparse(entries.into_iter().collect()),
            Sort::Vector(rank as u32),
            start,
        ))
    }

    /// Counts one more level of nesting around `inner`.
    pub(super) fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == limits::NESTING {
            return Err(self.too_deep());
        }
        self.depth += 1;
        self.deepest = self.deepest.max(self.depth);
        let result = limits::with_stack(|| inner(self));
        self.depth -= 1;
        result
    }

    pub(super) fn too_deep(&self) -> SyntaxError {
        self.tokens.error(format!(
            "the limit on nesting is {} levels",
            limits::NESTING
        ))
    }

    /// The expressions between the delimiter here and its partner.
    pub(super) fn members(&mut self) -> Parsed<Vec<Expression>> {
        let Some((close, name)) = closer(self.tokens.token) else {
            return Err(self.tokens.expected("`(`"));
        };
        self.nested(|parser| {
            let open = parser.tokens.advance();
            let mut members = Vec::new();
            while parser.tokens.token != close && parser.tokens.token != Token::End {
                let member = parser.sum()?;
                members.push(parser.colon(member)?);
                if !parser.tokens.accept(Token::Comma) {
                    break;
                }
            }
            match parser.tokens.token {
                Token::End => Err(parser.error(open, "this is never closed")),
                _ => parser.tokens.expect(close, name).map(|_| members),
            }
        })
    }

    /// Passes the `{` or `(` that may open an exponent, and returns what closes it.
    pub(super) fn open_script(&mut self) -> Option<Token> {
        let (close, _) = closer(self.tokens.token)?;
        matches!(close, Token::CloseBrace | Token::CloseParenthesis).then(|| {
            self.tokens.advance();
            close
        })
    }

    /// `\frac{a}{b}`.
    pub(super) fn fraction(&mut self) -> Parsed {
        let start = self.tokens.advance().start;
        let [numerator, denominator] = match *self.tokens.text().as_bytes() {
            // `\frac12`.
            [first, second] if self.tokens.token == Token::Number => {
                let span = self.tokens.advance();
                let digit = |digit: u8| Kind::Integer(Box::new((digit - b'0').into()));
                [first, second].map(|at| Expression::new(digit(at), Sort::Element, span.clone()))
            }
            _ => [self.braced()?, self.braced()?],
        };
        self.product_of(vec![numerator, self.reciprocal(denominator)?], start)
    }

    fn braced(&mut self) -> Parsed {
        self.tokens
            .expect(Token::OpenBrace, r"`{`, as in \frac{1}{2}")?;
        let inside = self.nested(Self::sum)?;
        self.tokens.expect(Token::CloseBrace, "`}`")?;
        Ok(inside)
    }
}
