//! Every command in a `console` block of the manual prints what the manual shows.
//!
//! A command is a line after `$ `, with the lines that a `\` or a here-document adds to it. In
//! the output, a line `...` stands for any number of lines.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use crate::common::{root, text};

fn pages(folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            pages(&path, found);
        } else if path.extension().is_some_and(|extension| extension == "md") {
            found.push(path);
        }
    }
}

/// The commands of a page, each with the lines shown under it.
fn transcripts(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut transcripts: Vec<(String, Vec<&str>)> = Vec::new();
    let mut lines = page.lines();
    while lines.any(|line| line.trim() == "```console") {
        let mut block = lines.by_ref().take_while(|line| line.trim() != "```");
        while let Some(line) = block.next() {
            let Some(first) = line.strip_prefix("$ ") else {
                transcripts
                    .last_mut()
                    .expect("a block starts with a command")
                    .1
                    .push(line);
                continue;
            };
            let mut command = first.to_owned();
            let end = first
                .split_once("<<")
                .map(|(_, end)| format!("\n{}", end.trim_matches('\'')));
            while command.ends_with('\\') || end.as_ref().is_some_and(|end| !command.ends_with(end))
            {
                command.extend(["\n", block.next().expect("the command is finished")]);
            }
            transcripts.push((command, Vec::new()));
        }
    }
    transcripts
}

/// Runs a line of shell with this build's `pasl`, and with errors among the output.
pub fn shell(command: &str) -> Output {
    let binaries = Path::new(env!("CARGO_BIN_EXE_pasl")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &format!("exec 2>&1\n{command}")])
        .current_dir(root());
    shell
        .env("PATH", path)
        .env_remove("CLICOLOR_FORCE")
        .output()
        .unwrap()
}

fn matches(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        (["...", shown @ ..], _) => {
            (0..=printed.len()).any(|skip| matches(shown, &printed[skip..]))
        }
        ([first, shown @ ..], [line, printed @ ..]) => {
            first.trim_end() == line.trim_end() && matches(shown, printed)
        }
        _ => shown.is_empty() && printed.is_empty(),
    }
}

#[test]
fn the_manual_shows_what_commands_print() {
    let mut paths = vec![root().join("crates/pasl-cli/README.md")];
    paths.extend(Some(root().join("README.md")).filter(|path| path.exists()));
    pages(&root().join("docs"), &mut paths);
    let (mut count, mut faults) = (0, Vec::new());
    for path in paths {
        let page = std::fs::read_to_string(&path).unwrap();
        for (command, shown) in transcripts(&page) {
            if !(command.starts_with("pasl ")
                || command.starts_with("cat ")
                || command.contains("| pasl "))
            {
                continue;
            }
            count += 1;
            let printed = String::from_utf8(shell(&command).stdout).unwrap();
            if !matches(&shown, &printed.lines().collect::<Vec<_>>()) {
                faults.push(format!("{}\n$ {command}\n{printed}", path.display()));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(count > 20, "only {count} commands were found");
}

#[test]
fn the_help_of_every_command_has_an_example_that_runs() {
    let help = text(&["--help"]);
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = listed.map_while(|line| line.split_whitespace().next());
    let names: Vec<_> = names.filter(|name| *name != "help").collect();
    assert!(names.contains(&"straighten") && names.contains(&"export"));
    for name in names {
        let help = text(&[name, "--help"]);
        let example = help.lines().find(|line| line.starts_with("  pasl "));
        let example = example.unwrap_or_else(|| panic!("{name} has no example"));
        assert!(example.contains(&format!("pasl {name} ")));
        let output = shell(example);
        assert!(
            output.status.success(),
            "{example}: {}",
            String::from_utf8_lossy(&output.stdout)
        );
    }
}
