//! The points of any finite system in one chart, from a Gröbner basis.
//!
//! As a rule one linear form generates the quotient. Where points are multiple it may generate only
//! the quotient by the radical. Over a small field nothing may, and the points are split into parts.

use std::cell::OnceCell;
use std::collections::BTreeSet;

use pasl_core::{Monomial, Polynomial, PrimeField, Result};
use pasl_gb::{GroebnerBasis, Options, groebner_basis};

use super::arithmetic::{Arithmetic, Vector, trimmed, unit};
use super::operator::Row;
use super::points::{Multiplication, Points};
use crate::Form;
use crate::system::System;

/// The linear forms that are tried on the quotient itself, and then on that by the radical.
const FORMS: [usize; 2] = [4, 7];

#[derive(Clone)]
pub(crate) struct Quotient<'a> {
    system: &'a System,
    arithmetic: &'a Arithmetic,
    chart: &'a [Form],
    basis: GroebnerBasis<PrimeField>,
    /// The standard monomials outside the leading ideal, ascending.
    monomials: Vec<Monomial>,
    /// Once it is known: the quotient by the radical, unless that is this one.
    reduced: OnceCell<Option<Box<Self>>>,
}

impl<'a> Quotient<'a> {
    /// The quotient where each form of the chart is 1, or else the chart's positive dimension.
    pub(crate) fn new(
        system: &'a System,
        arithmetic: &'a Arithmetic,
        chart: &'a [Form],
    ) -> Result<Result<Self, i64>> {
        let basis = system.basis_in_chart(&system.ring.with_field(arithmetic.field), chart)?;
        let dimension =
            pasl_hilbert::hilbert_series(basis.leading_ideal().monomials())?.dimension();
        if dimension > 0 {
            return Ok(Err(dimension));
        }
        Ok(Ok(Self {
            system,
            arithmetic,
            chart,
            monomials: outside(system, &basis)?,
            basis,
            reduced: OnceCell::new(),
        }))
    }

    /// The quotient by some more elements.
    fn cut_by(&self, vectors: &[Vector]) -> Result<Self> {
        let element = |vector: &Vector| {
            let terms = self.monomials.iter().cloned().zip(vector.iter().copied());
            Polynomial::from_terms(&self.arithmetic.field, terms)
        };
        let mut generators = self.basis.elements().to_vec();
        generators.extend(vectors.iter().map(element));
        let basis = groebner_basis(self.basis.ring(), &generators, &Options::default())?;
        Ok(Self {
            monomials: outside(self.system, &basis)?,
            basis,
            reduced: match self.reduced.get() {
                Some(None) => OnceCell::from(None),
                _ => OnceCell::new(),
            },
            ..*self
        })
    }

    /// The points where a form vanishes, with their multiplicities.
    pub(crate) fn where_zero(&self, form: &Form) -> Result<Self> {
        let power = unit(self.monomials.len());
        self.cut_by(&[self
            .arithmetic
            .image_under(&power, &self.rows(form)?, &[1])?])
    }

    fn vectors(&self, elements: &[Polynomial<PrimeField>]) -> Result<Vec<Vector>> {
        let vector = |remainder: &Polynomial<PrimeField>| {
            let mut vector = vec![0; self.monomials.len()];
            for (monomial, value) in remainder.terms() {
                vector[self.monomials.partition_point(|other| other < monomial)] = *value;
            }
            trimmed(vector)
        };
        let bytes = 8 * elements.len() * self.monomials.len();
        self.arithmetic.budget.reserve(bytes as u64)?;
        Ok(self
            .basis
            .remainders(elements)?
            .iter()
            .map(vector)
            .collect())
    }

    /// Multiplication by a form.
    fn rows(&self, form: &Form) -> Result<Vec<Row>> {
        let ring = self.basis.ring();
        let factor = self.system.element(ring, form)?;
        let (mut places, mut others) = (Vec::new(), Vec::new());
        for monomial in &self.monomials {
            let product = ring.multiply(&factor, &ring.monomial(monomial.clone()))?;
            let place = match product.single_term() {
                Some((monomial, 1)) => self.monomials.binary_search(monomial).ok(),
                _ => None,
            };
            others.extend(place.is_none().then_some(product));
            places.push(place);
        }
        let mut others = self.vectors(&others)?.into_iter();
        let mut dense = || Row::Dense(others.next().unwrap_or_default().into());
        Ok(places
            .into_iter()
            .map(|place| place.map_or_else(&mut dense, Row::Unit))
            .collect())
    }

    /// The coordinates that are not polynomials in the others, so far as the basis shows.
    fn free_coordinates(&self) -> Vec<usize> {
        let is_free = |&place: &usize| {
            self.monomials
                .binary_search(&self.system.coordinates[place])
                .is_ok()
        };
        let mut free: Vec<usize> = (0..self.system.coordinates.len()).filter(is_free).collect();
        // The least one has the most unit rows.
        free.sort_by_key(|&place| &self.system.coordinates[place]);
        free
    }

