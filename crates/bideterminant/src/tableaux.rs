//! The algebra of standard tableaux.

use std::fmt;
use std::sync::Arc;

use pasl_core::{
    Algebra, Alphabet, Budget, Error, HibiPoset, Indexed, Law, Monomial, Power, Result, Structure,
    Symbol, limits,
};

use crate::frame::{Indices, precedes, rank};
use crate::matrix::{Matrix, Minor};
use crate::pattern::Pattern;
use crate::rewriting::Sum;
use crate::shuffle::Shuffler;
use crate::symmetric::Symmetric;
use crate::{Family, Order, Side, by_shape, skew, subduction};

/// A ring of minors, brackets or Pfaffians with a term order. Its standard monomials are the
/// standard bitableaux or tableaux, whose columns are the generators, tallest first.
#[derive(Clone, Debug)]
pub struct Tableaux {
    family: Family,
    order: Order,
    pattern: Pattern,
    /// For each side, row and value from 0, the node of a(row, value).
    nodes: [Vec<Vec<usize>>; 2],
    poset: HibiPoset,
    straighteners: Arc<Straighteners>,
}

/// The laws found so far, by pattern. They serve a family under every order, and its quotients.
#[derive(Debug, Default)]
struct Straighteners {
    pairs: Shuffler,
    symmetric: Symmetric,
}

impl Tableaux {
    /// The ring of a family, under an order.
    pub fn new(family: Family, order: Order) -> Result<Self> {
        family.validate()?;
        Self::with_floor(family, order, None)
    }

    fn with_floor(family: Family, order: Order, floor: Option<Minor>) -> Result<Self> {
        let pattern = Pattern::new(&family, floor);
        let mut poset = HibiPoset::new(
            pattern.degrees(),
            pattern.covers(),
            order.key(&family, &pattern)?,
        )?;
        if family.width() == 2 {
            poset = poset.with_even_nodes(pattern.lengths())?;
        }
        let nodes = [Side::Rows, Side::Columns].map(|side| pattern.rows(side));
        Ok(Self {
            family,
            order,
            pattern,
            nodes,
            poset,
            straighteners: Arc::default(),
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

    /// The polynomial ring in the entries of a skew matrix, under [`Order::Tableau`].
    pub fn skew(size: u32) -> Result<Self> {
        Self::new(Family::Skew { size }, Order::Tableau)
    }

    /// The polynomial ring in the entries of a symmetric matrix, under [`Order::Tableau`].
    pub fn symmetric(size: u32) -> Result<Self> {
        Self::new(Family::Symmetric { size }, Order::Tableau)
    }

    /// The same ring under another order. [`Ring::transfer`](crate::Ring::transfer) moves elements.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        Ok(Self {
            straighteners: self.straighteners.clone(),
            ..Self::new(self.family.clone(), order)?
        })
    }

    /// The tableaux with no column below the generator `least`, whose laws leave out the others.
    /// They stay inside a [`SchubertQuotient`](crate::SchubertQuotient), as they are no family's ring.
    pub(crate) fn above(&self, least: &Monomial) -> Result<Self> {
        let floor = Some(self.indices(least));
        Ok(Self {
            straighteners: self.straighteners.clone(),
            ..Self::with_floor(self.family.clone(), self.order.clone(), floor)?
        })
    }

    /// For each node, the node of a part of this ring that counts the same entries.
    pub(crate) fn nodes_in(&self, part: &Self) -> Vec<usize> {
        let nodes = self
            .pattern
            .cells
            .iter()
            .map(|&cell| part.pattern.node(cell));
        nodes.chain([part.pattern.bottom()]).collect()
    }

