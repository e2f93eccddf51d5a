//! Proving that a substitution keeps an ideal or a set.
//!
//! An automorphism of finite order that takes an ideal into itself takes it onto itself, and so does
//! a group of them. So it is enough that each generator's image is a member. Most images are seen to
//! be among the generators, and only the rest are divided by a basis, up to their own degree.

use ahash::AHashSet;
use pasl_core::{Field, Monomial, Polynomial, Result};
use pasl_gb::{GroebnerBasis, Options};

use crate::Action;
use crate::indices::Word;

/// Something that a symmetry must keep.
#[derive(Clone, Debug)]
pub enum Kept<'a, F: Field> {
    /// The ideal that these elements generate.
    Ideal(&'a [Polynomial<F>]),
    /// These elements as a set, each up to a nonzero number.
    Set(&'a [Polynomial<F>]),
}

pub(crate) struct Members<'a, F: Field> {
    action: &'a Action<F>,
    is_ideal: bool,
    /// Whether a basis up to some degree decides membership up to that degree.
    is_graded: bool,
    /// The distinct nonzero elements, monic and by ascending degree. Each has its word, if it is one
    /// generator of the ring.
    elements: Vec<(Polynomial<F>, Option<Word>)>,
    words: AHashSet<Word>,
    /// Those that are no word.
    others: AHashSet<Polynomial<F>>,
    basis: Option<(u64, GroebnerBasis<F>)>,
}

impl<'a, F: Field> Members<'a, F> {
    pub(crate) fn new(action: &'a Action<F>, kept: &Kept<'_, F>) -> Result<Self> {
        let (ring, Kept::Ideal(given) | Kept::Set(given)) = (action.ring(), kept);
        let is_ideal = matches!(kept, Kept::Ideal(_));
        let mut members = Self {
            action,
            is_ideal,
            is_graded: is_ideal && pasl_gb::is_homogeneous(ring, given)?,
            elements: Vec::new(),
            words: AHashSet::new(),
            others: AHashSet::new(),
            basis: None,
        };
        for element in given.iter().filter(|element| !element.is_zero()) {
            ring.budget().check()?;
            let element = ring.monic(element);
            let word = (element.single_term()).and_then(|(own, _)| members.word(own));
            let is_new = match &word {
                Some(word) => members.words.insert(word.clone().sorted()),
                None => members.others.insert(element.clone()),
            };
            if is_new {
                members.elements.push((element, word));
            }
        }
        (members.elements).sort_by_cached_key(|(element, _)| ring.degree(element));
        Ok(members)
    }

    fn word(&self, monomial: &Monomial) -> Option<Word> {
        match self.action.ring().algebra().factors(monomial).as_slice() {
            [(generator, 1)] => self.action.word(generator),
            _ => None,
        }
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = &Polynomial<F>> {
        self.elements.iter().map(|(element, _)| element)
    }

    /// The elements whose terms every symmetry must permute the contents of. Past the least degree,
    /// an ideal's generators can be changed by any multiples of the lower ones.
    pub(crate) fn essential(&self) -> impl Iterator<Item = &Polynomial<F>> {
        let degree = |element| self.action.ring().degree(element);
        let least = self.elements().next().and_then(degree);
        (self.elements()).take_while(move |own| !self.is_graded || degree(own) == least)
    }

    /// Whether the homomorphism that takes each word to this sum of words keeps the elements.
    pub(crate) fn are_kept_by(&mut self, image: &dyn Fn(&Word) -> Vec<Word>) -> Result<bool> {
        // Most candidates fail at once, so the batches start small.
        let (mut start, mut len) = (0, 1);
        while start < self.elements.len() {
            self.action.ring().budget().check_now()?;
            let is_plain = |word: &Word| {
                let is_listed = |word: Word| self.words.contains(&word.sorted());
                image(word).into_iter().all(is_listed)
            };
            let batch = self.elements[start..].iter().take(len);
            let unclear = batch.filter(|(_, word)| !word.as_ref().is_some_and(is_plain));
            let images = (self.action).substitute(unclear.map(|(element, _)| element), image)?;
            if !self.hold_all(images)? {
                return Ok(false);
            }
            (start, len) = (start + len, 8 * len);
        }
        Ok(true)
    }

    /// Whether the elements are all seen to be members.
    pub(crate) fn hold_all(&mut self, mut elements: Vec<Polynomial<F>>) -> Result<bool> {
        let ring = self.action.ring();
        elements.retain(|element| !self.plainly_hold(element));
        let Some(degree) = elements.iter().filter_map(|own| ring.degree(own)).max() else {
            return Ok(true);
        };
        // Monomials of one degree span only their own sums.
        let lower = || (self.elements()).take_while(|own| ring.degree(own) <= Some(degree));
        let is_term =
            |own: &Polynomial<F>| own.terms().len() == 1 && ring.degree(own) == Some(degree);
        if !self.is_graded || lower().all(is_term) {
            return Ok(false);
        }
        let basis = match self.basis.take().filter(|(most, _)| *most >= degree) {
            Some(known) => known,
            None => {
                let generators = Vec::from_iter(self.elements().cloned());
                let options = Options::default().with_max_degree(degree);
                (
                    degree,
                    pasl_gb::groebner_basis(ring, &generators, &options)?,
                )
            }
        };
        let remainders = self.basis.insert(basis).1.remainders(&elements)?;
        Ok(remainders.iter().all(Polynomial::is_zero))
    }

    fn plainly_hold(&self, element: &Polynomial<F>) -> bool {
        let ring = self.action.ring();
        let is_listed = |monomial: &Monomial| match self.word(monomial) {
            Some(word) => self.words.contains(&word.sorted()),
            None => self.others.contains(&ring.monomial(monomial.clone())),
        };
        self.others.contains(&ring.monic(element))
            || (self.is_ideal || element.terms().len() == 1) && element.monomials().all(is_listed)
    }
}
