//! Macaulay2's two-dimensional output, rewritten on one line.
//!
//! ```text
//!             3 2
//! o3 = ideal (-x   , y)     becomes     o3 = ideal ((3/2)x_{1,1}^{2}, y)
//!             2 1,1
//! ```
//!
//! A neighbouring line is taken as scripts only if every digit on it lines up with a gap after a
//! name or with a fraction bar. Any other line stays, for the parser to read or refuse.

use std::borrow::Cow;

pub(super) fn is_scripts(line: &str) -> bool {
    line.bytes().all(|byte| b"0123456789 ,{}".contains(&byte))
        && line.bytes().any(|byte| byte.is_ascii_digit())
}

/// The dashes that separate the pieces of a wrapped line.
pub(super) fn is_rule(line: &str) -> bool {
    let line = line.trim();
    line.len() >= 20 && line.bytes().all(|byte| byte == b'-')
}

pub(super) fn absorb_scripts(lines: &mut [Cow<str>], index: usize) {
    let scripts = |at: usize| lines.get(at).map(|line| &**line).filter(|l| is_scripts(l));
    let (above, below) = (scripts(index.wrapping_sub(1)), scripts(index + 1));
    // What is indented under a bare `ideal` is its first generator.
    let may_have_scripts = !lines[index].contains(['#', '\t'])
        && !lines[index].starts_with("-- ")
        && !lines[index].trim().eq_ignore_ascii_case("ideal");
    let attempt = |(upper, lower): (Option<&str>, Option<&str>)| {
        upper.or(lower).filter(|_| may_have_scripts)?;
        let merged = merge(upper.unwrap_or(""), &lines[index], lower.unwrap_or(""))?;
        Some((merged, [upper.map(|_| index - 1), lower.map(|_| index + 1)]))
    };
    let found = [(above, below), (above, None), (None, below)]
        .into_iter()
        .find_map(attempt);
    if let Some((merged, absorbed)) = found {
        lines[index] = merged.into();
        absorbed
            .into_iter()
            .flatten()
            .for_each(|at| lines[at] = "".into());
    }
}

/// The line `middle` with its scripts, or `None` if one of them belongs to nothing.
pub(super) fn merge(upper: &str, middle: &str, lower: &str) -> Option<String> {
    let middle: Vec<char> = middle.chars().collect();
    let at = |column: usize| middle.get(column).copied().unwrap_or(' ');
    let mut merged = String::new();
    let mut column = 0;
    let mut takes_scripts = false;
    while column < middle.len().max(upper.len()).max(lower.len()) {
        let (exponent, indices) = (script(upper, column), script(lower, column));
        let width = exponent.len().max(indices.len());
        if at(column) == '-' {
            let end = (column..).find(|&next| at(next) != '-')?;
            let (numerator, denominator) = (cells(upper, column, end), cells(lower, column, end));
            match (numerator.is_empty(), denominator.is_empty()) {
                (true, true) => merged.extend(&middle[column..end]),
                (false, false) => merged += &format!("({numerator}/{denominator})"),
                _ => return None,
            }
            (column, takes_scripts) = (end, false);
        } else if width == 0 {
            let character = at(column);
            merged.push(character);
            takes_scripts = character.is_alphabetic()
                || character == ')'
                || takes_scripts && (character.is_ascii_digit() || character == '\'');
            column += 1;
        } else if takes_scripts && (column..column + width).all(|next| at(next) == ' ') {
            if !indices.is_empty() {
                merged += &format!("_{{{}}}", indices.trim_matches(['{', '}']));
            }
            if !exponent.is_empty() {
                merged += &format!("^{{{exponent}}}");
            }
            (column, takes_scripts) = (column + width, false);
        } else {
            return None;
        }
    }
    Some(merged)
}

/// The script that starts at `column`: up to a space, or a list in braces.
fn script(line: &str, column: usize) -> &str {
    let rest = line.get(column..).unwrap_or("");
    let end = match rest.starts_with('{') {
        true => rest.find('}').map(|brace| brace + 1),
        false => rest.find(' '),
    };
    &rest[..end.unwrap_or(rest.len())]
}

fn cells(line: &str, start: usize, end: usize) -> &str {
    line.get(start..end.min(line.len())).unwrap_or("").trim()
}
