//! Ideals as expressions, whose generators are listed only when they must be.

use ahash::AHashSet;
use bideterminant::{Family, Side, Tableaux, bracket, count_tableaux, minor};
use itertools::{Itertools, iproduct};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use pasl_core::{Error, Field, Polynomial, Result, Ring, Symbol, limits};

/// An ideal or submodule, given by generators or by an expression such as `minors(3)^2`.
#[derive(Clone, Debug)]
pub struct Ideal<F: Field>(pub(crate) Expression<F>);

#[derive(Clone, Debug)]
pub(crate) enum Expression<F: Field> {
    Generators(Vec<Polynomial<F>>),
    Minors(Squares),
    Permanents(Squares),
    Schubert(Symbol),
    Sum(Vec<Ideal<F>>),
    Product(Vec<Ideal<F>>),
    Power(Box<Ideal<F>>, u64),
}

/// The square submatrices of one size, in the whole matrix or within some rows and columns.
#[derive(Clone, Debug)]
pub(crate) struct Squares {
    pub(crate) size: u32,
    pub(crate) within: Option<[Vec<u32>; 2]>,
}

impl<F: Field> Ideal<F> {
    /// The ideal with these generators.
    pub fn new(generators: impl IntoIterator<Item = Polynomial<F>>) -> Self {
        Self(Expression::Generators(generators.into_iter().collect()))
    }

    /// The minors of this size; in a ring of brackets, the brackets of this size.
    pub fn minors(size: u32) -> Self {
        Self(Expression::Minors(Squares { size, within: None }))
    }

    /// The minors of this size within some rows and columns, counted from 1.
    pub fn minors_within(size: u32, rows: Vec<u32>, columns: Vec<u32>) -> Self {
        Self(Expression::Minors(Squares {
            size,
            within: Some([rows, columns]),
        }))
    }

    /// The permanents of this size.
    pub fn permanents(size: u32) -> Self {
        Self(Expression::Permanents(Squares { size, within: None }))
    }

    /// The permanents of this size within some rows and columns, counted from 1.
    pub fn permanents_within(size: u32, rows: Vec<u32>, columns: Vec<u32>) -> Self {
        Self(Expression::Permanents(Squares {
            size,
            within: Some([rows, columns]),
        }))
    }

    /// The brackets or minors that are not at least this one.
    pub fn schubert(least: Symbol) -> Self {
        Self(Expression::Schubert(least))
    }

    /// The sum, whose generators are those of each summand in turn.
    pub fn sum(summands: impl IntoIterator<Item = Self>) -> Self {
        Self(Expression::Sum(summands.into_iter().collect()))
    }

