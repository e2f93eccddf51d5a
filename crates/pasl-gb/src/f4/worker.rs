//! One thread's means of multiplying basis elements by monomials.

use std::borrow::Cow;
use std::sync::{Mutex, PoisonError};

use ahash::AHashMap;
use pasl_core::{Combination, Error, Field, Monomial, Multiplier, Result, Ring};
use pasl_monomial::MonomialId;

use super::store::Store;

/// Multiples by monomials with more factors than this are not built from cached shorter ones.
const MAX_CACHED_FACTORS: u64 = 24;
/// The most products of single monomials that are remembered. It is a power of two.
const MAX_SHIFTS: usize = 1 << 16;
/// A worker whose caches outgrow this many bytes starts afresh.
const MAX_WORKER_BYTES: usize = 1 << 30;

/// The workers of one store, which keep their caches between blocks.
pub(super) struct Pool<F: Field> {
    ring: Ring<F>,
    idle: Mutex<Vec<Worker<F>>>,
}

impl<F: Field> Pool<F> {
    pub(super) fn new(ring: &Ring<F>) -> Self {
        Self {
            ring: ring.clone(),
            idle: Mutex::default(),
        }
    }

    pub(super) fn with_workers<T, E: From<Error>>(
        &self,
        store: &Store<F>,
        crew: usize,
        work: impl FnOnce(&mut [Worker<F>]) -> Result<T, E>,
    ) -> Result<T, E> {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let hire = |_: usize| {
            let kept = idle().pop();
            let mut worker = kept.map_or_else(|| Worker::new(&self.ring), Ok)?;
            worker.catch_up(store).map(|()| worker)
        };
        let mut workers: Vec<Worker<F>> = (0..crew).map(hire).collect::<Result<_>>()?;
        let outcome = work(&mut workers)?;
        // Without laws there are no products to remember, and a small table is a fast one.
        workers.retain(|worker| !worker.multiplier.is_free() && worker.bytes() < MAX_WORKER_BYTES);
        idle().extend(workers.into_iter().rev());
        Ok(outcome)
    }
}

/// A product in a worker's ids. If it has a predicted leading monomial, that comes first.
pub(super) struct Product<'a, F: Field> {
    pub(super) monomials: Vec<MonomialId>,
    pub(super) coefficients: Cow<'a, [F::Element]>,
}

pub(super) struct Worker<F: Field> {
    pub(super) multiplier: Multiplier<F>,
    field: F,
    /// For each monomial of the store, its id here.
    imported: Vec<Option<MonomialId>>,
    /// Multiples of basis elements that longer multiples were built from.
    multiples: AHashMap<(usize, MonomialId), Combination<F>>,
    cached_terms: usize,
    /// How many of the store's negligible monomials have been looked at by `catch_up`.
    seen: usize,
    /// For each monomial here, its column in the matrix being built, counted from 1.
    pub(super) columns: Vec<u32>,
    /// Without laws: at the last bits of a monomial of the store, that monomial, its latest factor,
    /// and their product. Empty unless it pays.
    shifts: Vec<Option<[MonomialId; 3]>>,
}

impl<F: Field> Worker<F> {
    fn new(ring: &Ring<F>) -> Result<Self> {
        Ok(Self {
            multiplier: Multiplier::new(ring)?,
            field: ring.field().clone(),
            imported: Vec::new(),
            multiples: AHashMap::new(),
            cached_terms: 0,
            seen: 0,
            columns: Vec::new(),
            shifts: Vec::new(),
        })
    }

    /// Lets products neglect the ring's generators that have joined the basis.
    fn catch_up(&mut self, store: &Store<F>) -> Result<()> {
        if !self.multiplier.is_free() {
            for monomial in &store.negligible[self.seen..] {
                self.multiplier.neglect(monomial)?;
            }
        }
        self.seen = store.negligible.len();
        Ok(())
    }

    /// Lets `columns` have an entry for each monomial.
    #[inline]
    pub(super) fn make_room_for_marks(&mut self) {
        self.columns.resize(self.multiplier.table.len(), 0);
    }

    /// Remembers each monomial's latest product, for when rows with one factor come together.
    pub(super) fn remember_shifts(&mut self, store: &Store<F>) {
        let count = store.monomials.len().next_power_of_two();
        self.shifts.resize(count.min(MAX_SHIFTS), None);
    }

    fn bytes(&self) -> usize {
        self.multiplier.bytes() + self.cached_terms * size_of::<(MonomialId, F::Element)>()
    }

