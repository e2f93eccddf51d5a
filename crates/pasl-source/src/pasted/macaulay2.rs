//! Macaulay2's expressions for rings, such as `ZZ/7[x, y, Degrees => {1,2}] / ideal(x^2 - y)`.

use super::order::{Block, local, order};
use super::{
    Coefficients, Description, Judged, Refusal, Relations, eat, group, integers, members, number,
    outside, unwrapped, word,
};
use crate::{limits, quote};

/// What the earlier statements of a script have named.
pub(super) trait Scope {
    fn ring(&self, name: &str) -> Option<Judged<Description>>;

    /// The text that was given this name, which from now on is a ring's relations.
    fn take_ideal(&mut self, name: &str) -> Option<String>;
}

/// The functions that make rings which pasl does not have.
const OTHER_KINDS: [(&str, &str); 7] = [
    ("makeWeylAlgebra", "is a Weyl algebra"),
    ("makeWA", "is a Weyl algebra"),
    ("localRing", "is a local ring"),
    ("freeAlgebra", "is a free algebra"),
    ("RR", "has floating-point coefficients"),
    ("CC", "has floating-point coefficients"),
    ("RRi", "has floating-point coefficients"),
];

/// Whether an expression that starts so can only be a ring.
pub(super) fn starts_ring(text: &str, scope: &dyn Scope) -> bool {
    let mut rest = text.trim_start_matches(['(', ' ']);
    let name = word(&mut rest);
    let next = rest.trim_start_matches([' ', '\t']).chars().next();
    let is_known = ["QQ", "ZZ", "GF", "frac", "toField"].contains(&name)
        || OTHER_KINDS.iter().any(|kind| kind.0 == name);
    match next {
        None | Some('[' | '/' | '{' | ')' | ';' | '\n') => is_known || scope.ring(name).is_some(),
        Some('*') => rest.trim_start().starts_with("**") && scope.ring(name).is_some(),
        Some('+' | '-' | '^' | ',') => false,
        _ => is_known || eat(&mut rest, "(monoid") && scope.ring(name).is_some(),
    }
}

pub(super) fn ring(text: &str, scope: &mut dyn Scope) -> Judged<Description> {
    // Each level of nesting opens before the first variable.
    let start = text.split('[').next().unwrap_or(text);
    match start.matches(['(', 'f', 't']).count() > limits::NESTING {
        true => Err(Refusal::field()),
        false => expression(text, scope),
    }
}

fn expression(text: &str, scope: &mut dyn Scope) -> Judged<Description> {
    let mut rest = text;
    let mut ring = atom(&mut rest, scope)?;
    while !rest.trim().is_empty() {
        ring = if let Some(list) = group(&mut rest, '[') {
            polynomials(ring, list)?
        } else if rest.trim_start().starts_with("(monoid")
            && let Some(monoid) = group(&mut rest, '(')
        {
            polynomials(ring, unwrapped(&monoid["monoid".len()..], '['))?
        } else if eat(&mut rest, "/") {
            let end = outside(rest, b"/").unwrap_or(rest.len());
            let ideal = relations(&rest[..end], scope);
            rest = &rest[end..];
            ring.divided_by(ideal)
        } else if rest.trim_start().starts_with('{') {
            return Err(local());
        } else if rest.trim_start().starts_with("<|") {
            return Err(Refusal::kind("is a free algebra"));
        } else {
            let message = format!("this ring cannot be read from {} on", quote(rest.trim()));
            if rest.contains('/') {
                ring.relations = Some(Relations::Unknown);
            }
            options_of_other_kinds(rest)?;
            ring.obstacle = Some(Refusal::unreadable(message));
            break;
        };
    }
    Ok(ring)
}

