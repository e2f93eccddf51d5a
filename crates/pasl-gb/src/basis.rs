//! A finished basis, and what it answers.

use std::sync::Arc;

use pasl_core::{Budget, Error, Field, Polynomial, Result, Ring};
use pasl_hilbert::HilbertSeries;
use pasl_lt::{LeadingTerms, MonomialIdeal};

use crate::engine::engine;
use crate::order::is_graded;
use crate::route::Route;
use crate::{Completed, Options, StandardExpression, Status};

/// The leading monomials of an ideal, in the algebra of leading terms that completion works in.
#[derive(Clone, Debug)]
pub struct LeadingIdeal {
    ideal: MonomialIdeal,
    is_homogeneous: bool,
    status: Status,
}

impl LeadingIdeal {
    pub(crate) fn new<F: Field>(ring: &Ring<F>, completed: &Completed<F>) -> Result<Self> {
        let ideal = MonomialIdeal::new(
            pasl_lt::natural(ring)?,
            completed.leading_monomials.iter().cloned(),
        )?;
        Ok(Self {
            ideal,
            is_homogeneous: completed.is_homogeneous,
            status: completed.status,
        })
    }

    /// The monomial ideal.
    pub fn monomials(&self) -> &MonomialIdeal {
        &self.ideal
    }

    /// Whether it is whole and proved.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The Hilbert series of the quotient. If the ideal or the laws are not homogeneous, it counts
    /// by the filtration by degree, and the order must compare degrees first.
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        let leading_terms = self.ideal.leading_terms();
        if !self.is_homogeneous && !is_graded(leading_terms.algebra(), leading_terms.budget())? {
            let reason = "the Hilbert series of inhomogeneous input needs an order that compares degrees first";
            return Err(Error::Invalid(reason.into()));
        }
        pasl_hilbert::hilbert_series(&self.ideal)
    }
}

/// The reduced Gröbner basis of an ideal or submodule, relative to an algebra of leading terms.
#[derive(Clone, Debug)]
pub struct GroebnerBasis<F: Field> {
    ring: Ring<F>,
    /// The basis that completion found, which computes remainders for every algebra of leading terms.
    natural_elements: Arc<Vec<Polynomial<F>>>,
    leading: LeadingIdeal,
    elements: Arc<Vec<Polynomial<F>>>,
    /// The elements' leading monomials.
    divisors: MonomialIdeal,
    options: Options,
    route: Route,
}

impl<F: Field> GroebnerBasis<F> {
    pub(crate) fn new(ring: &Ring<F>, completed: Completed<F>, options: &Options) -> Result<Self> {
        let leading = LeadingIdeal::new(ring, &completed)?;
        let elements = Arc::new(completed.elements);
        Ok(Self {
            ring: ring.clone(),
            natural_elements: elements.clone(),
            divisors: leading.ideal.clone(),
            leading,
            elements,
            options: options.clone(),
            route: completed.route,
        })
    }

    /// Takes on trust that these monomials are the reduced basis of the ideal they generate, at
    /// least up to the options' degree. Any beyond it are dropped, and mark the basis as truncated.
    #[inline(never)]
    pub fn assume_monomials(
        ring: &Ring<F>,
        mut monomials: Vec<pasl_core::Monomial>,
        options: &Options,
    ) -> Result<Self> {
        let count = monomials.len();
        monomials.retain(|monomial| options.admits(&**ring.algebra(), monomial));
        monomials.sort_unstable();
        let status = Status {
            is_truncated: monomials.len() < count,
            ..Status::default()
        };
        let completed = Completed {
            elements: monomials
                .iter()
                .map(|monomial| ring.monomial(monomial.clone()))
                .collect(),
            leading_monomials: monomials,
            series: None,
            route: Route::default(),
            is_homogeneous: true,
            status,
        };
        Self::new(ring, completed, options)
    }

    /// Takes on trust that these monic elements, in any sequence, are a reduced basis.
    #[inline(never)]
    pub fn assume_reduced(ring: &Ring<F>, mut elements: Vec<Polynomial<F>>) -> Result<Self> {
        elements.sort_by(|left, right| left.leading_monomial().cmp(&right.leading_monomial()));
        let leading = elements.iter().filter_map(Polynomial::leading_monomial);
        let completed = Completed {
            leading_monomials: leading.cloned().collect(),
            is_homogeneous: crate::f4::is_homogeneous(ring, &elements)?,
            elements,
            series: None,
            route: Route::default(),
            status: Status::default(),
        };
        Self::new(ring, completed, &Options::default())
    }

    /// The basis of the preimage under a map onto this ring, on trust that the `kernel` monomials are
    /// a reduced basis of its kernel, and that `embed` is a section that keeps order and division.
    #[inline(never)]
    pub fn preimage(
        &self,
        ring: &Ring<F>,
        mut kernel: Vec<pasl_core::Monomial>,
        embed: &dyn Fn(&Polynomial<F>) -> Result<Polynomial<F>>,
    ) -> Result<Self> {
        if self.natural_elements.contains(&self.ring.one()) {
            kernel.clear();
        }
        let count = kernel.len();
        kernel.retain(|monomial| self.options.admits(&**ring.algebra(), monomial));
        let mut status = self.status();
        status.is_truncated |= kernel.len() < count;
        let kernel = kernel
            .into_iter()
            .map(|monomial| Ok(ring.monomial(monomial)));
        let elements = kernel.chain(self.natural_elements.iter().map(embed));
        let mut basis = Self::assume_reduced(ring, elements.collect::<Result<_>>()?)?;
        (basis.leading.status, basis.leading.is_homogeneous) =
            (status, self.leading.is_homogeneous);
        (basis.options, basis.route) = (self.options.clone(), self.route);
        Ok(basis)
    }

