//! `member --subalgebra`.

use std::io;

use pasl_core::Field;
use pasl_maps::Map;
use pasl_problem::{AnyRing, Element, Failure};
use pasl_report::{Keys, Page, Value, keys};
use pasl_theorems::Method;

use super::{CERTIFICATE, RADICAL};
use crate::job::Job;
use crate::outcome::{Outcome, Report};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    if job.request.switch(RADICAL) || job.has_nonzero() || job.request.shifts.is_some() {
        return Err(Failure::invalid(
            "--subalgebra goes with none of --radical, --nonzero and --shifts",
        ));
    }
    let (generators, elements) = (job.listed_generators()?, job.read(&job.request.elements)?);
    let (map, elements) = (
        Map::modulo(job.ring(), &generators, &job.modulus()?)?,
        elements.elements()?,
    );
    let highest = elements
        .iter()
        .filter_map(|own| job.ring().degree(own))
        .max();
    if let Some((highest, bound)) = highest.zip(job.max_degree()).filter(|(own, max)| own > max) {
        return Err(Failure::DegreeBound(format!(
            "an element has degree {highest}, past the bound of {bound}: raise --max-degree"
        )));
    }
    let found = map.preimages(&elements)?;
    job.planner.record(Method::SUBDUCTION);
    job.stand_cut_at(None);
    let members = found.iter().map(Option::is_some).collect();
    let mut certificate = None;
    if job.request.switch(CERTIFICATE) {
        let (source, _) = job.other_ring(map.source().algebra().to_string())?;
        let wrap = |own: Option<_>| Some(Element::scalar(&source, own?));
        let polynomials = found.into_iter().map(wrap).collect();
        certificate = Some((source, polynomials));
    }
    Ok(Outcome::of(Members {
        generators: job.wrap(job.ring(), &generators),
        elements: job.wrap(job.ring(), &elements),
        members,
        certificate,
    }))
}

#[derive(Debug)]
struct Members {
    generators: Vec<Element>,
    elements: Vec<Element>,
    members: Vec<bool>,
    /// A ring with a variable for each generator, and each member as a polynomial in those.
    certificate: Option<(AnyRing, Vec<Option<Element>>)>,
}

impl Report for Members {
    fn keys(&self) -> Keys {
        let (source, polynomials) = self.certificate.clone().unzip();
        keys! {
            subalgebra: true,
            generators: &self.generators,
            elements: &self.elements,
            members: &self.members,
            source: Value::optional(source),
            polynomials: Value::optional(polynomials),
        }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        for (place, &is_member) in self.members.iter().enumerate() {
            page.yes_or_no(is_member)?;
            if let Some(polynomial) = self
                .certificate
                .as_ref()
                .and_then(|own| own.1[place].as_ref())
            {
                page.note(&format!("it is {polynomial}"))?;
            }
        }
        Ok(())
    }
}
