//! The quotient of a polynomial ring by quadrics, one degree at a time, as multiplication tables.
//!
//! The variables are x₀, x₁, …. Each basis element has a *class* v, and is xᵥ times a basis element
//! of one degree less whose class is at least v. All such products span the next degree, because
//! xⱼ·(xᵥ·b) = xᵥ·(xⱼ·b) turns any other product into ones by earlier variables. When a product
//! xᵥ·b was eliminated, the same equation for j > v is a relation in the next degree.
//!
//! Relations are solved for the latest classes. In general coordinates this leaves few classes,
//! and the first few variables give all relations, so most tables are never made. Every relation
//! used is true. So if some were missed, a piece is too large but still spans the true one.

use pasl_core::Result;

use super::arithmetic::{Arithmetic, Echelon, Vector, after, on_free_places, slices, unit};
use super::operator::Row;

/// Random relations are trusted to miss nothing when the chance of that is below 2 to minus this.
const CONFIDENCE: u32 = 20;

/// The pieces of degree 0, 1, … so far.
pub(crate) struct Tables<'a> {
    arithmetic: &'a Arithmetic,
    variables: usize,
    pieces: Vec<Piece>,
    random: fastrand::Rng,
}

#[derive(Default)]
struct Piece {
    /// For each class, and one more, the number of basis elements of earlier classes.
    starts: Vec<usize>,
    /// For each basis element xᵥ·b, the place of b.
    parents: Vec<usize>,
    /// Among the spanning products.
    relations: Echelon,
    /// For each spanning product, its place in the basis.
    places: Vec<Option<usize>>,
    /// The other spanning products, in order.
    eliminated: Vec<Eliminated>,
    /// For each variable, once needed, its product with each basis element of one degree less.
    tables: Vec<Option<Vec<Row>>>,
}

struct Eliminated {
    class: usize,
    parent: usize,
    value: Row,
}

impl Piece {
    fn size(&self) -> usize {
        self.starts.last().copied().unwrap_or(0)
    }

    /// The class and the parent of each product that spans the next degree.
    fn products(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let starts = self.starts.iter().enumerate();
        starts.flat_map(|(class, &start)| (start..self.size()).map(move |parent| (class, parent)))
    }

    fn table(&self, variable: usize) -> &[Row] {
        self.tables[variable].as_deref().unwrap_or_default()
    }
}

impl<'a> Tables<'a> {
    /// The pieces up to degree 2. A quadric lists its coefficients of xᵥ·xⱼ for v ≤ j, by v and then j.
    pub(crate) fn new(arithmetic: &'a Arithmetic, variables: usize, quadrics: Echelon) -> Self {
        let constants = Piece {
            starts: [vec![0; variables], vec![1]].concat(),
            ..Piece::default()
        };
        let mut tables = Self {
            arithmetic,
            variables,
            pieces: vec![constants],
            random: fastrand::Rng::with_seed(0),
        };
        tables.push(Echelon::default());
        tables.push(quadrics);
        tables
    }

    /// The dimension of each piece.
    pub(crate) fn sizes(&self) -> Vec<usize> {
        self.pieces.iter().map(Piece::size).collect()
    }

    pub(crate) fn degree(&self) -> usize {
        self.pieces.len() - 1
    }

    /// The number of products that span the next piece.
    pub(crate) fn width(&self) -> usize {
        self.pieces[self.degree()].products().count()
    }

    /// Whether x₀ times the last basis but one is the last basis. No later piece is then larger.
    pub(crate) fn is_stable(&self) -> bool {
        let degree = self.degree();
        self.extends_basis(degree) && self.pieces[degree].size() == self.pieces[degree - 1].size()
    }

    /// Whether the basis starts with x₀ times that of one degree less.
    fn extends_basis(&self, degree: usize) -> bool {
        self.pieces[degree].starts[1] == self.pieces[degree - 1].size()
    }

    /// Adds the next piece. It stops looking for relations once the dimension is down to `least`.
    pub(crate) fn grow(&mut self, least: Option<usize>) -> Result<()> {
        let degree = self.degree();
        let width = self.width();
        let most = width.saturating_sub(least.unwrap_or(0));
        self.arithmetic.budget.reserve(8 * (most * width) as u64)?;
        let spare = CONFIDENCE.div_ceil(self.arithmetic.prime().ilog2()) as usize;
        let mut relations = Echelon::default();
        for variable in 1..self.variables {
            let eliminated = &self.pieces[degree].eliminated;
            let available = eliminated.partition_point(|product| product.class < variable);
            let mut batch = if least.is_some() { most } else { spare };
            while relations.rank() < most && available > 0 {
                let rank = relations.rank();
                let count = batch.min(most - rank).max(spare).min(available);
                let weights = |place| match count < available {
                    true => self.arithmetic.random(available, &mut self.random),
                    false => unit(place),
                };
                let weights: Vec<Vector> = (0..count).map(weights).collect();
                let rows = self.commutators(variable, &weights)?;
                relations.extend(
                    self.arithmetic.residue_field(),
                    rows,
                    &self.arithmetic.budget,
                )?;
                if count == available || relations.rank() - rank + spare <= count {
                    break;
                }
                batch *= 3;
            }
        }
        self.push(relations);
        Ok(())
    }

