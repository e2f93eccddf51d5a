//! Macaulay2's statements, and the lines of its sessions.

use super::{PastedModule, Scanner, plain};
use crate::pasted::{
    Coefficients, Description, Refusal, Relations, eat, group, integers, macaulay2, outside, word,
};
use crate::source::QUOTIENT;

impl<'a> Scanner<'a> {
    /// A line `i5 : …`. If it is aside, its output stands for it.
    pub(super) fn input(&mut self, line: &'a str, is_aside: bool) {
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
    pub(super) fn type_line(&mut self, line: &'a str) {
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

    pub(super) fn macaulay2(&mut self, statement: &'a str, is_input: bool) -> Option<()> {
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
}
