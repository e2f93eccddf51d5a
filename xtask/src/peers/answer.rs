//! Each program's output, brought to a form in which answers can be compared.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hasher};
use std::io::{BufRead, BufReader};
use std::path::Path;

use anyhow::{Context, Result};
use itertools::Itertools;
use serde_json::Value;

use super::problem::{Problem, Question};
use super::program::{Program, Workbench};

/// The answer in `output`, unless a peer's output could not be converted.
pub fn read(
    workbench: &Workbench,
    problem: &Problem,
    program: Program,
    output: &Path,
) -> Result<Option<String>> {
    let question = problem.class.question();
    if program.peer().is_none() {
        return own(question, output).map(Some);
    }
    let text = fs::read_to_string(output)?;
    let (arguments, converted): (&[&str], _) = match question {
        Question::Betti => return Ok(Some(numbers(&text))),
        Question::Series => (&["hilbert", "--json"], leading_ideal(program, &text)),
        Question::Straightening => (&["straighten"], Some(in_brackets(problem, &text))),
    };
    let [input, output] = ["check.pasl", "check"].map(|end| workbench.file(problem, program, end));
    fs::write(&input, converted.unwrap_or_default())?;
    let is_converted = workbench.assist(arguments, [&input, &output])?;
    is_converted.then(|| own(question, &output)).transpose()
}

fn own(question: Question, output: &Path) -> Result<String> {
    let json = || {
        serde_json::from_slice::<Value>(&fs::read(output)?)
            .with_context(|| format!("{} is not JSON", output.display()))
    };
    match question {
        Question::Series => Ok(series(&json()?)),
        Question::Betti => Ok(numbers(&json()?["betti"].to_string())),
        Question::Straightening => {
            // It is read word by word, to keep small the process that memory is counted from.
            let (mut words, mut hasher) = (0_usize, DefaultHasher::new());
            for word in BufReader::new(File::open(output)?).split(b' ') {
                hasher.write(&word?);
                words += 1;
            }
            let terms = words.div_ceil(2);
            Ok(format!("{terms} terms, hash {:x}", hasher.finish()))
        }
    }
}

/// A series in pasl's JSON.
pub fn series(json: &Value) -> String {
    format!("{} / (1-t)^{}", json["numerator"], json["dimension"])
}

/// The number of terms in the answer to a straightening.
pub fn terms(answer: &str) -> Option<u32> {
    answer.split_once(" terms")?.0.parse().ok()
}

fn numbers(text: &str) -> String {
    let pieces = text.split(|character: char| !character.is_ascii_digit());
    pieces.filter(|piece| !piece.is_empty()).join(" ")
}

/// The problem whose generators are a peer's leading monomials.
fn leading_ideal(program: Program, text: &str) -> Option<String> {
    let (variables, monomials) = match program {
        Program::Msolve => {
            let (_, variables) = text.split_once("#variable order:")?;
            let (_, monomials) = text.split_once("\n[")?;
            (variables.lines().next()?, monomials.split_once(']')?.0)
        }
        _ => text.lines().tail(2).collect_tuple()?,
    };
    Some(format!("ring polynomial({variables})\nideal {monomials}"))
}

/// The problem whose generator is a polynomial in the variables `p_i_j`.
fn in_brackets(problem: &Problem, text: &str) -> String {
    let mut pieces = text.split("p_");
    let start = pieces.next().unwrap_or_default();
    let mut brackets = pieces.map(|piece| {
        let rest = piece.trim_start_matches(|next: char| next.is_ascii_digit() || next == '_');
        let indices = piece[..piece.len() - rest.len()].replace('_', ",");
        format!("[{indices}]{rest}")
    });
    format!("ring {}\nideal {start}{}", problem.ring, brackets.join(""))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leading_monomials_are_found_among_a_peers_other_output() {
        let msolve = "#Leading ideal data\n#variable order: x, y\n#---\n[y^2,\nx^1*y^1]:";
        assert_eq!(
            leading_ideal(Program::Msolve, msolve).unwrap(),
            "ring polynomial( x, y)\nideal y^2,\nx^1*y^1"
        );
        assert_eq!(
            leading_ideal(Program::Singular, "// a warning\nx,y\ny^2,x*y\n").unwrap(),
            "ring polynomial(x,y)\nideal y^2,x*y"
        );
        assert_eq!(leading_ideal(Program::Msolve, "out of memory"), None);
    }
}
