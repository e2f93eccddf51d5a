//! The action on elements. Each operator takes a generator to a few symbols, and only the products
//! of those are straightened.

use std::collections::BTreeMap;

use ahash::AHashMap;
use pasl_core::{Error, Field, Monomial, Polynomial, PolynomialAlgebra, Result, Ring};

use crate::indices::Word;
use crate::{Axis, Indices, Permutation};

/// A ring, with the permutations and linear changes of its indices.
#[derive(Clone, Debug)]
pub struct Action<F: Field> {
    ring: Ring<F>,
    indices: Indices,
}

impl<F: Field> Action<F> {
    /// The action on a ring's elements.
    pub fn new(ring: &Ring<F>) -> Result<Self> {
        if let pasl_core::Structure::Module(module) = ring.algebra().structure() {
            let reason = format!("indices act on a ring, and not on the module {module}");
            return Err(Error::Invalid(reason));
        }
        Ok(Self {
            ring: ring.clone(),
            indices: Indices::of(&**ring.algebra()),
        })
    }

    /// The ring.
    pub fn ring(&self) -> &Ring<F> {
        &self.ring
    }

    /// The ring's indices, which give its axes and permutations.
    pub fn indices(&self) -> &Indices {
        &self.indices
    }

    /// The image under a permutation, which the ring must [admit](Indices::admits).
    pub fn permute(
        &self,
        element: &Polynomial<F>,
        permutation: &Permutation,
    ) -> Result<Polynomial<F>> {
        Ok(self.permute_all([element], permutation)?.remove(0))
    }

