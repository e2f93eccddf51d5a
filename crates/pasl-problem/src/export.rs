//! A problem as a script for another system.
//!
//! The script defines an ordinary polynomial ring `R` and in it the ideal `I`, so that `R/I` is
//! the problem's quotient. A matrix ring has a variable for each entry. Any other ring has one for
//! each generator, and its straightening laws join `I`.

mod fields;
mod names;
mod ordinary;

use itertools::Itertools;
use pasl_core::{Domain, Error as Refusal, Field, Polynomial, PolynomialOrder};
use pasl_plan::Listing;
use pasl_syntax::Error;

use self::ordinary::Ordinary;
use crate::problem::{Instance, List};

/// A system that [`export`] writes for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum System {
    /// Macaulay2.
    Macaulay2,
    /// Singular.
    Singular,
    /// msolve, whose format has no comments, weights or modules.
    Msolve,
}

/// The primes of Singular's and msolve's own prime fields are below this.
const WORD_PRIMES: u64 = 1 << 31;
/// The greatest degree that Singular takes by default, and that msolve does not wrap.
const WORD_DEGREE: u64 = (1 << 15) - 1;
/// The greatest degree that Singular and Macaulay2 take at all.
const INTEGER_DEGREE: u64 = (1 << 31) - 1;

/// A script that defines the ideal or submodule of these generators, in another system.
///
/// They are generators only: a basis in standard monomials need not be an ordinary Gröbner basis.
pub fn export<F: Field>(
    instance: &Instance<F>,
    generators: &List<F>,
    system: System,
) -> Result<String, Error> {
    let (ring, rank) = (instance.ring(), generators.rank());
    let mut rows = match rank {
        Some(rank) => generators.vectors(rank)?,
        None => generators
            .elements()?
            .into_iter()
            .map(|own| vec![own])
            .collect(),
    };
    let relations = instance
        .relations()
        .map(|ideal| ideal.generators(ring))
        .transpose()?;
    rows.extend(ordinary::in_each_row(&relations.unwrap_or_default(), rank));
    let shifts = instance
        .pasted_module()
        .and_then(|module| module.shifts.as_deref());
    Ok(script(instance, rows, rank, shifts, system)?)
}

/// The same for the entries of each generator, in the free module of this rank if there is one.
/// In a quotient ring, the rows must end with its relations.
pub fn script<F: Field>(
    instance: &Instance<F>,
    rows: Vec<Vec<Polynomial<F>>>,
    rank: Option<usize>,
    shifts: Option<&[u64]>,
    system: System,
) -> Result<String, Refusal> {
    write(
        &Ordinary::new(instance, rows, rank, shifts, system)?,
        instance.comments(),
        system,
    )
}

fn write(problem: &Ordinary, comments: &[String], system: System) -> Result<String, Refusal> {
    let (sign, script) = match system {
        System::Macaulay2 => ("--", macaulay2(problem)),
        System::Singular => ("//", singular(problem)?),
        System::Msolve => return msolve(problem),
    };
    let weights = match &problem.order {
        PolynomialOrder::Weights(rows) => rows.concat(),
        _ => Vec::new(),
    };
    let numbers = problem
        .degrees
        .iter()
        .chain(problem.shifts.iter().flatten())
        .copied();
    let numbers = numbers.chain(weights.into_iter().map(i64::unsigned_abs));
    let greatest = numbers.fold(problem.top_degree, u64::max);
    if greatest > INTEGER_DEGREE {
        return Err(Refusal::Invalid(format!(
            "{system:?} does not take degrees or weights of 2^31 or more, and this problem has {greatest}"
        )));
    }
    // Singular would join the next line to a comment that ends in a backslash, even before spaces.
    let is_trailing =
        |character: char| character == '\\' || character.is_whitespace() || character.is_control();
    let line = |comment: &String| {
        format!("{sign} {comment}")
            .trim_end_matches(is_trailing)
            .to_owned()
            + "\n"
    };
    Ok(comments
        .iter()
        .chain(&problem.notes)
        .map(line)
        .collect::<String>()
        + &script)
}

