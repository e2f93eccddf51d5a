//! An algebra A with more variables, which are in no law.
//!
//! The product has the structure of A, so it completes as A does. A vector is that of A with two
//! runs of coordinates put in: one in front, and one before the slacks of a Hibi structure, which
//! must stay last.
//!
//! | Order | in front | before the slacks |
//! |---|---|---|
//! | `Graded` | degree | the variables' vector |
//! | `VariablesFirst` | the variables' vector | degree, exponents |
//! | `VariablesLast` | | the variables' vector, degree, exponents |
//!
//! The exponents that end the second run are slacks too, and so count filters: two for each factor in
//! the even part of a Hibi ring.

use std::fmt;
use std::sync::Arc;

use crate::hibi::Coordinate;
use crate::{
    Algebra, Alphabet, Budget, Error, HibiPoset, Law, Monomial, PolynomialAlgebra, PolynomialOrder,
    Power, Result, Structure, Symbol,
};

/// How a [`Product`] compares monomials. Each of its two factors keeps its own order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProductOrder {
    /// By degree, then by the part in the algebra, then by the variables.
    #[default]
    Graded,
    /// By the variables, then by the part in the algebra. It eliminates the variables.
    VariablesFirst,
    /// By the part in the algebra, then by the variables.
    VariablesLast,
}

/// The polynomial ring over an algebra, such as `grassmannian(2,5) * polynomial(s,t)`.
///
/// Its content is the algebra's, followed by the variables' exponents.
#[derive(Clone)]
pub struct Product {
    algebra: Arc<dyn Algebra>,
    variables: PolynomialAlgebra,
    order: ProductOrder,
    poset: Option<HibiPoset>,
    /// What each coordinate holds.
    coordinates: Vec<Coordinate>,
    degree_place: usize,
    /// Where each coordinate of the algebra is, and where the exponents begin.
    own_places: Vec<usize>,
    exponent_place: usize,
    /// How many filters a generator is.
    width: u64,
}

impl Product {
    /// The algebra with these variables, none of which may be named as one of its generators is.
    pub fn new(
        algebra: Arc<dyn Algebra>,
        variables: PolynomialAlgebra,
        order: ProductOrder,
    ) -> Result<Self> {
        if let Structure::Module(_) = algebra.structure() {
            return Err(Error::Invalid(format!(
                "the module {algebra} cannot have more variables: give them to its scalars"
            )));
        }
        let is_taken = |symbol: &&Symbol| algebra.generator(symbol).is_ok();
        if let Some(symbol) = variables.variables().iter().find(is_taken) {
            return Err(Error::Invalid(format!(
                "the variable {symbol} is named twice"
            )));
        }
        if order == ProductOrder::Graded && raises_degree(&*algebra)? {
            return Err(Error::Invalid(format!(
                "a law of {algebra} raises the degree, so its product with variables needs a block order"
            )));
        }
        let own_poset = match algebra.structure() {
            Structure::Hibi(poset) => Some(poset),
            _ => None,
        };
        let own_len = algebra.one().iter().len();
        let key_len = own_len - own_poset.map_or(0, |poset| poset.covers().len());
        let (count, len) = (variables.degrees().len(), variables.one().iter().len());
        let vector: Vec<Coordinate> = (0..len).map(Coordinate::OfVariables).collect();
        let (degree, exponents) = ([Coordinate::Degree], &vector[len - count..]);
        let (front, middle) = match order {
            ProductOrder::Graded => (degree.to_vec(), vector.clone()),
            ProductOrder::VariablesFirst => (vector.clone(), [&degree, exponents].concat()),
            ProductOrder::VariablesLast => (Vec::new(), [&vector, &degree[..], exponents].concat()),
        };
        let own: Vec<Coordinate> = (0..own_len).map(Coordinate::Own).collect();
        let coordinates = [&front, &own[..key_len], &middle, &own[key_len..]].concat();
        let end = front.len() + key_len + middle.len();
        let exponent_place = end - count;
        let key = &coordinates[..exponent_place];
        let poset = own_poset.map(|poset| poset.with_variables(&variables, key));
        Ok(Self {
            poset: poset.transpose()?,
            degree_place: key.iter().take_while(|&&held| held != degree[0]).count(),
            own_places: (front.len()..front.len() + key_len)
                .chain(end..coordinates.len())
                .collect(),
            exponent_place,
            width: own_poset.map_or(1, HibiPoset::width),
            coordinates,
            algebra,
            variables,
            order,
        })
    }

