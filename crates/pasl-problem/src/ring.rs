//! A ring whose field is chosen at run time.

use std::fmt;
use std::sync::Arc;

use pasl_core::{Algebra, Budget, Indexed, PolynomialAlgebra, Symbol};
use pasl_families::family_of;
use pasl_plan::ordinary;
use pasl_syntax::{Notation, Source};
use serde::{Deserialize, Serialize};

/// Evaluates generic code on the [`Instance`](crate::Instance) of an [`AnyRing`].
#[macro_export]
macro_rules! over_field {
    ($ring:expr, |$instance:ident| $body:expr) => {
        match $ring.instance() {
            $crate::AnyInstance::Rational($instance) => $body,
            $crate::AnyInstance::Modular($instance) => $body,
        }
    };
}
use crate::element::Element;
use crate::failure::Failure;
use crate::header::Header;
use crate::input::Input;
use crate::problem::{AnyInstance, Problem};

/// A ring with its field, order and notation. Clones are cheap.
///
/// Two rings are equal when their [`Header`]s are, and a ring is saved as its header.
#[derive(Clone, Deserialize)]
#[serde(try_from = "Header")]
pub struct AnyRing(Arc<(Header, AnyInstance)>);

impl AnyRing {
    /// The ring of a problem. Each request in it starts from the problem's generators, if any.
    pub fn new(problem: &Problem) -> Result<Self, Failure> {
        let instance = problem.instance()?;
        let header = match &instance {
            AnyInstance::Rational(instance) => Header::of(instance),
            AnyInstance::Modular(instance) => Header::of(instance),
        };
        Ok(Self(Arc::new((header, instance))))
    }

    /// The ring that a header names, built within a budget.
    pub fn from_header(header: &Header, budget: &Budget) -> Result<Self, Failure> {
        let Some(within) = &header.within else {
            return Self::new(&header.problem()?.with_budget(budget.clone()));
        };
        let mut outer = header.clone();
        (outer.ring, outer.order, outer.within) = (within.clone(), None, None);
        let outer = Self::from_header(&outer, budget)?;
        let (name, order) = over_field!(outer, |instance| ordinary::order(
            instance.ring(),
            header.order.as_deref()
        ))?;
        let (symbols, degrees) = variables_of(&header.ring, &outer.notation().alphabet().factors)
            .ok_or_else(|| {
            Failure::invalid(format!("{} is no polynomial ring", header.ring))
        })?;
        let algebra = PolynomialAlgebra::with_symbols(symbols, order)?.with_degrees(degrees)?;
        Ok(outer.with_algebra(&(Arc::new(algebra) as _), &name.to_string())?)
    }

    /// What names the ring.
    pub fn header(&self) -> &Header {
        &self.0.0
    }

    /// How its elements are written.
    pub fn notation(&self) -> &Notation {
        over_field!(self, |instance| instance.notation())
    }

    /// The symbols of its [`variables`](Self::variables).
    pub fn symbols(&self) -> Result<Vec<Symbol>, Failure> {
        let Header { ring, within, .. } = self.header();
        Ok(
            match within
                .as_ref()
                .and_then(|_| variables_of(ring, &self.notation().alphabet().factors))
            {
                Some((symbols, _)) => symbols,
                None => {
                    let indexed = crate::problem::coordinates(self.notation())?;
                    let named = self.notation().names().iter().cloned().map(Symbol::Name);
                    indexed.into_iter().chain(named).collect()
                }
            },
        )
    }

    /// The entries of its matrix or else its brackets, and then its named variables.
    pub fn variables(&self, budget: &Budget) -> Result<Vec<Element>, Failure> {
        let symbols = self.symbols()?;
        over_field!(self, |instance| {
            let instance = instance.within(budget);
            let variable = |symbol| {
                budget
                    .check()
                    .and_then(|()| instance.ring().generator(symbol))
            };
            let variables = symbols.iter().map(variable).collect::<Result<_, _>>()?;
            Ok(Element::scalars(
                self,
                &Arc::new(instance.normal_forms(instance.ring(), variables)?),
            ))
        })
    }

    /// The reduced basis of the ideal that it is a quotient by, in the ring above it.
    pub fn relations(&self, budget: &Budget) -> Result<Vec<Element>, Failure> {
        over_field!(self, |instance| {
            let instance = instance.in_ring(instance.ring().with_budget(budget.clone()));
            let basis = instance
                .basis_of_relations()?
                .map(|own| own.shared_elements());
            Ok(Element::scalars(self, &basis.unwrap_or_default()))
        })
    }

