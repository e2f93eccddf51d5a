//! Intersections and quotients, each by elimination in a direct sum.

use pasl_core::{Ambient, Field, Polynomial, Result, Ring};
use pasl_gb::GroebnerBasis;

use crate::Options;
use crate::completion::Completion;
use crate::graph::DirectSum;
use crate::homogenization::Homogenization;

/// The ideal or submodule that an operation gives.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generators<F: Field> {
    /// Its reduced basis, relative to the [`natural`](pasl_lt::natural) algebra of leading terms;
    /// or what [`minimal_generators`](crate::minimal_generators) chose.
    pub elements: Vec<Polynomial<F>>,
    /// Whether [`Options::with_max_degree`] may have left elements out. Only homogeneous input is
    /// truncated, as other work in high degrees can bear on low ones.
    pub is_truncated: bool,
}

impl<F: Field> Generators<F> {
    fn lowered(self, model: &Homogenization<F>) -> Result<Self> {
        let elements = model.lower_span(&self.elements)?;
        Ok(Self { elements, ..self })
    }
}

/// The elements that lie in both ideals, or in both submodules.
#[inline(never)]
pub fn intersection<F: Field>(
    ring: &Ring<F>,
    left: &[Polynomial<F>],
    right: &[Polynomial<F>],
    options: &Options,
) -> Result<Generators<F>> {
    let ambient = Ambient::new(ring);
    let is_graded = ambient.is_graded(left)? && ambient.is_graded(right)?;
    if !is_graded && let Some(model) = Homogenization::new(&ambient)? {
        let (left, right) = (model.lift_span(left)?, model.lift_span(right)?);
        return intersection(&model.graded.ring, &left, &right, &Options::default())?
            .lowered(&model);
    }
    let max_degree = options.max_degree.filter(|_| is_graded);
    let (left, right) = (
        ambient.basis(left, max_degree)?,
        ambient.basis(right, max_degree)?,
    );
    let (sum, zero) = (DirectSum::new(&ambient, &ambient, 0)?, Polynomial::zero());
    let doubled = left
        .elements()
        .iter()
        .map(|element| sum.pair(element, element));
    let single = right
        .elements()
        .iter()
        .map(|element| sum.pair(element, &zero));
    let pairs: Vec<Polynomial<F>> = doubled.chain(single).collect::<Result<_>>()?;
    let basis = sum.whole.basis(&pairs, max_degree)?;
    Ok(Generators {
        elements: sum.eliminate(&basis)?,
        is_truncated: [left, right, basis]
            .iter()
            .any(|basis| basis.status().is_truncated),
    })
}

/// The elements whose product with each of `by` lies in the ideal or submodule.
///
/// The elements of `by` are the algebra's, also when `ring` is over a free module. The quotient by
/// the zero ideal is everything.
pub fn quotient<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    by: &[Polynomial<F>],
    options: &Options,
) -> Result<Generators<F>> {
    let ambient = Ambient::new(ring);
    Division::ByScalars.divide(&ambient, generators, by, options)
}

/// The ideal of the algebra's elements that multiply each vector of `by` into the submodule.
pub fn module_quotient<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    by: &[Polynomial<F>],
    options: &Options,
) -> Result<Generators<F>> {
    let ambient = Ambient::new(ring);
    Division::ByVectors.divide(&ambient, generators, by, options)
}

/// What the divisors are. The quotient's elements are of the other kind.
#[derive(Clone, Copy)]
enum Division {
    ByScalars,
    ByVectors,
}

impl Division {
    /// What concerns the divisors, and what concerns the quotient.
    fn assign<T>(self, scalars: T, vectors: T) -> (T, T) {
        match self {
            Self::ByScalars => (scalars, vectors),
            Self::ByVectors => (vectors, scalars),
        }
    }

    /// Starts from everything, and keeps what each divisor in turn multiplies into the dividend.
    fn divide<F: Field>(
        self,
        ambient: &Ambient<F>,
        generators: &[Polynomial<F>],
        by: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Generators<F>> {
        let scalars = Ambient::new(&ambient.scalars);
        let (source, target) = self.assign(&scalars, ambient);
        let is_graded = ambient.is_graded(generators)? && source.is_graded(by)?;
        if !is_graded && let Some(model) = Homogenization::new(ambient)? {
            let (generators, scalars) = (model.lift_span(generators)?, model.of_scalars()?);
            let (source, target) = self.assign(&scalars, &model);
            let by = source.lift(by, 0)?;
            return self
                .divide(&model.graded, &generators, &by, &Options::default())?
                .lowered(target);
        }
        let times = |divisor: &Polynomial<F>, element: &Polynomial<F>| match self {
            Self::ByScalars => ambient.times(divisor, element),
            Self::ByVectors => ambient.times(element, divisor),
        };
        let max_degree = options.max_degree.filter(|_| is_graded);
        let raised = |degree: u64| max_degree.map(|max| max.saturating_add(degree));
        let with_degree = |divisor| Some((source.ring.degree(divisor)?, divisor));
        let mut divisors: Vec<(u64, &Polynomial<F>)> = by.iter().filter_map(with_degree).collect();
        divisors.sort_by_key(|&(degree, divisor)| (degree, divisor.terms().len()));

        let top = divisors.last().map_or(0, |&(degree, _)| degree);
        let dividend: GroebnerBasis<F> = ambient.basis(generators, raised(top))?;
        let mut kept = Generators {
            elements: target.units()?,
            is_truncated: false,
        };
        kept.elements
            .sort_by(|left, right| left.leading_monomial().cmp(&right.leading_monomial()));
        for (degree, divisor) in divisors {
            let products = kept.elements.iter().map(|element| times(divisor, element));
            let remainders = dividend.remainders(&products.collect::<Result<Vec<_>>>()?)?;
            // After the first few divisors, most ask for nothing new.
            if remainders.iter().all(Polynomial::is_zero) {
                continue;
            }
            let (sum, zero) = (DirectSum::new(ambient, target, degree)?, Polynomial::zero());
            let graph = remainders.iter().zip(&kept.elements);
            let pairs = graph.chain(dividend.elements().iter().map(|element| (element, &zero)));
            let pairs = pairs.map(|(upper, lower)| sum.pair(upper, lower));
            let basis = sum
                .whole
                .basis(&pairs.collect::<Result<Vec<_>>>()?, raised(degree))?;
            kept.is_truncated |= dividend.status().is_truncated || basis.status().is_truncated;
            kept.elements = sum.eliminate(&basis)?;
        }
        Ok(kept)
    }
}
