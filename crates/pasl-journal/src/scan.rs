//! Finding the lines of a file, and telling an unfinished last line from someone else's text.

use std::collections::BTreeMap;
use std::io::BufRead;

use serde_json::value::RawValue;

use crate::Error;

/// How the lines of one kind of file are known.
#[derive(Clone, Copy, Debug)]
pub struct Format<'a> {
    /// What writes such files, worded to follow "from": `"a batch"`.
    pub writer: &'static str,
    /// The key of a job's number.
    pub number: &'a str,
    /// Other keys that every line has.
    pub keys: &'a [&'a str],
    /// The bytes with which every new line starts. The more of them, the less can be mistaken for
    /// an unfinished line.
    pub opening: &'a [u8],
}

/// Where the last line of a job starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The job's number.
    pub number: u64,
    /// The bytes before its line.
    pub offset: u64,
}

/// What a file holds. Reading it needs no lock, so it may be done while a journal is open.
#[derive(Clone, Debug, Default)]
pub struct Contents {
    places: Vec<Place>,
    /// The bytes of whole lines.
    pub(crate) kept: u64,
    /// The bytes after them, which a run left when it was cut short.
    pub(crate) unfinished: u64,
    pub(crate) lacks_newline: bool,
}

impl Contents {
    /// Reads a file to its end, or to the first line that is not of the format.
    pub fn read(mut file: impl BufRead, format: Format<'_>) -> Result<Self, Error> {
        let (mut contents, mut bytes) = (Self::default(), Vec::new());
        for line in 1.. {
            bytes.clear();
            let length = file.read_until(b'\n', &mut bytes)? as u64;
            if length == 0 {
                break;
            }
            let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
            let (is_first, is_ended) = (contents.places.is_empty(), text.ends_with(b"\n"));
            if let Some(number) = format.number_of(text) {
                let offset = contents.kept + length - text.len() as u64;
                contents.places.push(Place { number, offset });
            } else if text.trim_ascii().is_empty() {
                // A blank line stays.
            } else if !is_ended && format.is_unfinished(text, is_first) {
                contents.unfinished = length;
                break;
            } else if is_first {
                return Err(Error::Foreign(format.writer));
            } else {
                let writer = format.writer;
                return Err(Error::Damaged { line, writer });
            }
            contents.kept += length;
            contents.lacks_newline = !is_ended;
        }
        let places = &mut contents.places;
        places.sort_unstable_by_key(|place| (place.number, std::cmp::Reverse(place.offset)));
        places.dedup_by_key(|place| place.number);
        Ok(contents)
    }

    /// One place for each job, ascending by number.
    pub fn places(&self) -> &[Place] {
        &self.places
    }
}

impl Format<'_> {
    fn number_of(&self, line: &[u8]) -> Option<u64> {
        let keys: BTreeMap<&str, &RawValue> = serde_json::from_slice(line).ok()?;
        let is_own = self.keys.iter().all(|key| keys.contains_key(key));
        keys.get(self.number).filter(|_| is_own)?.get().parse().ok()
    }

    /// Whether the bytes are a proper start of a line of the format. A crash of the machine can
    /// leave zeros after that, but zeros alone are taken for its work only after a whole line.
    fn is_unfinished(&self, bytes: &[u8], is_first: bool) -> bool {
        let Some(last) = bytes.iter().rposition(|&byte| byte != 0) else {
            return !is_first;
        };
        let start = &bytes[..=last];
        let agrees = start.iter().zip(self.opening).all(|(own, new)| own == new);
        // The parser takes a number that was cut after its sign or point for a bad one.
        let end = start.iter().rposition(|byte| !b"-+.eE".contains(byte));
        let parsed = serde_json::from_slice::<&RawValue>(&start[..=end.unwrap_or(0)]);
        agrees && (parsed.is_err_and(|error| error.is_eof()) || self.number_of(start).is_some())
    }
}
