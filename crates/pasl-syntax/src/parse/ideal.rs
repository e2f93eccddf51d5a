//! Ideals that have a name.

use itertools::Itertools;
use pasl_core::Indexed;
use pasl_core::limits::RING_SIZE;

use super::matrix::MATRIX_HINT;
use super::{Parsed, Parser};
use crate::{Expression, Kind, Sort};
use pasl_source::Token;

const SQUARES_HINT: &str = "write minors(2), minors(2; 1..3 | 2,4,5), permanents(2) or pfaffians(4), or give a matrix as in minors(2, M)";

impl Parser<'_> {
    pub(super) fn ideal(&mut self, start: usize) -> Parsed {
        let members = match self.tokens.token {
            Token::OpenParenthesis | Token::OpenBrace if !self.is_minor() => self.listed()?,
            // Macaulay2 prints one factor with no parentheses: `ideal x^2`.
            _ => vec![self.power()?],
        };
        self.ideal_of(members, start)
    }

    /// The members of `(f, g)`, or of Macaulay2's `{f, g}` and `({f, g})`.
    fn listed(&mut self) -> Parsed<Vec<Expression>> {
        if self.tokens.token != Token::OpenParenthesis
            || self.tokens.next().token != Token::OpenBrace
        {
            return self.uncounted(Self::members);
        }
        self.tokens.advance();
        let members = self.uncounted(Self::members)?;
        self.tokens
            .expect(Token::CloseParenthesis, "`)`")
            .map(|_| members)
    }

    pub(super) fn intersection(&mut self, start: usize) -> Parsed {
        let parts = self.listed()?;
        let is_module =
            |part: &&Expression| matches!(part.sort, Sort::Vector(_) | Sort::Submodule(_));
        if let Some(part) = parts.iter().find(is_module) {
            let error = self.error(part.span.clone(), "in an expression, only ideals intersect");
            return Err(error.with_hint("the command `intersect` takes submodules"));
        } else if parts.is_empty() {
            return Err(self.error(self.tokens.since(start), "an intersection needs an ideal"));
        }
        Ok(self.finish(Kind::Intersection(parts.into()), Sort::Ideal, start))
    }

    pub(super) fn schubert(&mut self, start: usize) -> Parsed {
        // `schubert(1,2|1,3)` as well as `schubert((1,2|1,3))`.
        let argument = match self.tokens.token {
            Token::OpenParenthesis | Token::OpenBracket => self.group()?,
            _ => return Err(self.tokens.expected("`(`")),
        };
        let Kind::Generator(symbol) = argument.kind else {
            let error = self.error(argument.span, "expected one bracket or minor");
            return Err(error.with_hint("write schubert([2,4,6]) or schubert((1,2|2,3))"));
        };
        if matches!(*symbol, pasl_core::Symbol::Name(_)) {
            let message = "a Schubert ideal needs a ring of minors or brackets, and one of them";
            return Err(self.error(self.tokens.since(start), message));
        }
        Ok(self.finish(Kind::Schubert(symbol), Sort::Ideal, start))
    }

    pub(super) fn minors(&mut self, start: usize) -> Parsed {
        let kind = match self.size_and_matrix()? {
            (size, Some(matrix)) => Kind::MinorsOf(size, matrix),
            (size, None) => {
                let [rows, columns] = self.own_matrix("minors", start)?;
                let mut within = None;
                if self.tokens.accept(Token::Semicolon) {
                    let rows = self.selection(rows, "row")?;
                    self.tokens.expect(Token::Bar, "`|` and the columns")?;
                    within = Some([rows, self.selection(columns, "column")?].into());
                }
                Kind::Minors(size, within)
            }
        };
        self.close(SQUARES_HINT)
            .map(|()| self.finish(kind, Sort::Ideal, start))
    }

    pub(super) fn permanents(&mut self, start: usize) -> Parsed {
        let kind = match self.size_and_matrix()? {
            (size, Some(matrix)) => Kind::PermanentsOf(size, matrix),
            (size, None) => self
                .own_matrix("permanents", start)
                .map(|_| Kind::Permanents(size))?,
        };
        self.close(SQUARES_HINT)
            .map(|()| self.finish(kind, Sort::Ideal, start))
    }

    pub(super) fn pfaffians(&mut self, start: usize) -> Parsed {
        let place = self.tokens.next().span;
        let kind = match self.size_and_matrix()? {
            (size, _) if size % 2 == 1 => {
                let error = self.error(place, "a Pfaffian has an even number of indices");
                return Err(
                    error.with_hint("pfaffians(4) are those of the 4×4 principal submatrices")
                );
            }
            (size, Some(matrix)) => Kind::PfaffiansOf(size, matrix),
            (size, None) if matches!(self.reader.notation.indexed(), Some(Indexed::Skew(_))) => {
                Kind::Pfaffians(size)
            }
            _ => {
                let error = self.error(self.tokens.since(start), "`pfaffians` needs a skew matrix");
                return Err(error
                    .with_hint("give a ring such as skew(6), or a matrix as in pfaffians(4, M)"));
            }
        };
        self.close(SQUARES_HINT)
            .map(|()| self.finish(kind, Sort::Ideal, start))
    }

    /// Reads `(t` and any `, M` after it. The ring's own matrix counts as none, as theorems know it.
    fn size_and_matrix(&mut self) -> Parsed<(u32, Option<Box<Expression>>)> {
        self.open("a size")?;
        let size = self
            .tokens
            .number("a size")
            .map_err(|error| error.with_hint(SQUARES_HINT))?;
        if !self.tokens.accept(Token::Comma) {
            return Ok((size, None));
        }
        let matrix = self.matrix().map_err(|error| match error.hint() {
            Some(MATRIX_HINT) => error.with_hint(format!(
                "{MATRIX_HINT}; for a submatrix write minors(2; 1..3 | 2,4,5)"
            )),
            _ => error,
        })?;
        let is_generic = matches!(
            matrix.resolved(self.tokens.source).1.kind,
            Kind::Generic(None)
        );
        let is_own = is_generic && self.reader.notation.matrix().is_some();
        Ok((size, (!is_own).then(|| matrix.into())))
    }

    /// The size of the ring's own matrix, which the function `name` needs.
    fn own_matrix(&self, name: &str, start: usize) -> Parsed<[u32; 2]> {
        self.reader.notation.matrix().ok_or_else(|| {
            let error = self.error(
                start..start + name.len(),
                format!("`{name}` needs a matrix ring"),
            );
            error.with_hint(match name {
                _ if self.reader.notation.has_factors() => {
                    format!("name the factor, as in {name}(2, X)")
                }
                "matrix_schubert" => "give a ring such as matrix(4,4)".into(),
                _ => format!("give a ring such as matrix(3,4), or a matrix as in {name}(2, M)"),
            })
        })
    }

    pub(super) fn symbolic(&mut self, start: usize) -> Parsed {
        let hint = "write symbolic(I, 2)";
        self.open("an ideal")?;
        let base = self.sum()?;
        self.require_generators(std::slice::from_ref(&base))?;
        self.tokens
            .expect(Token::Comma, "`,` and the exponent")
            .map_err(|error| error.with_hint(hint))?;
        let digits = self.tokens.digits("a whole number as the exponent")?;
        let exponent = self.exponent_size(&digits, start)?;
        self.close(hint)?;
        Ok(self.finish(Kind::Symbolic(base.into(), exponent), Sort::Ideal, start))
    }

    pub(super) fn matrix_schubert(&mut self, start: usize) -> Parsed {
        let hint = "write a permutation by its values, as in matrix_schubert(1,4,3,2)";
        let [rows, columns] = self.own_matrix("matrix_schubert", start)?;
        self.open("a permutation")?;
        let numbers = match self.is_index_group() {
            true => self.index_group()?,
            false => self.numbers().map_err(|error| error.with_hint(hint))?,
        };
        let numbers = self.split(numbers);
        self.close(hint)?;
        let length = numbers.len() as u32;
        if length > rows.max(columns) {
            let message =
                format!("a permutation of {length} does not fit a {rows}×{columns} matrix");
            return Err(self.error(self.tokens.since(start), message));
        }
        // Under --base 0 a permutation may still be written from 1, as Macaulay2 does.
        let is_from_zero =
            self.reader.notation.first_index() == 0 && numbers.iter().any(|it| it.text == "0");
        let mut permutation = Vec::new();
        for number in &numbers {
            let value = number
                .text
                .parse::<u32>()
                .ok()
                .and_then(|value| value.checked_add(is_from_zero.into()));
            let message = match value.filter(|value| (1..=length).contains(value)) {
                Some(value) if !permutation.contains(&value) => {
                    permutation.push(value);
                    continue;
                }
                Some(_) => "this value is repeated, so the list is no permutation".into(),
                None => format!("this value is out of range for a permutation of {length}"),
            };
            return Err(self.error(number.span.clone(), message).with_hint(hint));
        }
        // The conditions are on the rows up to w's last descent, and the columns up to its inverse's.
        let inverse = (0..permutation.len()).sorted_by_key(|&place| permutation[place]);
        let descends = |values: &[u32], count: u32| !values.iter().skip(count as usize).is_sorted();
        if descends(&permutation, rows)
            || descends(&inverse.map(|place| place as u32).collect_vec(), columns)
        {
            let message =
                format!("this permutation has rank conditions outside the {rows}×{columns} matrix");
            return Err(self.error(self.tokens.since(start), message));
        }
        Ok(self.finish(Kind::MatrixSchubert(permutation.into()), Sort::Ideal, start))
    }

    /// A set of indices and ranges, such as `1..3, 5`.
    fn selection(&mut self, count: u32, what: &str) -> Parsed<Vec<u32>> {
        Ok(self
            .listed_indices(Some(count), what)?
            .into_iter()
            .sorted()
            .dedup()
            .collect())
    }

    /// The same in the order written. Digits run together only among the ring's `count` indices.
    pub(super) fn listed_indices(&mut self, count: Option<u32>, what: &str) -> Parsed<Vec<u32>> {
        let (mut chosen, most) = (Vec::new(), count.unwrap_or(RING_SIZE as u32));
        loop {
            let start = self.tokens.span.start;
            let mut numbers = self.numbers()?;
            let is_range = self.tokens.accept(Token::Range);
            if !is_range && chosen.is_empty() && count.is_some() {
                numbers = self.split(numbers);
            }
            chosen.extend(self.indices::<Vec<u32>>(&numbers, most, what)?);
            if !is_range {
                return Ok(chosen);
            }
            let (first, last) = (chosen.pop().unwrap_or(1), self.digits()?);
            let last = self.index(&last, most, what)?;
            if last < first {
                return Err(self.error(self.tokens.since(start), "a range must ascend"));
            } else if chosen.len() as u64 > RING_SIZE {
                return Err(self.error(
                    self.tokens.since(start),
                    format!("the limit on a list of indices is {RING_SIZE}"),
                ));
            }
            chosen.extend(first..=last);
            if !self.tokens.accept(Token::Comma) && self.tokens.token != Token::Number {
                return Ok(chosen);
            }
        }
    }
}
