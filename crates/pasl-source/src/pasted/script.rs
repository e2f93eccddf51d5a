//! The statements of a script or session in Macaulay2, Singular or gfan.
//!
//! One pass finds the rings, and rewrites the rest as pasl's own text. Each edit keeps its length,
//! so an offset in the new text is also one in the text as written, which errors show.

mod macaulay2;
mod singular;

use ahash::AHashMap;
use itertools::Itertools;

use super::macaulay2::Scope;
use super::{Coefficients, Description, Judged, eat, group, number, word};
use crate::Span;
use crate::source::prompt;

/// What a pasted script says of the free module that its generators are in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PastedModule {
    /// Its rank.
    pub rank: Option<usize>,
    /// The degrees of its basis elements.
    pub shifts: Option<Vec<u64>>,
}

/// What the statements of a text declare.
#[derive(Debug, Default)]
pub(crate) struct Script {
    /// The rings that its generators are in, each with its place.
    pub rings: Vec<(Span, Judged<Description>)>,
    pub module: Option<PastedModule>,
}

impl Script {
    /// The declarations in `text`, and the text that is left to read if that is another.
    pub fn of(text: &str) -> (Self, Option<String>) {
        let mut scanner = Scanner {
            text,
            ..Scanner::default()
        };
        while scanner.at < text.len() {
            scanner.statement();
        }
        scanner.close_stretch(scanner.current);
        let edited = scanner
            .edited
            .and_then(|bytes| String::from_utf8(bytes).ok());
        let has_generators = |span: &Span| {
            let lines = edited.as_deref().unwrap_or(text)[span.clone()].lines();
            lines
                .map(str::trim)
                .any(|line| !line.is_empty() && !is_comment(line))
        };
        let stretches = scanner
            .stretches
            .iter()
            .filter(|stretch| has_generators(&stretch.0));
        let mut used: Vec<usize> = stretches.map(|stretch| stretch.1).unique().collect();
        used.extend(scanner.current.filter(|_| used.is_empty()));
        let mut script = scanner.script;
        script.rings.splice(
            ..0,
            used.into_iter().map(|ring| scanner.rings[ring].clone()),
        );
        (script, edited)
    }
}

#[derive(Default)]
struct Scanner<'a> {
    text: &'a str,
    at: usize,
    edited: Option<Vec<u8>>,
    script: Script,
    /// Each declared ring or field, and the names that they have.
    rings: Vec<(Span, Judged<Description>)>,
    names: AHashMap<&'a str, usize>,
    /// Where each other assignment starts, and where its value does.
    values: AHashMap<&'a str, [usize; 2]>,
    /// The ring in force, and the start of the text that has not yet been given a ring.
    current: Option<usize>,
    stretch_start: usize,
    stretches: Vec<(Span, usize)>,
    is_singular: bool,
    has_code: bool,
    /// Whether the last input of a session declared a ring.
    has_declared: bool,
    /// The degrees that a comment gives, as `export` writes it where Singular's order cannot.
    noted_degrees: Option<&'a str>,
}

fn is_comment(text: &str) -> bool {
    text.starts_with(['#', '%']) || text.starts_with("//") || text.starts_with("-- ")
}

/// The text of a statement without its comments, in one line.
fn plain(statement: &str) -> String {
    let code = |line: &'_ str| {
        line.split("--")
            .flat_map(|code| code.split("//"))
            .next()
            .unwrap_or("")
            .to_owned()
    };
    statement.lines().map(code).join(" ")
}

impl<'a> Scanner<'a> {
    fn offset(&self, rest: &str) -> usize {
        self.text.len() - rest.len()
    }

    fn line_end(&self, from: usize) -> usize {
        self.text[from..]
            .find('\n')
            .map_or(self.text.len(), |end| from + end)
    }

    /// Where the statement ends that runs on from here: at a semicolon or, but for Singular's, at
    /// the end of a line that leaves nothing open.
    fn end(&self, from: usize, needs_semicolon: bool) -> usize {
        let (bytes, mut depth, mut at, mut last) = (self.text.as_bytes(), 0_i64, from, b'=');
        while let Some(&byte) = bytes.get(at) {
            match byte {
                b'-' | b'/' if bytes.get(at + 1) == Some(&byte) => {
                    at = self.line_end(at);
                    continue;
                }
                b'(' | b'[' | b'{' => depth += 1,
                b')' | b']' | b'}' => depth -= 1,
                b';' if depth <= 0 => break,
                b'\n' if depth <= 0 && !needs_semicolon && !b"=/*+-,".contains(&last) => break,
                _ => {}
            }
            last = if byte.is_ascii_whitespace() {
                last
            } else {
                byte
            };
            at += 1;
        }
        at
    }