    #[inline]
    fn import(&mut self, store: &Store<F>, id: MonomialId) -> Result<MonomialId> {
        if let Some(&Some(own)) = self.imported.get(id.index()) {
            return Ok(own);
        }
        let own = self.multiplier.table.intern_from(&store.monomials, id)?;
        self.imported.resize(store.monomials.len(), None);
        self.imported[id.index()] = Some(own);
        Ok(own)
    }

    /// The multiple of an element that leads with `multiple`, with coefficient 1.
    pub(super) fn leading_with<'a>(
        &mut self,
        store: &'a Store<F>,
        element: usize,
        multiple: &Monomial,
    ) -> Result<Product<'a, F>> {
        let is_monomial = store.elements[element].monomials.len() == 1;
        if is_monomial && store.spanning.contains(store.leading_monomial(element)) {
            return Ok(Product {
                monomials: vec![self.multiplier.table.intern(multiple)?],
                coefficients: Cow::Owned(vec![self.field.one()]),
            });
        }
        let factor = multiple.excess(store.leading_monomial(element));
        let product = self.product(store, element, &factor)?;
        let leading = product
            .monomials
            .first()
            .map(|&id| self.multiplier.table.get(id));
        if leading.as_ref() != Some(multiple) || product.coefficients[0] != self.field.one() {
            let reason =
                "a product does not lead with the term that the algebra's structure predicts";
            return Err(Error::Invalid(reason.into()));
        }
        Ok(product)
    }

    pub(super) fn product<'a>(
        &mut self,
        store: &'a Store<F>,
        element: usize,
        factor: &Monomial,
    ) -> Result<Product<'a, F>> {
        if !self.multiplier.is_free() {
            let factor = self.multiplier.table.intern(factor)?;
            let (monomials, coefficients): (Vec<MonomialId>, Vec<F::Element>) =
                self.multiple(store, element, factor)?.into_iter().unzip();
            return Ok(Product {
                monomials,
                coefficients: Cow::Owned(coefficients),
            });
        }
        let element = &store.elements[element];
        Ok(Product {
            monomials: self.shift(store, &element.monomials, factor)?,
            coefficients: Cow::Borrowed(&element.coefficients),
        })
    }

    /// An element without its leading term.
    pub(super) fn tail<'a>(
        &mut self,
        store: &'a Store<F>,
        element: usize,
    ) -> Result<Product<'a, F>> {
        let element = &store.elements[element];
        let monomials = element.monomials[1..]
            .iter()
            .map(|&id| self.import(store, id));
        Ok(Product {
            monomials: monomials.collect::<Result<_>>()?,
            coefficients: Cow::Borrowed(&element.coefficients[1..]),
        })
    }

    /// In a ring without laws, some monomials of the store times a factor.
    pub(super) fn shift(
        &mut self,
        store: &Store<F>,
        monomials: &[MonomialId],
        factor: &Monomial,
    ) -> Result<Vec<MonomialId>> {
        let (table, mask) = (
            &mut self.multiplier.table,
            self.shifts.len().wrapping_sub(1),
        );
        let (factor, mut products) = (table.intern(factor)?, monomials.to_vec());
        for monomial in &mut products {
            *monomial = match self.shifts.get_mut(monomial.index() & mask) {
                Some(&mut Some([own, by, product])) if (own, by) == (*monomial, factor) => product,
                slot => {
                    let product = table.product_with(factor, &store.monomials, *monomial)?;
                    if let Some(slot) = slot {
                        *slot = Some([*monomial, factor, product]);
                    }
                    product
                }
            };
        }
        Ok(products)
    }

    /// One generator times the cached multiple by the rest of `factor`.
    fn multiple(
        &mut self,
        store: &Store<F>,
        element: usize,
        factor: MonomialId,
    ) -> Result<Combination<F>> {
        let factors = self.multiplier.factors(factor)?;
        let count: u64 = factors
            .iter()
            .map(|&(_, exponent)| u64::from(exponent))
            .sum();
        if count == 0 || count > MAX_CACHED_FACTORS {
            let element = &store.elements[element];
            let terms = element.monomials.iter().zip(&element.coefficients);
            let terms: Combination<F> = terms
                .map(|(&id, value)| Ok((self.import(store, id)?, value.clone())))
                .collect::<Result<_>>()?;
            return self.multiplier.times_monomial(factor, &terms);
        }
        let (generator, key) = (
            factors[0].0,
            (element, self.multiplier.without_factor(factor, 0)?),
        );
        if !self.multiples.contains_key(&key) {
            let shorter = self.multiple(store, element, key.1)?;
            self.cached_terms += shorter.capacity();
            self.multiples.insert(key, shorter);
        }
        self.multiplier
            .times_generator(generator, &self.multiples[&key])
    }
}
