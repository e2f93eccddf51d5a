//! What every command starts from.

use std::sync::Arc;

use pasl::{Field, GroebnerBasis, Instance, List, Ring};
use pasl_lt::LeadingTerms;

use super::Space;
use crate::failure::Failure;
use crate::input;
use crate::options::{Format, Options, Strategy};
use crate::report::Report;
use crate::watchdog::Watchdog;

/// A ring with its generators, and the user's options.
pub struct Job<'a, F: Field> {
    pub instance: Instance<F>,
    pub options: &'a Options,
    pub watchdog: &'a Watchdog,
    format: Format,
}

impl<'a, F: Field> Job<'a, F> {
    pub fn new(
        instance: Instance<F>,
        options: &'a Options,
        watchdog: &'a Watchdog,
    ) -> Result<Self, Failure> {
        let format = options.format()?;
        if options.has_dash_v && instance.notation().names().iter().any(|name| name == "v") {
            let message = "-v may be an option or a generator: write --verbose, or put it after --";
            return Err(Failure::Usage(message.into()));
        }
        Ok(Self {
            instance,
            options,
            watchdog,
            format,
        })
    }

    pub fn ring(&self) -> &Ring<F> {
        self.instance.ring()
    }

    /// The generators from the file and the arguments.
    pub fn generators(&self) -> Result<List<F>, Failure> {
        self.watchdog.enter("straightening the generators");
        Ok(self.instance.generators()?)
    }

    /// The values of an option such as `-e`, or of other words, which errors will call `name`.
    pub fn read(&self, name: &str, words: &[String]) -> Result<List<F>, Failure> {
        self.watchdog.enter("straightening the elements");
        Ok(self.instance.read(input::sources(name, words)?)?)
    }

    /// The library's options, as the user set them.
    pub fn method(&self) -> pasl::Options {
        let options = self.options;
        let mut method = pasl::Options::default().with_strategy(match options.strategy {
            Strategy::Auto => pasl::Strategy::Auto,
            Strategy::Native => pasl::Strategy::Native,
            Strategy::Ambient => pasl::Strategy::Ambient,
        });
        if options.no_shortcuts {
            method = method.without_shortcuts();
        }
        if options.no_verify {
            method = method.unverified();
        }
        if options.order.is_some() {
            method = method.keeping_order();
        }
        options
            .max_degree
            .into_iter()
            .fold(method, pasl::Options::with_max_degree)
    }

    /// The algebra of leading terms that the user chose, for `ring` or a free module over it.
    pub fn leading_terms(&self, ring: &Ring<F>) -> Result<Arc<dyn LeadingTerms>, Failure> {
        Ok(match self.instance.is_discrete() {
            true => pasl_lt::discrete(ring)?,
            false => pasl::generic(ring)?,
        })
    }

    /// The reduced basis, relative to the algebra of leading terms that completion works in.
    pub fn complete(
        &self,
        space: &Space<F>,
        generators: &List<F>,
    ) -> Result<GroebnerBasis<F>, Failure> {
        self.watchdog.enter("completing the basis");
        Ok(pasl::groebner_basis(
            space.ring(),
            &space.ideal(generators)?,
            &self.method(),
        )?)
    }

    /// The same basis relative to the algebra of leading terms that the user chose.
    pub fn convert(&self, basis: GroebnerBasis<F>) -> Result<GroebnerBasis<F>, Failure> {
        let is_natural = basis
            .leading_ideal()
            .monomials()
            .leading_terms()
            .is_domain();
        if is_natural && !self.instance.is_discrete() {
            return Ok(basis);
        }
        self.watchdog.enter("converting the basis");
        Ok(basis.relative_to(self.leading_terms(basis.ring())?)?)
    }

    /// Blames `--max-degree` for an answer that it left open.
    pub fn within_degree<T>(&self, answer: pasl::Result<T>) -> Result<T, Failure> {
        match answer {
            Err(pasl::Error::Unproved(reason)) if self.options.max_degree.is_some() => {
                Err(Failure::Bound(format!("{reason}: raise --max-degree")))
            }
            answer => Ok(answer?),
        }
    }

    /// An empty report of `command`.
    pub fn report(&self, command: &str) -> Report {
        self.watchdog.enter("printing the result");
        Report::new(command, self.format, &self.instance)
    }

    /// A report of `command` whose JSON records the generators.
    pub fn report_on(&self, command: &str, generators: &List<F>) -> Report {
        let mut report = self.report(command);
        report.set_with("generators", || generators.texts());
        report
    }
}
