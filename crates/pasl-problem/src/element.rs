//! Elements that know their ring.

use std::any::Any;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use pasl_core::{BigRational, Budget, Constant, Field, Polynomial, Ring, Symbol, Vector};
use pasl_syntax::{Printer, Source, Style};
use serde::Serialize;

use crate::failure::Failure;
use crate::over_field;
use crate::ring::AnyRing;

/// An element of an [`AnyRing`], or a vector of them. Elements of different rings do not mix.
///
/// It displays and is saved as its canonical text. Clones are cheap. The operators `+`, `-` and `*`
/// take elements and integers, and panic where [`add`](Self::add) or [`multiply`](Self::multiply) fails.
#[derive(Clone)]
pub struct Element {
    ring: AnyRing,
    /// A `Vec<Polynomial<F>>` over the ring's field, which the elements of a basis share, or a
    /// `Vector<F>`.
    store: Arc<dyn Any + Send + Sync>,
    /// Where in it the entries are: just one, unless this is a vector.
    entries: Range<usize>,
    is_vector: bool,
}

/// A coefficient times a standard monomial.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term {
    /// The coefficient. A residue modulo p is given as the integer in (-p/2, p/2].
    pub coefficient: Constant,
    /// Each generator with its exponent. Indices start at 1, whatever the ring's base.
    pub factors: Vec<(Symbol, u64)>,
}

impl Element {
    /// Reads one element or vector, and straightens it.
    pub fn read(ring: &AnyRing, text: impl Into<Source>, budget: &Budget) -> Result<Self, Failure> {
        let source: Source = text.into();
        let not_one = || Failure::from(source.error("expected one element"));
        over_field!(ring, |instance| {
            let instance = instance.within(budget);
            let list = instance.read([source.clone()])?.normalised(&instance)?;
            let mut found: Vec<Self> = match list.rank() {
                Some(rank) => (list.vectors(rank)?.into_iter())
                    .map(|entries| Self::vector(ring, entries))
                    .collect(),
                None => (list.elements()?.into_iter())
                    .map(|element| Self::scalar(ring, element))
                    .collect(),
            };
            found.pop().filter(|_| found.is_empty()).ok_or_else(not_one)
        })
    }

    /// A number as an element. It fails if the characteristic divides the denominator.
    pub fn constant(ring: &AnyRing, value: &BigRational) -> Result<Self, Failure> {
        Self::of_constant(ring, &value.clone().into())
    }

    /// A fraction, or any coefficient from the ring's field, as an element.
    pub fn of_constant(ring: &AnyRing, value: &Constant) -> Result<Self, Failure> {
        over_field!(ring, |instance| {
            let own = instance.ring();
            Ok(Self::scalar(
                ring,
                own.constant(own.field().element(value)?),
            ))
        })
    }

    /// The vector of these elements of `ring`.
    pub fn from_entries(ring: &AnyRing, entries: &[Self]) -> Result<Self, Failure> {
        if entries.is_empty() || entries.iter().any(Self::is_vector) {
            return Err(Failure::invalid(
                "a vector has one or more entries, each an element of the ring",
            ));
        }
        (entries.iter()).try_for_each(|entry| entry.require_ring(ring))?;
        over_field!(ring, |instance| {
            let own = (entries.iter()).flat_map(|entry| entry.polynomials(instance.ring()));
            Ok(Self::vector(ring, own.cloned().collect()))
        })
    }

    /// `F` must be the ring's field.
    pub fn scalar<F: Field>(ring: &AnyRing, element: Polynomial<F>) -> Self {
        Self {
            is_vector: false,
            ..Self::vector(ring, vec![element])
        }
    }

    /// `F` must be the ring's field.
    pub fn vector<F: Field>(ring: &AnyRing, entries: Vec<Polynomial<F>>) -> Self {
        Self {
            ring: ring.clone(),
            entries: 0..entries.len(),
            store: Arc::new(entries),
            is_vector: true,
        }
    }

    /// A vector that stays sparse. `F` must be the ring's field.
    pub fn sparse<F: Field>(ring: &AnyRing, vector: Vector<F>) -> Self {
        Self {
            ring: ring.clone(),
            entries: 0..vector.len(),
            store: Arc::new(vector),
            is_vector: true,
        }
    }

