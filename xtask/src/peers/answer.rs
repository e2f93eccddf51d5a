//! Each program's output, brought to a form in which answers can be compared.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hasher};
use std::io::{BufRead, BufReader};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use serde_json::Value;

use super::class::Question;
use super::problem::{Problem, series};
use super::program::Program;
use super::workbench::{OWN_CLOCK, Workbench};

/// The answer in `output`, unless a peer's output could not be converted.
pub fn read(
    workbench: &Workbench,
    problem: &Problem,
    program: Program,
    output: &Path,
) -> Result<Option<String>> {
    let (question, is_peer) = (problem.question, program.peer().is_some());
    if program == Program::Verify {
        let verdict = fs::read_to_string(output)?;
        ensure!(verdict.starts_with("valid"), "{}: {verdict}", problem.name);
        return Ok(None);
    } else if !is_peer && question != Question::Saturation {
        return own(question, output).map(Some);
    }
    let text = fs::read_to_string(output)?;
    let as_ideal = |generators: &str| Some(format!("{}ideal\n{generators}", problem.header()));
    let (arguments, converted): (&[&str], _) = match question {
        Question::Betti => return Ok(Some(numbers(&text))),
        Question::Saturation if !is_peer => (&["hilbert", "--json"], as_ideal(&text)),
        Question::Series | Question::Saturation => {
            (&["hilbert", "--json"], leading_ideal(program, &text))
        }
        Question::Basis => (
            &["straighten"],
            polynomials(program, &text).and_then(as_ideal),
        ),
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
        Question::Series | Question::Saturation => Ok(series(&json()?)),
        Question::Basis => {
            // The sum does not depend on the sequence of the elements.
            let (mut count, mut sum) = (0_usize, 0_u64);
            for line in BufReader::new(File::open(output)?).split(b'\n') {
                let (line, mut hasher) = (line?, DefaultHasher::new());
                hasher.write(&line);
                if !line.starts_with(b"#") {
                    (count, sum) = (count + 1, sum.wrapping_add(hasher.finish()));
                }
            }
            Ok(format!("{count} elements, hash {sum:x}"))
        }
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

/// What gave pasl's answer, by its log: the theorems, or else completion.
pub fn ground(log: &str) -> String {
    let methods = log
        .lines()
        .filter_map(|line| line.split_once("answered by ")?.1.split_once(": "));
    let theorems = methods.filter(|(_, ground)| ground.starts_with("a theorem"));
    match theorems.map(|(name, _)| name).join(", ") {
        names if names.is_empty() => "completion".into(),
        names => format!("theorem: {names}"),
    }
}

/// The seconds that a peer took by its own clock, if it says.
pub fn own_clock(output: &Path) -> Option<f64> {
    let line = BufReader::new(File::open(output).ok()?)
        .lines()
        .next()?
        .ok()?;
    line.strip_prefix(OWN_CLOCK)?.parse().ok()
}

/// The number of terms in the answer to a straightening.
pub fn terms(answer: &str) -> Option<u32> {
    answer.split_once(" terms")?.0.parse().ok()
}

fn numbers(text: &str) -> String {
    let pieces = text.split(|character: char| !character.is_ascii_digit());
    pieces.filter(|piece| !piece.is_empty()).join(" ")
}

/// The list of polynomials at the end of a peer's output.
fn polynomials(program: Program, text: &str) -> Option<&str> {
    match program {
        Program::Msolve | Program::MsolveOneThread => {
            Some(text.split_once("\n[")?.1.split_once(']')?.0)
        }
        _ => text.lines().last(),
    }
}

/// The problem whose generators are a peer's leading monomials.
fn leading_ideal(program: Program, text: &str) -> Option<String> {
    let (variables, monomials) = match program {
        Program::Msolve | Program::MsolveOneThread => {
            let (_, variables) = text.split_once("#variable order:")?;
            (variables.lines().next()?, polynomials(program, text)?)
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
