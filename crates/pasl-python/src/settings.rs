//! The bounds on a call, and how its answer is to be reached.

use std::time::Duration;

use pasl::{Budget, Options, Strategy};
use pyo3::prelude::*;

use crate::errors::InputError;

const MAX_THREADS: u64 = 1024;

#[pyclass(frozen, module = "pasl._native")]
#[derive(Default)]
pub struct Settings {
    timeout: Option<Duration>,
    max_memory: Option<u64>,
    /// With 0, one for each core.
    pub threads: usize,
    pub max_degree: Option<u64>,
    pub options: Options,
}

#[pymethods]
impl Settings {
    /// Each option that is absent or `None` has its default.
    #[new]
    fn new(given: &Bound<'_, pyo3::types::PyDict>) -> PyResult<Self> {
        let mut settings = Self::default();
        for (name, value) in given.iter().filter(|(_, value)| !value.is_none()) {
            let name: String = name.extract()?;
            settings.set(&name, &value).map_err(|expected| {
                InputError::new_err(format!("{name} must be {expected}, not {value:?}"))
            })?;
        }
        Ok(settings)
    }
}

impl Settings {
    /// A budget whose clock starts now.
    pub fn budget(&self) -> Budget {
        let budget = (self.timeout.into_iter()).fold(Budget::default(), Budget::with_timeout);
        (self.max_memory.into_iter()).fold(budget, Budget::with_max_memory)
    }

    /// Takes one option, or says what it had to be.
    fn set(&mut self, name: &str, value: &Bound<'_, PyAny>) -> Result<(), &'static str> {
        let (natural, text) = (
            || value.extract::<u64>().ok(),
            || value.extract::<String>().ok(),
        );
        let flag = || value.extract::<bool>().map_err(|_| "True or False");
        let options = self.options.clone();
        match name {
            "timeout" => {
                let seconds = value
                    .extract::<f64>()
                    .ok()
                    .filter(|&seconds| seconds >= 0.0);
                let seconds = seconds.ok_or("a number of seconds, such as 30 or 0.5")?;
                // A time too long to hold, such as infinity, is no bound.
                self.timeout = Duration::try_from_secs_f64(seconds).ok();
            }
            "max_memory" => {
                let sizes = parse_size::Config::new().with_binary();
                let bytes = natural().or_else(|| sizes.parse_size(text()?).ok());
                self.max_memory = Some(bytes.ok_or("a number of bytes, or a size such as '4G'")?);
            }
            "threads" => {
                let count = natural().filter(|count| (1..=MAX_THREADS).contains(count));
                self.threads = count.ok_or("from 1 to 1024")? as usize;
            }
            "max_degree" => {
                let degree = natural().ok_or("an integer that is not negative")?;
                (self.max_degree, self.options) = (Some(degree), options.with_max_degree(degree));
            }
            "strategy" => {
                self.options = options.with_strategy(match text().as_deref() {
                    Some("auto") => Strategy::Auto,
                    Some("native") => Strategy::Native,
                    Some("ambient") => Strategy::Ambient,
                    _ => return Err("'auto', 'native' or 'ambient'"),
                });
            }
            "shortcuts" if !flag()? => self.options = options.without_shortcuts(),
            "symmetry" if !flag()? => self.options = options.without_symmetry(),
            "verify" if !flag()? => self.options = options.unverified(),
            "keep_order" if flag()? => self.options = options.keeping_order(),
            _ => {}
        }
        Ok(())
    }
}
