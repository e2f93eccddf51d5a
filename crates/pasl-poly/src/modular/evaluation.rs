//! The images of a polynomial in two variables, as the others run through the powers of a point.
//!
//! The two are x, the variable 0, and y, the last one. The monomials in the others then run through
//! the powers of their own values, their nodes, so an image costs one product for each term.

use pasl_arith::rows::trim;
use pasl_arith::{Domain, Result};

use crate::{Exponents, Polynomials, Sparse};

/// A polynomial in y for each power of x, with the constant first.
pub(super) type Columns<E> = Vec<Vec<E>>;

pub(super) struct Evaluation<E> {
    /// The monomials without y, descending.
    pub(super) monomials: Vec<Exponents>,
    /// Each term as the place of its monomial and its coefficient, cell by cell.
    terms: Vec<(usize, E)>,
    /// The exponents of x and y that some terms have, and how many do.
    cells: Vec<([usize; 2], usize)>,
    degrees: [usize; 2],
    /// The value of each monomial at the point, with x at 1.
    pub(super) nodes: Vec<E>,
    powers: Vec<E>,
}

impl<E: Clone> Evaluation<E> {
    pub(super) fn new(polynomial: &Sparse<E>, y: usize) -> Self {
        let (mut monomials, mut places) = (Vec::new(), Vec::with_capacity(polynomial.len()));
        for (term, (monomial, _)) in polynomial.terms().iter().enumerate() {
            let lowered = monomial.with(y, 0);
            if monomials.last() != Some(&lowered) {
                monomials.push(lowered);
            }
            places.push((
                [0, y].map(|variable| monomial.get(variable) as usize),
                monomials.len() - 1,
                term,
            ));
        }
        for same_power in places.chunk_by_mut(|left, right| left.0[0] == right.0[0]) {
            same_power.sort_unstable_by_key(|place| (place.0[1], place.1));
        }
        let cells = places.chunk_by(|left, right| left.0 == right.0);
        Self {
            monomials,
            terms: places
                .iter()
                .map(|&(_, place, term)| (place, polynomial.terms()[term].1.clone()))
                .collect(),
            cells: cells.map(|cell| (cell[0].0, cell.len())).collect(),
            degrees: [0, y].map(|variable| polynomial.degree_in(variable) as usize),
            nodes: Vec::new(),
            powers: Vec::new(),
        }
    }

    /// Starts at a point, which is given by the powers of its coordinates from the variable 1 on.
    pub(super) fn start<D: Domain<Element = E>>(&mut self, field: &D, point: &[Vec<E>]) {
        self.nodes = self
            .monomials
            .iter()
            .map(|monomial| node(field, monomial, point))
            .collect();
        self.powers = self.nodes.clone();
    }

    /// The image at the point, then at its square, and so on.
    pub(super) fn next<D: Domain<Element = E>>(&mut self, field: &D) -> Columns<E> {
        let (mut columns, mut terms) = (vec![Vec::new(); self.degrees[0] + 1], &self.terms[..]);
        for &([x, y], count) in &self.cells {
            let own;
            (own, terms) = terms.split_at(count);
            if columns[x].is_empty() {
                columns[x] = vec![field.zero(); self.degrees[1] + 1];
            }
            columns[x][y] = field.sum_of_products(
                own.iter()
                    .map(|(place, value)| (value, &self.powers[*place])),
            );
        }
        for (power, node) in self.powers.iter_mut().zip(&self.nodes) {
            *power = field.multiply(power, node);
        }
        columns.iter_mut().for_each(|column| trim(field, column));
        columns
    }
}

/// The value of a monomial with x at 1, given the powers of the other coordinates.
#[inline]
pub(super) fn node<D: Domain>(
    field: &D,
    monomial: &Exponents,
    point: &[Vec<D::Element>],
) -> D::Element {
    let factors = (1..)
        .zip(point)
        .map(|(variable, powers)| &powers[monomial.get(variable) as usize]);
    factors.fold(field.one(), |node, factor| field.multiply(&node, factor))
}

/// The powers that a polynomial needs of some values of the variables from 1 on.
pub(super) fn powers<D: Domain>(
    ring: Polynomials<D>,
    values: &[D::Element],
    polynomial: &Sparse<D::Element>,
) -> Result<Vec<Vec<D::Element>>> {
    (1..)
        .zip(values)
        .map(|(variable, value)| ring.powers(value, polynomial.degree_in(variable)))
        .collect()
}
