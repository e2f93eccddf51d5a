//! Linear combinations of standard monomials.
//!
//! A polynomial is its coefficients, and for each the 32-bit place of its monomial in an *arena*:
//! a block of monomials that never changes, and lives as long as some polynomial points into it.
//! The elements of a basis share one arena, so a term modulo a prime takes 12 bytes. A multiple or a
//! part of a polynomial shares the arena of the whole.

use std::cell::OnceCell;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Index;
use std::sync::Arc;

use crate::{Field, Monomial};

/// An element of a [`Ring`](crate::Ring), or of a free module over one.
///
/// Its terms have nonzero coefficients and descend strictly. It does not record its ring: give it
/// only to the ring that made it.
#[derive(Clone)]
pub struct Polynomial<F: Field> {
    /// `None` for the element 0, which so allocates nothing.
    arena: Option<Arc<[Monomial]>>,
    /// Empty if the monomials are the first of the arena, in its order.
    places: Box<[u32]>,
    coefficients: Box<[F::Element]>,
}

impl<F: Field> Polynomial<F> {
    /// The element 0.
    pub fn zero() -> Self {
        Self {
            arena: None,
            places: Box::default(),
            coefficients: Box::default(),
        }
    }

    /// A number times a standard monomial.
    pub fn term(field: &F, monomial: Monomial, coefficient: F::Element) -> Self {
        if field.is_zero(&coefficient) {
            return Self::zero();
        }
        Self {
            arena: Some(Arc::new([monomial])),
            places: Box::default(),
            coefficients: Box::new([coefficient]),
        }
    }

    /// The sum of these terms, which may come in any order and repeat.
    pub fn from_terms(field: &F, terms: impl IntoIterator<Item = (Monomial, F::Element)>) -> Self {
        Self::summing(field, terms.into_iter().collect())
    }

    fn summing(field: &F, mut terms: Vec<(Monomial, F::Element)>) -> Self {
        terms.sort_by(|left, right| right.0.cmp(&left.0));
        terms.dedup_by(|later, earlier| {
            let is_repeat = later.0 == earlier.0;
            if is_repeat {
                earlier.1 = field.add(&earlier.1, &later.1);
            }
            is_repeat
        });
        terms.retain(|(_, coefficient)| !field.is_zero(coefficient));
        if terms.is_empty() {
            return Self::zero();
        }
        let mut coefficients = Vec::with_capacity(terms.len());
        let monomials = terms.into_iter().map(|(monomial, coefficient)| {
            coefficients.push(coefficient);
            monomial
        });
        Self {
            arena: Some(monomials.collect()),
            places: Box::default(),
            coefficients: coefficients.into(),
        }
    }

    /// The element whose monomials are at these places of an arena, which others may share.
    ///
    /// The caller owes that the monomials descend strictly, and that no coefficient is zero.
    ///
    /// # Panics
    ///
    /// If there is not one place for each coefficient.
    pub fn in_arena(
        arena: &Arc<[Monomial]>,
        places: Vec<u32>,
        coefficients: Vec<F::Element>,
    ) -> Self {
        assert_eq!(places.len(), coefficients.len());
        debug_assert!(places.is_sorted_by(|&a, &b| arena[a as usize] > arena[b as usize]));
        Self {
            arena: (!places.is_empty()).then(|| arena.clone()),
            places: places.into(),
            coefficients: coefficients.into(),
        }
    }

    /// The arena, which may hold monomials of other elements too.
    #[inline]
    pub fn arena(&self) -> &[Monomial] {
        self.arena.as_deref().unwrap_or_default()
    }

    /// The place of each monomial in the [`arena`](Self::arena). With these, work that depends only
    /// on a monomial can be done once for all the elements that share it.
    #[inline]
    pub fn places(&self) -> impl ExactSizeIterator<Item = usize> + DoubleEndedIterator + Clone {
        (0..self.coefficients.len()).map(|term| self.place(term))
    }

    #[inline]
    fn place(&self, term: usize) -> usize {
        self.places.get(term).map_or(term, |&place| place as usize)
    }

    #[inline]
    fn term_at(&self, term: usize) -> (&Monomial, &F::Element) {
        (&self.arena()[self.place(term)], &self.coefficients[term])
    }

