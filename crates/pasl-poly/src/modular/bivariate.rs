//! Hensel's lemma in two variables: from coprime factors at y = 0 to factors in x over power series in y.
//!
//! Products are formed at as many values of x as the degree, so each step takes quadratic time.

use fastrand::Rng;
use itertools::Itertools;
use pasl_arith::rows::{before, combination, transposed, trimmed};
use pasl_arith::{Echelon, Finite, Result, Univariate, degree};

use super::evaluation::Columns;
use crate::Polynomials;

/// A polynomial in x for each power of y.
type Series<E> = Vec<Vec<E>>;

/// Some factors, by their places.
pub(super) type Class = Vec<usize>;

/// What all polynomials of one degree in x share.
pub(super) struct Bivariate<'a, F: Finite> {
    ring: Univariate<'a, F>,
    polynomials: Polynomials<'a, F>,
    /// For each power of x up to the degree, its values at the points.
    powers: Vec<Vec<F::Element>>,
    /// For each point, the polynomial that is 1 there and 0 at the others.
    lagrange: Vec<Vec<F::Element>>,
}

impl<'a, F: Finite> Bivariate<'a, F> {
    /// The field must have more elements than the degree, which is positive.
    pub(super) fn new(
        polynomials: Polynomials<'a, F>,
        degree: usize,
        random: &mut Rng,
    ) -> Result<Self> {
        let (ring, field) = (polynomials.univariate(), polynomials.domain);
        polynomials.reserve_elements((degree as u64).saturating_pow(2).saturating_mul(4))?;
        let points = std::iter::repeat_with(|| field.random(random))
            .unique()
            .take(degree)
            .collect_vec();
        let higher = |powers: &Vec<_>| {
            Some(
                powers
                    .iter()
                    .zip(&points)
                    .map(|(power, point)| field.multiply(power, point))
                    .collect(),
            )
        };
        Ok(Self {
            ring,
            polynomials,
            powers: std::iter::successors(Some(vec![field.one(); degree]), higher)
                .take(degree + 1)
                .collect(),
            lagrange: ring
                .lagrange_basis(&points)?
                .expect("the points are distinct"),
        })
    }

    /// The monic factors to some precision, from monic ones at y = 0, unless those share a root. Up to a
    /// number, their product must be the polynomial there, with its full degree.
    pub(super) fn lift(
        &self,
        columns: &Columns<F::Element>,
        factors: &[Vec<F::Element>],
        precision: usize,
    ) -> Result<Option<Vec<Series<F::Element>>>> {
        let (ring, field, len) = (self.ring, self.ring.domain(), self.lagrange.len());
        (self.polynomials)
            .reserve_elements((2 * factors.len() as u64 + 4) * len as u64 * precision as u64)?;
        let target = self.monic(columns, precision)?;
        let Some(corrections) = self.corrections(&target[0], factors)? else {
            return Ok(None);
        };
        // For each factor and point in turn, the series there; and the same for the product up to it.
        let mut values = vec![vec![field.zero(); len * precision]; factors.len()];
        let mut products = values[1..].to_vec();
        let mut lifted: Vec<Series<_>> = vec![Vec::new(); factors.len()];
        let mut middle = vec![vec![field.zero(); len]; factors.len()];
        for (power, target) in target.iter().enumerate() {
            self.polynomials.budget.check()?;
            let mut steps = factors.to_vec();
            if power > 0 {
                // The terms that need no new coefficient of a factor, and what they add up to.
                let mut known = vec![field.zero(); len];
                for (place, (earlier, own)) in (1..).zip(products.iter().zip(&values[1..])) {
                    for (point, (known, middle)) in
                        known.iter_mut().zip(&mut middle[place]).enumerate()
                    {
                        let [earlier, own] =
                            [earlier, own].map(|series| &series[point * precision..][..power]);
                        *middle =
                            field.sum_of_products(earlier[1..].iter().zip(own[1..].iter().rev()));
                        *known = field.add(&field.multiply(known, &own[0]), middle);
                    }
                }
                let error = ring.difference(target, &ring.combine(&known, &self.lagrange));
                let mut all = ring.combine(&error, &corrections).into_iter();
                for step in &mut steps {
                    *step = trimmed(field, all.by_ref().take(degree(step)).collect());
                }
            }
            for (place, step) in steps.into_iter().enumerate() {
                for (point, value) in ring.combine(&step, &self.powers).into_iter().enumerate() {
                    values[place][point * precision + power] = value;
                }
                lifted[place].push(step);
            }
            for place in 0..products.len() {
                for (point, first) in (0..len).map(|point| (point, point * precision)) {
                    let own = &values[place];
                    let last = first + power;
                    products[place][last] = match place
                        .checked_sub(1)
                        .map(|earlier| &products[earlier])
                    {
                        None => own[last].clone(),
                        Some(earlier) if power == 0 => field.multiply(&earlier[first], &own[first]),
                        Some(earlier) => {
                            let ends =
                                [(&earlier[last], &own[first]), (&earlier[first], &own[last])];
                            field.add(
                                &middle[place][point],
                                &field.sum_of_products(ends.into_iter()),
                            )
                        }
                    };
                }
            }
        }
        Ok(Some(lifted))
    }

