//! Matrices without the word `matrix`: LaTeX's arrays, bare lists of lists, and rows as systems
//! print them, with only spaces between the entries.
//!
//! ```text
//! | x2-y -3xy |        [x^2 - y  -3*x*y]        [x^2-y -3*x*y; 1 0]
//! | 1    0    |        [      1       0]
//! ```

use super::matrix::Row;
use super::{Context, Parsed, Parser};
use crate::{Expression, Kind, Sort, Span};
use pasl_source::{Token, Tokens};

impl<'a> Parser<'a> {
    /// Reads the matrix that starts at the delimiter here, if one does.
    pub(super) fn bare_matrix(&mut self) -> Parsed<Option<Expression>> {
        // A list of lists in square brackets could also be a list of the ring's brackets.
        let allows_square = match self.context {
            Context::Elements => return self.refuse_row().map(|()| None),
            Context::Definition => !self.reader.notation.has_brackets(),
            Context::Matrix => true,
        };
        let (start, next) = (self.tokens.span.start, self.tokens.next().token);
        let read = match self.tokens.token {
            Token::OpenBrace if next == Token::OpenBrace => Self::rows,
            Token::OpenBracket if allows_square && self.has_printed_rows() => Self::printed_rows,
            Token::OpenBracket if allows_square && next == Token::OpenBracket => Self::rows,
            Token::OpenBracket if allows_square && self.is_lone_row() => Self::printed_rows,
            _ if self.is_printed_row() => Self::printed_rows,
            _ => return Ok(None),
        };
        let rows = self.nested(|parser| parser.within(Context::Elements, read))?;
        self.literal(rows, start).map(Some)
    }

    /// Whether a row starts here as Macaulay2 prints it.
    pub(super) fn is_printed_row(&self) -> bool {
        after_degree(&self.tokens).token == Token::Bar
    }

    /// Whether the `[` here has semicolons, or has no commas and another `[` under it.
    fn has_printed_rows(&self) -> bool {
        let (mut ahead, mut has_comma) = (self.tokens.next(), false);
        while skip_to(&mut ahead, &[Token::Comma, Token::Semicolon]) == Token::Comma {
            has_comma = ahead.accept(Token::Comma);
        }
        let is_closed = ahead.accept(Token::CloseBracket);
        match ahead.token {
            Token::OpenBracket => is_closed && ahead.after_break && !has_comma,
            found => found == Token::Semicolon && !is_closed,
        }
    }

    /// Whether the `[` here has several entries with only spaces between them, and is no factor.
    fn is_lone_row(&self) -> bool {
        use Token::*;
        if self.is_minor() || self.is_index_group() && self.reader.notation.has_brackets() {
            return false;
        }
        let mut ahead = self.tokens.next();
        let has_comma = skip_to(&mut ahead.clone(), &[Comma]) == Comma;
        if has_comma {
            return self.context == Context::Matrix;
        }
        let count = spaced_cells(&mut ahead, CloseBracket).len();
        count > 1
            && ahead.accept(CloseBracket)
            && (ahead.after_break
                || matches!(ahead.token, End | Comma | Semicolon | CloseParenthesis))
    }

    /// Refuses `[x y]` as a generator, where it is more likely a row than a product.
    fn refuse_row(&self) -> Parsed<()> {
        if self.depth > 0 || self.tokens.token != Token::OpenBracket || self.is_index_group() {
            return Ok(());
        }
        let before =
            self.tokens.source.document()[..self.tokens.span.start].trim_end_matches([' ', '\t']);
        let is_first = self.tokens.previous_end <= self.tokens.source.span().start
            || before.ends_with(['\n', '=', ',']);
        if !(is_first && self.is_lone_row()) {
            return Ok(());
        }
        let error = self
            .tokens
            .error("this may be a row of a matrix, or a product");
        Err(error.with_hint("write `*` for a product; name a matrix with `let M = …`, and write ideal(M) or minors(t, M)"))
    }

    fn printed_rows(&mut self) -> Parsed<Vec<Row>> {
        let (open, close, name) = match self.tokens.token {
            Token::OpenBracket => (Token::OpenBracket, Token::CloseBracket, "`]`"),
            _ => (Token::Bar, Token::Bar, "`|`"),
        };
        let mut rows = Vec::new();
        while after_degree(&self.tokens).token == open {
            self.tokens = after_degree(&self.tokens).next();
            rows.push(self.spaced_row(close)?);
            while self.tokens.accept(Token::Semicolon) {
                rows.push(self.spaced_row(close)?);
            }
            self.tokens.expect(close, name)?;
        }
        Ok(rows)
    }

