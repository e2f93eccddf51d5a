//! What the commands about maps and subalgebras share.

use std::io;

use pasl_core::{Field, Polynomial, PolynomialAlgebra, Ring};
use pasl_plan::{Listing, Strategy};
use pasl_problem::{AnyRing, Element, Failure, Header, over_field};
use pasl_report::{Keys, Page};

use crate::commands::Command;
use crate::descriptor::Setting;
use crate::job::Job;
use crate::outcome::Report;
use crate::request::Request;

/// The settings of a command about the generators themselves, which a saturation would change.
pub(crate) const SETTINGS: &[Setting] =
    &[Setting::Method, Setting::MaxDegree, Setting::Typesetting];

impl<F: Field> Job<'_, F> {
    pub(crate) fn map_options(&self) -> pasl_maps::Options {
        pasl_maps::Options {
            max_degree: self.request.options.completion.max_degree(),
            skips_theorems: self.request.options.forbids_shortcuts,
            always_eliminates: self.request.options.strategy == Strategy::Ambient,
        }
    }

    /// The generators one by one, for a command that is not about their ideal alone.
    pub(crate) fn listed_generators(&self) -> Result<Vec<Polynomial<F>>, Failure> {
        if self.instance.has_nonzero() {
            return Err(Failure::invalid(format!(
                "{} is about the generators themselves, so the problem can have no nonzero section",
                self.request.command.name()
            )));
        }
        Ok(self.generators()?.elements()?)
    }

    /// Generators of the ideal that the ring is a quotient by.
    pub(crate) fn modulus(&self) -> Result<Vec<Polynomial<F>>, Failure> {
        let relations = self
            .instance
            .relations()
            .map(|own| own.generators(self.ring()));
        Ok(relations.transpose()?.unwrap_or_default())
    }

    /// The ring of this name over the job's field, under its default order.
    pub(crate) fn other_ring(&self, name: String) -> Result<(AnyRing, Ring<F>), Failure> {
        let mut header = self.request.ring.header().clone();
        (header.ring, header.within, header.presentation) = (name, None, Vec::new());
        self.ring_of(header)
    }

    /// The job's ring with more variables, under the default order.
    pub(crate) fn with_variables(
        &self,
        variables: &PolynomialAlgebra,
    ) -> Result<(AnyRing, Ring<F>), Failure> {
        let mut header = self.request.ring.header().clone();
        // The ideal of a quotient ring comes after all factors.
        let end = header.ring.find(" / ").unwrap_or(header.ring.len());
        header.ring.insert_str(end, &format!(" * {variables}"));
        self.ring_of(header)
    }

    /// The elements that `gb`, `mingens` or `straighten` gives for some in another ring.
    pub(crate) fn ask(
        &self,
        command: Command,
        ring: &AnyRing,
        generators: Vec<Polynomial<F>>,
    ) -> Result<Vec<Element>, Failure> {
        if generators.is_empty() {
            return Ok(Vec::new());
        }
        let mut request = Request::new(ring, command);
        let generators = Element::scalars(ring, &generators.into());
        request.generators = generators.into_iter().map(Into::into).collect();
        let keys = crate::answer(&request, self.ring().budget())?
            .outcome
            .keys();
        let key = match command {
            Command::Gb => "basis",
            Command::Mingens => "minimal_generators",
            _ => "results",
        };
        Ok(keys[key].elements().unwrap_or_default())
    }

    fn ring_of(&self, mut header: Header) -> Result<(AnyRing, Ring<F>), Failure> {
        (header.order, header.lt) = (None, None);
        let named = AnyRing::from_header(&header, self.ring().budget())?;
        let algebra = over_field!(named, |instance| instance.ring().algebra().clone());
        Ok((named, self.ring().with_algebra(algebra)))
    }
}

/// Generators of an ideal in another ring than the problem's.
#[derive(Debug)]
pub(crate) struct Presented {
    pub ring: AnyRing,
    pub elements: Vec<Element>,
    pub notes: Vec<String>,
    pub keys: Keys,
}

impl Report for Presented {
    fn keys(&self) -> Keys {
        self.keys.clone()
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        page.note(&format!("in {}", self.ring.header().ring))?;
        page.elements(&self.elements)?;
        page.notes(&self.notes)
    }
}
