//! From bytes to plain text.

use std::borrow::Cow;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::char::decompose_compatible;

/// Decodes a file. A malformed sequence becomes U+FFFD, which only a comment may hold.
pub(super) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    // Without a byte-order mark, the zero bytes of the first character give a wide encoding away.
    let encoding = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [_, 0, 0, 0, ..] => return utf32(bytes, u32::from_le_bytes),
        [0, 0, ..] => return utf32(bytes, u32::from_be_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => UTF_16BE,
        [0xff, 0xfe, ..] | [_, 0, ..] => UTF_16LE,
        [0xef, 0xbb, 0xbf, rest @ ..] => return narrow(rest),
        _ => return narrow(bytes),
    };
    encoding.decode(bytes).0
}

/// UTF-8 where it is valid, else Latin-1: a file may have been edited in both.
fn narrow(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let lines = bytes.split_inclusive(|byte| matches!(byte, b'\n' | b'\r'));
    let latin = |line| WINDOWS_1252.decode_without_bom_handling(line).0;
    lines
        .map(|line| str::from_utf8(line).map_or_else(|_| latin(line), Cow::from))
        .collect::<String>()
        .into()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let character = |chunk: &[u8]| char::from_u32(unit(chunk.try_into().ok()?));
    let characters = bytes.chunks(4).map(character);
    characters
        .map(|found| found.unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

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
