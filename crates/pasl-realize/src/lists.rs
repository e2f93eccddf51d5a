//! Lists of sets of indices, as people and other programs write them.
//!
//! A set is one word with a letter for each index (`12A`), or several numbers (`1,2,10`). Sets may
//! stand in any brackets or quotes, and so may the list. Without brackets, two kinds of separator
//! tell where a set ends, as in `1,2,4 2,3,5` or `1 2 4; 2 3 5`.

use itertools::Itertools;

/// Lists nest no deeper than this, which keeps the recursion short.
const DEEPEST: usize = 8;

/// The marks that open a group, and those that close each.
const GROUPS: [(char, char); 9] = [
    ('{', '}'),
    ('[', ']'),
    ('(', ')'),
    ('<', '>'),
    ('⟨', '⟩'),
    ('"', '"'),
    ('\'', '\''),
    ('“', '”'),
    ('‘', '’'),
];

/// What other programs print before a set.
const CONSTRUCTORS: [&str; 3] = ["set", "Set", "frozenset"];

/// Separators, of which a run counts as the first here that it holds.
const SEPARATORS: [&str; 6] = [";", "|", "\t", ", ", ",", " "];

enum Item<'a> {
    /// A word, with the separator before it.
    Word(&'static str, &'a str),
    Group(char, Vec<Item<'a>>),
}

/// The indices as they are written, from whichever base.
type Sets = Vec<Vec<u32>>;

/// Why a text is not read here.
pub(crate) enum Unread {
    /// It is no list of this kind, and may be one of expressions.
    Foreign,
    /// It has two readings.
    Ambiguous(String),
}

/// What the sets are of.
pub(crate) struct Shape {
    pub(crate) rank: usize,
    /// The greatest index.
    pub(crate) last: u32,
}

/// The items up to the mark `close`, or with none up to the end.
fn items<'a>(rest: &mut &'a str, close: Option<char>, depth: usize) -> Option<Vec<Item<'a>>> {
    let mut found = Vec::new();
    loop {
        // The backslash and the dollar are LaTeX's.
        let after = rest.trim_start_matches([' ', '\t', ',', ';', '|', '\\', '$']);
        let gap = &rest[..rest.len() - after.len()];
        let Some(next) = after.chars().next() else {
            return close.is_none().then_some(found);
        };
        *rest = &after[next.len_utf8()..];
        if Some(next) == close {
            return Some(found);
        } else if let Some(&(open, close)) = GROUPS.iter().find(|marks| marks.0 == next) {
            let inside = (depth < DEEPEST).then(|| items(rest, Some(close), depth + 1))??;
            found.push(Item::Group(open, inside));
            continue;
        }
        *rest = after.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric());
        let word = Some(&after[..after.len() - rest.len()]).filter(|word| !word.is_empty())?;
        // A spreadsheet may have made a decimal of it.
        if let Some(beyond) = rest.strip_prefix(".0")
            && !beyond.starts_with(char::is_alphanumeric)
        {
            *rest = beyond;
        }
        if !CONSTRUCTORS.contains(&word) {
            if word.starts_with(char::is_alphabetic) && rest.starts_with(['[', '(', '{']) {
                return None;
            }
            let separator = SEPARATORS.into_iter().find(|own| gap.contains(own));
            found.push(Item::Word(separator.unwrap_or(" "), word));
        }
    }
}

fn is_quote(open: char) -> bool {
    matches!(open, '"' | '\'' | '“' | '‘')
}

impl Shape {
    /// The sets that a text lists.
    pub(crate) fn sets(&self, mut text: &str) -> Result<Sets, Unread> {
        let items = items(&mut text, None, 0).ok_or(Unread::Foreign)?;
        self.list(&items, None, true)
    }

