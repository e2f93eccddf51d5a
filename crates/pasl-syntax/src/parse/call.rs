//! The arguments of the functions that become a [`Call`].
//!
//! To add one, give it a [`Function`], a row in the table of `function.rs` and a reader here. Its
//! value is found in `evaluate/`, or in `pasl-problem` if it is an ideal.

use pasl_core::Symbol;
use pasl_elements::Side;
use pasl_source::Token;
use pasl_source::names::normal_form;

use super::{Parsed, Parser};
use crate::{Call, Expression, Function, Kind, Sort, parse_generators};

impl Parser<'_> {
    /// Reads the parentheses of a function and what `inside` reads between them, which gives the sort.
    pub(super) fn function(
        &mut self,
        function: Function,
        example: &str,
        start: usize,
        inside: fn(&mut Self, &mut Call) -> Parsed<Sort>,
    ) -> Parsed {
        let (mut call, hint) = (Call::new(function), format!("write {example}"));
        let sort = self
            .open("its arguments")
            .and_then(|()| inside(self, &mut call));
        let sort = sort.map_err(|error| error.or_hint(&hint))?;
        self.close(&hint)?;
        Ok(self.finish(Kind::Call(call.into()), sort, start))
    }

    /// A function of one matrix, whose parentheses may be left out.
    pub(super) fn of_matrix(&mut self, function: Function, sort: Sort, start: usize) -> Parsed {
        let mut call = Call::new(function);
        call.operands.push(*self.operand()?);
        Ok(self.finish(Kind::Call(call.into()), sort, start))
    }

    fn separator(&mut self, what: &str) -> Parsed<()> {
        match self.tokens.accept(Token::Comma) {
            true => Ok(()),
            false => self
                .tokens
                .expect(Token::Semicolon, &format!("`;` and {what}"))
                .map(drop),
        }
    }

    /// What an operator acts on, entry by entry or generator by generator, and the separator after it.
    fn subject(&mut self, call: &mut Call, what: &str) -> Parsed<Sort> {
        let subject = self.sum()?;
        self.context = super::Context::Elements;
        let sort = subject.sort;
        if matches!(sort, Sort::Extensor(_) | Sort::Submodule(_)) {
            self.require(Sort::Element, &subject)?;
        }
        call.operands.push(subject);
        self.separator(what).map(|()| sort)
    }

    /// Any of `; rows`, `; columns` and `; X`.
    fn side_and_factor(&mut self, call: &mut Call) -> Parsed<()> {
        while self.tokens.accept(Token::Semicolon) {
            let (word, notation) = (self.tokens.text(), &self.reader.notation);
            match &*word.to_lowercase() {
                "rows" | "row" if call.side.is_none() => call.side = Some(Side::Rows),
                "columns" | "column" if call.side.is_none() => call.side = Some(Side::Columns),
                _ if call.factor.is_none() && notation.of_factor(word).is_some() => {
                    call.factor = notation.has_factors().then(|| word.into());
                }
                _ => return Err(self.tokens.expected("`rows` or `columns`")),
            }
            self.tokens.advance();
        }
        Ok(())
    }

    /// A list of indices, perhaps in delimiters, which are renumbered from 1.
    fn index_list(&mut self, call: &mut Call) -> Parsed<()> {
        let numbers = if self.is_index_group() {
            self.index_group()?
        } else {
            self.numbers()?
        };
        let extents = self
            .reader
            .notation
            .alphabet()
            .matrices()
            .flat_map(|(_, indexed)| indexed.extents());
        let Some(most) = extents.max() else {
            return Err(self.error(
                numbers[0].span.clone(),
                "this ring has no row or column indices",
            ));
        };
        let most = if call.function == Function::Positroid {
            2 * most
        } else {
            most
        };
        call.numbers = self.indices(&self.split(numbers), most, "index")?;
        Ok(())
    }

    /// `f, x` or `f, x, y`.
    pub(super) fn derivative(&mut self, call: &mut Call) -> Parsed<Sort> {
        let sort = self.subject(call, "a variable")?;
        call.operands.extend(self.arguments(Self::element)?);
        Ok(sort)
    }

    /// `f; 1, 3; rows`, or a longer list for a permutation.
    pub(super) fn on_indices(&mut self, call: &mut Call) -> Parsed<Sort> {
        let sort = self.subject(call, "indices")?;
        let start = self.tokens.span.start;
        self.index_list(call)?;
        let count = call.numbers.len();
        let mut sorted = call.numbers.clone();
        sorted.sort_unstable();
        let message = match call.function {
            Function::Polarize if count != 2 => "polarization takes two indices".into(),
            Function::Permute if !sorted.into_iter().eq(1..=count as u32) => {
                format!("this is no permutation: each of the first {count} indices must occur once")
            }
            _ => return self.side_and_factor(call).map(|()| sort),
        };
        Err(self.error(self.tokens.since(start), message))
    }

    /// `f; x = g, generic = M`, or as Macaulay2 has it, `f, {x => g}`.
    pub(super) fn substitution(&mut self, call: &mut Call) -> Parsed<Sort> {
        let sort = self.subject(call, "values")?;
        let is_braced = self.tokens.accept(Token::OpenBrace);
        while call.operands.len() == 1 || self.tokens.accept(Token::Comma) {
            let variable = self.sum()?;
            if !self.tokens.accept(Token::Colon) {
                self.tokens.expect(Token::Equals, "`=` and a value")?;
                self.tokens.accept(Token::CloseAngle);
            }
            let value = match variable.resolved(self.tokens.source).1.kind {
                Kind::Generic(_) => self.matrix()?,
                _ => self
                    .require(Sort::Element, &variable)
                    .and_then(|()| self.element())?,
            };
            call.operands.extend([variable, value]);
        }
        if is_braced {
            self.tokens.expect(Token::CloseBrace, "`}`")?;
        }
        Ok(sort)
    }

    /// `1..2 | 1,3`, as lists in the order written.
    fn lines(&mut self) -> Parsed<[Vec<u32>; 2]> {
        let rows = self.listed_indices(None, "row")?;
        self.tokens.expect(Token::Bar, "`|` and the columns")?;
        Ok([rows, self.listed_indices(None, "column")?])
    }

    /// `M; 1..2 | 1,3`.
    pub(super) fn submatrix(&mut self, call: &mut Call) -> Parsed<Sort> {
        call.operands.push(self.matrix()?);
        self.separator("the rows")?;
        call.lines.push(self.lines()?);
        Ok(Sort::Matrix)
    }

    /// `t, M`.
    pub(super) fn compound(&mut self, call: &mut Call) -> Parsed<Sort> {
        call.numbers.push(self.tokens.number("a size")?);
        self.separator("a matrix")?;
        call.operands.push(self.matrix()?);
        Ok(Sort::Matrix)
    }

    /// `A, B` and any more.
    pub(super) fn matrices(&mut self, call: &mut Call) -> Parsed<Sort> {
        call.operands = self.arguments(Self::matrix)?;
        Ok(Sort::Matrix)
    }

    /// `(A, B)`, as one row of blocks or else as one column.
    pub(super) fn stack(&mut self, is_row: bool, start: usize) -> Parsed {
        self.open("matrices")?;
        let blocks = self.arguments(Self::matrix)?;
        self.close("write hstack(A, B) or vstack(A, B)")?;
        let rows = match is_row {
            true => [blocks.into()].into(),
            false => blocks.into_iter().map(|block| [block].into()).collect(),
        };
        Ok(self.finish(Kind::Blocks(rows), Sort::Matrix, start))
    }

    /// `(3; a..f)`: the number of rows, and the entries along the top and down the right side.
    pub(super) fn hankel(&mut self, start: usize) -> Parsed {
        let hint = "write hankel(3; a..f), for three rows";
        self.open("the number of rows")?;
        let place = self.tokens.span.clone();
        let height: usize = self
            .tokens
            .number("the number of rows")
            .map_err(|error| error.with_hint(hint))?;
        self.separator("the entries")?;
        let entries = self.arguments(Self::range)?.concat();
        self.close(hint)?;
        let Some(width) = entries.len().checked_sub(height).filter(|_| height > 0) else {
            return Err(self.error(
                place,
                format!("{} entries do not fill {height} rows", entries.len()),
            ));
        };
        self.check_entries(height as u64 * (width as u64 + 1), start)?;
        let rows = entries.windows(width + 1).map(Box::from).collect();
        Ok(self.finish(Kind::Matrix(rows), Sort::Matrix, start))
    }

    /// One element, or the variables of a range such as `a..f`.
    fn range(&mut self) -> Parsed<Vec<Expression>> {
        let first = self.element()?;
        if !self.tokens.accept(Token::Range) {
            return Ok(vec![first]);
        }
        let span = first.span.start..self.element()?.span.end;
        let mut variables = Vec::new();
        for (name, _) in parse_generators(&self.tokens.source.slice(span.clone()))? {
            let notation = &self.reader.notation;
            let position = notation.spellings.position(&normal_form(&name));
            let position = position.ok_or_else(|| {
                self.error(
                    span.clone(),
                    format!("`{name}` is not a generator of this ring"),
                )
            })?;
            variables.push(self.generator(
                Symbol::Name(notation.names()[position].clone()),
                span.clone(),
            ));
        }
        Ok(variables)
    }

    /// Ideals, or what generates one: just `count` of them if that is given.
    pub(super) fn ideals(&mut self, call: &mut Call, count: Option<usize>) -> Parsed<Sort> {
        let start = self.tokens.span.start;
        call.operands = self.arguments(Self::sum)?;
        self.require_generators(&call.operands)?;
        match count.filter(|&count| count != call.operands.len()) {
            Some(count) => {
                Err(self.error(self.tokens.since(start), format!("expected {count} ideals")))
            }
            None => Ok(Sort::Ideal),
        }
    }

    /// `f, g; rows`.
    pub(super) fn orbit(&mut self, call: &mut Call) -> Parsed<Sort> {
        self.ideals(call, None)?;
        self.side_and_factor(call).map(|()| Sort::Ideal)
    }

    /// `2,1`.
    pub(super) fn shape(&mut self, call: &mut Call) -> Parsed<Sort> {
        let start = self.tokens.span.start;
        call.numbers = self.arguments(|parser| parser.tokens.number("the length of a row"))?;
        if !call.numbers.is_sorted_by(|above, below| above >= below) {
            return Err(self.error(
                self.tokens.since(start),
                "the rows of a shape must not grow longer",
            ));
        }
        self.side_and_factor(call).map(|()| Sort::Ideal)
    }

    /// `t` or `t, M`, and for a ladder its rectangles.
    pub(super) fn some_minors(&mut self, call: &mut Call) -> Parsed<Sort> {
        let start = self.tokens.span.start;
        call.numbers.push(self.tokens.number("a size")?);
        let matrix = if self.tokens.accept(Token::Comma) {
            self.matrix()
        } else {
            self.generic(start)
        };
        call.operands.push(matrix?);
        while call.function == Function::Ladder
            && (call.lines.is_empty() || self.tokens.token == Token::Semicolon)
        {
            self.separator("a rectangle")?;
            call.lines.push(self.lines()?);
        }
        Ok(Sort::Ideal)
    }

    /// `3,4,5,1,2`.
    pub(super) fn positroid(&mut self, call: &mut Call) -> Parsed<Sort> {
        self.index_list(call)?;
        self.side_and_factor(call).map(|()| Sort::Ideal)
    }

    /// The rest of `(I : J)`, from the colon on.
    pub(super) fn colon(&mut self, mut ideal: Expression) -> Parsed {
        let start = ideal.span.start;
        while self.tokens.accept(Token::Colon) {
            let mut call = Call::new(Function::Colon);
            call.operands = vec![ideal, self.sum()?];
            self.require_generators(&call.operands)?;
            ideal = self.finish(Kind::Call(call.into()), Sort::Ideal, start);
            if self.tokens.token == Token::Colon {
                return Err(self
                    .tokens
                    .error("a second quotient needs parentheses")
                    .with_hint("write ((I : J) : K)"));
            }
        }
        Ok(ideal)
    }
}