fn atom(text: &mut &str, scope: &mut dyn Scope) -> Judged<Description> {
    if let Some(inside) = group(text, '(') {
        return limits::with_stack(|| expression(inside, scope));
    }
    let size = |text: &mut &str| group(text, '(').unwrap_or_else(|| word(text)).to_owned();
    let coefficients = match word(text) {
        "QQ" => Coefficients::Modulo(0),
        "ZZ" if eat(text, "/") => {
            Coefficients::Modulo(number(&size(text)).ok_or_else(Refusal::field)?)
        }
        "ZZ" => Coefficients::Integers,
        "GF" => {
            let arguments = size(text);
            let (size, option) = arguments.split_once("Variable").unwrap_or((&arguments, ""));
            let size = number(&size.trim_end_matches([',', ' ']).replacen(',', "^", 1));
            let name = option.split_once("=>").map(|(_, name)| name.trim().into());
            Coefficients::Galois(size.ok_or_else(Refusal::field)?, name)
        }
        name @ ("frac" | "toField") => {
            let inner = limits::with_stack(|| atom(text, scope))?;
            let modulus = match &inner.relations {
                _ if inner.obstacle.is_some() || inner.variables.is_empty() => {
                    return Err(Refusal::field());
                }
                None if name == "frac" => None,
                Some(Relations::Written(ideals)) if ideals.len() == 1 => {
                    Some(unwrapped(ideals[0].trim_start_matches("ideal"), '('))
                }
                _ => return Err(Refusal::field()),
            };
            inner.coefficients.extended(inner.names(), modulus)?
        }
        name => {
            return match OTHER_KINDS.iter().find(|kind| name.starts_with(kind.0)) {
                Some((_, what)) => Err(Refusal::kind(what)),
                None => scope.ring(name).unwrap_or_else(|| Err(Refusal::field())),
            };
        }
    };
    Ok(Description::over(coefficients))
}

/// The ideal after a ring's `/`, as pasl reads it.
fn relations(text: &str, scope: &mut dyn Scope) -> String {
    let mut name = text;
    eat(&mut name, "ideal");
    let named = scope.take_ideal(unwrapped(name, '('));
    named.unwrap_or_else(|| text.trim().to_owned())
}

/// Refuses the options that make a ring something other than a polynomial ring.
fn options_of_other_kinds(list: &str) -> Judged<()> {
    let list: String = list.split_whitespace().collect();
    let is_set = |key: &str| {
        let value = list.split_once(&format!("{key}=>")).map(|(_, value)| value);
        value.is_some_and(|value| !value.starts_with("false") && !value.starts_with("{}"))
    };
    if is_set("WeylAlgebra") {
        Err(Refusal::kind("is a Weyl algebra"))
    } else if is_set("SkewCommutative") {
        Err(Refusal::kind("is an exterior algebra"))
    } else if is_set("Inverses") || list.contains("GroupLex") || list.contains("GroupRevLex") {
        Err(Refusal::kind("has inverses of its variables"))
    } else if is_set("Local") || list.contains("Global=>false") {
        Err(local())
    } else {
        Ok(())
    }
}

/// The polynomial ring over `base` whose variables and options are in `list`.
fn polynomials(base: Description, list: &str) -> Judged<Description> {
    options_of_other_kinds(list)?;
    let (options, names): (Vec<&str>, Vec<&str>) = members(list)
        .into_iter()
        .partition(|member| member.contains("=>"));
    let names: Vec<String> = names.into_iter().map(spelled).collect::<Judged<_>>()?;
    let mut ring = base.with_variables(&names.join(","));
    if ring.obstacle.is_none() {
        ring.obstacle = apply(&mut ring, &options).err();
    }
    Ok(ring)
}

/// Some variables, with `vars(0..3)` written out as `a,b,c,d`.
fn spelled(member: &str) -> Judged<String> {
    let mut rest = member;
    if word(&mut rest) != "vars" || !rest.trim_start().starts_with(['(', '{']) {
        return Ok(member.into());
    }
    let letter = |number: i64| {
        let letter = ('a'..='z').chain('A'..='Z').nth(number.try_into().ok()?);
        letter.map(String::from)
    };
    let numbers = integers(unwrapped(unwrapped(rest, '('), '{'))?;
    let letters: Option<Vec<String>> = numbers.into_iter().map(letter).collect();
    let unnamed = || Refusal::unreadable("`vars` is read only from 0 to 51");
    Ok(letters.ok_or_else(unnamed)?.join(","))
}

