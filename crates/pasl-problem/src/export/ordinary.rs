//! A problem restated in an ordinary polynomial ring.

use itertools::{Itertools, iproduct};
use pasl_core::{Cover, Field, GeneralField, Polynomial, PolynomialOrder, Result, Symbol};
use pasl_families::family_of;

use super::{System, names};
use crate::problem::Instance;

pub(super) struct Ordinary {
    /// The field, under the names that it has in the script.
    pub field: GeneralField,
    pub variables: Vec<String>,
    pub degrees: Vec<u64>,
    pub order: PolynomialOrder,
    /// The rank of the free module, unless the problem is an ideal.
    pub rank: Option<usize>,
    /// The degrees of its basis elements, if they were given.
    pub shifts: Option<Vec<u64>>,
    /// The entries of each nonzero generator as text: one entry for an ideal.
    pub generators: Vec<Vec<String>>,
    /// The greatest degree of a generator: by the weights, unless the system has none.
    pub top_degree: u64,
    /// What a reader of the script should know.
    pub notes: Vec<String>,
}

impl Ordinary {
    pub fn new<F: Field>(
        instance: &Instance<F>,
        mut rows: Vec<Vec<Polynomial<F>>>,
        rank: Option<usize>,
        shifts: Option<&[u64]>,
        system: System,
    ) -> Result<Self> {
        let (ring, family) = (instance.ring(), family_of(instance.ring()));
        let source = match family.ordinary() {
            pasl_families::Ordinary::Entries => family.entries(PolynomialOrder::Lex)?,
            _ => Box::new(ring.clone()),
        };
        let algebra = source.ring().algebra();
        let generators = algebra.generators(ring.budget())?;
        let constants = ring.field().names().iter().cloned().map(Symbol::Name);
        let symbols = generators
            .iter()
            .map(|own| algebra.symbol(own))
            .chain(constants)
            .collect_vec();
        let names = names::variables(&symbols, instance.notation().first_index(), system);
        let variables = names[..generators.len()].to_vec();
        let field = ring
            .field()
            .general()
            .renamed(names[generators.len()..].to_vec());
        let renamed = variables.iter().cloned().map(Symbol::Name).collect();
        let cover = Cover::with_symbols(source.ring(), renamed, generators, PolynomialOrder::Lex)?;

        for entry in rows.iter_mut().flatten() {
            *entry = cover.lift(&source.translate(entry)?)?;
        }
        let relations = cover.relations()?;
        rows.extend(in_each_row(&relations, rank));
        rows.retain(|row| !row.iter().all(Polynomial::is_zero));

        let renaming = |(symbol, new): (&Symbol, &String)| match symbol {
            Symbol::Name(old) if old != new => Some(format!("{new} stands for {old}.")),
            _ => None,
        };
        let mut notes: Vec<String> = symbols.iter().zip(&names).filter_map(renaming).collect();
        if instance.relations().is_some() {
            notes.push("The ring is a quotient, and I holds its relations.".into());
        }
        if !relations.is_empty() {
            notes.push(format!(
                "I ends with the straightening laws of {}.",
                ring.algebra()
            ));
        }
        // Singular holds degrees only in an order that compares them.
        if system == System::Singular
            && family.exported_order() == PolynomialOrder::Lex
            && !cover.variables().is_standard_graded()
        {
            let degrees = cover.variables().degrees().iter().join(", ");
            notes.push(format!("The variables have the degrees {degrees}."));
        }
        let degree = |monomial| match system {
            System::Msolve => cover.variables().exponents(monomial).iter().sum(),
            _ => cover.ring().algebra().degree(monomial),
        };
        let written = cover.ring().with_field(field.clone());
        let text = |entry: &Polynomial<F>| {
            written
                .display(&entry.map_coefficients(&field, F::to_number))
                .to_string()
        };
        let monomials = rows.iter().flatten().flat_map(Polynomial::monomials);
        Ok(Self {
            field: field.clone(),
            degrees: cover.variables().degrees().to_vec(),
            order: family.exported_order(),
            rank,
            shifts: shifts.map(<[u64]>::to_vec),
            generators: rows
                .iter()
                .map(|row| row.iter().map(text).collect())
                .collect(),
            top_degree: monomials.map(degree).max().unwrap_or(0),
            notes,
            variables,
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

/// Each of these elements in each position of a row, with zeros beside it.
pub(super) fn in_each_row<F: Field>(
    elements: &[Polynomial<F>],
    rank: Option<usize>,
) -> Vec<Vec<Polynomial<F>>> {
    let row = |(element, position): (&Polynomial<F>, usize)| {
        let mut row = vec![Polynomial::zero(); rank.unwrap_or(1)];
        row[position] = element.clone();
        row
    };
    iproduct!(elements, 0..rank.unwrap_or(1)).map(row).collect()
}
