//! Components as an answer holds them. In text, each is a problem file.

use std::cmp::Reverse;
use std::io;
use std::sync::Arc;

use itertools::Itertools;
use pasl_core::BigRational;
use pasl_problem::{AnyRing, Element, Header};
use pasl_report::{Keys, Page, Value, keys};

use crate::outcome::Report;

/// One prime.
#[derive(Debug)]
pub(super) struct Found {
    pub dimension: usize,
    pub generators: Vec<Element>,
    pub nonzero: Vec<Element>,
    pub vanishing: Vec<Element>,
    /// The reduced basis, and the degree.
    pub basis: Option<(Vec<Element>, BigRational)>,
    /// The basis of a primary component, and whether the prime is embedded.
    pub primary: Option<(Vec<Element>, bool)>,
}

/// Primes that symmetries of the problem take to each other. Only the first is printed.
#[derive(Clone, Debug)]
pub(super) struct Orbit {
    ring: AnyRing,
    number: usize,
    members: Arc<[Found]>,
}

/// The orbits so far.
#[derive(Clone, Debug)]
pub(super) struct Components {
    ring: AnyRing,
    orbits: Arc<std::sync::Mutex<Vec<Orbit>>>,
    has_bases: bool,
    pub is_radical: Option<bool>,
    /// Whether each orbit was printed when it was proved.
    pub was_printed: bool,
}

impl Found {
    fn degree(&self) -> Option<&BigRational> {
        self.basis.as_ref().map(|(_, degree)| degree)
    }

    fn keys(&self, orbit: usize) -> Keys {
        let (basis, primary) = (self.basis.as_ref(), self.primary.as_ref());
        keys! {
            dimension: self.dimension,
            orbit,
            generators: &self.generators,
            nonzero: &self.nonzero,
            vanishing: &self.vanishing,
            degree: Value::optional(self.degree()),
            basis: Value::optional(basis.map(|own| &own.0)),
            embedded: Value::optional(primary.map(|own| own.1)),
            primary: Value::optional(primary.map(|own| &own.0)),
        }
    }
}

impl Orbit {
    /// The next orbit of these components.
    pub fn new(components: &Components, members: Vec<Found>) -> Self {
        Self {
            ring: components.ring.clone(),
            number: components.orbits().len() + 1,
            members: members.into(),
        }
    }
}

impl Report for Orbit {
    fn keys(&self) -> Keys {
        self.members[0].keys(self.number)
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        let found = &self.members[0];
        let what = match (self.members.len(), &found.primary) {
            (_, Some((_, true))) => "an embedded component".into(),
            (1, _) => "a component".into(),
            (count, _) => format!("one of {count} components that symmetries exchange,"),
        };
        let degree = found.degree().map(|degree| format!(" and degree {degree}"));
        let title = format!(
            "{}: {what} of dimension {}{}",
            self.number,
            found.dimension,
            degree.unwrap_or_default()
        );
        let lists = match (&found.basis, &found.primary) {
            (Some((prime, _)), Some((primary, _))) if prime != primary => {
                [("# prime", &prime[..]), ("ideal", &primary[..])]
            }
            (Some((basis, _)), _) => [("ideal", &basis[..]), ("nonzero", &[][..])],
            _ => [
                ("ideal", &found.generators[..]),
                ("nonzero", &found.nonzero[..]),
            ],
        };
        if page.is_latex() {
            page.line(&format!(r"{title}.\par"))?;
        } else {
            page.note(&title)?;
            print_header(page, self.ring.header())?;
        }
        for (keyword, list) in lists.into_iter().filter(|(_, list)| !list.is_empty()) {
            let mut texts = Element::print_each(list, page.inline());
            match page.is_latex() {
                true => page.row(keyword.trim_start_matches("# "), &texts.join("$, $"))?,
                false => page.line(&format!("{keyword} {}", texts.join(", ")))?,
            }
        }
        page.line("")
    }
}

/// The lines that give the ring, without those that say what holds anyway.
fn print_header(page: &mut Page, header: &Header) -> io::Result<()> {
    let settings = [
        ("ring", Some(header.ring.clone())),
        ("field", header.field.clone()),
        (
            "order",
            header
                .order
                .clone()
                .filter(|order| !["tableau", "grevlex"].contains(&&**order)),
        ),
        ("lt", header.lt.clone().filter(|terms| terms != "gen")),
        (
            "base",
            header
                .base
                .filter(|&base| base != 1)
                .map(|base| base.to_string()),
        ),
    ];
    let lines = settings
        .into_iter()
        .filter_map(|(keyword, value)| Some(format!("{keyword} {}", value?)));
    lines
        .chain(header.presentation.iter().cloned())
        .try_for_each(|line| page.line(&line))
}

impl Components {
    pub fn new(ring: &AnyRing, has_bases: bool) -> Self {
        Self {
            ring: ring.clone(),
            orbits: Arc::default(),
            has_bases,
            is_radical: None,
            was_printed: false,
        }
    }

    /// Its clones share the orbits, so an earlier one has the later orbits too.
    pub fn push(&self, orbit: Orbit) {
        self.orbits().push(orbit);
    }

    fn orbits(&self) -> std::sync::MutexGuard<'_, Vec<Orbit>> {
        self.orbits
            .lock()
            .unwrap_or_else(std::sync::PoisonError::into_inner)
    }
}

/// The primes descending by dimension and then by degree, each with the number of its orbit.
fn sorted(orbits: &[Orbit]) -> Vec<(&Found, usize)> {
    let all = orbits
        .iter()
        .flat_map(|orbit| orbit.members.iter().map(|found| (found, orbit.number)));
    all.sorted_by_key(|(found, _)| Reverse((found.dimension, found.degree())))
        .collect()
}

impl Report for Components {
    fn keys(&self) -> Keys {
        let orbits = self.orbits();
        let all = sorted(&orbits);
        let degrees = all.iter().filter_map(|(found, _)| found.degree());
        keys! {
            dimensions: Value::from_iter(all.iter().map(|(found, _)| found.dimension)),
            degrees: Value::optional(self.has_bases.then(|| Value::from_iter(degrees))),
            is_prime: Value::optional(self.is_radical.map(|is_radical| is_radical && all.len() == 1)),
            is_radical: Value::optional(self.is_radical),
            components: Value::from_iter(all.iter().map(|(found, orbit)| found.keys(*orbit))),
        }
    }

    fn print(&self, page: &mut Page) -> io::Result<()> {
        let orbits = self.orbits();
        if !self.was_printed {
            orbits.iter().try_for_each(|orbit| orbit.print(page))?;
        }
        let all = sorted(&orbits);
        let counts = all
            .iter()
            .map(|(found, _)| found.dimension)
            .dedup_with_count();
        let mut counts =
            counts.map(|(count, dimension)| format!("{count} of dimension {dimension}"));
        let verdict = match (self.is_radical, all.len()) {
            (None, _) | (_, 0) => "",
            (Some(true), 1) => "; the ideal is prime",
            (Some(true), _) => "; the ideal is radical",
            (Some(false), _) => "; the ideal is not radical",
        };
        let summary = match all.len() {
            0 => "no component, as there is no point".into(),
            _ => format!("in all: {}{verdict}", counts.join(", ")),
        };
        match page.is_latex() {
            true => page.line(&format!(r"{summary}.\par")),
            false => page.note(&summary),
        }
    }
}
