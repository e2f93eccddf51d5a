//! Dense Gaussian elimination over a field, by products of matrices.

use pasl_budget::{Budget, Result};

use crate::Domain;
use crate::rows::{after, combination, slices, trim, trimmed, unit};

/// The span of some rows, as linear relations that are each solved for their last column.
///
/// Rows may have any lengths: entries past the end are 0. To follow how a row was combined, give it a
/// unit vector in columns before the others.
#[derive(Clone, Debug)]
pub struct Echelon<D: Domain> {
    /// Each is 0 at the pivots of those before it, and less than half as large as they are. So single
    /// rows come in cheaply, and nearly all work is in large products.
    blocks: Vec<Block<D::Element>>,
}

/// Relations in reduced form.
#[derive(Clone, Debug)]
struct Block<E> {
    pivots: Vec<usize>,
    /// What each pivot equals. These are 0 at every pivot of the block.
    values: Vec<Vec<E>>,
}

impl<D: Domain> Default for Echelon<D> {
    fn default() -> Self {
        Self { blocks: Vec::new() }
    }
}

impl<D: Domain> Echelon<D> {
    /// The span of these rows.
    pub fn new(field: &D, rows: Vec<Vec<D::Element>>, budget: &Budget) -> Result<Self> {
        let mut echelon = Self::default();
        echelon.extend(field, rows, budget)?;
        Ok(echelon)
    }

    /// The dimension of the span.
    pub fn rank(&self) -> usize {
        self.blocks.iter().map(|block| block.pivots.len()).sum()
    }

    /// The columns that the relations are solved for, in the order of the rows that brought them.
    pub fn pivots(&self) -> impl Iterator<Item = usize> + '_ {
        self.blocks
            .iter()
            .flat_map(|block| block.pivots.iter().copied())
    }

    /// Each pivot with what it equals. After [`new`](Self::new) or [`extend`](Self::extend), even by
    /// no rows, the values are 0 at every pivot.
    pub fn relations(&self) -> impl Iterator<Item = (usize, &Vec<D::Element>)> {
        self.pivots()
            .zip(self.blocks.iter().flat_map(|block| &block.values))
    }

    /// Takes in many rows.
    pub fn extend(
        &mut self,
        field: &D,
        mut rows: Vec<Vec<D::Element>>,
        budget: &Budget,
    ) -> Result<()> {
        self.reduce(field, &mut rows, budget)?;
        self.blocks.extend(Block::new(field, rows, budget)?);
        self.merge(field, budget, |_, _| true)
    }

    /// Takes in one row, and gives its pivot unless it lies in the span.
    pub fn insert(
        &mut self,
        field: &D,
        mut row: Vec<D::Element>,
        budget: &Budget,
    ) -> Result<Option<usize>> {
        self.reduce(field, std::slice::from_mut(&mut row), budget)?;
        self.insert_reduced(field, row, budget)
    }

    /// Like [`insert`](Self::insert), for a row that has just been [reduced](Self::reduce).
    pub fn insert_reduced(
        &mut self,
        field: &D,
        row: Vec<D::Element>,
        budget: &Budget,
    ) -> Result<Option<usize>> {
        let Some(block) = Block::new(field, vec![row], budget)? else {
            return Ok(None);
        };
        let pivot = block.pivots[0];
        self.blocks.push(block);
        self.merge(field, budget, |earlier, later| earlier < 2 * later)?;
        Ok(Some(pivot))
    }

    fn merge(
        &mut self,
        field: &D,
        budget: &Budget,
        is_due: fn(usize, usize) -> bool,
    ) -> Result<()> {
        while let [.., earlier, later] = &mut self.blocks[..]
            && is_due(earlier.pivots.len(), later.pivots.len())
        {
            earlier.append(field, later, budget)?;
            self.blocks.pop();
        }
        Ok(())
    }

    /// Replaces each pivot in the rows by its value. A row of the span becomes empty.
    pub fn reduce(&self, field: &D, rows: &mut [Vec<D::Element>], budget: &Budget) -> Result<()> {
        rows.iter_mut().for_each(|row| trim(field, row));
        self.blocks
            .iter()
            .try_for_each(|block| block.reduce(field, rows, budget))
    }

    /// For each of `width` columns, its place among those that are not pivots.
    pub fn free_places(&self, width: usize) -> Vec<Option<usize>> {
        let mut places = vec![Some(0); width];
        self.pivots().for_each(|pivot| places[pivot] = None);
        for (count, place) in places.iter_mut().flatten().enumerate() {
            *place = count;
        }
        places
    }

    /// Changes a vector at the pivots so that its scalar product with every row is 0.
    pub fn complete(&self, field: &D, vector: &mut [D::Element]) {
        for block in self.blocks.iter().rev() {
            for (&pivot, value) in block.pivots.iter().zip(&block.values) {
                vector[pivot] = field.dot(value, vector);
            }
        }
    }

    /// A basis of the vectors with `width` entries whose scalar product with every row is 0. There is
    /// one for each column that is no pivot, with 1 there and 0 in the other such columns.
    pub fn kernel(&self, field: &D, width: usize, budget: &Budget) -> Result<Vec<Vec<D::Element>>> {
        let vector = |column| {
            budget.check()?;
            let mut vector = unit(field, column);
            vector.resize(width, field.zero());
            self.complete(field, &mut vector);
            Ok(vector)
        };
        let places = self.free_places(width);
        (0..width)
            .filter(|&column| places[column].is_some())
            .map(vector)
            .collect()
    }
}

