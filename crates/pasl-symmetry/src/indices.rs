//! What each place of a content counts, and how symbols are written in those places.

use std::ops::Range;

use ahash::AHashMap;
use bideterminant::{Family, SchubertQuotient, Side, Tableaux, bracket, minor};
use itertools::Itertools;
use pasl_core::{Algebra, Error, PolynomialAlgebra, Product, Result, Symbol, Tensor};

use crate::Permutation;

/// The row indices or the column indices of a generic matrix. Brackets have only columns. So has a
/// skew or symmetric matrix, whose rows move with them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Axis {
    first: usize,
    len: usize,
}

impl Axis {
    /// The places of a content that count its indices.
    pub fn places(self) -> Range<usize> {
        self.first..self.first + self.len
    }

    /// The place of an index, which is counted from 1.
    pub fn place(self, index: u32) -> Result<usize> {
        if !(1..=self.len).contains(&(index as usize)) {
            let reason = format!("the index {index} is outside 1..{}", self.len);
            return Err(Error::Invalid(reason));
        }
        Ok(self.first + index as usize - 1)
    }

    fn index(self, place: usize) -> u32 {
        (place - self.first + 1) as u32
    }
}

/// One ring of tableaux among the factors of a ring.
#[derive(Clone, Debug)]
struct Factor {
    name: Option<String>,
    family: Family,
    rows: Option<Axis>,
    columns: Axis,
}

impl Factor {
    fn axes(&self) -> impl Iterator<Item = Axis> + use<> {
        self.rows.into_iter().chain([self.columns])
    }
}

/// A symbol as the places that it counts. A bracket, a Pfaffian or a variable has no rows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Word {
    pub(crate) rows: Vec<usize>,
    pub(crate) columns: Vec<usize>,
}

impl Word {
    pub(crate) fn places_mut(&mut self) -> impl Iterator<Item = &mut usize> {
        self.rows.iter_mut().chain(&mut self.columns)
    }

    pub(crate) fn permuted(&self, permutation: &Permutation) -> Self {
        let mut image = self.clone();
        (image.places_mut()).for_each(|place| *place = permutation.images()[*place]);
        image
    }

    /// The words in which one occurrence of the place `from` has become `to`. Those that would
    /// repeat an index are 0, and left out.
    pub(crate) fn polarized(&self, to: usize, from: usize) -> impl Iterator<Item = Self> {
        let moved = move |side: &[usize]| {
            let is_zero = !side.contains(&from) || to != from && side.contains(&to);
            let image = |&place: &usize| if place == from { to } else { place };
            (!is_zero).then(|| side.iter().map(image).collect())
        };
        let by_rows = moved(&self.rows).map(|rows| Self {
            rows,
            columns: self.columns.clone(),
        });
        let by_columns = moved(&self.columns).map(|columns| Self {
            rows: self.rows.clone(),
            columns,
        });
        by_rows.into_iter().chain(by_columns)
    }

    /// The one form of all the words that differ by sorting a side or by exchanging the sides, and
    /// so name one element up to sign.
    pub(crate) fn sorted(mut self) -> Self {
        self.rows.sort_unstable();
        self.columns.sort_unstable();
        if self.rows > self.columns {
            std::mem::swap(&mut self.rows, &mut self.columns);
        }
        self
    }
}

/// The indices of a ring, numbered from 0 as the *places* of its [content](Algebra::content).
///
/// A matrix has a place for each row and then for each column. A ring of brackets has places for
/// the shape, which nothing moves, and then the columns. Each named variable has a place too. The
/// places of any other algebra stay fixed.
#[derive(Clone, Debug)]
pub struct Indices {
    name: String,
    factors: Vec<Factor>,
    variables: AHashMap<usize, Symbol>,
    variable_places: AHashMap<Symbol, usize>,
    /// A symmetry of the ring takes each place to one of the same kind.
    kinds: Vec<Kind>,
}

/// What a symmetry must keep of a place.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Fixed(usize),
    /// An index of the ring with this name. A Schubert quotient bounds the rank of each first run
    /// of indices, and `run` is the first index of this one's. The `least` indices give the bounds.
    Index {
        ring: String,
        len: usize,
        run: u32,
        least: Vec<u32>,
        /// For a flag, the first place of its axis. Two flags are never exchanged: their shapes would
        /// stay in place, and the other places of a content do not determine them.
        flag: Option<usize>,
    },
    Variable {
        degree: u64,
    },
}

