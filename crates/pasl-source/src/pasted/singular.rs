//! Singular's rings, as a script declares them and as it prints them.

use super::order::{Block, local, order};
use super::{
    Coefficients, Description, Judged, Refusal, Relations, eat, group, integers, members, number,
    unwrapped, word,
};
use crate::quote;

/// The ring after `ring r =`, such as `0, (x,y), dp`. It is `None` for text of another form.
pub(super) fn ring(text: &str) -> Option<Judged<Description>> {
    let [field, variables, order] = members(text)[..] else {
        return None;
    };
    Some(coefficients(field).and_then(|coefficients| {
        let ring = Description::over(coefficients).with_variables(unwrapped(variables, '('));
        ordered(ring, &members(unwrapped(order, '(')))
    }))
}

fn coefficients(text: &str) -> Judged<Coefficients> {
    let size = |text: &str| number(text.trim_start_matches("ZZ/")).ok_or_else(Refusal::field);
    match members(unwrapped(text, '('))[..] {
        ["real" | "complex", ..] => Err(Refusal::kind("has floating-point coefficients")),
        ["QQ"] => Ok(Coefficients::Modulo(0)),
        ["integer" | "ZZ"] => Ok(Coefficients::Integers),
        [modulus] | ["integer", modulus] => size(modulus).map(Coefficients::Modulo),
        ["integer", base, exponent] => {
            size(&format!("{base}^{exponent}")).map(Coefficients::Modulo)
        }
        [first, ref names @ ..] => match size(first)? {
            size if size == 0 || crate::origin::is_prime(size) => {
                let names = Description::over(Coefficients::Finite)
                    .with_variables(&names.join(","))
                    .names();
                Coefficients::Modulo(size).extended(names, None)
            }
            size => Ok(Coefficients::Galois(
                size,
                names.first().map(|&name| name.into()),
            )),
        },
        [] => Err(Refusal::field()),
    }
}

/// The ring in which `minpoly` has been set to this polynomial.
pub(super) fn with_minimal_polynomial(
    mut ring: Description,
    polynomial: &str,
) -> Judged<Description> {
    let Coefficients::Extension {
        characteristic,
        names,
        ..
    } = ring.coefficients
    else {
        return Err(Refusal::field());
    };
    // The short form `a2+1`.
    let mut modulus = polynomial.trim().to_owned();
    for digit in '2'..='9' {
        for name in names.iter().filter(|name| name.len() == 1) {
            modulus = modulus.replace(&format!("{name}{digit}"), &format!("{name}^{digit}"));
        }
    }
    ring.coefficients =
        Coefficients::Modulo(characteristic).extended(names, Some(unwrapped(&modulus, '(')))?;
    Ok(ring)
}

/// The ring under the order of these blocks, whose weights under `wp` and `Wp` are its degrees.
fn ordered(mut ring: Description, blocks: &[&str]) -> Judged<Description> {
    let is_local =
        |mut block: &str| ["ds", "Ds", "ls", "ws", "Ws", "rs", "is"].contains(&word(&mut block));
    if blocks.iter().copied().any(is_local) {
        return Err(local());
    } else if ring.obstacle.is_none() {
        match apply(&mut ring, blocks) {
            Err(refusal) if refusal == local() => return Err(refusal),
            applied => ring.obstacle = applied.err(),
        }
    }
    Ok(ring)
}

fn apply(ring: &mut Description, written: &[&str]) -> Judged<()> {
    let (mut blocks, mut degrees) = (Vec::new(), Vec::new());
    let is_plain = |block: &&&str| !block.starts_with(['c', 'C', 'L']);
    let written: Vec<&str> = written.iter().filter(is_plain).copied().collect();
    for (place, &block) in written.iter().enumerate() {
        let unknown = || Refusal::unreadable(format!("the order {} cannot be read", quote(block)));
        let mut rest = block;
        let name = word(&mut rest);
        let numbers = integers(group(&mut rest, '(').unwrap_or(""))?;
        let left = ring
            .variables
            .len()
            .checked_sub(degrees.len())
            .ok_or_else(unknown)?;
        // The last block takes all the variables that are left, and another with no size takes one.
        let count = match numbers[..] {
            _ if place + 1 == written.len() => left,
            [count] => usize::try_from(count).map_or(left, |count| count.min(left)),
            _ => 1,
        };
        let unit =
            |at: usize| Block::Weights((0..=at).map(|other| i64::from(other == at)).collect());
        match name {
            "a" => blocks.push(Block::Weights(numbers.clone())),
            "lp" => blocks.push(Block::Lex(count)),
            "dp" => blocks.push(Block::Grevlex(vec![1; count])),
            "Dp" => blocks.extend([Block::Weights(vec![1; count]), Block::Lex(count)]),
            "rp" | "ip" => blocks.extend((0..count).rev().map(unit).chain([Block::Settled(count)])),
            "wp" => blocks.push(Block::Grevlex(numbers.clone())),
            "Wp" => blocks.extend([Block::Weights(numbers.clone()), Block::Lex(numbers.len())]),
            "M" if !numbers.is_empty() && numbers.len().isqrt().pow(2) == numbers.len() => {
                let size = numbers.len().isqrt();
                blocks.extend(numbers.chunks(size).map(|row| Block::Weights(row.to_vec())));
                blocks.push(Block::Settled(size));
            }
            _ => return Err(unknown()),
        }
        if matches!(name, "wp" | "Wp") {
            degrees.extend(numbers);
        }
        degrees.resize(blocks.iter().map(Block::width).sum(), 1);
    }
    ring.order = Some(order(blocks, &degrees)?);
    ring.set_degrees(&degrees)
}