    /// The polynomial over its leading coefficient in x.
    fn monic(&self, columns: &Columns<F::Element>, precision: usize) -> Result<Series<F::Element>> {
        let (field, leading) = (self.ring.domain(), &columns[degree(columns)]);
        let scale = field
            .inverse(&leading[0])
            .expect("the degree is kept at y = 0");
        let less = self.ring.scaled(&leading[1..], &field.negate(&scale));
        let (rows, mut monic) = (transposed(field, columns), Series::new());
        for power in 0..precision {
            self.polynomials.budget.check()?;
            let earlier = less
                .iter()
                .cloned()
                .zip(monic.iter().rev().map(Vec::as_slice));
            let own = rows.get(power).map(|row| (scale.clone(), &row[..]));
            monic.push(combination(field, &earlier.chain(own).collect_vec()));
        }
        Ok(monic)
    }

    /// For each power of x as an error in the product, the change in each factor that makes it up.
    fn corrections(
        &self,
        product: &[F::Element],
        factors: &[Vec<F::Element>],
    ) -> Result<Option<Vec<Vec<F::Element>>>> {
        let (ring, field) = (self.ring, self.ring.domain());
        let mut rows = vec![Vec::with_capacity(degree(product)); degree(product)];
        for factor in factors {
            let Some(mut change) = ring.inverse(&ring.quotient(product, factor)?, factor)? else {
                return Ok(None);
            };
            change.resize(degree(factor), field.zero());
            for row in &mut rows {
                row.extend_from_slice(&change);
                change.rotate_right(1);
                let top = field.negate(&std::mem::replace(&mut change[0], field.zero()));
                change
                    .iter_mut()
                    .zip(factor)
                    .for_each(|(own, value)| field.add_product(own, &top, value));
            }
        }
        Ok(Some(rows))
    }

    /// The primitive polynomial that a lifted factor is a multiple of, if it is a true factor and is
    /// precise enough. The leading coefficient of the whole clears its denominators.
    pub(super) fn polynomial(
        &self,
        factor: &Series<F::Element>,
        leading: &[F::Element],
    ) -> Result<Columns<F::Element>> {
        let columns = transposed(self.ring.domain(), factor);
        if leading.len() == 1 {
            return Ok(columns);
        }
        let cleared = |column: &Vec<_>| self.ring.partial_product(column, leading, 0..factor.len());
        let columns = columns.iter().map(cleared).collect_vec();
        match self.content(&columns)? {
            content if content.len() == 1 => Ok(columns),
            content => columns
                .iter()
                .map(|column| self.ring.quotient(column, &content))
                .collect(),
        }
    }

    fn content(&self, columns: &Columns<F::Element>) -> Result<Vec<F::Element>> {
        let mut content = Vec::new();
        for column in columns.iter().rev() {
            content = self.ring.gcd(column, &content)?;
            if content.len() == 1 {
                break;
            }
        }
        Ok(content)
    }

    /// Groups factors at y = 0 so that each class is that of a polynomial factor, and no smaller one is.
    /// It fails only for a polynomial that is not primitive or not separable at y = 0.
    pub(super) fn classes(
        &self,
        columns: &Columns<F::Element>,
        factors: &[Vec<F::Element>],
        random: &mut Rng,
    ) -> Result<Option<Vec<Class>>> {
        if self.content(columns)?.len() > 1 {
            return Ok(None);
        }
        let (mut classes, mut excess) =
            ((0..factors.len()).map(|place| vec![place]).collect_vec(), 1);
        let height = height(columns);
        while classes.len() > 1 {
            let product = |class: &Class| {
                self.ring
                    .product_of(&class.iter().map(|&place| &factors[place]).collect_vec())
            };
            let products: Vec<_> = classes.iter().map(product).try_collect()?;
            let Some(lifted) = self.lift(columns, &products, height + 1 + excess)? else {
                return Ok(None);
            };
            if self.are_polynomials(columns, &lifted)? {
                break;
            }
            let groups = self.linked_groups(columns, &lifted, random)?;
            if groups.len() < classes.len() {
                let union = |group: Class| {
                    group
                        .iter()
                        .flat_map(|&class| classes[class].clone())
                        .sorted()
                        .collect()
                };
                classes = groups.into_iter().map(union).collect();
            } else if excess > 2 * columns.len() * (height + 1) {
                // By the degree of a resultant, this precision suffices for any separable polynomial.
                return Ok(None);
            } else {
                excess = 2 * excess + height / 4;
            }
        }
        Ok(Some(classes))
    }

