//! The tensor product of named algebras, such as `X:matrix(2,3) * Y:matrix(3,3)`.
//!
//! A vector holds the keys of the parts, in the turn that the order compares them, and then their
//! slacks, those of the last factor first. So it is a monomial of the stack of the factors' posets,
//! and the product completes in A_gen as each factor does.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use crate::{
    Algebra, Alphabet, Budget, Error, HibiPoset, Law, Monomial, Power, ProductOrder, Result,
    Structure, Symbol,
};

/// A product of algebras of minors or brackets, whose symbols are each a [`Symbol::Of`] a factor.
///
/// Its content is that of each factor in turn.
#[derive(Clone)]
pub struct Tensor {
    factors: Vec<(String, Arc<dyn Algebra>)>,
    orders: Vec<ProductOrder>,
    poset: HibiPoset,
    /// For each factor and each coordinate of its vectors, where that is and what multiplies it.
    places: Vec<Vec<(usize, u64)>>,
    /// The coordinates that hold the degree in the first factors, with the number of those.
    degrees: Vec<(usize, usize)>,
    degree_place: usize,
}

impl Tensor {
    /// The product of two or more algebras with distinct names, each with a Hibi structure.
    ///
    /// There is one of the `orders` for each factor after the first. It compares the product of the
    /// earlier factors, as the algebra, with that factor, as the variables.
    pub fn new(
        factors: Vec<(String, Arc<dyn Algebra>)>,
        orders: Vec<ProductOrder>,
    ) -> Result<Self> {
        let refuse = |reason: String| Err(Error::Invalid(reason));
        if orders.is_empty() || orders.len() + 1 != factors.len() {
            return refuse(
                "a product has two or more factors, and an order for each but the first".into(),
            );
        } else if let Some((name, _)) = factors.iter().duplicates_by(|factor| &factor.0).next() {
            return refuse(format!("the factor {name} is named twice"));
        }
        let mut posets = Vec::new();
        for (_, algebra) in &factors {
            match algebra.structure() {
                Structure::Hibi(poset) if !poset.is_compound() => posets.push(poset),
                _ => return refuse(format!("{algebra} cannot be a named factor")),
            }
        }
        let key_len =
            |factor: usize| posets[factor].one().iter().len() - posets[factor].covers().len();
        let own = |factor: usize| {
            (0..key_len(factor))
                .map(|at| vec![(factor, at)])
                .collect_vec()
        };
        let degree = |count: usize| vec![(0..count).map(|factor| (factor, 0)).collect_vec()];
        let mut key = own(0);
        for (next, order) in (1..).zip(&orders) {
            key = match order {
                ProductOrder::Graded => [degree(next + 1), key, own(next)].concat(),
                ProductOrder::VariablesLast => [key, own(next), degree(next + 1)].concat(),
                ProductOrder::VariablesFirst => [own(next), key, degree(next + 1)].concat(),
            };
        }
        let degree_place = key
            .iter()
            .take_while(|sum| sum.len() < factors.len())
            .count();
        let poset = HibiPoset::stack(&posets, &key, degree_place);
        let (mut places, mut degrees) = (vec![Vec::new(); factors.len()], Vec::new());
        for (place, sum) in key.iter().enumerate() {
            match sum[..] {
                [(factor, _)] => places[factor].push((place, 1)),
                _ => degrees.push((place, sum.len())),
            }
        }
        let mut slacks = key.len()..;
        for (places, own) in places.iter_mut().zip(&posets).rev() {
            let scale = poset.width() / own.width();
            places.extend(
                slacks
                    .by_ref()
                    .take(own.covers().len())
                    .map(|place| (place, scale)),
            );
        }
        Ok(Self {
            factors,
            orders,
            poset,
            places,
            degrees,
            degree_place,
        })
    }

    /// The factors, with their names.
    pub fn parts(&self) -> &[(String, Arc<dyn Algebra>)] {
        &self.factors
    }

    /// How each factor after the first compares with those before it.
    pub fn orders(&self) -> &[ProductOrder] {
        &self.orders
    }

    /// The product of one monomial of each factor.
    pub fn join(&self, parts: &[Monomial]) -> Result<Monomial> {
        let mut product = self.one();
        for (factor, part) in parts.iter().enumerate() {
            product = product.product(&self.embed(factor, part)?)?;
        }
        Ok(product)
    }

    /// The inverse of [`join`](Self::join).
    pub fn split(&self, monomial: &Monomial) -> Vec<Monomial> {
        (0..self.factors.len())
            .map(|factor| self.part(factor, monomial))
            .collect()
    }

    /// A monomial of one factor, as one of the product.
    pub fn embed(&self, factor: usize, part: &Monomial) -> Result<Monomial> {
        let mut vector =
            vec![0; self.degrees.len() + self.places.iter().map(Vec::len).sum::<usize>()];
        for (&(place, scale), value) in self.places[factor].iter().zip(part.iter()) {
            vector[place] = value * scale;
        }
        for &(place, _) in self.degrees.iter().filter(|&&(_, count)| factor < count) {
            vector[place] = part.get(0);
        }
        Ok(Monomial::new(&vector)?)
    }

