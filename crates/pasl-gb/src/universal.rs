//! Universal bases, by a search over monomial ideals of A_disc that lists no orders.
//!
//! A branch holds an ideal M of leading monomials. Where M leaves more monomials than the quotient
//! has dimensions, some element f has no term in M, and each term of f opens a branch. Every term
//! order follows one branch to its leading ideal, so the elements f are a universal basis.

use ahash::AHashSet;
use itertools::Itertools;
use num_traits::{Signed, Zero};
use pasl_arith::SparseEchelon;
use pasl_core::{Error, Field, Monomial, Polynomial, Progress, Result, Ring, Structure};
use pasl_lt::MonomialIdeal;

use crate::homogenized::Homogenized;
use crate::{GroebnerBasis, Options, Status, groebner_basis};

/// Elements that are a basis for every term order and every algebra of leading terms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UniversalBasis<F: Field> {
    /// The elements: monic and ascending under the ring's own order.
    pub elements: Vec<Polynomial<F>>,
    /// Whether they are all, and proved.
    pub status: Status,
}

impl<F: Field> UniversalBasis<F> {
    /// Monomials that are known to generate in A_disc all the monomials that span an ideal, as the
    /// generators in a down-set do; without those above the options' degree.
    pub fn of_monomials(
        ring: &Ring<F>,
        monomials: impl IntoIterator<Item = Monomial>,
        options: &Options,
    ) -> Self {
        let mut elements: Vec<_> = monomials
            .into_iter()
            .map(|monomial| ring.monomial(monomial))
            .collect();
        let count = elements.len();
        elements.retain(|element| {
            options
                .max_degree
                .is_none_or(|max| ring.degree(element) <= Some(max))
        });
        let status = Status {
            is_truncated: elements.len() < count,
            ..Status::default()
        };
        Self::sorted(ring, elements, status)
    }

    fn sorted(ring: &Ring<F>, elements: Vec<Polynomial<F>>, status: Status) -> Self {
        let mut elements: Vec<_> = elements.iter().map(|element| ring.monic(element)).collect();
        elements.sort_by(|left, right| left.monomials().cmp(right.monomials()));
        elements.dedup();
        Self { elements, status }
    }
}

