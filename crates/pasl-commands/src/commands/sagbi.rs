//! `sagbi`.

use std::io;

use pasl_core::Field;
use pasl_hilbert::HilbertSeries;
use pasl_problem::{Element, Failure};
use pasl_report::{Keys, Page, Value, keys};
use pasl_theorems::Method;

use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::{Job, echo};
use crate::outcome::{Outcome, Report};
use crate::series;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Find the reduced basis of the subalgebra that the arguments generate",
    examples: &[
        "pasl sagbi -r 'matrix(3,3)' 'minors(2)'",
        "pasl sagbi -r 'polynomial(x,y)' --max-degree 6 'x + y' 'x*y' 'x*y^2'",
    ],
    operands: Operands::Generators,
    parameters: &[],
    settings: &[Setting::MaxDegree, Setting::Typesetting],
    keys: &[
        "basis",
        "degrees",
        "dimension",
        "degree",
        "numerator",
        "denominator",
    ],
    python: "Ring.sagbi",
    macaulay2: Some("paslSagbi"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    let generators = job.listed_generators()?;
    job.answer.generators = Some(echo(job.generators()?));
    if !job.modulus()?.is_empty() {
        return Err(Failure::invalid(
            "sagbi takes no quotient ring, where a product need not lead with the product of the \
             leading monomials; kernel and member --subalgebra do",
        ));
    }
    let options = job.map_options();
    let found = pasl_maps::subalgebra_basis(job.ring(), &generators, &options)?;
    job.planner.record(Method::SUBDUCTION);
    job.stand_cut_at(found.cut_at);
    if found.cut_at.is_some() && options.max_degree.is_none() {
        job.remark("the basis keeps growing, and may be infinite: --max-degree N goes further");
    }
    let ring = job.ring();
    Ok(Outcome::of(Basis {
        basis: job.wrap(ring, &found.elements),
        degrees: found
            .elements
            .iter()
            .filter_map(|own| ring.degree(own))
            .collect(),
        dimension: found.dimension,
        series: found.series,
    }))
}

#[derive(Debug)]
struct Basis {
    basis: Vec<Element>,
    degrees: Vec<u64>,
    dimension: Option<usize>,
    series: Option<HilbertSeries>,
}

impl Report for Basis {
    fn keys(&self) -> Keys {
        let Self { basis, degrees, .. } = self;
        let dimension = || keys! { dimension: Value::optional(self.dimension) };
        keys! { basis, degrees }.and(self.series.as_ref().map_or_else(dimension, series::keys))
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        page.elements(&self.basis)?;
        let Some(dimension) = self.dimension else {
            return Ok(());
        };
        let series = self
            .series
            .as_ref()
            .map(|own| format!(" and the series {own}"));
        let series = series.unwrap_or_default();
        page.note(&format!("the subalgebra has dimension {dimension}{series}"))
    }
}
