//! A stream of bytes as lines of plain text.

use std::io::{self, BufRead, BufReader, Read};

use pasl_syntax::Source;

/// The lines of a file of matroids, decoded as any other file is. Each comes as soon as it is read,
/// except in UTF-16 and UTF-32, where a line feed's byte need not end a line.
pub fn lines(source: impl Read) -> io::Result<impl Iterator<Item = io::Result<String>>> {
    let mut source = BufReader::new(source);
    let is_wide = match source.fill_buf()? {
        [0x1f, 0x8b, ..] => {
            return Err(io::Error::other("it is compressed: pass it through zcat"));
        }
        start => matches!(
            start,
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..]
        ),
    };
    let pieces = std::iter::from_fn(move || {
        let mut bytes = Vec::new();
        let length = match is_wide {
            true => source.read_to_end(&mut bytes),
            false => source.read_until(b'\n', &mut bytes),
        };
        match length {
            Ok(0) => None,
            Ok(_) => {
                let text = Source::plain_text(&bytes);
                Some(text.lines().map(|line| Ok(line.to_owned())).collect())
            }
            Err(error) => Some(vec![Err(error)]),
        }
    });
    Ok(pieces.flatten())
}
