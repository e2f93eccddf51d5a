//! A basis of a Hibi structure's quotient, by linear algebra on a basis in its Plücker variables.
//!
//! Let R be a polynomial ring with a variable for each generator of A, and R/K = A/I. The remainder
//! modulo K is then a faithful image of each standard monomial in A/I. Degree by degree, take the
//! standard monomials that no leading monomial so far divides, ascending. One whose image depends on
//! the earlier ones leads an element of the reduced basis, and that dependence is the element.
//! The leading monomials are all there once they have the series of R/K.
//!
//! Nothing is straightened and no pair is formed. A degree costs the cube of the dimension of its part
//! of A/I, so this is the way for finitely many points, whose basis can reach high degrees.

use ahash::AHashMap;
use pasl_core::{Domain, HibiPoset, Monomial, Polynomial, PrimeField, Progress, Ring, Structure};
use pasl_hilbert::{HilbertSeries, hilbert_series};
use pasl_lt::MonomialIdeal;
use pasl_monomial::DivisorIndex;

use super::halt::Result;
use super::matrix::Recipe;
use super::reducer::Reducer;
use super::row::SparseRow;
use super::store::Terms;
use crate::route::{Route, Way};
use crate::{Completed, Status};

type Element = Polynomial<PrimeField>;

/// A standard monomial of A.
struct Standard {
    monomial: Monomial,
    /// The generators that keep it standard, from its last factor on. So each monomial is reached once.
    followers: Vec<usize>,
}

struct Conversion<'a> {
    ring: &'a Ring<PrimeField>,
    /// The generators of A that have a variable, descending, and their variables.
    generators: Vec<(Monomial, Monomial)>,
    /// Whether the product of two of them is standard.
    is_standard: Vec<Vec<bool>>,
    /// The basis of K.
    source: Reducer<PrimeField>,
    /// The monomials of the latest degree that lead no element of I, with their images.
    staircase: Vec<(Standard, Terms<PrimeField>)>,
    leading: DivisorIndex,
    elements: Vec<Element>,
}

/// The reduced basis of I, from the reduced `basis` of the homogeneous ideal K and the `series` of
/// its quotient. It gives nothing unless A is a Hibi structure whose generators have degree 1.
///
/// Each variable of `source` is written as its generator is. Generators without one must lie in I.
pub(crate) fn convert(
    ring: &Ring<PrimeField>,
    source: &Ring<PrimeField>,
    basis: &[Element],
    series: &HilbertSeries,
) -> Result<Option<Completed<PrimeField>>> {
    let Structure::Hibi(poset) = ring.algebra().structure() else {
        return Ok(None);
    };
    let generators = ring.algebra().generators(ring.budget())?;
    if *series == HilbertSeries::zero()
        || generators.iter().any(|one| ring.algebra().degree(one) != 1)
    {
        return Ok(None);
    }
    let mut conversion = Conversion::new(ring, poset, generators, source, basis)?;
    for degree in 1.. {
        let size = conversion.elements.len();
        conversion.advance(degree)?;
        // Counting is slow, and a degree with new elements is seldom the last.
        if conversion.elements.len() == size && conversion.series()? == *series {
            break;
        }
    }
    let mut elements = conversion.elements;
    elements.sort_by(|left, right| left.leading_monomial().cmp(&right.leading_monomial()));
    Ok(Some(Completed {
        leading_monomials: elements
            .iter()
            .filter_map(Element::leading_monomial)
            .cloned()
            .collect(),
        elements,
        series: Some(series.clone()),
        route: Route {
            way: Way::Conversion,
            ..Route::default()
        },
        is_homogeneous: true,
        status: Status::default(),
    }))
}

impl<'a> Conversion<'a> {
    /// The conversion at degree 0, with the generators that have no variable as its first elements.
    fn new(
        ring: &'a Ring<PrimeField>,
        poset: &HibiPoset,
        mut all: Vec<Monomial>,
        source: &Ring<PrimeField>,
        basis: &[Element],
    ) -> Result<Self> {
        let variables = source.algebra().generators(source.budget())?.into_iter();
        let mut variables: AHashMap<_, _> = variables
            .map(|one| (source.algebra().symbol(&one), one))
            .collect();
        let (mut generators, mut vanishing) = (Vec::new(), Vec::new());
        all.sort_unstable();
        for generator in all.into_iter().rev() {
            match variables.remove(&ring.algebra().symbol(&generator)) {
                Some(variable) => generators.push((generator, variable)),
                None => vanishing.push(generator),
            }
        }
        let partners = |(left, _): &(Monomial, Monomial)| {
            let is_standard =
                |(right, _): &(Monomial, Monomial)| poset.is_standard_product(left, right);
            generators.iter().map(is_standard).collect()
        };
        let mut reducer = Reducer::with_elements(source, basis)?;
        let image = (
            vec![reducer.store.monomials.push(&source.algebra().one())?],
            vec![1],
        );
        let one = Standard {
            monomial: poset.one(),
            followers: (0..generators.len()).collect(),
        };
        Ok(Self {
            ring,
            is_standard: generators.iter().map(partners).collect(),
            generators,
            source: reducer,
            staircase: vec![(one, image)],
            elements: vanishing
                .iter()
                .map(|generator| ring.monomial(generator.clone()))
                .collect(),
            leading: vanishing.into_iter().collect(),
        })
    }

