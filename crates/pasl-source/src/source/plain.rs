//! Text without the characters that only its editor or terminal put there.

use unicode_normalization::char::decompose_compatible;

/// Makes line ends `\n`, odd spaces plain and styled letters upright, and drops what is invisible.
pub(super) fn normalise(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut characters = text.trim_end_matches('\u{1a}').chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\r' => {
                while characters.next_if_eq(&'\r').is_some() {
                    if characters.peek() != Some(&'\n') {
                        plain.push('\n');
                    }
                }
                characters.next_if_eq(&'\n');
                plain.push('\n');
            }
            '\n' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => plain.push('\n'),
            '\t' => plain.push('\t'),
            // A colour code, from a terminal's log.
            '\u{1b}' if characters.next_if_eq(&'[').is_some() => {
                while characters
                    .next_if(|next| matches!(next, '0'..='9' | ';'))
                    .is_some()
                {}
                if characters
                    .next_if(|next| matches!(next, 'm' | 'K'))
                    .is_none()
                {
                    plain.push(char::REPLACEMENT_CHARACTER);
                }
            }
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' => {}
            // Full-width forms, ligatures and mathematical alphabets. Not superscripts, which
            // compatibility decomposition would also flatten.
            '\u{ff01}'..='\u{ff5e}' | '\u{fb00}'..='\u{fb06}' | '\u{1d400}'..='\u{1d7ff}' => {
                decompose_compatible(character, |part| plain.push(part));
            }
            'ℎ' | 'ℚ' | 'ℤ' | 'µ' => {
                decompose_compatible(character, |part| plain.push(part))
            }
            '∆' => plain.push('Δ'),
            _ if character.is_whitespace() => plain.push(' '),
            _ if character.is_control() => plain.push(char::REPLACEMENT_CHARACTER),
            _ => plain.push(character),
        }
    }
    plain
}
