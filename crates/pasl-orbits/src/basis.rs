//! The basis so far, which every block of a degree reads.

use itertools::Itertools;
use pasl_core::{Budget, Field};

use crate::grading::Key;
use crate::halt::{Halt, Result};
use crate::numerator::Counter;
use crate::order::Order;
use crate::packed::{Layout, Packed};
use crate::staircase::{Colon, Staircase};
use crate::system::{Form, System};

/// A form with its terms descending. Those of the basis are monic.
pub(crate) struct Element<F: Field, const W: usize> {
    pub(crate) monomials: Box<[Packed<W>]>,
    pub(crate) coefficients: Box<[F::Element]>,
}

pub(crate) struct Basis<F: Field, const W: usize> {
    pub(crate) field: F,
    pub(crate) budget: Budget,
    pub(crate) layout: Layout<W>,
    pub(crate) inputs: Vec<Element<F, W>>,
    /// By ascending degree.
    pub(crate) elements: Vec<Element<F, W>>,
    pub(crate) staircase: Staircase<W>,
    /// For each element, its multidegree and its colon.
    pub(crate) colons: Vec<(Key, Colon<W>)>,
}

impl<F: Field, const W: usize> Basis<F, W> {
    /// The empty basis of a system, under an order.
    pub(crate) fn new(system: &System<F>, order: &Order) -> Result<Self> {
        let layout = Layout::new(order).ok_or(Halt::Overflowed)?;
        let pack = |form: &Form<F>| {
            system.budget.check()?;
            let packed = form.terms.iter().map(|term| {
                layout.monomial(term.iter().map(|&(own, times)| (own.into(), times.into())))
            });
            let packed: Vec<Packed<W>> = packed.collect::<Option<_>>().ok_or(Halt::Overflowed)?;
            let sorted =
                Vec::from_iter((0..packed.len()).sorted_unstable_by_key(|&own| packed[own]));
            Ok(Element {
                monomials: sorted.iter().map(|&own| packed[own]).collect(),
                coefficients: sorted
                    .iter()
                    .map(|&own| form.coefficients[own].clone())
                    .collect(),
            })
        };
        Ok(Self {
            field: system.field.clone(),
            budget: system.budget.clone(),
            inputs: system.forms.iter().map(pack).collect::<Result<_>>()?,
            layout,
            elements: Vec::new(),
            staircase: Staircase::default(),
            colons: Vec::new(),
        })
    }

    /// Counts with these multidegrees for the variables.
    pub(crate) fn counter<'a>(&'a self, keys: &'a [Key]) -> Counter<'a, W> {
        Counter {
            layout: &self.layout,
            keys,
            budget: &self.budget,
        }
    }
}