    /// Whether it is a vector that is printed by its nonzero entries.
    pub fn is_long(&self) -> bool {
        self.entries.len() > pasl_syntax::limits::DENSE_ENTRIES
    }

    /// Each of these elements, without a copy. `F` must be the ring's field.
    pub fn scalars<F: Field>(ring: &AnyRing, all: &Arc<Vec<Polynomial<F>>>) -> Vec<Self> {
        let element = |place: usize| Self {
            ring: ring.clone(),
            store: all.clone(),
            entries: place..place + 1,
            is_vector: false,
        };
        (0..all.len()).map(element).collect()
    }

    /// The entries, over the field of `_ring`, which must be that of the element's own ring.
    pub fn polynomials<F: Field>(&self, _ring: &Ring<F>) -> &[Polynomial<F>] {
        let dense = self
            .store
            .downcast_ref::<Vec<Polynomial<F>>>()
            .map(|own| &own[..]);
        let store = dense.or_else(|| self.store.downcast_ref::<Vector<F>>().map(|own| &own[..]));
        &store.expect("an element is stored over its ring's field")[self.entries.clone()]
    }

    /// Refuses an element of another ring.
    pub fn require_ring(&self, ring: &AnyRing) -> Result<(), Failure> {
        if self.ring == *ring {
            return Ok(());
        }
        Err(Failure::invalid(format!(
            "elements of different rings do not mix: {} is not {ring}",
            self.ring
        )))
    }

    /// The ring of the element, or of a vector's entries.
    pub fn ring(&self) -> &AnyRing {
        &self.ring
    }

    /// Whether it is a module element.
    pub fn is_vector(&self) -> bool {
        self.is_vector
    }

    /// The entries of a vector. An element of the ring is its own one entry.
    pub fn entries(&self) -> Vec<Self> {
        let entry = |place: usize| Self {
            entries: place..place + 1,
            is_vector: false,
            ..self.clone()
        };
        self.entries.clone().map(entry).collect()
    }

    /// The terms of each entry in turn, descending.
    pub fn terms(&self) -> Vec<Term> {
        over_field!(self.ring, |instance| {
            let (ring, algebra) = (instance.ring(), instance.ring().algebra());
            let terms = self.polynomials(ring).iter().flat_map(Polynomial::terms);
            let named = |(generator, exponent)| (algebra.symbol(&generator), exponent);
            terms
                .map(|(monomial, value)| Term {
                    coefficient: ring.field().constant(value),
                    factors: algebra.factors(monomial).into_iter().map(named).collect(),
                })
                .collect()
        })
    }

    /// The monomial of each of the [`terms`](Self::terms).
    pub fn monomials(&self) -> Vec<Self> {
        over_field!(self.ring, |instance| {
            let ring = instance.ring();
            let terms = self.polynomials(ring).iter().flat_map(Polynomial::terms);
            let monomials = terms.map(|(monomial, _)| ring.monomial(monomial.clone()));
            Self::scalars(&self.ring, &Arc::new(monomials.collect()))
        })
    }

    /// The greatest term of each entry.
    #[must_use]
    pub fn head(&self) -> Self {
        over_field!(self.ring, |instance| {
            let entries = self.polynomials(instance.ring()).iter();
            self.with_entries(entries.map(|entry| entry.head(1)).collect())
        })
    }

    /// The number of terms.
    pub fn length(&self) -> usize {
        over_field!(self.ring, |instance| {
            let entries = self.polynomials(instance.ring()).iter();
            entries.map(|entry| entry.terms().len()).sum()
        })
    }