    /// The images of several elements, which share the images of their factors.
    pub fn permute_all<'a>(
        &self,
        elements: impl IntoIterator<Item = &'a Polynomial<F>>,
        permutation: &Permutation,
    ) -> Result<Vec<Polynomial<F>>> {
        let algebra = self.ring.algebra();
        if !self.indices.admits(permutation) {
            let reason = format!("that permutation is no symmetry of {algebra}");
            return Err(Error::Invalid(reason));
        }
        let Some(free) = algebra.downcast::<PolynomialAlgebra>() else {
            return self.substitute(elements, &|word| vec![word.permuted(permutation)]);
        };
        let permute = |element: &Polynomial<F>| {
            let mut terms = Vec::with_capacity(element.terms().len());
            for (monomial, value) in element.terms() {
                self.ring.budget().check()?;
                let exponents = permutation.apply(&free.exponents(monomial));
                terms.push((free.monomial(&exponents)?, value.clone()));
            }
            Ok(Polynomial::from_terms(self.ring.field(), terms))
        };
        elements.into_iter().map(permute).collect()
    }

    /// The image under the derivation that turns the index `from` of an axis into `to`.
    #[inline(never)]
    pub fn polarize(
        &self,
        element: &Polynomial<F>,
        axis: Axis,
        to: u32,
        from: u32,
    ) -> Result<Polynomial<F>> {
        let (ring, field) = (&self.ring, self.ring.field());
        let [to, from] = self.places(axis, to, from)?;
        // The partial derivative by each generator is a sum of standard monomials as it stands.
        let mut partials: BTreeMap<Monomial, Vec<(Monomial, F::Element)>> = BTreeMap::new();
        for (monomial, value) in element.terms() {
            ring.budget().check()?;
            for (generator, exponent) in ring.algebra().factors(monomial) {
                let rest = monomial.quotient(&generator).expect("a factor divides");
                let value = field.multiply(value, &field.integer(exponent as i64));
                partials.entry(generator).or_default().push((rest, value));
            }
        }
        let mut summands = Vec::new();
        for (generator, partial) in partials {
            let Some(word) = self.word(&generator) else {
                continue;
            };
            let image = self.sum_of(word.polarized(to, from))?;
            if !image.is_zero() {
                summands.push(ring.multiply(&image, &Polynomial::from_terms(field, partial))?);
            }
        }
        Ok(ring.sum(summands))
    }

    /// The images under the automorphism that adds the row or column `to` to the one `from`. It is the
    /// sum of the divided powers of [`polarize`](Self::polarize), and exists in every characteristic.
    pub fn shear_all<'a>(
        &self,
        elements: impl IntoIterator<Item = &'a Polynomial<F>>,
        axis: Axis,
        to: u32,
        from: u32,
    ) -> Result<Vec<Polynomial<F>>> {
        let [to, from] = self.places(axis, to, from)?;
        if to == from {
            return Err(Error::Invalid("a shear takes two different indices".into()));
        }
        self.substitute(elements, &|word| sheared(word, to, from))
    }

    /// The places of two indices, if the ring allows one to be added to the other.
    fn places(&self, axis: Axis, to: u32, from: u32) -> Result<[usize; 2]> {
        let places = [axis.place(to)?, axis.place(from)?];
        // A Schubert ideal is stable when any index is lowered.
        if to > from && self.indices.kinds()[places[0]] != self.indices.kinds()[places[1]] {
            let ring = self.ring.algebra();
            let reason = format!("{ring} has no operator that turns {from} into {to}");
            return Err(Error::Invalid(reason));
        }
        Ok(places)
    }

    pub(crate) fn word(&self, generator: &Monomial) -> Option<Word> {
        self.indices.word(&self.ring.algebra().symbol(generator))
    }

    fn sum_of(&self, words: impl IntoIterator<Item = Word>) -> Result<Polynomial<F>> {
        let value = |word: Word| self.ring.generator(&self.indices.symbol(&word));
        let values: Result<Vec<_>> = words.into_iter().map(value).collect();
        Ok(self.ring.sum(values?))
    }

    /// The images under the homomorphism that takes each word to a sum of words.
    pub(crate) fn substitute<'a>(
        &self,
        elements: impl IntoIterator<Item = &'a Polynomial<F>>,
        words: &dyn Fn(&Word) -> Vec<Word>,
    ) -> Result<Vec<Polynomial<F>>> {
        let ring = &self.ring;
        let mut of_generators: AHashMap<Monomial, Polynomial<F>> = AHashMap::new();
        let mut of_monomial = |monomial: &Monomial| {
            let mut factors = Vec::new();
            for (generator, exponent) in ring.algebra().factors(monomial) {
                if !of_generators.contains_key(&generator) {
                    let image = match self.word(&generator) {
                        Some(word) => self.sum_of(words(&word))?,
                        None => ring.monomial(generator.clone()),
                    };
                    of_generators.insert(generator.clone(), image);
                }
                let image = &of_generators[&generator];
                factors.push(match exponent {
                    1 => image.clone(),
                    _ => ring.power(image, exponent)?,
                });
            }
            ring.product(&factors)
        };
        let mut of_monomials: AHashMap<&Monomial, Polynomial<F>> = AHashMap::new();
        let mut images = Vec::new();
        for element in elements {
            let mut summands = Vec::with_capacity(element.terms().len());
            for (monomial, value) in element.terms() {
                ring.budget().check()?;
                if !of_monomials.contains_key(monomial) {
                    of_monomials.insert(monomial, of_monomial(monomial)?);
                }
                summands.push(ring.scale(&of_monomials[monomial], value));
            }
            images.push(ring.sum(summands));
        }
        Ok(images)
    }
}

/// The words whose sum is the image under a shear. Only a symmetric minor can have `from` on both
/// sides, and then there is a term in which both have moved.
pub(crate) fn sheared(word: &Word, to: usize, from: usize) -> Vec<Word> {
    let mut words = Vec::from_iter(word.polarized(to, from));
    if let [by_rows, by_columns] = words.as_slice() {
        words.push(Word {
            rows: by_rows.rows.clone(),
            columns: by_columns.columns.clone(),
        });
    }
    words.push(word.clone());
    words
}
