//! The algebra of standard tableaux.

use std::fmt;
use std::sync::Arc;

use pasl_core::{
    Algebra, Alphabet, BigRational, Budget, HibiPoset, Indexed, Law, Monomial, Power, Result,
    Structure, Symbol, limits,
};

use crate::pattern::Pattern;
use crate::shuffle::{Indices, Shuffler, violation};
use crate::{Family, Order, Side};

/// A ring of minors or brackets with a term order. Its standard monomials are the standard
/// bitableaux or tableaux, whose columns are the generators, tallest first.
#[derive(Clone, Debug)]
pub struct Tableaux {
    family: Family,
    order: Order,
    pattern: Pattern,
    /// For each side, row and value from 0, the node of a(row, value).
    nodes: [Vec<Vec<usize>>; 2],
    poset: HibiPoset,
    shuffler: Arc<Shuffler>,
}

impl Tableaux {
    /// The ring of a family, under an order.
    pub fn new(family: Family, order: Order) -> Result<Self> {
        family.validate()?;
        let pattern = Pattern::new(&family);
        let poset = HibiPoset::new(
            pattern.degrees(),
            pattern.covers(),
            order.key(&family, &pattern)?,
        )?;
        let nodes = [Side::Rows, Side::Columns].map(|side| pattern.rows(side));
        Ok(Self {
            family,
            order,
            pattern,
            nodes,
            poset,
            shuffler: Arc::default(),
        })
    }

    /// The polynomial ring in the entries of a matrix, under [`Order::Tableau`].
    pub fn matrix(rows: u32, columns: u32) -> Result<Self> {
        Self::new(Family::Matrix { rows, columns }, Order::Tableau)
    }

    /// The coordinate ring of the `k`-planes in `n`-space, under [`Order::Tableau`].
    pub fn grassmannian(k: u32, n: u32) -> Result<Self> {
        Self::flag(&[k], n)
    }

    /// The ring of the flags of these dimensions in `n`-space, under [`Order::Tableau`].
    pub fn flag(dimensions: &[u32], n: u32) -> Result<Self> {
        Self::new(
            Family::Brackets {
                sizes: dimensions.to_vec(),
                space: n,
            },
            Order::Tableau,
        )
    }

    /// The same ring under another order. [`Ring::transfer`](crate::Ring::transfer) moves elements.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        Ok(Self {
            shuffler: self.shuffler.clone(),
            ..Self::new(self.family.clone(), order)?
        })
    }

    /// Which ring this is.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// The term order.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The node that counts the entries at most `value` in a `row` of one side, both from 1.
    /// [`between`](crate::between) takes pairs of nodes.
    pub fn node(&self, side: Side, row: u32, value: u32) -> Option<usize> {
        self.nodes[side as usize]
            .get(row.checked_sub(1)? as usize)?
            .get(value as usize)
            .copied()
    }

    /// Whether `lower` is at most `upper` in the poset of generators: it is at least as tall, and
    /// no index of it exceeds the one beside it.
    pub fn precedes(&self, lower: &Monomial, upper: &Monomial) -> bool {
        self.poset
            .values(lower)
            .into_iter()
            .zip(self.poset.values(upper))
            .all(|(lower, upper)| lower >= upper)
    }

    /// The standard monomial whose row i has `counts[i][v]` entries v + 1, in a ring of brackets.
    pub(crate) fn with_row_contents(&self, counts: &[&[u64]]) -> Result<Monomial> {
        let mut values: Vec<u64> = vec![0; self.pattern.bottom() + 1];
        for (nodes, counts) in self.nodes[Side::Columns as usize].iter().zip(counts) {
            let mut total = 0;
            for (&node, count) in nodes[1..].iter().zip(*counts) {
                total += count;
                values[node] = total;
            }
        }
        self.poset.monomial(&values)
    }

    /// A generator's row indices and column indices.
    pub(crate) fn indices(&self, generator: &Monomial) -> [Indices; 2] {
        let values = self.poset.values(generator);
        let entry = |row: &Vec<usize>| {
            row.iter()
                .position(|&node| values[node] > 0)
                .map(|value| value as u32)
        };
        self.nodes
            .each_ref()
            .map(|rows| rows.iter().map_while(entry).collect())
    }

    /// Beside the identity matrix with its columns reversed, a minor is the bracket on its own
    /// columns and those of the rows it misses. The signs of this cancel in every law.
    fn to_bracket(&self, generator: &Monomial) -> Indices {
        let [taken, mut bracket] = self.indices(generator);
        if let Family::Matrix { rows, columns } = self.family {
            let missed = (1..=rows).rev().filter(|row| !taken.contains(row));
            bracket.extend(missed.map(|row| columns + rows + 1 - row));
        }
        bracket
    }

    /// The monomial whose columns are these brackets, or the minors that they stand for.
    fn product_of(&self, brackets: &[Indices]) -> Result<Monomial> {
        let mut values: Vec<u64> = vec![0; self.pattern.bottom() + 1];
        for bracket in brackets {
            let Family::Matrix { rows, columns } = self.family else {
                self.pattern.add_column(&mut values, [&[], bracket]);
                continue;
            };
            let (own, beside) =
                bracket.split_at(bracket.partition_point(|&index| index <= columns));
            let taken: Indices = (1..=rows)
                .filter(|row| !beside.contains(&(columns + rows + 1 - row)))
                .collect();
            self.pattern.add_column(&mut values, [&taken, own]);
        }
        self.poset.monomial(&values)
    }
}

