//! Tableaux and bitableaux, drawn with box characters. A minor or bracket is a column.

use pasl_core::Symbol;

use super::Term;

/// A sum wraps to keep within this many characters.
const PAGE_WIDTH: usize = 98;
/// A monomial with more factors than this is written and not drawn.
const MOST_COLUMNS: u64 = 24;

/// Lines of text that grow to the right.
#[derive(Default)]
struct Picture {
    lines: Vec<String>,
    width: usize,
}

impl Picture {
    fn of(lines: Vec<String>) -> Self {
        let width = lines
            .iter()
            .map(|line| line.chars().count())
            .max()
            .unwrap_or(0);
        Self { lines, width }
    }

    /// Text at the height of a tableau's first row.
    fn label(text: String) -> Self {
        Self::of(vec![String::new(), text])
    }

    fn append(&mut self, right: Self) {
        self.lines
            .resize(self.lines.len().max(right.lines.len()), String::new());
        for (line, more) in self.lines.iter_mut().zip(right.lines) {
            line.extend(std::iter::repeat_n(' ', self.width - line.chars().count()));
            line.push_str(&more);
        }
        self.width += right.width;
    }
}

/// The drawing as comments, each line after a line end. It is empty if no term has a tableau.
pub(super) fn draw(terms: impl Iterator<Item = Term>) -> String {
    let mut bands = vec![Picture::default()];
    let mut has_tableau = false;
    for term in terms {
        let drawn = term_picture(&term);
        has_tableau |= drawn.is_some();
        let picture = drawn.unwrap_or_else(|| Picture::label(term.text()));
        match bands.last_mut() {
            Some(band) if band.width + picture.width <= PAGE_WIDTH => band.append(picture),
            _ => bands.push(picture),
        }
    }
    let lines = bands
        .iter()
        .filter(|_| has_tableau)
        .flat_map(|band| &band.lines);
    lines
        .map(|line| format!("\n# {line}").trim_end().to_owned())
        .collect()
}

fn term_picture(term: &Term) -> Option<Picture> {
    let count: u64 = term.factors.iter().map(|factor| factor.1).sum();
    (1..=MOST_COLUMNS).contains(&count).then_some(())?;
    let size = term
        .size
        .as_ref()
        .map(|size| format!("{size} "))
        .unwrap_or_default();
    let mut picture = Picture::label(format!("{}{size}", term.sign));
    let is_name = |symbol: &Symbol| matches!(symbol, Symbol::Name(_));
    term.factors.iter().find(|(symbol, _)| !is_name(symbol))?;
    let same_matrix = |left: &(Symbol, u64), right: &(Symbol, u64)| {
        left.0.factor() == right.0.factor() && !is_name(&right.0) && !is_name(&left.0)
    };
    for (place, run) in term.factors.chunk_by(same_matrix).enumerate() {
        let space = if place > 0 { " " } else { "" };
        let (mut left, mut right) = (Vec::new(), Vec::new());
        for symbol in run
            .iter()
            .flat_map(|(symbol, exponent)| std::iter::repeat_n(symbol.plain(), *exponent as usize))
        {
            match symbol {
                Symbol::Minor { rows, columns } => {
                    left.push(&rows[..]);
                    right.push(&columns[..]);
                }
                Symbol::Bracket(indices) => right.push(&indices[..]),
                _ => {}
            }
        }
        if right.is_empty() {
            picture.append(Picture::label(format!("{space}{}", super::product(run))));
            continue;
        }
        picture.append(Picture::label(format!(
            "{space}{}",
            run[0].0.factor().unwrap_or("")
        )));
        if !left.is_empty() {
            picture.append(tableau(&left));
            picture.append(Picture::label(" ".into()));
        }
        picture.append(tableau(&right));
    }
    Some(picture)
}

fn tableau(columns: &[&[u32]]) -> Picture {
    let width = columns
        .concat()
        .iter()
        .max()
        .map_or(1, |entry| entry.to_string().len());
    let height = columns.iter().map(|column| column.len()).max().unwrap_or(0);
    let row = |index: usize| columns.iter().filter_map(move |column| column.get(index));
    let mut lines = Vec::new();
    let mut above = 0;
    for index in 0..=height {
        let below = row(index).count();
        let corners = (0..=above.max(below)).map(|at| corner(at, above, below));
        lines.push(itertools::join(corners, &"─".repeat(width + 2)));
        if below > 0 {
            let cells: String = row(index)
                .map(|entry| format!(" {entry:>width$} │"))
                .collect();
            lines.push(format!("│{cells}"));
        }
        above = below;
    }
    Picture::of(lines)
}

/// The junction left of the cell `at`, on the rule between rows of these lengths.
fn corner(at: usize, above: usize, below: usize) -> char {
    let reaches = |length: usize| length > 0 && at <= length;
    let [first, middle, last] = match (reaches(above), reaches(below)) {
        (true, true) => ['├', '┼', '┤'],
        (true, false) => ['└', '┴', '┘'],
        _ => ['┌', '┬', '┐'],
    };
    match at {
        0 => first,
        _ if at == above.max(below) => last,
        _ => middle,
    }
}
