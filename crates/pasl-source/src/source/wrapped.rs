//! Macaulay2's wrapped formulas, put side by side again.
//!
//! A formula is a box of up to three rows: exponents, the main row and indices. A wide one is cut
//! into pieces with a rule of dashes between them: at a space if there is one, and otherwise
//! anywhere, even inside a number, an index or a fraction.

use std::borrow::Cow;

use super::macaulay2::{is_rule, is_scripts, merge};
use super::transcript::prompt;

/// Rewrites each wrapped output on its first line, if its columns are still aligned.
pub(super) fn glue(lines: &mut [Cow<str>]) {
    for head in 0..lines.len() {
        if matches!(prompt(&lines[head]), Some((b'o', _, b'=')))
            && let Some((text, rows)) = glued(lines, head)
        {
            lines[rows].fill(Cow::default());
            lines[head] = text.into();
        }
    }
}

/// Where a piece ends.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cut {
    AtSpace,
    InNumber,
    InFraction,
    /// In a name or its scripts. The piece has a row of exponents, or not.
    InName(bool),
}

struct Page<'a>(&'a [Cow<'a, str>]);

impl Page<'_> {
    fn line(&self, at: usize) -> &str {
        self.0.get(at).map_or("", |line| line.trim_end())
    }

    /// Whether a line could be a row of exponents or indices.
    fn is_outer(&self, at: usize) -> bool {
        self.line(at).is_empty() || is_scripts(self.line(at))
    }

    /// The main row of the piece that starts at the line `top`. It is plain to see unless the piece
    /// is all digits, or a fraction whose bar is as long as a rule.
    fn main_row(&self, top: usize, before: Cut) -> usize {
        let is_rule = |at: usize| is_rule(self.line(at));
        // A long integer in a box of one row alternates with rules until something follows it.
        let is_integer = || {
            let is_digits = |at: usize| is_scripts(self.line(at)) && !self.line(at).contains(',');
            let end = (top..)
                .step_by(2)
                .find(|&at| !is_digits(at) || !is_rule(at + 1));
            let is_bar = |at: usize| self.line(at).trim_start().starts_with('-');
            end.is_some_and(|end| {
                self.line(end).contains(',') || !self.is_outer(end) && !is_bar(end)
            })
        };
        let has_upper = match before {
            _ if !self.is_outer(top) => false,
            _ if !self.is_outer(top + 1) && !is_rule(top + 1) => true,
            Cut::InFraction => true,
            Cut::InName(has_upper) => has_upper || !is_scripts(self.line(top + 1)),
            _ if self.line(top).is_empty() => true,
            Cut::AtSpace => is_rule(top + 1) && !is_integer(),
            Cut::InNumber => false,
        };
        top + usize::from(has_upper)
    }
}

/// The output that starts at the line `head`, and the lines that it takes up.
fn glued(lines: &[Cow<str>], head: usize) -> Option<(String, std::ops::Range<usize>)> {
    let page = Page(lines);
    let rule = (head + 1..head + 3)
        .map(|at| page.line(at))
        .find(|line| is_rule(line))?;
    let margin = rule.find('-')?;
    let first = head - usize::from(is_scripts(page.line(head.wrapping_sub(1))));
    let (mut rows, mut top, mut main) = ([const { String::new() }; 3], first, head);
    loop {
        let has_lower = is_scripts(page.line(main + 1))
            || page.is_outer(main + 1) && is_rule(page.line(main + 2));
        let row = |is_there: bool, at: usize| if is_there { page.line(at) } else { "" };
        let piece = [
            row(top < main, top),
            page.line(main),
            row(has_lower, main + 1),
        ];
        let start = if main == head { 0 } else { margin };
        let is_aligned =
            |row: &str| row.is_ascii() && row.bytes().take(start).all(|byte| byte == b' ');
        piece.into_iter().all(is_aligned).then_some(())?;
        let end = piece.map(str::len).into_iter().fold(start, usize::max);
        let next = main + 1 + usize::from(has_lower);
        let starts_with_sign = |at: usize| {
            let text = page.line(at).get(margin..).unwrap_or("");
            matches!(text.split(' ').next(), Some("+" | "-"))
        };
        let is_bar = piece[0].len() == end || piece[2].len() == end || piece[1].ends_with("--");
        let cut = match piece[1].as_bytes().get(end.saturating_sub(1)) {
            _ if starts_with_sign(next + 1) || starts_with_sign(next + 2) => Cut::AtSpace,
            _ if main == head && piece[1].ends_with("deal") => Cut::AtSpace,
            Some(b'-') if is_bar => Cut::InFraction,
            Some(b'+' | b'-' | b',' | b'(') => Cut::AtSpace,
            Some(b'0'..=b'9') => Cut::InNumber,
            _ => Cut::InName(top < main),
        };
        for (row, part) in rows.iter_mut().zip(piece) {
            let padded = part.chars().chain(std::iter::repeat(' '));
            row.extend(
                padded
                    .take(end + usize::from(cut == Cut::AtSpace))
                    .skip(start),
            );
        }
        if !is_rule(page.line(next)) {
            return Some((
                merge(&rows[0], &rows[1], &rows[2])?,
                first..next.min(lines.len()),
            ));
        }
        top = next + 1;
        main = page.main_row(top, cut);
    }
}

/// Rejoins the other outputs, once their scripts are on the main row: a formula at a rule of dashes,
/// a string at any character.
pub(super) fn join(lines: &mut [Cow<str>]) {
    // The first line of the current output, and the column where its value starts.
    let mut output: Option<(usize, usize)> = None;
    let mut after_rule = false;
    let mut may_continue = false;
    for index in 0..lines.len() {
        let line = std::mem::take(&mut lines[index]);
        let indentation = line.len() - line.trim_start().len();
        let is_unfinished = line.trim().len() >= 35 || line.trim_end().ends_with(',');
        match output {
            _ if line.trim().is_empty() => {}
            Some(_) if is_rule(&line) => after_rule = true,
            Some((head, _)) if after_rule => {
                lines[head].to_mut().extend([" ", line.trim()]);
                after_rule = false;
            }
            Some((head, margin)) if indentation == margin && may_continue => {
                lines[head].to_mut().push_str(&line[margin..]);
            }
            _ => {
                let equals = prompt(&line).and_then(|_| line.find("= "));
                output = equals.map(|equals| (index, equals + 2));
                lines[index] = line;
            }
        }
        may_continue = is_unfinished;
    }
}
