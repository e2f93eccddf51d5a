//! What an answer over parameters assumes not to vanish.
//!
//! The field records all that is inverted, and the leading coefficients of the inputs and of
//! remainders. Completion and elimination decide nothing else by a coefficient, but a structure theorem
//! may. So none is used on elements that hold a parameter.

use pasl_core::{Budget, Field, FieldKind, GeneralField, Polynomial, Ring, Structure};
use pasl_ideal::{Expression, Ideal};
use pasl_problem::{Element, Failure, Instance, List};

use crate::job::Job;
use crate::request::Request;

/// The field of the earlier requests about one ideal, whose results a later one may reuse.
struct Record(GeneralField);

/// The ring of a request, whose field has recorded nothing of other ideals.
pub(crate) fn ring_for<F: Field>(
    request: &Request,
    instance: &Instance<F>,
    budget: &Budget,
) -> Ring<F> {
    let ring = instance.ring().with_budget(budget.clone());
    if ring.field().kind() != FieldKind::Functions {
        return ring;
    }
    let own = &ring.field().general();
    let is_own = |record: &Record| record.0 == *own;
    let field = request
        .memory
        .find(is_own)
        .map_or_else(|| own.without_assumptions(), |record| record.0.clone());
    request.memory.keep(Record(field.clone()), is_own);
    if instance.relations().is_some() || matches!(ring.algebra().structure(), Structure::General) {
        field.assume_as(own);
    }
    ring.with_field(F::from_general(&field).expect("the field is equal to one of this type"))
}

impl<F: Field> Job<'_, F> {
    /// Assumes that elements which were made elsewhere have a value.
    pub(crate) fn assume_defined(&self, elements: &[Polynomial<F>]) {
        if self.ring().field().kind() == FieldKind::Functions {
            let field = self.ring().field().general();
            let values = elements.iter().flat_map(Polynomial::coefficients);
            values.for_each(|value| field.assume_nonzero(&field.denominator(&F::to_number(value))));
        }
    }

    /// Assumes that the elements of a list keep their leading monomials, as one that became 0 would change
    /// most answers. Those inside an ideal's expression were assumed to when it was read.
    pub(crate) fn assume_leading(&self, list: &List<F>) {
        let ring = self.ring();
        if ring.field().kind() != FieldKind::Functions {
            return;
        }
        let vectors = list.rank().and_then(|rank| list.vectors(rank).ok());
        vectors
            .iter()
            .flatten()
            .flatten()
            .for_each(|own| ring.assume_leading(own));
        for summand in list.ideal().iter().flat_map(Ideal::summands) {
            if let Expression::Generators(generators) = summand.expression() {
                generators.iter().for_each(|own| ring.assume_leading(own));
            }
        }
    }

    /// Rules the theorems out, if a list or the ring's relations may hold a parameter.
    pub(crate) fn mind_parameters(&mut self, list: &List<F>) {
        if self.ring().field().kind() == FieldKind::Functions
            && (self.instance.relations().is_some_and(Ideal::has_elements)
                || !list.is_over_prime_field())
        {
            self.planner.options.forbids_shortcuts = true;
        }
    }

    /// Over parameters, the irreducible polynomials that the work so far has assumed not to vanish.
    pub(crate) fn assumed_nonzero(&self) -> Result<Option<Vec<Element>>, Failure> {
        let ring = self.ring();
        if ring.field().kind() != FieldKind::Functions {
            return Ok(None);
        }
        self.enter("factoring what was assumed not to vanish");
        let element =
            |value| Element::scalar(&self.request.ring, ring.constant(F::from_number(value)));
        Ok(Some(
            ring.field()
                .general()
                .assumptions(ring.budget())?
                .iter()
                .map(element)
                .collect(),
        ))
    }
}
