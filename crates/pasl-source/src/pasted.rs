//! Rings as other systems declare and print them. Everything here works on plain strings.

mod macaulay2;
mod order;
pub(crate) mod sage;
mod script;
pub(crate) mod singular;

use itertools::Itertools;

pub use self::script::PastedModule;
pub(crate) use self::script::Script;
use crate::{OrderSpec, Source, parse_generators};

/// Why a pasted ring is not taken, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refusal(pub String, pub &'static str);

pub(crate) type Judged<T> = Result<T, Refusal>;

impl Refusal {
    /// For a ring in which pasl cannot compute, as in "this ring is a Weyl algebra".
    pub fn kind(what: &str) -> Self {
        let hint = "pasl's rings are commutative, over an exact field, and under a global order";
        Self(format!("this ring {what}"), hint)
    }

    /// For a ring that `--ring` may stand in for.
    pub fn unreadable(what: impl Into<String>) -> Self {
        Self(
            what.into(),
            "give the ring with --ring, and its order with --order",
        )
    }

    pub fn field() -> Self {
        let hint = "give --field, and delete this text";
        Self("the field of this ring cannot be read".into(), hint)
    }
}

/// The numbers of a pasted ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Coefficients {
    Integers,
    /// The integers modulo this number, or QQ for 0.
    Modulo(u64),
    /// The field of this many elements, and the name of its generator if the text gives one.
    Galois(u64, Option<String>),
    /// A finite field whose size the text does not tell.
    Finite,
    /// A prime field with algebraic numbers or parameters.
    Extension {
        characteristic: u64,
        names: Vec<String>,
        /// The field as pasl spells it, if the text tells enough.
        spelling: Option<String>,
    },
}

impl Coefficients {
    /// The rational functions in `names`, or else the field in which they are a root of `modulus`.
    pub fn extended(&self, names: Vec<String>, modulus: Option<&str>) -> Judged<Self> {
        let (characteristic, base) = match *self {
            Self::Integers | Self::Modulo(0) => (0, "QQ".into()),
            Self::Modulo(prime) => (prime, format!("GF({prime})")),
            _ => return Err(Refusal::field()),
        };
        let spelling = Some(match modulus {
            Some(modulus) => format!("{base}[{}]/({modulus})", names.join(",")),
            None => format!("{base}({})", names.join(",")),
        });
        Ok(Self::Extension {
            characteristic,
            names,
            spelling,
        })
    }
}

/// What a polynomial ring is divided by.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Relations {
    /// The sum of these ideals, each as it was written.
    Written(Vec<String>),
    /// The text shows only that there are some.
    Unknown,
}

/// What a text says of one ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Description {
    pub coefficients: Coefficients,
    /// The names with their degrees, as far as the text lists them.
    pub variables: Vec<(String, u32)>,
    pub order: Option<OrderSpec>,
    pub relations: Option<Relations>,
    /// Why the ring cannot be the problem's, though its elements may be read in a given ring.
    pub obstacle: Option<Refusal>,
}

impl Description {
    pub fn over(coefficients: Coefficients) -> Self {
        Self {
            coefficients,
            variables: Vec::new(),
            order: None,
            relations: None,
            obstacle: None,
        }
    }

    /// The polynomial ring over this one, in a list of variables. Over a ring that already has
    /// some, that is a tower.
    pub fn with_variables(mut self, list: &str) -> Self {
        if !self.variables.is_empty() {
            self.obstacle = Some(Refusal(
                "this is a tower: a polynomial ring over a ring that is no field".into(),
                "name all the variables in one ring, as in --ring 'polynomial(x,y,a)'",
            ));
        }
        let names = list.replace('{', "(").replace('}', ")").replace('\n', " ");
        match parse_generators(&Source::from(names)) {
            Ok(variables) => drop(self.variables.splice(..0, variables)),
            Err(error) => {
                let message = format!("the variables cannot be read: {}", error.message());
                self.obstacle.get_or_insert(Refusal::unreadable(message));
            }
        }
        self
    }

    pub fn divided_by(mut self, ideal: String) -> Self {
        if let Relations::Written(ideals) =
            self.relations.get_or_insert(Relations::Written(Vec::new()))
        {
            ideals.push(ideal);
        }
        self
    }

    pub fn names(&self) -> Vec<String> {
        self.variables
            .iter()
            .map(|(name, _)| name.clone())
            .collect()
    }

