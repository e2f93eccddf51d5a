//! Names for variables that are only names in the other system.

use std::collections::HashSet;

use itertools::join;
use pasl_core::Symbol;

use super::System;

/// A distinct name for each symbol, whose indices are to count from `first`.
pub(super) fn variables(symbols: &[Symbol], first: u32, system: System) -> Vec<String> {
    let indexed = |letter: char, indices: Vec<u32>| {
        let indices = indices.iter().map(|index| index - 1 + first);
        match system {
            System::Macaulay2 if indices.len() > 1 => format!("{letter}_({})", join(indices, ",")),
            _ => format!("{letter}_{}", join(indices, "_")),
        }
    };
    let mut taken: HashSet<String> = symbols.iter().map(Symbol::to_string).collect();
    // Macaulay2 cannot index a letter that is also a variable.
    let letter = |symbol: &Symbol| match symbol {
        Symbol::Minor { .. } if system == System::Macaulay2 => Some("x"),
        Symbol::Bracket(_) if system == System::Macaulay2 => Some("p"),
        _ => None,
    };
    let letters: HashSet<&str> = symbols.iter().filter_map(letter).collect();
    let is_safe = |name: &str| is_safe(name) && !letters.contains(name);
    let name = |(symbol, number): (&Symbol, usize)| match symbol {
        Symbol::Minor { rows, columns } => indexed('x', [&rows[..], columns].concat()),
        Symbol::Bracket(indices) => indexed('p', indices.clone()),
        Symbol::Name(name) if is_safe(name) => name.clone(),
        _ => {
            let mut plain = symbol.to_string();
            plain.retain(|character| character.is_ascii_alphanumeric());
            let is_free = is_safe(&plain) && taken.insert(plain.clone());
            if is_free {
                plain
            } else {
                format!("v{number}x{plain}")
            }
        }
    };
    symbols.iter().zip(1..).map(name).collect()
}

/// A letter and digits is no system's keyword, and nor is a `v` before a number. But the script
/// has `R` and `I`, and Macaulay2 calls its outputs `o1`, `o2` and so on.
fn is_safe(name: &str) -> bool {
    let digits = name.strip_prefix(|first: char| first.is_ascii_alphabetic());
    digits.is_some_and(|digits| digits.bytes().all(|digit| digit.is_ascii_digit()))
        && !matches!(name, "R" | "I")
        && (name == "o" || !name.starts_with('o'))
}
