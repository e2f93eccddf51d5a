//! Small random rings and elements, written for pasl and for Macaulay2.

use fastrand::Rng;
use itertools::{Itertools, iproduct};
use pasl::{BigRational, Element, Symbol, bracket, minor};

/// In each case's ring `R`, the matrix is `X` and the relations among brackets are `laws`. A claim
/// that takes ten seconds to judge is given up.
pub const FUNCTIONS: &str = "\
judge = claim -> (start := currentTime(); alarm 10; verdict := try claim() else if currentTime() - start >= 9 then \"slow\" else \"error\"; alarm 0; print verdict);
pf = L -> if #L == 0 then 1 else sum(1..#L-1, j -> (-1)^(j-1) * X_(L#0, L#j) * pf drop(drop(L, {j,j}), 1));
withoutLaws = L -> ideal(apply(L, f -> promote(f, R)) | {0_R});
spanned = L -> withoutLaws L + laws;
isReducedBasis = (I, L) -> sort apply(first entries gens gb I, f -> f * (leadCoefficient f)^-1) == sort apply(L, f -> promote(f, R));
minimalDegrees = I -> sort flatten degrees source mingens sub(I, R/laws);
bettiNumbers = I -> (B := betti res minimalPresentation comodule I; {sort apply(pairs B, (k, n) -> {k#0, k#2, n}), regularity B, pdim B});
columns = (F, L) -> if #L == 0 then map(F, (ring F)^0, 0) else map(F, , transpose applyTable(L, f -> promote(f, ring F)));
within = (F, L) -> image columns(F, L) + laws * F;
upTo = (D, L) -> select(L, d -> D === null or d <= D);
degreesOver = M -> sort flatten degrees source mingens image(M ** (R/laws));
agrees = (X, Y, D, graded) -> if D === null then X == Y else isSubset(Y, X) and (not graded or (G := gens gb X; G_(positions(degrees source G, d -> d#0 <= D)) % gb Y == 0));
areSyzygies = (M, L, D) -> (Q := R/laws; M = M ** Q; S := columns(source M, L); M * S == 0 and agrees(kernel M, image S, D, isHomogeneous M) and (M_(positions(toList(0..numcols M - 1), j -> M_{j} == 0)) =!= M_{} or not isHomogeneous M or numcols mingens image S == #L));
bettiUpTo = (D, M) -> select(sort apply(pairs betti res minimalPresentation M, (k, n) -> {k#0, k#2, n}), row -> row#2 > 0 and (D === null or row#1 <= D));
extNumbers = M -> for j to numgens R list (E := prune Ext^j(M, R); if E == 0 then continue; {j, dim E, degree E / product flatten degrees R});
termList = f -> sort apply(listForm f, (e, c) -> {e, c});
relationsAmong = memoize((p, names, brackets) -> (
    T := (if p == 0 then QQ else ZZ/p)(monoid [Variables => 10]);
    Y := genericMatrix(T, T_0, 2, 5);
    kernel map(T, (coefficientRing T)(monoid [names]), apply(brackets, L -> det submatrix(Y, toList(0..#L-1), L)))));
";

#[derive(Clone, Copy)]
enum Main {
    /// Only named variables.
    None,
    Matrix(u32, u32),
    Symmetric(u32),
    Skew(u32),
    /// Brackets of these lengths, which are at most 2, on at most 5 indices.
    Brackets(&'static [u32], u32),
}

const MAINS: [Main; 9] = [
    Main::None,
    Main::None,
    Main::Matrix(2, 2),
    Main::Matrix(2, 3),
    Main::Symmetric(3),
    Main::Skew(4),
    Main::Brackets(&[2], 4),
    Main::Brackets(&[2], 5),
    Main::Brackets(&[2, 1], 3),
];

/// Multiples of products of generators, not straightened.
#[derive(Clone, Default)]
pub struct Sum(Vec<(BigRational, Vec<Symbol>)>);

impl Sum {
    pub fn times(&self, other: &Self) -> Self {
        let pairs = iproduct!(&self.0, &other.0);
        Self(
            pairs
                .map(|(a, b)| (&a.0 * &b.0, [&a.1[..], &b.1].concat()))
                .collect(),
        )
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self([&self.0[..], &other.0].concat())
    }

    pub fn for_pasl(&self) -> String {
        self.text(&Symbol::to_string)
    }

    fn text(&self, symbol: &dyn Fn(&Symbol) -> String) -> String {
        let term = |(value, factors): &(BigRational, Vec<Symbol>)| {
            [format!("({value})")]
                .into_iter()
                .chain(factors.iter().map(symbol))
                .join("*")
        };
        match &self.0[..] {
            [] => "0".into(),
            terms => terms.iter().map(term).join(" + "),
        }
    }
}

impl From<&Element> for Sum {
    fn from(element: &Element) -> Self {
        let term = |term: pasl::Term| {
            let powers = term.factors.into_iter();
            (
                term.coefficient
                    .as_fraction()
                    .expect("the field is prime")
                    .clone(),
                powers
                    .flat_map(|(own, power)| vec![own; power as usize])
                    .collect(),
            )
        };
        Self(element.terms().into_iter().map(term).collect())
    }
}

pub struct Ring {
    main: Main,
    /// The variables of each polynomial factor, with their degrees.
    factors: Vec<Vec<(&'static str, u32)>>,
    pub characteristic: u64,
    /// Macaulay2's order, and its grading unless that is the usual one.
    pub order: &'static str,
    grading: Option<&'static str>,
}

impl Ring {
    pub fn draw(random: &mut Rng, needs_variables: bool) -> Self {
        let main = MAINS[random.usize(..MAINS.len())];
        let mut factors: Vec<&[&str]> = Vec::new();
        if let Main::None = main {
            factors.push(&["a", "b", "c"]);
        }
        if random.bool() || needs_variables && factors.is_empty() {
            factors.push(&["s", "t"]);
        }
        let mut weigh = |&name| (name, 1 + u32::from(random.u8(..4) == 0));
        Self {
            main,
            factors: factors
                .iter()
                .map(|names| names.iter().map(&mut weigh).collect())
                .collect(),
            characteristic: [0, 0, 32003, 3, 2][random.usize(..5)],
            order: "grevlex",
            grading: None,
        }
    }

    pub fn name(&self) -> String {
        let main = match self.main {
            Main::None => None,
            Main::Matrix(rows, columns) => Some(format!("matrix({rows},{columns})")),
            Main::Symmetric(size) => Some(format!("symmetric({size})")),
            Main::Skew(size) => Some(format!("skew({size})")),
            Main::Brackets(sizes, space) => {
                Some(format!("flag({};{space})", sizes.iter().rev().join(",")))
            }
        };
        let factors = self.factors.iter().map(|variables| {
            let mut variables = variables
                .iter()
                .map(|(name, degree)| format!("{name}:{degree}"));
            format!("polynomial({})", variables.join(","))
        });
        main.into_iter().chain(factors).join(" * ")
    }

    /// For half of the products, an order that names one for each factor.
    pub fn product_order(&self, random: &mut Rng) -> Option<String> {
        let of_variables = ["grevlex", "deglex", "lex"];
        let first = match (self.main, self.factors.len()) {
            (Main::None, 2) => of_variables[random.usize(..3)],
            (Main::None, _) | (_, 0) => return None,
            _ => "tableau",
        };
        let second = of_variables[random.usize(..3)];
        let orders = [", ", ", ", " > ", " < "].map(|between| {
            let name = if between == ", " { "graded" } else { "block" };
            format!("{name}({first}{between}{second})")
        });
        orders.get(random.usize(..8)).cloned()
    }

    /// The degree of the first term.
    pub fn degree(&self, sum: &Sum) -> u32 {
        sum.0[0].1.iter().flat_map(|own| self.degrees(own)).sum()
    }

    pub fn names_to_eliminate(&self, random: &mut Rng) -> Vec<&'static str> {
        let count = random.usize(1..=2);
        random.choose_multiple(self.factors.iter().flatten().map(|own| own.0), count)
    }

    /// Some of the entries, brackets and names.
    pub fn symbols_to_eliminate(&self, random: &mut Rng) -> Vec<String> {
        let (count, all) = (
            random.usize(1..=2),
            self.indexed(1).into_iter().chain(self.names()),
        );
        random.choose_multiple(all.map(|own| own.to_string()), count)
    }

    /// Takes one of the ring's gradings by several degrees, and gives its name.
    pub fn regrade(&mut self, random: &mut Rng) -> &'static str {
        let count = if let Main::None = self.main { 1 } else { 4 };
        self.grading
            .insert(["sizes", "rows", "columns", "both"][random.usize(..count)])
    }

    /// The symbols of one size that are not names: minors, or brackets of twice that length.
    fn indexed(&self, size: usize) -> Vec<Symbol> {
        let subsets = |extent: u32, size: usize| (1..=extent).combinations(size);
        let minors = |rows, columns| iproduct!(subsets(rows, size), subsets(columns, size));
        match self.main {
            Main::None => Vec::new(),
            Main::Matrix(rows, columns) => {
                minors(rows, columns).map(|(a, b)| minor(a, b)).collect()
            }
            Main::Symmetric(n) => minors(n, n)
                .filter(|(a, b)| a <= b)
                .map(|(a, b)| minor(a, b))
                .collect(),
            Main::Skew(n) => subsets(n, 2 * size).map(bracket).collect(),
            Main::Brackets(..) if size > 1 => Vec::new(),
            Main::Brackets(sizes, n) => sizes
                .iter()
                .flat_map(|&own| subsets(n, own as usize))
                .map(bracket)
                .collect(),
        }
    }

    fn names(&self) -> impl Iterator<Item = Symbol> {
        self.factors
            .iter()
            .flatten()
            .map(|own| Symbol::Name(own.0.into()))
    }

    /// The degrees of a generator: those of the main factor, and then one for each other.
    fn degrees(&self, symbol: &Symbol) -> Vec<u32> {
        let (rows, columns) = match (symbol, self.main) {
            (Symbol::Minor { rows, columns }, _) => (rows.clone(), columns.clone()),
            (Symbol::Bracket(own), Main::Skew(_)) => {
                (own[..own.len() / 2].to_vec(), own[own.len() / 2..].to_vec())
            }
            (Symbol::Bracket(own), _) => ((1..=own.len() as u32).collect(), own.clone()),
            _ => Default::default(),
        };
        let counts = |indices: &[u32], extent: u32| -> Vec<u32> {
            (1..=extent)
                .map(|index| indices.iter().filter(|&&own| own == index).count() as u32)
                .collect()
        };
        let sides = |height, width| match self.grading {
            Some("rows") => counts(&rows, height),
            Some("columns") => counts(&columns, width),
            _ => [counts(&rows, height), counts(&columns, width)].concat(),
        };
        let mut degrees = match (self.main, self.grading) {
            (Main::None, _) => Vec::new(),
            (Main::Brackets(sizes, _), None | Some("sizes")) => sizes
                .iter()
                .rev()
                .map(|&size| u32::from(size as usize == rows.len()))
                .collect(),
            (_, None | Some("sizes")) => vec![rows.len() as u32],
            (Main::Symmetric(size) | Main::Skew(size), _) => {
                counts(&[&rows[..], &columns].concat(), size)
            }
            (Main::Matrix(height, width), _) => sides(height, width),
            (Main::Brackets(_, space), _) => sides(2, space),
        };
        let is_own = |own: &&(&str, u32)| own.0 == symbol.to_string();
        degrees.extend(
            self.factors
                .iter()
                .map(|all| all.iter().find(is_own).map_or(0, |own| own.1)),
        );
        match self.grading {
            Some(_) => degrees,
            None => vec![degrees.iter().sum()],
        }
    }

    /// Up to three terms, each of up to two factors.
    pub fn sum(&self, random: &mut Rng, is_homogeneous: bool) -> Sum {
        let (entries, names): (Vec<Symbol>, Vec<Symbol>) =
            (self.indexed(1), self.names().collect());
        let pools = [&entries, &entries, &self.indexed(2), &names, &names];
        let pools: Vec<&Vec<Symbol>> = pools.into_iter().filter(|pool| !pool.is_empty()).collect();
        let degrees = |factors: &[Symbol]| {
            let all = factors.iter().map(|own| self.degrees(own));
            all.reduce(|sum, own| sum.iter().zip(own).map(|(a, b)| a + b).collect())
        };
        let (wanted, mut terms) = (
            random.usize(1..=3),
            Vec::<(BigRational, Vec<Symbol>)>::new(),
        );
        for _ in 0..200 {
            let least = usize::from(is_homogeneous || terms.is_empty());
            let factors = (0..random.usize(least..=2)).filter_map(|_| {
                let pool = random.choice(&pools)?;
                random.choice(*pool).cloned()
            });
            let factors: Vec<Symbol> = factors.collect();
            if !is_homogeneous
                || terms
                    .first()
                    .is_none_or(|first| degrees(&first.1) == degrees(&factors))
            {
                terms.push((
                    BigRational::from_integer([-3, -1, 1, 1, 2, 7][random.usize(..6)].into()),
                    factors,
                ));
            }
            if terms.len() == wanted {
                break;
            }
        }
        Sum(terms)
    }

    pub fn for_macaulay2(&self, sum: &Sum) -> String {
        sum.text(&|symbol| match (symbol, self.main) {
            (Symbol::Minor { rows, columns }, _) => format!(
                "(det submatrix(X, {}, {}))",
                from_zero(rows),
                from_zero(columns)
            ),
            (Symbol::Bracket(indices), Main::Skew(_)) => format!("(pf {})", from_zero(indices)),
            _ => variable(symbol),
        })
    }

    /// The lines that make this Macaulay2's ring.
    pub fn declaration(&self) -> String {
        let (indexed, prime) = (self.indexed(1), self.characteristic);
        let symbols: Vec<Symbol> = indexed.iter().cloned().chain(self.names()).collect();
        let list = |symbols: &[Symbol]| {
            symbols
                .iter()
                .map(|own| format!("symbol {}", variable(own)))
                .join(", ")
        };
        let degrees = symbols.iter().map(|own| self.degrees(own).iter().join(","));
        let weights = symbols
            .iter()
            .map(|own| self.degrees(own).iter().sum::<u32>())
            .join(",");
        let order = match self.order {
            "lex" => "Lex".into(),
            "deglex" => format!("Weights => {{{weights}}}, Lex"),
            _ => format!("GRevLex => {{{weights}}}"),
        };
        let field = if prime == 0 {
            "QQ".into()
        } else {
            format!("ZZ/{prime}")
        };
        let (variables, degrees) = (
            list(&symbols),
            degrees.map(|own| format!("{{{own}}}")).join(","),
        );
        let rest = match self.main {
            Main::None => String::new(),
            Main::Matrix(rows, columns) => {
                format!("X = transpose genericMatrix(R, R_0, {columns}, {rows});")
            }
            Main::Symmetric(size) => format!("X = genericSymmetricMatrix(R, R_0, {size});"),
            Main::Skew(size) => format!("X = genericSkewMatrix(R, R_0, {size});"),
            Main::Brackets(..) => {
                let mut brackets = indexed.iter().filter_map(|own| match own {
                    Symbol::Bracket(indices) => Some(from_zero(indices)),
                    _ => None,
                });
                let (names, brackets) = (list(&indexed), brackets.join(","));
                format!("laws = sub(relationsAmong({prime}, {{{names}}}, {{{brackets}}}), R);")
            }
        };
        format!(
            "R = {field}[{variables}, Degrees => {{{degrees}}}, MonomialOrder => {{{order}}}];\nlaws = ideal 0_R; {rest}\n"
        )
    }
}

fn from_zero(indices: &[u32]) -> String {
    format!("{{{}}}", indices.iter().map(|index| index - 1).join(","))
}

fn variable(symbol: &Symbol) -> String {
    variable_named(&symbol.to_string())
}

/// Macaulay2's name for the variable, entry or bracket that pasl writes so.
pub fn variable_named(text: &str) -> String {
    match text.starts_with(char::is_alphabetic) {
        true => text.into(),
        false => format!("v{}", text.replace(|own: char| !own.is_ascii_digit(), "")),
    }
}
