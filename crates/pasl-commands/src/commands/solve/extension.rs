//! The solutions over a field that is not prime. They have the keys of [`Solved`](super::Solved), with
//! constants of the ring in the place of integers.

use std::io;
use std::sync::Arc;

use itertools::Itertools;
use pasl_arith::Univariate;
use pasl_core::{
    Domain, Field, GeneralField, Number, Polynomial, PolynomialAlgebra, PolynomialOrder, Ring,
};
use pasl_problem::{Element, Failure};
use pasl_report::{Keys, Page, Value, keys};
use pasl_solve::extension::Solutions;
use pasl_syntax::Notation;

use crate::job::Job;
use crate::outcome::Report;

/// A parametrization with more characters is printed only on request.
const MAX_LENGTH: usize = 2000;

#[derive(Debug)]
pub(super) struct Extended {
    solutions: Solutions,
    /// The ring of the question, and the polynomials in the parameter.
    rings: [(Ring<GeneralField>, Notation); 2],
    /// The element 1 of the question's ring, which is over a `GeneralField` as it is not prime.
    one: Element,
    eliminant: Vec<Number>,
    is_full: bool,
}

impl Extended {
    pub(super) fn new<F: Field>(
        job: &Job<F>,
        generators: &[Polynomial<F>],
        is_full: bool,
    ) -> Result<Self, Failure> {
        let (field, notation) = (job.ring().field().general(), job.instance.notation());
        let ring = job.ring().with_field(field.clone());
        let generators = generators
            .iter()
            .map(|own| own.map_coefficients(&field, F::to_number));
        let solutions = Solutions::new(&ring, &generators.collect_vec())?;
        let eliminants = solutions
            .parts
            .iter()
            .map(|part| &part.eliminant)
            .collect_vec();
        let taken = [notation.names(), field.names()].concat();
        let line = PolynomialAlgebra::new([super::print::parameter(&taken)], PolynomialOrder::Lex)?;
        let line = ring.with_algebra(Arc::new(line));
        Ok(Self {
            eliminant: Univariate::new(&field, ring.budget()).product_of(&eliminants)?,
            solutions,
            one: Element::scalar(&job.request.ring, ring.one()),
            rings: [
                (ring, notation.clone()),
                (line.clone(), Notation::of(&line)?),
            ],
            is_full,
        })
    }

    fn element(&self, element: Polynomial<GeneralField>) -> Element {
        Element::scalar(self.one.ring(), element)
    }

    fn constants(&self, values: &[Number]) -> Vec<Element> {
        values
            .iter()
            .map(|value| self.element(self.rings[0].0.constant(value.clone())))
            .collect()
    }

    fn coordinates(&self) -> Vec<Element> {
        let ring = self.rings[0].0.with_budget(Default::default());
        let all = self
            .solutions
            .coordinates
            .iter()
            .filter_map(|own| ring.generator(own).ok());
        all.map(|own| self.element(own)).collect()
    }

    fn counts(&self) -> [usize; 2] {
        let parts = || self.solutions.parts.iter();
        [
            parts().map(|part| part.count).sum(),
            parts().map(|part| part.distinct).sum(),
        ]
    }

    fn factor_degrees(&self) -> Vec<usize> {
        let factors = self.solutions.parts.iter().flat_map(|part| &part.factors);
        factors
            .map(|(_, factor)| factor.len() - 1)
            .sorted()
            .collect()
    }

    fn polynomial(&self, coefficients: &[Number], page: &Page) -> String {
        let (line, notation) = &self.rings[1];
        let variable = line
            .algebra()
            .generators(&Default::default())
            .unwrap_or_default();
        let term = |(value, exponent): (&Number, u64)| {
            Some((variable[0].power(exponent).ok()?, value.clone()))
        };
        let terms = coefficients.iter().zip(0..).filter_map(term);
        notation.print(
            line,
            &Polynomial::from_terms(line.field(), terms),
            page.inline(),
        )
    }

