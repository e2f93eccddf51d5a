//! A problem restated in an ordinary polynomial ring.

use std::collections::HashMap;
use std::sync::Arc;

use bideterminant::{Entries, Family, Tableaux};
use itertools::Itertools;
use pasl_core::{
    Field, Law, Monomial, Polynomial, PolynomialAlgebra, PolynomialOrder, Result, Ring, Symbol,
};

use super::{System, names};
use crate::{Instance, List};

pub(super) struct Ordinary {
    pub characteristic: u64,
    pub variables: Vec<String>,
    pub degrees: Vec<u64>,
    pub order: PolynomialOrder,
    /// The rank of the free module, unless the problem is an ideal.
    pub rank: Option<usize>,
    /// The entries of each nonzero generator as text: one entry for an ideal.
    pub generators: Vec<Vec<String>>,
    pub top_degree: u64,
    /// What a reader of the script should know.
    pub notes: Vec<String>,
}

impl Ordinary {
    pub fn new<F: Field>(
        instance: &Instance<F>,
        list: &List<F>,
        system: System,
    ) -> Result<Self, pasl_syntax::Error> {
        let (ring, rank) = (instance.ring(), list.rank());
        let mut rows = match rank {
            Some(rank) => list.vectors(rank)?,
            None => list
                .elements()?
                .into_iter()
                .map(|element| vec![element])
                .collect(),
        };
        let family = ring.algebra().downcast::<Tableaux>().map(Tableaux::family);
        let mut source = ring.clone();
        if let Some(Family::Matrix { .. }) = family {
            let entries = Entries::new(ring)?;
            for entry in rows.iter_mut().flatten() {
                *entry = entries.expand(entry)?;
            }
            source = entries.ring().clone();
        }
        let free = Free::new(&source, instance.notation().first_index(), system)?;
        for entry in rows.iter_mut().flatten() {
            *entry = free.lift(entry)?;
        }
        let laws = source.algebra().laws(ring.budget())?;
        for (law, position) in laws.iter().cartesian_product(0..rank.unwrap_or(1)) {
            let mut row = vec![Polynomial::zero(); rank.unwrap_or(1)];
            row[position] = free.relation(law)?;
            rows.push(row);
        }
        rows.retain(|row| !row.iter().all(Polynomial::is_zero));

        let mut notes = free.renamings();
        if !laws.is_empty() {
            notes.push(format!(
                "I ends with the straightening laws of {}.",
                ring.algebra()
            ));
        }
        let texts = |row: &Vec<_>| {
            row.iter()
                .map(|entry| free.ring.display(entry).to_string())
                .collect()
        };
        let degrees = free
            .generators
            .iter()
            .map(|generator| source.algebra().degree(generator));
        let order = ring.algebra().downcast().map(PolynomialAlgebra::order);
        Ok(Self {
            characteristic: ring.field().characteristic(),
            degrees: degrees.collect(),
            order: order.cloned().unwrap_or_default(),
            rank,
            generators: rows.iter().map(texts).collect(),
            top_degree: rows
                .iter()
                .flatten()
                .filter_map(|entry| free.ring.degree(entry))
                .max()
                .unwrap_or(0),
            notes,
            variables: free.names,
        })
    }

    pub fn is_weighted(&self) -> bool {
        self.degrees.iter().any(|&degree| degree != 1)
    }

    /// The generators, one a line, each with its entries between `open` and `close`.
    pub fn lines(&self, open: &str, close: &str) -> String {
        let line = |entries: &Vec<String>| format!("{open}{}{close}", entries.join(", "));
        self.generators.iter().map(line).join(",\n  ")
    }
}

/// The polynomial ring with a variable for each generator of a ring.
struct Free<'a, F: Field> {
    source: &'a Ring<F>,
    generators: Vec<Monomial>,
    positions: HashMap<Monomial, usize>,
    symbols: Vec<Symbol>,
    names: Vec<String>,
    algebra: PolynomialAlgebra,
    ring: Ring<F>,
}

impl<'a, F: Field> Free<'a, F> {
    fn new(source: &'a Ring<F>, first_index: u32, system: System) -> Result<Self> {
        let generators = source.algebra().generators(source.budget())?;
        let symbols: Vec<_> = generators
            .iter()
            .map(|generator| source.algebra().symbol(generator))
            .collect();
        let names = names::variables(&symbols, first_index, system);
        let algebra = PolynomialAlgebra::new(&names, PolynomialOrder::Lex)?;
        Ok(Self {
            source,
            positions: generators.iter().cloned().zip(0..).collect(),
            ring: source.with_algebra(Arc::new(algebra.clone())),
            generators,
            symbols,
            names,
            algebra,
        })
    }

    fn renamings(&self) -> Vec<String> {
        let renaming = |(symbol, new): (&Symbol, &String)| match symbol {
            Symbol::Name(old) if old != new => Some(format!("{new} stands for {old}.")),
            _ => None,
        };
        self.symbols
            .iter()
            .zip(&self.names)
            .filter_map(renaming)
            .collect()
    }

    fn monomial(&self, powers: &[(Monomial, u64)]) -> Result<Monomial> {
        self.source.budget().check()?;
        let mut exponents = vec![0; self.generators.len()];
        for (generator, exponent) in powers {
            exponents[self.positions[generator]] += exponent;
        }
        self.algebra.monomial(&exponents)
    }

    fn lift(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let lift = |(monomial, value): &(Monomial, F::Element)| {
            Ok((
                self.monomial(&self.source.algebra().factors(monomial))?,
                value.clone(),
            ))
        };
        let terms: Vec<_> = element.terms().iter().map(lift).collect::<Result<_>>()?;
        Ok(Polynomial::from_terms(self.ring.field(), terms))
    }

    /// A law's left side less its right side.
    fn relation(&self, law: &Law) -> Result<Polynomial<F>> {
        let field = self.ring.field();
        let term =
            |(value, monomial): &(_, Monomial)| Ok((monomial.clone(), field.fraction(value)?));
        let right: Vec<_> = law.right.iter().map(term).collect::<Result<_>>()?;
        let right = self.lift(&Polynomial::from_terms(field, right))?;
        Ok(self
            .ring
            .subtract(&self.ring.monomial(self.monomial(&law.left)?), &right))
    }
}
