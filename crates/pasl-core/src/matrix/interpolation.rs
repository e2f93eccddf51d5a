//! The minors of a matrix of dense polynomials in few variables, from their values.
//!
//! A polynomial of degree d is determined by its values at the points with natural coordinates of
//! sum at most d, if d! is not 0. One elimination at each point gives all the minors there.

use ahash::AHashMap;
use itertools::{Itertools, iproduct};

use super::Matrix;
use crate::{Domain, Field, Monomial, Polynomial, PolynomialAlgebra, Result, Ring};

/// How many operations on words one on fractions is taken to cost.
const FRACTION_COST: f64 = 100.0;

/// The tables have the square of the degree as their size.
const MAX_DEGREE: u64 = 2000;

type Vector<F> = Vec<<F as Domain>::Element>;

pub(super) struct Interpolation<'a, F: Field> {
    ring: &'a Ring<F>,
    algebra: &'a PolynomialAlgebra,
    matrix: &'a Matrix<F>,
    order: usize,
    /// The places of the variables that occur.
    variables: Vec<usize>,
    /// A bound on the degree of the minors, with each variable of degree 1.
    degree: usize,
}

/// A minor as a multiple of a smaller one of the reduced matrix.
struct Recipe {
    is_negative: bool,
    rows: Vec<usize>,
    columns: Vec<usize>,
}

impl<'a, F: Field> Interpolation<'a, F> {
    /// The way to the minors of this order, if the ring and the field allow it.
    pub(super) fn new(ring: &'a Ring<F>, matrix: &'a Matrix<F>, order: usize) -> Option<Self> {
        let algebra = ring.algebra().downcast::<PolynomialAlgebra>()?;
        let mut occurs = vec![false; algebra.variables().len()];
        let mut degree_of = |monomial: &Monomial| {
            let exponents = algebra.exponents(monomial);
            (occurs.iter_mut().zip(&exponents)).for_each(|(occurs, &own)| *occurs |= own > 0);
            exponents.iter().sum::<u64>()
        };
        let rows = matrix.entries.chunks(matrix.size[1]);
        let degrees = rows.filter_map(|row| {
            row.iter()
                .flat_map(Polynomial::monomials)
                .map(&mut degree_of)
                .max()
        });
        let degree = degrees
            .sorted()
            .rev()
            .take(order)
            .fold(0, u64::saturating_add);
        // An inverse over parameters would be recorded as an assumption.
        let has_points = ring.field().characteristic().wrapping_sub(1) >= degree
            && ring.field().general().degree().is_some();
        (has_points && degree <= MAX_DEGREE).then(|| Self {
            ring,
            algebra,
            matrix,
            order,
            variables: occurs.into_iter().positions(|occurs| occurs).collect(),
            degree: degree as usize,
        })
    }

    /// About how many products of coefficients it takes for this many minors.
    pub(super) fn cost(&self, count: usize) -> f64 {
        let ([rows, columns], order) = (self.matrix.size, self.order);
        let points: f64 = (1..=self.variables.len())
            .map(|at| 1.0 + self.degree as f64 / at as f64)
            .product();
        let smaller = (rows + columns - 2 * order).min(rows) as f64;
        let terms: usize = self
            .matrix
            .entries
            .iter()
            .map(|entry| entry.terms().len())
            .sum();
        let each = (order * rows * (rows + columns) + terms) as f64
            + count as f64 * (smaller.powi(3) + 2.0 * self.degree as f64);
        points
            * each
            * if self.ring.field().size().is_some() {
                1.0
            } else {
                FRACTION_COST
            }
    }