    /// The entries of a row, between commas if it has any and otherwise between spaces.
    fn spaced_row(&mut self, close: Token) -> Parsed<Row> {
        let start = self.tokens.span.start;
        let stops = [Token::Comma, Token::Semicolon, close];
        if skip_to(&mut self.tokens.clone(), &stops) == Token::Comma {
            return Ok((self.arguments(Self::element)?, self.tokens.since(start)));
        }
        let cells = spaced_cells(&mut self.tokens, close);
        self.cells(cells, self.tokens.since(start))
    }

    /// From `\begin{pmatrix}` or the like to its `\end`. A `vmatrix` is its determinant.
    pub(super) fn array(&mut self) -> Parsed {
        let (opening, start) = (self.tokens.text(), self.tokens.span.start);
        let end = opening[..opening.find('}').unwrap_or(0)].replace(r"\begin", r"\end") + "}";
        let Some(length) = self.tokens.rest()[opening.len()..].find(&end) else {
            return Err(self.tokens.error("this is never closed"));
        };
        let body = self.tokens.span.end..self.tokens.span.end + length;
        let mut rows = Vec::new();
        for line in self.split_at(body.clone(), r"\\") {
            if self.tokens.within(line.clone()).token != Token::End {
                let cells = self.split_at(line.clone(), "&");
                let first = self.tokens.within(line.clone()).span.start;
                rows.push(self.cells(cells, first..line.end)?);
            }
        }
        self.tokens.skip_to(body.end + end.len());
        if end != r"\end{vmatrix}" {
            return self.literal(rows, start);
        }
        let matrix = self.within(Context::Matrix, |parser| parser.literal(rows, start))?;
        Ok(self.finish(Kind::Determinant(matrix.into()), Sort::Element, start))
    }

    fn split_at(&self, span: Span, separator: &str) -> Vec<Span> {
        let mut start = span.start;
        let pieces = self.tokens.source.document()[span]
            .split(separator)
            .map(|piece| {
                let span = start..start + piece.len();
                start = span.end + separator.len();
                span
            });
        pieces.collect()
    }

    /// Reads one element from each span.
    fn cells(&mut self, cells: Vec<Span>, row: Span) -> Parsed<Row> {
        let outer = self.tokens.clone();
        let mut entry = |cell: Span| {
            self.tokens = outer.within(cell.clone());
            if self.tokens.token == Token::End {
                return Err(self.error(cell, "this entry is empty").with_hint("write 0"));
            }
            let entry = self.nested(|parser| parser.within(Context::Elements, Self::element))?;
            self.tokens
                .expect(Token::End, "the end of the entry")
                .map(|_| entry)
        };
        let entries = cells.into_iter().map(&mut entry).collect::<Parsed<_>>()?;
        self.tokens = outer;
        Ok((entries, row))
    }
}

/// Passes the entries of a row. A space separates two of them unless it is beside an operator. A
/// sign with a space before it and none after it starts an entry.
fn spaced_cells(tokens: &mut Tokens, close: Token) -> Vec<Span> {
    use Token::*;
    let (mut cells, mut expects_operand) = (Vec::<Span>::new(), false);
    while tokens.token != close && !matches!(tokens.token, Semicolon | End) {
        let (token, here) = (tokens.token, tokens.span.start);
        let is_sign = matches!(token, Plus | Minus);
        let is_operator =
            matches!(token, Times | Slash | Caret) || is_sign && !tokens.next().is_adjacent();
        let continues = expects_operand || is_operator || tokens.is_adjacent();
        expects_operand = is_operator || is_sign;
        tokens.advance();
        if matches!(token, OpenParenthesis | OpenBracket | OpenBrace) {
            skip_to(tokens, &[]);
            tokens.advance();
        }
        match cells.last_mut().filter(|_| continues) {
            Some(cell) => cell.end = tokens.previous_end,
            None => cells.push(tokens.since(here)),
        }
    }
    cells
}

/// Moves to the first of `stops` outside any delimiters, or to a closing one that has no partner.
fn skip_to(tokens: &mut Tokens, stops: &[Token]) -> Token {
    use Token::*;
    let mut depth = 0;
    loop {
        match tokens.token {
            OpenParenthesis | OpenBracket | OpenBrace => depth += 1,
            CloseParenthesis | CloseBracket | CloseBrace if depth > 0 => depth -= 1,
            found @ (CloseParenthesis | CloseBracket | CloseBrace | End) => return found,
            found if depth == 0 && stops.contains(&found) => return found,
            _ => {}
        }
        tokens.advance();
    }
}

/// The tokens after the degree, such as `{-2}`, that Macaulay2 may print before a row's `|`.
fn after_degree<'a>(tokens: &Tokens<'a>) -> Tokens<'a> {
    let mut ahead = tokens.clone();
    if ahead.accept(Token::OpenBrace) {
        while ahead.accept(Token::Number)
            || ahead.accept(Token::Minus)
            || ahead.accept(Token::Comma)
        {}
        if ahead.accept(Token::CloseBrace) && ahead.token == Token::Bar {
            return ahead;
        }
    }
    tokens.clone()
}
