//! Symbolic preprocessing: the columns of some multiples of elements, and of the pivots that they need.
//!
//! The multiples of a family by one monomial share a list of columns, so each of those products is
//! formed once. No coefficient is read or copied.

use std::sync::atomic::AtomicU32;

use ahash::AHashMap;
use pasl_core::Result;
use pasl_elimination::multiples::{Matrix, Row};
use rayon::prelude::*;

use crate::layout::{Key, Packed};
use crate::parallel::{gather, sort_keys};
use crate::store::Store;
use crate::table::Table;
use crate::trace::{Multiple, Step};

/// The monomials whose pivots are looked for together.
const WAVE: usize = 16384;
/// Less is not worth a thread.
const MIN_SHARED_COLUMNS: usize = 512;
const MIN_SHARED_PRODUCTS: usize = 8192;

/// An element, and the leading monomial of its multiple.
pub(crate) type Recipe<const W: usize> = (usize, Packed<W>);

/// A matrix without its coefficients.
pub(crate) struct Plan<const W: usize> {
    /// The monomial of each column, descending.
    pub(crate) monomials: Vec<Packed<W>>,
    pub(crate) shape: Step,
}

/// For a monomial, the element whose multiple is to be its pivot.
pub(crate) type Reducer<'r, const W: usize> = dyn Fn(Packed<W>) -> Option<usize> + Sync + 'r;

impl<const W: usize> Plan<W> {
    /// The plan whose rows are the multiples of these elements that lead with these monomials.
    pub(crate) fn new(
        store: &Store<'_, W>,
        rows: &[Recipe<W>],
        reducer: &Reducer<'_, W>,
    ) -> Result<Self> {
        let mut builder = Builder {
            store,
            table: Table::default(),
            numbers: Vec::new(),
            len: 0,
            shared: AHashMap::new(),
            waiting: Vec::new(),
        };
        builder.table.make_room(rows.len())?;
        let row = |&(element, leading): &(usize, Packed<W>)| {
            let column = builder.table.number(leading)?;
            Some(builder.multiple(element, column))
        };
        let rows = rows.iter().filter_map(row).collect();
        let (mut pivots, mut done) = (Vec::new(), 0);
        builder.form()?;
        while done < builder.table.len() {
            let wave = (builder.table.len() - done).min(WAVE);
            let reducers = gather(wave, MIN_SHARED_COLUMNS, &|place, reducers| {
                let column = (done + place) as u32;
                reducers
                    .extend(reducer(builder.table.get(column)).map(|element| (element, column)));
                Ok(())
            })?;
            done += wave;
            pivots.extend(
                reducers
                    .into_iter()
                    .map(|(element, column)| builder.multiple(element, column)),
            );
            builder.form()?;
        }
        let (table, layout) = (&builder.table, store.layout);
        let keyed = |number: u32| (layout.key(table.get(number)), number);
        let mut sorted: Vec<(Key<W>, u32)> = (0..table.len() as u32).map(keyed).collect();
        sort_keys(&mut sorted);
        let mut places = vec![0; sorted.len()];
        for (&(_, number), column) in sorted.iter().rev().zip(0..) {
            places[number as usize] = column;
        }
        Ok(Self {
            monomials: sorted
                .iter()
                .rev()
                .map(|own| layout.with_key(own.0))
                .collect(),
            shape: Step {
                degree: sorted
                    .last()
                    .map_or(0, |own| layout.degree(layout.with_key(own.0))),
                ..renumbered(builder.numbers, pivots, rows, &places)
            },
        })
    }

    pub(crate) fn matrix<'m>(&'m self, store: &'m Store<'_, W>) -> Matrix<'m> {
        let row = |&multiple: &Multiple| {
            let coefficients = &store.elements[multiple.element as usize].coefficients[..];
            let (leading, columns) = (
                multiple.leading,
                self.shape.tail(multiple, coefficients.len()),
            );
            Row {
                leading,
                columns,
                coefficients,
            }
        };
        let [pivots, rows] =
            [&self.shape.pivots, &self.shape.rows].map(|all| all.iter().map(row).collect());
        let width = self.shape.width;
        Matrix {
            pivots,
            rows,
            width,
        }
    }

    /// Roughly the cycles that it took to make.
    pub(crate) fn work(&self) -> u64 {
        (16 * self.shape.columns.len() + 400 * self.shape.width) as u64
    }

    /// Reports the step once more, with the size of this matrix.
    pub(crate) fn report(&self, store: &Store<'_, W>) {
        if let Some(mut progress) = store.budget().progress() {
            progress.rows = self.shape.rows.len() + self.shape.pivots.len();
            progress.columns = self.shape.width;
            store.budget().report(progress);
        }
    }
}

