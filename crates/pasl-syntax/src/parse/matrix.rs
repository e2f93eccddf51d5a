//! Matrices by name and as nested lists, and the functions of one matrix.

use pasl_core::Domain;
use pasl_core::limits::RING_SIZE;

use super::group::closer;
use super::{Context, Parsed, Parser};
use crate::{Expression, Kind, Sort, Span};
use pasl_source::{Token, quote};

pub(super) const MATRIX_HINT: &str =
    "a matrix is matrix{{a,b},{c,d}}, generic, jacobian(f, g), or a name from a line `let M = …`";

/// The entries of a row, and where it stands.
pub(super) type Row = (Vec<Expression>, Span);

impl Parser<'_> {
    /// An expression that must be a matrix.
    pub(super) fn matrix(&mut self) -> Parsed {
        self.matrix_by(Self::sum)
    }

    fn matrix_by(&mut self, read: fn(&mut Self) -> Parsed) -> Parsed {
        let (first, is_word) = (self.tokens.span.clone(), self.tokens.token == Token::Word);
        let word = self.tokens.text();
        let is_alone = is_word && self.tokens.next().token == Token::CloseParenthesis;
        let matrix = self.within(Context::Matrix, read).map_err(|error| {
            match is_alone && error.message().contains("not a generator") {
                true => self
                    .error(first, format!("{} is not defined", quote(word)))
                    .with_hint(MATRIX_HINT),
                false => error,
            }
        })?;
        self.require(Sort::Matrix, &matrix)
            .map_err(|error| error.with_hint(MATRIX_HINT))?;
        Ok(matrix)
    }

    /// The matrix after a function's name: in parentheses, or bare as in Macaulay2's `det M`.
    pub(super) fn operand(&mut self) -> Parsed<Box<Expression>> {
        if !self.tokens.accept(Token::OpenParenthesis) {
            return self.matrix_by(Self::power).map(Box::new);
        }
        let matrix = self.matrix()?;
        self.close(MATRIX_HINT).map(|()| matrix.into())
    }

    pub(super) fn determinant(&mut self, start: usize) -> Parsed {
        let kind = Kind::Determinant(self.operand()?);
        Ok(self.finish(kind, Sort::Element, start))
    }

    pub(super) fn pfaffian(&mut self, start: usize) -> Parsed {
        let kind = Kind::Pfaffian(self.operand()?);
        Ok(self.finish(kind, Sort::Element, start))
    }

    pub(super) fn transpose(&mut self, start: usize) -> Parsed {
        let kind = Kind::Transpose(self.operand()?);
        Ok(self.finish(kind, Sort::Matrix, start))
    }

    /// Passes `^T`, `^{T}` or `^\top`, if that is here.
    pub(super) fn accept_transposition(&mut self) -> bool {
        let mut ahead = self.tokens.next();
        let is_braced = ahead.accept(Token::OpenBrace);
        let is_letter =
            self.tokens.token == Token::Caret && matches!(ahead.text(), "T" | "t" | r"\top");
        ahead.advance();
        let is_found = is_letter && (!is_braced || ahead.accept(Token::CloseBrace));
        if is_found {
            self.tokens = ahead;
        }
        is_found
    }

    pub(super) fn generic(&mut self, start: usize) -> Parsed {
        if self.reader.notation.has_factors() {
            let error = self.error(
                self.tokens.since(start),
                "this ring has several generic matrices",
            );
            return Err(error.with_hint("the name of a factor is its matrix"));
        } else if self.reader.notation.indexed().is_none() {
            let error = self.error(self.tokens.since(start), "this ring has no generic matrix");
            return Err(
                error.with_hint("give a ring such as matrix(3,4), or write matrix{{a,b},{c,d}}")
            );
        }
        Ok(self.finish(Kind::Generic(None), Sort::Matrix, start))
    }

    pub(super) fn identity(&mut self, start: usize) -> Parsed {
        self.open("a size")?;
        let size: u32 = self.tokens.number("a size")?;
        self.close("identity(3) has 3 rows and columns")?;
        self.check_entries(u64::from(size).pow(2), start)?;
        Ok(self.finish(Kind::Identity(size), Sort::Matrix, start))
    }

    /// `jacobian(f, g)`, or `jacobian(f, g; x, y)` with its variables.
    pub(super) fn jacobian(&mut self, start: usize) -> Parsed {
        let (mut functions, mut variables) = (Vec::new(), Vec::new());
        if self.tokens.accept(Token::OpenParenthesis) {
            functions = self.arguments(Self::sum)?;
            if self.tokens.accept(Token::Semicolon) {
                variables = self.arguments(Self::element)?;
            }
            self.close("write jacobian(f, g), or jacobian(f, g; x, y) to choose the variables")?;
        } else {
            functions.push(self.power()?);
        }
        self.require_generators(&functions)?;
        let lists = [functions.into(), variables.into()];
        Ok(self.finish(Kind::Jacobian(lists.into()), Sort::Matrix, start))
    }

    /// What follows `matrix`: `{{a,b},{c,d}}`, or Sage's `([[a,b],[c,d]])` and `(R, 2, 2, [a,b,c,d])`.
    pub(super) fn matrix_literal(&mut self, start: usize) -> Parsed {
        let rows = self.within(Context::Elements, |parser| {
            if !parser.tokens.accept(Token::OpenParenthesis) {
                return parser.rows();
            }
            let rows = parser.sage_arguments()?;
            parser.close(MATRIX_HINT).map(|()| rows)
        });
        self.literal(rows.map_err(|error| error.or_hint(MATRIX_HINT))?, start)
    }

    fn sage_arguments(&mut self) -> Parsed<Vec<Row>> {
        if self.tokens.token == Token::Word {
            self.skip_base_ring()?;
        }
        let (start, mut sizes) = (self.tokens.span.start, Vec::new());
        while self.tokens.token == Token::Number && sizes.len() < 2 {
            sizes.push(self.tokens.number::<u32>("a size")? as usize);
            self.tokens.expect(Token::Comma, "`,` and the entries")?;
        }
        let (Some(&height), place) = (sizes.first(), self.tokens.since(start)) else {
            return self.rows();
        };
        let list = self.tokens.clone();
        // A flat list may start with a bracket, so rows are tried first.
        let rows = self.rows().ok().filter(|rows| rows.len() == height);
        if let Some(rows) =
            rows.filter(|rows| sizes.get(1).is_none_or(|&width| rows[0].0.len() == width))
        {
            return Ok(rows);
        }
        self.tokens = list;
        let (entries, span) = self.row()?;
        let width = sizes
            .get(1)
            .copied()
            .unwrap_or(entries.len() / height.max(1));
        if entries.is_empty() || height.checked_mul(width) != Some(entries.len()) {
            return Err(self.error(
                place,
                format!("these sizes do not fit a list of {} entries", entries.len()),
            ));
        }
        Ok(entries
            .chunks(width)
            .map(|row| (row.to_vec(), span.clone()))
            .collect())
    }

    /// Passes the first argument of `matrix(QQ, …)`. A finite field must be the problem's.
    fn skip_base_ring(&mut self) -> Parsed<()> {
        let start = self.tokens.span.start;
        if self.tokens.next().token == Token::Comma {
            self.tokens.advance();
        } else {
            let characteristic = pasl_source::read_field(&mut self.tokens)?
                .base
                .characteristic();
            let place = self.tokens.source.slice(self.tokens.since(start));
            self.reader
                .notation
                .target()
                .require_residues(&place, characteristic)?;
        }
        self.tokens
            .expect(Token::Comma, "`,` and the rows")
            .map(drop)
    }

    /// A list of rows in braces or square brackets.
    pub(super) fn rows(&mut self) -> Parsed<Vec<Row>> {
        let Some((close, name)) = closer(self.tokens.token) else {
            return Err(self.tokens.expected("a list of rows"));
        };
        self.tokens.advance();
        let mut rows = vec![self.row()?];
        while self.tokens.accept(Token::Comma) && self.tokens.token != close {
            rows.push(self.row()?);
        }
        self.tokens
            .expect(close, &format!("`,` or {name}"))
            .map(|_| rows)
    }

    fn row(&mut self) -> Parsed<Row> {
        if closer(self.tokens.token).is_none() {
            return Err(self.tokens.expected("a row, such as {a, b}"));
        }
        let start = self.tokens.span.start;
        Ok((self.members()?, self.tokens.since(start)))
    }

    /// The matrix of these rows. Where no matrix is expected, one row is a list of generators, as
    /// Macaulay2 prints those of an ideal.
    pub(super) fn literal(&mut self, mut rows: Vec<Row>, start: usize) -> Parsed {
        self.mentions += 1;
        let is_block =
            |entry: &Expression| entry.sort == Sort::Matrix || self.is_lone_row_read(entry);
        let has_blocks = rows.iter().flat_map(|row| &row.0).any(is_block);
        if rows.len() == 1 && self.context == Context::Elements && !has_blocks {
            self.lone_rows.insert(start);
            return self.ideal_of(rows.swap_remove(0).0, start);
        }
        let width = rows.first().map_or(0, |(entries, _)| entries.len());
        for (entries, span) in &mut rows {
            if entries.len() != width {
                let message = format!(
                    "this row has {} entries, and the first has {width}",
                    entries.len()
                );
                return Err(self.error(span.clone(), message.replace(" 1 entries", " 1 entry")));
            }
            for entry in entries {
                self.restore_row(entry)?;
                if entry.sort != Sort::Matrix {
                    self.require(Sort::Element, entry)?;
                }
            }
        }
        self.check_entries((rows.len() * width) as u64, start)?;
        let rows = rows.into_iter().map(|(entries, _)| entries.into());
        let kind = if has_blocks {
            Kind::Blocks
        } else {
            Kind::Matrix
        };
        Ok(self.finish(kind(rows.collect()), Sort::Matrix, start))
    }

    /// Beside a matrix, a row that was taken for a list of generators is a matrix after all.
    pub(super) fn restore_rows(&self, operands: &mut [Expression]) -> Parsed<()> {
        if self.lone_rows.is_empty() || operands.iter().all(|operand| operand.sort != Sort::Matrix)
        {
            return Ok(());
        }
        operands
            .iter_mut()
            .try_for_each(|operand| self.restore_row(operand))
    }

    fn is_lone_row_read(&self, operand: &Expression) -> bool {
        matches!(&operand.kind, Kind::Ideal(entries) if !entries.is_empty())
            && self.lone_rows.contains(&operand.span.start)
    }

    fn restore_row(&self, operand: &mut Expression) -> Parsed<()> {
        if self.is_lone_row_read(operand)
            && let Kind::Ideal(entries) = &mut operand.kind
        {
            entries
                .iter()
                .try_for_each(|entry| self.require(Sort::Element, entry))?;
            (operand.kind, operand.sort) =
                (Kind::Matrix([std::mem::take(entries)].into()), Sort::Matrix);
        }
        Ok(())
    }

    pub(super) fn check_entries(&self, count: u64, start: usize) -> Parsed<()> {
        let message = match count {
            0 => "a matrix needs a row and a column".into(),
            1..=RING_SIZE => return Ok(()),
            _ => format!("the limit on the entries of a matrix is {RING_SIZE}"),
        };
        Err(self.error(self.tokens.since(start), message))
    }
}