    fn push(&mut self, relations: Echelon) {
        let last = &self.pieces[self.degree()];
        let places = relations.free_places(last.products().count());
        let mut values = vec![&[][..]; places.len()];
        for (pivot, value) in relations.relations() {
            values[pivot] = value;
        }
        let (mut starts, mut parents) = (vec![0; self.variables + 1], Vec::new());
        let mut eliminated = Vec::new();
        for (column, (class, parent)) in last.products().enumerate() {
            if places[column].is_some() {
                parents.push(parent);
                starts[class + 1..].fill(parents.len());
            } else {
                let value = Row::Dense(on_free_places(values[column], &places).into());
                eliminated.push(Eliminated {
                    class,
                    parent,
                    value,
                });
            }
        }
        self.pieces.push(Piece {
            starts,
            parents,
            relations,
            places,
            eliminated,
            tables: vec![None; self.variables],
        });
    }

    /// Combinations of the relations xⱼ·(xᵥ·b) - xᵥ·(xⱼ·b), where j is `variable` and xᵥ·b runs
    /// through the eliminated products of earlier classes in the last piece.
    fn commutators(&mut self, variable: usize, weights: &[Vector]) -> Result<Vec<Vector>> {
        let (arithmetic, degree) = (self.arithmetic, self.degree());
        self.table(degree, variable)?;
        let piece = &self.pieces[degree];
        let mut factors = vec![vec![Vec::new(); weights.len()]; variable + 1];
        let mut values = Vec::new();
        for products in piece
            .eliminated
            .chunk_by(|left, right| left.class == right.class)
        {
            let class = products[0].class;
            if class >= variable {
                break;
            }
            let own: Vec<&[u64]> = weights.iter().map(|row| after(row, values.len())).collect();
            let rows = products
                .iter()
                .map(|product| &piece.table(variable)[product.parent]);
            arithmetic.add_images(&mut factors[class], &own, &Vec::from_iter(rows))?;
            values.extend(products.iter().map(|product| &product.value));
        }
        let negated = weights
            .iter()
            .map(|row| arithmetic.ring().difference(&[], row));
        let negated: Vec<Vector> = negated.collect();
        arithmetic.add_images(&mut factors[variable], &slices(&negated), &values)?;
        self.in_spanning_products(degree, factors)
    }

    /// For each i, the sum over v of xᵥ times `factors[v][i]`, which is a vector of this degree.
    fn in_spanning_products(
        &mut self,
        degree: usize,
        mut factors: Vec<Vec<Vector>>,
    ) -> Result<Vec<Vector>> {
        for variable in (1..factors.len()).rev() {
            self.table(degree, variable)?;
            let (piece, (earlier, own)) = (&self.pieces[degree], factors.split_at_mut(variable));
            for (sums, bounds) in earlier.iter_mut().zip(piece.starts.windows(2)) {
                let parents = &piece.parents[bounds[0]..bounds[1]];
                let rows = parents.iter().map(|&parent| &piece.table(variable)[parent]);
                let vectors: Vec<&[u64]> = own[0].iter().map(|row| after(row, bounds[0])).collect();
                self.arithmetic
                    .add_images(sums, &vectors, &Vec::from_iter(rows))?;
            }
        }
        let piece = &self.pieces[degree];
        let (mut rows, mut width) = (vec![Vec::new(); factors[0].len()], 0);
        for (factors, &start) in factors.into_iter().zip(&piece.starts) {
            width += piece.size() - start;
            for (row, factor) in rows.iter_mut().zip(factors) {
                row.extend(after(&factor, start));
                row.resize(width, 0);
            }
        }
        Ok(rows)
    }

    /// Multiplication by a variable, into the piece of this degree.
    pub(crate) fn table(&mut self, degree: usize, variable: usize) -> Result<&[Row]> {
        if self.pieces[degree].tables[variable].is_none() {
            let mut rows = Vec::new();
            for class in 0..variable {
                rows.append(&mut self.rows_of_class(degree, variable, class)?);
            }
            let piece = &self.pieces[degree];
            let mut values = piece
                .eliminated
                .iter()
                .filter(|product| product.class == variable);
            for ((class, _), place) in self.pieces[degree - 1].products().zip(&piece.places) {
                if class == variable {
                    let value = || values.next().map(|product| product.value.clone());
                    rows.extend(place.map(Row::Unit).or_else(value));
                }
            }
            self.pieces[degree].tables[variable] = Some(rows);
        }
        Ok(self.pieces[degree].table(variable))
    }

    /// The rows of a table for the basis elements of a class before its variable.
    fn rows_of_class(&mut self, degree: usize, variable: usize, class: usize) -> Result<Vec<Row>> {
        let starts = &self.pieces[degree - 1].starts;
        let members = starts[class]..starts[class + 1];
        if members.is_empty() {
            return Ok(Vec::new());
        }
        self.table(degree - 1, variable)?;
        let source = &self.pieces[degree - 1];
        let parents = source.parents[members].iter();
        let rows = parents.map(|&parent| &source.table(variable)[parent]);
        if class == 0 && self.extends_basis(degree) {
            return Ok(rows.cloned().collect());
        }
        let mut factors = vec![vec![Vec::new(); rows.len()]; class];
        factors.push(rows.map(Row::to_vector).collect());
        let mut rows = self.in_spanning_products(degree - 1, factors)?;
        let piece = &self.pieces[degree];
        piece.relations.reduce(
            self.arithmetic.residue_field(),
            &mut rows,
            &self.arithmetic.budget,
        )?;
        let row = |row: Vector| Row::Dense(on_free_places(&row, &piece.places).into());
        Ok(rows.into_iter().map(row).collect())
    }
}
