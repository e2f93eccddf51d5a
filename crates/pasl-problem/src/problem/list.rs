//! The values of a list of expressions.

use itertools::Itertools;
use pasl_core::{Field, Polynomial, Ring};
use pasl_ideal::Ideal;
use pasl_plan::Listing;
use pasl_syntax::{
    Error, Expression, Kind, Notation, Printer, Relations, Sort, Source, Style, SyntaxError,
};

use super::{Instance, value};
use crate::element::Element;
use crate::input::Input;
use crate::ring::AnyRing;

#[derive(Clone, Debug)]
enum Value<F: Field> {
    Element(Polynomial<F>),
    Vector(Vec<Polynomial<F>>),
    Ideal(Ideal<F>),
    /// A numerator and a denominator that is no number, with the error for where an element is needed.
    Fraction([Polynomial<F>; 2], SyntaxError),
}

/// Elements, module elements and ideals, in the order in which they were written.
///
/// An `ideal(…)` in the list stands for its members. An ideal such as `minors(t)` is not listed
/// until its generators are asked for.
#[derive(Clone, Debug)]
pub struct List<F: Field> {
    ring: Ring<F>,
    notation: Notation,
    /// Whether the items may use names from a `let`, so that their text does not stand alone.
    has_names: bool,
    /// Whether all that was written is `{f, g, …}`.
    is_one_group: bool,
    items: Vec<(Value<F>, Source)>,
}

impl<F: Field> List<F> {
    pub(super) fn new(
        ring: &Ring<F>,
        notation: &Notation,
        has_names: bool,
        relations: Option<&dyn Relations<F>>,
        sources: &[(Source, Vec<Expression>)],
    ) -> Result<Self, Error> {
        let mut items = Vec::new();
        for (source, expressions) in sources {
            let mut evaluator = value::evaluator(ring, relations, source);
            let mut pending: Vec<&Expression> = expressions.iter().rev().collect();
            while let Some(next) = pending.pop() {
                let place = source.slice(next.span.clone());
                let value = match (&next.kind, next.sort) {
                    // Inside `ideal(…)` a matrix stands for its entries, whatever its shape.
                    (Kind::Ideal(members), _)
                        if members.iter().all(|it| it.sort != Sort::Matrix) =>
                    {
                        pending.extend(members.iter().rev());
                        continue;
                    }
                    (_, Sort::Element) => match evaluator.fraction(next)? {
                        [element, one]
                            if one.leading_monomial().is_some_and(|own| own.is_one()) =>
                        {
                            Value::Element(element)
                        }
                        parts => Value::Fraction(parts, evaluator.inexact()),
                    },
                    (_, Sort::Vector(_) | Sort::Submodule(_)) => {
                        let vectors = value::vectors(&mut evaluator, next)?.into_iter();
                        items
                            .extend(vectors.map(|entries| (Value::Vector(entries), place.clone())));
                        continue;
                    }
                    (_, Sort::Matrix) => match evaluator.matrix(next)? {
                        row if row.size()[0] == 1 => Value::Ideal(Ideal::new(row.into_entries())),
                        _ => {
                            let error = place.error(
                                "a matrix may stand for its entries, its minors or its columns",
                            );
                            let hint = "write ideal(M) or minors(t, M), or each column as a module element {f, g}";
                            return Err(error.with_hint(hint).into());
                        }
                    },
                    _ => Value::Ideal(value::ideal(&mut evaluator, next)?),
                };
                items.push((value, place));
            }
        }
        Ok(Self {
            ring: ring.clone(),
            notation: notation.clone(),
            has_names: has_names || sources.iter().any(|(source, _)| source.is_script()),
            is_one_group: sources
                .iter()
                .flat_map(|(_, all)| all)
                .exactly_one()
                .is_ok_and(|only| matches!(only.kind, Kind::Vector(_))),
            items,
        })
    }

    /// Adds an element, which errors will place at `source`.
    pub fn push_element(&mut self, element: Polynomial<F>, source: Source) {
        self.items.push((Value::Element(element), source));
    }

    /// Adds a module element with these entries.
    pub fn push_vector(&mut self, entries: Vec<Polynomial<F>>, source: Source) {
        self.items.push((Value::Vector(entries), source));
    }

    /// Whether every coefficient is seen to be a fraction, with no ideal being listed.
    #[inline(never)]
    pub fn is_over_prime_field(&self) -> bool {
        let are_fractions = |elements: &[Polynomial<F>]| {
            let mut values = elements.iter().flat_map(Polynomial::coefficients);
            values.all(|value| self.ring.field().as_fraction(value).is_some())
        };
        self.items.iter().all(|(value, _)| match value {
            Value::Element(element) => are_fractions(std::slice::from_ref(element)),
            Value::Vector(entries) => are_fractions(entries),
            Value::Fraction(entries, _) => are_fractions(entries),
            Value::Ideal(ideal) => ideal.summands().iter().all(|own| match own.expression() {
                pasl_ideal::Expression::Generators(generators) => are_fractions(generators),
                _ => !own.has_elements(),
            }),
        })
    }

    /// Adds the items of another list of the same ring.
    pub fn append(&mut self, other: Self) {
        self.has_names |= other.has_names;
        self.is_one_group |= other.is_one_group;
        self.items.extend(other.items);
    }

    /// The items as arguments of a request in `ring`, which must be the list's own.
    pub(crate) fn into_inputs(self, ring: &AnyRing) -> Vec<Input> {
        let mut printer = Printer::new(&self.notation, &self.ring, Style::Text);
        let input = |(value, source)| match value {
            Value::Element(element) => Element::scalar(ring, element).into(),
            Value::Vector(entries) => Element::vector(ring, entries).into(),
            Value::Ideal(ideal) if self.has_names => {
                ideal.text(&self.notation, &mut printer).into()
            }
            Value::Ideal(_) | Value::Fraction(..) => Input::Text(source),
        };
        self.items.into_iter().map(input).collect()
    }

