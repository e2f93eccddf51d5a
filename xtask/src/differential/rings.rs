//! The rings, and their elements in pasl's words and in Singular's.

use std::collections::BTreeSet;
use std::sync::Arc;

use anyhow::Result;
use itertools::Itertools;
use pasl::{AnyRing, Element, Field, HilbertSeries, LeadingTerms, Problem, Term};
use pasl_core::{Alphabet, Indexed, Symbol};
use pasl_lt::MonomialIdeal;

/// Every kind of ring. Presented ones have zero divisors, nilpotents, weights and a cubic law.
pub const RINGS: [&str; 35] = [
    "matrix(2,2)",
    "matrix(2,3)",
    "matrix(3,2)",
    "matrix(3,3)",
    "matrix(3,4)",
    "skew(4)",
    "skew(5)",
    "skew(6)",
    "symmetric(2)",
    "symmetric(3)",
    "symmetric(4)",
    "grassmannian(2,4)",
    "grassmannian(2,5)",
    "grassmannian(3,5)",
    "grassmannian(2,6)",
    "grassmannian(3,6)",
    "flag(1,2;3)",
    "flag(1,2;4)",
    "flag(1,3;4)",
    "polynomial(x,y,z)",
    "polynomial(x,y,z,w)",
    "polynomial(x:2,y:3,z)",
    "matrix(2,2) * polynomial(s,t)",
    "grassmannian(2,4) * polynomial(s,t)",
    "X:matrix(2,2) * Y:matrix(2,3)",
    "X:symmetric(2) * Y:skew(4) * polynomial(s)",
    "A:grassmannian(2,4) * B:grassmannian(2,4)",
    "polynomial(x,y,z) / ideal(x*y - z^2, x^3)",
    "matrix(2,3) / minors(2)",
    "grassmannian(2,4) / ideal([1,2] - [3,4])",
    "algebra\ngenerators a, b, c, e, d:2\nlaw b*c = a*e - d",
    "algebra\ngenerators x, y, z, w\nlaw x*y = 0\nlaw y*z*w = 0",
    "algebra\ngenerators x, y, z\nlaw x^2 = 0\nlaw y^3 = 0",
    "algebra\ngenerators a, b, c, d\nlaw b^2 = a*c\nlaw b*c = a*d\nlaw c^2 = b*d",
    "algebra\ngenerators x:2, y:3, z\nlaw y^2 = x^3 + z^6",
];

/// The rings with indices to permute, and a polynomial ring with room for a fine grading.
pub const SYMMETRIC_RINGS: [&str; 13] = [
    "matrix(2,3)",
    "matrix(2,4)",
    "matrix(3,3)",
    "matrix(3,4)",
    "skew(5)",
    "skew(6)",
    "symmetric(3)",
    "symmetric(4)",
    "grassmannian(2,5)",
    "grassmannian(3,6)",
    "flag(1,2;4)",
    "matrix(2,3) * polynomial(s,t)",
    "polynomial(a,b,c,d,e,f,g)",
];

/// A ring, with both systems' names for its generators.
pub struct Dictionary {
    /// The header of a problem file.
    pub header: String,
    /// The symbols with their degrees.
    pub generators: Vec<(Symbol, u64)>,
    /// An order other than the default.
    pub other_order: Option<&'static str>,
    alphabet: Alphabet,
    /// The reduced basis of what the ring is divided by.
    relations: Vec<Element>,
    leading_terms: Arc<dyn LeadingTerms>,
    characteristic: u64,
}

impl Dictionary {
    pub fn new<F: Field>(name: &str, field: F) -> Result<Self> {
        // An algebra given by laws completes in A_disc.
        let leading_terms = if name.starts_with("algebra") {
            "lt disc\n"
        } else {
            ""
        };
        let header = format!("ring {name}\nfield {field}\n{leading_terms}");
        let instance = Problem::parse(&header)?.over(field)?;
        let (ring, algebra) = (instance.ring(), instance.ring().algebra());
        let generators = algebra.generators(ring.budget())?.into_iter();
        let alphabet = algebra.alphabet(ring.budget())?;
        let relations = AnyRing::new(&Problem::parse(&header)?)?.relations(ring.budget())?;
        let other_order = (alphabet.matrices().next().map(|_| "revlex"))
            .or(name.starts_with("polynomial").then_some("lex"))
            .filter(|_| relations.is_empty());
        Ok(Self {
            header,
            generators: generators
                .map(|generator| (algebra.symbol(&generator), algebra.degree(&generator)))
                .collect(),
            other_order,
            alphabet,
            relations,
            leading_terms: pasl_lt::natural(ring)?,
            characteristic: ring.field().characteristic(),
        })
    }

    /// The degrees of Singular's variables: the entries of a matrix, or else all the generators.
    pub fn weights(&self) -> Vec<u64> {
        self.variables().map(|(_, degree)| *degree).collect()
    }

    fn variables(&self) -> impl Iterator<Item = &(Symbol, u64)> {
        let generators = self.generators.iter();
        generators.filter(|(symbol, degree)| *degree == 1 || matches!(symbol, Symbol::Name(_)))
    }