    /// The product.
    pub fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        Self(Expression::Product(factors.into_iter().collect()))
    }

    /// The power.
    #[must_use]
    pub fn power(self, exponent: u64) -> Self {
        Self(Expression::Power(Box::new(self), exponent))
    }

    /// The ideal without any sums or products of a single part around it.
    pub(crate) fn unwrapped(&self) -> &Self {
        let is_empty = |part: &&Self| matches!(&part.0, Expression::Generators(generators) if generators.is_empty());
        match &self.0 {
            Expression::Sum(parts) => parts
                .iter()
                .filter(|part| !is_empty(part))
                .exactly_one()
                .map_or(self, Self::unwrapped),
            Expression::Product(parts) if parts.len() == 1 => parts[0].unwrapped(),
            Expression::Power(base, 1) => base.unwrapped(),
            _ => self,
        }
    }

    /// The generators. More than [`limits::LISTED_GENERATORS`] are refused before any is made.
    pub fn generators(&self, ring: &Ring<F>) -> Result<Vec<Polynomial<F>>> {
        match &self.0 {
            Expression::Generators(generators) => Ok(generators.clone()),
            Expression::Minors(squares) => minors(ring, squares),
            Expression::Permanents(squares) => {
                if !matches!(
                    tableaux(ring, "permanents")?.family(),
                    Family::Matrix { .. }
                ) {
                    return Err(Error::Invalid(format!(
                        "permanents need a matrix ring, not {}",
                        ring.algebra()
                    )));
                }
                squares
                    .list(ring, "permanents")?
                    .map(|(rows, columns)| permanent(ring, &rows, &columns))
                    .collect()
            }
            Expression::Schubert(least) => {
                let (tableaux, least) = (
                    tableaux(ring, "Schubert ideals")?,
                    schubert_generator(ring, least)?,
                );
                let all = ring.algebra().generators(ring.budget())?.into_iter();
                Ok(all
                    .filter(|generator| !tableaux.precedes(&least, generator))
                    .map(|generator| ring.monomial(generator))
                    .collect())
            }
            Expression::Sum(summands) => summands
                .iter()
                .map(|summand| summand.generators(ring))
                .flatten_ok()
                .collect(),
            Expression::Product(factors) => {
                let factors: Vec<Vec<Polynomial<F>>> = factors
                    .iter()
                    .map(|factor| factor.generators(ring))
                    .try_collect()?;
                require_listable(
                    factors
                        .iter()
                        .map(|factor| BigUint::from(factor.len()))
                        .product(),
                )?;
                factors
                    .iter()
                    .try_fold(vec![ring.one()], |products, factor| {
                        iproduct!(&products, factor)
                            .map(|(left, right)| ring.multiply(left, right))
                            .collect()
                    })
            }
            Expression::Power(_, 0) => Ok(vec![ring.one()]),
            Expression::Power(base, exponent) => power(ring, base.generators(ring)?, *exponent),
        }
    }
}

pub(crate) fn tableaux<'a, F: Field>(ring: &'a Ring<F>, what: &str) -> Result<&'a Tableaux> {
    let refusal = || {
        Error::Invalid(format!(
            "{what} need a ring of minors or brackets, not {}",
            ring.algebra()
        ))
    };
    ring.algebra().downcast().ok_or_else(refusal)
}

pub(crate) fn schubert_generator<F: Field>(
    ring: &Ring<F>,
    least: &Symbol,
) -> Result<pasl_core::Monomial> {
    let repeated = || {
        Error::Invalid(format!(
            "{least} has a repeated index, and names no Schubert variety"
        ))
    };
    ring.generator(least)?
        .leading_monomial()
        .cloned()
        .ok_or_else(repeated)
}

pub(crate) fn binomial(n: u32, k: u32) -> BigUint {
    if k > n {
        BigUint::ZERO
    } else {
        count_tableaux(&vec![1; k.min(n - k) as usize], n)
    }
}

fn require_listable(count: BigUint) -> Result<()> {
    let what = match count.to_u64() {
        Some(count) => format!("listing {count} generators"),
        None => "listing more than 2^64 generators".into(),
    };
    limits::require(
        &what,
        count.to_u128().unwrap_or(u128::MAX),
        limits::LISTED_GENERATORS,
    )
}

impl Squares {
    /// The rows and the columns to choose from, ascending.
    pub(crate) fn indices(&self, family: &Family) -> Result<[Vec<u32>; 2]> {
        let indices = |side: Side| {
            let extent = family.extent(side);
            let Some(within) = &self.within else {
                return Ok((1..=extent).collect());
            };
            let indices = &within[side as usize];
            match indices.iter().find(|index| !(1..=extent).contains(index)) {
                Some(index) => Err(Error::Invalid(format!(
                    "the index {index} is outside 1..{extent} in {family}"
                ))),
                None => Ok(indices.iter().copied().sorted().dedup().collect()),
            }
        };
        Ok([indices(Side::Rows)?, indices(Side::Columns)?])
    }

    fn list<F: Field>(
        &self,
        ring: &Ring<F>,
        what: &str,
    ) -> Result<impl Iterator<Item = (Vec<u32>, Vec<u32>)> + use<F>> {
        let [rows, columns] = self.indices(tableaux(ring, what)?.family())?;
        require_listable(
            binomial(rows.len() as u32, self.size) * binomial(columns.len() as u32, self.size),
        )?;
        let size = (self.size as usize).min(rows.len() + 1);
        Ok(iproduct!(
            rows.into_iter().combinations(size),
            columns.into_iter().combinations(size)
        ))
    }
}

