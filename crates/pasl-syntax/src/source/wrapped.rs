//! Macaulay2's wrapped formulas, put side by side again.
//!
//! A formula is a box of up to three rows: exponents, the main row and indices. A wide one is cut
//! into pieces with a rule of dashes between them: at a space if there is one, and otherwise at the
//! right margin, even inside a number, an index or a fraction.

use std::borrow::Cow;

use super::macaulay2::{is_rule, is_scripts, merge};
use super::transcript::prompt;

/// Rewrites each wrapped output on its first line, if all its pieces still have all their rows.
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

/// The output that starts at the line `head`, and the lines that it takes up.
fn glued(lines: &[Cow<str>], head: usize) -> Option<(String, std::ops::Range<usize>)> {
    let line = |at: usize| lines.get(at).map_or("", |line| &**line);
    let is_blank = |at: usize| line(at).trim().is_empty();
    let is_margin = |at: usize| is_blank(at) || is_scripts(line(at));
    let depth = (0..2).find(|depth| is_rule(line(head + depth + 1)))?;
    let first_rule = head + depth + 1;
    let (margin, width) = (
        line(first_rule).find('-')?,
        line(first_rule).trim_end().len(),
    );
    // The first piece may have nothing in the row of exponents, so the second must tell.
    let is_main = |at: usize| !is_margin(at) && (depth == 1 || !is_rule(line(at)));
    let has_upper = is_scripts(line(head.wrapping_sub(1)))
        || is_blank(first_rule + 1)
        || is_margin(first_rule + 1) && is_main(first_rule + 2);
    let ascent = usize::from(has_upper);
    let mut rows = [String::new(), String::new(), String::new()];
    let mut main = head;
    loop {
        let upper = if has_upper && is_margin(main.wrapping_sub(1)) {
            line(main.wrapping_sub(1))
        } else {
            ""
        };
        let lower = if depth == 1 { line(main + 1) } else { "" };
        let piece = [upper, line(main), lower].map(str::trim_end);
        let skipped = if main == head { 0 } else { margin };
        let is_aligned =
            |row: &str| row.is_ascii() && row.bytes().take(skipped).all(|byte| byte == b' ');
        let is_whole = (main == head || is_margin(main - ascent) || !has_upper)
            && (depth == 0 || is_margin(main + 1));
        if !is_whole || !piece.into_iter().all(is_aligned) {
            return None;
        }
        let end = piece.map(str::len).into_iter().max()?;
        let ends_in_minus = piece[1].ends_with('-') && piece[0].len() < end && piece[2].len() < end;
        let end = end.max(skipped) + usize::from(end < width || ends_in_minus);
        for (row, part) in rows.iter_mut().zip(piece) {
            let part = part.get(skipped..).unwrap_or("");
            row.extend(
                part.chars()
                    .chain(std::iter::repeat(' '))
                    .take(end - skipped),
            );
        }
        let next = main + depth + 1;
        if !is_rule(line(next)) {
            let first = head - usize::from(has_upper && head > 0 && is_margin(head - 1));
            let text = merge(&rows[0], &rows[1], &rows[2])?;
            return Some((text, first..next.min(lines.len())));
        }
        main = next + 1 + ascent;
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