impl Indices {
    /// The indices of an algebra.
    pub fn of(algebra: &dyn Algebra) -> Self {
        let mut indices = Self {
            name: algebra.to_string(),
            factors: Vec::new(),
            variables: AHashMap::new(),
            variable_places: AHashMap::new(),
            kinds: Vec::new(),
        };
        indices.push(algebra);
        indices
    }

    fn push(&mut self, algebra: &dyn Algebra) {
        if let Some(product) = algebra.downcast::<Product>() {
            self.push(&**product.algebra());
            self.push(product.variables());
        } else if let Some(tensor) = algebra.downcast::<Tensor>() {
            for (name, part) in tensor.parts() {
                let known = self.factors.len();
                self.push(&**part);
                (self.factors[known..].iter_mut())
                    .for_each(|factor| factor.name = Some(name.clone()));
            }
        } else if let Some(free) = algebra.downcast::<PolynomialAlgebra>() {
            for (symbol, &degree) in free.variables().iter().zip(free.degrees()) {
                self.variables.insert(self.count(), symbol.clone());
                self.variable_places.insert(symbol.clone(), self.count());
                self.kinds.push(Kind::Variable { degree });
            }
        } else if let Some(tableaux) = algebra.downcast::<Tableaux>() {
            self.push_factor(algebra, tableaux.family(), [&[], &[]]);
        } else if let Some(quotient) = algebra.downcast::<SchubertQuotient>() {
            let family = quotient.whole().family();
            match &quotient.whole().symbol(quotient.least()) {
                Symbol::Minor { rows, columns } => {
                    self.push_factor(algebra, family, [rows, columns])
                }
                Symbol::Bracket(columns) => self.push_factor(algebra, family, [&[], columns]),
                _ => unreachable!("a tableau's columns are minors or brackets"),
            }
        } else {
            self.push_fixed(algebra.content(&algebra.one()).len());
        }
    }

    fn push_fixed(&mut self, count: usize) {
        let first = self.count();
        self.kinds.extend((first..first + count).map(Kind::Fixed));
    }

    /// `least` has the indices of the least generator of a quotient, on each side.
    fn push_factor(&mut self, algebra: &dyn Algebra, family: &Family, least: [&[u32]; 2]) {
        if let Family::Brackets { .. } = family {
            self.push_fixed(family.height() as usize);
        }
        let is_flag = matches!(family, Family::Brackets { sizes, .. } if sizes.len() > 1);
        let mut axis = |side: Side| {
            let (first, len) = (self.count(), family.extent(side) as usize);
            let least = least[side as usize];
            let begins_run = |index: &u32| least.contains(index) && !least.contains(&(index - 1));
            self.kinds.extend((1..=len as u32).map(|index| Kind::Index {
                ring: algebra.to_string(),
                len,
                run: (2..=index).rfind(begins_run).unwrap_or(1),
                least: least.to_vec(),
                flag: is_flag.then_some(first),
            }));
            Axis { first, len }
        };
        let factor = Factor {
            rows: matches!(family, Family::Matrix { .. }).then(|| axis(Side::Rows)),
            columns: axis(Side::Columns),
            family: family.clone(),
            name: None,
        };
        self.factors.push(factor);
    }

    /// The number of places.
    pub fn count(&self) -> usize {
        self.kinds.len()
    }

    /// Every axis, in the order of their places.
    pub fn axes(&self) -> impl Iterator<Item = Axis> {
        self.factors.iter().flat_map(Factor::axes)
    }

    /// The axis on one side of the ring's generic matrix. Both sides of a skew or symmetric matrix
    /// are one axis.
    pub fn axis(&self, side: Side) -> Result<Axis> {
        self.axis_of(None, side)
    }

    /// The same for the factor with this name, in a product of several matrices.
    pub fn axis_of(&self, name: Option<&str>, side: Side) -> Result<Axis> {
        let refuse = |reason: &str| Err(Error::Invalid(format!("{} has {reason}", self.name)));
        match (self.factor(name), side) {
            (None, _) if self.factors.is_empty() => refuse("no row or column indices"),
            (None, _) => match name {
                Some(name) => refuse(&format!("no matrix {name}")),
                None => refuse("more than one matrix, so one must be named"),
            },
            (Some(factor), Side::Rows) if matches!(factor.family, Family::Brackets { .. }) => {
                refuse("no row indices")
            }
            (Some(factor), Side::Rows) => Ok(factor.rows.unwrap_or(factor.columns)),
            (Some(factor), Side::Columns) => Ok(factor.columns),
        }
    }

