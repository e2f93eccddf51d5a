//! Proving that r homogeneous generators are a complete intersection, without completing them.
//!
//! These rings are Cohen–Macaulay, so codimension r gives the series. In a polynomial ring it is
//! enough that the generators have no common zero on one projective space of dimension r - 1. In a
//! Grassmannian, a subvariety of smaller codimension would have a nonzero intersection number with
//! some Schubert variety of dimension r - 1, so it is enough to miss one translate of each. Either
//! test is a completion in few variables. Chance only picks the subspace or the translate: a
//! success is a proof. Over QQ the test is modulo a prime, where codimension can only be smaller.

use std::sync::Arc;
use std::time::Duration;

use ahash::AHashMap;
use bideterminant::{Family, Side, Tableaux};
use itertools::Itertools;
use num_traits::ToPrimitive;
use pasl_core::{
    Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, PrimeField, Result, Ring,
    Structure, Symbol,
};
use pasl_hilbert::HilbertSeries;
use rayon::prelude::*;

use super::closed_forms::hodge;
use super::down_set::{lower_covers, top};
use crate::ideal::expand_square;
use crate::model::Plucker;

/// The test's cost grows with the cube of the number of points in which the forms meet a subvariety
/// of dimension r. Past the first size completion gets a turn before it, and past the second it is off.
const QUICK_SIZE: f64 = 300.0;
const MAX_SIZE: f64 = 50_000.0;
/// Primes for the test over QQ: the largest that elimination never has to reduce by.
const PRIMES: [u64; 3] = [65521, 65519, 65497];

/// Generators that may be a complete intersection.
pub(crate) struct Intersection<'a, F: Field> {
    original: &'a Ring<F>,
    ring: Ring<PrimeField>,
    forms: Vec<Polynomial<PrimeField>>,
    degrees: Vec<u64>,
    /// In a Grassmannian, the Schubert varieties to miss.
    varieties: Vec<Variety>,
    size: f64,
}

struct Variety {
    /// Its nonzero brackets, ascending.
    brackets: Vec<Vec<u32>>,
    series: HilbertSeries,
}

impl<'a, F: Field> Intersection<'a, F> {
    /// The test for these generators, if it applies and is affordable.
    pub(crate) fn new(original: &'a Ring<F>, generators: &[Polynomial<F>]) -> Result<Option<Self>> {
        let algebra = original.algebra();
        let (family, dimension) = match (
            algebra.structure(),
            algebra.downcast::<Tableaux>(),
            algebra.downcast::<PolynomialAlgebra>(),
        ) {
            (Structure::Hibi(poset), Some(tableaux), _) => {
                (Some(tableaux.family()), poset.degrees().len() - 1)
            }
            (_, _, Some(polynomials)) => (None, polynomials.variables().len()),
            _ => return Ok(None),
        };
        let distinct = generators
            .iter()
            .filter(|generator| !generator.is_zero())
            .map(|generator| original.monic(generator))
            .unique();
        let generators: Vec<Polynomial<F>> = distinct.take(dimension + 1).collect();
        let degrees: Vec<u64> = generators
            .iter()
            .filter_map(|generator| original.degree(generator))
            .collect();
        let is_graded = generators
            .iter()
            .all(|generator| original.is_homogeneous(generator))
            && !degrees.contains(&0);
        // One form in a domain is always regular. With as many as the dimension, the test is the problem.
        let is_principal = degrees.len() == 1;
        let mut size: f64 = if is_principal {
            1.0
        } else {
            degrees.iter().map(|&degree| degree as f64).product()
        };
        if !is_graded || degrees.is_empty() || degrees.len() >= dimension || size > MAX_SIZE {
            return Ok(None);
        }
        if !is_principal
            && family.is_some_and(|family| vanishes_too_widely(original, family, &generators))
        {
            return Ok(None);
        }
        let mut varieties = Vec::new();
        match family {
            Some(family @ Family::Brackets { sizes, .. }) if !is_principal => {
                let affordable = if sizes.len() == 1 {
                    schubert_varieties(family, degrees.len() - 1, MAX_SIZE / size, original)?
                } else {
                    None
                };
                let Some(affordable) = affordable else {
                    return Ok(None);
                };
                varieties = affordable;
                size *= varieties
                    .iter()
                    .filter_map(|variety| variety.series.degree().to_f64())
                    .fold(1.0, f64::max);
            }
            _ => {}
        }
        let own = [original.field().characteristic()];
        for &prime in if own[0] == 0 { &PRIMES[..] } else { &own[..] } {
            let ring = original.with_field(PrimeField::new(prime)?);
            if let Ok(forms) = generators
                .iter()
                .map(|generator| original.transfer(generator, &ring))
                .try_collect()
            {
                return Ok(Some(Self {
                    original,
                    ring,
                    forms,
                    degrees,
                    varieties,
                    size,
                }));
            }
        }
        Ok(None)
    }