    /// The greatest degree of a term, unless the element is 0.
    pub fn degree(&self) -> Option<u64> {
        over_field!(self.ring, |instance| {
            let entries = self.polynomials(instance.ring()).iter();
            entries
                .filter_map(|entry| instance.ring().degree(entry))
                .max()
        })
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self, Failure> {
        other.require_ring(&self.ring)?;
        over_field!(self.ring, |instance| {
            let ring = instance.ring();
            let (left, right) = (self.polynomials(ring), other.polynomials(ring));
            if (self.is_vector, left.len()) != (other.is_vector, right.len()) {
                return Err(Failure::invalid("only vectors of one length can be added"));
            }
            let sums = left.iter().zip(right).map(|(a, b)| ring.add(a, b));
            Ok(self.with_entries(sums.collect()))
        })
    }

    /// The additive inverse.
    #[must_use]
    pub fn negate(&self) -> Self {
        over_field!(self.ring, |instance| {
            let entries = self.polynomials(instance.ring()).iter();
            self.with_entries(entries.map(|entry| instance.ring().negate(entry)).collect())
        })
    }

    /// The product, straightened. At most one factor may be a vector.
    pub fn multiply(&self, other: &Self, budget: &Budget) -> Result<Self, Failure> {
        other.require_ring(&self.ring)?;
        let (scalar, other) = if self.is_vector {
            (other, self)
        } else {
            (self, other)
        };
        over_field!(self.ring, |instance| {
            let ring = &instance.ring().with_budget(budget.clone());
            let scalar = scalar.as_factor(ring)?;
            let products = other.polynomials(ring).iter();
            let products = products.map(|entry| ring.multiply(scalar, entry));
            let products = products.collect::<Result<_, _>>()?;
            Ok(other.with_entries(
                instance
                    .in_ring(ring.clone())
                    .normal_forms(ring, products)?,
            ))
        })
    }

    /// The power, straightened.
    pub fn power(&self, exponent: u64, budget: &Budget) -> Result<Self, Failure> {
        over_field!(self.ring, |instance| {
            let ring = &instance.ring().with_budget(budget.clone());
            Ok(self.with_entries(vec![
                instance
                    .in_ring(ring.clone())
                    .power(self.as_factor(ring)?, exponent)?,
            ]))
        })
    }

    /// The element as text that reads back.
    pub fn print(&self, style: Style) -> String {
        over_field!(self.ring, |instance| {
            let (ring, notation) = (instance.ring(), instance.notation());
            match self.store.downcast_ref() {
                _ if !self.is_vector => notation.print(ring, &self.polynomials(ring)[0], style),
                Some(sparse) => notation.print_vector(ring, sparse, style),
                None => notation.print_vector(ring, &self.polynomials(ring).to_vec().into(), style),
            }
        })
    }

    /// Each element as [`print`](Self::print) has it, and far faster if they share monomials.
    pub fn print_each(elements: &[Self], style: Style) -> Box<dyn Iterator<Item = String> + '_> {
        /// So many terms are printed together, before any of them is written.
        const BATCH: usize = 1 << 15;
        let Some(first) = elements.first() else {
            return Box::new(std::iter::empty());
        };
        over_field!(first.ring, |instance| {
            let mut printer = Printer::new(instance.notation(), instance.ring(), style);
            let (ring, mut terms) = (instance.ring(), 0);
            let ends_batch = move |element: &Self| {
                terms = terms % BATCH + element.length() + 1;
                terms >= BATCH
            };
            let is_plain = |element: &Self| !element.is_vector && element.ring == first.ring;
            Box::new(elements.split_inclusive(ends_batch).flat_map(move |batch| {
                if !batch.iter().all(is_plain) {
                    return batch.iter().map(|element| element.print(style)).collect();
                }
                let batch: Vec<_> = batch.iter().map(|own| &own.polynomials(ring)[0]).collect();
                printer.print_all(&batch)
            }))
        })
    }

    fn as_factor<F: Field>(&self, ring: &Ring<F>) -> Result<&Polynomial<F>, Failure> {
        match self.polynomials(ring) {
            [element] if !self.is_vector => Ok(element),
            _ => Err(Failure::invalid("two vectors cannot be multiplied")),
        }
    }

    pub(crate) fn with_entries<F: Field>(&self, entries: Vec<Polynomial<F>>) -> Self {
        Self {
            is_vector: self.is_vector,
            ..Self::vector(&self.ring, entries)
        }
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring
            && self.is_vector == other.is_vector
            && over_field!(self.ring, |instance| {
                self.polynomials(instance.ring()) == other.polynomials(instance.ring())
            })
    }
}

impl Eq for Element {}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        over_field!(self.ring, |instance| self
            .polynomials(instance.ring())
            .hash(state));
    }
}

impl fmt::Display for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.print(Style::Text))
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl Serialize for Element {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.print(Style::Text))
    }
}