    fn part(&self, factor: usize, monomial: &Monomial) -> Monomial {
        let values = self.places[factor]
            .iter()
            .map(|&(place, scale)| monomial.get(place) >> scale.ilog2());
        Monomial::new(&values.collect_vec()).expect("the coordinates were packed")
    }

    /// The factor that a generator is in, and the generator there.
    fn locate(&self, generator: &Monomial) -> (usize, Monomial) {
        let has_degree = |places: &Vec<(usize, u64)>| generator.get(places[0].0) > 0;
        let factor = self.places.iter().position(has_degree).unwrap_or(0);
        (factor, self.part(factor, generator))
    }

    /// The factor that a symbol is of, and the symbol there.
    fn resolve<'a>(&self, symbol: &'a Symbol) -> Result<(usize, &'a Symbol)> {
        let mut names = self.factors.iter().map(|(name, _)| Some(&**name));
        let factor = names.position(|name| name == symbol.factor());
        let unknown = || Error::Invalid(format!("{symbol} is not a generator of {self}"));
        Ok((factor.ok_or_else(unknown)?, symbol.plain()))
    }

    fn embed_terms(
        &self,
        factor: usize,
        terms: Vec<(i64, Monomial)>,
    ) -> Result<Vec<(i64, Monomial)>> {
        let embed = |(value, monomial)| Ok((value, self.embed(factor, &monomial)?));
        terms.into_iter().map(embed).collect()
    }

    fn algebras(&self) -> impl Iterator<Item = (usize, &dyn Algebra)> {
        self.factors
            .iter()
            .map(|(_, algebra)| &**algebra)
            .enumerate()
    }
}

impl Algebra for Tensor {
    fn one(&self) -> Monomial {
        self.poset.one()
    }

    fn generators(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        let mut generators = Vec::new();
        for (factor, algebra) in self.algebras() {
            for generator in algebra.generators(budget)? {
                budget.check()?;
                generators.push(self.embed(factor, &generator)?);
            }
        }
        Ok(generators)
    }

    fn laws(&self, budget: &Budget) -> Result<Vec<Law>> {
        let mut laws = Vec::new();
        for (factor, algebra) in self.algebras() {
            for law in algebra.laws(budget)? {
                budget.check()?;
                laws.push(law.embed(|monomial| self.embed(factor, monomial))?);
            }
        }
        Ok(laws)
    }

    fn factors(&self, monomial: &Monomial) -> Vec<Power> {
        let of_factor = |(factor, algebra): (usize, &dyn Algebra)| {
            let powers = algebra.factors(&self.part(factor, monomial)).into_iter();
            powers.map(move |(generator, exponent)| {
                let generator = self.embed(factor, &generator);
                (generator.expect("a factor is below its multiple"), exponent)
            })
        };
        self.algebras().flat_map(of_factor).collect()
    }

    fn degree(&self, monomial: &Monomial) -> u64 {
        monomial.get(self.degree_place)
    }

    fn symbol(&self, generator: &Monomial) -> Symbol {
        let (factor, generator) = self.locate(generator);
        let (name, algebra) = &self.factors[factor];
        algebra.symbol(&generator).of(Some(name))
    }

    fn alphabet(&self, budget: &Budget) -> Result<Alphabet> {
        let mut alphabet = Alphabet::default();
        for (name, algebra) in &self.factors {
            let indexed = algebra.alphabet(budget)?.indexed;
            alphabet
                .factors
                .extend(indexed.map(|indexed| (name.clone(), indexed)));
        }
        Ok(alphabet)
    }

    fn generator(&self, symbol: &Symbol) -> Result<Monomial> {
        let (factor, symbol) = self.resolve(symbol)?;
        self.embed(factor, &self.factors[factor].1.generator(symbol)?)
    }

    fn straighten_symbol(&self, symbol: &Symbol, budget: &Budget) -> Result<Vec<(i64, Monomial)>> {
        let (factor, symbol) = self.resolve(symbol)?;
        self.embed_terms(
            factor,
            self.factors[factor].1.straighten_symbol(symbol, budget)?,
        )
    }

    fn law(&self, left: &Monomial, right: &Monomial, budget: &Budget) -> Result<Option<Law>> {
        let ((factor, left), (other, right)) = (self.locate(left), self.locate(right));
        if factor != other {
            return Ok(None);
        }
        let law = self.factors[factor].1.law(&left, &right, budget)?;
        law.map(|law| law.embed(|monomial| self.embed(factor, monomial)))
            .transpose()
    }

    fn content(&self, monomial: &Monomial) -> Vec<i64> {
        let own = |(factor, algebra): (usize, &dyn Algebra)| {
            algebra.content(&self.part(factor, monomial))
        };
        self.algebras().flat_map(own).collect()
    }

    fn structure(&self) -> Structure<'_> {
        Structure::Hibi(&self.poset)
    }
}

impl fmt::Display for Tensor {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factors = self
            .factors
            .iter()
            .map(|(name, algebra)| format!("{name}:{algebra}"));
        write!(formatter, "{}", factors.format(" * "))
    }
}

impl fmt::Debug for Tensor {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