    /// Whether the lifted factors are all true ones. If the degrees in y add up, in the whole and in the
    /// leading coefficients, then the congruence between the two sides is an equation.
    fn are_polynomials(
        &self,
        columns: &Columns<F::Element>,
        lifted: &[Series<F::Element>],
    ) -> Result<bool> {
        let (leading, mut room, mut leading_parts) =
            (&columns[degree(columns)], height(columns), Vec::new());
        for factor in lifted {
            let mut polynomial = self.polynomial(factor, leading)?;
            let Some(left) = room.checked_sub(height(&polynomial)) else {
                return Ok(false);
            };
            room = left;
            leading_parts.extend(polynomial.pop());
        }
        Ok(self.ring.normalized(&self.ring.product_of(&leading_parts)?)
            == self.ring.normalized(leading))
    }

    /// Groups of lifted factors that are proved to divide the same irreducible factor.
    ///
    /// For a true factor g of f, the polynomial f·g'/g has no higher degree in y than f has. It is the
    /// sum of those of its lifted factors, so the vector that marks them solves linear equations. Factors
    /// that no solution tells apart belong together.
    fn linked_groups(
        &self,
        columns: &Columns<F::Element>,
        lifted: &[Series<F::Element>],
        random: &mut Rng,
    ) -> Result<Vec<Class>> {
        let (ring, field, budget) = (self.ring, self.ring.domain(), self.polynomials.budget);
        let (rows, precision, mut equations) =
            (transposed(field, columns), lifted[0].len(), Vec::new());
        let slopes = lifted
            .iter()
            .map(|factor| factor.iter().map(|row| ring.derivative(row)).collect_vec())
            .collect_vec();
        for _ in 0..lifted.len() + 1 {
            budget.check_now()?;
            let powers = self
                .polynomials
                .powers(&field.random(random), columns.len() as u64)?;
            let at_point = |series: &Series<_>| {
                series
                    .iter()
                    .map(|row| field.dot(row, &powers))
                    .collect_vec()
            };
            let whole = trimmed(field, at_point(&rows));
            let quotient = |(factor, slope)| {
                ring.series_quotient(&at_point(slope), &at_point(factor), precision)
            };
            let quotients: Option<Vec<_>> =
                lifted.iter().zip(&slopes).map(quotient).try_collect()?;
            let excess = |quotient: &Vec<_>| {
                ring.partial_product(&whole, quotient, height(columns) + 1..precision)
            };
            equations.extend(transposed(
                field,
                &quotients.iter().flatten().map(excess).collect_vec(),
            ));
        }
        let solutions =
            Echelon::new(field, equations, budget)?.kernel(field, lifted.len(), budget)?;
        let marks = |place: &usize| {
            solutions
                .iter()
                .map(|solution| &solution[*place])
                .collect_vec()
        };
        Ok((0..lifted.len())
            .into_group_map_by(marks)
            .into_values()
            .sorted()
            .collect())
    }
}

/// The degree in y.
pub(super) fn height<E>(columns: &Columns<E>) -> usize {
    columns
        .iter()
        .map(|column| degree(column))
        .max()
        .unwrap_or(0)
}

/// Puts y + c in the place of y.
pub(super) struct Shift<E>(Vec<Vec<E>>);

impl<E: Clone> Shift<E> {
    pub(super) fn new<F: Finite<Element = E>>(
        ring: Polynomials<F>,
        constant: &E,
        degree: usize,
    ) -> Result<Self> {
        ring.reserve_elements((degree as u64).saturating_pow(2))?;
        let (linear, mut powers) = (
            [constant.clone(), ring.domain.one()],
            vec![vec![ring.domain.one()]],
        );
        for exponent in 0..degree {
            powers.push(ring.univariate().multiply(&powers[exponent], &linear)?);
        }
        Ok(Self(powers))
    }

    /// The image of a polynomial, to some precision.
    pub(super) fn apply<F: Finite<Element = E>>(
        &self,
        field: &F,
        polynomial: &[E],
        precision: usize,
    ) -> Vec<E> {
        let terms = polynomial
            .iter()
            .cloned()
            .zip(self.0.iter().map(|power| before(power, precision)));
        combination(
            field,
            &terms.filter(|term| !field.is_zero(&term.0)).collect_vec(),
        )
    }
}
