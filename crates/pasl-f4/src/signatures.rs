//! Completion with signatures, by the criterion of Gao, Volny and Wang.
//!
//! An element's *signature* is the leading term of a way to write it in the generators, where a monomial
//! times a generator counts as its leading monomial. A row is reduced only by multiples of lower
//! signature. It is then not needed if a syzygy's signature divides its own, or if some element has a
//! multiple with the same signature and a lower leading monomial. Few rows that are left reduce to zero.
//!
//! The *ratio* of an element is its signature over its leading monomial. Of the multiples that lead with
//! one monomial, that of the least ratio has the least signature, and is the pivot.

use pasl_core::Result;
use pasl_elimination::multiples::Matrix;

use crate::algorithm::{Algorithm, Standing};
use crate::blocks::split;
use crate::harvest::Harvest;
use crate::index::Index;
use crate::layout::{Key, Layout, Packed};
use crate::parallel::{gather, sort_by, sort_keys};
use crate::plan::{Plan, Recipe};
use crate::store::Store;
use crate::trace::Multiple;

/// Rows are dense if each handles more than one in so many of its matrix's entries. A step with less
/// work than `MIN_JUDGED` tells nothing.
const SPARSITY: u64 = 12;
const MIN_JUDGED: u64 = 1 << 18;
const MIN_JUDGED_ROWS: usize = 20;
/// Fewer rows are reduced one at a time even then.
const MIN_DENSE_ROWS: usize = 6;
/// So many elements outside the minimal basis never count against the signatures.
const FEW_ELEMENTS: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Signature<const W: usize> {
    monomial: Packed<W>,
    input: usize,
}

impl<const W: usize> Signature<W> {
    fn key(self, layout: &Layout<'_, W>) -> (Key<W>, u32) {
        (layout.key(self.monomial), self.input as u32)
    }
}

/// What the criteria need to know of one generator.
struct Input<'a, const W: usize> {
    /// The signatures of its elements, from the greatest ratio down.
    elements: Index<'a, W>,
    syzygies: Index<'a, W>,
}

pub(crate) struct Signatures<'a, const W: usize> {
    /// For each element of the store: its signature, the place of its ratio among all, and the factors
    /// by which it has been paired.
    signatures: Vec<Signature<W>>,
    ranks: Vec<usize>,
    factors: Vec<Vec<Packed<W>>>,
    /// The leading monomials, from the least ratio up.
    leading: Index<'a, W>,
    inputs: Vec<Input<'a, W>>,
    /// The elements before this one have had their pairs made.
    paired: usize,
    /// Each with the degree of its signature.
    waiting: Vec<(u64, Recipe<W>)>,
    rows: Vec<Recipe<W>>,
    is_dense: bool,
    /// Whether a dense step gave far more elements than it had rows. Each pivot that is displaced may
    /// then take a pass of its own, and the next steps tend to be worse.
    has_multiplied: bool,
}

/// What one block gave.
struct Outcome<const W: usize> {
    harvest: Harvest,
    monomials: Vec<Packed<W>>,
    signatures: Vec<Signature<W>>,
    syzygies: Vec<Signature<W>>,
    /// The entries that rows handled, those that they could have, and the work of the plan.
    work: [u64; 3],
}

impl<'a, const W: usize> Signatures<'a, W> {
    pub(crate) fn new(store: &Store<'a, W>) -> Self {
        let (mut waiting, mut signatures) = (Vec::new(), Vec::new());
        for input in 0..store.inputs {
            let monomial = store.leading(input);
            signatures.push(Signature { monomial, input });
            waiting.push((store.layout.degree(monomial), (input, monomial)));
        }
        let input = |_| Input {
            elements: store.index(&[]),
            syzygies: store.index(&[]),
        };
        Self {
            signatures,
            ranks: vec![0; store.inputs],
            factors: Vec::new(),
            leading: store.index(&[]),
            inputs: (0..store.inputs).map(input).collect(),
            paired: store.inputs,
            waiting,
            rows: Vec::new(),
            is_dense: false,
            has_multiplied: false,
        }
    }

    #[inline]
    fn signature(&self, store: &Store<'_, W>, (element, leading): Recipe<W>) -> Signature<W> {
        let Signature { monomial, input } = self.signatures[element];
        let monomial = monomial + (leading - store.leading(element));
        Signature { monomial, input }
    }

