//! A saturated ideal of brackets, as the closure of its part in a chart.
//!
//! If a bracket B is among the factors, the ideal is determined where B does not vanish. The other
//! factors are dealt with there, in an ordinary polynomial ring, and only B among the brackets.

use std::cmp::Reverse;
use std::sync::Arc;

use bideterminant::{Order, Tableaux, bracket};
use itertools::Itertools;
use pasl_core::{Field, Monomial, Polynomial, Result, Ring, Symbol};
use pasl_gb::{Options, groebner_basis};
use pasl_hilbert::HilbertSeries;
use pasl_syzygy::Span;

use crate::chart::{Chart, Coordinate};
use crate::sparse::{Sparse, Variables};
use crate::subsets::{self, Subset};
use crate::{Stratum, completion};

/// The saturation by the factors at these places, if the ring is a Grassmannian's, all is
/// homogeneous, and a bracket is among them.
pub(crate) fn from_chart<F: Field>(
    stratum: &Stratum<F>,
    places: &[usize],
) -> Result<Option<Span<F>>> {
    let (ring, arithmetic) = (stratum.ring, stratum.arithmetic());
    let is_homogeneous = (stratum.generators.iter().chain(stratum.factors))
        .all(|element| ring.is_homogeneous(element));
    let (Some(tableaux), true) = (ring.algebra().downcast::<Tableaux>(), is_homogeneous) else {
        return Ok(None);
    };
    let Some((Some(basis), mut chart)) = stratum.chart()?.map(|chart| (chart.basis(), chart))
    else {
        return Ok(None);
    };
    let factors: Vec<Polynomial<F>> = places
        .iter()
        .map(|&place| stratum.factors[place].clone())
        .collect();
    let mut images = |elements| arithmetic.insist(|| chart.images(&arithmetic, ring, elements));
    let (equations, mut units) = (images(stratum.generators)?, images(&factors)?);
    units.sort_by_key(|unit| (unit.len(), unit.degrees().degree()));
    let entries = Variables::new(ring, (0..chart.coordinates.len() - 1).collect())?;
    let (equations, units) = (entries.elements(&equations)?, entries.elements(&units)?);
    let affine = completion::saturate(&Stratum::new(&entries.ring, &equations, &units))?.basis;

    let vanishing: Vec<Subset> = stratum
        .generators
        .iter()
        .filter_map(|generator| crate::chart::as_bracket(ring, generator))
        .collect();
    let moved = Moved::new(ring, tableaux, basis, &vanishing)?;
    let lift = |element| moved.lift(&chart, &entries.sparse(&arithmetic, element));
    let mut lifted: Vec<Polynomial<F>> =
        affine.elements().iter().map(lift).collect::<Result<_>>()?;
    // These add nothing to the ideal, but may have lower degrees than their minors.
    for generator in stratum.generators {
        lifted.push(
            moved.affine(&renumber(ring, generator, &moved.ring, |column| {
                moved.place(column)
            })?)?,
        );
    }
    let closure = moved.closure(lifted)?;
    let restore = |generator| renumber(&moved.ring, generator, ring, |place| moved.columns[place]);
    let generators = closure
        .generators
        .iter()
        .map(restore)
        .collect::<Result<_>>()?;
    Ok(Some(Span {
        generators,
        ..closure
    }))
}

/// The ring with the columns of B first, under `revlex`. There the product of B and a standard
/// monomial is standard, so setting B to 1 and back takes no straightening.
struct Moved<F: Field> {
    ring: Ring<F>,
    /// The column that is now in each place.
    columns: Vec<usize>,
    rank: usize,
    /// B.
    last: Monomial,
}

impl<F: Field> Moved<F> {
    fn new(
        original: &Ring<F>,
        tableaux: &Tableaux,
        basis: Subset,
        vanishing: &[Subset],
    ) -> Result<Self> {
        let ring = original.with_algebra(Arc::new(tableaux.with_order(Order::Revlex)?));
        let (rank, size) = (
            basis.count_ones() as usize,
            tableaux.family().extent(bideterminant::Side::Columns),
        );
        // The basis is smallest when the vanishing brackets come early.
        let (mut columns, mut placed): (Vec<usize>, _) =
            (subsets::elements(basis).collect(), basis);
        while let Some(next) =
            subsets::elements(subsets::first(size as usize) ^ placed).min_by_key(|column| {
                Reverse(
                    vanishing
                        .iter()
                        .filter(|&&subset| subset & !placed == 1 << column)
                        .count(),
                )
            })
        {
            columns.push(next);
            placed |= 1 << next;
        }
        Ok(Self {
            last: ring
                .algebra()
                .generator(&bracket(subsets::indices(subsets::first(rank))))?,
            columns,
            ring,
            rank,
        })
    }

