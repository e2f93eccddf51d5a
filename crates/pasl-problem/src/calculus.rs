//! Derivatives, substitutions, division and fractions of [`Element`]s.

use std::fmt;

use pasl_core::{Budget, Error, Field, Polynomial, Result};
use pasl_elements::{Factored, Relabelling, Side, Substitution};
use pasl_syntax::{Source, Style};

use crate::{AnyRing, Element, Failure, Instance, Matrix, over_field};

/// What a [substitution](Element::substitute) puts in.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Values {
    /// Each variable or entry, and its value.
    pub variables: Vec<(Element, Element)>,
    /// The name of each factor, or none for the ring's one generic matrix, and its value.
    pub matrices: Vec<(Option<String>, Matrix)>,
}

/// The rows or the columns of a ring's generic matrices.
#[derive(Clone, Copy, Debug)]
pub struct Lines<'a> {
    /// Which of the two.
    pub side: Side,
    /// The name of one factor. With none, they are those of all.
    pub factor: Option<&'a str>,
}

impl Lines<'_> {
    /// The rows of every generic matrix.
    pub const ROWS: Self = Self {
        side: Side::Rows,
        factor: None,
    };
    /// The columns of every generic matrix.
    pub const COLUMNS: Self = Self {
        side: Side::Columns,
        factor: None,
    };
}

/// An operator on the elements of a ring.
type Operator<'a, F> = &'a dyn Fn(&Polynomial<F>) -> Result<Polynomial<F>>;

impl Element {
    /// The one entry of an element of `ring` that is no vector.
    pub(crate) fn own<'a, F: Field>(
        &'a self,
        ring: &AnyRing,
        instance: &Instance<F>,
    ) -> Result<&'a Polynomial<F>, Failure> {
        self.require_ring(ring)?;
        match self.is_vector() {
            true => Err(Failure::invalid(
                "expected an element of the ring, found a vector",
            )),
            false => Ok(&self.polynomials(instance.ring())[0]),
        }
    }

    /// The image of each entry. In a quotient ring the operator must take the relations to 0.
    fn under<F: Field>(
        &self,
        instance: &Instance<F>,
        operator: Operator<F>,
    ) -> Result<Self, Failure> {
        if let Some(relations) = instance.for_evaluator() {
            relations.require_kept(instance.ring(), operator)?;
        }
        let images = self
            .polynomials(instance.ring())
            .iter()
            .map(operator)
            .collect::<Result<_>>()?;
        Ok(self.with_entries(instance.normal_forms(instance.ring(), images)?))
    }

    /// The derivative by a variable or an entry, as `diff(f, x)`.
    pub fn derivative(&self, by: &Self, budget: &Budget) -> Result<Self, Failure> {
        over_field!(self.ring(), |instance| {
            let instance = &instance.within(budget);
            let by = by.own(self.ring(), instance)?;
            self.under(instance, &|own| {
                pasl_elements::derivative(instance.ring(), own, by)
            })
        })
    }

    /// The image under the derivation that turns the index `from` into `to`, as `polarize(f; to, from)`.
    /// Indices count from the ring's base.
    pub fn polarize(
        &self,
        to: u32,
        from: u32,
        lines: Lines,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let (indices, factor) = (
            self.ring().indices_from_one(&[to, from]),
            self.ring().factor(lines.factor),
        );
        over_field!(self.ring(), |instance| {
            let (instance, indices) = (&instance.within(budget), [indices[0], indices[1]]);
            self.under(instance, &|own| {
                pasl_elements::polarize(instance.ring(), own, indices, lines.side, factor)
            })
        })
    }

    /// The image when the first index becomes the first of the `images`, and so on, as `permute(f; …)`.
    pub fn permute(&self, images: &[u32], lines: Lines, budget: &Budget) -> Result<Self, Failure> {
        let (images, factor) = (
            self.ring().indices_from_one(images),
            self.ring().factor(lines.factor),
        );
        over_field!(self.ring(), |instance| {
            let instance = &instance.within(budget);
            let relabelling = Relabelling::new(instance.ring(), &images, lines.side, factor)?;
            self.under(instance, &|own| relabelling.apply(instance.ring(), own))
        })
    }

    /// The image when all these values are put in at once, as `sub(f; …)`.
    pub fn substitute(&self, values: &Values, budget: &Budget) -> Result<Self, Failure> {
        let ring = self.ring();
        over_field!(ring, |instance| {
            let instance = &instance.within(budget);
            let mut substitution = Substitution::new(instance.ring())?;
            for (variable, value) in &values.variables {
                substitution.set(variable.own(ring, instance)?, value.own(ring, instance)?)?;
            }
            for (factor, value) in &values.matrices {
                substitution
                    .set_matrix(ring.factor(factor.as_deref()), value.own(ring, instance)?)?;
            }
            self.under(instance, &|own| substitution.apply(own))
        })
    }

    /// The quotient of each entry by `divisor`. It fails unless the division is exact.
    pub fn divide(&self, divisor: &Self, budget: &Budget) -> Result<Self, Failure> {
        over_field!(self.ring(), |instance| {
            let instance = &instance.within(budget);
            let (ring, divisor) = (instance.ring(), divisor.own(self.ring(), instance)?);
            let inexact = || Error::Invalid("this division is not exact".into());
            let quotient = |own| pasl_elements::divide(ring, own, divisor)?.ok_or_else(inexact);
            let quotients = self
                .polynomials(ring)
                .iter()
                .map(quotient)
                .collect::<Result<_>>()?;
            Ok(self.with_entries(instance.normal_forms(ring, quotients)?))
        })
    }

    /// The greatest common divisor, monic. A quotient ring and an algebra given by laws have none.
    pub fn gcd(&self, other: &Self, budget: &Budget) -> Result<Self, Failure> {
        let ring = self.ring();
        over_field!(ring, |instance| {
            if instance.relations().is_some() {
                return Err(Failure::invalid(
                    "a quotient ring need not have greatest common divisors",
                ));
            }
            let (left, right) = (self.own(ring, instance)?, other.own(ring, instance)?);
            Ok(Self::scalar(
                ring,
                pasl_elements::gcd(instance.within(budget).ring(), left, right)?,
            ))
        })
    }
}

