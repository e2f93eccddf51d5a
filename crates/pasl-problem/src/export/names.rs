//! Names for variables that are only names in the other system.

use std::collections::HashSet;

use itertools::{Itertools, join};
use pasl_core::Symbol;

use super::System;

/// A distinct name for each symbol, whose indices are to count from `first`.
pub(super) fn variables(symbols: &[Symbol], first: u32, system: System) -> Vec<String> {
    let indexed = |letter: &str, mut symbol: Symbol| {
        let indices = symbol.indices_mut().concat();
        let indices = indices.iter().map(|index| index - 1 + first);
        match system {
            System::Macaulay2 if indices.len() > 1 => format!("{letter}_({})", join(indices, ",")),
            _ => format!("{letter}_{}", join(indices, "_")),
        }
    };
    // A factor keeps its name where that is safe.
    let factors: Vec<&str> = symbols.iter().filter_map(Symbol::factor).dedup().collect();
    let stem = |symbol: &Symbol| match symbol {
        Symbol::Minor { .. } => Some("x".into()),
        Symbol::Bracket(_) => Some("p".into()),
        Symbol::Of(name, _) if is_safe(name) => Some(name.clone()),
        Symbol::Of(name, _) => Some(format!(
            "m{}x",
            factors.iter().position(|own| own == name)? + 1
        )),
        _ => None,
    };
    let mut taken: HashSet<String> = symbols.iter().map(Symbol::to_string).collect();
    // Macaulay2 cannot index a letter that is also a variable.
    let letters: HashSet<String> = symbols
        .iter()
        .filter(|_| system == System::Macaulay2)
        .filter_map(stem)
        .collect();
    let is_safe = |name: &str| is_safe(name) && !letters.contains(name);
    let name = |(symbol, number): (&Symbol, usize)| match (symbol, stem(symbol)) {
        (_, Some(stem)) => indexed(&stem, symbol.clone()),
        (Symbol::Name(name), _) if is_safe(name) => name.clone(),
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