    fn factor(&self, name: Option<&str>) -> Option<&Factor> {
        self.factors.iter().find(|own| own.name.as_deref() == name)
    }

    /// The permutation that turns the index 1 of an axis into the first of the `images`, and so on.
    pub fn permutation(&self, axis: Axis, images: &[u32]) -> Result<Permutation> {
        if !images.iter().copied().sorted().eq(1..=axis.len as u32) {
            let (images, len) = (images.iter().join(","), axis.len);
            return Err(Error::Invalid(format!(
                "{images} is no permutation of 1..{len}: each must occur once"
            )));
        }
        let mut all: Vec<usize> = (0..self.count()).collect();
        for (place, &image) in axis.places().zip(images) {
            all[place] = axis.place(image)?;
        }
        Permutation::new(all)
    }

    /// The exchange of rows and columns, if the ring has one generic matrix and that is square.
    pub fn transposition(&self) -> Option<Permutation> {
        let (rows, columns) = (self.axis(Side::Rows).ok()?, self.axis(Side::Columns).ok()?);
        let mut images: Vec<usize> = (0..self.count()).collect();
        for (row, column) in rows.places().zip(columns.places()) {
            images.swap(row, column);
        }
        let exchange = Permutation::new(images).ok()?;
        (rows != columns && self.admits(&exchange)).then_some(exchange)
    }

    /// Whether a permutation is an automorphism of the ring: it keeps the kind of each place, and
    /// takes each matrix to a matrix or its transpose.
    pub fn admits(&self, permutation: &Permutation) -> bool {
        let images = permutation.images();
        let is_frame = |frame: &Vec<usize>, frames: &[Vec<usize>]| {
            frames.contains(&frame.iter().map(|&place| images[place]).sorted().collect())
        };
        images.len() == self.count()
            && permutation.apply(&self.kinds) == self.kinds
            && (self.frames().iter())
                .all(|frames| frames.iter().all(|frame| is_frame(frame, frames)))
    }

    /// The places of each axis, and those of each factor.
    pub(crate) fn frames(&self) -> [Vec<Vec<usize>>; 2] {
        let of_factor = |factor: &Factor| factor.axes().flat_map(Axis::places).collect();
        [
            self.axes().map(|axis| axis.places().collect()).collect(),
            self.factors.iter().map(of_factor).collect(),
        ]
    }

    pub(crate) fn kinds(&self) -> &[Kind] {
        &self.kinds
    }

    /// The word of a symbol, unless nothing moves that symbol.
    pub(crate) fn word(&self, symbol: &Symbol) -> Option<Word> {
        if let Some(&place) = self.variable_places.get(symbol) {
            let (rows, columns) = (Vec::new(), vec![place]);
            return Some(Word { rows, columns });
        }
        let factor = self.factor(symbol.factor())?;
        let (rows, columns): (&[u32], &[u32]) = match symbol.plain() {
            Symbol::Minor { rows, columns } => (rows, columns),
            Symbol::Bracket(columns) => (&[], columns),
            _ => return None,
        };
        let places = |axis: Axis, indices: &[u32]| {
            let place = |&index: &u32| axis.first + index as usize - 1;
            indices.iter().map(place).collect()
        };
        Some(Word {
            rows: places(factor.rows.unwrap_or(factor.columns), rows),
            columns: places(factor.columns, columns),
        })
    }

    /// The symbol of a word. A minor whose sides have changed axes is its own transpose.
    pub(crate) fn symbol(&self, word: &Word) -> Symbol {
        let place = word.columns[0];
        let holds = |axis: Axis| axis.places().contains(&place);
        let Some(factor) = self.factors.iter().find(|own| own.axes().any(holds)) else {
            return self.variables[&place].clone();
        };
        let (rows, columns) = match holds(factor.columns) {
            true => (&word.rows, &word.columns),
            false => (&word.columns, &word.rows),
        };
        let indices = |axis: Axis, places: &[usize]| -> Vec<u32> {
            places.iter().map(|&place| axis.index(place)).collect()
        };
        let columns = indices(factor.columns, columns);
        let plain = match rows.is_empty() {
            true => bracket(columns),
            false => minor(
                indices(factor.rows.unwrap_or(factor.columns), rows),
                columns,
            ),
        };
        plain.of(factor.name.as_deref())
    }
}
