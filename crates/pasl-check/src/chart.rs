//! Checking that a chart has each realization of a matroid exactly once.
//!
//! A chart's matrix M has a multiple of the identity in the columns of a basis. Pairs of equal
//! entries in its columns tie its rows together, and each variable is a quotient of two entries of
//! one column. Up to scaling of columns, each realization has exactly one matrix N with the same basis
//! and ties, and its quotients name the only point of the chart that could give it. So it remains to
//! see that M always has the matroid, and that N is M at that point.

use std::sync::Arc;

use itertools::{Itertools, iproduct};
use pasl_core::{
    Ambient, Field, Matrix, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring, Symbol,
};
use pasl_problem::Instance;
use pasl_strata::{Matroid, Stratum};
use pasl_syntax::Error;

use crate::canonical;
use crate::saved::{Saved, malformed, sources};

pub(crate) struct Chart<F: Field> {
    pub(crate) instance: Instance<F>,
    ring: Ring<F>,
    names: Vec<String>,
    matrix: Matrix<F>,
    pub(crate) equations: Vec<Polynomial<F>>,
    pub(crate) nonzero: Vec<Polynomial<F>>,
}

/// A column, and the rows of two of its entries.
type Pair = (usize, [usize; 2]);

/// What singles out one matrix of each realization.
struct Form {
    /// For each entry, column by column, whether it is nonzero.
    support: Vec<Vec<bool>>,
    /// Equal entries, along a spanning forest of the rows.
    ties: Vec<Pair>,
    /// For each variable, the numerator and the denominator that give it.
    quotients: Vec<Pair>,
}

fn polynomial_ring<F: Field>(model: &Ring<F>, names: &[String]) -> Result<Ring<F>> {
    let algebra = PolynomialAlgebra::new(names, PolynomialOrder::Grevlex)?;
    Ok(model.with_algebra(Arc::new(algebra)))
}

/// The maximal minors that must vanish, and those that must not, each once.
pub(crate) fn minors<F: Field>(
    ring: &Ring<F>,
    matrix: &Matrix<F>,
    matroid: &Matroid,
) -> Result<[Vec<Polynomial<F>>; 2]> {
    let vanishing: ahash::AHashSet<Vec<u32>> = matroid.vanishing().collect();
    let rank = matroid.rank() as usize;
    let minors = matrix.compound(ring, rank, true)?.into_entries();
    let mut found = [Vec::new(), Vec::new()];
    for (indices, minor) in (1..=matroid.size()).combinations(rank).zip(minors) {
        found[usize::from(!vanishing.contains(&indices))].push(ring.monic(&minor));
    }
    Ok(found.map(|list| list.into_iter().unique().collect()))
}

impl<F: Field> Chart<F> {
    pub(crate) fn read(instance: &Instance<F>, saved: &mut Saved) -> Result<Self, Error> {
        let (name, names): (String, Vec<String>) =
            (saved.take("chart_ring")?, saved.take("variables")?);
        let rows: Vec<Vec<String>> = saved.take("matrix")?;
        let is_numbered = names
            .iter()
            .zip(1..)
            .all(|(own, at)| *own == format!("x{at}"));
        if !is_numbered || name != format!("polynomial({})", names.join(",")) {
            return Err(malformed("its chart is not in the variables x1, x2, …"));
        } else if !rows.iter().map(Vec::len).all_equal() {
            return Err(malformed(
                "the rows of its matrix are not all of one length",
            ));
        }
        let ring = polynomial_ring(instance.ring(), &names)?;
        let instance = instance
            .with_algebra(ring.algebra().clone())?
            .in_ring(ring.clone());
        let read = |texts: Vec<_>| canonical::read_each(&instance, &Ambient::new(&ring), &texts);
        let size = [rows.len(), rows.first().map_or(0, Vec::len)];
        Ok(Self {
            matrix: Matrix::new(size, read(sources("entry", &rows.concat()))?),
            equations: read(saved.texts("equations")?)?,
            nonzero: read(saved.texts("nonzero")?)?,
            names,
            instance,
            ring,
        })
    }

