//! A problem as a script for another system.
//!
//! The script defines an ordinary polynomial ring `R` and in it the ideal `I`, so that `R/I` is
//! the problem's quotient. A matrix ring has a variable for each entry. Any other ring has one for
//! each generator, and its straightening laws join `I`.

mod names;
mod ordinary;

use itertools::Itertools;
use pasl_core::{Error as Refusal, Field, Polynomial, PolynomialOrder};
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
    let rows = match generators.rank() {
        Some(rank) => generators.vectors(rank)?,
        None => generators
            .elements()?
            .into_iter()
            .map(|own| vec![own])
            .collect(),
    };
    Ok(script(instance, rows, generators.rank(), system)?)
}

/// The same for the entries of each generator, in the free module of this rank if there is one.
pub fn script<F: Field>(
    instance: &Instance<F>,
    rows: Vec<Vec<Polynomial<F>>>,
    rank: Option<usize>,
    system: System,
) -> Result<String, Refusal> {
    write(
        &Ordinary::new(instance, rows, rank, system)?,
        instance.comments(),
        system,
    )
}

fn write(problem: &Ordinary, comments: &[String], system: System) -> Result<String, Refusal> {
    let (sign, script) = match system {
        System::Macaulay2 => ("--", macaulay2(problem)),
        System::Singular => ("//", singular(problem)),
        System::Msolve => return msolve(problem),
    };
    if problem.top_degree > INTEGER_DEGREE {
        return Err(Refusal::Invalid(format!(
            "{system:?} does not take degrees of 2^31 or more, and a generator has degree {}",
            problem.top_degree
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
    let field = match problem.characteristic {
        0 => "QQ".into(),
        prime => format!("ZZ/{prime}"),
    };
    let mut ring = problem.variables.join(", ");
    if problem.is_weighted() {
        ring += &format!(", Degrees => {{{}}}", problem.degrees.iter().join(", "));
    }
    ring += match problem.order {
        PolynomialOrder::Lex => ", MonomialOrder => Lex",
        PolynomialOrder::Deglex => ", MonomialOrder => GLex",
        _ => "",
    };
    let ideal = match problem.rank {
        _ if problem.generators.is_empty() && problem.rank.is_none() => "ideal(0_R)".into(),
        None => format!("ideal matrix(R, {{{{\n  {}\n}}}})", problem.lines("", "")),
        Some(rank) if problem.generators.is_empty() => format!("image map(R^{rank}, R^0, 0)"),
        Some(rank) => format!(
            "image map(R^{rank}, , transpose matrix(R, {{\n  {}\n}}))",
            problem.lines("{", "}")
        ),
    };
    format!("R = {field}[{ring}];\nI = {ideal};\n")
}

fn singular(problem: &Ordinary) -> String {
    let field = match problem.characteristic {
        small @ ..WORD_PRIMES => small.to_string(),
        large => format!("(integer, {large})"),
    };
    let degrees = problem.degrees.iter().join(", ");
    let mut order = match problem.order {
        PolynomialOrder::Lex => "lp".into(),
        PolynomialOrder::Deglex if problem.is_weighted() => format!("Wp({degrees})"),
        PolynomialOrder::Deglex => "Dp".into(),
        _ if problem.is_weighted() => format!("wp({degrees})"),
        _ => "dp".into(),
    };
    if problem.top_degree > WORD_DEGREE {
        order = format!("({order}, L({}))", i32::MAX);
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
    let variables = problem.variables.join(", ");
    format!(
        "ring R = {field}, ({variables}), {order};\n{kind} I =\n  {generators};\n{}",
        rank.unwrap_or_default()
    )
}

fn msolve(problem: &Ordinary) -> Result<String, Refusal> {
    let obstacle = if problem.rank.is_some() {
        "modules"
    } else if problem.characteristic >= WORD_PRIMES {
        "primes above 2^31"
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
            problem.characteristic
        ));
    };
    Err(Refusal::Invalid(format!(
        "msolve does not take {obstacle}: export to Macaulay2 or Singular"
    )))
}