    /// Whether the element is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The terms, descending.
    #[inline]
    pub fn terms(&self) -> Terms<'_, F> {
        Terms {
            polynomial: self,
            rest: 0..self.coefficients.len(),
            copies: OnceCell::new(),
        }
    }

    /// Copies of the terms, descending.
    pub fn owned_terms(&self) -> impl ExactSizeIterator<Item = (Monomial, F::Element)> {
        self.monomials()
            .cloned()
            .zip(self.coefficients.iter().cloned())
    }

    /// The terms, descending.
    pub fn into_terms(self) -> Vec<(Monomial, F::Element)> {
        let Self {
            arena,
            places,
            coefficients,
        } = self;
        let arena = arena.as_deref().unwrap_or_default();
        let monomial = |term| &arena[places.get(term).map_or(term, |&place| place as usize)];
        let terms = coefficients.into_iter().enumerate();
        terms
            .map(|(term, value)| (monomial(term).clone(), value))
            .collect()
    }

    /// The monomials, descending.
    #[inline]
    pub fn monomials(
        &self,
    ) -> impl ExactSizeIterator<Item = &Monomial> + DoubleEndedIterator + Clone {
        let arena = self.arena();
        self.places().map(move |place| &arena[place])
    }

    /// The coefficients, in the order of the terms.
    #[inline]
    pub fn coefficients(&self) -> &[F::Element] {
        &self.coefficients
    }

    /// The greatest term, unless the element is 0.
    #[inline]
    pub fn leading_term(&self) -> Option<(&Monomial, &F::Element)> {
        (!self.is_zero()).then(|| self.term_at(0))
    }

    /// The greatest monomial, unless the element is 0.
    #[inline]
    pub fn leading_monomial(&self) -> Option<&Monomial> {
        self.leading_term().map(|(monomial, _)| monomial)
    }

    /// The coefficient of the greatest monomial, unless the element is 0.
    #[inline]
    pub fn leading_coefficient(&self) -> Option<&F::Element> {
        self.coefficients.first()
    }

    /// The term, if there is exactly one.
    #[inline]
    pub fn single_term(&self) -> Option<(&Monomial, &F::Element)> {
        self.leading_term().filter(|_| self.coefficients.len() == 1)
    }

    /// The sum of the `count` greatest terms, or of all if there are fewer.
    #[must_use]
    pub fn head(&self, count: usize) -> Self {
        self.part(0..count.min(self.coefficients.len()))
    }

    /// The element without its greatest term.
    #[must_use]
    pub fn tail(&self) -> Self {
        self.part(1..self.coefficients.len())
    }

    /// The sum of the terms whose monomials pass the test.
    #[must_use]
    pub fn filter(&self, mut keeps: impl FnMut(&Monomial) -> bool) -> Self {
        self.part((0..self.coefficients.len()).filter(|&term| keeps(self.term_at(term).0)))
    }

    fn part(&self, terms: impl Iterator<Item = usize>) -> Self {
        self.with_coefficients(terms.map(|term| (term, self.coefficients[term].clone())))
    }

    /// The element with the same monomials, and with the image of each coefficient in `field`.
    pub fn map_coefficients<G: Field>(
        &self,
        field: &G,
        mut image: impl FnMut(&F::Element) -> G::Element,
    ) -> Polynomial<G> {
        let Ok(mapped) = self.try_map_coefficients(field, |value| {
            Ok::<_, std::convert::Infallible>(image(value))
        });
        mapped
    }

    /// Like [`map_coefficients`](Self::map_coefficients), for a map that can fail.
    pub fn try_map_coefficients<G: Field, E>(
        &self,
        field: &G,
        mut image: impl FnMut(&F::Element) -> Result<G::Element, E>,
    ) -> Result<Polynomial<G>, E> {
        let mut coefficients = Vec::with_capacity(self.coefficients.len());
        for value in &self.coefficients {
            coefficients.push(image(value)?);
        }
        if coefficients.iter().any(|value| field.is_zero(value)) {
            let terms = coefficients.into_iter().enumerate();
            return Ok(self.with_coefficients(terms.filter(|(_, value)| !field.is_zero(value))));
        }
        Ok(Polynomial {
            arena: self.arena.clone(),
            places: self.places.clone(),
            coefficients: coefficients.into(),
        })
    }

    /// Some of the monomials, by their ascending numbers, with these nonzero coefficients.
    fn with_coefficients<G: Field>(
        &self,
        terms: impl Iterator<Item = (usize, G::Element)>,
    ) -> Polynomial<G> {
        let placed = terms.map(|(term, value)| (self.place(term) as u32, value));
        let (places, coefficients) = placed.unzip();
        match &self.arena {
            Some(arena) => Polynomial::in_arena(arena, places, coefficients),
            None => Polynomial::zero(),
        }
    }
}

impl<F: Field> PartialEq for Polynomial<F> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficients == other.coefficients && self.monomials().eq(other.monomials())
    }
}

impl<F: Field> Eq for Polynomial<F> {}

impl<F: Field> Hash for Polynomial<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
        self.monomials().for_each(|monomial| monomial.hash(state));
    }
}

impl<F: Field> fmt::Debug for Polynomial<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.terms()).finish()
    }
}

/// The terms of a [`Polynomial`], descending.
///
/// It can also be indexed, as in `f.terms()[1].0`. That copies every term, once: for the first,
/// [`Polynomial::leading_term`] is free.
#[derive(Clone, Debug)]
pub struct Terms<'a, F: Field> {
    polynomial: &'a Polynomial<F>,
    rest: std::ops::Range<usize>,
    copies: OnceCell<Vec<(Monomial, F::Element)>>,
}

impl<'a, F: Field> Iterator for Terms<'a, F> {
    type Item = (&'a Monomial, &'a F::Element);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.nth(0)
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        Some(self.polynomial.term_at(self.rest.nth(skipped)?))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.rest.size_hint()
    }
}

impl<F: Field> DoubleEndedIterator for Terms<'_, F> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        Some(self.polynomial.term_at(self.rest.next_back()?))
    }
}

impl<F: Field> ExactSizeIterator for Terms<'_, F> {}

impl<F: Field> Index<usize> for Terms<'_, F> {
    type Output = (Monomial, F::Element);

    fn index(&self, term: usize) -> &Self::Output {
        let copy = || self.polynomial.owned_terms().collect();
        &self.copies.get_or_init(copy)[self.rest.clone()][term]
    }
}
