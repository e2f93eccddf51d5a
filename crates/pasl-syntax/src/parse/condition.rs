//! Schubert conditions at a flag.

use pasl_core::Indexed;

use super::group::closer;
use super::{Parsed, Parser};
use crate::expression::{Condition, Flag};
use crate::{Kind, Sort};
use pasl_source::{Token, quote, suggest};

const FLAGS: [&str; 3] = ["osculating", "secant", "random"];

const HINT: &str = "write condition(2,1; FLAG), where FLAG is matrix{{…}}, osculating(s), secant(s1, s2, …) or random(seed)";

impl Parser<'_> {
    /// `condition(2,1; FLAG)`, or `condition(2,1; FLAG; k)` for the subspace of dimension k.
    pub(super) fn condition(&mut self, start: usize) -> Parsed {
        if !matches!(
            self.reader.notation.indexed(),
            Some(Indexed::Brackets { .. })
        ) {
            let message = "a Schubert condition needs a Grassmannian or a flag ring";
            return Err(self.error(self.tokens.since(start), message));
        }
        let condition = self
            .condition_arguments()
            .map_err(|error| error.or_hint(HINT))?;
        Ok(self.finish(Kind::Condition(condition.into()), Sort::Ideal, start))
    }

    fn condition_arguments(&mut self) -> Parsed<Condition> {
        self.open("a partition")?;
        let close = closer(self.tokens.token);
        if close.is_some() {
            self.tokens.advance();
        }
        let mut partition = vec![self.tokens.number("a part")?];
        while self.tokens.accept(Token::Comma) || self.tokens.token == Token::Number {
            partition.push(self.tokens.number("a part, or `;` before the flag")?);
        }
        if let Some((close, name)) = close {
            self.tokens.expect(close, name)?;
        }
        self.tokens.expect(Token::Semicolon, "`;` and a flag")?;
        let flag = self.flag()?;
        let is_named = self.tokens.accept(Token::Semicolon);
        let subspace = is_named.then(|| self.tokens.number("the dimension of a subspace"));
        let subspace = subspace.transpose()?;
        self.close(HINT)?;
        Ok(Condition {
            partition,
            flag,
            subspace,
        })
    }

    fn flag(&mut self) -> Parsed<Flag> {
        let word = self.tokens.text();
        let Some(name) = FLAGS
            .into_iter()
            .find(|name| name.eq_ignore_ascii_case(word))
        else {
            let guess = suggest(word, FLAGS.into_iter());
            let unknown = self.tokens.error(format!("unknown flag {}", quote(word)));
            let matrix = self.matrix().map(Flag::Rows);
            return matrix.map_err(|error| {
                if guess.starts_with("did") {
                    unknown.with_hint(guess)
                } else {
                    error
                }
            });
        };
        self.tokens.advance();
        self.open("a number")?;
        let flag = match (name, &*self.tokens.text().to_lowercase()) {
            ("osculating", "infinity" | "inf" | "oo" | "∞" | r"\infty") => {
                self.tokens.advance();
                Flag::Osculating(None)
            }
            ("osculating", _) => Flag::Osculating(Some(self.element()?)),
            ("secant", _) => Flag::Secant(self.arguments(Self::element)?),
            _ => Flag::Random(self.tokens.number("a seed")?),
        };
        self.close(HINT).map(|()| flag)
    }
}