    /// The minors, by their rows and then their columns.
    pub(super) fn minors(&self, count: usize) -> Result<Vec<Polynomial<F>>> {
        let (field, budget) = (self.ring.field(), self.ring.budget());
        let points = self.points()?;
        budget.reserve((points.len() * count * size_of::<F::Element>()) as u64)?;
        let (coefficients, mut recipes) = (self.coefficients(), AHashMap::new());
        let at = |point: &Vec<usize>| {
            self.minors_at(self.entries_at(&coefficients, point), count, &mut recipes)
        };
        let mut values: Vec<Vector<F>> = points.iter().map(at).try_collect()?;
        // All the differences come first, as each leaves only what lower points determine.
        let places: AHashMap<&[usize], usize> = points.iter().map(Vec::as_slice).zip(0..).collect();
        for (table, axis) in iproduct!(&self.tables(), 0..self.variables.len()) {
            for start in points.iter().filter(|point| point[axis] == 0) {
                budget.check()?;
                let mut point = start.clone();
                let place = |step| {
                    point[axis] = step;
                    places.get(&point[..]).copied()
                };
                let line = (0..).map_while(place).collect_vec();
                let old = line
                    .iter()
                    .map(|&at| std::mem::replace(&mut values[at], vec![field.zero(); count]))
                    .collect_vec();
                for (&at, factors) in line.iter().zip(table) {
                    let terms = factors.iter().cloned().zip(old.iter().map(Vec::as_slice));
                    field.add_combination(
                        &mut values[at],
                        &terms.filter(|own| !field.is_zero(&own.0)).collect_vec(),
                    );
                }
            }
        }
        let monomials: Vec<Monomial> = points
            .iter()
            .map(|point| self.monomial(point))
            .try_collect()?;
        let descending = (0..points.len())
            .sorted_by_key(|&at| &monomials[at])
            .rev()
            .collect_vec();
        let minor = |place: usize| {
            let terms = descending
                .iter()
                .map(|&at| (monomials[at].clone(), values[at][place].clone()));
            Polynomial::from_terms(field, terms)
        };
        Ok((0..count).map(minor).collect())
    }

    fn points(&self) -> Result<Vec<Vec<usize>>> {
        let mut points = vec![Vec::new()];
        for _ in &self.variables {
            self.ring.budget().reserve(
                64 * (points.len() * (self.degree + 1)) as u64 / self.variables.len() as u64,
            )?;
            let longer = |point: &Vec<usize>| {
                let (point, left) = (point.clone(), self.degree - point.iter().sum::<usize>());
                (0..=left).map(move |next| [&point[..], &[next]].concat())
            };
            points = points.iter().flat_map(longer).collect();
        }
        Ok(points)
    }

    fn monomial(&self, point: &[usize]) -> Result<Monomial> {
        let mut exponents = vec![0; self.algebra.variables().len()];
        (self.variables.iter().zip(point)).for_each(|(&at, &own)| exponents[at] = own as u64);
        self.algebra.monomial(&exponents)
    }

    /// For each monomial of the matrix, its exponents and its coefficient in each entry.
    fn coefficients(&self) -> Vec<(Vec<u64>, Vector<F>)> {
        let mut all: AHashMap<&Monomial, Vector<F>> = AHashMap::new();
        let zeros = || vec![self.ring.field().zero(); self.matrix.entries.len()];
        for (place, entry) in self.matrix.entries.iter().enumerate() {
            for (monomial, value) in entry.terms() {
                all.entry(monomial).or_insert_with(zeros)[place] = value.clone();
            }
        }
        all.into_iter()
            .map(|(monomial, values)| (self.algebra.exponents(monomial), values))
            .collect()
    }

    fn entries_at(&self, coefficients: &[(Vec<u64>, Vector<F>)], point: &[usize]) -> Vector<F> {
        let field = self.ring.field();
        let value = |exponents: &[u64]| {
            let powers = (self.variables.iter().zip(point))
                .map(|(&at, &own)| field.power(&field.integer(own as i64), exponents[at]));
            powers.fold(field.one(), |product, power| {
                field.multiply(&product, &power)
            })
        };
        let terms = coefficients
            .iter()
            .map(|(exponents, own)| (value(exponents), &own[..]));
        let mut entries = vec![field.zero(); self.matrix.entries.len()];
        field.add_combination(&mut entries, &terms.collect_vec());
        entries
    }

