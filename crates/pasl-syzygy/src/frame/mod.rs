//! Betti numbers over a polynomial ring, from a Schreyer resolution that is never minimised.
//!
//! The leading monomials of a basis determine those of all higher syzygies ([`skeleton`]). Each
//! syzygy is one reduction to zero, and those of one multidegree are done together ([`lifting`]).
//! The Betti numbers are the homology of the complex modulo the variables, and so come from the
//! ranks of its constant entries ([`rank`](crate::rank)). Only the syzygies that those entries need are found.

mod lifting;
mod monomials;
mod skeleton;

use std::collections::{BTreeMap, BTreeSet};

use pasl_core::internal::Ambient;
use pasl_core::{Field, Monomial, Polynomial, PrimeField, Result};
use pasl_gb::GroebnerBasis;

use self::skeleton::{Frame, Grade};
use crate::rank::PRIME;
use crate::{BettiTable, Options};

/// The part of one multidegree of the map from one level to the level before.
type Block = (usize, Grade);

/// The ranks of blocks' constant entries. A block that is not listed has rank 0.
type Ranks = BTreeMap<Block, usize>;

/// The Betti numbers of the quotient by a homogeneous basis with no constant entry.
pub(crate) fn betti<F: Field>(
    ambient: &Ambient<F>,
    basis: &GroebnerBasis<F>,
    options: &Options,
) -> Result<BettiTable> {
    let (variables, elements) = without_spare_variables(ambient, basis.elements())?;
    // By Hilbert's syzygy theorem, the minimal resolution is no longer than this.
    let length = options.length.unwrap_or(usize::MAX).min(variables.len());
    let mut frame = Frame::new(ambient, &variables, &elements, length, options.max_degree)?;
    let ranks = ranks(ambient, &elements, &mut frame)?;

    let mut table = BettiTable::default();
    for (step, level) in frame.levels.iter().enumerate().take(length + 1) {
        for &grade in level.blocks.keys() {
            table.add(step, grade.degree, homology(&frame, &ranks, (step, grade)));
        }
    }
    let is_truncated = frame.is_cut_at_degree || basis.status().is_truncated;
    table.cut_at_degree = options.max_degree.filter(|_| is_truncated);
    // The last map is injective exactly when the ranks alternate to that of the quotient.
    let totals = table.totals();
    if length < variables.len() && totals.len() > length {
        let alternating = totals
            .iter()
            .rev()
            .fold(0.into(), |rest: pasl_core::BigInt, rank| rank - rest);
        let leading = basis.leading_ideal().monomials().generators().iter();
        let torsion: BTreeSet<usize> = leading.map(|monomial| ambient.split(monomial).1).collect();
        let is_injective = alternating == (ambient.rank() - torsion.len()).into();
        table.cut_at_length = (is_truncated || !is_injective).then_some(length);
    }
    table.cut(None, options.max_degree);
    Ok(table)
}

/// The variables in the leading monomials, and the basis with all others set to zero. Those are a
/// regular sequence on the quotient, so no Betti number changes.
fn without_spare_variables<F: Field>(
    ambient: &Ambient<F>,
    basis: &[Polynomial<F>],
) -> Result<(Vec<Monomial>, Vec<Polynomial<F>>)> {
    let budget = ambient.ring.budget();
    let leading = basis.iter().filter_map(Polynomial::leading_monomial);
    let leading: Vec<Monomial> = leading.map(|monomial| ambient.split(monomial).0).collect();
    let variables = ambient.scalars.algebra().generators(budget)?.into_iter();
    let (used, spare): (Vec<Monomial>, Vec<Monomial>) =
        variables.partition(|variable| leading.iter().any(|monomial| variable.divides(monomial)));
    let survives = |monomial: &Monomial| {
        let (scalar, _) = ambient.split(monomial);
        !spare.iter().any(|variable| variable.divides(&scalar))
    };
    let restrict = |element: &Polynomial<F>| budget.check().map(|()| element.filter(survives));
    Ok((used, basis.iter().map(restrict).collect::<Result<_>>()?))
}

fn homology(frame: &Frame, ranks: &Ranks, (step, grade): Block) -> usize {
    let rank = |step: usize| ranks.get(&(step, grade)).copied().unwrap_or(0);
    frame.block((step, grade)).len() - rank(step) - rank(step + 1)
}

fn ranks<F: Field>(
    ambient: &Ambient<F>,
    basis: &[Polynomial<F>],
    frame: &mut Frame,
) -> Result<Ranks> {
    let mut wanted: BTreeSet<Block> = BTreeSet::new();
    for (step, level) in frame.levels.iter().enumerate().skip(2) {
        let blocks = level.blocks.keys().map(|&grade| (step, grade));
        wanted.extend(blocks.filter(|&(_, grade)| !frame.block((step - 1, grade)).is_empty()));
    }
    let mut ranks = Ranks::new();
    if ambient.ring.field().characteristic() == 0 && !wanted.is_empty() {
        let modular = Ambient::new(&ambient.ring.with_field(PrimeField::new(PRIME)?));
        let images = basis
            .iter()
            .map(|element| ambient.ring.transfer(element, &modular.ring));
        // A rank can only fall modulo a prime, and cannot have fallen where no homology is left.
        if let Ok(images) = images.collect::<Result<Vec<_>>>() {
            ranks = lifting::ranks(&modular, &images, frame, &wanted)?;
            let has_homology = |block: Block| homology(frame, &ranks, block) > 0;
            wanted.retain(|&(step, grade)| {
                has_homology((step, grade)) && has_homology((step - 1, grade))
            });
        }
    }
    ranks.extend(lifting::ranks(ambient, basis, frame, &wanted)?);
    Ok(ranks)
}