    fn degree(&self, store: &Store<'_, W>, row: Recipe<W>) -> u64 {
        store.layout.degree(self.signature(store, row).monomial)
    }

    /// Whether no criterion drops an element's multiple with this signature.
    fn is_needed(&self, element: usize, signature: Signature<W>) -> bool {
        let (input, monomial) = (&self.inputs[signature.input], signature.monomial);
        let mut is_better = |divisor: Packed<W>, other: usize| {
            // The syzygy fg - gf has the signature of the greater ratio, times the other leading monomial.
            let partner = || self.leading.first_divisor(monomial - divisor);
            self.ranks[other] > self.ranks[element]
                || partner().is_some_and(|partner| self.ranks[partner] < self.ranks[other])
        };
        input.syzygies.first_divisor(monomial).is_none()
            && input.elements.find(monomial, &mut is_better).is_none()
    }

    fn reduce_block(
        &self,
        store: &Store<'_, W>,
        rows: &[Recipe<W>],
        is_reported: bool,
    ) -> Result<Outcome<W>> {
        let layout = store.layout;
        let degree = self.degree(store, rows[0]);
        let plan = Plan::new(store, rows, &|monomial| {
            let is_low = |&own: &usize| self.degree(store, (own, monomial)) <= degree;
            self.leading.first_divisor(monomial).filter(is_low)
        })?;
        if is_reported {
            plan.report(store);
        }
        let all: Vec<&Multiple> = plan.shape.pivots.iter().chain(&plan.shape.rows).collect();
        let signature = |own: &Multiple| {
            self.signature(
                store,
                (own.element as usize, plan.monomials[own.leading as usize]),
            )
        };
        // Only the order of the signatures matters, and none that is below all the rows'.
        let lowest = plan
            .shape
            .rows
            .iter()
            .map(|row| signature(row).key(layout))
            .min();
        let keys: Vec<_> = all.iter().map(|own| signature(own).key(layout)).collect();
        let mut contenders: Vec<_> = keys
            .iter()
            .copied()
            .filter(|&key| Some(key) >= lowest)
            .collect();
        sort_keys(&mut contenders);
        let rank = |key: &(Key<W>, u32)| match Some(*key) < lowest {
            true => 0,
            false => contenders.partition_point(|other| other <= key) as u32,
        };
        let (ranks, matrix): (Vec<u32>, _) = (keys.iter().map(rank).collect(), plan.matrix(store));
        let is_needed = |own: usize| self.is_needed(all[own].element as usize, signature(all[own]));
        let is_dense = self.is_dense && rows.len() >= MIN_DENSE_ROWS;
        let reduce = if is_dense {
            Matrix::reduce_densely_by_signature
        } else {
            Matrix::reduce_by_signature
        };
        let reduced = reduce(
            &matrix,
            store.ring.field(),
            store.budget(),
            &ranks,
            &is_needed,
        )?;
        let possible = (matrix.entries() + 24 * matrix.width) * reduced.rows.len().max(32);
        let (mut found, mut signatures, mut syzygies) = (Vec::new(), Vec::new(), Vec::new());
        for (number, row) in reduced.rows {
            if row.columns.is_empty() {
                syzygies.push(signature(all[number]));
            } else {
                signatures.push(signature(all[number]));
                found.push(row);
            }
        }
        Ok(Outcome {
            harvest: Harvest::new(found, matrix.width, is_dense),
            signatures,
            syzygies,
            work: [reduced.work, possible as u64, plan.work()],
            monomials: plan.monomials,
        })
    }

    /// Sorts the elements by their ratios.
    fn rank(&mut self, store: &Store<'a, W>) {
        let (layout, mut order) = (store.layout, Vec::with_capacity(store.len()));
        order.extend(self.leading.entries().iter().map(|own| own.1));
        order.extend(store.inputs + order.len()..store.len());
        let side = |own: usize, other: usize| {
            let Signature { monomial, input } = self.signatures[own];
            (layout.key(monomial + store.leading(other)), input)
        };
        sort_by(&mut order, &|left, right| {
            side(left, right).cmp(&side(right, left))
        });
        let (mut ranks, mut rank) = (vec![0; store.len()], 0);
        for equals in order.chunk_by(|&left, &right| side(left, right) == side(right, left)) {
            equals.iter().for_each(|&element| ranks[element] = rank);
            rank += equals.len();
        }
        let mut lists = vec![Vec::new(); store.inputs];
        for &element in order.iter().rev() {
            let Signature { monomial, input } = self.signatures[element];
            lists[input].push((monomial, element));
        }
        for (input, list) in self.inputs.iter_mut().zip(lists) {
            input.elements = Index::new(layout, list);
        }
        (self.ranks, self.leading) = (ranks, store.index(&order));
    }
}

