//! Reading back what was printed.
//!
//! A result can have exponents, degrees and integers past the limits on input. So text in the
//! printed form is read here, with no such limit and no straightening.

use std::sync::Arc;

use ahash::AHashMap;
use itertools::Itertools;
use pasl_core::{Ambient, BigRational, Field, Monomial, Polynomial};
use pasl_lt::LeadingTerms;
use pasl_problem::Instance;
use pasl_syntax::{Error, Source, limits};

use crate::saved::malformed;

/// The elements of the instance's ring, or of a free module over it, that some texts stand for.
pub(super) fn read<F: Field>(
    instance: &Instance<F>,
    space: &Ambient<F>,
    texts: &[Source],
) -> Result<Vec<Polynomial<F>>, Error> {
    Ok(lists(instance, space, texts)?
        .into_iter()
        .flatten()
        .collect())
}

/// The same where each text must be one element.
pub(super) fn read_each<F: Field>(
    instance: &Instance<F>,
    space: &Ambient<F>,
    texts: &[Source],
) -> Result<Vec<Polynomial<F>>, Error> {
    let only = |list: Vec<_>| list.into_iter().exactly_one().ok();
    let elements = lists(instance, space, texts)?.into_iter().map(only);
    (elements.collect::<Option<_>>())
        .ok_or_else(|| malformed("it has a list where an element belongs"))
}

fn lists<F: Field>(
    instance: &Instance<F>,
    space: &Ambient<F>,
    texts: &[Source],
) -> Result<Vec<Vec<Polynomial<F>>>, Error> {
    let mut reader = Printed::new(instance)?;
    let rank = space.module().map(|module| module.rank());
    let list = |text: &Source| -> Result<Vec<Polynomial<F>>, Error> {
        instance.ring().budget().check_now()?;
        let fits = |entries: &Vec<_>| rank == text.text().starts_with('{').then_some(entries.len());
        Ok(match (reader.entries(text.text()).filter(fits), rank) {
            (Some(entries), None) => entries,
            (Some(entries), Some(_)) => vec![space.element(&entries)?],
            (None, None) => instance.read([text.clone()])?.elements()?,
            (None, Some(rank)) => {
                let vectors = instance.read([text.clone()])?.vectors(rank)?;
                let elements = vectors.iter().map(|entries| space.element(entries));
                elements.try_collect()?
            }
        })
    };
    texts.iter().map(list).collect()
}

/// Reads sums of numbers times standard monomials, and gives nothing for any other text.
struct Printed<'a, F: Field> {
    instance: &'a Instance<F>,
    discrete: Arc<dyn LeadingTerms>,
    generators: AHashMap<String, Option<Monomial>>,
}

impl<'a, F: Field> Printed<'a, F> {
    fn new(instance: &'a Instance<F>) -> Result<Self, Error> {
        Ok(Self {
            instance,
            discrete: pasl_lt::discrete(instance.ring())?,
            generators: AHashMap::new(),
        })
    }

    fn entries(&mut self, text: &str) -> Option<Vec<Polynomial<F>>> {
        let Some(vector) = text.strip_prefix('{') else {
            return Some(vec![self.element(text)?]);
        };
        let entries = vector.strip_suffix('}')?.split(", ");
        entries.map(|entry| self.element(entry)).collect()
    }

    fn element(&mut self, text: &str) -> Option<Polynomial<F>> {
        let (mut sign, text) = text
            .strip_prefix('-')
            .map_or(("+", text), |rest| ("-", rest));
        let (field, mut words, mut terms) =
            (self.instance.ring().field(), text.split(' '), Vec::new());
        loop {
            let (monomial, size) = self.term(words.next()?)?;
            terms.push(match sign {
                "+" => (monomial, size),
                "-" => (monomial, field.negate(&size)),
                _ => return None,
            });
            match words.next() {
                Some(next) => sign = next,
                None => return Some(Polynomial::from_terms(field, terms)),
            }
        }
    }