    /// Where each item was written, for an error that underlines it.
    pub fn sources(&self) -> impl ExactSizeIterator<Item = &Source> {
        self.items.iter().map(|(_, source)| source)
    }

    /// The length of the first module element, if there is one.
    pub fn rank(&self) -> Option<usize> {
        self.items.iter().find_map(|(value, _)| match value {
            Value::Vector(entries) => Some(entries.len()),
            _ => None,
        })
    }

    /// The ideal that the items generate. A module element is refused.
    #[inline(never)]
    pub fn ideal(&self) -> Result<Ideal<F>, Error> {
        let mut summands = Vec::new();
        let is_element = |value: &Value<F>| matches!(value, Value::Element(_));
        for run in self
            .items
            .chunk_by(|left, right| is_element(&left.0) && is_element(&right.0))
        {
            summands.push(match &run[0].0 {
                Value::Ideal(ideal) => ideal.clone(),
                _ => Ideal::new(self.list(run)?),
            });
        }
        Ok(Ideal::sum(summands))
    }

    /// The elements, with each ideal's generators in its place. A module element is refused.
    pub fn elements(&self) -> Result<Vec<Polynomial<F>>, Error> {
        self.list(&self.items)
    }

    /// Whether an item is a fraction that is no element of the ring.
    pub fn has_fraction(&self) -> bool {
        self.items
            .iter()
            .any(|(value, _)| matches!(value, Value::Fraction(..)))
    }

    /// The same as [`elements`](Self::elements), each as a numerator and a denominator.
    #[inline(never)]
    pub fn fractions(&self) -> Result<Vec<[Polynomial<F>; 2]>, Error> {
        let mut fractions = Vec::new();
        for item in self.items.chunks(1) {
            match &item[0].0 {
                Value::Fraction(parts, _) => fractions.push(parts.clone()),
                _ => fractions.extend(
                    self.list(item)?
                        .into_iter()
                        .map(|element| [element, self.ring.one()]),
                ),
            }
        }
        Ok(fractions)
    }

    fn list(&self, items: &[(Value<F>, Source)]) -> Result<Vec<Polynomial<F>>, Error> {
        let mut elements = Vec::new();
        for (value, source) in items {
            match value {
                Value::Element(element) => elements.push(element.clone()),
                Value::Fraction(_, inexact) => return Err(inexact.clone().into()),
                Value::Ideal(ideal) => elements.extend(ideal.generators(&self.ring)?),
                Value::Vector(_) => {
                    return Err(source
                        .error("expected an element of the ring, found a module element")
                        .into());
                }
            }
        }
        Ok(elements)
    }

    /// The entries of each item, which must be a module element of length `rank`.
    #[inline(never)]
    pub fn vectors(&self, rank: usize) -> Result<Vec<Vec<Polynomial<F>>>, Error> {
        let entries = |(value, source): &(Value<F>, Source)| match value {
            Value::Vector(entries) if entries.len() == rank => Ok(entries.clone()),
            Value::Vector(entries) => {
                let found = entries.len();
                Err(source.error(format!(
                    "expected a module element of length {rank}, not {found}"
                )))
            }
            _ => Err(source.error(format!(
                "expected a module element of length {rank}, in braces"
            ))),
        };
        Ok(self.items.iter().map(entries).collect::<Result<_, _>>()?)
    }

    /// The ideal of the items, as one expression.
    pub(super) fn text_of_ideal(&self) -> String {
        match &self.items[..] {
            [(Value::Ideal(_), _)] if !self.texts()[0].contains(['/', '\n']) => {
                self.texts().remove(0)
            }
            _ => format!("ideal({})", self.texts().join(", ")),
        }
    }

    /// Where the list is written, if it is one group in braces. That may have been meant as an ideal.
    pub fn lone_group(&self) -> Option<&Source> {
        match &self.items[..] {
            [(Value::Vector(_), source)] => Some(source).filter(|_| self.is_one_group),
            _ => None,
        }
    }

    /// The same list with each element in its canonical form in the instance's quotient ring.
    pub(crate) fn normalised(mut self, instance: &Instance<F>) -> Result<Self, Error> {
        if instance.relations().is_none() {
            return Ok(self);
        }
        let mut entries: Vec<&mut Polynomial<F>> = Vec::new();
        for (value, _) in &mut self.items {
            match value {
                Value::Element(element) => entries.push(element),
                Value::Vector(own) => entries.extend(own),
                Value::Fraction(parts, _) => entries.extend(parts),
                Value::Ideal(_) => {}
            }
        }
        let forms = instance.normal_forms(
            &self.ring,
            entries.iter().map(|entry| (*entry).clone()).collect(),
        )?;
        entries
            .into_iter()
            .zip(forms)
            .for_each(|(entry, form)| *entry = form);
        Ok(self)
    }

    /// Each item as text that reads back by itself: canonical for an element, and as written for an
    /// ideal, unless the problem defines names.
    #[inline(never)]
    pub fn texts(&self) -> Vec<String> {
        let mut printer = Printer::new(&self.notation, &self.ring, Style::Text);
        let text = |(value, source): &(Value<F>, Source)| match value {
            Value::Element(element) => printer.print(element),
            Value::Vector(entries) => {
                self.notation
                    .print_vector(&self.ring, &entries.clone().into(), Style::Text)
            }
            Value::Ideal(ideal) if self.has_names => ideal.text(&self.notation, &mut printer),
            Value::Ideal(_) | Value::Fraction(..) => source.text().to_owned(),
        };
        self.items.iter().map(text).collect()
    }
}
