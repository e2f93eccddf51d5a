//! From tokens to [`Expression`]s, by recursive descent.

mod arithmetic;
mod breaks;
mod call;
mod condition;
mod definition;
mod entries;
mod extensor;
mod factor;
mod function;
mod generator;
mod group;
mod ideal;
mod indices;
mod layout;
mod list;
mod matrix;
mod sorts;

use std::collections::BTreeMap;
use std::sync::Arc;

use ahash::AHashSet;
use pasl_core::Symbol;

use crate::{Definition, Expression, Kind, Notation, Sort, Source, Span, SyntaxError};
use pasl_source::{Token, Tokens};

type Parsed<T = Expression> = Result<T, SyntaxError>;

/// Reads the expressions of one problem.
///
/// Use one reader for all of them: it refuses `y[1,2]` after `x[1,2]`, since a ring has one matrix.
#[derive(Clone, Debug)]
pub struct Reader {
    notation: Notation,
    /// The letter of the entries or Plücker variables.
    stem: Option<char>,
    /// Whether a list in square brackets could only be one of several vectors from Singular.
    has_square_list: bool,
    is_field_given: bool,
    has_relations: bool,
    symbols: AHashSet<Arc<Symbol>>,
    definitions: BTreeMap<String, Arc<Definition>>,
}

impl Reader {
    /// A reader for a ring written in `notation`.
    pub fn new(notation: &Notation) -> Self {
        Self {
            notation: notation.clone(),
            stem: None,
            has_square_list: false,
            is_field_given: true,
            has_relations: false,
            symbols: AHashSet::new(),
            definitions: BTreeMap::new(),
        }
    }

    /// The same reader for a problem that may not name its field, or may be in a quotient ring. Text
    /// from a ring over the integers needs a named field, and text from a quotient ring needs one.
    #[must_use]
    pub fn for_problem(self, is_field_given: bool, has_relations: bool) -> Self {
        Self {
            is_field_given,
            has_relations,
            ..self
        }
    }

    /// Reads expressions separated by commas, semicolons or line ends. There may be none.
    pub fn list(&mut self, source: &Source) -> Result<Vec<Expression>, SyntaxError> {
        Parser::new(self, source).list()
    }

    /// Reads a list of what must not vanish, in which `others` may stand.
    pub fn nonzero(&mut self, source: &Source) -> Result<Vec<Expression>, SyntaxError> {
        let mut parser = Parser::new(self, source);
        parser.allows_others = true;
        parser.list()
    }

    /// Reads `M = …`, so that later expressions may use the name.
    pub fn define(&mut self, source: &Source) -> Result<(), SyntaxError> {
        Parser::new(self, source).define()
    }

    /// Reads one expression.
    pub fn expression(&mut self, source: &Source) -> Result<Expression, SyntaxError> {
        let mut list = self.list(source)?.into_iter();
        match (list.next(), list.next()) {
            (Some(only), None) => Ok(only),
            (_, Some(second)) => Err(source.error_at(second.span, "expected only one expression")),
            (None, None) => Err(source.error("expected an expression")),
        }
    }

    /// Reads one matrix, in any of its forms.
    pub fn matrix(&mut self, source: &Source) -> Result<Expression, SyntaxError> {
        let mut parser = Parser::new(self, source);
        let matrix = parser.nested(Parser::matrix)?;
        parser
            .tokens
            .expect(Token::End, "nothing more")
            .map(|_| matrix)
    }

    /// Reads equations between elements, such as the laws `b*c = a*e - d`, as pairs of sides.
    pub fn equations(&mut self, source: &Source) -> Result<Vec<[Expression; 2]>, SyntaxError> {
        let mut parser = Parser::new(self, source);
        parser.separated(|parser| {
            let left = parser.element()?;
            parser
                .tokens
                .expect(Token::Equals, "`=` and a right side")?;
            Ok([left, parser.element()?])
        })
    }
}

/// What is expected at a place, which decides whether rows and lists of lists are matrices.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Context {
    Elements,
    /// The value of a `let`, which may be anything.
    Definition,
    Matrix,
}

struct Parser<'a> {
    reader: &'a mut Reader,
    tokens: Tokens<'a>,
    /// The number of open delimiters.
    depth: usize,
    /// The greatest depth so far, with that of the definitions that were used.
    deepest: usize,
    context: Context,
    /// Where each matrix of one row starts that was taken for a list of generators.
    lone_rows: AHashSet<usize>,
    /// The number of generators and named ideals read so far.
    mentions: usize,
    breaks: breaks::Breaks,
    allows_others: bool,
    lettered: entries::Lettered,
}

impl<'a> Parser<'a> {
    fn new(reader: &'a mut Reader, source: &'a Source) -> Self {
        Self {
            reader,
            tokens: Tokens::new(source),
            depth: 0,
            deepest: 0,
            context: Context::Elements,
            lone_rows: AHashSet::new(),
            mentions: 0,
            breaks: breaks::Breaks::default(),
            allows_others: false,
            lettered: entries::Lettered::default(),
        }
    }

    fn error(&self, span: Span, message: impl Into<String>) -> SyntaxError {
        self.tokens.source.error_at(span, message)
    }

    /// The expression that runs from `start` to the last token read.
    fn finish(&self, kind: Kind, sort: Sort, start: usize) -> Expression {
        Expression::new(kind, sort, self.tokens.since(start))
    }

    /// Runs `inner` in another context.
    fn within<T>(
        &mut self,
        context: Context,
        inner: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let outer = std::mem::replace(&mut self.context, context);
        let result = inner(self);
        self.context = outer;
        result
    }

    /// Runs `inner`, whose first delimiter is that of a function which has been counted.
    fn uncounted<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.depth -= 1;
        let result = inner(self);
        self.depth += 1;
        result
    }

    fn element(&mut self) -> Parsed {
        let expression = self.sum()?;
        self.require(Sort::Element, &expression)
            .map(|()| expression)
    }
}