    /// How long plain completion should be tried first: a fraction of what the test would take.
    pub(crate) fn turn_for_completion(&self) -> Option<Duration> {
        (self.size > QUICK_SIZE).then(|| Duration::from_secs_f64(2e-8 * self.size * self.size))
    }

    /// The series of the quotient, if the test proves the intersection complete.
    pub(crate) fn series_if_complete(&self) -> Result<Option<HilbertSeries>> {
        // In a small field a random choice is often special, so it is made several times.
        let attempts = 1 + 40 / self.ring.field().characteristic();
        let passes = |test: &dyn Fn(&mut fastrand::Rng) -> Result<bool>| {
            let mut random = fastrand::Rng::with_seed(1);
            (0..attempts).try_fold(false, |passed, _| Ok(passed || test(&mut random)?))
        };
        let is_complete = if self.forms.len() == 1 {
            true
        } else if self.varieties.is_empty() {
            passes(&|random: &mut fastrand::Rng| self.misses_subspace(random))?
        } else {
            let outcomes = self.varieties.par_iter().map(|variety| {
                passes(&|random: &mut fastrand::Rng| self.misses_translate(variety, random))
            });
            outcomes
                .find_any(|outcome: &Result<bool>| *outcome != Ok(true))
                .unwrap_or(Ok(true))?
        };
        is_complete
            .then(|| super::ring_series(self.original)?.cut_by(&self.degrees))
            .transpose()
    }

    /// The forms with each generator of the ring replaced by its image.
    fn restrict(
        &self,
        target: &Ring<PrimeField>,
        mut image: impl FnMut(Symbol) -> Result<Polynomial<PrimeField>>,
    ) -> Result<Vec<Polynomial<PrimeField>>> {
        let mut known: AHashMap<Monomial, Polynomial<PrimeField>> = AHashMap::new();
        let mut remembered = |generator: &Monomial| {
            if !known.contains_key(generator) {
                known.insert(
                    generator.clone(),
                    image(self.ring.algebra().symbol(generator))?,
                );
            }
            Ok(known[generator].clone())
        };
        self.forms
            .iter()
            .map(|form| self.ring.substitute(form, target, &mut remembered))
            .collect()
    }

    fn misses_subspace(&self, random: &mut fastrand::Rng) -> Result<bool> {
        let names = (0..self.forms.len()).map(|number| format!("y{number}"));
        let target = self.ring.with_algebra(Arc::new(PolynomialAlgebra::new(
            names,
            PolynomialOrder::Grevlex,
        )?));
        let (field, variables) = (
            target.field(),
            target.algebra().generators(target.budget())?,
        );
        let mut linear_form = || {
            Polynomial::from_terms(
                field,
                variables
                    .iter()
                    .map(|variable| (variable.clone(), field.integer(random.i64(..)))),
            )
        };
        let mut entries: AHashMap<(u32, u32), Polynomial<PrimeField>> = AHashMap::new();
        let forms = self.restrict(&target, |symbol: Symbol| {
            let Symbol::Minor { rows, columns } = symbol else {
                return Ok(linear_form());
            };
            for (&row, &column) in rows.iter().cartesian_product(&columns) {
                entries
                    .entry((row, column))
                    .or_insert_with(&mut linear_form);
            }
            expand_square(&target, rows.len(), true, |row, column| {
                Ok(entries[&(rows[row], columns[column])].clone())
            })
        })?;
        let whole = HilbertSeries::new(vec![1.into()], vec![1; variables.len()])?;
        pasl_gb::meets_series_bound(&target, &forms, whole.cut_by(&self.degrees)?)
    }

