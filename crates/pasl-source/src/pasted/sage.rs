//! The rings that Sage names after an ideal, and the fields that OSCAR's types give away.

use super::{Coefficients, Description, Judged, Refusal, Relations, number};

/// What Sage calls the rings that pasl does not have.
const OTHER_KINDS: [(&str, &str); 9] = [
    ("Noncommutative", "is not commutative"),
    ("Free Algebra", "is a free algebra"),
    ("Weyl algebra", "is a Weyl algebra"),
    ("exterior algebra", "is an exterior algebra"),
    ("Laurent Polynomial", "has inverses of its variables"),
    ("Power Series", "is one of power series"),
    ("Boolean Polynomial", "is a Boolean ring"),
    (" localized at", "is a local ring"),
    ("bits of precision", "has floating-point coefficients"),
];

/// The ring in `Ideal (…) of Multivariate Polynomial Ring in x, y over Rational Field`, and where
/// its name starts in the line.
pub(crate) fn ring(line: &str) -> Option<(usize, Judged<Description>)> {
    let start = line.find("of ")?;
    let name = &line[start..];
    if let Some((_, what)) = OTHER_KINDS.iter().find(|kind| name.contains(kind.0)) {
        return Some((start, Err(Refusal::kind(what))));
    }
    let (_, ring) = name
        .split_once("variate Polynomial Ring in ")
        .or_else(|| name.split_once("Quotient Polynomial Ring in "))?;
    let ring = polynomials(ring.trim()).map(|mut ring| {
        if name.contains("Quotient") {
            ring.relations = Some(Relations::Unknown);
        }
        ring
    });
    Some((start, ring))
}

/// Reads `x, y over Rational Field`.
fn polynomials(text: &str) -> Judged<Description> {
    let mut levels = text.split(" over ");
    let variables = levels.next().unwrap_or(text).trim_end_matches(" over");
    let mut below: Vec<&str> = levels.collect();
    let mut ring = Description::over(field(below.pop().unwrap_or(""))?);
    for level in below.into_iter().rev() {
        let names = level.rsplit_once(" in ").ok_or_else(Refusal::field)?.1;
        ring = ring.with_variables(names);
        if level.starts_with("Fraction Field") || level.contains("function field") {
            ring = Description::over(ring.coefficients.extended(ring.names(), None)?);
        }
    }
    Ok(ring.with_variables(variables))
}

fn field(name: &str) -> Judged<Coefficients> {
    let after = |mark: &str| name.split_once(mark).map(|(_, rest)| rest);
    let size =
        |rest: &str| number(rest.split(' ').next().unwrap_or(rest)).ok_or_else(Refusal::field);
    if name.starts_with("Rational Field") {
        Ok(Coefficients::Modulo(0))
    } else if name.starts_with("Integer Ring") {
        Ok(Coefficients::Integers)
    } else if let Some(rest) = after("Ring of integers modulo ") {
        size(rest).map(Coefficients::Modulo)
    } else if let Some(rest) = after("Finite Field").and(after("of size ")) {
        let generator = after("Finite Field in ").and_then(|rest| rest.split(' ').next());
        Ok(Coefficients::Galois(
            size(rest)?,
            generator.map(String::from),
        ))
    } else if let Some((generator, rest)) =
        after("Number Field in ").and_then(|rest| rest.split_once(" with defining polynomial "))
    {
        let modulus = rest.split(" with ").next().unwrap_or(rest);
        let variable = modulus
            .split(|next: char| !next.is_alphabetic())
            .find(|word| !word.is_empty());
        let modulus = modulus.replace(variable.ok_or_else(Refusal::field)?, generator);
        Coefficients::Modulo(0).extended(vec![generator.into()], Some(&modulus))
    } else if [
        "Cyclotomic Field",
        "Algebraic Field",
        "Algebraic Real Field",
    ]
    .iter()
    .any(|own| name.starts_with(own))
    {
        Ok(Coefficients::Extension {
            characteristic: 0,
            names: Vec::new(),
            spelling: None,
        })
    } else {
        Err(Refusal::field())
    }
}

/// What OSCAR's `2-element Vector{FqMPolyRingElem}:` tells of a ring, if anything.
pub(crate) fn oscar(line: &str) -> Option<Judged<Description>> {
    let types = line[..line.rfind("Elem")?].to_lowercase();
    let has = |starts: &[&str]| {
        let mut names = types.split(['{', ' ', '=']);
        names.any(|name| starts.iter().any(|start| name.starts_with(start)))
    };
    let mut ring = Description::over(match () {
        _ if has(&["pbwalg", "freeassoc"]) => {
            return Some(Err(Refusal::kind("is not commutative")));
        }
        _ if has(&["mpolyloc", "mpolyquoloc"]) => {
            return Some(Err(Refusal::kind("is a local ring")));
        }
        _ if !types.contains("ring") => return None,
        _ if has(&["fq", "fp", "gf", "zzmod"]) => Coefficients::Finite,
        _ if has(&["zzmpoly", "zzring"]) => Coefficients::Integers,
        _ => Coefficients::Modulo(0),
    });
    ring.relations = has(&["mpolyquo"]).then_some(Relations::Unknown);
    Some(Ok(ring))
}