impl<E: Clone> Block<E> {
    fn new<D: Domain<Element = E>>(
        field: &D,
        mut rows: Vec<Vec<E>>,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        rows.iter_mut().for_each(|row| trim(field, row));
        rows.retain(|row| !row.is_empty());
        if rows.len() <= 1 {
            return Ok(rows.first().and_then(|row| Self::of_row(field, row)));
        }
        let mut later = rows.split_off(rows.len() / 2);
        let mut block = Self::new(field, rows, budget)?;
        if let Some(block) = &mut block {
            block.reduce(field, &mut later, budget)?;
            if let Some(mut new) = Self::new(field, later, budget)? {
                block.append(field, &mut new, budget)?;
            }
        }
        Ok(block)
    }

    fn of_row<D: Domain<Element = E>>(field: &D, row: &[E]) -> Option<Self> {
        let (last, rest) = row.split_last()?;
        let factor = field.negate(&field.inverse(last).expect("the entries lie in a field"));
        Some(Self {
            pivots: vec![rest.len()],
            values: vec![combination(field, &[(factor, rest)])],
        })
    }

    /// Empties a block that is 0 at this one's pivots into this one.
    fn append<D: Domain<Element = E>>(
        &mut self,
        field: &D,
        later: &mut Self,
        budget: &Budget,
    ) -> Result<()> {
        later.reduce(field, &mut self.values, budget)?;
        self.pivots.append(&mut later.pivots);
        self.values.append(&mut later.values);
        Ok(())
    }

    fn reduce<D: Domain<Element = E>>(
        &self,
        field: &D,
        rows: &mut [Vec<E>],
        budget: &Budget,
    ) -> Result<()> {
        let take_pivots = |row: &mut Vec<E>| {
            let take = |&pivot: &usize| match row.get_mut(pivot) {
                Some(entry) => std::mem::replace(entry, field.zero()),
                None => field.zero(),
            };
            let factors = self.pivots.iter().map(take).collect();
            trim(field, row);
            factors
        };
        let factors: Vec<Vec<E>> = rows.iter_mut().map(take_pivots).collect();
        field.add_matrix_product(rows, &slices(&factors), &slices(&self.values), budget)?;
        rows.iter_mut().for_each(|row| trim(field, row));
        Ok(())
    }
}

/// For each target, factors that combine the rows into it, if it lies in their span over a field.
pub fn solve<D: Domain>(
    field: &D,
    rows: &[Vec<D::Element>],
    targets: &[Vec<D::Element>],
    budget: &Budget,
) -> Result<Vec<Option<Vec<D::Element>>>> {
    let widened = |row: &Vec<D::Element>| {
        let zeros = std::iter::repeat_n(field.zero(), rows.len());
        trimmed(field, zeros.chain(row.iter().cloned()).collect())
    };
    let relation = |(place, row)| {
        let mut relation = widened(row);
        relation.resize(relation.len().max(rows.len()), field.zero());
        relation[place] = field.integer(-1);
        relation
    };
    let echelon = Echelon::new(
        field,
        rows.iter().enumerate().map(relation).collect(),
        budget,
    )?;
    let mut targets: Vec<_> = targets.iter().map(widened).collect();
    echelon.reduce(field, &mut targets, budget)?;
    let factors = |mut target: Vec<D::Element>| {
        after(&target, rows.len()).is_empty().then(|| {
            target.resize(rows.len(), field.zero());
            target
        })
    };
    Ok(targets.into_iter().map(factors).collect())
}