/// A universal basis of the ideal. It need not be minimal, and the search can take exponential
/// time: the ring's budget and the options' degree bound it.
///
/// Inhomogeneous generators are homogenised first. If the laws are not homogeneous either, it fails
/// with [`Error::Unproved`], unless monomials span the ideal or the quotient has finite dimension.
pub fn universal_basis<F: Field>(
    ring: &Ring<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<UniversalBasis<F>> {
    let has_graded_laws = crate::f4::is_homogeneous(ring, &[])?;
    let is_homogeneous = has_graded_laws
        && generators
            .iter()
            .all(|generator| ring.is_homogeneous(generator));
    let bounds = if is_homogeneous {
        options.clone()
    } else {
        Options::default()
    };
    let basis = groebner_basis(ring, generators, &bounds)?.relative_to(pasl_lt::discrete(ring)?)?;
    if basis
        .elements()
        .iter()
        .all(|element| element.terms().len() == 1)
    {
        let monomials = basis
            .elements()
            .iter()
            .filter_map(|element| element.leading_monomial().cloned());
        let mut universal = UniversalBasis::of_monomials(ring, monomials, options);
        universal.status.is_truncated |= basis.status().is_truncated;
        return Ok(universal);
    }
    let series = pasl_hilbert::hilbert_series(basis.leading_ideal().monomials())?;
    if is_homogeneous || series.dimension() == 0 {
        let search = Search {
            basis,
            series,
            is_homogeneous,
            max_degree: options.max_degree.unwrap_or(u64::MAX),
        };
        return search.run();
    }
    if !has_graded_laws || matches!(ring.algebra().structure(), Structure::Module(_)) {
        let reason = "no criterion proves a basis universal here: the quotient has infinite dimension, and \
                      the laws or the module's generators are not homogeneous";
        return Err(Error::Unproved(reason.into()));
    }
    // Each term order, after the degree, is one on A[h]; and setting h = 1 keeps its leading terms.
    let homogenized = Homogenized::of_any(ring)?;
    let generators: Vec<_> = generators
        .iter()
        .map(|generator| homogenized.homogenize(generator))
        .collect::<Result<_>>()?;
    let universal = universal_basis(&homogenized.extended_ring(), &generators, options)?;
    let elements = universal
        .elements
        .into_iter()
        .map(|element| homogenized.restrict(element));
    Ok(UniversalBasis::sorted(
        ring,
        elements.collect(),
        universal.status,
    ))
}

/// An element of the ideal whose terms are among these distinct monomials, if there is one. It has
/// the earliest last term, and no other element has only some of its terms.
pub fn dependence<F: Field>(
    basis: &GroebnerBasis<F>,
    monomials: &[Monomial],
) -> Result<Option<Polynomial<F>>> {
    let (ring, field) = (basis.ring(), basis.ring().field());
    let elements: Vec<_> = monomials
        .iter()
        .map(|monomial| ring.monomial(monomial.clone()))
        .collect();
    let remainders = basis.remainders(&elements)?;
    let standard = remainders
        .iter()
        .flat_map(Polynomial::monomials)
        .sorted()
        .dedup()
        .collect_vec();
    // After a column for each standard monomial, descending, a row records the monomials it combines.
    let (width, mut span) = (
        standard.len(),
        SparseEchelon::new(standard.len() + monomials.len()),
    );
    for (place, remainder) in remainders.iter().enumerate() {
        let column =
            |monomial| (width - 1 - standard.partition_point(|&own| own < monomial)) as u32;
        let entries = remainder
            .terms()
            .map(|(monomial, value)| (column(monomial), value.clone()));
        let row = entries
            .chain([((width + place) as u32, field.one())])
            .collect_vec();
        let row = span.reduce(field, &row, ring.budget())?;
        if row[0].0 as usize >= width {
            let term =
                |(column, value): (u32, _)| (monomials[column as usize - width].clone(), value);
            return Ok(Some(
                ring.monic(&Polynomial::from_terms(field, row.into_iter().map(term))),
            ));
        }
        span.insert(field, &row, ring.budget())?;
    }
    Ok(None)
}

struct Search<F: Field> {
    basis: GroebnerBasis<F>,
    /// The series of the monomials outside the basis's leading ideal.
    series: pasl_hilbert::HilbertSeries,
    /// If not, the quotient has finite dimension, and that stands in for the series.
    is_homogeneous: bool,
    max_degree: u64,
}

/// Where a branch stands.
enum Outlook {
    /// It is a leading ideal, or is in none.
    Closed,
    /// What it lacks is above the greatest degree allowed.
    Truncated,
    /// Its complement is dependent in these degrees.
    Open(std::ops::RangeInclusive<u64>),
}

impl<F: Field> Search<F> {
    fn run(&self) -> Result<UniversalBasis<F>> {
        let ring = self.basis.ring();
        let discrete = pasl_lt::discrete(ring)?;
        let mut status = self.basis.status();
        // Elements that are at hand come first, which keeps the result small.
        let mut known: Vec<(Polynomial<F>, bool)> = self
            .basis
            .elements()
            .iter()
            .map(|element| (element.clone(), false))
            .collect();
        known.retain(|(element, _)| ring.degree(element) <= Some(self.max_degree));
        known.sort_by_key(|(element, _)| ring.degree(element));
        let mut waiting = vec![MonomialIdeal::new(discrete.clone(), [])?];
        let mut seen: AHashSet<Vec<Monomial>> = AHashSet::new();
        while let Some(ideal) = waiting.pop() {
            ring.budget().check_now()?;
            let degrees = match self.outlook(&ideal)? {
                Outlook::Open(degrees) => degrees,
                outlook => {
                    status.is_truncated |= matches!(outlook, Outlook::Truncated);
                    continue;
                }
            };
            let position = match self.first_outside(&known, &ideal, *degrees.end())? {
                Some(position) => position,
                None => {
                    let complements = degrees.clone().map(|degree| ideal.complement(degree));
                    let outside = complements.collect::<Result<Vec<_>>>()?.concat();
                    let broken = || {
                        Error::Invalid(format!(
                            "the monomials of {} do not count as its series does",
                            ring.algebra()
                        ))
                    };
                    known.push((
                        dependence(&self.basis, &outside)?.ok_or_else(broken)?,
                        false,
                    ));
                    known.len() - 1
                }
            };
            known[position].1 = true;
            for monomial in known[position].0.monomials() {
                let branch = MonomialIdeal::new(
                    discrete.clone(),
                    ideal.generators().iter().chain([monomial]).cloned(),
                )?;
                if seen.insert(branch.generators().to_vec()) {
                    waiting.push(branch);
                }
            }
            let mut progress = Progress::default();
            (progress.degree, progress.pairs_left, progress.basis_size) =
                (*degrees.end(), waiting.len(), known.len());
            ring.budget().report(progress);
        }
        let used = known
            .into_iter()
            .filter_map(|(element, is_used)| is_used.then_some(element));
        Ok(UniversalBasis::sorted(ring, used.collect(), status))
    }

    fn first_outside(
        &self,
        known: &[(Polynomial<F>, bool)],
        ideal: &MonomialIdeal,
        degree: u64,
    ) -> Result<Option<usize>> {
        'elements: for (position, (element, _)) in known.iter().enumerate() {
            for monomial in element.monomials() {
                if self.basis.ring().algebra().degree(monomial) > degree
                    || ideal.contains(monomial)?
                {
                    continue 'elements;
                }
            }
            return Ok(Some(position));
        }
        Ok(None)
    }

    fn outlook(&self, ideal: &MonomialIdeal) -> Result<Outlook> {
        let series = pasl_hilbert::hilbert_series(ideal)?;
        let degrees = if self.is_homogeneous {
            // The first coefficient of a series is that of its numerator.
            let excess = series.subtract(&self.series);
            let Some(first) = excess.numerator().iter().position(|value| !value.is_zero()) else {
                return Ok(Outlook::Closed);
            };
            // Above a truncated basis the series says nothing. An excess that ends negative is a deficit.
            let is_known = first as u64 <= self.max_degree || !self.basis.status().is_truncated;
            let ends_negative = !self.basis.status().is_truncated
                && excess.dimension() > 0
                && excess.degree().is_negative();
            if (is_known && excess.numerator()[first].is_negative()) || ends_negative {
                return Ok(Outlook::Closed);
            }
            first as u64..=first as u64
        } else {
            let dimension = self.series.degree().to_integer();
            if series.dimension() <= 0 && series.degree().to_integer() <= dimension {
                return Ok(Outlook::Closed);
            }
            let mut count = 1;
            while series.coefficients(count).iter().sum::<pasl_core::BigInt>() <= dimension {
                self.basis.ring().budget().check_now()?;
                count += 1;
            }
            0..=count as u64 - 1
        };
        Ok(if *degrees.end() > self.max_degree {
            Outlook::Truncated
        } else {
            Outlook::Open(degrees)
        })
    }
}