/// The ring that Singular prints in these comments, each without its `//`, if the first starts one.
pub(crate) fn printed<'a>(
    mut comments: impl Iterator<Item = &'a str>,
) -> Option<Judged<Description>> {
    let (key, value) = comments.next()?.split_once(':')?;
    let mut value = value.trim();
    let is_start = match key.trim() {
        "characteristic" => value.starts_with(|first: char| first.is_ascii_digit()),
        "coefficients" => ["QQ", "ZZ", "Float", "real", "complex"]
            .iter()
            .any(|name| value.starts_with(name)),
        _ => false,
    };
    is_start.then(|| {
        let base = match word(&mut value) {
            "QQ" => Coefficients::Modulo(0),
            "ZZ" if !eat(&mut value, "/") => Coefficients::Integers,
            "ZZ" => {
                let size = group(&mut value, '(').unwrap_or_else(|| word(&mut value));
                Coefficients::Modulo(number(size).ok_or_else(Refusal::field)?)
            }
            "Float" | "real" | "complex" => {
                return Err(Refusal::kind("has floating-point coefficients"));
            }
            digits => Coefficients::Modulo(number(digits).ok_or_else(Refusal::field)?),
        };
        let listed = |list: &str| members(list).into_iter().map(String::from).collect();
        let coefficients = match (group(&mut value, '('), group(&mut value, '['), base) {
            (Some(names), _, base) => base.extended(listed(names), None)?,
            (_, Some(name), base) if eat(&mut value, "/") => {
                base.extended(listed(name), Some(unwrapped(value, '(')))?
            }
            (_, Some(name), Coefficients::Modulo(size)) => {
                Coefficients::Galois(size, Some(name.into()))
            }
            (.., base) => base,
        };
        printed_blocks(Description::over(coefficients), comments)
    })
}

/// Reads lines such as `block 1 : ordering dp` and `: names x y`.
fn printed_blocks<'a>(
    mut ring: Description,
    comments: impl Iterator<Item = &'a str>,
) -> Judged<Description> {
    let (mut blocks, mut names) = (Vec::<(&str, Vec<&str>, usize)>::new(), Vec::new());
    for comment in comments {
        let words: Vec<&str> = comment.split_whitespace().collect();
        match (&words[..], blocks.last_mut()) {
            (["block", .., "ordering", name], _) => blocks.push((name, Vec::new(), 0)),
            ([":", "names", own @ ..], Some((name, _, count))) => {
                names.extend_from_slice(if *name == "a" { &[] } else { own });
                *count += own.len();
            }
            ([":", "weights", own @ ..], Some((_, weights, _))) => weights.extend_from_slice(own),
            (["quotient", "ring", ..], _) => ring.relations = Some(Relations::Unknown),
            (["noncommutative" | "letterplace", ..], _) => {
                return Err(Refusal::kind("is not commutative"));
            }
            (["coefficients:" | "characteristic", ..], _) => break,
            _ => {}
        }
    }
    if names.is_empty() {
        return Ok(ring);
    }
    let block = |(name, weights, count): &(&str, Vec<&str>, usize)| match weights.is_empty() {
        true => format!("{name}({count})"),
        false => format!("{name}({})", weights.join(",")),
    };
    let blocks: Vec<String> = blocks.iter().map(block).collect();
    ordered(
        ring.with_variables(&names.join(",")),
        &Vec::from_iter(blocks.iter().map(String::as_str)),
    )
}