    /// Defines `R`, its `weights`, every generator's name, and the ideal `laws`.
    pub fn preamble(&self) -> String {
        let characteristic = self.characteristic;
        let variables = self.variables().map(|(symbol, _)| name(symbol)).join(",");
        let mut script = format!(
            "intvec weights = {};\nring R = {characteristic}, ({variables}), wp(weights);\n",
            self.weights().iter().join(",")
        );
        let relations = format!("laws = laws + {};\n", ideal(&self.relations));
        if self
            .alphabet
            .matrices()
            .any(|(_, indexed)| !indexed.has_minors())
        {
            return script + &self.laws_among_brackets() + &relations;
        }
        for (symbol, _) in self.generators.iter().sorted_by_key(|(_, degree)| degree) {
            let value = match symbol.plain() {
                Symbol::Minor { rows, columns } if rows.len() > 1 => {
                    self.determinant(symbol.factor(), rows, columns)
                }
                Symbol::Bracket(indices) if indices.len() > 2 => pfaffian(symbol.factor(), indices),
                _ => continue,
            };
            script += &format!("poly {} = {value};\n", name(symbol));
        }
        let laws = self
            .header
            .lines()
            .flat_map(|line| line.strip_prefix("law "));
        let laws = laws.map(|law| format!(", {})", law.replace('=', "- (")));
        format!(
            "{script}ideal laws = 0{};\n{relations}",
            laws.collect::<String>()
        )
    }

    /// They are the kernel of the expansion in the entries.
    fn laws_among_brackets(&self) -> String {
        let (mut images, mut variables) = (Vec::new(), BTreeSet::new());
        for (symbol, _) in &self.generators {
            let Symbol::Bracket(columns) = symbol.plain() else {
                images.push(name(symbol));
                variables.insert(name(symbol));
                continue;
            };
            let rows = Vec::from_iter(1..=columns.len() as u32);
            images.push(self.determinant(symbol.factor(), &rows, columns));
            let cells = rows.iter().cartesian_product(columns);
            variables.extend(cells.map(|(&row, &column)| self.entry(symbol.factor(), row, column)));
        }
        format!(
            "ring S = {}, ({}), dp;\nideal brackets = {};\nideal zero = 0;\n\
             setring R;\nideal laws = preimage(S, brackets, zero);\n",
            self.characteristic,
            variables.iter().join(","),
            images.join(", ")
        )
    }

    fn entry(&self, factor: Option<&str>, row: u32, column: u32) -> String {
        let entry = match self.alphabet.matrix(factor) {
            Some(Indexed::Symmetric(_)) => pasl::minor([row.min(column)], [row.max(column)]),
            _ => pasl::minor([row], [column]),
        };
        name(&entry.of(factor))
    }

    fn determinant(&self, factor: Option<&str>, rows: &[u32], columns: &[u32]) -> String {
        let cells = rows.iter().cartesian_product(columns);
        let entries = cells
            .map(|(&row, &column)| self.entry(factor, row, column))
            .join(",");
        format!("det(matrix(ideal({entries}), {0}, {0}))", rows.len())
    }

    /// The series of the monomials outside a basis's leading ones, which is the same under any order.
    pub fn series_of_leading_terms(&self, basis: &[Element]) -> Result<HilbertSeries> {
        let (algebra, mut monomials) = (self.leading_terms.algebra(), Vec::new());
        for term in basis
            .iter()
            .chain(&self.relations)
            .filter_map(|element| element.terms().into_iter().next())
        {
            let mut monomial = algebra.one();
            for (symbol, exponent) in &term.factors {
                monomial = monomial.product(&algebra.generator(symbol)?.power(*exponent)?)?;
            }
            monomials.push(monomial);
        }
        let ideal = MonomialIdeal::new(self.leading_terms.clone(), monomials)?;
        Ok(pasl_hilbert::hilbert_series(&ideal)?)
    }
}

/// Singular's name for a generator.
pub fn name(symbol: &Symbol) -> String {
    let digits = |indices: &[u32]| indices.iter().join("");
    match symbol {
        Symbol::Minor { rows, columns } => format!("m{}_{}", digits(rows), digits(columns)),
        Symbol::Bracket(indices) => format!("p{}", digits(indices)),
        Symbol::Of(factor, own) => format!("{factor}{}", name(own)),
        other => other.to_string(),
    }
}

/// The expansion along the first index, in smaller Pfaffians.
fn pfaffian(factor: Option<&str>, indices: &[u32]) -> String {
    let term = |place: usize| {
        let pair = name(&pasl::bracket([indices[0], indices[place]]).of(factor));
        let others =
            name(&pasl::bracket([&indices[1..place], &indices[place + 1..]].concat()).of(factor));
        format!(" {} {pair}*{others}", ['-', '+'][place % 2])
    };
    format!("0{}", (1..indices.len()).map(term).join(""))
}

/// One of pasl's results, as an ideal for Singular.
pub fn ideal(elements: &[Element]) -> String {
    let term = |term: &Term| {
        let powers = term.factors.iter();
        let powers = powers
            .map(|(base, power)| format!("*{}^{power}", name(base)))
            .join("");
        let value = term.coefficient.as_fraction().expect("the field is prime");
        let (top, bottom) = (value.numer(), value.denom());
        format!("number({top})/number({bottom}){powers}")
    };
    let polynomial =
        |element: &Element| format!(", {}", element.terms().iter().map(term).join(" + "));
    format!("ideal(0{})", elements.iter().map(polynomial).join(""))
}
