//! Reading what `msolve -P 1` writes.

use anyhow::{Context, Result};
use serde_json::Value;

/// The solutions of a system. Numbers stay as text.
#[derive(Default)]
pub struct Solutions {
    pub count: usize,
    /// The coefficients of a squarefree eliminant, ascending.
    pub eliminant: Vec<String>,
    /// The variables, in the order of the coordinates. msolve may permute them, and add one.
    pub variables: Vec<String>,
    /// Over QQ, the lower end of an interval for each coordinate of each real solution.
    pub real: Option<Vec<Vec<String>>>,
}

impl Solutions {
    pub fn distinct(&self) -> usize {
        self.eliminant.len().saturating_sub(1)
    }
}

/// The solutions, unless there are infinitely many.
pub fn read(output: &str) -> Result<Option<Solutions>> {
    let mut quoted = String::new();
    for piece in output
        .trim()
        .trim_end_matches(':')
        .split_inclusive(['[', ']', ','])
    {
        let (atom, mark) = piece.split_at(piece.trim_end_matches(['[', ']', ',']).len());
        if !atom.trim().is_empty() {
            quoted += &format!("\"{}\"", atom.trim().trim_matches('\''));
        }
        quoted += mark;
    }
    let all: Value = serde_json::from_str(&quoted).context("msolve wrote no list")?;
    match all[0].as_str() {
        Some("-1") => Ok(Some(Solutions::default())),
        Some("1") => Ok(None),
        _ => finite(&all)
            .map(Some)
            .context("msolve wrote no parametrization"),
    }
}

fn finite(all: &Value) -> Option<Solutions> {
    fn texts(list: &Value, text: impl Fn(&Value) -> &Value) -> Option<Vec<String>> {
        let items = list.as_array()?.iter();
        items
            .map(|item| text(item).as_str().map(String::from))
            .collect()
    }
    let real = all[2][1].as_array().and_then(|points| {
        points
            .iter()
            .map(|point| texts(point, |ends| &ends[0]))
            .collect()
    });
    Some(Solutions {
        count: all[1][2].as_str()?.parse().ok()?,
        eliminant: texts(&all[1][5][1][0][1], |coefficient| coefficient)?,
        variables: texts(&all[1][3], |name| name)?,
        real,
    })
}
