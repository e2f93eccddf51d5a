//! Elimination in ordinary variables, which needs no bound on the image.

use pasl_core::{Field, Polynomial, PolynomialOrder, Result, Ring};
use pasl_families::{Model, Ordinary, family_of, ordinary_model};
use pasl_gb::{GroebnerBasis, Options};

use crate::map::Map;
use crate::variables::{Variables, numbered};

/// A polynomial ring under an order that eliminates its first variables.
pub(crate) struct Eliminating<F: Field> {
    pub space: Variables<F>,
    hidden: usize,
}

impl<F: Field> Eliminating<F> {
    /// The ring with variables of the degrees `hidden`, and then `kept`. After the hidden ones, the
    /// order compares these weights on the kept ones.
    pub fn new(like: &Ring<F>, hidden: &[u64], kept: &[u64], rows: &[Vec<i64>]) -> Result<Self> {
        let mut weights: Vec<i64> = hidden.iter().map(|&degree| degree as i64).collect();
        weights.resize(hidden.len() + kept.len(), 0);
        let algebra = numbered("v", &[hidden, kept].concat())?;
        let padded = rows
            .iter()
            .map(|row| [&vec![0; hidden.len()], &row[..]].concat());
        let rows = [weights].into_iter().chain(padded).collect();
        let algebra = algebra.with_order(PolynomialOrder::Weights(rows))?;
        Ok(Self {
            space: Variables::new(like, algebra),
            hidden: hidden.len(),
        })
    }

    /// The element in the ring of the kept variables, if it has no others.
    pub fn kept(
        &self,
        element: &Polynomial<F>,
        to: &Variables<F>,
    ) -> Result<Option<Polynomial<F>>> {
        let leading = element.leading_monomial();
        let exponents = leading.map(|own| self.space.algebra.exponents(own));
        let is_kept = exponents.is_none_or(|own| own[..self.hidden].iter().all(|&own| own == 0));
        (is_kept.then(|| to.moved(element, &self.space, self.hidden, 0))).transpose()
    }

    /// The elements of a basis that have only the kept variables.
    pub fn part(&self, basis: &GroebnerBasis<F>, to: &Variables<F>) -> Result<Vec<Polynomial<F>>> {
        let kept = basis.elements().iter().map(|own| self.kept(own, to));
        kept.filter_map(Result::transpose).collect()
    }
}

/// A ring as a quotient of a polynomial ring.
pub(crate) struct Coordinates<F: Field> {
    pub model: Box<dyn Model<F>>,
    pub space: Variables<F>,
    /// The ring's own relations, and then those of a modulus.
    pub relations: Vec<Polynomial<F>>,
}

impl<F: Field> Coordinates<F> {
    pub fn of(ring: &Ring<F>, modulus: &[Polynomial<F>]) -> Result<Self> {
        let model = ordinary_model(ring, PolynomialOrder::Grevlex)?;
        Ok(Self {
            space: Variables::of(model.ring()).expect("an ordinary model is a polynomial ring"),
            relations: [model.relations()?, model.translate_all(modulus)?].concat(),
            model,
        })
    }
}

/// The ideal of each y less its image, in the ring of the target's variables and then the y.
pub(crate) struct Graph<'a, F: Field> {
    map: &'a Map<F>,
    target: Coordinates<F>,
    pub ring: Eliminating<F>,
}

impl<'a, F: Field> Graph<'a, F> {
    pub fn of(map: &'a Map<F>) -> Result<Self> {
        let target = Coordinates::of(&map.target, &map.modulus)?;
        let degrees = map.source.algebra.degrees().iter();
        let degrees: Vec<u64> = degrees.map(|own| own * map.unit.unwrap_or(1)).collect();
        let ring = Eliminating::new(&map.target, target.space.algebra.degrees(), &degrees, &[])?;
        Ok(Self { map, target, ring })
    }

    /// An element of the target.
    pub fn embed(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let ordinary = self.target.model.translate(element)?;
        self.ring.space.moved(&ordinary, &self.target.space, 0, 0)
    }

    /// The reduced basis. The bound is on degrees in the target, and holds only for a graded map.
    pub fn basis(&self, max_degree: Option<u64>) -> Result<GroebnerBasis<F>> {
        let (map, space, relations) = (self.map, &self.ring.space, &self.target.relations);
        let mut generators = Vec::new();
        for relation in relations {
            generators.push(space.moved(relation, &self.target.space, 0, 0)?);
        }
        for (image, place) in map.images.iter().zip(self.ring.hidden..) {
            generators.push((space.ring).subtract(&space.variable(place)?, &self.embed(image)?));
        }
        let mut options = Options::default();
        if map.is_graded() && generators.iter().all(|own| space.ring.is_homogeneous(own)) {
            options = match max_degree {
                Some(degree) => options.with_max_degree(degree),
                // The graph is isomorphic to the target.
                None => options.with_series_bound(self.series()?),
            };
        }
        map.target.budget().enter("eliminating");
        pasl_gb::groebner_basis(&space.ring, &generators, &options)
    }

    fn series(&self) -> Result<pasl_hilbert::HilbertSeries> {
        let (ring, generators) = match family_of(&self.map.target).ordinary() {
            Ordinary::Entries => (&self.target.space.ring, &self.target.relations),
            _ => (&self.map.target, &self.map.modulus),
        };
        Ok(pasl_gb::hilbert_series(ring, generators, &Options::default())?.series)
    }
}