    /// By Seidenberg's lemma, the radical is generated by one squarefree polynomial in each variable.
    fn reduced(&self) -> Result<Option<&Self>> {
        if let Some(reduced) = self.reduced.get() {
            return Ok(reduced.as_deref());
        }
        let (arithmetic, mut nilpotents) = (self.arithmetic, Vec::new());
        for coordinate in self.free_coordinates() {
            let rows = self.rows(&Form::coordinate(coordinate))?;
            let factors =
                arithmetic.by_multiplicity(&arithmetic.characteristic_polynomial(&rows)?)?;
            let value = arithmetic.image_under(&arithmetic.product_of(&factors), &rows, &[1])?;
            nilpotents.extend((!value.is_empty()).then_some(value));
        }
        let reduced = (!nilpotents.is_empty()).then(|| self.cut_by(&nilpotents).map(Box::new));
        let reduced = reduced.transpose()?;
        Ok(self.reduced.get_or_init(|| reduced).as_deref())
    }

    /// The points, if the form generates this quotient.
    fn generated_by(&self, form: &Form, random: &mut fastrand::Rng) -> Result<Option<Points>> {
        let ring = self.basis.ring();
        let coordinates = self.system.coordinates.iter().cloned();
        let elements = coordinates
            .map(|monomial| ring.monomial(monomial))
            .chain([ring.one()]);
        let algebra = Multiplication {
            rows: self.rows(form)?,
            vectors: self.vectors(&elements.collect::<Vec<_>>())?,
        };
        Points::generated_by(self.arithmetic, self.chart, form, &algebra, random)
    }

    /// The points, if the form takes a different value at each, and luck allows.
    pub(crate) fn separated_by(
        &self,
        form: &Form,
        random: &mut fastrand::Rng,
    ) -> Result<Option<Points>> {
        if self.monomials.is_empty() {
            return Ok(None);
        }
        if !matches!(self.reduced.get(), Some(Some(_)))
            && let Some(points) = self.generated_by(form, random)?
        {
            return Ok(Some(points));
        }
        let Some(reduced) = self.reduced()? else {
            return Ok(None);
        };
        let Some(points) = reduced.generated_by(form, random)? else {
            return Ok(None);
        };
        let characteristic = self
            .arithmetic
            .characteristic_polynomial(&self.rows(form)?)?;
        let factors = self.arithmetic.by_multiplicity(&characteristic)?;
        Ok(Some(Points { factors, ..points }))
    }

    /// All the points, in one part if a linear form is found that separates them.
    pub(crate) fn parts(&self, random: &mut fastrand::Rng) -> Result<Vec<Points>> {
        if self.monomials.is_empty() {
            return Ok(Vec::new());
        }
        let mut free = self.free_coordinates();
        if free.is_empty() {
            free.extend(self.system.coordinates.len().checked_sub(1));
        }
        for attempt in 0..FORMS[0] {
            if let Some(points) =
                self.generated_by(&Form::linear(&free, attempt, random), random)?
            {
                return Ok(vec![points]);
            }
        }
        self.reduced()?;
        for attempt in 0..FORMS[1] {
            if let Some(points) =
                self.separated_by(&Form::linear(&free, attempt, random), random)?
            {
                return Ok(vec![points]);
            }
        }
        // If there is one closed point, half of all elements generate it. If not, many split them.
        for attempt in 0.. {
            let form = match attempt < FORMS[1] {
                true => Form::linear(&free, attempt, random),
                false => self.random_element(random),
            };
            if let Some(points) = self.separated_by(&form, random)? {
                return Ok(vec![points]);
            } else if let Some([first, second]) = self.split_by(&form)? {
                return Ok([first.parts(random)?, second.parts(random)?].concat());
            }
        }
        unreachable!("the attempts have no end")
    }

    fn random_element(&self, random: &mut fastrand::Rng) -> Form {
        let field = &self.arithmetic.field;
        let values = self.arithmetic.random(self.monomials.len(), random);
        let terms = self.monomials.iter().zip(values).rev();
        Form::new(terms.map(|(monomial, value)| {
            (
                field.to_fraction(&value).into_raw().0,
                self.system.powers(monomial),
            )
        }))
    }

    /// Two quotients whose product is this one, if the form's values are not all conjugate.
    fn split_by(&self, form: &Form) -> Result<Option<[Self; 2]>> {
        let (arithmetic, rows) = (self.arithmetic, self.rows(form)?);
        let characteristic = arithmetic.characteristic_polynomial(&rows)?;
        let squarefree = arithmetic.product_of(&arithmetic.by_multiplicity(&characteristic)?);
        let Some(mut common) = arithmetic.proper_factor(&squarefree)? else {
            return Ok(None);
        };
        let mut second = characteristic.clone();
        while common.len() > 1 {
            second = arithmetic.quotient(&second, &common)?;
            common = arithmetic.gcd(&second, &common)?;
        }
        let first = arithmetic.quotient(&characteristic, &second)?;
        let part = |factor: &[u64]| self.cut_by(&[arithmetic.image_under(factor, &rows, &[1])?]);
        Ok(Some([part(&first)?, part(&second)?]))
    }
}

/// The standard monomials outside the leading ideal, which must be finitely many.
fn outside(system: &System, basis: &GroebnerBasis<PrimeField>) -> Result<Vec<Monomial>> {
    let (ring, leading) = (basis.ring(), basis.leading_ideal().monomials());
    let standard = pasl_lt::discrete(ring)?;
    let (mut found, mut waiting) = (BTreeSet::new(), vec![ring.algebra().one()]);
    while let Some(monomial) = waiting.pop() {
        ring.budget().check()?;
        if !found.contains(&monomial) && !leading.contains(&monomial)? {
            for coordinate in &system.coordinates {
                waiting.extend(standard.product(&monomial, coordinate)?);
            }
            found.insert(monomial);
        }
    }
    Ok(found.into_iter().collect())
}