fn minors<F: Field>(ring: &Ring<F>, squares: &Squares) -> Result<Vec<Polynomial<F>>> {
    let family = tableaux(ring, "minors")?.family();
    let generator = |symbol: Symbol| ring.budget().check().and_then(|()| ring.generator(&symbol));
    let ([rows, columns], size) = (squares.indices(family)?, squares.size);
    match family {
        _ if size == 0 => Ok(vec![ring.one()]),
        Family::Brackets { sizes, .. } => {
            let is_on_top = squares.within.is_none() || rows.iter().copied().eq(1..=size);
            if !sizes.contains(&size) || !is_on_top {
                let sizes = sizes.iter().join(" or ");
                return Err(Error::Invalid(format!(
                    "the only minors in {family} are the brackets, on the top {sizes} rows"
                )));
            }
            require_listable(binomial(columns.len() as u32, size))?;
            columns
                .into_iter()
                .combinations(size as usize)
                .map(|indices| generator(bracket(indices)))
                .collect()
        }
        _ => squares
            .list(ring, "minors")?
            .map(|(rows, columns)| generator(minor(rows, columns)))
            .collect(),
    }
}

fn permanent<F: Field>(ring: &Ring<F>, rows: &[u32], columns: &[u32]) -> Result<Polynomial<F>> {
    let entry = |row: usize, column: usize| ring.generator(&minor([rows[row]], [columns[column]]));
    expand_square(ring, rows.len(), false, entry)
}

/// The determinant or permanent of a square matrix, by Laplace expansion with shared subterms.
pub(crate) fn expand_square<F: Field>(
    ring: &Ring<F>,
    size: usize,
    is_alternating: bool,
    entry: impl Fn(usize, usize) -> Result<Polynomial<F>>,
) -> Result<Polynomial<F>> {
    let mut known = ahash::AHashMap::from_iter([(Vec::new(), ring.one())]);
    for row in 0..size {
        let mut larger = ahash::AHashMap::new();
        for columns in (0..size).combinations(row + 1) {
            let mut terms = Vec::new();
            for place in 0..=row {
                let others: Vec<usize> = [&columns[..place], &columns[place + 1..]].concat();
                let term = ring.multiply(&entry(row, columns[place])?, &known[&others])?;
                terms.push(if is_alternating && (row + place) % 2 == 1 {
                    ring.negate(&term)
                } else {
                    term
                });
            }
            larger.insert(columns, ring.sum(terms));
        }
        known = larger;
    }
    Ok(ring.sum(known.into_values()))
}

fn power<F: Field>(
    ring: &Ring<F>,
    mut base: Vec<Polynomial<F>>,
    exponent: u64,
) -> Result<Vec<Polynomial<F>>> {
    let mut seen: AHashSet<Polynomial<F>> = AHashSet::new();
    base.retain(|generator| !generator.is_zero() && seen.insert(ring.monic(generator)));
    if base.len() <= 1 {
        return base
            .iter()
            .map(|generator| ring.power(generator, exponent))
            .collect();
    }
    // The number of multisets, which only grows: there is no need to follow it far past the limit.
    let mut count = BigUint::from(1_u8);
    for others in 1..base.len() as u64 {
        count = count * (u128::from(exponent) + u128::from(others)) / others;
        if count.bits() > 64 {
            break;
        }
    }
    require_listable(count)?;
    // Each product is made once, by taking its factors in order.
    let mut products: Vec<(usize, Polynomial<F>)> = vec![(0, ring.one())];
    for _ in 0..exponent {
        let longer = products
            .iter()
            .flat_map(|(last, product)| (*last..base.len()).map(move |next| (next, product)));
        products = longer
            .map(|(next, product)| Ok((next, ring.multiply(&base[next], product)?)))
            .collect::<Result<_>>()?;
    }
    Ok(products.into_iter().map(|(_, product)| product).collect())
}
