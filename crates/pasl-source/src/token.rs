//! Tokens. Every spelling of an operator, from ASCII, a PDF or LaTeX, becomes the same token.

use std::borrow::Cow;

use logos::{Lexer, Logos};

use crate::error::quote;
use crate::{Source, Span, SyntaxError};

/// What a piece of text is. Most kinds are named for their ASCII spelling.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, Logos, PartialEq, Eq)]
#[logos(skip r"[ \t~&]+|\\[ ,;:!]|\\(q?quad|left|right|middle|[bB]igg?[lrm]?|displaystyle|hline)")]
#[logos(skip(r"#[^\n]*", allow_greedy = true))]
pub enum Token {
    #[regex("[0-9]+")]
    Number,
    #[regex(r"[0-9]+\.[0-9]+")]
    Decimal,
    #[regex("_?[A-Za-zα-ωΑ-Ω](_?[A-Za-z0-9α-ωΑ-Ω])*'*")]
    Word,
    /// A word as LaTeX writes it, `\alpha` or `\mathit{a\_b}`, or an unknown command.
    #[regex(r"\\[A-Za-z]+", priority = 1)]
    #[regex(r"\\(math(it|rm|tt)|text(it|rm|tt)?|operatorname)\{[A-Za-z0-9_\\' ]+\}(\{\})?")]
    Command,
    #[regex("⁻?[⁰¹²³⁴-⁹]+")]
    Superscript,
    #[regex("[₀-₉]+(,[₀-₉]+)*")]
    Subscript,
    #[token("+")]
    Plus,
    #[regex("[-−‐‑‒–—﹣]")]
    Minus,
    #[regex(r"[*·×⋅∗∙•]|\\(cdot|times|ast)")]
    Times,
    #[regex("[/∕÷]")]
    Slash,
    #[regex(r"\^|\*\*|ˆ")]
    Caret,
    #[regex(r"\\[dt]?frac")]
    Fraction,
    #[token("_")]
    Underscore,
    #[regex(r"[|∣]|\\(mid|vert)")]
    Bar,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[regex(":=?|->")]
    Colon,
    #[token("=")]
    Equals,
    #[token(".")]
    Period,
    #[token("..")]
    Range,
    #[token("(")]
    OpenParenthesis,
    #[token(")")]
    CloseParenthesis,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[regex(r"\\?\{")]
    OpenBrace,
    #[regex(r"\\?\}")]
    CloseBrace,
    #[regex(r"[<⟨〈]|\\langle")]
    OpenAngle,
    #[regex(r"[>⟩〉]|\\rangle")]
    CloseAngle,
    /// A line end, or what LaTeX has for one. Two formulas in dollars are no product.
    #[regex(
        r"\n|\$|\\[\\\[\]()]|\\(begin|end)\{(equation|align|gather|multline|split|aligned)\*?\}"
    )]
    Break,
    /// The start of a LaTeX matrix, with the alignment of its columns.
    #[regex(r"\\begin\{([pbBv]|small)?matrix\}")]
    #[regex(r"\\begin\{array\}\{[lcr| ]*\}")]
    Begin,
    /// The comment signs of LaTeX, Singular and Macaulay2, which are operators elsewhere.
    #[regex("%|//|--+")]
    CommentSign,
    Unknown,
    End,
}

/// A cursor over the tokens of a source. A clone looks ahead.
#[derive(Clone, Debug)]
pub struct Tokens<'a> {
    /// The text that it runs over.
    pub source: &'a Source,
    lexer: Lexer<'a, Token>,
    /// The token at the cursor.
    pub token: Token,
    /// Where that token is.
    pub span: Span,
    /// Where the previous token ended.
    pub previous_end: usize,
    /// Whether a line ended between the previous token and this one.
    pub after_break: bool,
    /// Where the line of this token starts.
    pub line_start: usize,
    /// Where the line of the previous token starts.
    pub previous_line_start: usize,
}

impl<'a> Tokens<'a> {
    /// A cursor at the first token.
    pub fn new(source: &'a Source) -> Self {
        let Span { start, end } = source.span();
        let mut lexer = Token::lexer(&source.document()[..end]);
        lexer.bump(start);
        let mut tokens = Self {
            source,
            lexer,
            token: Token::Semicolon,
            span: start..start,
            previous_end: start,
            after_break: false,
            line_start: source.line_at(start).start,
            previous_line_start: 0,
        };
        tokens.advance();
        tokens
    }

    /// A cursor over only a part of the text.
    pub fn within(&self, span: Span) -> Self {
        let mut tokens = self.clone();
        tokens.lexer = Token::lexer(&self.source.document()[..span.end]);
        tokens.lexer.bump(span.start);
        (tokens.token, tokens.span) = (Token::Semicolon, span.start..span.start);
        tokens.advance();
        tokens
    }

    /// Makes the text up to `end` part of this token, and moves on.
    pub fn skip_to(&mut self, end: usize) {
        self.lexer.bump(end - self.span.end);
        self.span = self.lexer.span();
        self.advance();
    }