    fn series(&self) -> Result<HilbertSeries> {
        let leading = self.leading.monomials().iter().cloned();
        Ok(hilbert_series(&MonomialIdeal::new(
            pasl_lt::natural(self.ring)?,
            leading,
        )?)?)
    }

    /// Finds the elements and the staircase of the next degree.
    fn advance(&mut self, degree: u64) -> Result<()> {
        let (candidates, recipes): (Vec<Standard>, Vec<Recipe<'_, PrimeField>>) =
            self.candidates()?.into_iter().unzip();
        let (images, free_columns) = self.source.reduce_rows(&recipes)?;
        let mut progress = Progress::default();
        (progress.degree, progress.basis_size) = (degree, self.elements.len());
        (progress.rows, progress.columns) = (free_columns.len(), candidates.len());
        self.ring.budget().report(progress);

        let monomials: Vec<Monomial> = candidates.iter().map(|one| one.monomial.clone()).collect();
        let dependences = self.dependences(&images, &monomials)?;
        let mut lister = self.source.store.lister(&free_columns);
        self.staircase.clear();
        for ((candidate, image), dependence) in candidates.into_iter().zip(images).zip(dependences)
        {
            match dependence {
                None => self.staircase.push((candidate, lister.list(image)?)),
                Some(element) => {
                    self.leading.push(candidate.monomial);
                    self.elements.push(element);
                }
            }
        }
        Ok(())
    }

    /// The monomials of the next degree that no leading monomial divides, ascending, each with a
    /// polynomial of R that stands for it.
    fn candidates(&self) -> Result<Vec<(Standard, Recipe<'_, PrimeField>)>> {
        let mut candidates = Vec::new();
        for (shorter, image) in &self.staircase {
            self.ring.budget().check()?;
            for (place, &last) in shorter.followers.iter().enumerate() {
                let (generator, variable) = &self.generators[last];
                let monomial = shorter.monomial.product(generator)?;
                if !self.leading.has_divisor(&monomial) {
                    let mut followers = shorter.followers[place..].to_vec();
                    followers.retain(|&next| self.is_standard[last][next]);
                    candidates.push((
                        Standard {
                            monomial,
                            followers,
                        },
                        Recipe::Shifted(image, variable),
                    ));
                }
            }
        }
        candidates.sort_unstable_by(|left, right| left.0.monomial.cmp(&right.0.monomial));
        Ok(candidates)
    }

    /// For each monomial whose image depends on those before it, the element that says so.
    ///
    /// With the images as the columns of a matrix, a column of its reduced echelon form either has a
    /// pivot, or holds the coefficients of that dependence.
    fn dependences(
        &self,
        images: &[SparseRow<u64>],
        monomials: &[Monomial],
    ) -> Result<Vec<Option<Element>>> {
        let (field, transposed) = (self.ring.field(), transpose(images));
        let matrix = pasl_elimination::Matrix {
            pivots: Vec::new(),
            rows: transposed.iter().map(SparseRow::entries).collect(),
            width: monomials.len(),
        };
        let echelon = pasl_elimination::echelon_form(field, self.source.watch(), &matrix, None)?;
        let mut terms: Vec<_> = monomials
            .iter()
            .map(|one| Some(vec![(one.clone(), 1)]))
            .collect();
        for row in echelon {
            let pivot = row.columns[0] as usize;
            terms[pivot] = None;
            for (&column, value) in row.columns.iter().zip(&row.coefficients) {
                if let Some(terms) = &mut terms[column as usize] {
                    terms.push((monomials[pivot].clone(), field.negate(value)));
                }
            }
        }
        let element = |terms: Option<_>| Some(Polynomial::from_terms(field, terms?));
        Ok(terms.into_iter().map(element).collect())
    }
}

/// The columns of some rows, without those that are zero.
fn transpose(rows: &[SparseRow<u64>]) -> Vec<SparseRow<u64>> {
    let last = rows.iter().filter_map(|row| row.columns.last()).max();
    let width = last.map_or(0, |&last| last as usize + 1);
    let mut columns: Vec<SparseRow<u64>> = (0..width).map(|_| SparseRow::default()).collect();
    for (row, number) in rows.iter().zip(0..) {
        for (&column, &value) in row.columns.iter().zip(&row.coefficients) {
            columns[column as usize].columns.push(number);
            columns[column as usize].coefficients.push(value);
        }
    }
    columns.retain(|column| !column.columns.is_empty());
    columns
}