    /// The element without B that is this polynomial where B is 1.
    fn lift(&self, chart: &Chart, polynomial: &Sparse) -> Result<Polynomial<F>> {
        let ring = &self.ring;
        let entry = |variable: usize| {
            let mut indices = subsets::indices(subsets::first(self.rank));
            if let Coordinate::Entry { row, column } = chart.coordinates[variable] {
                indices[self.place(row)] = self.place(column) as u32 + 1;
            }
            ring.generator(&bracket(indices))
        };
        let mut terms = Vec::new();
        for (monomial, value) in polynomial.terms() {
            let mut term =
                ring.constant(ring.field().fraction(&value.large().into_owned().into())?);
            for (variable, exponent) in monomial.powers() {
                term =
                    self.affine(&ring.multiply(&ring.power(&entry(variable)?, exponent)?, &term)?)?;
            }
            terms.push(term);
        }
        Ok(ring.sum(terms))
    }

    fn power_of_last(&self, monomial: &Monomial) -> u64 {
        let factors = self.ring.algebra().factors(monomial).into_iter();
        factors
            .filter(|(generator, _)| *generator == self.last)
            .map(|power| power.1)
            .sum()
    }

    /// The element with 1 in the place of B.
    fn affine(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        self.with_monomials(element, |monomial| {
            Ok(monomial.excess(&self.last.power(self.power_of_last(monomial))?))
        })
    }

    /// The element with each term raised to the greatest degree by a power of B.
    fn projective(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let degree = self.ring.degree(element).unwrap_or(0);
        self.with_monomials(element, |monomial| {
            Ok(monomial.product(
                &self
                    .last
                    .power(degree - self.ring.algebra().degree(monomial))?,
            )?)
        })
    }

    fn with_monomials(
        &self,
        element: &Polynomial<F>,
        image: impl Fn(&Monomial) -> Result<Monomial>,
    ) -> Result<Polynomial<F>> {
        let terms = element
            .terms()
            .map(|(monomial, value)| Ok((image(monomial)?, value.clone())));
        Ok(Polynomial::from_terms(
            self.ring.field(),
            terms.collect::<Result<Vec<_>>>()?,
        ))
    }

    /// The forms that are in an ideal where B is 1. As the order compares degrees first, they are
    /// generated by a basis of that ideal, made homogeneous.
    fn closure(&self, mut generators: Vec<Polynomial<F>>) -> Result<Span<F>> {
        let ring = &self.ring;
        generators.push(ring.subtract(&ring.monomial(self.last.clone()), &ring.one()));
        let basis = groebner_basis(ring, &generators, &Options::default())?;
        let forms = basis
            .elements()
            .iter()
            .map(|element| self.projective(element));
        let forms: Vec<Polynomial<F>> = forms.filter_ok(|form| !form.is_zero()).try_collect()?;
        // B is no zero divisor modulo the forms, so it is a free variable in their series.
        let series = basis.hilbert_series()?;
        let series = HilbertSeries::new(
            series.numerator().to_vec(),
            [series.denominator(), &[1]].concat(),
        )?;
        Ok(Span {
            generators: forms,
            series: Some(series),
        })
    }

    fn place(&self, column: usize) -> usize {
        self.columns
            .iter()
            .position(|&other| other == column)
            .unwrap_or(0)
    }
}

fn renumber<F: Field>(
    source: &Ring<F>,
    element: &Polynomial<F>,
    target: &Ring<F>,
    image: impl Fn(usize) -> usize,
) -> Result<Polynomial<F>> {
    source.substitute(element, target, |generator| {
        let mut symbol = source.algebra().symbol(generator);
        if let Symbol::Bracket(indices) = &mut symbol {
            indices
                .iter_mut()
                .for_each(|index| *index = image(*index as usize - 1) as u32 + 1);
        }
        target.generator(&symbol)
    })
}