    /// `is_outermost` says that nothing but quotes stands around or beside these items and the
    /// mark that `open`s them.
    fn list(&self, items: &[Item], open: Option<char>, is_outermost: bool) -> Result<Sets, Unread> {
        if items.is_empty() && !is_outermost && !open.is_some_and(is_quote) {
            return Ok(vec![Vec::new()]);
        }
        let is_word = |item: &Item| matches!(item, Item::Word(..));
        let mut sets = Vec::new();
        for run in items.chunk_by(|left, right| is_word(left) && is_word(right)) {
            if let [Item::Group(own, inside)] = run {
                let is_alone = is_outermost && items.len() == 1 && open.is_none_or(is_quote);
                sets.extend(self.list(inside, Some(*own), is_alone)?);
                continue;
            }
            let words = run.iter().filter_map(|item| match item {
                Item::Word(separator, word) => Some((*separator, *word)),
                Item::Group(..) => None,
            });
            let is_set = match open.filter(|_| run.len() == items.len()) {
                None => false,
                Some(open) => !is_outermost || !(open == '{' || is_quote(open)),
            };
            let is_enclosed = run.len() == items.len() && open.is_some_and(|open| !is_quote(open));
            sets.extend(self.words(&words.collect_vec(), is_set, is_enclosed)?);
        }
        Ok(sets)
    }

    /// Where both would do, as in `[12,13]` in rank 2, `is_set` takes the words for one set's numbers.
    fn words(
        &self,
        words: &[(&str, &str)],
        is_set: bool,
        is_enclosed: bool,
    ) -> Result<Sets, Unread> {
        let is_in_range = |set: &Vec<u32>| set.iter().all(|&index| index <= self.last);
        let is_long = |(_, word): &(&str, &str)| word.len() >= self.rank;
        let kinds = words[1..].iter().map(|word| word.0).unique().collect_vec();
        if let Some(set) = numbers(words).filter(is_in_range)
            && is_set
            && set.len() >= self.rank
            && kinds.len() <= 1
        {
            return Ok(vec![set]);
        } else if words.iter().all(is_long) {
            return words.iter().map(|word| self.letters(word.1)).collect();
        }
        for &outer in kinds.iter().filter(|_| kinds.len() > 1) {
            let groups = words.chunk_by(|_, next| next.0 != outer).collect_vec();
            let is_whole = |group: &&[(&str, &str)]| match group {
                [word] => is_long(word),
                _ => group.len() >= self.rank,
            };
            if groups.iter().all(is_whole) {
                let sets = groups.iter().map(|group| self.words(group, true, false));
                return sets.flatten_ok().collect();
            }
        }
        match numbers(words).filter(is_in_range) {
            Some(set) if words.len() > 1 => {
                let could_be_several = set.len() > self.rank && set.len() % self.rank.max(1) == 0;
                match could_be_several && !is_enclosed {
                    true => Err(Unread::Ambiguous(format!(
                        "{} may be one set or several: put each in brackets",
                        set.iter().join(" ")
                    ))),
                    false => Ok(vec![set]),
                }
            }
            _ if is_enclosed && words.iter().any(|word| word.1.len() == 1) => {
                numbers(words).map(|set| vec![set]).ok_or(Unread::Foreign)
            }
            _ => words.iter().map(|word| self.letters(word.1)).collect(),
        }
    }

    /// A word with one digit or letter for each index.
    fn letters(&self, word: &str) -> Result<Vec<u32>, Unread> {
        let set = word.chars().filter_map(|letter| letter.to_digit(36));
        let set = set.collect_vec();
        // Such a word is a name, as in `p127`.
        let is_name = word.starts_with('p') && word.len() == self.rank + 1;
        if is_name || set.iter().any(|&index| index > self.last.max(9)) {
            return Err(Unread::Foreign);
        }
        let may_hide_number = self.last > 9 && set.len() > self.rank && !set.is_sorted();
        match may_hide_number && word.bytes().all(|letter| letter.is_ascii_digit()) {
            true => Err(Unread::Ambiguous(format!(
                "{word} may hold an index of two digits: write A for 10 and so on, or put commas \
                 between indices and brackets around them"
            ))),
            false => Ok(set),
        }
    }
}

/// Each word as one index: a number, or a letter.
fn numbers(words: &[(&str, &str)]) -> Option<Vec<u32>> {
    let index = |word: &str| u32::from_str_radix(word, if word.len() == 1 { 36 } else { 10 }).ok();
    words.iter().map(|word| index(word.1)).collect()
}