    /// Puts `replacement` and then spaces in place of a span. Line ends stay.
    fn rewrite(&mut self, span: Span, replacement: &str) {
        let edited = self.edited.get_or_insert_with(|| self.text.into());
        let span = span.start..span.end.min(edited.len());
        edited[span.clone()]
            .iter_mut()
            .filter(|byte| **byte != b'\n')
            .for_each(|byte| *byte = b' ');
        edited[span.start..][..replacement.len()].copy_from_slice(replacement.as_bytes());
    }

    /// Drops the text from here to `end`, and the semicolon or line end there.
    fn consume(&mut self, end: usize) {
        self.rewrite(self.at..end + 1, "");
        self.at = (end + 1).min(self.text.len());
    }

    fn close_stretch(&mut self, ring: Option<usize>) {
        let start = std::mem::replace(&mut self.stretch_start, self.at);
        self.stretches
            .extend(ring.map(|ring| (start..self.at, ring)));
    }

    /// Takes the statement up to `end` for the declaration of a ring, or of a field to build on.
    fn declare(&mut self, name: &'a str, end: usize, ring: Judged<Description>) {
        let is_field = ring
            .as_ref()
            .is_ok_and(|ring| ring.variables.is_empty() && ring.obstacle.is_none());
        if !is_field {
            self.close_stretch(self.current);
            self.current = Some(self.rings.len());
        }
        self.names
            .extend((!name.is_empty()).then_some((name, self.rings.len())));
        self.rings.push((self.at..end, ring));
        self.has_declared = true;
        self.consume(end);
    }

    fn switch_to(&mut self, name: &str, end: usize) -> Option<()> {
        let ring = *self.names.get(name)?;
        self.close_stretch(self.current);
        (self.current, self.has_declared) = (Some(ring), true);
        self.consume(end);
        Some(())
    }

    /// Reads the statement that starts here, or passes the text up to where the next could.
    fn statement(&mut self) {
        let rest = self.text[self.at..].trim_start();
        self.at = self.offset(rest);
        let is_aside = rest.starts_with("-- ");
        let line = if is_aside { &rest[3..] } else { rest };
        match prompt(line) {
            Some((b'i', _, b':')) => return self.input(line, is_aside),
            Some((b'o', _, b':')) => self.type_line(line),
            _ if self.is_singular && rest.starts_with("> ") || rest.starts_with("> ring ") => {
                return self.consume(self.at);
            }
            _ if is_comment(rest) => {
                self.noted_degrees = rest
                    .strip_prefix("// The variables have the degrees ")
                    .or(self.noted_degrees);
            }
            _ => {
                if self
                    .singular(rest)
                    .or_else(|| self.gfan(rest))
                    .or_else(|| self.macaulay2(rest, false))
                    .is_none()
                {
                    let line = rest
                        .find([';', '\n', '#'])
                        .map_or(self.text.len(), |end| self.at + end);
                    self.at = line + usize::from(self.text[line..].starts_with(';'));
                }
                return;
            }
        }
        self.at = self.line_end(self.at);
    }

    /// `Q[x,y]` or `Z/7Z[x,y]`, and then the generators in braces.
    fn gfan(&mut self, mut rest: &'a str) -> Option<()> {
        let modulus = match word(&mut rest) {
            "Q" => 0,
            "Z" if eat(&mut rest, "/") => number(word(&mut rest).strip_suffix('Z')?)?,
            _ => return None,
        };
        let ring =
            Description::over(Coefficients::Modulo(modulus)).with_variables(group(&mut rest, '[')?);
        let (end, open) = (self.offset(rest), self.offset(rest.trim_start()));
        group(&mut rest, '{')?;
        self.declare("", end - 1, Ok(ring));
        self.at = self.offset(rest);
        self.rewrite(open..open + 1, "(");
        self.rewrite(self.at - 1..self.at, ")");
        Some(())
    }
}

impl Scope for Scanner<'_> {
    fn ring(&self, name: &str) -> Option<Judged<Description>> {
        Some(self.rings[*self.names.get(name)?].1.clone())
    }

    fn take_ideal(&mut self, name: &str) -> Option<String> {
        let [start, value] = *self.values.get(name)?;
        let end = self.end(value, self.is_singular);
        // In a session, its output goes too.
        let output = self.text[end..]
            .split_inclusive('\n')
            .take_while(|line| !matches!(prompt(line.trim_start_matches("-- ")), Some((b'i', ..))));
        let is_session = self.text[..start].ends_with(": ");
        let shown: usize = output.filter(|_| is_session).map(str::len).sum();
        self.rewrite(start..(end + shown.max(1)).min(self.at), "");
        Some(plain(&self.text[value..end]))
    }
}
