//! `member` where factors must not vanish, or a power is enough.

use std::io;

use pasl_core::Field;
use pasl_plan::Listing;
use pasl_problem::{Element, Failure};
use pasl_realize::{Identity, print_identity};
use pasl_report::{Keys, Page, Value, keys};

use super::{CERTIFICATE, RADICAL};
use crate::job::{Job, Shifts};
use crate::outcome::{Outcome, Report};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let request = job.request;
    let (is_radical, has_certificate) = (request.switch(RADICAL), request.switch(CERTIFICATE));
    let elements = job.read(&request.elements)?;
    let (space, ideal, factors) = job.unsaturated(&[&elements], Shifts::Homogenizing)?;
    let (ring, elements) = (&space.ring, job.elements_in(&space, &elements)?);
    if space.module().is_some() && (is_radical || has_certificate) {
        let what = if is_radical {
            "--radical"
        } else {
            "--certificate with nonzero factors"
        };
        return Err(Failure::invalid(format!(
            "{what} needs an ideal, not a submodule"
        )));
    }
    job.answer.radical = is_radical;
    job.enter("deciding membership");
    job.stand_cut_at(None);
    if let Some(found) = job.planner.irreducible(ring, &ideal, &factors)?
        && !(has_certificate || found.is_removed)
        && (is_radical || found.is_primary)
    {
        let ideal = if is_radical { found.radical } else { &ideal };
        return Ok(Outcome::Membership {
            members: job.within_degree(job.planner.members(ring, ideal, &elements))?,
            elements: job.wrap(ring, &elements),
        });
    }
    let generators = ideal.generators(ring)?;
    let moved = job
        .planner
        .stratum(ring, &generators, &factors, &elements)?;
    if has_certificate {
        job.enter("finding the identities");
        let identity = |element| {
            let found =
                job.within_degree(moved.certificate(element, is_radical, job.max_degree()))?;
            Ok(found
                .map(|found| Identity::new(&request.ring, ring, &factors, found))
                .transpose()?)
        };
        let identities: Vec<Option<Identity>> = elements
            .iter()
            .map(identity)
            .collect::<Result<_, Failure>>()?;
        // The outcome has them, one for each cofactor.
        job.answer.generators = None;
        return Ok(Outcome::of(Identities {
            generators: job.wrap(ring, &generators),
            elements: job.wrap(ring, &elements),
            identities,
        }));
    }
    let members: Vec<bool> = if is_radical {
        // A bracket among an element's factors gives a chart, where its straightened form might not.
        let mut products = job.read_factored(&request.elements)?;
        if products.len() != elements.len() {
            products = elements
                .iter()
                .map(|element| vec![element.clone()])
                .collect();
        }
        products
            .iter()
            .map(|product| moved.vanishes(product))
            .collect::<Result<_, _>>()?
    } else {
        moved.contains_each(&elements)?
    };
    if space.module().is_none()
        && !factors.is_empty()
        && !members.contains(&false)
        && moved.vanishes(&[])?
    {
        job.remark("no point has all the generators zero and all the factors nonzero, so every element is a member");
    }
    Ok(Outcome::Membership {
        elements: job.wrap(ring, &elements),
        members,
    })
}

#[derive(Debug)]
struct Identities {
    /// With each ideal among them listed.
    generators: Vec<Element>,
    elements: Vec<Element>,
    /// For each member, the identity that shows it.
    identities: Vec<Option<Identity>>,
}

impl Report for Identities {
    fn keys(&self) -> Keys {
        let Self {
            generators,
            elements,
            identities,
        } = self;
        let members: Value = identities.iter().map(Option::is_some).collect();
        keys! { generators, elements, members, identities }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        for (element, identity) in self.elements.iter().zip(&self.identities) {
            page.yes_or_no(identity.is_some())?;
            if let Some(identity) = identity {
                print_identity(page, identity, Some(element), &self.generators)?;
            }
        }
        Ok(())
    }
}