    /// Records that the generators were themselves cut at this basis's greatest degree.
    #[must_use]
    pub fn of_truncated_generators(mut self) -> Self {
        self.leading.status.is_truncated = true;
        self
    }

    /// How completion reached it.
    pub fn route(&self) -> Route {
        self.route
    }

    /// The basis that completion found, for further work under another budget.
    pub fn with_budget(&self, budget: &Budget) -> Result<Self> {
        self.part(&self.ring.with_budget(budget.clone()), None)
    }

    /// What a completion of homogeneous generators up to this degree would have found.
    pub fn up_to_degree(&self, degree: u64) -> Result<Self> {
        self.part(&self.ring, Some(degree))
    }

    fn part(&self, ring: &Ring<F>, max_degree: Option<u64>) -> Result<Self> {
        let is_within =
            |own: &&Polynomial<F>| max_degree.is_none() || ring.degree(own) <= max_degree;
        let elements = Vec::from_iter(self.natural_elements.iter().filter(is_within).cloned());
        let mut status = self.status();
        status.is_truncated |= elements.len() < self.natural_elements.len();
        let leading = elements.iter().filter_map(Polynomial::leading_monomial);
        let completed = Completed {
            leading_monomials: leading.cloned().collect(),
            elements,
            series: None,
            route: self.route,
            is_homogeneous: self.leading.is_homogeneous,
            status,
        };
        let options = (max_degree.into_iter()).fold(self.options.clone(), Options::with_max_degree);
        Self::new(ring, completed, &options)
    }

    /// The ring of the elements.
    pub fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    /// The elements: monic, and ascending by leading monomial.
    pub fn elements(&self) -> &[Polynomial<F>] {
        &self.elements
    }

    /// The same elements without a copy.
    pub fn shared_elements(&self) -> Arc<Vec<Polynomial<F>>> {
        self.elements.clone()
    }

    /// Whether the basis is whole and proved.
    pub fn status(&self) -> Status {
        self.leading.status
    }

    /// The leading ideal, whose monomials are the same for every algebra of leading terms.
    pub fn leading_ideal(&self) -> &LeadingIdeal {
        &self.leading
    }

    /// The Hilbert series of the quotient, as [`LeadingIdeal::hilbert_series`] has it.
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.leading.hilbert_series()
    }

    /// The reduced basis of the same ideal relative to another algebra of leading terms.
    #[inline(never)]
    pub fn relative_to(&self, leading_terms: Arc<dyn LeadingTerms>) -> Result<Self> {
        let max_degree = self.options.max_degree;
        let mut divisors = self.leading.ideal.relative_to(
            leading_terms.clone(),
            max_degree.filter(|_| self.status().is_truncated),
        )?;
        let mut leading = self.leading.clone();
        let is_within = |monomial: &&pasl_core::Monomial| {
            max_degree.is_none_or(|max| self.ring.algebra().degree(monomial) <= max)
        };
        let within: Vec<pasl_core::Monomial> = divisors
            .generators()
            .iter()
            .filter(is_within)
            .cloned()
            .collect();
        let monomials: Vec<Polynomial<F>> = within
            .iter()
            .map(|monomial| self.ring.monomial(monomial.clone()))
            .collect();
        if within.len() < divisors.generators().len() {
            leading.status.is_truncated = true;
            divisors = MonomialIdeal::new(leading_terms, within)?;
        }
        let remainders = self.remainders(&monomials)?;
        let elements = monomials
            .iter()
            .zip(&remainders)
            .map(|(monomial, remainder)| self.ring.subtract(monomial, remainder));
        Ok(Self {
            elements: Arc::new(elements.collect()),
            divisors,
            leading,
            ..self.clone()
        })
    }

    /// The standard expression of an element in this basis.
    pub fn standard_expression(&self, element: &Polynomial<F>) -> Result<StandardExpression<F>> {
        let leading_terms = &**self.divisors.leading_terms();
        pasl_division::standard_expression(&self.ring, leading_terms, element, &self.elements)
            .inspect(|found| self.ring.assume_leading(&found.remainder))
    }

    /// The remainder of an element.
    pub fn reduce(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        Ok(self.remainders(std::slice::from_ref(element))?.remove(0))
    }

    /// The remainders of several elements, found together and without their quotients.
    pub fn remainders(&self, elements: &[Polynomial<F>]) -> Result<Vec<Polynomial<F>>> {
        let remainders = (engine().remainders)(&self.ring, &self.natural_elements, elements)?;
        remainders
            .iter()
            .for_each(|own| self.ring.assume_leading(own));
        Ok(remainders)
    }

    /// Whether the element is in the ideal. It fails if a truncated basis cannot tell.
    pub fn contains(&self, element: &Polynomial<F>) -> Result<bool> {
        Ok(self.contains_each(std::slice::from_ref(element))? == [true])
    }

    /// Like [`contains`](Self::contains), for several elements together.
    #[inline(never)]
    pub fn contains_each(&self, elements: &[Polynomial<F>]) -> Result<Vec<bool>> {
        let algebra = &**self.ring.algebra();
        let is_decided = |monomial: &pasl_core::Monomial| {
            self.leading.is_homogeneous && self.options.admits(algebra, monomial)
        };
        let decide = |remainder: &Polynomial<F>| {
            if remainder.is_zero()
                || !self.status().is_truncated
                || remainder.monomials().any(is_decided)
            {
                return Ok(remainder.is_zero());
            }
            Err(Error::Unproved(
                "the basis is truncated too early to decide this membership".into(),
            ))
        };
        self.remainders(elements)?.iter().map(decide).collect()
    }
}
