//! The families of rings. Each has one file, which says all that is special about it.

mod brackets;
mod matrix;
pub mod polynomial;
mod presented;
pub mod product;
mod quotient;
mod skew;
mod symmetric;
mod tensor;

use std::sync::Arc;

use bideterminant::{Order, Tableaux};
use pasl_core::{
    Algebra, Error, Field, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, Product,
    Result, Ring, Symbol,
};
use pasl_hilbert::HilbertSeries;
use pasl_ideal::Ideal;
use pasl_lt::MonomialIdeal;
use pasl_syntax::{OrderSpec, RingSpec};
use pasl_theorems::{Determinantal, Formulas, Poset, Relabelled, Sections, Theorem};

use crate::model::Model;

/// What is known of one ring. Each default is true of every algebra, and so applies no theorem.
pub trait Family<F: Field> {
    /// The ring itself.
    fn ring(&self) -> &Ring<F>;

    /// What is not proved about the ring, if anything.
    fn warning(&self) -> Option<&'static str> {
        None
    }

    /// The same algebra under the order that usually completes fastest, if that is another. It must
    /// compare degrees first.
    fn fastest_order(&self) -> Result<Option<Arc<dyn Algebra>>> {
        Ok(None)
    }

    /// How other systems would hold the ring.
    fn ordinary(&self) -> Ordinary {
        Ordinary::Laws
    }

    /// The polynomial ring in the entries of the generic matrix. It is a model only under
    /// [`Ordinary::Entries`]: otherwise it may just contain the ring.
    fn entries(&self, _order: PolynomialOrder) -> Result<Box<dyn Model<F>>> {
        let algebra = self.ring().algebra();
        Err(Error::Invalid(format!(
            "{algebra} has no matrix of entries"
        )))
    }

    /// About how many terms a generator has in the entries.
    fn expanded_terms(&self, _generator: &Monomial) -> f64 {
        1.0
    }

    /// The order that an exported script is to keep.
    fn exported_order(&self) -> PolynomialOrder {
        PolynomialOrder::Grevlex
    }

    /// If the ring is a product, the ring without its last variables.
    fn factor(&self) -> Option<(&Ring<F>, &Product)> {
        None
    }

    /// The factors of the ring that are polynomial rings, in turn.
    fn free_variables(&self) -> Vec<PolynomialAlgebra> {
        Vec::new()
    }

    /// The algebra without those of its [free variables](Self::free_variables) that are among these,
    /// under the order that it inherits.
    fn without(&self, _variables: &[Symbol]) -> Result<Arc<dyn Algebra>> {
        Ok(self.ring().algebra().clone())
    }

    /// The generators as functions of free parameters, if the ring embeds in a polynomial ring so.
    fn formulas(&self) -> Option<Formulas> {
        None
    }

    /// The Hilbert series of the ring itself.
    fn series(&self) -> Result<HilbertSeries> {
        counted_series(self.ring())
    }

    /// The poset of generators, if straightening only lowers a product's first factor in it.
    fn poset(&self) -> Option<&dyn Poset> {
        None
    }

    /// Whether the generators are the filters of a Hibi poset, and each down-set of them is a basis.
    fn has_down_sets(&self) -> bool {
        self.poset().is_some()
    }

    /// The shapes of the standard monomials, if they describe the ideals of matrices of low rank.
    fn determinantal(&self) -> Option<&dyn Determinantal> {
        None
    }

    /// A theorem of the family's own that settles this ideal without listing its generators.
    fn theorem(&self, _ideal: &Ideal<F>) -> Result<Option<Box<dyn Theorem<F> + '_>>> {
        Ok(None)
    }

    /// The problem moved by a symmetry of the ring, if that changes anything.
    fn relabel(&self, _generators: &[Polynomial<F>]) -> Result<Option<Relabelled<F>>> {
        Ok(None)
    }

    /// The Krull dimension, if the ring is a graded Cohen–Macaulay domain over every field.
    fn cohen_macaulay_dimension(&self) -> Option<usize> {
        None
    }

    /// Subvarieties that r forms must miss to have codimension r, where 1 < r < the dimension.
    /// There are none if the forms plainly fail, or if one would have a degree above `max_degree`.
    fn sections(&self, _forms: &[Polynomial<F>], _max_degree: f64) -> Result<Option<Sections>> {
        Ok(None)
    }
}

