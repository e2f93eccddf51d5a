//! Schubert problems at `osculating(1)`, `osculating(2)`, …, beside msolve.
//!
//! msolve gets the chart in which the first two conditions hold identically. For that, a change of
//! the curve's parameter moves their points to 0 and infinity.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use serde_json::Value;

use super::program::Program;
use super::table::cell;
use super::workbench::Workbench;
use crate::msolve;
use crate::process::{self, Ending, Measurement};

const PRIME: &str = "GF(1073741827)";
/// Runs are repeated, up to this often, until they have taken this many seconds.
const REPEATS: (usize, f64) = (9, 1.0);

struct Problem {
    name: &'static str,
    size: usize,
    space: usize,
    field: &'static str,
    /// The partitions, by their digits, each with the number of its conditions.
    conditions: &'static [(&'static str, usize)],
    count: u64,
}

const fn problem(
    name: &'static str,
    (size, space): (usize, usize),
    field: &'static str,
    conditions: &'static [(&'static str, usize)],
    count: u64,
) -> Problem {
    Problem {
        name,
        size,
        space,
        field,
        conditions,
        count,
    }
}

/// Those named `long` run only when they are asked for by that word.
const PROBLEMS: [Problem; 10] = [
    problem("solve-6", (4, 8), PRIME, &[("22", 4)], 6),
    problem("solve-32", (3, 8), PRIME, &[("21", 5)], 32),
    problem("solve-42", (3, 6), PRIME, &[("1", 9)], 42),
    problem("solve-126", (4, 8), PRIME, &[("2", 8)], 126),
    problem(
        "solve-200",
        (3, 8),
        PRIME,
        &[("2", 3), ("11", 2), ("1", 5)],
        200,
    ),
    problem("solve-462", (3, 7), PRIME, &[("1", 12)], 462),
    problem("solve-1430", (2, 10), PRIME, &[("1", 16)], 1430),
    problem("solve-132-qq", (2, 8), "QQ", &[("1", 12)], 132),
    problem("solve-long-462-qq", (3, 7), "QQ", &[("1", 12)], 462),
    problem("solve-long-6006", (3, 8), PRIME, &[("1", 15)], 6006),
];

pub fn names() -> impl Iterator<Item = String> {
    PROBLEMS.iter().map(|problem| problem.name.into())
}

/// Whether one of the `wanted` words chooses a problem. With none, each short one is chosen.
pub fn is_named(name: &str, wanted: &[String]) -> bool {
    let chooses =
        |word: &String| name.contains(word) && name.contains("long") == word.contains("long");
    wanted.iter().any(chooses) || (wanted.is_empty() && !name.contains("long"))
}

/// The table of the chosen problems.
pub fn run(workbench: &Workbench, programs: &[Program], wanted: &[String]) -> Result<String> {
    let mut table = String::from(
        "\n## Solving\n\n| Problem | Field | Solutions | pasl | msolve | Ratio |\n|---|---|---|---|---|---|\n",
    );
    let msolve = workbench
        .path(Program::Msolve)
        .filter(|_| programs.contains(&Program::Msolve));
    for problem in PROBLEMS
        .iter()
        .filter(|problem| is_named(problem.name, wanted))
    {
        let own = problem.by_pasl(workbench)?;
        let other = msolve
            .as_ref()
            .map(|path| problem.by_msolve(workbench, Command::new(path)))
            .transpose()?;
        let both = other.filter(|other| {
            [own, *other]
                .iter()
                .all(|cost| cost.ending == Ending::Finished)
        });
        let Problem { size, space, .. } = problem;
        let row = format!(
            "| {} on Gr({size},{space}) | {} | {} | {} | {} | {} |\n",
            problem
                .conditions
                .iter()
                .map(|(parts, count)| format!("({})^{count}", parts.chars().join(",")))
                .join(" "),
            problem.field,
            problem.count,
            cell(own),
            other.map(cell).unwrap_or_default(),
            both.map(|other| format!("{:.1}", other.seconds / own.seconds))
                .unwrap_or_default(),
        );
        eprint!("{row}");
        table += &row;
    }
    Ok(table)
}

impl Problem {
    fn partitions(&self) -> impl Iterator<Item = Vec<usize>> {
        let all = self
            .conditions
            .iter()
            .flat_map(|&(parts, count)| vec![parts; count]);
        all.map(|parts| {
            parts
                .bytes()
                .map(|digit| usize::from(digit - b'0'))
                .collect()
        })
    }