    fn points(&self) -> Stratum<'_, F> {
        Stratum::new(&self.ring, &self.equations, &self.nonzero)
    }

    pub(crate) fn dimension(&self) -> Result<i64> {
        self.points().dimension()
    }

    /// What is wrong with it as a chart of the matroid, if anything.
    pub(crate) fn fault(&self, matroid: &Matroid) -> Result<Option<&'static str>> {
        let size = [matroid.rank(), matroid.size()].map(|count| count as usize);
        if size[0] == 0 && self.matrix.size()[0] == 0 {
            return Ok((!self.names.is_empty()).then_some("it has variables but no entries"));
        } else if self.matrix.size() != size {
            return Ok(Some("its matrix has the wrong size"));
        }
        let [vanishing, bases] = minors(&self.ring, &self.matrix, matroid)?;
        if self.points().first_exception(&vanishing, false)?.is_some() {
            return Ok(Some("a bracket that must vanish does not"));
        } else if self.points().first_exception(&bases, true)?.is_some() {
            return Ok(Some("a basis vanishes at some point"));
        }
        match self.form(matroid)? {
            Some(form) if self.has_all(matroid, &form)? => Ok(None),
            Some(_) => Ok(Some("it lacks some realizations")),
            None => Ok(Some(
                "its matrix does not show that each point is another realization",
            )),
        }
    }

    fn form(&self, matroid: &Matroid) -> Result<Option<Form>> {
        let ([rank, size], ring) = (self.matrix.size(), &self.ring);
        let entry = |row, column| self.matrix.entry(row, column);
        let is_unit =
            |row, column| (0..rank).all(|own| entry(own, column).is_zero() != (own == row));
        let basis = (0..rank).map(|row| (0..size).find(|&column| is_unit(row, column)));
        let Some(basis) = basis.collect::<Option<Vec<usize>>>() else {
            return Ok(None);
        };
        // By Cramer's rule, an entry is nonzero if its column can replace that of its row.
        let bases: ahash::AHashSet<Vec<u32>> = matroid.bases().collect();
        let is_nonzero = |row: usize, column: usize| {
            let columns = (0..rank).map(|own| if own == row { column } else { basis[own] });
            bases.contains(&columns.map(|own| own as u32 + 1).sorted().collect_vec())
        };
        let support =
            (0..size).map(|column| (0..rank).map(|row| is_nonzero(row, column)).collect_vec());
        let support = support.collect_vec();
        let pairs: Vec<Pair> = iproduct!(0..size, 0..rank, 0..rank)
            .filter(|&(column, upper, lower)| support[column][upper] && support[column][lower])
            .map(|(column, upper, lower)| (column, [upper, lower]))
            .collect();

        let (mut trees, mut ties) = ((0..rank).collect_vec(), Vec::new());
        for &(column, rows) in &pairs {
            let [kept, merged] = rows.map(|row| trees[row]);
            if kept != merged && entry(rows[0], column) == entry(rows[1], column) {
                let members = trees.iter_mut().filter(|tree| **tree == merged);
                members.for_each(|tree| *tree = kept);
                ties.push((column, rows));
            }
        }
        if pairs
            .iter()
            .any(|(_, rows)| trees[rows[0]] != trees[rows[1]])
        {
            return Ok(None);
        }

        let mut quotients = Vec::new();
        for name in &self.names {
            let variable = ring.generator(&Symbol::Name(name.clone()))?;
            let difference = |&(column, [upper, lower]): &Pair| {
                let product = ring.multiply(&variable, entry(lower, column))?;
                Ok(ring.subtract(&product, entry(upper, column)))
            };
            let differences: Vec<Polynomial<F>> =
                pairs.iter().map(difference).collect::<Result<_>>()?;
            let mut place = differences.iter().position(Polynomial::is_zero);
            // The entries may have been reduced modulo the equations.
            for (other, difference) in differences.chunks(1).enumerate() {
                if place.is_none() && self.points().vanishes(difference)? {
                    place = Some(other);
                }
            }
            match place {
                Some(place) => quotients.push(pairs[place]),
                None => return Ok(None),
            }
        }
        Ok(Some(Form {
            support,
            ties,
            quotients,
        }))
    }

    /// Whether each realization is the matrix at the point that its quotients name.
    fn has_all(&self, matroid: &Matroid, form: &Form) -> Result<bool> {
        let size @ [rank, columns] = self.matrix.size();
        // Each column of N has a 1, as far as possible where the denominators are.
        let row_of_one = |column: usize| {
            let pair = form
                .quotients
                .iter()
                .chain(&form.ties)
                .find(|pair| pair.0 == column);
            let first = || {
                form.support[column]
                    .iter()
                    .position(|&is_nonzero| is_nonzero)
            };
            pair.map(|(_, rows)| rows[1]).or_else(first)
        };
        let ones = (0..columns).map(row_of_one).collect_vec();
        let name = |row: usize, column: usize| match form.support[column][row] {
            true if ones[column] != Some(row) => {
                let pair = (column, [row, ones[column]?]);
                let variable = form.quotients.iter().position(|own| *own == pair);
                Some(variable.map_or(format!("y{row}_{column}"), |at| self.names[at].clone()))
            }
            _ => None,
        };
        let entries = iproduct!(0..columns, 0..rank).filter_map(|(column, row)| name(row, column));
        let names = entries
            .chain(self.names.iter().cloned())
            .unique()
            .collect_vec();
        let ring = &polynomial_ring(&self.ring, &names)?;
        let variable = |name: String| ring.generator(&Symbol::Name(name));
        let general = Matrix::from_fn(size, &mut |row, column| match name(row, column) {
            Some(name) => variable(name),
            None if form.support[column][row] => Ok(ring.one()),
            None => Ok(Polynomial::zero()),
        })?;
        let [mut equations, bases] = minors(ring, &general, matroid)?;
        let ratios = self
            .names
            .iter()
            .cloned()
            .map(variable)
            .zip(&form.quotients);
        for (ratio, &(column, [upper, lower])) in
            ratios.chain(form.ties.iter().map(|tie| (Ok(ring.one()), tie)))
        {
            let product = ring.multiply(&ratio?, general.entry(lower, column))?;
            equations.push(ring.subtract(&product, general.entry(upper, column)));
        }

        let moved = |element: &Polynomial<F>| self.ring.transfer(element, ring);
        let mut vanishing: Vec<Polynomial<F>> = self.equations.iter().map(moved).try_collect()?;
        for (column, row) in iproduct!(0..columns, 0..rank) {
            if let Some(one) = ones[column] {
                let scale = moved(self.matrix.entry(one, column))?;
                let scaled = ring.multiply(&scale, general.entry(row, column))?;
                vanishing.push(ring.subtract(&scaled, &moved(self.matrix.entry(row, column))?));
            }
        }
        let nonzero: Vec<Polynomial<F>> = self.nonzero.iter().map(moved).try_collect()?;
        let realizations = Stratum::new(ring, &equations, &bases);
        Ok(realizations.first_exception(&vanishing, false)?.is_none()
            && realizations.first_exception(&nonzero, true)?.is_none())
    }
}