    fn misses_translate(&self, variety: &Variety, random: &mut fastrand::Rng) -> Result<bool> {
        let (ring, field) = (&self.ring, self.ring.field());
        let generator =
            |indices: &Vec<u32>| ring.algebra().generator(&Symbol::Bracket(indices.clone()));
        let brackets: Vec<Monomial> = variety.brackets.iter().map(generator).try_collect()?;
        let plucker = Plucker::new(ring, brackets.clone())?;
        // The translation need not be invertible: missing the image under any matrix is an open condition.
        let mut translation: AHashMap<(u32, u32), u64> = AHashMap::new();
        let mut relations = self.restrict(&plucker.ring, |symbol: Symbol| {
            let Symbol::Bracket(columns) = symbol else {
                return Ok(Polynomial::zero());
            };
            let mut terms = Vec::new();
            for (rows, bracket) in variety.brackets.iter().zip(&brackets) {
                ring.budget().check()?;
                let mut entry = |row: u32, column: u32| {
                    *translation
                        .entry((row, column))
                        .or_insert_with(|| field.integer(random.i64(..)))
                };
                let square = rows
                    .iter()
                    .map(|&row| columns.iter().map(|&column| entry(row, column)).collect())
                    .collect();
                terms.push((
                    plucker.variables[bracket].clone(),
                    determinant(field, square),
                ));
            }
            Ok(Polynomial::from_terms(field, terms))
        })?;
        for (left, right) in brackets.iter().tuple_combinations() {
            if let Some(law) = ring.algebra().law(left, right, ring.budget())? {
                relations.push(plucker.relation(ring, &law)?);
            }
        }
        pasl_gb::meets_series_bound(
            &plucker.ring,
            &relations,
            variety.series.cut_by(&self.degrees)?,
        )
    }
}

/// Whether making one row or column zero kills more generators than it takes conditions, which
/// shows at a glance that the intersection is not complete.
fn vanishes_too_widely<F: Field>(
    ring: &Ring<F>,
    family: &Family,
    generators: &[Polynomial<F>],
) -> bool {
    let [height, width] = [Side::Rows, Side::Columns].map(|side| family.extent(side) as usize);
    let mut killed: Vec<usize> = vec![0; height + width];
    for generator in generators {
        let mut is_in_every_term = vec![true; height + width];
        for content in generator
            .monomials()
            .map(|monomial| ring.algebra().content(monomial))
        {
            is_in_every_term
                .iter_mut()
                .zip(content)
                .for_each(|(every, count)| *every &= count > 0);
        }
        killed
            .iter_mut()
            .zip(is_in_every_term)
            .for_each(|(killed, every)| *killed += usize::from(every));
    }
    let by_row = matches!(family, Family::Matrix { .. })
        && killed[..height].iter().any(|&killed| killed > width);
    by_row || killed[height..].iter().any(|&killed| killed > height)
}

/// The Schubert varieties of this dimension, unless one has a degree above `max_degree`.
fn schubert_varieties<F: Field>(
    family: &Family,
    dimension: usize,
    max_degree: f64,
    ring: &Ring<F>,
) -> Result<Option<Vec<Variety>>> {
    let indices = |symbol: &Symbol| {
        if let Symbol::Bracket(indices) = symbol {
            indices.clone()
        } else {
            Vec::new()
        }
    };
    // A variety's degree is the number of chains down to its least bracket.
    let (mut level, mut passed): (AHashMap<Symbol, f64>, Vec<Vec<u32>>) =
        (AHashMap::from_iter([(top(family), 1.0)]), Vec::new());
    for _ in 0..dimension {
        for (symbol, chains) in std::mem::take(&mut level) {
            ring.budget().check()?;
            lower_covers(family, &symbol)
                .into_iter()
                .for_each(|lower| *level.entry(lower).or_default() += chains);
            passed.push(indices(&symbol));
        }
        if level.values().any(|&chains| chains > max_degree) {
            return Ok(None);
        }
    }
    let variety = |least: Vec<u32>| {
        let series = hodge(&least, family.extent(Side::Columns), ring.budget())?;
        let above = passed.iter().filter(|other| {
            other
                .iter()
                .zip(&least)
                .all(|(other, least)| other >= least)
        });
        Ok(Variety {
            brackets: above.chain([&least]).cloned().sorted().collect(),
            series,
        })
    };
    level
        .keys()
        .map(indices)
        .sorted()
        .map(variety)
        .collect::<Result<_>>()
        .map(Some)
}

fn determinant(field: &PrimeField, mut rows: Vec<Vec<u64>>) -> u64 {
    let mut determinant = 1;
    for column in (0..rows.len()).rev() {
        let Some((place, inverse)) = rows
            .iter()
            .enumerate()
            .find_map(|(place, row)| Some((place, field.inverse(&row[column])?)))
        else {
            return 0;
        };
        let pivot = rows.swap_remove(place);
        determinant = field.multiply(
            &determinant,
            &if place == column {
                pivot[column]
            } else {
                field.negate(&pivot[column])
            },
        );
        for row in &mut rows {
            let factor = field.multiply(&row[column], &inverse);
            row.iter_mut().zip(&pivot).for_each(|(entry, value)| {
                *entry = field.subtract(entry, &field.multiply(&factor, value))
            });
        }
    }
    determinant
}