    /// Reads a list of elements, vectors and ideals. An ideal such as `minors(2)` stays text.
    pub fn read(&self, text: impl Into<Source>, budget: &Budget) -> Result<Vec<Input>, Failure> {
        over_field!(self, |instance| {
            let instance = instance.within(budget);
            Ok(instance
                .read([text.into()])?
                .normalised(&instance)?
                .into_inputs(self))
        })
    }

    /// The ring without its problem, the problem's generators, and its factors that must not vanish.
    pub fn into_parts(self, budget: &Budget) -> Result<(Self, Vec<Input>, Vec<Input>), Failure> {
        let bare = Self::from_header(self.header(), budget)?;
        over_field!(self, |instance| {
            let instance = instance.within(budget);
            let generators = instance.generators()?;
            let nonzero = instance.nonzero(&generators, &[])?.into_inputs(&bare);
            Ok((
                bare.clone(),
                generators.normalised(&instance)?.into_inputs(&bare),
                nonzero,
            ))
        })
    }

    /// The comment lines of its problem file.
    pub fn comments(&self) -> &[String] {
        over_field!(self, |instance| instance.comments())
    }

    /// What is not proved about the ring itself, if anything. A front end should show it.
    pub fn warning(&self) -> Option<&'static str> {
        over_field!(self, |instance| family_of(instance.ring()).warning())
    }

    /// The ring over its field. [`over_field!`](crate::over_field) runs generic code on it.
    pub fn instance(&self) -> &AnyInstance {
        &self.0.1
    }

    /// A polynomial algebra over the same field and with the same first index, such as that of the
    /// entries. `order` names its term order, which tells it from the same algebra under another.
    pub fn with_algebra(&self, algebra: &Arc<dyn Algebra>, order: &str) -> pasl_core::Result<Self> {
        let instance = match self.instance() {
            AnyInstance::Rational(own) => AnyInstance::Rational(own.with_algebra(algebra.clone())?),
            AnyInstance::Modular(own) => AnyInstance::Modular(own.with_algebra(algebra.clone())?),
        };
        let (own, ring) = (self.header(), algebra.to_string());
        let header = Header {
            within: (own.within.clone()).or_else(|| (own.ring != ring).then(|| own.ring.clone())),
            ring,
            order: Some(order.into()),
            ..own.clone()
        };
        Ok(Self(Arc::new((header, instance))))
    }
}

/// The variables and degrees of a polynomial algebra, from the way that it displays.
fn variables_of(name: &str, factors: &[(String, Indexed)]) -> Option<(Vec<Symbol>, Vec<u64>)> {
    let indices = |list: &str| {
        list.split(',')
            .map(|index| index.parse().ok())
            .collect::<Option<_>>()
    };
    let variable = |text: &str| {
        let (text, degree) = text.split_once(':').unwrap_or((text, "1"));
        // A factor's name before a bracket, and a name with indices, look the same.
        let (factor, text) = match text.find(['(', '[']).map(|at| text.split_at(at)) {
            Some((name, rest)) if factors.iter().any(|factor| factor.0 == name) => {
                (Some(name), rest)
            }
            _ => (None, text),
        };
        let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
        let symbol = match (
            inside('(', ')').and_then(|minor| minor.split_once('|')),
            inside('[', ']'),
        ) {
            (Some((rows, columns)), _) => Symbol::Minor {
                rows: indices(rows)?,
                columns: indices(columns)?,
            },
            (_, Some(bracket)) => Symbol::Bracket(indices(bracket)?),
            _ => Symbol::Name(text.into()),
        };
        Some((symbol.of(factor), degree.parse::<u64>().ok()?))
    };
    let mut depth = 0;
    let ends_variable = |letter: char| {
        depth += i32::from("([{".contains(letter)) - i32::from(")]}".contains(letter));
        letter == ',' && depth == 0
    };
    let list = name.strip_prefix("polynomial(")?.strip_suffix(')')?;
    list.split_terminator(ends_variable).map(variable).collect()
}

impl TryFrom<Header> for AnyRing {
    type Error = Failure;

    fn try_from(header: Header) -> Result<Self, Failure> {
        Self::from_header(&header, &Budget::default())
    }
}

impl Serialize for AnyRing {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.header().serialize(serializer)
    }
}

impl PartialEq for AnyRing {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.header() == other.header()
    }
}

impl Eq for AnyRing {}

impl fmt::Display for AnyRing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Header { ring, order, .. } = self.header();
        let field = over_field!(self, |instance| instance.ring().field().to_string());
        write!(formatter, "{ring} over {field}")?;
        order
            .iter()
            .try_for_each(|order| write!(formatter, " under {order}"))
    }
}

impl fmt::Debug for AnyRing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