    /// The minors of a matrix of numbers. Each is a maximal minor of the matrix beside the identity,
    /// and after as many pivots as its order, most columns of that are unit vectors.
    fn minors_at(
        &self,
        entries: Vector<F>,
        count: usize,
        recipes: &mut AHashMap<Vec<[usize; 2]>, Vec<Recipe>>,
    ) -> Result<Vector<F>> {
        let (field, [height, width]) = (self.ring.field(), self.matrix.size);
        let beside = |(place, row): (usize, &[F::Element])| {
            let unit = (0..height).map(|at| field.integer((at == place).into()));
            row.iter().cloned().chain(unit).collect_vec()
        };
        let mut rows = entries.chunks(width).enumerate().map(beside).collect_vec();
        let (mut pivots, mut scale) = (Vec::<[usize; 2]>::new(), field.one());
        while pivots.len() < self.order {
            self.ring.budget().check()?;
            let free = (0..height).filter(|&row| pivots.iter().all(|pivot| pivot[0] != row));
            let with_inverse = |(row, column): (usize, usize)| {
                Some((row, column, field.inverse(&rows[row][column])?))
            };
            let Some((row, column, inverse)) = iproduct!(free, 0..width).find_map(with_inverse)
            else {
                return Ok(vec![field.zero(); count]);
            };
            scale = field.multiply(&scale, &rows[row][column]);
            let monic = rows[row]
                .iter()
                .map(|own| field.multiply(own, &inverse))
                .collect_vec();
            for other in &mut rows {
                let factor = field.negate(&other[column]);
                field.add_combination(other, &[(factor, &monic)]);
            }
            rows[row] = monic;
            pivots.push([row, column]);
        }
        let minor = |recipe: &Recipe| {
            let entry = |row: usize, column: usize| &rows[recipe.rows[row]][recipe.columns[column]];
            let product = |[a, b]: [usize; 2]| field.multiply(entry(0, a), entry(1, b));
            let value = match recipe.rows.len() {
                1 => entry(0, 0).clone(),
                2 => field.subtract(&product([0, 1]), &product([1, 0])),
                size => {
                    let line = |row| (0..size).map(|column| entry(row, column).clone()).collect();
                    pasl_arith::determinant(
                        field,
                        (0..size).map(line).collect(),
                        self.ring.budget(),
                    )?
                }
            };
            let value = field.multiply(&value, &scale);
            Ok(if recipe.is_negative {
                field.negate(&value)
            } else {
                value
            })
        };
        recipes
            .entry(pivots)
            .or_insert_with_key(|pivots| self.recipes(pivots))
            .iter()
            .map(minor)
            .collect()
    }

    /// A minor is the determinant of the identity with its own columns in the places of its rows.
    fn recipes(&self, pivots: &[[usize; 2]]) -> Vec<Recipe> {
        let [height, width] = self.matrix.size;
        let mut units = Vec::from_iter((0..width + height).map(|column| column.checked_sub(width)));
        for &[row, column] in pivots {
            (units[column], units[width + row]) = (Some(row), None);
        }
        let recipe = |(rows, columns): (Vec<usize>, Vec<usize>)| {
            let mut chosen = Vec::from_iter(width..width + height);
            rows.into_iter()
                .zip(columns)
                .for_each(|(row, column)| chosen[row] = column);
            let rows = (0..height)
                .filter(|&row| chosen.iter().all(|&own| units[own] != Some(row)))
                .collect_vec();
            let mut others = rows.iter().copied();
            let images = chosen
                .iter()
                .filter_map(|&own| units[own].or_else(|| others.next()))
                .collect_vec();
            let inversions = images
                .iter()
                .tuple_combinations()
                .filter(|(first, second)| first > second);
            chosen.retain(|&own| units[own].is_none());
            Recipe {
                is_negative: inversions.count() % 2 == 1,
                rows,
                columns: chosen,
            }
        };
        let [rows, columns] = [height, width].map(|count| (0..count).combinations(self.order));
        iproduct!(rows, columns).map(recipe).collect()
    }

    /// The matrices that take values at 0, 1, … to Newton's coefficients, and those to the usual ones.
    fn tables(&self) -> [Vec<Vector<F>>; 2] {
        let (field, size) = (self.ring.field(), self.degree + 1);
        let unit = Vec::from_iter((0..size).map(|at| field.integer((at == 0).into())));
        // A row times T - root, over a number.
        let next = |row: &Vector<F>, root: usize, divisor: usize| {
            let mut next = [&[field.zero()], &row[..size - 1]].concat();
            field.add_combination(&mut next, &[(field.integer(-(root as i64)), row)]);
            let inverse = field
                .inverse(&field.integer(divisor as i64))
                .expect("the degree is below the characteristic");
            next.iter()
                .map(|own| field.multiply(own, &inverse))
                .collect_vec()
        };
        let (mut differences, mut falling) = (vec![unit.clone()], vec![unit]);
        for step in 1..size {
            differences.push(next(&differences[step - 1], 1, step));
            falling.push(next(&falling[step - 1], step - 1, 1));
        }
        let coefficients = |power: usize| falling.iter().map(|row| row[power].clone()).collect();
        [differences, (0..size).map(coefficients).collect()]
    }
}
