//! The words that name functions, and when a word is one of them.

use super::{Context, Parsed, Parser};
use pasl_source::Token;
use pasl_source::suggest;

/// Reads what follows a function's name, which starts at the given offset.
type Arguments = fn(&mut Parser, usize) -> Parsed;

/// The first four need no `(` after them to be told from a product of variables.
const FUNCTIONS: [(&str, Arguments); 21] = [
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
];

pub(super) fn is_function(word: &str) -> bool {
    FUNCTIONS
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
            // A literal's reading depends on what is around it, and any other function's does not.
            let context = if name == "matrix" {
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
                    if ["matrix", "generic", "identity", "jacobian", "transpose"]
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