    pub(crate) fn poset(&self) -> &HibiPoset {
        &self.poset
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

    /// A generator's row indices and column indices. A bracket or a Pfaffian has no rows.
    pub(crate) fn indices(&self, generator: &Monomial) -> Minor {
        let values = self.poset.values(generator);
        let column = |side: Side, earlier_columns: u64| {
            let entry =
                |row: &Vec<usize>| row.iter().position(|&node| values[node] > earlier_columns);
            let entries = self.nodes[side as usize].iter().map_while(entry);
            entries.map(|value| value as u32).collect()
        };
        match self.family.width() {
            1 => [column(Side::Rows, 0), column(Side::Columns, 0)],
            _ => [column(Side::Columns, 0), column(Side::Columns, 1)],
        }
    }

    /// The monomial of a standard product of generators, each given by its [`indices`](Self::indices).
    fn product_of<'a>(
        &self,
        generators: impl IntoIterator<Item = [&'a [u32]; 2]>,
    ) -> Result<Monomial> {
        let mut values: Vec<u64> = vec![0; self.pattern.bottom() + 1];
        for [rows, columns] in generators {
            self.pattern.add_column(&mut values, [rows, columns]);
            if self.family.width() == 2 {
                self.pattern.add_column(&mut values, [&[], rows]);
            }
        }
        self.poset.monomial(&values)
    }

    /// A sum of standard products of minors, in monomials.
    fn sum_of_minors(
        &self,
        terms: Sum<impl AsRef<[Minor]>>,
        budget: &Budget,
    ) -> Result<Sum<Monomial>> {
        let mut sum = Vec::with_capacity(terms.len());
        for (value, minors) in terms {
            budget.check()?;
            sum.push((value, self.product_of(minors.as_ref().iter().map(sides))?));
        }
        Ok(sum)
    }

    /// A sum of standard products of brackets or Pfaffians, in monomials.
    fn sum_of_columns(
        &self,
        terms: Sum<impl AsRef<[Indices]>>,
        budget: &Budget,
    ) -> Result<Sum<Monomial>> {
        let mut sum = Vec::with_capacity(terms.len());
        for (value, columns) in terms {
            budget.check()?;
            sum.push((
                value,
                self.product_of(
                    columns
                        .as_ref()
                        .iter()
                        .map(|column| [&[], column.as_slice()]),
                )?,
            ));
        }
        Ok(sum)
    }

    /// The product of two generators in standard monomials, unless it is one.
    fn straighten_pair(
        &self,
        mut pair: [Minor; 2],
        budget: &Budget,
    ) -> Result<Option<Sum<Monomial>>> {
        let Straighteners { pairs, symmetric } = &*self.straighteners;
        let floor = self.pattern.floor().map(sides);
        let lowest_column = floor.map(|[_, columns]| columns);
        pair.sort_by(|first, second| rank(&first[1]).cmp(&rank(&second[1])));
        let [first, second] = pair.each_ref().map(sides);
        match self.family {
            Family::Matrix { rows, columns } => {
                let terms =
                    Matrix { rows, columns }.straighten(pairs, [first, second], floor, budget)?;
                terms.map(|terms| self.sum_of_minors(terms, budget))
            }
            Family::Symmetric { .. } => {
                let terms = symmetric.straighten(pair.clone(), lowest_column, budget)?;
                terms.map(|terms| self.sum_of_minors(terms, budget))
            }
            Family::Brackets { .. } | Family::Skew { .. } if precedes(first[1], second[1]) => None,
            Family::Brackets { .. } => {
                let terms = pairs.straighten([first[1], second[1]], lowest_column, budget)?;
                Some(self.sum_of_columns(terms, budget))
            }
            Family::Skew { .. } => {
                let terms =
                    pairs.straighten_by([first[1], second[1]], lowest_column, |pattern| {
                        skew::expand(pattern, budget)
                    })?;
                Some(self.sum_of_columns(terms, budget))
            }
        }
        .transpose()
    }
}

fn sides(minor: &Minor) -> [&[u32]; 2] {
    minor.each_ref().map(Indices::as_slice)
}

fn repeats_an_index(sides: [&[u32]; 2]) -> bool {
    sides
        .iter()
        .any(|side| side.windows(2).any(|pair| pair[0] == pair[1]))
}

impl Algebra for Tableaux {
    fn one(&self) -> Monomial {
        self.poset.one()
    }