/// The ordinary polynomial ring behind a ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ordinary {
    /// The ring is one.
    Itself,
    /// The ring is isomorphic to that of its [`entries`](Family::entries).
    Entries,
    /// One variable for each of so many brackets. Listed as the algebra lists them, they ascend
    /// along a poset, and the laws are a basis under grevlex.
    Plucker {
        /// The number of brackets.
        variables: u64,
    },
    /// One variable for each generator, modulo the laws.
    Laws,
}

/// The family of a ring. One that no file claims, such as a free module, gets the defaults.
#[inline(never)]
pub fn family_of<F: Field>(ring: &Ring<F>) -> Box<dyn Family<F> + '_> {
    let claims = [
        matrix::claim,
        brackets::claim,
        skew::claim,
        symmetric::claim,
        polynomial::claim,
        presented::claim,
        product::claim,
        quotient::claim,
        tensor::claim,
    ];
    let claimed = claims.into_iter().find_map(|claim| claim(ring));
    claimed.unwrap_or_else(|| Box::new(General(ring)))
}

/// The built-in algebra of this name, and the order that it has: `order`, or its default.
pub fn build(name: &RingSpec, order: Option<OrderSpec>) -> Result<Built, Refusal> {
    match name {
        RingSpec::Matrix(rows, columns) => ordered(Tableaux::matrix(*rows, *columns), order),
        RingSpec::Grassmannian(k, n) => ordered(Tableaux::grassmannian(*k, *n), order),
        RingSpec::Flag(dimensions, n) => ordered(Tableaux::flag(dimensions, *n), order),
        RingSpec::Skew(size) => ordered(Tableaux::skew(*size), order),
        RingSpec::Symmetric(size) => ordered(Tableaux::symmetric(*size), order),
        RingSpec::Polynomial(names) => {
            let variables: Vec<_> = names.iter().map(|name| (name.clone(), 1)).collect();
            polynomial::build(&variables, order)
        }
        RingSpec::Weighted(variables) => polynomial::build(variables, order),
        RingSpec::Named(factors) => tensor::build(factors, order),
        _ => Err(Refusal::Ring(Error::Invalid(format!(
            "{name} is not a built-in ring"
        )))),
    }
}

/// An algebra, and the name of its order.
pub type Built = (Arc<dyn Algebra>, OrderSpec);

/// Why a name and an order give no algebra.
pub enum Refusal {
    /// There is no such ring.
    Ring(Error),
    /// The order is not a term order.
    Order(Error),
    /// The ring has no such order, but these.
    OtherOrders(OrderSpec, &'static str),
}

/// The orders of every ring of tableaux.
fn ordered(tableaux: Result<Tableaux>, order: Option<OrderSpec>) -> Result<Built, Refusal> {
    let tableaux = tableaux.map_err(Refusal::Ring)?;
    let order = order.unwrap_or(OrderSpec::Tableau);
    let chosen = match &order {
        OrderSpec::Tableau => return Ok((Arc::new(tableaux), order)),
        OrderSpec::Revlex => Order::Revlex,
        OrderSpec::Weights(rows) => Order::Weights(rows.clone()),
        _ => {
            return Err(Refusal::OtherOrders(
                order,
                "tableau, revlex and weights(…)",
            ));
        }
    };
    let reordered = tableaux.with_order(chosen).map_err(Refusal::Order)?;
    Ok((Arc::new(reordered), order))
}

/// The series of any ring, by counting its standard monomials.
fn counted_series<F: Field>(ring: &Ring<F>) -> Result<HilbertSeries> {
    pasl_hilbert::hilbert_series(&MonomialIdeal::new(pasl_lt::natural(ring)?, [])?)
}

struct General<'a, F: Field>(&'a Ring<F>);

impl<F: Field> Family<F> for General<'_, F> {
    fn ring(&self) -> &Ring<F> {
        self.0
    }
}