impl Algebra for Tableaux {
    fn one(&self) -> Monomial {
        self.poset.one()
    }

    fn generators(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        let count = crate::shapes::count_generators(&self.family);
        limits::require(
            &format!("the number of generators of {self} to list"),
            count,
            limits::LISTED_GENERATORS,
        )?;
        let mut generators = self.poset.generators(u64::MAX, budget)?;
        generators.sort_by_cached_key(|generator| {
            let indices = self.indices(generator);
            (std::cmp::Reverse(indices[1].len()), indices)
        });
        Ok(generators)
    }

    fn laws(&self, budget: &Budget) -> Result<Vec<Law>> {
        let (generators, mut laws) = (self.generators(budget)?, Vec::new());
        for (position, right) in generators.iter().enumerate() {
            for left in &generators[..position] {
                budget.check()?;
                laws.extend(self.law(left, right, budget)?);
            }
        }
        Ok(laws)
    }

    fn factors(&self, monomial: &Monomial) -> Vec<Power> {
        self.poset.factors(monomial)
    }

    fn degree(&self, monomial: &Monomial) -> u64 {
        monomial.get(0)
    }

    fn symbol(&self, generator: &Monomial) -> Symbol {
        let [rows, columns] = self.indices(generator).map(Indices::into_vec);
        match self.family {
            Family::Matrix { .. } => Symbol::Minor { rows, columns },
            Family::Brackets { .. } => Symbol::Bracket(columns),
        }
    }

    fn generator(&self, symbol: &Symbol) -> Result<Monomial> {
        let indices = self.family.indices(symbol)?;
        if indices
            .iter()
            .any(|side| side.windows(2).any(|pair| pair[0] == pair[1]))
        {
            return Ok(self.one());
        }
        let mut values: Vec<u64> = vec![0; self.pattern.bottom() + 1];
        self.pattern.add_column(&mut values, indices);
        self.poset.monomial(&values)
    }

    fn law(&self, left: &Monomial, right: &Monomial, budget: &Budget) -> Result<Option<Law>> {
        let mut brackets = [left, right].map(|generator| self.to_bracket(generator));
        brackets.sort_by(|first, second| {
            second
                .len()
                .cmp(&first.len())
                .then_with(|| first.cmp(second))
        });
        let [first, second] = &brackets;
        if violation(first, second).is_none() {
            return Ok(None);
        }
        let mut terms = Vec::new();
        for (coefficient, pair) in self.shuffler.straighten(first, second, budget)? {
            budget.check()?;
            terms.push((
                BigRational::from_integer(coefficient.into()),
                self.product_of(&pair)?,
            ));
        }
        Ok(Some(Law::new(
            vec![(left.clone(), 1), (right.clone(), 1)],
            terms,
        )))
    }

    fn straighten(
        &self,
        generators: &[Monomial],
        budget: &Budget,
    ) -> Result<Option<Vec<(i64, Monomial)>>> {
        let Family::Brackets { .. } = self.family else {
            return Ok(None);
        };
        let brackets: Vec<Indices> = generators
            .iter()
            .map(|generator| self.to_bracket(generator))
            .collect();
        let term = |(coefficient, tableau): (i64, Vec<Indices>)| {
            budget
                .check()
                .and_then(|()| Ok((coefficient, self.product_of(&tableau)?)))
        };
        crate::subduction::straighten(&brackets, budget)?
            .map(|terms| terms.into_iter().map(term).collect())
            .transpose()
    }

    /// How often each row index occurs, and then each column index. For brackets, which are minors
    /// on the top rows, the first part is the shape.
    fn content(&self, monomial: &Monomial) -> Vec<i64> {
        let values = self.poset.values(monomial);
        let mut content: Vec<i64> = Vec::new();
        if let Family::Brackets { .. } = self.family {
            content.extend(
                self.nodes[1]
                    .iter()
                    .map(|row| values[row[row.len() - 1]] as i64),
            );
        }
        for &side in self.family.sides() {
            let rows = &self.nodes[side as usize];
            let count = |value: usize| {
                rows.iter()
                    .map(|row| (values[row[value]] - values[row[value - 1]]) as i64)
                    .sum::<i64>()
            };
            content.extend((1..=self.family.extent(side) as usize).map(count));
        }
        content
    }

    fn alphabet(&self, _: &Budget) -> Result<Alphabet> {
        Ok(Alphabet::from(match self.family.clone() {
            Family::Matrix { rows, columns } => Indexed::Minors { rows, columns },
            Family::Brackets { sizes, space } => Indexed::Brackets { sizes, space },
        }))
    }

    fn structure(&self) -> Structure<'_> {
        Structure::Hibi(&self.poset)
    }
}

impl fmt::Display for Tableaux {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.family.fmt(formatter)
    }
}