    fn generators(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        // A quotient's are counted as they are listed.
        if self.pattern.floor().is_none() {
            limits::require(
                &format!("the number of generators of {self} to list"),
                crate::shapes::count_generators(&self.family),
                limits::LISTED_GENERATORS,
            )?;
        }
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
            for left in &generators[..=position] {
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
            Family::Matrix { .. } | Family::Symmetric { .. } => Symbol::Minor { rows, columns },
            Family::Brackets { .. } | Family::Skew { .. } => Symbol::Bracket(columns),
        }
    }

    fn generator(&self, symbol: &Symbol) -> Result<Monomial> {
        let [rows, columns] = self.family.indices(symbol)?;
        if repeats_an_index([rows, columns]) {
            return Ok(self.one());
        }
        let reason = match self.family {
            Family::Skew { .. } if !rows.is_empty() => "Pfaffians",
            Family::Symmetric { .. } if !precedes(rows, columns) => {
                "the minors (a|b) with a <= b in each place"
            }
            _ => return self.product_of([[rows, columns]]),
        };
        Err(Error::Invalid(format!(
            "{symbol} is not a generator of {self}: those are {reason}"
        )))
    }

    fn straighten_symbol(&self, symbol: &Symbol, budget: &Budget) -> Result<Vec<(i64, Monomial)>> {
        let indices = self.family.indices(symbol)?;
        match (&self.family, symbol) {
            _ if repeats_an_index(indices) => Ok(Vec::new()),
            (Family::Skew { .. }, Symbol::Minor { .. }) => {
                self.sum_of_columns(skew::minor(indices, budget)?, budget)
            }
            (Family::Symmetric { .. }, _) => {
                let terms = self.straighteners.symmetric.minor(indices, None, budget)?;
                self.sum_of_minors(
                    terms
                        .into_iter()
                        .map(|(value, minor)| (value, [minor]))
                        .collect(),
                    budget,
                )
            }
            _ => Ok(vec![(1, self.generator(symbol)?)]),
        }
    }

    fn law(&self, left: &Monomial, right: &Monomial, budget: &Budget) -> Result<Option<Law>> {
        let pair = [left, right].map(|generator| self.indices(generator));
        let Some(terms) = self.straighten_pair(pair, budget)? else {
            return Ok(None);
        };
        let powers = if left == right {
            vec![(left.clone(), 2)]
        } else {
            vec![(left.clone(), 1), (right.clone(), 1)]
        };
        let term = |(value, monomial): (i64, Monomial)| (value.into(), monomial);
        Ok(Some(Law::with_constants(
            powers,
            terms.into_iter().map(term).collect(),
        )))
    }

    fn straighten(
        &self,
        generators: &[Monomial],
        budget: &Budget,
    ) -> Result<Option<Vec<(i64, Monomial)>>> {
        let factors = generators.iter().map(|generator| self.indices(generator));
        match self.family {
            Family::Brackets { .. } => {
                let brackets: Vec<Indices> = factors.map(|[_, bracket]| bracket).collect();
                subduction::straighten(&brackets, budget)?
                    .map(|terms| self.sum_of_columns(terms, budget))
            }
            Family::Matrix { .. } => by_shape::straighten(factors.collect(), budget)?
                .map(|terms| self.sum_of_minors(terms, budget)),
            Family::Skew { .. } | Family::Symmetric { .. } => None,
        }
        .transpose()
    }

    /// How often each row index occurs, and then each column index. For brackets, which are minors
    /// on the top rows, the first part is the shape. A skew or symmetric matrix has one part only.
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
            Family::Skew { size } => Indexed::Skew(size),
            Family::Symmetric { size } => Indexed::Symmetric(size),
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