fn apply(ring: &mut Description, options: &[&str]) -> Judged<()> {
    let (mut weights, mut named_order) = (None, None);
    for (key, value) in options.iter().filter_map(|option| option.split_once("=>")) {
        match key.trim() {
            "Degrees" => {
                let degrees = integers(unwrapped(value, '{')).map_err(|refusal| {
                    match value.matches('{').count() {
                        0 | 1 => refusal,
                        _ => Refusal::unreadable("this ring has a multigrading"),
                    }
                });
                ring.set_degrees(&degrees?)?;
            }
            "Weights" => weights = Some(Block::Weights(integers(unwrapped(value, '{'))?)),
            "MonomialOrder" => named_order = Some(value),
            "DegreeRank" if value.trim() == "1" => {}
            "Heft" | "MonomialSize" | "Global" | "Local" | "Inverses" | "Join" | "WeylAlgebra"
            | "SkewCommutative" => {}
            key => {
                return Err(Refusal::unreadable(format!(
                    "pasl has nothing for the option {}",
                    quote(key)
                )));
            }
        }
    }
    if weights.is_some() || named_order.is_some() {
        let (degrees, mut blocks) = (ring.degrees(), Vec::from_iter(weights));
        let mut list = named_order.unwrap_or("");
        eat(&mut list, "VerticalList");
        for member in members(unwrapped(list, '{')) {
            add_blocks(member, &degrees, &mut blocks)?;
        }
        ring.order = Some(order(blocks, &degrees)?);
    }
    Ok(())
}

/// Reads one member of a `MonomialOrder`.
fn add_blocks(member: &str, degrees: &[i64], blocks: &mut Vec<Block>) -> Judged<()> {
    let covered = blocks
        .iter()
        .map(Block::width)
        .fold(0, usize::saturating_add);
    let left = &degrees[covered.min(degrees.len())..];
    let unknown = || Refusal::unreadable(format!("the order {} cannot be read", quote(member)));
    let mut value = member;
    let name = word(&mut value);
    eat(&mut value, "=>");
    let count = |text: &str| match unwrapped(text, '(') {
        "" => Ok(left.len()),
        digits => digits
            .parse()
            .ok()
            .filter(|&count| count <= left.len())
            .ok_or_else(unknown),
    };
    match name {
        "Position" | "MonomialSize" => {}
        "Lex" => blocks.push(Block::Lex(count(value)?)),
        // Unlike `GRevLex`, it does not look at the degrees.
        "GLex" => blocks.extend([
            Block::Weights(vec![1; left.len()]),
            Block::Lex(count(value)?),
        ]),
        "Eliminate" => blocks.push(Block::Weights(vec![1; count(value)?])),
        "Weights" => blocks.push(Block::Weights(integers(unwrapped(value, '{'))?)),
        "GRevLex" if value.contains('{') => {
            blocks.push(Block::Grevlex(integers(unwrapped(value, '{'))?))
        }
        "GRevLex" => blocks.push(Block::Grevlex(left[..count(value)?].to_vec())),
        "RevLex" if matches!(blocks.last(), Some(Block::Weights(weights)) if weights.len() == count(value)? && weights.iter().all(|&weight| weight > 0)) => {
            if let Some(Block::Weights(weights)) = blocks.pop() {
                blocks.push(Block::Grevlex(weights));
            }
        }
        "ProductOrder" => {
            for size in integers(unwrapped(value, '{'))? {
                add_blocks(&size.to_string(), degrees, blocks)?;
            }
        }
        digits if value.trim().is_empty() => {
            blocks.push(Block::Grevlex(left[..count(digits)?].to_vec()))
        }
        _ => return Err(unknown()),
    }
    Ok(())
}