    /// The algebra with one more variable of this degree, under a name that it does not use.
    pub fn with_fresh_variable(
        algebra: &Arc<dyn Algebra>,
        degree: u64,
        order: ProductOrder,
    ) -> Result<Self> {
        let mut name = String::from("h");
        while algebra.generator(&Symbol::Name(name.clone())).is_ok() {
            name.push('h');
        }
        let variable = PolynomialAlgebra::new([name], PolynomialOrder::Lex)?;
        Self::new(algebra.clone(), variable.with_degrees(vec![degree])?, order)
    }

    /// The algebra without the variables.
    pub fn algebra(&self) -> &Arc<dyn Algebra> {
        &self.algebra
    }

    /// The ring of the variables alone.
    pub fn variables(&self) -> &PolynomialAlgebra {
        &self.variables
    }

    /// The term order.
    pub fn order(&self) -> ProductOrder {
        self.order
    }

    /// A monomial of the algebra, times the variables with these exponents.
    pub fn join(&self, monomial: &Monomial, exponents: &[u64]) -> Result<Monomial> {
        let power = self.variables.monomial(exponents)?;
        let degree = (self.algebra.degree(monomial)).saturating_add(self.variables.degree(&power));
        let value = |coordinate: &Coordinate| match *coordinate {
            Coordinate::Degree => degree,
            Coordinate::Own(index) => monomial.get(index),
            Coordinate::OfVariables(index) => power.get(index),
        };
        let mut vector: Vec<u64> = self.coordinates.iter().map(value).collect();
        let slacks = &mut vector[self.exponent_place..][..exponents.len()];
        slacks.iter_mut().for_each(|slack| *slack *= self.width);
        Ok(Monomial::new(&vector)?)
    }

    /// The inverse of [`join`](Self::join).
    pub fn split(&self, monomial: &Monomial) -> (Monomial, Vec<u64>) {
        let own = self.own_places.iter().map(|&place| monomial.get(place));
        let own = Monomial::new(&own.collect::<Vec<_>>()).expect("the coordinates were packed");
        let places = self.exponent_place..self.exponent_place + self.variables.degrees().len();
        (
            own,
            places
                .map(|place| monomial.get(place) / self.width)
                .collect(),
        )
    }

    /// A monomial of the algebra, as one of the product.
    pub fn embed(&self, monomial: &Monomial) -> Result<Monomial> {
        self.join(monomial, &vec![0; self.variables.degrees().len()])
    }

    fn variable(&self, number: usize) -> Result<Monomial> {
        let mut exponents = vec![0; self.variables.degrees().len()];
        exponents[number] = 1;
        self.join(&self.algebra.one(), &exponents)
    }

    fn embed_law(&self, law: Law) -> Result<Law> {
        law.embed(|monomial| self.embed(monomial))
    }
}

/// Whether a law has a term of higher degree than its left side.
fn raises_degree(algebra: &dyn Algebra) -> Result<bool> {
    if !matches!(algebra.structure(), Structure::General) {
        return Ok(false);
    }
    Ok(algebra.laws(&Budget::default())?.iter().any(|law| {
        let left = law.left.iter();
        let degree: u64 = left
            .map(|(own, exponent)| exponent * algebra.degree(own))
            .sum();
        law.right
            .iter()
            .any(|(_, term)| algebra.degree(term) > degree)
    }))
}

impl Algebra for Product {
    fn one(&self) -> Monomial {
        Monomial::one(self.coordinates.len())
    }

    fn generators(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        let own = self.algebra.generators(budget)?;
        let variables = (0..self.variables.degrees().len())
            .map(|number| budget.check().and_then(|()| self.variable(number)));
        let own = own.iter().map(|generator| self.embed(generator));
        own.chain(variables).collect()
    }

