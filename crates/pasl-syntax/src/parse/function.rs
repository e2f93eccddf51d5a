//! The words that name functions, and when a word is one of them.

use super::{Context, Parsed, Parser};
use crate::Function::*;
use crate::Sort;
use pasl_source::{Token, suggest};

/// Reads what follows a function's name, which starts at the given offset.
type Arguments = fn(&mut Parser, usize) -> Parsed;

/// How many of the [`FUNCTIONS`] a `let` cannot take the name of. It hides any of the others.
const RESERVED: usize = 21;

/// The first four need no `(` after them to be told from a product of variables.
#[rustfmt::skip]
const FUNCTIONS: &[(&str, Arguments)] = &[
    ("ideal", |parser, start| parser.ideal(start)),
    ("minors", |parser, start| parser.minors(start)),
    ("permanents", |parser, start| parser.permanents(start)),
    ("schubert", |parser, start| parser.schubert(start)),
    ("monomialIdeal", |parser, start| parser.ideal(start)),
    ("pfaffians", |parser, start| parser.pfaffians(start)),
    ("intersect", |parser, start| parser.intersection(start)),
    ("symbolic", |parser, start| parser.symbolic(start)),
    ("matrix_schubert", |parser, start| {
        parser.matrix_schubert(start)
    }),
    ("condition", |parser, start| parser.condition(start)),
    ("matrix", |parser, start| parser.matrix_literal(start)),
    ("generic", |parser, start| parser.generic(start)),
    ("identity", |parser, start| parser.identity(start)),
    ("jacobian", |parser, start| parser.jacobian(start)),
    ("transpose", |parser, start| parser.transpose(start)),
    ("det", |parser, start| parser.determinant(start)),
    ("determinant", |parser, start| parser.determinant(start)),
    ("pf", |parser, start| parser.pfaffian(start)),
    ("pfaffian", |parser, start| parser.pfaffian(start)),
    ("join", |parser, start| parser.join(start)),
    ("meet", |parser, start| parser.meet(start)),
    ("trace", |parser, start| parser.of_matrix(Trace, Sort::Element, start)),
    ("permanent", |parser, start| parser.of_matrix(Permanent, Sort::Element, start)),
    ("adjugate", |parser, start| parser.of_matrix(Adjugate, Sort::Matrix, start)),
    ("hstack", |parser, start| parser.stack(true, start)),
    ("vstack", |parser, start| parser.stack(false, start)),
    ("hankel", |parser, start| parser.hankel(start)),
    ("diff", |parser, start| parser.function(Derivative, "diff(f, x)", start, Parser::derivative)),
    ("polarize", |parser, start| parser.function(Polarize, "polarize(f; 1, 2) or polarize(f; 1, 2; rows)", start, Parser::on_indices)),
    ("permute", |parser, start| parser.function(Permute, "permute(f; 2,3,1) or permute(f; 2,3,1; rows)", start, Parser::on_indices)),
    ("sub", |parser, start| parser.function(Substitute, "sub(f; x = g, y = h) or sub(f; generic = M)", start, Parser::substitution)),
    ("submatrix", |parser, start| parser.function(Submatrix, "submatrix(M; 1..2 | 1,3)", start, Parser::submatrix)),
    ("compound", |parser, start| parser.function(Compound, "compound(2, M)", start, Parser::compound)),
    ("kronecker", |parser, start| parser.function(Kronecker, "kronecker(A, B)", start, Parser::matrices)),
    ("saturate", |parser, start| parser.function(Saturate, "saturate(I, J)", start, |parser, call| parser.ideals(call, Some(2)))),
    ("quotient", |parser, start| parser.function(Colon, "(I : J)", start, |parser, call| parser.ideals(call, Some(2)))),
    ("radical", |parser, start| parser.function(Radical, "radical(I)", start, |parser, call| parser.ideals(call, None))),
    ("singular", |parser, start| parser.function(Singular, "singular(I)", start, |parser, call| parser.ideals(call, None))),
    ("ladder", |parser, start| parser.function(Ladder, "ladder(2; 1..3 | 2..5; 2..5 | 1..4)", start, Parser::some_minors)),
    ("adjacent", |parser, start| parser.function(Adjacent, "adjacent(2) or adjacent(2, M)", start, Parser::some_minors)),
    ("positroid", |parser, start| parser.function(Positroid, "positroid(3,4,5,1,2)", start, Parser::positroid)),
    ("sparse", |parser, start| parser.sparse(start)),
    ("shape", |parser, start| parser.function(Shape, "shape(2,1)", start, Parser::shape)),
    ("orbit", |parser, start| parser.function(Orbit, "orbit(f, g) or orbit(f, g; rows)", start, Parser::orbit)),
];

