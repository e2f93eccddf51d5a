//! The quotient by a Schubert ideal, as a ring of its own.

use std::fmt;

use pasl_core::{
    Algebra, Alphabet, Budget, Error, Law, Monomial, Power, Result, Structure, Symbol,
};

use crate::Tableaux;

/// A ring of [`Tableaux`] modulo the generators that are not at least a given one. The ideals of all
/// minors or Pfaffians of one size are of this kind.
///
/// Straightening only lowers a tableau's first column, so those generators span an ideal together
/// with the standard monomials that they begin. The other standard monomials are a basis of the
/// quotient, and are the patterns on a smaller poset. So this is again a domain with a Hibi
/// structure, in which the ideal costs no pair and no reduction.
///
/// The maps [`restrict`](Self::restrict) and [`embed`](Self::embed) keep order, degree, content and
/// division in A_gen. So the reduced basis of a proper ideal here, embedded, together with all the
/// generators that vanish, is the reduced basis of its preimage relative to A_gen.
///
/// ```
/// use bideterminant::{Algebra, Rationals, Ring, SchubertQuotient, Tableaux, minor};
///
/// // The 3×3 matrices of rank at most 1.
/// let whole = Tableaux::matrix(3, 3)?;
/// let quotient = SchubertQuotient::new(&whole, &whole.generator(&minor([1], [1]))?)?;
/// let ring = Ring::new(quotient, Rationals);
/// let entry = |row, column| ring.generator(&minor([row], [column]));
/// let product = ring.multiply(&entry(1, 2)?, &entry(2, 1)?)?;
/// assert_eq!(ring.display(&product).to_string(), "(1|1)*(2|2)");
/// # Ok::<(), bideterminant::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SchubertQuotient {
    whole: Tableaux,
    least: Monomial,
    part: Tableaux,
    /// For each node of the whole, its node in the part: the bottom, if its value must be 0.
    nodes: Vec<usize>,
}

impl SchubertQuotient {
    /// The quotient in which the generator `least` of `whole` is the least that is left.
    ///
    /// In a symmetric matrix it must be a principal minor (a|a), as only first columns are bounded.
    pub fn new(whole: &Tableaux, least: &Monomial) -> Result<Self> {
        let refuse = |reason: &str| {
            Err(Error::Invalid(format!(
                "a Schubert ideal of {whole} is given by {reason}"
            )))
        };
        let is_of_whole = least.iter().len() == whole.one().iter().len();
        if !is_of_whole || !matches!(whole.factors(least).as_slice(), [(_, 1)]) {
            return refuse("one of its generators");
        }
        if !whole.poset().is_standard_product(least, least) {
            return refuse("a minor with the same rows and columns");
        }
        let part = whole.above(least)?;
        Ok(Self {
            nodes: whole.nodes_in(&part),
            whole: whole.clone(),
            least: least.clone(),
            part,
        })
    }

    /// The ring that this is a quotient of.
    pub fn whole(&self) -> &Tableaux {
        &self.whole
    }

    /// The least generator that is left, as a monomial of the whole ring.
    pub fn least(&self) -> &Monomial {
        &self.least
    }

    /// The image of a standard monomial of the whole ring, unless it is 0.
    pub fn restrict(&self, monomial: &Monomial) -> Result<Option<Monomial>> {
        let poset = self.part.poset();
        let mut values: Vec<u64> = vec![0; poset.degrees().len()];
        let bottom = values.len() - 1;
        for (&node, value) in self.nodes.iter().zip(self.whole.poset().values(monomial)) {
            if node == bottom && value > 0 {
                return Ok(None);
            }
            values[node] = value;
        }
        poset.monomial(&values).map(Some)
    }

    /// The standard monomial of the whole ring that is written the same way.
    pub fn embed(&self, monomial: &Monomial) -> Result<Monomial> {
        let own = self.part.poset().values(monomial);
        let values: Vec<u64> = self.nodes.iter().map(|&node| own[node]).collect();
        self.whole.poset().monomial(&values)
    }
}

impl Algebra for SchubertQuotient {
    fn one(&self) -> Monomial {
        self.part.one()
    }

    fn generators(&self, budget: &Budget) -> Result<Vec<Monomial>> {
        self.part.generators(budget)
    }

    fn laws(&self, budget: &Budget) -> Result<Vec<Law>> {
        self.part.laws(budget)
    }

    fn factors(&self, monomial: &Monomial) -> Vec<Power> {
        self.part.factors(monomial)
    }

    fn degree(&self, monomial: &Monomial) -> u64 {
        self.part.degree(monomial)
    }

    fn symbol(&self, generator: &Monomial) -> Symbol {
        self.part.symbol(generator)
    }

    fn alphabet(&self, budget: &Budget) -> Result<Alphabet> {
        self.whole.alphabet(budget)
    }

    fn generator(&self, symbol: &Symbol) -> Result<Monomial> {
        let vanishes = || Error::Invalid(format!("{symbol} is 0 in {self}"));
        self.restrict(&self.whole.generator(symbol)?)?
            .ok_or_else(vanishes)
    }

    fn straighten_symbol(&self, symbol: &Symbol, budget: &Budget) -> Result<Vec<(i64, Monomial)>> {
        let mut terms = Vec::new();
        for (value, monomial) in self.whole.straighten_symbol(symbol, budget)? {
            terms.extend(self.restrict(&monomial)?.map(|image| (value, image)));
        }
        Ok(terms)
    }

    fn law(&self, left: &Monomial, right: &Monomial, budget: &Budget) -> Result<Option<Law>> {
        self.part.law(left, right, budget)
    }

    fn content(&self, monomial: &Monomial) -> Vec<i64> {
        self.part.content(monomial)
    }

    fn structure(&self) -> Structure<'_> {
        self.part.structure()
    }
}

impl fmt::Display for SchubertQuotient {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let least = self.whole.symbol(&self.least);
        write!(formatter, "{} / schubert({least})", self.whole)
    }
}
