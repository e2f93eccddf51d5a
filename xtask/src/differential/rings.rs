//! The rings, and their elements in pasl's words and in Singular's.

use std::collections::HashMap;

use anyhow::Result;
use itertools::Itertools;
use pasl::{Field, Polynomial, Problem, Ring, Tableaux};
use pasl_core::Symbol;

/// Every kind of ring. Presented ones have zero divisors, nilpotents, weights and a cubic law.
pub const RINGS: [&str; 17] = [
    "matrix(2,2)",
    "matrix(2,3)",
    "matrix(3,2)",
    "matrix(3,3)",
    "grassmannian(2,4)",
    "grassmannian(2,5)",
    "grassmannian(3,5)",
    "grassmannian(2,6)",
    "flag(1,2;3)",
    "flag(1,3;4)",
    "polynomial(x,y,z)",
    "polynomial(x,y,z,w)",
    "algebra\ngenerators a, b, c, e, d:2\nlaw b*c = a*e - d",
    "algebra\ngenerators x, y, z, w\nlaw x*y = 0\nlaw y*z*w = 0",
    "algebra\ngenerators x, y, z\nlaw x^2 = 0\nlaw y^3 = 0",
    "algebra\ngenerators a, b, c, d\nlaw b^2 = a*c\nlaw b*c = a*d\nlaw c^2 = b*d",
    "algebra\ngenerators x:2, y:3, z\nlaw y^2 = x^3 + z^6",
];

/// One text in pasl's words, and the same in Singular's.
pub type Words = [String; 2];

/// A ring, with both systems' names for its generators.
pub struct Dictionary {
    /// The header of a problem file.
    pub header: String,
    /// The symbols with their degrees.
    pub generators: Vec<(Symbol, u64)>,
    pub has_tableaux: bool,
    characteristic: u64,
}

impl Dictionary {
    pub fn new<F: Field>(name: &str, field: F) -> Result<Self> {
        let header = format!("ring {name}\nfield {field}\n");
        let instance = Problem::parse(&header)?.over(field)?;
        let (ring, algebra) = (instance.ring(), instance.ring().algebra());
        let generators = algebra.generators(ring.budget())?.into_iter();
        Ok(Self {
            header,
            generators: generators
                .map(|generator| (algebra.symbol(&generator), algebra.degree(&generator)))
                .collect(),
            has_tableaux: algebra.downcast::<Tableaux>().is_some(),
            characteristic: ring.field().characteristic(),
        })
    }

    /// The degrees of Singular's variables: the entries of a matrix, or else all the generators.
    pub fn weights(&self) -> Vec<u64> {
        self.variables().map(|(_, degree)| *degree).collect()
    }

    fn variables(&self) -> impl Iterator<Item = &(Symbol, u64)> {
        let generators = self.generators.iter();
        generators
            .filter(|(symbol, degree)| *degree == 1 || !matches!(symbol, Symbol::Minor { .. }))
    }

    /// Defines `R`, its `weights`, every generator's name, and the ideal `laws`.
    pub fn preamble(&self) -> String {
        let characteristic = self.characteristic;
        let variables = self.variables().map(|(symbol, _)| name(symbol)).join(",");
        let mut script = format!(
            "intvec weights = {};\nring R = {characteristic}, ({variables}), wp(weights);\n",
            self.weights().iter().join(",")
        );
        let symbols = || self.generators.iter().map(|(symbol, _)| symbol);
        let (mut brackets, mut entries) = (Vec::new(), HashMap::new());
        for symbol in symbols() {
            match symbol {
                Symbol::Minor { rows, columns } if rows.len() > 1 => {
                    script += &format!("poly {} = {};\n", name(symbol), determinant(rows, columns));
                }
                Symbol::Bracket(columns) => {
                    let rows = Vec::from_iter(1..=columns.len() as u32);
                    brackets.push(determinant(&rows, columns));
                    let cells = rows.iter().cartesian_product(columns);
                    entries
                        .extend(cells.map(|(&row, &column)| ((row, column), entry(row, column))));
                }
                _ => {}
            }
        }
        if brackets.is_empty() {
            let laws = self
                .header
                .lines()
                .flat_map(|line| line.strip_prefix("law "));
            let laws = laws.map(|law| format!(", {})", law.replace('=', "- (")));
            return format!("{script}ideal laws = 0{};\n", laws.collect::<String>());
        }
        // The laws among brackets are the kernel of their expansion in the entries.
        format!(
            "{script}ring S = {characteristic}, ({}), dp;\nideal brackets = {};\nideal zero = 0;\n\
             setring R;\nideal laws = preimage(S, brackets, zero);\n",
            entries.values().sorted().join(","),
            brackets.join(", ")
        )
    }
}

/// Singular's name for a generator.
pub fn name(symbol: &Symbol) -> String {
    let digits = |indices: &[u32]| indices.iter().join("");
    match symbol {
        Symbol::Minor { rows, columns } => format!("m{}_{}", digits(rows), digits(columns)),
        Symbol::Bracket(indices) => format!("p{}", digits(indices)),
        other => other.to_string(),
    }
}

fn entry(row: u32, column: u32) -> String {
    name(&pasl::minor([row], [column]))
}

fn determinant(rows: &[u32], columns: &[u32]) -> String {
    let cells = rows.iter().cartesian_product(columns);
    let entries = cells.map(|(&row, &column)| entry(row, column)).join(",");
    format!("det(matrix(ideal({entries}), {0}, {0}))", rows.len())
}

/// One of pasl's results, as an ideal for Singular.
pub fn ideal<F: Field>(ring: &Ring<F>, elements: &[Polynomial<F>]) -> String {
    let polynomial = |element: &Polynomial<F>| {
        let mut terms = element.terms().iter().map(|(monomial, value)| {
            let (algebra, value) = (ring.algebra(), ring.field().to_fraction(value));
            let powers = algebra.factors(monomial).into_iter();
            let powers =
                powers.map(|(base, power)| format!("*{}^{power}", name(&algebra.symbol(&base))));
            let (top, bottom) = (value.numer(), value.denom());
            format!(
                "number({top})/number({bottom}){}",
                powers.collect::<String>()
            )
        });
        format!(", {}", terms.join(" + "))
    };
    format!("ideal(0{})", elements.iter().map(polynomial).join(""))
}