    fn laws(&self, budget: &Budget) -> Result<Vec<Law>> {
        let laws = self.algebra.laws(budget)?.into_iter();
        laws.map(|law| self.embed_law(law)).collect()
    }

    fn factors(&self, monomial: &Monomial) -> Vec<Power> {
        let (own, exponents) = self.split(monomial);
        let own = self.algebra.factors(&own).into_iter();
        let used = exponents.into_iter().enumerate().filter(|used| used.1 > 0);
        own.map(|(generator, exponent)| (self.embed(&generator), exponent))
            .chain(used.map(|(number, exponent)| (self.variable(number), exponent)))
            .map(|(factor, exponent)| (factor.expect("a factor is below its multiple"), exponent))
            .collect()
    }

    fn degree(&self, monomial: &Monomial) -> u64 {
        monomial.get(self.degree_place)
    }

    fn symbol(&self, generator: &Monomial) -> Symbol {
        let (own, exponents) = self.split(generator);
        match exponents.iter().position(|&exponent| exponent > 0) {
            Some(number) => self.variables.variables()[number].clone(),
            None => self.algebra.symbol(&own),
        }
    }

    fn generator(&self, symbol: &Symbol) -> Result<Monomial> {
        if let Ok(variable) = self.variables.generator(symbol) {
            return self.join(&self.algebra.one(), &self.variables.exponents(&variable));
        }
        match self.algebra.generator(symbol) {
            Err(Error::Invalid(_)) if matches!(symbol, Symbol::Name(_)) => Err(Error::Invalid(
                format!("{symbol} is not a variable of {self}"),
            )),
            own => self.embed(&own?),
        }
    }

    fn alphabet(&self, budget: &Budget) -> Result<Alphabet> {
        let names = self.variables.variables().iter().map(Symbol::to_string);
        Ok(self.algebra.alphabet(budget)?.with_names(names))
    }

    fn straighten_symbol(&self, symbol: &Symbol, budget: &Budget) -> Result<Vec<(i64, Monomial)>> {
        if matches!(symbol, Symbol::Name(_)) || self.variables.generator(symbol).is_ok() {
            return Ok(vec![(1, self.generator(symbol)?)]);
        }
        let terms = self.algebra.straighten_symbol(symbol, budget)?.into_iter();
        terms
            .map(|(value, monomial)| Ok((value, self.embed(&monomial)?)))
            .collect()
    }

    fn law(&self, left: &Monomial, right: &Monomial, budget: &Budget) -> Result<Option<Law>> {
        let (left, right) = (self.split(left).0, self.split(right).0);
        if left.is_one() || right.is_one() {
            return Ok(None);
        }
        let law = self.algebra.law(&left, &right, budget)?;
        law.map(|law| self.embed_law(law)).transpose()
    }

    fn straighten(
        &self,
        generators: &[Monomial],
        budget: &Budget,
    ) -> Result<Option<Vec<(i64, Monomial)>>> {
        let (mut own, mut rest) = (Vec::new(), self.one());
        for generator in generators {
            match self.split(generator).0 {
                part if part.is_one() => rest = rest.product(generator)?,
                part => own.push(part),
            }
        }
        if own.len() < 3 {
            return Ok(None);
        }
        let term = |(value, monomial)| Ok((value, self.embed(&monomial)?.product(&rest)?));
        let terms = self.algebra.straighten(&own, budget)?;
        terms
            .map(|terms| terms.into_iter().map(term).collect())
            .transpose()
    }

    fn content(&self, monomial: &Monomial) -> Vec<i64> {
        let (own, exponents) = self.split(monomial);
        let mut content = self.algebra.content(&own);
        content.extend(exponents.into_iter().map(|exponent| exponent as i64));
        content
    }

    fn structure(&self) -> Structure<'_> {
        let poset = self.poset.as_ref();
        poset.map_or_else(|| self.algebra.structure(), Structure::Hibi)
    }
}

impl fmt::Display for Product {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} * {}", self.algebra, self.variables)
    }
}

impl fmt::Debug for Product {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
