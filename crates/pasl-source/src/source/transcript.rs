//! The lines of a pasted session that are not its values: inputs, types and rings.
//!
//! Each becomes a comment, in which [`Script`](crate::pasted::Script) can still find the ring.

use std::borrow::Cow;
use std::collections::HashSet;

use super::macaulay2::{is_scripts, merge};

/// What stands in a type line for a ring that Macaulay2 drew as a fraction.
pub(crate) const QUOTIENT: &str = "a quotient ring";

/// Splits `o5 = …` into `o`, 5 and `=`; likewise the type `o5 : …` and the input `i5 : …`.
pub(crate) fn prompt(line: &str) -> Option<(u8, u32, u8)> {
    let label = line.trim_start();
    let digits = label.strip_prefix(['i', 'o'])?;
    let rest = digits.trim_start_matches(|next: char| next.is_ascii_digit());
    let number = digits[..digits.len() - rest.len()].parse().ok()?;
    let rest = rest.strip_prefix(' ')?;
    let is_marked = rest.starts_with("= ") || rest.starts_with(": ");
    is_marked.then(|| (label.as_bytes()[0], number, rest.as_bytes()[0]))
}

/// The number of Mathematica's `In[5]` or `Out[5]`.
fn cell(line: &str, side: &str) -> Option<u32> {
    line.trim_start()
        .strip_prefix(side)?
        .split_once(']')?
        .0
        .parse()
        .ok()
}

/// Whether a line gives the type of an output that is a ring or a field.
fn is_type_of_ring(line: &str) -> bool {
    let kinds = [
        "PolynomialRing",
        "QuotientRing",
        "GaloisField",
        "FractionField",
        "LocalRing",
        "Ring",
    ];
    let kind = line.split([':', ',']).nth(1).unwrap_or("");
    matches!(prompt(line), Some((b'o', _, b':'))) && kinds.contains(&kind.trim())
}

pub(super) fn is_aside(line: &str) -> bool {
    prompt(line).is_some() || cell(line, "In[").is_some()
}

/// Sets aside the type of each output, each ring, and each input whose output is there too.
pub(super) fn set_aside(lines: &mut [Cow<str>]) {
    let outputs: HashSet<_> = lines.iter().filter_map(|line| prompt(line)).collect();
    let cells: HashSet<_> = lines.iter().filter_map(|line| cell(line, "Out[")).collect();
    let rings: HashSet<_> = lines
        .iter()
        .filter(|line| is_type_of_ring(line))
        .filter_map(|line| Some(prompt(line)?.1))
        .collect();
    for index in 0..lines.len() {
        let is_aside = match prompt(&lines[index]) {
            Some((b'o', _, b':')) => {
                lines[index] = flat_type(lines, index).into();
                true
            }
            Some((b'o', number, _)) if rings.contains(&number) => {
                lines[index] = flat_type(lines, index).into();
                true
            }
            Some((_, number, b':')) if outputs.contains(&(b'o', number, b'=')) => true,
            _ => cell(&lines[index], "In[").is_some_and(|number| cells.contains(&number)),
        };
        if is_aside {
            lines[index] = format!("-- {}", lines[index].trim()).into();
        }
    }
}

/// A type line with the scripts and fractions of its ring, whose lines it takes.
fn flat_type(lines: &mut [Cow<str>], index: usize) -> String {
    let is_blank = |at: usize| lines.get(at).is_none_or(|line| line.trim().is_empty());
    // They are set off from the values around them by blank lines.
    let has_upper = index >= 2 && is_blank(index - 2) && lines[index - 1].starts_with(' ');
    let has_lower =
        lines.get(index + 1).is_some_and(|line| is_scripts(line)) && is_blank(index + 2);
    let mut take = |is_there: bool, at: usize| match is_there {
        true => std::mem::take(&mut lines[at]),
        false => Cow::default(),
    };
    let (upper, lower) = (
        take(has_upper, index.wrapping_sub(1)),
        take(has_lower, index + 1),
    );
    let line = &lines[index];
    let label = line.split(": ").next().unwrap_or_default();
    let has_bar = line.contains(" -") || line.contains("(-");
    match merge(&upper, line, &lower) {
        _ if has_bar && upper.contains(|next: char| next.is_alphabetic() && next != 'Z') => {
            format!("{label}: {QUOTIENT}")
        }
        Some(merged) if !has_bar || merged.contains("ZZ/") => merged,
        // The paste has lost its columns, or the lines around this one.
        _ if has_bar => format!("{label}: ZZ/{}", lower.trim()),
        _ => line.to_string(),
    }
}
