//! What a journal keeps, drops and refuses.

use std::fs;
use std::io::Write;
use std::path::PathBuf;

use pasl_journal::{Error, Format, Journal};

const FORMAT: Format<'static> = Format {
    writer: "a test",
    number: "n",
    keys: &["value"],
    opening: br#"{"n":"#,
};
const LINES: [&str; 2] = [
    "{\"n\":0,\"value\":[-1.5e-7,true,null,\"\\\"\\u00e9é\"]}\n",
    "{\"n\":1,\"value\":{\"e\":false}}\n",
];

fn file(name: &str, bytes: &[u8]) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("journal-{name}"));
    fs::write(&path, bytes).unwrap();
    path
}

/// The file after a run that adds the lines that it lacks.
fn resumed(name: &str, bytes: &[u8]) -> String {
    let path = file(name, bytes);
    let mut journal = Journal::open(&path, FORMAT).unwrap();
    for (number, line) in (0..).zip(LINES) {
        if journal.saved(number).unwrap().is_none() {
            journal.append(line.as_bytes()).unwrap();
        }
    }
    fs::read_to_string(path).unwrap()
}

#[test]
fn a_file_cut_at_any_byte_resumes() {
    let whole = LINES.concat();
    for length in 0..whole.len() - 1 {
        assert_eq!(resumed("cut", &whole.as_bytes()[..length]), whole);
    }
    for length in [3, LINES[0].len() - 1, LINES[0].len(), LINES[0].len() + 9] {
        let crashed = [&whole.as_bytes()[..length], &[0; 40]].concat();
        assert_eq!(resumed("cut", &crashed), whole);
    }
}

#[test]
fn a_file_that_an_editor_saved_is_kept_as_it_is() {
    let saved = "\u{feff}{ \"value\": 1, \"n\": 0 }\r\n\r\n";
    assert_eq!(
        resumed("edited", saved.as_bytes()),
        [saved, LINES[1]].concat()
    );
}

#[test]
fn other_files_are_refused_and_kept() {
    let damaged = format!("{}notes\n{}", LINES[0], LINES[1]);
    let remarked = format!("{}# to do", LINES[0]);
    let others = [
        "notes",
        "{\"n\":0}",
        "{\"name\":",
        "\0\0",
        "{\"n\":0,,",
        "{\"n\":0,\n",
    ];
    for text in others.into_iter().chain([&*damaged, &*remarked]) {
        let path = file("other", text.as_bytes());
        let error = Journal::open(&path, FORMAT).unwrap_err();
        assert!(error.to_string().contains("not from a test"), "{text}");
        assert_eq!(fs::read_to_string(path).unwrap(), text);
    }
}

#[test]
fn the_last_line_of_a_number_counts() {
    let later = "{\"n\":1,\"value\":2}\n";
    let path = file("last", [LINES[1], later, LINES[0]].concat().as_bytes());
    let journal = Journal::open(&path, FORMAT).unwrap();
    assert_eq!(journal.places().len(), 2);
    assert_eq!(journal.saved(1).unwrap().unwrap(), later.as_bytes());
}

#[test]
fn a_second_writer_is_noticed() {
    let path = file("shared", b"{\"n\":");
    let mut journal = Journal::open(&path, FORMAT).unwrap();
    // Closing another handle must not release the lock.
    fs::read(&path).unwrap();
    if cfg!(unix) {
        assert!(matches!(Journal::open(&path, FORMAT), Err(Error::Busy)));
    }
    let mut unlocked = fs::OpenOptions::new().append(true).open(&path).unwrap();
    unlocked.write_all(b"0,\"value\":0}\n").unwrap();
    assert!(matches!(journal.append(b"\n"), Err(Error::Busy)));
    drop(journal);
    assert_eq!(Journal::open(&path, FORMAT).unwrap().places().len(), 1);
}
