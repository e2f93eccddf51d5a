//! Singular's statements.

use itertools::Itertools;

use super::{PastedModule, Scanner, plain};
use crate::Span;
use crate::pasted::macaulay2::Scope;
use crate::pasted::{Refusal, eat, group, integers, singular, unwrapped, word};

impl<'a> Scanner<'a> {
    pub(super) fn singular(&mut self, statement: &'a str) -> Option<()> {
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
                let is_again = self.values.insert(name, [self.at, start]).is_some();
                // It keeps its name if that is used again, and there is room.
                let mut later = self.text[end..].split(|next: char| !next.is_alphanumeric());
                let room = self.at..self.offset(self.text[start..].trim_start());
                let named = format!("{}{name}=ideal(", self.line_break());
                if named.len() <= room.len() && (is_again || later.contains(&name)) {
                    self.rewrite(room, &named);
                } else {
                    self.rewrite(self.at..start, "\nideal(");
                }
                self.rewrite(end..end + 1, ")");
                self.at = end + 1;
            }
            ("poly", _) if is_assigned && is_closed => {
                // Where there is no room for the parentheses, a line break in it may be refused.
                let opening = format!("{}let {name}=(", self.line_break());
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

    /// What it takes to start a line here.
    fn line_break(&self) -> &'static str {
        let before = self.text[..self.at].trim_end_matches([' ', '\t']);
        if before.ends_with('\n') { "" } else { "\n" }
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
