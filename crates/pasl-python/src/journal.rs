//! The file of a batch.

use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use pasl_journal::{Contents, Error, Format};
use pyo3::prelude::*;

use crate::errors::{InputError, InternalError};

const BATCH: Format<'static> = Format {
    writer: "a batch",
    number: "index",
    keys: &["job", "function", "format_version"],
    opening: br#"{"index":"#,
};

fn exception(path: &Path, error: Error) -> PyErr {
    let path = path.display();
    match error {
        Error::Io(error) => std::io::Error::new(error.kind(), format!("{path}: {error}")).into(),
        Error::Busy => InputError::new_err(format!("another batch is writing to {path}")),
        other => InputError::new_err(format!("cannot use {path}: {other}")),
    }
}

/// The index of each job in a batch's file, ascending, and where its last line starts.
#[pyfunction]
pub fn batch_places(path: PathBuf) -> PyResult<(Vec<u64>, Vec<u64>)> {
    let read = || Contents::read(BufReader::new(File::open(&path)?), BATCH);
    let contents = read().map_err(|error| exception(&path, error))?;
    let places = contents.places().iter();
    Ok(places.map(|place| (place.number, place.offset)).unzip())
}

#[pyclass(module = "pasl._native")]
pub struct Journal {
    path: PathBuf,
    open: Option<pasl_journal::Journal>,
}

impl Journal {
    fn with<T>(
        &mut self,
        step: impl FnOnce(&mut pasl_journal::Journal) -> Result<T, Error>,
    ) -> PyResult<T> {
        let closed = || InternalError::new_err("the batch's file is closed");
        step(self.open.as_mut().ok_or_else(closed)?).map_err(|error| exception(&self.path, error))
    }
}

#[pymethods]
impl Journal {
    #[new]
    fn new(path: PathBuf) -> PyResult<Self> {
        let open = pasl_journal::Journal::open(&path, BATCH);
        let open = Some(open.map_err(|error| exception(&path, error))?);
        Ok(Self { path, open })
    }

    /// The greatest index that was saved before, if any.
    fn last(&mut self) -> PyResult<Option<u64>> {
        self.with(|journal| Ok(journal.places().last().map(|place| place.number)))
    }

    fn saved(&mut self, index: u64) -> PyResult<Option<Vec<u8>>> {
        self.with(|journal| journal.saved(index))
    }

    fn append(&mut self, lines: &[u8]) -> PyResult<()> {
        self.with(|journal| journal.append(lines))
    }

    fn sync(&mut self) -> PyResult<()> {
        self.with(pasl_journal::Journal::sync)
    }

    fn close(&mut self) {
        self.open = None;
    }
}
