//! `reduce`.

use std::io;

use pasl_core::{Field, Polynomial};
use pasl_problem::{Element, Failure};
use pasl_report::{Keys, Page, Value, keys};

use crate::descriptor::{Descriptor, Operands, Parameter, Setting};
use crate::job::{Job, Shifts};
use crate::outcome::{Outcome, Report};

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Divide elements by the reduced basis",
    examples: &["pasl reduce -r 'matrix(2,2)' -e '(1|2)*(2|1)' 'minors(2)'"],
    operands: Operands::Generators,
    parameters: &[Parameter::ELEMENTS],
    settings: Setting::OF_MODULES,
    keys: &[
        "quotients",
        "elements",
        "basis",
        "basis_degree",
        "remainders",
    ],
    python: "Ideal.divide",
    macaulay2: Some("paslReduce"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let elements = job.read(&job.request.elements)?;
    let (space, ideal) = job.ideal(&[&elements], Shifts::Zero)?;
    let elements = job.elements_in(&space, &elements)?;
    job.enter("completing the basis");
    job.trust_series();
    let degrees = elements.iter().filter_map(|own| space.ring.degree(own));
    let degree = degrees.max().unwrap_or(0);
    let (basis, is_enough) = job.planner.basis_for_degree(&space.ring, &ideal, degree)?;
    let basis = job.convert(basis)?;
    if is_enough {
        let mut status = basis.status();
        status.is_truncated = false;
        job.stand(status, None);
    }

    job.enter("dividing by the basis");
    let (mut quotients, mut remainders) = (Vec::new(), Vec::new());
    for element in &elements {
        let found = basis.standard_expression(element)?;
        let scalars: Vec<Polynomial<F>> = (found.quotients.iter())
            .map(|quotient| space.scalar_value(quotient))
            .collect();
        let scalars = job
            .instance
            .normal_forms(&space.scalars, job.beside_basis(&basis, scalars)?)?;
        quotients.push(job.wrap(&space.scalars, &scalars));
        remainders.push(found.remainder);
    }
    Ok(Outcome::of(Division {
        quotients,
        elements: job.wrap(&space.ring, &elements),
        basis: job.wrap_basis(&basis)?,
        basis_degree: is_enough.then_some(degree),
        remainders: job.wrap(&space.ring, &remainders),
    }))
}

/// Elements, each as a combination of a basis plus a remainder.
#[derive(Debug)]
struct Division {
    /// For each element, one for each member of the basis.
    quotients: Vec<Vec<Element>>,
    elements: Vec<Element>,
    basis: Vec<Element>,
    /// The degree above which the basis is left out, as it divides nothing here.
    basis_degree: Option<u64>,
    remainders: Vec<Element>,
}

impl Report for Division {
    fn keys(&self) -> Keys {
        let Self {
            quotients,
            elements,
            basis,
            basis_degree,
            remainders,
        } = self;
        let basis_degree = Value::optional(*basis_degree);
        keys! { quotients, elements, basis, basis_degree, remainders }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        for (place, remainder) in self.remainders.iter().enumerate() {
            let has_next = place + 1 < self.remainders.len();
            page.item(&remainder.print(page.style), has_next)?;
            page.products(&self.quotients[place], &self.basis)?;
        }
        Ok(())
    }
}