    /// The median cost of a command, and its output if it finished.
    fn measure(
        &self,
        workbench: &Workbench,
        command: &mut Command,
    ) -> Result<(Measurement, Option<String>)> {
        let output = workbench.scratch.join(self.name).with_extension("out");
        let mut costs: Vec<Measurement> = Vec::new();
        while costs.len() < REPEATS.0
            && costs.iter().map(|cost| cost.seconds).sum::<f64>() < REPEATS.1
        {
            costs.push(process::measure(command, &output, workbench.caps)?);
        }
        costs.sort_by(|left, right| left.seconds.total_cmp(&right.seconds));
        let cost = costs[(costs.len() - 1) / 2];
        let text = (cost.ending == Ending::Finished).then(|| fs::read_to_string(output));
        Ok((cost, text.transpose()?))
    }

    /// By the theorem of Mukhin, Tarasov and Varchenko, over QQ all solutions are real.
    fn check(&self, program: &str, count: Option<u64>, real: Option<u64>) -> Result<()> {
        let expected = (Some(self.count), (self.field == "QQ").then_some(self.count));
        ensure!(
            (count, real) == expected,
            "{program} finds {count:?} solutions of {}, with {real:?} real",
            self.name
        );
        Ok(())
    }

    fn by_pasl(&self, workbench: &Workbench) -> Result<Measurement> {
        let condition = |(parts, point): (Vec<usize>, u32)| {
            format!("condition({}; osculating({point}))", parts.iter().join(","))
        };
        let mut command = Command::new(&workbench.pasl);
        command.args([
            "solve",
            "--json",
            "--field",
            self.field,
            "--threads",
            &workbench.threads.to_string(),
        ]);
        command.args(["-r", &format!("grassmannian({},{})", self.size, self.space)]);
        let (cost, output) = self.measure(
            workbench,
            command.args(self.partitions().zip(1..).map(condition)),
        )?;
        if let Some(output) = output {
            let answer: Value = serde_json::from_str(&output)?;
            self.check("pasl", answer["count"].as_u64(), answer["real"].as_u64())?;
        }
        Ok(cost)
    }

    fn by_msolve(&self, workbench: &Workbench, mut command: Command) -> Result<Measurement> {
        let (variables, equations) = self.in_chart();
        let mut export = Command::new(&workbench.pasl);
        export.args(["export", "--to", "msolve", "--field", self.field]);
        let export = export
            .args(["-r", &format!("polynomial({variables})")])
            .args(equations)
            .output()?;
        ensure!(
            export.status.success(),
            "{}",
            String::from_utf8_lossy(&export.stderr)
        );
        let path = workbench.scratch.join(self.name).with_extension("ms");
        fs::write(&path, export.stdout)?;
        command
            .args(["-P", "1", "-t", &workbench.threads.to_string(), "-f"])
            .arg(path);
        let (cost, output) = self.measure(workbench, &mut command)?;
        if let Some(output) = output {
            let found = msolve::read(&output)?.context("msolve finds infinitely many solutions")?;
            self.check(
                "msolve",
                Some(found.count as u64),
                found.real.map(|real| real.len() as u64),
            )?;
        }
        Ok(cost)
    }

    /// The chart's variables, and the minors that state the other conditions.
    fn in_chart(&self) -> (String, Vec<String>) {
        let (&Self { size, space, .. }, partitions) = (self, self.partitions().collect_vec());
        let part =
            |condition: usize, row: usize| partitions[condition].get(row).map_or(0, |&part| part);
        let (mut variables, mut rows) = (Vec::new(), Vec::new());
        for row in 0..size {
            let (first, last) = (
                row + part(1, size - 1 - row),
                space - size + row - part(0, row),
            );
            let entry = |column: usize| {
                if column <= first || column > last {
                    return u8::from(column == first).to_string();
                }
                variables.push(format!("x{}", variables.len()));
                variables[variables.len() - 1].clone()
            };
            rows.push((0..space).map(entry).join(","));
        }
        let mut equations = Vec::new();
        for (condition, point) in (2..partitions.len()).zip(3..) {
            let derivative = |order: usize| {
                let entry = |power: usize| match power.checked_sub(order) {
                    Some(left) => format!(
                        "{}*({}/{})^{left}",
                        (left + 1..=power).product::<usize>(),
                        point - 1,
                        point - 2
                    ),
                    None => "0".into(),
                };
                (0..space).map(entry).join(",")
            };
            // Only the corners of a partition are needed.
            for row in (0..size).filter(|&row| part(condition, row) > part(condition, row + 1)) {
                let dimension = space - size + row + 1 - part(condition, row);
                let stacked = rows
                    .iter()
                    .cloned()
                    .chain((0..dimension).map(derivative))
                    .join("},{");
                equations.push(format!(
                    "minors({}, matrix{{{{{stacked}}}}})",
                    size + dimension - row
                ));
            }
        }
        (variables.join(","), equations)
    }
}
