#![doc = include_str!("../README.md")]

mod algorithm;
mod blocks;
mod finish;
mod harvest;
mod index;
mod layout;
mod masks;
mod order;
mod pairs;
mod parallel;
mod plan;
mod settings;
mod signatures;
mod store;
mod table;
mod trace;
mod turns;

use pasl_core::{Domain, Polynomial, Result, Structure};
pub use pasl_core::{Error, PolynomialAlgebra, PolynomialOrder, PrimeField, Ring, Symbol};

use self::layout::Layout;
use self::order::Order;
pub use self::settings::{Basis, Counter, Ending, Outlook, Question, Settings, Strategy, Wanted};
pub use self::trace::{Multiple, Step, Trace};

/// The basis of the ideal that these elements generate.
///
/// It gives nothing for a problem outside this crate's reach: an algebra with laws, a prime above 2^31,
/// inhomogeneous generators under an order that does not compare degrees first, or monomials that do
/// not fit in 64 bytes.
pub fn complete(
    ring: &Ring<PrimeField>,
    generators: &[Polynomial<PrimeField>],
    settings: &Settings<'_>,
) -> Result<Option<Basis>> {
    let is_free = matches!(ring.algebra().structure(), Structure::Polynomial);
    if !is_free || ring.field().characteristic() >> 31 != 0 {
        return Ok(None);
    }
    let order = Order::new(&**ring.algebra(), generators);
    if !order.is_graded && !generators.iter().all(|own| ring.is_homogeneous(own)) {
        return Ok(None);
    }
    let degrees = generators.iter().filter_map(|own| ring.degree(own));
    let mut degree = degrees.max().unwrap_or(0);
    // A run that outgrows its fields starts again with wider ones.
    loop {
        let run = if let Some(layout) = Layout::<2>::new(&order, degree) {
            turns::run(ring, generators, &layout, settings)?
        } else if let Some(layout) = Layout::<4>::new(&order, degree) {
            turns::run(ring, generators, &layout, settings)?
        } else if let Some(layout) = Layout::<8>::new(&order, degree) {
            turns::run(ring, generators, &layout, settings)?
        } else {
            return Ok(None);
        };
        match run {
            Ok(basis) => return Ok(Some(basis)),
            Err(finish::Outgrown(reached)) => degree = reached,
        }
    }
}