impl<'a, const W: usize> Algorithm<'a, W> for Signatures<'a, W> {
    /// Of a pair, only the side with the greater ratio counts, and of its factors only the minimal ones.
    fn prepare(&mut self, store: &Store<'a, W>) -> Result<Option<(u64, usize)>> {
        let (layout, first) = (store.layout, self.paired);
        if first < store.len() {
            let elements = self.leading.entries().iter().map(|own| own.1);
            let new = store.index(&Vec::from_iter(
                elements.filter(|&element| element >= first),
            ));
            self.factors.resize(store.len(), Vec::new());
            let factors = gather(store.len() - store.inputs, 128, &|number, factors| {
                let (element, ranks) = (store.inputs + number, &self.ranks);
                let partners = if element < first { &new } else { &self.leading };
                let count = partners
                    .entries()
                    .partition_point(|own| ranks[own.1] < ranks[element]);
                if count > 0 {
                    let more =
                        partners.colon(count, store.leading(element), &self.factors[element]);
                    factors.extend(more.iter().map(|own| (element, own.0)));
                }
                store.budget().check()
            })?;
            for (element, factor) in factors {
                self.factors[element].retain(|&own| !layout.divides(factor, own));
                self.factors[element].push(factor);
                let row = (element, store.leading(element) + layout.completed(factor));
                self.waiting.push((self.degree(store, row), row));
            }
            self.paired = store.len();
        }
        let lowest = self.waiting.iter().map(|own| own.0).min();
        Ok(lowest.map(|degree| (degree, self.waiting.len())))
    }

    fn select(&mut self, store: &Store<'a, W>, degree: u64) -> Result<usize> {
        let due: Vec<_> = self.waiting.extract_if(.., |own| own.0 == degree).collect();
        self.rows = gather(due.len(), 256, &|number, rows| {
            let (_, row) = due[number];
            if row.0 < store.inputs || self.is_needed(row.0, self.signature(store, row)) {
                rows.push(row);
            }
            store.budget().check()
        })?;
        Ok(self.rows.len())
    }

    fn reduce(&mut self, store: &mut Store<'a, W>, _: Option<usize>) -> Result<u64> {
        let (blocks, first) = (split(store.layout, store.weights, &self.rows), store.len());
        let outcomes = gather(blocks.len(), 1, &|block, outcomes| {
            outcomes.push(self.reduce_block(store, &blocks[block], block == 0)?);
            Ok(())
        })?;
        let (mut syzygies, mut work) = (vec![Vec::new(); store.inputs], [0; 3]);
        for outcome in outcomes {
            store.push(outcome.harvest, &outcome.monomials);
            self.signatures.extend(outcome.signatures);
            for Signature { monomial, input } in outcome.syzygies {
                syzygies[input].push((monomial, 0));
            }
            work = std::array::from_fn(|kind| work[kind] + outcome.work[kind]);
        }
        for (input, new) in self
            .inputs
            .iter_mut()
            .zip(syzygies)
            .filter(|own| !own.1.is_empty())
        {
            input.syzygies = Index::new(store.layout, [input.syzygies.entries(), &new].concat());
        }
        if first < store.len() {
            self.rank(store);
            store.supersede(&self.leading, first)?;
        }
        let [handled, possible, planned] = work;
        self.is_dense |= handled > MIN_JUDGED && SPARSITY * handled > possible;
        let rows = self.rows.len();
        self.has_multiplied |=
            self.is_dense && rows >= MIN_JUDGED_ROWS && 4 * (store.len() - first) > 5 * rows;
        Ok(2 * handled + planned + 2000 * store.len() as u64)
    }

    fn standing(&self, store: &Store<'a, W>) -> Standing {
        let (minimal, all) = (store.minimal().count(), store.len() - store.inputs);
        match () {
            () if self.has_multiplied || all > FEW_ELEMENTS + 3 * minimal => Standing::Bloated,
            () if self.is_dense => Standing::Dense,
            () => Standing::Good,
        }
    }
}
