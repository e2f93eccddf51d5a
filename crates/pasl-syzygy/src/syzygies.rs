//! The relations among given generators.

use pasl_core::{Ambient, Field, Polynomial, Result, Ring, Vector};

use crate::completion::Completion;
use crate::graph::DirectSum;
use crate::homogenization::Homogenization;
use crate::minimal::Graded;
use crate::{Options, Quotient};

/// Generators of the relations among some elements.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Syzygies<F: Field> {
    /// Each has one coefficient for each element, in their order, and the products add up to 0.
    pub relations: Vec<Vector<F>>,
    /// Whether the elements are homogeneous. The relations are then minimal, and ascend by degree.
    pub is_minimal: bool,
    /// Whether [`Options::with_max_degree`] may have left relations out.
    pub is_truncated: bool,
}

/// The relations among the generators as they are given, zeros and repeats included.
pub fn syzygies<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<Syzygies<F>> {
    Quotient::new(ring, &[])?.syzygies(generators, options)
}

impl<F: Field> Quotient<F> {
    /// The [`syzygies`] over the quotient ring. Their coefficients are remainders by its ideal.
    pub fn syzygies(&self, generators: &[Polynomial<F>], options: &Options) -> Result<Syzygies<F>> {
        if self.relations().is_empty()
            && let Some(found) =
                crate::monomial::syzygies(&self.ambient.ring, generators, options.max_degree)?
        {
            return Ok(found);
        } else if self.is_graded(generators)? {
            let kernel = Graded::new(self, generators, options.max_degree)?.syzygies()?;
            return Ok(Syzygies {
                relations: kernel.space.ambient.vectors(&kernel.generators)?,
                is_minimal: true,
                is_truncated: kernel.is_truncated,
            });
        }
        // A relation modulo the ideal is the first part of one with its generators too.
        let mut found = inhomogeneous(&self.ambient, &self.preimage(generators)?, options)?;
        for relation in &mut found.relations {
            let own = relation
                .nonzero()
                .iter()
                .filter(|(position, _)| *position < generators.len());
            let (positions, entries): (Vec<usize>, Vec<Polynomial<F>>) = own.cloned().unzip();
            *relation = Vector::new(
                generators.len(),
                positions.into_iter().zip(self.reduced(entries)?),
            );
        }
        found
            .relations
            .retain(|relation| !relation.nonzero().is_empty());
        Ok(found)
    }
}

fn inhomogeneous<F: Field>(
    ambient: &Ambient<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<Syzygies<F>> {
    let Some(model) = Homogenization::new(ambient)? else {
        return by_graph(ambient, generators, options.max_degree);
    };
    let mut found = syzygies(&model.graded.ring, &model.lift(generators, 0)?, options)?;
    let scalars = model.of_scalars()?;
    for relation in &mut found.relations {
        *relation = relation.try_map(|entry| scalars.lower_one(entry))?;
    }
    found.is_minimal = false;
    Ok(found)
}

/// The reduced basis of the relations.
pub(crate) fn by_graph<F: Field>(
    ambient: &Ambient<F>,
    generators: &[Polynomial<F>],
    max_degree: Option<u64>,
) -> Result<Syzygies<F>> {
    let (sum, graph) = DirectSum::graph(ambient, generators)?;
    let basis = sum.whole.basis(&graph, max_degree)?;
    Ok(Syzygies {
        relations: sum.lower.vectors(&sum.eliminate(&basis)?)?,
        is_minimal: false,
        is_truncated: basis.status().is_truncated,
    })
}