    /// The rows that describe each part.
    fn rows(&self, page: &Page) -> Vec<Vec<(String, String)>> {
        let (ring, notation) = &self.rings[0];
        let text = |own: &Polynomial<_>| notation.print(ring, own, page.inline());
        let parameter = self.polynomial(&[ring.field().zero(), ring.field().one()], page);
        let names = self
            .coordinates()
            .into_iter()
            .map(|own| match page.is_latex() {
                true => format!("${}$", own.print(page.inline())),
                false => own.to_string(),
            });
        let rows = self.solutions.parts.iter().map(|part| {
            let mut rows = part
                .chart
                .iter()
                .map(|own| ("chart".into(), format!("{} = 1", text(own))))
                .collect_vec();
            rows.push((
                "parameter".into(),
                format!("{parameter} = {}", text(&part.form)),
            ));
            rows.push(("eliminant".into(), self.polynomial(&part.eliminant, page)));
            let multiple = part.factors.iter().filter(|factor| factor.0 > 1);
            rows.extend(multiple.map(|(times, factor)| {
                (format!("{times}-fold at"), self.polynomial(factor, page))
            }));
            rows.extend(
                names.clone().zip(
                    part.coordinates
                        .iter()
                        .map(|own| self.polynomial(own, page)),
                ),
            );
            rows
        });
        rows.collect()
    }
}

impl Report for Extended {
    fn keys(&self) -> Keys {
        let names = self
            .coordinates()
            .iter()
            .map(Element::to_string)
            .collect_vec();
        let text = |own: &Polynomial<_>| self.element(own.clone()).to_string();
        let factor = |(multiplicity, factor): &(usize, Vec<Number>)| {
            Value::Object(keys! { multiplicity: *multiplicity, factor: self.constants(factor) })
        };
        let parts = self.solutions.parts.iter().map(|part| {
            Value::Object(keys! {
                chart: part.chart.iter().map(text).collect_vec(),
                form: text(&part.form),
                eliminant: self.constants(&part.eliminant),
                factors: part.factors.iter().map(factor).collect_vec(),
                denominator: vec![self.one.clone()],
                numerators: part.coordinates.iter().map(|own| self.constants(own)).collect_vec(),
            })
        });
        let points = self.solutions.points.iter().map(|point| {
            let texts = |values| {
                self.constants(values)
                    .iter()
                    .map(Element::to_string)
                    .collect_vec()
            };
            let matrix = point.matrix.iter().map(|row| texts(row)).collect_vec();
            super::solved::point_keys(point.multiplicity, &matrix, &texts(&point.values), &names)
        });
        let [count, distinct] = self.counts();
        keys! {
            count: count,
            distinct: distinct,
            real: Value::Absent,
            factor_degrees: self.factor_degrees(),
            coordinates: &names,
            eliminant: self.constants(&self.eliminant),
            parametrization: parts.collect_vec(),
            digits: Value::Absent,
            solutions: serde_json::Value::from_iter(points),
        }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        let ([count, distinct], parts) = (self.counts(), self.rows(page));
        page.row("count", &count.to_string())?;
        page.row("distinct", &distinct.to_string())?;
        if count > 0 {
            page.row("degrees", &self.factor_degrees().iter().join(", "))?;
        }
        if self.is_full
            || parts.iter().flatten().map(|row| row.1.len()).sum::<usize>() <= MAX_LENGTH
        {
            for rows in parts {
                page.line("")?;
                rows.iter()
                    .try_for_each(|(name, value)| page.row(name, value))?;
            }
        } else {
            page.note(super::print::LONG)?;
        }
        let print = |all: Vec<Element>, style| all.iter().map(|own| own.print(style)).collect_vec();
        let (style, names) = (page.inline(), print(self.coordinates(), page.inline()));
        for (point, number) in self.solutions.points.iter().zip(1..) {
            let texts = |values| print(self.constants(values), style);
            let matrix = point.matrix.iter().map(|row| texts(row)).collect_vec();
            super::print::point(
                page,
                number,
                point.multiplicity,
                &matrix,
                &texts(&point.values),
                &names,
            )?;
        }
        Ok(())
    }
}