    /// Reads the digits of a number, which Macaulay2's `tex` groups in thousands as `1\,000`.
    pub fn digits(&mut self, what: &str) -> Result<Cow<'a, str>, SyntaxError> {
        let mut digits = Cow::from(self.text());
        let is_short = self.expect(Token::Number, what)?.len() <= 3;
        while is_short
            && self.token == Token::Number
            && self.span.len() == 3
            && &self.source.document()[self.previous_end..self.span.start] == r"\,"
        {
            digits.to_mut().push_str(self.text());
            self.advance();
        }
        Ok(digits)
    }

    /// Moves to the next token, and returns the span of the one it leaves.
    pub fn advance(&mut self) -> Span {
        let left = self.span.clone();
        let after_separator = matches!(self.token, Token::Comma | Token::Semicolon);
        (self.previous_end, self.after_break) = (left.end, false);
        self.previous_line_start = self.line_start;
        loop {
            let Some(token) = self.lexer.next() else {
                (self.token, self.span) = (Token::End, left.end..left.end);
                return left;
            };
            (self.token, self.span) = (token.unwrap_or(Token::Unknown), self.lexer.span());
            match self.token {
                Token::Break => {
                    self.after_break = true;
                    if self.text() == "\n" {
                        self.line_start = self.span.end;
                    }
                }
                Token::CommentSign
                    if (after_separator || self.after_break) && self.is_comment() =>
                {
                    self.skip_line();
                }
                // OSCAR's fractions: `1//2`.
                Token::CommentSign if self.text() == "//" && self.is_between_digits() => {
                    self.token = Token::Slash;
                    return left;
                }
                _ => return left,
            }
        }
    }

    /// `--x` could be x, so dashes open a comment only before a space.
    fn is_comment(&self) -> bool {
        let next = self.lexer.remainder().chars().next();
        !self.text().starts_with('-') || next.is_none_or(char::is_whitespace)
    }

    fn is_between_digits(&self) -> bool {
        let is_digit = |next: char| next.is_ascii_digit();
        self.lexer.source()[..self.span.start].ends_with(is_digit)
            && self.lexer.remainder().starts_with(is_digit)
    }

    /// The text from this token on.
    pub fn rest(&self) -> &'a str {
        &self.lexer.source()[self.span.start..]
    }

    /// The text from this token to the end of its line.
    pub fn rest_of_line(&self) -> &'a str {
        self.rest().split('\n').next().unwrap_or_default()
    }

    /// Makes the rest of the line part of this token.
    pub fn skip_line(&mut self) {
        self.lexer.bump(self.rest_of_line().len() - self.span.len());
        self.span = self.lexer.span();
    }

    /// The text of this token.
    pub fn text(&self) -> &'a str {
        &self.source.document()[self.span.clone()]
    }

    /// Whether this token touches the previous one.
    pub fn is_adjacent(&self) -> bool {
        self.previous_end == self.span.start
    }

    /// The span from `start` through the previous token.
    pub fn since(&self, start: usize) -> Span {
        start..self.previous_end.max(start)
    }

    /// The cursor one token on.
    pub fn next(&self) -> Self {
        let mut next = self.clone();
        next.advance();
        next
    }

    /// Passes this token if it is of that kind, and tells whether it was.
    pub fn accept(&mut self, token: Token) -> bool {
        let found = self.token == token;
        if found {
            self.advance();
        }
        found
    }

    /// Passes this token, which must be of that kind. `what` names it in an error.
    pub fn expect(&mut self, token: Token, what: &str) -> Result<Span, SyntaxError> {
        match self.token == token {
            true => Ok(self.advance()),
            false => Err(self.expected(what)),
        }
    }

    /// Passes commas, semicolons and a full stop, and tells whether there were any.
    pub fn skip_separators(&mut self) -> bool {
        let start = self.span.start;
        while matches!(self.token, Token::Comma | Token::Semicolon) || self.is_full_stop() {
            self.advance();
        }
        self.previous_end > start
    }

    /// A period ends a sentence only at the end of a line: `x.y` may be a product.
    fn is_full_stop(&self) -> bool {
        self.token == Token::Period && {
            let next = self.next();
            next.after_break || next.token == Token::End
        }
    }

    /// Reads a whole number of the type `T`.
    pub fn number<T: std::str::FromStr>(&mut self, what: &str) -> Result<T, SyntaxError> {
        let text = self.text();
        let span = self.expect(Token::Number, what)?;
        let too_large = |_| format!("{} is too large for {what}", quote(text));
        let number = text.parse().map_err(too_large);
        number.map_err(|message| self.source.error_at(span, message))
    }

    /// An error at this token.
    pub fn error(&self, message: impl Into<String>) -> SyntaxError {
        self.source.error_at(self.span.clone(), message)
    }

    /// An error that this token is not `what`.
    pub fn expected(&self, what: &str) -> SyntaxError {
        let text = self.text();
        if text.starts_with(char::REPLACEMENT_CHARACTER) {
            return self.source.not_text(self.span.clone());
        }
        let found = match (self.token, text.chars().next()) {
            (Token::Unknown, Some(first)) if !first.is_ascii() => {
                format!("`{first}` (U+{:04X})", u32::from(first))
            }
            (Token::End, _) => "the end of the input".into(),
            _ => quote(text),
        };
        let error = self.error(format!("expected {what}, found {found}"));
        let hint = match self.token {
            Token::Decimal => "coefficients are exact: write a fraction, such as 3/2",
            Token::CommentSign => "`#` starts a comment; `-(-f)` negates twice and `/` divides",
            Token::Equals => "move everything to one side of the equation",
            Token::Period | Token::Range => "write every term out, with `*` for a product",
            Token::Bar => "a minor is (1,2|1,3); from a Macaulay2 matrix m, paste `ideal m`",
            _ => return error,
        };
        error.with_hint(hint)
    }
}
