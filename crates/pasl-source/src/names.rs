//! The names of a ring's generators, and the ways to spell one or a product of several.

use std::borrow::Cow;

use ahash::AHashMap;

const GREEK: [(char, &str); 33] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

/// The LaTeX command for a Greek letter, without its backslash.
pub fn greek_command(letter: char) -> Option<&'static str> {
    GREEK
        .iter()
        .find(|pair| pair.0 == letter)
        .map(|pair| pair.1)
}

fn greek_letter(command: &str) -> Option<char> {
    GREEK
        .iter()
        .find(|pair| pair.1 == command)
        .map(|pair| pair.0)
}

/// The word that a [`Token::Command`](crate::token::Token::Command) spells, if it spells one.
pub fn unescape(command: &str) -> Option<String> {
    let inside = command.split(['{', '}']).nth(1).unwrap_or(command);
    let mut pieces = inside.split('\\');
    let mut word = pieces.next()?.to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(|next: char| next.is_ascii_alphabetic());
        if !piece.starts_with('_') {
            word.push(greek_letter(&piece[..piece.len() - rest.len()])?);
        }
        word.push_str(rest.trim_start());
    }
    is_word(&word).then_some(word)
}

/// Whether a text starts as a name does: with a letter, or with `_` and a letter.
pub(crate) fn is_word(text: &str) -> bool {
    text.strip_prefix('_')
        .unwrap_or(text)
        .starts_with(char::is_alphabetic)
}

/// One spelling for `x_(1,2)`, `x[1,2]` and `x(1)(2)`: `x_1_2`.
pub fn normal_form(name: &str) -> Cow<'_, str> {
    let is_punctuation = |character| "()[]{}, ".contains(character);
    if !name.contains(is_punctuation) {
        return name.into();
    }
    let parts = name.split(|character| is_punctuation(character) || character == '_');
    let parts: Vec<_> = parts.filter(|part| !part.is_empty()).collect();
    let start = if name.starts_with('_') { "_" } else { "" };
    (start.to_owned() + &parts.join("_")).into()
}

/// Why a word is no product of generators.
#[derive(Clone, Copy, Debug)]
pub enum Unreadable {
    /// It splits into names in no way.
    Unknown,
    /// It splits in several.
    Ambiguous,
}

/// Looks generators up by any of their spellings.
#[derive(Clone, Debug, Default)]
pub struct Names {
    positions: AHashMap<String, usize>,
    longest: usize,
    /// Whether every name is one letter, so that `x2y` can be Singular's x²y.
    are_letters: bool,
    /// The letters that names start with, and the most indices that such a name has.
    stems: AHashMap<String, usize>,
}

/// The letters that a word starts with.
fn stem(word: &str) -> &str {
    word.split(|next: char| !next.is_alphabetic())
        .next()
        .unwrap_or(word)
}

impl Names {
    /// Digits can be exponents only if the names `are_all` the generators that the ring has.
    pub fn new(names: &[String], are_all: bool) -> Self {
        // Sage and LaTeX write `x1` as `x_{1}`, and `alpha` as `\alpha`.
        let mut positions = AHashMap::new();
        for (position, name) in names.iter().enumerate() {
            let stem = name.trim_end_matches(|last: char| last.is_ascii_digit());
            if stem.len() < name.len() && stem.ends_with(char::is_alphabetic) {
                positions.insert(format!("{stem}_{}", &name[stem.len()..]), position);
            }
            positions.extend(greek_letter(name).map(|letter| (letter.into(), position)));
        }
        let declared = names.iter().map(|name| normal_form(name).into_owned());
        positions.extend(declared.zip(0..));
        let mut stems = AHashMap::new();
        for spelling in positions.keys() {
            let most = stems.entry(stem(spelling).to_owned()).or_default();
            *most = spelling.matches('_').count().max(*most);
        }
        Self {
            stems,
            longest: positions.keys().map(String::len).max().unwrap_or(0),
            are_letters: are_all && names.iter().all(|name| name.chars().count() == 1),
            positions,
        }
    }

    /// The position of the name that a word spells.
    pub fn position(&self, word: &str) -> Option<usize> {
        self.positions.get(word).copied()
    }

    /// The most indices of a name that starts with the same letters as `word`, if there is one.
    pub fn most_indices(&self, word: &str) -> Option<usize> {
        self.stems.get(stem(word)).copied()
    }

    /// Reads names run together, as positions with the digits of their exponents.
    pub fn split<'a>(&self, word: &'a str) -> Result<Vec<(usize, &'a str)>, Unreadable> {
        if let Some(position) = self.position(word) {
            return Ok(vec![(position, "")]);
        }
        // The number of readings of each suffix, up to 2, and the first factor of one of them.
        let mut readings = vec![(0_u8, 0, 0, 0); word.len() + 1];
        readings[word.len()].0 = 1;
        for start in (0..word.len()).rev() {
            for end in start + 1..=word.len().min(start + self.longest) {
                let Some(position) = word.get(start..end).and_then(|name| self.position(name))
                else {
                    continue;
                };
                let next = end + self.exponent_length(&word[end..]);
                if readings[next].0 > 0 {
                    let count = (readings[start].0 + readings[next].0).min(2);
                    readings[start] = (count, position, end, next);
                }
            }
        }
        match readings[0].0 {
            0 => return Err(Unreadable::Unknown),
            1 => {}
            _ => return Err(Unreadable::Ambiguous),
        }
        let (mut factors, mut start) = (Vec::new(), 0);
        while start < word.len() {
            let (_, position, end, next) = readings[start];
            factors.push((position, &word[end..next]));
            start = next;
        }
        Ok(factors)
    }

    /// Singular never writes the exponents 0 and 1, so `x0` and `x1` are misspelt names.
    fn exponent_length(&self, rest: &str) -> usize {
        let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        let is_exponent = self.are_letters && digits != "1" && !digits.starts_with('0');
        if is_exponent { digits.len() } else { 0 }
    }
}