impl AnyRing {
    fn indices_from_one(&self, indices: &[u32]) -> Vec<u32> {
        let shift = 1 - self.notation().first_index();
        indices
            .iter()
            .map(|index| index.saturating_add(shift))
            .collect()
    }

    /// The name that the symbols of a factor bear: none, if it is the ring's only matrix.
    pub(crate) fn factor<'a>(&self, name: Option<&'a str>) -> Option<&'a str> {
        name.filter(|_| name != self.notation().label())
    }
}

/// A quotient of two elements, in lowest terms. It displays as text that reads back.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Fraction {
    /// What is above the line.
    pub numerator: Element,
    /// What is below it, which is monic.
    pub denominator: Element,
}

impl Fraction {
    /// The fraction in lowest terms.
    pub fn new(
        numerator: &Element,
        denominator: &Element,
        budget: &Budget,
    ) -> Result<Self, Failure> {
        let ring = numerator.ring();
        over_field!(ring, |instance| {
            let instance = &instance.within(budget);
            let mut fraction = Factored::from(denominator.own(ring, instance)?.clone())
                .power(instance.ring(), -1)?;
            fraction.multiply(numerator.own(ring, instance)?.clone().into());
            Self::of(ring, instance, fraction.lowest_terms(instance.ring())?)
        })
    }

    /// Reads one element or fraction.
    pub fn read(ring: &AnyRing, text: impl Into<Source>, budget: &Budget) -> Result<Self, Failure> {
        let source: Source = text.into();
        over_field!(ring, |instance| {
            let instance = &instance.within(budget);
            let only: Result<[_; 1], _> = instance.read([source.clone()])?.fractions()?.try_into();
            let [parts] = only.map_err(|_| source.error("expected one element or fraction"))?;
            Self::of(ring, instance, parts)
        })
    }

    /// The fraction of a numerator and a denominator that are coprime. `instance` is that of `ring`.
    pub fn of<F: Field>(
        ring: &AnyRing,
        instance: &Instance<F>,
        parts: [Polynomial<F>; 2],
    ) -> Result<Self, Failure> {
        let (own, forms) = (
            instance.ring(),
            instance.normal_forms(instance.ring(), parts.into())?,
        );
        let scale = forms[1]
            .leading_coefficient()
            .and_then(|leading| own.field().inverse(leading));
        let scale = scale.ok_or_else(|| Failure::invalid("division by zero"))?;
        let [numerator, denominator] =
            [0, 1].map(|part| Element::scalar(ring, own.scale(&forms[part], &scale)));
        Ok(Self {
            numerator,
            denominator,
        })
    }

    /// Whether the denominator is 1.
    pub fn is_element(&self) -> bool {
        self.denominator.degree() == Some(0)
    }

    /// The fraction as text that reads back.
    pub fn print(&self, style: Style) -> String {
        if self.is_element() {
            return self.numerator.print(style);
        } else if style == Style::Latex {
            return format!(
                r"\frac{{{}}}{{{}}}",
                self.numerator.print(style),
                self.denominator.print(style)
            );
        }
        let (above, below) = (self.numerator.to_string(), self.denominator.to_string());
        let enclosed = |text: String, is_needed| if is_needed { format!("({text})") } else { text };
        let is_sum = above.contains([' ', '/']);
        let is_product = below.contains([' ', '*']);
        format!(
            "{}/{}",
            enclosed(above, is_sum),
            enclosed(below, is_product)
        )
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.print(Style::Text))
    }
}