    pub fn degrees(&self) -> Vec<i64> {
        self.variables
            .iter()
            .map(|&(_, degree)| degree.into())
            .collect()
    }

    pub fn set_degrees(&mut self, degrees: &[i64]) -> Judged<()> {
        let positive = |&degree: &i64| u32::try_from(degree).ok().filter(|&degree| degree > 0);
        let degrees: Option<Vec<u32>> = degrees.iter().map(positive).collect();
        let degrees = degrees.filter(|degrees| degrees.len() == self.variables.len());
        let unfit = || Refusal::unreadable("each variable needs one degree, which is positive");
        for (variable, degree) in self.variables.iter_mut().zip(degrees.ok_or_else(unfit)?) {
            variable.1 = degree;
        }
        Ok(())
    }
}

/// Moves past `prefix` and the space before it, if it is there.
fn eat(text: &mut &str, prefix: &str) -> bool {
    let rest = text.trim_start().strip_prefix(prefix);
    *text = rest.unwrap_or(text);
    rest.is_some()
}

/// Moves past the letters and digits that come next. There may be none.
fn word<'a>(text: &mut &'a str) -> &'a str {
    let start = text.trim_start();
    *text = start.trim_start_matches(|next: char| next.is_alphanumeric() || next == '\'');
    &start[..start.len() - text.len()]
}

/// Where the first of `stops` is that no delimiter encloses, or else a delimiter that closes none.
fn outside(text: &str, stops: &[u8]) -> Option<usize> {
    let mut depth = 0;
    text.bytes().position(|byte| {
        let is_stop = depth == 0 && stops.contains(&byte);
        depth += i64::from(b"([{".contains(&byte)) - i64::from(b")]}".contains(&byte));
        is_stop || depth < 0
    })
}

/// Moves past the group that `open` begins, if it comes next, and gives what it encloses.
fn group<'a>(text: &mut &'a str, open: char) -> Option<&'a str> {
    let inside = text.trim_start().strip_prefix(open)?;
    let end = outside(inside, &[])?;
    *text = &inside[end + 1..];
    Some(inside[..end].trim())
}

/// What a pair of delimiters around all the text encloses, or else the text.
fn unwrapped(text: &str, open: char) -> &str {
    let mut rest = text;
    group(&mut rest, open)
        .filter(|_| rest.trim().is_empty())
        .unwrap_or(text.trim())
}

/// The members of a list.
fn members(mut list: &str) -> Vec<&str> {
    let mut members = Vec::new();
    while let Some(end) = outside(list, b",") {
        members.push(list[..end].trim());
        list = &list[end + 1..];
    }
    members.extend(Some(list.trim()).filter(|last| !last.is_empty()));
    members
}

/// The value of a number such as `7`, `2^3` or `(2^31 - 1)`.
pub(crate) fn number(text: &str) -> Option<u64> {
    let power = |term: &str| {
        let (sign, term) = term.strip_prefix('-').map_or((1, term), |rest| (-1, rest));
        let (base, exponent) = term.split_once('^').unwrap_or((term, "1"));
        let base = i128::from(base.trim().parse::<u64>().ok()?);
        Some(sign * base.checked_pow(exponent.trim().parse().ok()?)?)
    };
    let sum = unwrapped(text, '(').replace('-', "+-");
    let total = sum
        .split('+')
        .try_fold(0_i128, |total, term| total.checked_add(power(term)?));
    total?.try_into().ok()
}

/// A list of integers, in which Macaulay2's `3:1` repeats and `1..3` counts.
fn integers(list: &str) -> Judged<Vec<i64>> {
    let most = crate::limits::NAMES + 1;
    let run = |member: &str| -> Option<Vec<i64>> {
        let integer = |text: &str| unwrapped(text, '{').parse::<i64>().ok();
        let member = unwrapped(member, '(');
        Some(match (member.split_once(':'), member.split_once("..")) {
            (Some((count, value)), _) => {
                vec![integer(value)?; most.min(count.trim().parse().ok()?)]
            }
            (_, Some((first, last))) => (integer(first)?..=integer(last)?).take(most).collect(),
            _ => vec![integer(member)?],
        })
    };
    let unreadable =
        |member| Refusal::unreadable(format!("{} is not one integer", crate::quote(member)));
    let runs = members(list)
        .into_iter()
        .map(|member| run(member).ok_or_else(|| unreadable(member)));
    runs.flatten_ok().take(most * 100).collect()
}