pub(super) fn is_reserved(word: &str) -> bool {
    FUNCTIONS[..RESERVED]
        .iter()
        .any(|(name, _)| name.eq_ignore_ascii_case(word))
}

impl Parser<'_> {
    /// Reads the call of the function `word`, unless the word means something else here.
    pub(super) fn call(&mut self, word: &str) -> Option<Parsed> {
        let index = FUNCTIONS
            .iter()
            .position(|(name, _)| name.eq_ignore_ascii_case(word))?;
        let (name, arguments) = FUNCTIONS[index];
        let notation = &self.reader.notation;
        // With variables d, e and t, `det(x + y)` is a product.
        let is_call = notation.spellings.split(word).is_err()
            || notation.spellings.position(word).is_none()
                && match name {
                    "det" | "pf" => self.precedes_matrix(),
                    "join" | "meet" | "generic" => notation.indexed().is_some(),
                    _ => {
                        index < 4
                            || self.precedes_matrix()
                            || self.tokens.next().token == Token::OpenParenthesis
                            || self.tokens.next().token == Token::OpenBrace
                    }
                };
        is_call.then(|| {
            let start = self.tokens.advance().start;
            self.mentions += 1;
            // A literal's reading depends on what is around it, also under an operator.
            let context = if matches!(name, "matrix" | "diff" | "sub" | "permute" | "polarize") {
                self.context
            } else {
                Context::Elements
            };
            self.nested(|parser| parser.within(context, |parser| arguments(parser, start)))
        })
    }

    /// Whether the next token, or the group that it opens, has something that only a matrix has.
    fn precedes_matrix(&self) -> bool {
        let (mut ahead, mut depth) = (self.tokens.next(), 0);
        loop {
            let word = ahead.text();
            let is_matrix = |name: &str| name.eq_ignore_ascii_case(word);
            match ahead.token {
                Token::Begin | Token::Bar => return true,
                Token::OpenBrace | Token::OpenBracket if ahead.next().token == ahead.token => {
                    return true;
                }
                Token::Word
                    if self
                        .reader
                        .definitions
                        .get(word)
                        .is_some_and(|it| it.is_matrix()) =>
                {
                    return true;
                }
                Token::Word
                    if [
                        "matrix",
                        "generic",
                        "identity",
                        "jacobian",
                        "transpose",
                        "hankel",
                        "hstack",
                        "vstack",
                    ]
                    .into_iter()
                    .any(is_matrix) =>
                {
                    return true;
                }
                Token::Word if self.reader.notation.of_factor(word).is_some() => return true,
                Token::OpenParenthesis => depth += 1,
                Token::CloseParenthesis => depth -= 1,
                _ => {}
            }
            if depth <= 0 || ahead.token == Token::End {
                return false;
            }
            ahead.advance();
        }
    }

    /// A hint for a word that is no generator, if it is close to a function or a defined name.
    pub(super) fn hint_for_word(&self, word: &str) -> Option<String> {
        let defined = self.reader.definitions.keys().map(String::as_str);
        let hint = suggest(word, FUNCTIONS.iter().map(|(name, _)| *name).chain(defined));
        (hint.starts_with("did") && word.chars().count() > 2).then_some(hint)
    }

    pub(super) fn open(&mut self, what: &str) -> Parsed<()> {
        self.tokens
            .expect(Token::OpenParenthesis, &format!("`(` and {what}"))
            .map(drop)
    }

    pub(super) fn close(&mut self, hint: &str) -> Parsed<()> {
        let closed = self.tokens.expect(Token::CloseParenthesis, "`)`");
        closed.map(drop).map_err(|error| error.with_hint(hint))
    }

    /// One or more items, separated by commas.
    pub(super) fn arguments<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.tokens.accept(Token::Comma) {
            items.push(item(self)?);
        }
        Ok(items)
    }
}
