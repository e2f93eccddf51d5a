//! What release 0.1 printed is still printed, and the files that it read and saved are still read.
//!
//! `vectors/release-0.1.jsonl` was recorded from that release, and is never recorded again. Since
//! then JSON may have gained keys, and text may have gained remarks.

use std::mem::discriminant;
use std::path::Path;

use serde_json::{Value, json};

use crate::common::{cases, run, strings};

/// Whether `new` is `old`, but for more keys in its objects.
fn extends_json(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old
            .iter()
            .all(|(key, old)| new.get(key).is_some_and(|new| extends_json(old, new))),
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| extends_json(old, new))
        }
        _ => old == new,
    }
}

/// Whether `new` is `old`, but for more lines that start with `remark`.
fn extends_text(old: &str, new: &str, remark: char) -> bool {
    let mut old = old.split_inclusive('\n').peekable();
    let mut new = new.split_inclusive('\n');
    new.all(|line| old.next_if_eq(&line).is_some() || line.starts_with(remark))
        && old.next().is_none()
}

fn is_as_recorded(case: &Value, printed: &str) -> bool {
    let recorded = case["stdout"].as_str().unwrap();
    let Ok(Value::Object(mut old)) = serde_json::from_str(recorded) else {
        let is_latex = strings(&case["args"]).contains(&"latex");
        return extends_text(recorded, printed, if is_latex { '%' } else { '#' });
    };
    let new: Value = serde_json::from_str(printed).unwrap_or_default();
    // Where many values are right, as for cofactors, only the type is promised.
    let mut not_unique = case.get("not_unique").into_iter().flat_map(strings);
    not_unique.all(|key| discriminant(&old.remove(key).unwrap()) == discriminant(&new[key]))
        && printed.lines().count() == 1
        && extends_json(&old.into(), &new)
}

/// How a case now differs, if it does. The argument `FILE` names a file that holds its `file`.
fn difference(line: usize, case: &Value) -> Option<String> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("release-{line}"));
    let mut arguments = strings(&case["args"]);
    if let Some(place) = arguments.iter().position(|&word| word == "FILE") {
        std::fs::write(&path, case["file"].as_str().unwrap()).unwrap();
        arguments[place] = path.to_str().unwrap();
    }
    let input = case["stdin"].as_str().unwrap_or_default();
    let output = run(&arguments, input.as_bytes());
    let [printed, errors] =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    let is_kept = case["status"] == json!(output.status.code()) && is_as_recorded(case, &printed);
    (!is_kept).then(|| {
        let (status, recorded) = (&case["status"], case["stdout"].as_str().unwrap());
        format!(
            "line {line}: {arguments:?}\nwas, with status {status}:\n{recorded}is, with {}:\n{printed}{errors}",
            output.status
        )
    })
}

#[test]
fn the_commands_and_files_of_the_release_still_work() {
    let differences: Vec<String> = (1..)
        .zip(&cases("release-0.1.jsonl"))
        .filter_map(|(line, case)| difference(line, case))
        .collect();
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

#[test]
fn only_new_keys_and_remarks_are_let_through() {
    let text = json!({"args": [], "stdout": "# truncated\nx\ny\n"});
    assert!(is_as_recorded(&text, "# new\n# truncated\nx\ny\n# new\n"));
    for changed in ["x\ny\n", "# truncated\ny\nx\n", "# truncated\nx\ny\nz\n"] {
        assert!(!is_as_recorded(&text, changed), "{changed}");
    }
    let object = json!({"args": [], "stdout": r#"{"a":[1],"b":null}"#});
    assert!(is_as_recorded(&object, r#"{"c":0,"a":[1],"b":null}"#));
    for changed in [
        r#"{"a":[1]}"#,
        r#"{"a":[1,2],"b":null}"#,
        r#"{"a":["1"],"b":null}"#,
        "",
    ] {
        assert!(!is_as_recorded(&object, changed), "{changed}");
    }
}
