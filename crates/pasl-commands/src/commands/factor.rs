//! `factor`.

use std::io;

use pasl_core::{Field, Polynomial};
use pasl_problem::{Element, Failure, Style};
use pasl_report::{Keys, Page, keys};

use crate::descriptor::{Descriptor, Operands, Setting};
use crate::job::Job;
use crate::outcome::{Outcome, Report};

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    about: "Write each argument as a product of irreducible elements",
    examples: &[
        "pasl factor -r 'polynomial(x,y)' 'x^4 - y^4'",
        "pasl factor -r 'grassmannian(2,4)' '[1,3]*[2,4] - [1,2]*[3,4]'",
    ],
    operands: Operands::Elements,
    parameters: &[],
    settings: Setting::OF_ELEMENTS,
    keys: &["constants", "factors", "patterns"],
    python: "Element.factor",
    macaulay2: Some("paslFactor"),
};

pub(super) fn answer<F: Field>(job: &mut Job<F>) -> Result<Outcome, Failure> {
    if job.instance.relations().is_some() {
        return Err(Failure::invalid(
            "a quotient ring need not factor uniquely, so only the built-in rings have factors",
        ));
    }
    let (ring, elements) = (job.ring(), job.operands()?.elements()?);
    job.enter("factoring");
    let wrap = |element: Polynomial<F>| Element::scalar(&job.request.ring, element);
    let mut products = Products::default();
    for element in &elements {
        let factors = pasl_elements::factors(ring, element)?.into_iter();
        products.factors.push(
            factors
                .map(|(factor, power)| (wrap(factor), power))
                .collect(),
        );
        products.constants.extend(
            element
                .leading_coefficient()
                .map(|value| wrap(ring.constant(value.clone()))),
        );
    }
    ring.field().general().assume_irreducible();
    Ok(Outcome::of(products))
}

/// Elements, each as a constant times powers of monic irreducible ones.
#[derive(Debug, Default)]
struct Products {
    constants: Vec<Element>,
    factors: Vec<Vec<(Element, u64)>>,
}

impl Report for Products {
    fn keys(&self) -> Keys {
        let pattern = |factors: &Vec<(Element, u64)>| {
            let pair = |(factor, power): &(Element, u64)| (factor.degree().unwrap_or(0), *power);
            let mut pattern: Vec<(u64, u64)> = factors.iter().map(pair).collect();
            pattern.sort_unstable();
            pattern
        };
        let patterns: Vec<_> = self.factors.iter().map(pattern).collect();
        keys! { constants: &self.constants, factors: &self.factors, patterns }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        for (place, (constant, factors)) in self.constants.iter().zip(&self.factors).enumerate() {
            page.item(
                &product(constant, factors, page.inline()),
                place + 1 < self.constants.len(),
            )?;
            if page.style == Style::Tableaux {
                page.elements(&Vec::from_iter(
                    factors.iter().map(|factor| factor.0.clone()),
                ))?;
            }
        }
        Ok(())
    }
}

/// The product, as text that reads back or as a formula.
fn product(constant: &Element, factors: &[(Element, u64)], style: Style) -> String {
    let (times, [open, close], [raise, lower]) = match style {
        Style::Latex => (" ", [r"\left(", r"\right)"], ["^{", "}"]),
        _ => ("*", ["(", ")"], ["^", ""]),
    };
    let power = |(factor, power): &(Element, u64)| {
        let base = match factor.length() {
            1 => factor.print(style),
            _ => format!("{open}{}{close}", factor.print(style)),
        };
        if *power == 1 {
            base
        } else {
            format!("{base}{raise}{power}{lower}")
        }
    };
    let powers = factors.iter().map(power).collect::<Vec<_>>().join(times);
    match (&*constant.print(Style::Text), constant.print(style)) {
        (_, number) if factors.is_empty() => number,
        ("1", _) => powers,
        ("-1", _) => format!("-{powers}"),
        (text, number) if text.contains(' ') && !text.starts_with('(') => {
            format!("{open}{number}{close}{times}{powers}")
        }
        (_, number) => format!("{number}{times}{powers}"),
    }
}