/// The shape in which each of the table's numbers has become its column.
fn renumbered(
    numbers: Vec<AtomicU32>,
    mut pivots: Vec<Multiple>,
    mut rows: Vec<Multiple>,
    places: &[u32],
) -> Step {
    let mut columns: Vec<u32> = numbers.into_iter().map(AtomicU32::into_inner).collect();
    columns.par_chunks_mut(1 << 16).for_each(|numbers| {
        numbers
            .iter_mut()
            .for_each(|number| *number = places[*number as usize]);
    });
    for multiple in pivots.iter_mut().chain(&mut rows) {
        multiple.leading = places[multiple.leading as usize];
    }
    Step {
        width: places.len(),
        columns,
        pivots,
        rows,
        ..Step::default()
    }
}

/// A monomial times some monomials of the store, and where their columns go.
struct Products<'s, const W: usize> {
    factor: Packed<W>,
    places: &'s [u32],
    start: usize,
}

struct Builder<'s, const W: usize> {
    store: &'s Store<'s, W>,
    table: Table<W>,
    /// The lists, in the table's numbers. A family's has room for its whole support.
    numbers: Vec<AtomicU32>,
    len: usize,
    /// For a family, named by the last place of its support, and a factor: where the list ends, and
    /// how much of it has been asked for.
    shared: AHashMap<(u32, Packed<W>), (usize, usize)>,
    waiting: Vec<Products<'s, W>>,
}

impl<const W: usize> Builder<'_, W> {
    /// The row of an element that leads in a column. Its other columns wait to be [formed](Self::form).
    fn multiple(&mut self, element: usize, leading: u32) -> Multiple {
        let own = &self.store.elements[element];
        let (factor, tail) = (self.table.get(leading) - own.leading, own.tail());
        let mut fresh = (self.len + own.support.len(), 0);
        let (end, known) = match tail.last().filter(|_| own.has_family) {
            Some(&family) => self.shared.entry((family, factor)).or_insert(fresh),
            None => &mut fresh,
        };
        if *known < tail.len() {
            let (places, start) = (&tail[..tail.len() - *known], *end - tail.len());
            self.waiting.push(Products {
                factor,
                places,
                start,
            });
            *known = tail.len();
        }
        self.len = self.len.max(*end);
        Multiple {
            element: element as u32,
            leading,
            end: *end,
        }
    }

    /// Forms the products that wait.
    fn form(&mut self) -> Result<()> {
        let budget = self.store.budget();
        if self.len - self.numbers.len() > 1 << 22 {
            budget.reserve(4 * (self.len - self.numbers.len()) as u64)?;
        }
        self.numbers.resize_with(self.len, AtomicU32::default);
        let total: usize = self.waiting.iter().map(|own| own.places.len()).sum();
        let share = (MIN_SHARED_PRODUCTS * self.waiting.len()).div_ceil(total.max(1));
        let mut room = total.min(self.table.len() / 4 + 256);
        while !self.waiting.is_empty() {
            budget.check_now()?;
            self.table.make_room(room)?;
            self.waiting = gather(self.waiting.len(), share, &|job, left| {
                let Products {
                    factor,
                    places,
                    start,
                } = self.waiting[job];
                let product = |place: u32| self.store.monomials[place as usize] + factor;
                let done = self
                    .table
                    .number_all(places, product, &self.numbers[start..]);
                if done < places.len() {
                    let (places, start) = (&places[done..], start + done);
                    left.push(Products {
                        factor,
                        places,
                        start,
                    });
                }
                Ok(())
            })?;
            room = self.table.len();
        }
        Ok(())
    }
}
