//! An answer in the format that was asked for.

mod page;
mod solutions;
mod strata;
mod tables;

use std::io::{self, Write};

use pasl::{Answer, Command, Division, Element, Outcome, Standing};

use self::page::Page;
pub use self::strata::realized;
use crate::options::Format;

/// With `is_full`, nothing is left out for its length.
pub fn answer(
    answer: &Answer,
    format: Format,
    is_full: bool,
    output: &mut dyn Write,
) -> io::Result<()> {
    if format == Format::Json {
        return json(answer, output);
    }
    let mut page = Page::new(format, output);
    if format == Format::Latex {
        let mut comments = answer.ring.comments().iter();
        comments.try_for_each(|comment| page.note(comment))?;
    }
    outcome(&mut page, answer, is_full)?;
    // A script is for another system, which would not take a remark for a comment.
    let remarks = answer
        .remarks
        .iter()
        .filter(|_| answer.command != Command::Export);
    remarks.into_iter().try_for_each(|remark| page.note(remark))
}

/// A series or a Betti table as LaTeX for math mode.
pub fn formula(outcome: &Outcome) -> Option<String> {
    match outcome {
        Outcome::Series { series, .. } => Some(tables::series_in_latex(series)),
        Outcome::Betti { table, .. } => Some(tables::betti_in_latex(table)),
        _ => None,
    }
}

/// One object on one line.
pub fn json(value: &impl serde::Serialize, output: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer(&mut *output, value)?;
    output.write_all(b"\n")
}

fn outcome(page: &mut Page, answer: &Answer, is_full: bool) -> io::Result<()> {
    match &answer.outcome {
        Outcome::Rewritten {
            results: elements, ..
        }
        | Outcome::Multiples { lcms: elements, .. }
        | Outcome::Basis {
            basis: elements, ..
        }
        | Outcome::OrdinaryBasis {
            basis: elements, ..
        }
        | Outcome::Eliminated {
            basis: elements, ..
        }
        | Outcome::Monomials {
            monomials: elements,
            ..
        } => {
            standing(page, answer)?;
            page.elements(elements)
        }
        Outcome::MinimalGenerators {
            minimal_generators, ..
        } => {
            inferred_shifts(page, answer)?;
            standing(page, answer)?;
            page.elements(minimal_generators)
        }
        Outcome::Multidegree {
            multidegree,
            k_polynomial,
            ..
        } => {
            standing(page, answer)?;
            tables::multidegree(page, multidegree, k_polynomial)
        }
        Outcome::Division(found) => {
            standing(page, answer)?;
            division(page, found)
        }
        Outcome::Membership { members, .. } => {
            standing(page, answer)?;
            members
                .iter()
                .try_for_each(|&is_member| page.yes_or_no(is_member))
        }
        Outcome::Certificate {
            generators,
            cofactors,
            ..
        } => cofactors.iter().try_for_each(|cofactors| {
            page.yes_or_no(cofactors.is_some())?;
            products(page, cofactors.as_deref().unwrap_or_default(), generators)
        }),
        Outcome::Identities {
            generators,
            elements,
            identities,
            ..
        } => elements
            .iter()
            .zip(identities)
            .try_for_each(|(element, identity)| {
                page.yes_or_no(identity.is_some())?;
                (identity.iter())
                    .try_for_each(|found| strata::identity(page, found, Some(element), generators))
            }),
        Outcome::Dimension { dimension, .. } => {
            standing(page, answer)?;
            page.item(&dimension.to_string(), false)
        }
        Outcome::Solved(solved) => {
            standing(page, answer)?;
            solutions::solved(page, solved, is_full)
        }
        Outcome::Series {
            series, polynomial, ..
        } => {
            inferred_shifts(page, answer)?;
            standing(page, answer)?;
            tables::series(page, series, polynomial.as_ref())
        }
        Outcome::Syzygies {
            generators,
            were_listed,
            syzygies,
            ..
        } => {
            standing(page, answer)?;
            if *were_listed {
                let names = itertools::join(generators, ", ");
                page.note(&format!("the generators are {names}"))?;
            }
            page.elements(syzygies)
        }
        Outcome::Betti { table, .. } => {
            tables::betti(page, table)?;
            tables::invariants(page, table)?;
            inferred_shifts(page, answer)?;
            tables::cut(page, table)?;
            standing(page, answer)
        }
        Outcome::Check {
            is_term_order,
            reason,
            ..
        } => check(page, answer, *is_term_order, reason.as_deref()),
        Outcome::Script { script, .. } => page.line(script.trim_end()),
        other => Err(io::Error::other(format!("{other:?} has no form but JSON"))),
    }
}

/// Says so if the result is not whole, or not proved.
fn standing(page: &mut Page, answer: &Answer) -> io::Result<()> {
    let Some(Standing {
        verified,
        max_degree,
        ..
    }) = answer.standing
    else {
        return Ok(());
    };
    if let Some(degree) = max_degree {
        page.note(&format!(
            "truncated: the basis was completed only up to degree {degree}"
        ))?;
    }
    if !verified {
        page.note("unverified: lifted from several primes, with no exact check over QQ")?;
    }
    Ok(())
}

fn inferred_shifts(page: &mut Page, answer: &Answer) -> io::Result<()> {
    let Some(shifts) = answer
        .shifts
        .as_ref()
        .filter(|_| answer.has_inferred_shifts)
    else {
        return Ok(());
    };
    let shifts = itertools::join(shifts, ",");
    page.note(&format!(
        "with --shifts {shifts}, which make the generators homogeneous"
    ))
}

fn division(page: &mut Page, found: &Division) -> io::Result<()> {
    let left = (0..found.remainders.len()).rev();
    for (remainder, quotients, left) in itertools::izip!(&found.remainders, &found.quotients, left)
    {
        page.item(&remainder.print(page.style), left > 0)?;
        products(page, quotients, &found.basis)?;
    }
    Ok(())
}

/// A remark for each product of a nonzero scalar and an element.
fn products(page: &mut Page, scalars: &[Element], elements: &[Element]) -> io::Result<()> {
    let factor = |element: &Element| {
        let text = element.to_string();
        match !element.is_vector() && (element.length() > 1 || text.starts_with('-')) {
            true => format!("({text})"),
            false => text,
        }
    };
    let mut nonzero = scalars
        .iter()
        .zip(elements)
        .filter(|(scalar, _)| scalar.length() > 0);
    nonzero.try_for_each(|(scalar, element)| {
        page.note(&format!("+ {} * {}", factor(scalar), factor(element)))
    })
}

fn check(
    page: &mut Page,
    answer: &Answer,
    is_term_order: Option<bool>,
    failure: Option<&str>,
) -> io::Result<()> {
    page.line(match is_term_order {
        Some(true) => "algebra: the standard monomials are a basis, and the order is a term order",
        _ => "algebra: the standard monomials are a basis; the order is not proved to be a term order",
    })?;
    let mut lines = answer.ring.header().presentation.iter();
    if let Some(rows) = lines.find_map(|line| line.strip_prefix("weights ")) {
        page.line(&format!("weights: {rows}"))?;
    }
    page.line(&match (
        failure,
        answer.standing.and_then(|standing| standing.max_degree),
    ) {
        (Some(reason), _) => format!("generators: not a basis: {reason}"),
        (None, Some(degree)) => {
            format!("generators: undecided: no pair fails up to degree {degree}")
        }
        (None, None) => "generators: a basis".into(),
    })
}
