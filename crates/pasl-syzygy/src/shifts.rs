//! The degrees of basis elements that make vectors homogeneous.

use itertools::join;
use pasl_core::{Ambient, Error, Field, Polynomial, Result, Ring};
use pasl_gb::GroebnerBasis;

use crate::Quotient;
use crate::completion::Completion;

/// Degrees for the basis elements under which all the `elements` are homogeneous, if there are any.
///
/// They are the module's own if those will do. Otherwise they are the least that are not negative.
/// Every other function of this crate keeps the shifts of the module that it is given.
pub fn homogenizing_shifts<F: Field>(
    ring: &Ring<F>,
    elements: &[Polynomial<F>],
) -> Option<Vec<u64>> {
    let ambient = Ambient::new(ring);
    if elements.iter().all(|element| ring.is_homogeneous(element)) {
        return Some(ambient.shifts());
    }
    // A link says by how much the other position's shift must exceed this one's.
    let mut links: Vec<Vec<(usize, i128)>> = vec![Vec::new(); ambient.rank()];
    for element in elements {
        let mut terms: Vec<(usize, i128)> = Vec::new();
        for (scalar, position) in element.monomials().map(|monomial| ambient.split(monomial)) {
            terms.push((position, ambient.scalars.algebra().degree(&scalar).into()));
        }
        terms.sort_unstable();
        terms.dedup();
        for (&(first, lower), &(second, upper)) in terms.iter().zip(terms.iter().skip(1)) {
            links[first].push((second, lower - upper));
            links[second].push((first, upper - lower));
        }
    }
    let (mut relative, mut shifts) = (vec![None; links.len()], vec![0; links.len()]);
    for root in 0..links.len() {
        if relative[root].is_some() {
            continue;
        }
        relative[root] = Some(0);
        let (mut linked, mut done) = (vec![(root, 0)], 0);
        while let Some(&(position, shift)) = linked.get(done) {
            for &(other, excess) in &links[position] {
                match relative[other].replace(shift + excess) {
                    None => linked.push((other, shift + excess)),
                    Some(known) if known != shift + excess => return None,
                    Some(_) => {}
                }
            }
            done += 1;
        }
        let least = linked.iter().map(|&(_, shift)| shift).min()?;
        for (position, shift) in linked {
            shifts[position] = u64::try_from(shift - least).ok()?;
        }
    }
    Some(shifts)
}

impl<F: Field> Quotient<F> {
    /// Homogeneous generators of the same submodule, under the module's own shifts. If there are
    /// none, the error names their `purpose`.
    pub(crate) fn graded_generators(
        &self,
        generators: &[Polynomial<F>],
        purpose: &str,
    ) -> Result<Vec<Polynomial<F>>> {
        if self.is_graded(generators)? {
            return Ok(generators.to_vec());
        } else if !self.is_graded(&[])? {
            let algebra = self.ambient.scalars.algebra();
            let what = match self.ambient.is_graded(&[])? {
                true => format!("the ideal that {algebra} is divided by is"),
                false => format!("the laws of {algebra} are"),
            };
            return Err(Error::Invalid(format!(
                "{purpose} needs a grading, and {what} not homogeneous"
            )));
        }
        // The reduced basis of a graded submodule is homogeneous, whatever generated it.
        let basis = self.basis(generators, None)?;
        match self.is_graded(basis.elements())? {
            true => Ok(basis.elements().to_vec()),
            false => Err(not_graded(&self.ambient, &basis, purpose)),
        }
    }
}

fn not_graded<F: Field>(ambient: &Ambient<F>, basis: &GroebnerBasis<F>, purpose: &str) -> Error {
    if let Some(others) = homogenizing_shifts(&ambient.ring, basis.elements()) {
        let [own, others] = [ambient.shifts(), others].map(|shifts| join(shifts, ","));
        return Error::Invalid(format!(
            "{purpose} needs a grading, and the submodule is homogeneous under the shifts \
             {others}, but not under {own}"
        ));
    }
    let what = match ambient.module() {
        Some(_) => "no shifts make the submodule homogeneous",
        None => "the ideal is not homogeneous",
    };
    let mixed = basis
        .elements()
        .iter()
        .filter(|element| !ambient.ring.is_homogeneous(element));
    let shortest = mixed.min_by_key(|element| element.terms().len());
    let witness = shortest.filter(|element| element.terms().len() <= MAX_QUOTED_TERMS);
    let witness = witness.map_or_else(String::new, |element| {
        format!(
            ": its reduced basis holds {}",
            ambient.ring.display(element)
        )
    });
    Error::Invalid(format!("{purpose} needs a grading, and {what}{witness}"))
}

/// A longer element would bury the message that quotes it.
const MAX_QUOTED_TERMS: usize = 8;