    fn term(&mut self, text: &str) -> Option<(Monomial, F::Element)> {
        let (ring, mut factors) = (self.instance.ring(), text.split('*').peekable());
        let size =
            factors.next_if(|first| first.starts_with(|letter: char| letter.is_ascii_digit()));
        let size = size.unwrap_or("1");
        let (numerator, denominator) = size.split_once('/').unwrap_or((size, "1"));
        let size = BigRational::new_raw(natural(numerator)?, natural(denominator)?);
        let mut monomial = ring.algebra().one();
        for factor in factors {
            let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            let (generator, exponent) = (self.generator(name)?, natural::<u64>(exponent)?);
            let lower = generator.power(exponent.checked_sub(1)?).ok()?;
            let power = self.discrete.product(&generator, &lower).ok()??;
            monomial = self.discrete.product(&power, &monomial).ok()??;
        }
        Some((monomial, ring.field().fraction(&size).ok()?))
    }

    /// The generator that is printed as exactly this text.
    fn generator(&mut self, text: &str) -> Option<Monomial> {
        if !self.generators.contains_key(text) {
            let (ring, list) = (self.instance.ring(), self.instance.read([text]).ok()?);
            let elements = list.elements().ok().filter(|_| list.texts() == [text])?;
            let is_generator = |monomial: &&Monomial| {
                elements == [ring.monomial((*monomial).clone())]
                    && ring.algebra().factors(monomial) == [((*monomial).clone(), 1)]
            };
            let generator = elements.first()?.leading_monomial().filter(is_generator);
            self.generators.insert(text.to_owned(), generator.cloned());
        }
        self.generators[text].clone()
    }
}

fn natural<T: std::str::FromStr>(digits: &str) -> Option<T> {
    let is_plain = digits.bytes().all(|digit| digit.is_ascii_digit());
    is_plain.then(|| digits.parse().ok())?
}

/// The text, with any long exponents and integers of a printed one spelled by shorter ones.
pub(super) fn within_limits<F: Field>(
    instance: &Instance<F>,
    text: Source,
) -> Result<Source, Error> {
    let is_long = |digits: &str| digits.len() > limits::EXPONENT.ilog10() as usize;
    let has_long_exponent = text.text().split('^').skip(1).any(|rest| {
        rest.split(|letter: char| !letter.is_ascii_digit())
            .next()
            .is_some_and(is_long)
    });
    if !(has_long_exponent || text.text().len() > limits::DIGITS)
        || Printed::new(instance)?.entries(text.text()).is_none()
    {
        return Ok(text);
    }
    let word = |word: &str| itertools::join(word.split('*').map(short_factor), "*");
    let short = itertools::join(text.text().split(' ').map(word), " ");
    Ok(Source::new("result", &short))
}

fn short_factor(text: &str) -> String {
    let rest = text.trim_start_matches(['{', '-']);
    let (before, factor) = (
        &text[..text.len() - rest.len()],
        rest.trim_end_matches([',', '}']),
    );
    let limit = u64::from(limits::EXPONENT);
    let short = match factor
        .split_once('^')
        .map(|(base, power)| (base, natural::<u64>(power)))
    {
        Some((base, Some(power))) if power > limit => {
            let [high, middle, low] = [power / limit / limit, power / limit % limit, power % limit];
            format!("(({base}^{high})^{limit}*{base}^{middle})^{limit}*{base}^{low}")
        }
        _ => itertools::join(factor.split('/').map(short_integer), "/"),
    };
    format!("{before}{short}{}", &rest[factor.len()..])
}

fn short_integer(text: &str) -> String {
    if text.len() <= limits::DIGITS {
        return text.to_owned();
    }
    let (high, low) = text.split_at(text.len() - limits::DIGITS);
    format!("({}*10^{}+{low})", short_integer(high), limits::DIGITS)
}