fn macaulay2(problem: &Ordinary) -> String {
    let field = fields::macaulay2(&problem.field);
    let mut ring = problem.variables.join(", ");
    if problem.is_weighted() {
        ring += &format!(", Degrees => {{{}}}", problem.degrees.iter().join(", "));
    }
    let weights = |row: String| format!("Weights => {{{row}}}");
    ring += &match &problem.order {
        PolynomialOrder::Lex => ", MonomialOrder => Lex".into(),
        // `GLex` would not look at the degrees.
        PolynomialOrder::Deglex if problem.is_weighted() => {
            format!(
                ", MonomialOrder => {{{}, Lex}}",
                weights(problem.degrees.iter().join(", "))
            )
        }
        PolynomialOrder::Deglex => ", MonomialOrder => GLex".into(),
        PolynomialOrder::Weights(rows) => {
            let mut rows = rows.iter().map(|row| weights(row.iter().join(", ")));
            format!(", MonomialOrder => {{{}}}", rows.join(", "))
        }
        _ => String::new(),
    };
    // Macaulay2's twists are the negatives of the degrees.
    let module = |rank: usize| match &problem.shifts {
        Some(shifts) => format!(
            "R^{{{}}}",
            shifts.iter().map(|&shift| -i128::from(shift)).join(", ")
        ),
        None => format!("R^{rank}"),
    };
    let ideal = match problem.rank {
        _ if problem.generators.is_empty() && problem.rank.is_none() => "ideal(0_R)".into(),
        None => format!("ideal matrix(R, {{{{\n  {}\n}}}})", problem.lines("", "")),
        Some(rank) if problem.generators.is_empty() => {
            format!("image map({}, R^0, 0)", module(rank))
        }
        Some(rank) => format!(
            "image map({}, , transpose matrix(R, {{\n  {}\n}}))",
            module(rank),
            problem.lines("{", "}")
        ),
    };
    format!("R = {field}[{ring}];\nI = {ideal};\n")
}

fn singular(problem: &Ordinary) -> Result<String, Refusal> {
    let (field, modulus) = fields::singular(&problem.field)?;
    let degrees = problem.degrees.iter().join(", ");
    let mut order = match problem.order {
        PolynomialOrder::Lex => "lp".into(),
        PolynomialOrder::Deglex if problem.is_weighted() => format!("Wp({degrees})"),
        PolynomialOrder::Deglex => "Dp".into(),
        _ if problem.is_weighted() => format!("wp({degrees})"),
        _ => "dp".into(),
    };
    if let PolynomialOrder::Weights(rows) = &problem.order {
        let mut rows = rows
            .iter()
            .map(|row| format!("a({}), ", row.iter().join(", ")));
        order = rows.join("") + &order;
    }
    if problem.top_degree > WORD_DEGREE {
        order += &format!(", L({})", i32::MAX);
    }
    if order.contains("), ") || order.contains(", L") {
        order = format!("({order})");
    }
    let (kind, generators) = match problem.rank {
        _ if problem.generators.is_empty() && problem.rank.is_none() => ("ideal", "0".into()),
        None => ("ideal", problem.lines("", "")),
        Some(_) if problem.generators.is_empty() => ("module", "0".into()),
        Some(_) => ("module", problem.lines("[", "]")),
    };
    let rank = problem
        .rank
        .map(|rank| format!("attrib(I, \"rank\", {rank});\n"));
    let shifts = problem.shifts.as_ref();
    let shifts = shifts.map(|shifts| {
        format!(
            "attrib(I, \"isHomog\", intvec({}));\n",
            shifts.iter().join(", ")
        )
    });
    let variables = problem.variables.join(", ");
    Ok(format!(
        "ring R = {field}, ({variables}), {order};\n{modulus}{kind} I =\n  {generators};\n{}",
        rank.unwrap_or_default() + &shifts.unwrap_or_default()
    ))
}

fn msolve(problem: &Ordinary) -> Result<String, Refusal> {
    let obstacle = if problem.rank.is_some() {
        "modules"
    } else if problem.field.characteristic() >= WORD_PRIMES {
        "primes above 2^31"
    } else if !problem.field.is_prime_field() {
        "fields other than QQ and GF(p)"
    } else if problem.top_degree > WORD_DEGREE {
        "degrees of 2^15 or more"
    } else if problem.generators.is_empty() {
        "the zero ideal"
    } else {
        let (variables, generators) = (
            problem.variables.join(","),
            problem.generators.concat().join(",\n"),
        );
        return Ok(format!(
            "{variables}\n{}\n{generators}\n",
            problem.field.characteristic()
        ));
    };
    Err(Refusal::Invalid(format!(
        "msolve does not take {obstacle}: export to Macaulay2 or Singular"
    )))
}
