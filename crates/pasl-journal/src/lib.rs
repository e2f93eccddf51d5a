#![doc = include_str!("../README.md")]

mod scan;

use std::fs::{File, OpenOptions, TryLockError};
use std::io::{self, BufRead, BufReader, Seek, SeekFrom, Write};
use std::path::Path;
use std::time::{Duration, Instant};

pub use crate::scan::{Contents, Format, Place};

const SYNC_INTERVAL: Duration = Duration::from_secs(1);

/// Why a file cannot be read or added to. The message lacks the file's name.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The system refused.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// Another journal has the file open, or something else has changed its length.
    #[error("another run is writing to it")]
    Busy,
    /// It is a device or a pipe, which keeps nothing.
    #[error("it is not a regular file")]
    Irregular,
    /// The first line is not of the format.
    #[error(
        "its first line is not from {0}, which writes one JSON object a line in UTF-8: name another file"
    )]
    Foreign(&'static str),
    /// A later line is not.
    #[error("line {line} is not from {writer}: delete that line, or name another file")]
    Damaged {
        /// Its number, from 1.
        line: u64,
        /// The format's [`writer`](Format::writer).
        writer: &'static str,
    },
}

/// A file of finished jobs, open to be added to by this journal alone.
#[derive(Debug)]
pub struct Journal {
    file: File,
    contents: Contents,
    /// The length that the file has unless something else writes to it.
    length: u64,
    synced: Instant,
    /// The process that holds the lock. The child of a fork shares the file, but must not unlock it.
    process: u32,
}

impl Journal {
    /// Opens or creates the file, and finds its lines. An existing file does not change.
    pub fn open(path: &Path, format: Format<'_>) -> Result<Self, Error> {
        let mut options = OpenOptions::new();
        let file = options.read(true).write(true).create(true).open(path)?;
        if !file.metadata()?.is_file() {
            return Err(Error::Irregular);
        }
        // This lock belongs to the open file, so closing another handle does not release it. Many
        // clusters have no locks, and that of Windows would also keep readers out: there `append`
        // alone guards the file.
        if cfg!(unix) && matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
            return Err(Error::Busy);
        }
        let contents = Contents::read(BufReader::new(&file), format)?;
        Ok(Self {
            length: contents.kept + contents.unfinished,
            file,
            contents,
            synced: Instant::now(),
            process: std::process::id(),
        })
    }

    /// Where the jobs that the file had when it was opened are, ascending by number.
    pub fn places(&self) -> &[Place] {
        self.contents.places()
    }

    /// The line that the file had for a job when it was opened.
    pub fn saved(&self, number: u64) -> Result<Option<Vec<u8>>, Error> {
        let places = self.places();
        let Ok(at) = places.binary_search_by_key(&number, |place| place.number) else {
            return Ok(None);
        };
        let (mut file, mut line) = (&self.file, Vec::new());
        file.seek(SeekFrom::Start(places[at].offset))?;
        BufReader::with_capacity(1024, file).read_until(b'\n', &mut line)?;
        Ok(Some(line))
    }

    /// Adds whole lines, each with its newline.
    pub fn append(&mut self, lines: &[u8]) -> Result<(), Error> {
        if self.file.seek(SeekFrom::End(0))? != self.length {
            return Err(Error::Busy);
        }
        if self.contents.unfinished > 0 {
            self.file.set_len(self.contents.kept)?;
            self.length = self.file.seek(SeekFrom::End(0))?;
            self.contents.unfinished = 0;
        }
        if std::mem::take(&mut self.contents.lacks_newline) {
            self.write(b"\n")?;
        }
        self.write(lines)?;
        if self.synced.elapsed() > SYNC_INTERVAL {
            self.sync()?;
        }
        Ok(())
    }

    /// Waits until all lines are on the disk.
    pub fn sync(&mut self) -> Result<(), Error> {
        self.file.sync_data()?;
        self.synced = Instant::now();
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.write_all(bytes)?;
        self.length += bytes.len() as u64;
        Ok(())
    }
}

impl Drop for Journal {
    fn drop(&mut self) {
        if self.process == std::process::id() {
            // A caller that must know of a failure has called `sync`.
            let _ = self.file.sync_data();
            // Closing alone would leave the lock with any child that still has the file.
            let _ = self.file.unlock();
        }
    }
}
