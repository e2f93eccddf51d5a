//! Parts of an answer, handed over before the whole is known.

use std::fmt;
use std::sync::Arc;

use pasl_core::Field;

use crate::answer::{Answer, Standing};
use crate::job::Job;
use crate::outcome::{Outcome, Report};

type Listen = dyn Fn(&dyn Report, Answer) + Send + Sync;

/// What takes each part of an answer as it is proved, with the answer so far, which is marked as truncated.
#[derive(Clone)]
pub struct Listener(Arc<Listen>);

impl Listener {
    /// The listener that calls this function.
    pub fn new(listen: impl Fn(&dyn Report, Answer) + Send + Sync + 'static) -> Self {
        Self(Arc::new(listen))
    }
}

impl fmt::Debug for Listener {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Listener")
    }
}

impl<F: Field> Job<'_, F> {
    pub(crate) fn tell(&self, part: impl Report, so_far: impl Report) {
        if let Some(Listener(listen)) = &self.request.listener {
            let standing = Standing {
                truncated: true,
                verified: true,
                max_degree: None,
            };
            let so_far = Answer {
                outcome: Outcome::of(so_far),
                standing: Some(standing),
                ..self.answer.clone()
            };
            listen(&part, so_far);
        }
    }
}
