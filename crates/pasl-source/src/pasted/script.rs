//! The statements of a script or session in Macaulay2, Singular or gfan.
//!
//! One pass finds the rings, and rewrites the rest as pasl's own text. Each edit keeps its length,
//! so an offset in the new text is also one in the text as written, which errors show.

use ahash::AHashMap;
use itertools::Itertools;

use super::macaulay2::{self, Scope};
use super::{
    Coefficients, Description, Judged, Refusal, Relations, eat, group, integers, number, outside,
    singular, unwrapped, word,
};
use crate::Span;
use crate::source::{QUOTIENT, prompt};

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

    /// A line `i5 : …`. If it is aside, its output stands for it.
    fn input(&mut self, line: &'a str, is_aside: bool) {
        let statement = line
            .split_once(':')
            .map_or(line, |(_, statement)| statement);
        self.consume(self.offset(statement));
        self.has_declared = false;
        let rest = &self.text[self.at..];
        if self.macaulay2(rest, true).is_none() && is_aside {
            self.consume(self.end(self.at, false));
        }
    }

    /// A line `o5 : Ideal of S`, which tells the ring of the output above it.
    fn type_line(&mut self, line: &'a str) {
        let place = self.at..self.line_end(self.at);
        let line = &line[..place.end - self.offset(line)];
        let kind = line.split_once(": ").map_or("", |(_, kind)| kind.trim());
        let ring = kind.split_once(" of ").map_or(kind, |(_, ring)| ring);
        let quotient = || Description {
            relations: Some(Relations::Unknown),
            ..Description::over(Coefficients::Modulo(0))
        };
        let printed = match self.names.get(ring) {
            Some(&declared) => return self.close_stretch(Some(declared)),
            _ if self.has_declared && !kind.contains(" of ") => return,
            _ if kind.contains("differential") => Err(Refusal::kind("is a Weyl algebra")),
            _ if kind.contains("skew commutative") => Err(Refusal::kind("is an exterior algebra")),
            _ if kind.starts_with("LocalRing") => Err(Refusal::kind("is a local ring")),
            _ if ring == QUOTIENT || ring == "QuotientRing" => Ok(quotient()),
            _ if ring.contains(['[', '/', '{']) && macaulay2::starts_ring(ring, self) => {
                macaulay2::ring(ring, self)
            }
            _ => return,
        };
        self.script.rings.push((place, printed));
    }

    fn macaulay2(&mut self, statement: &'a str, is_input: bool) -> Option<()> {
        let mut rest = statement;
        let name = word(&mut rest);
        let is_assigned = !name.is_empty() && (eat(&mut rest, ":=") || eat(&mut rest, "="));
        // `ring = …` and `field = …` are a problem file's own, and so is what follows `ring`.
        let is_header = ["ring", "field"]
            .iter()
            .any(|own| own.eq_ignore_ascii_case(name))
            || self.text[..self.at]
                .trim_end()
                .trim_end_matches(':')
                .ends_with("ring")
                && !self.follows_comment();
        let (name, value) = if is_assigned {
            (name, rest.trim_start())
        } else {
            ("", statement)
        };
        // A text may start with a ring that has no name. With nothing after it, it is an option's value.
        let is_first = !std::mem::replace(&mut self.has_code, true)
            && statement.split_once('\n').is_some_and(|(line, rest)| {
                line.trim_end().ends_with([']', ';']) && !rest.trim().is_empty()
            });
        if (is_assigned || is_input || is_first)
            && !is_header
            && macaulay2::starts_ring(value, self)
        {
            let end = self.end(self.offset(value), false);
            let ring = macaulay2::ring(&plain(&self.text[self.offset(value)..end]), self);
            self.declare(name, end, ring);
            return Some(());
        } else if is_assigned {
            self.values.insert(name, [self.at, self.offset(value)]);
            return self.zero_ideal(value).or_else(|| self.image(value));
        }
        let mut rest = statement;
        match word(&mut rest) {
            "use" => self.switch_to(word(&mut rest), self.end(self.at, false)),
            "needsPackage" | "loadPackage" | "restart" => {
                self.consume(self.end(self.at, false));
                Some(())
            }
            _ => None,
        }
    }

    fn follows_comment(&self) -> bool {
        self.text[..self.at]
            .trim_end()
            .rsplit('\n')
            .next()
            .is_some_and(|line| line.contains(['#', '%', '-', '/']))
    }

    /// `ideal(0_R)`, which names the ring of its number.
    fn zero_ideal(&mut self, mut value: &'a str) -> Option<()> {
        (eat(&mut value, "ideal") && eat(&mut value, "(") && eat(&mut value, "0_")).then_some(())?;
        let start = self.offset(value) - 1;
        self.names.get(word(&mut value))?;
        self.at = self.offset(value);
        self.rewrite(start..self.at, "");
        Some(())
    }

    /// `image map(R^{0,-1}, , transpose matrix(R, {…}))`, whose rows are module elements.
    fn image(&mut self, mut rest: &'a str) -> Option<()> {
        let eat_all = |rest: &mut &'a str, words: &[&str]| {
            words.iter().all(|word| eat(rest, word)).then_some(())
        };
        eat_all(&mut rest, &["image", "map", "("])?;
        let ring = word(&mut rest);
        eat_all(&mut rest, &["^"])?;
        let module = match group(&mut rest, '{') {
            Some(twists) => {
                let shifts = integers(twists)
                    .ok()?
                    .into_iter()
                    .map(|twist| twist.checked_neg()?.try_into().ok());
                let shifts: Vec<u64> = shifts.collect::<Option<_>>()?;
                PastedModule {
                    rank: Some(shifts.len()),
                    shifts: Some(shifts),
                }
            }
            None => PastedModule {
                rank: Some(word(&mut rest).parse().ok()?),
                shifts: None,
            },
        };
        if eat_all(&mut { rest }, &[",", ring, "^0", ",", "0", ")"]).is_some() {
            self.consume(self.end(self.at, false));
        } else {
            eat_all(
                &mut rest,
                &[",", ",", "transpose", "matrix", "(", ring, ",", "{"],
            )?;
            let (start, end) = (self.offset(rest), self.offset(rest) + outside(rest, &[])?);
            rest = &self.text[end..];
            eat_all(&mut rest, &["}", ")", ")"])?;
            self.rewrite(self.at..start, "");
            self.at = self.offset(rest);
            self.rewrite(end..self.at, "");
        }
        self.script.module = Some(module);
        Some(())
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

    fn singular(&mut self, statement: &'a str) -> Option<()> {
        let mut rest = statement;
        let keyword = word(&mut rest);
        let is_known = match keyword {
            "ring" => true,
            "LIB" => rest.trim_start().starts_with('"'),
            "option" => rest.starts_with('('),
            "qring" | "minpoly" | "setring" | "def" | "ideal" | "module" | "poly" | "attrib"
            | "short" => self.is_singular,
            _ => false,
        };
        is_known.then_some(())?;
        let name = word(&mut rest);
        let is_assigned = eat(&mut rest, "=");
        // A problem file's `ring` and `ideal` have no semicolon to look for.
        (is_assigned || !matches!(keyword, "ring" | "ideal") || rest.starts_with(';'))
            .then_some(())?;
        let (start, end) = (self.offset(rest), self.end(self.offset(rest), true));
        let (value, is_closed) = (plain(&self.text[start..end]), end < self.text.len());
        let current = self.current.map(|ring| self.rings[ring].1.clone());
        match (keyword, current) {
            ("ring", _) if name.is_empty() || name.eq_ignore_ascii_case("algebra") => return None,
            ("ring", _) => {
                let is_field = |first: char| first.is_ascii_digit() || "(QZric".contains(first);
                let declared = if is_assigned {
                    value.trim()
                } else {
                    "32003, (x,y,z), dp"
                };
                let first = declared.split(',').next()?;
                (declared.starts_with(is_field) && !first.contains('[')).then_some(())?;
                let mut ring = singular::ring(declared)?;
                if let (Ok(ring), Some(noted)) = (&mut ring, self.noted_degrees.take()) {
                    let degrees = integers(noted.split('.').next()?);
                    ring.obstacle = degrees
                        .and_then(|degrees| ring.set_degrees(&degrees))
                        .err()
                        .or(ring.obstacle.take());
                }
                (self.is_singular, self.has_code) = (true, true);
                self.declare(name, end, ring);
            }
            ("qring", Some(ring)) => {
                let mut ideal = value.as_str();
                let is_basis = eat(&mut ideal, "std(") || eat(&mut ideal, "groebner(");
                let ideal = if is_basis {
                    ideal.trim_end().strip_suffix(')')?
                } else {
                    ideal
                };
                let ideal = self
                    .take_ideal(ideal.trim())
                    .unwrap_or_else(|| ideal.into());
                self.declare(
                    name,
                    end,
                    ring.map(|ring| ring.divided_by(format!("ideal({ideal})"))),
                );
            }
            ("minpoly", Some(ring)) => {
                self.rings[self.current?].1 =
                    ring.and_then(|ring| singular::with_minimal_polynomial(ring, &value));
                self.consume(end);
            }
            ("def", _) => {
                let what = match word(&mut value.as_str()) {
                    "Weyl" | "makeWeyl" => "is a Weyl algebra",
                    "Exterior" | "superCommutative" => "is an exterior algebra",
                    "nc_algebra" | "freeAlgebra" => "is not commutative",
                    _ => return None,
                };
                self.script
                    .rings
                    .push((self.at..end, Err(Refusal::kind(what))));
                self.consume(end);
            }
            ("setring", _) => self.switch_to(name, end)?,
            ("ideal", _) if is_assigned && is_closed && !name.is_empty() => {
                self.values.insert(name, [self.at, start]);
                self.rewrite(self.at..start, "\nideal(");
                self.rewrite(end..end + 1, ")");
                self.at = end + 1;
            }
            ("poly", _) if is_assigned && is_closed => {
                // Where there is no room for the parentheses, a line break in it may be refused.
                let opening = format!("\nlet {name}=(");
                if opening.len() <= start - self.at {
                    self.rewrite(self.at..start, &opening);
                    self.rewrite(end..end + 1, ")");
                } else {
                    self.rewrite(self.at..self.at + 4, "\nlet");
                }
                self.at = end + 1;
            }
            ("module", _) if is_assigned => self.vectors(start..end),
            ("attrib", _) => {
                let module = self.script.module.as_mut()?;
                let arguments: String = unwrapped(&value, '(').split_whitespace().collect();
                if let Some((_, rank)) = arguments.split_once("\"rank\",") {
                    module.rank = Some(rank.parse().ok()?);
                } else {
                    let shifts = integers(unwrapped(
                        arguments.split_once("\"isHomog\",intvec")?.1,
                        '(',
                    ))
                    .ok()?;
                    module.shifts = Some(shifts.into_iter().map(u64::try_from).try_collect().ok()?);
                }
                self.consume(end);
            }
            ("LIB" | "option" | "short", _) => self.consume(end),
            _ => return None,
        }
        Some(())
    }

    /// The value of a `module`, whose vectors are in square brackets.
    fn vectors(&mut self, value: Span) {
        self.script.module = Some(PastedModule::default());
        if self.text[value.clone()].trim() == "0" {
            return self.consume(value.end);
        }
        self.rewrite(self.at..value.start, ";");
        let mut rest = &self.text[value.start..];
        loop {
            let open = self.offset(rest.trim_start());
            if group(&mut rest, '[').is_none() {
                break;
            }
            self.rewrite(open..open + 1, "{");
            self.rewrite(self.offset(rest) - 1..self.offset(rest), "}");
            eat(&mut rest, ",");
        }
        self.at = value.end;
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
