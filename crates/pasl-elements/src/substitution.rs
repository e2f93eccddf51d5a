//! Values for variables, for entries and for whole generic matrices, put in all at once.

use std::collections::BTreeMap;

use ahash::AHashMap;
use bideterminant::{bracket, minor};
use itertools::{Itertools, iproduct};
use pasl_core::{Alphabet, Field, Indexed, Matrix, Monomial, Polynomial, Result, Ring, Symbol};

use crate::operators::variable;
use crate::{Factored, invalid, matrices};

/// The image of each symbol under a ring map.
pub type Images<'a, F> = &'a dyn Fn(&Symbol) -> Result<Polynomial<F>>;

/// The image of an element of `ring` under the map to `target` that has these images of generators.
pub fn map<F: Field>(
    ring: &Ring<F>,
    element: &Polynomial<F>,
    target: &Ring<F>,
    images: Images<F>,
) -> Result<Polynomial<F>> {
    let (algebra, mut known) = (ring.algebra(), AHashMap::<Monomial, Polynomial<F>>::new());
    let mut terms = element.terms().map(|(monomial, value)| {
        let mut term = Factored::number(value.clone());
        for (generator, exponent) in algebra.factors(monomial) {
            if !known.contains_key(&generator) {
                known.insert(generator.clone(), images(&algebra.symbol(&generator))?);
            }
            term.multiply(
                Factored::from(known[&generator].clone()).power(target, exponent as i64)?,
            );
        }
        Ok::<_, pasl_core::Error>(term)
    });
    Factored::sum(target, &mut terms)?.numerator(target)
}

/// What becomes of one generic matrix.
#[derive(Clone, Debug)]
enum Replacement<F: Field> {
    Whole(Matrix<F>),
    /// By row and column. A skew or symmetric matrix has each on both sides of the diagonal.
    Entries(BTreeMap<[u32; 2], Polynomial<F>>),
}

/// A map from a ring that changes some variables or entries.
///
/// A minor or bracket becomes the determinant of its new entries, and is not expanded first.
#[derive(Clone, Debug)]
pub struct Substitution<F: Field> {
    ring: Ring<F>,
    alphabet: Alphabet,
    names: AHashMap<Symbol, Polynomial<F>>,
    matrices: BTreeMap<Option<String>, Replacement<F>>,
}

impl<F: Field> Substitution<F> {
    /// The map that changes nothing yet.
    pub fn new(ring: &Ring<F>) -> Result<Self> {
        Ok(Self {
            ring: ring.clone(),
            alphabet: ring.algebra().alphabet(ring.budget())?,
            names: AHashMap::new(),
            matrices: BTreeMap::new(),
        })
    }

    /// The evaluation at a point that the seed chooses, in a ring that is given by no laws.
    pub fn at_random(ring: &Ring<F>, seed: u64) -> Result<Self> {
        let (mut point, mut random) = (Self::new(ring)?, fastrand::Rng::with_seed(seed));
        let field = ring.field();
        let mut draw = || {
            ring.constant(if field.size().is_some() {
                field.sample(&mut random)
            } else {
                field.integer(random.i64(-999..1000))
            })
        };
        for (name, indexed) in point.alphabet.clone().matrices() {
            let free = Matrix::from_fn(
                indexed.extents().map(|extent| extent as usize),
                &mut |_, _| Ok(draw()),
            )?;
            let matrix = Matrix::from_fn(free.size(), &mut |i, j| {
                Ok(match indexed {
                    Indexed::Skew(_) => ring.subtract(free.entry(i, j), free.entry(j, i)),
                    Indexed::Symmetric(_) => free.entry(i.min(j), i.max(j)).clone(),
                    _ => free.entry(i, j).clone(),
                })
            })?;
            point.set_matrix(name, matrix)?;
        }
        point.names = point
            .alphabet
            .names
            .iter()
            .map(|name| (Symbol::Name(name.clone()), draw()))
            .collect();
        Ok(point)
    }

    /// Gives a value to the element `of`, which must be a variable or an entry that has none yet.
    pub fn set(&mut self, of: &Polynomial<F>, value: &Polynomial<F>) -> Result<()> {
        let (symbol, sign) = variable(&self.ring, of)?;
        let value = self.ring.scale(value, &sign);
        let is_new = match symbol.clone().indices_mut().concat()[..] {
            [row, column] => {
                let mirrored = match self.alphabet.matrix(symbol.factor()) {
                    Some(Indexed::Skew(_)) => Some(self.ring.negate(&value)),
                    Some(Indexed::Symmetric(_)) if row != column => Some(value.clone()),
                    _ => None,
                };
                let own = self.matrices.entry(symbol.factor().map(String::from));
                match own.or_insert(Replacement::Entries(BTreeMap::new())) {
                    Replacement::Whole(_) => false,
                    Replacement::Entries(entries) => {
                        entries.extend(mirrored.map(|value| ([column, row], value)));
                        entries.insert([row, column], value).is_none()
                    }
                }
            }
            _ => self.names.insert(symbol.clone(), value).is_none(),
        };
        if is_new {
            Ok(())
        } else {
            invalid(format!("{symbol} is given a value twice"))
        }
    }

    /// Gives a value to the generic matrix of the factor of this name, or else of the ring.
    pub fn set_matrix(&mut self, factor: Option<&str>, value: Matrix<F>) -> Result<()> {
        let Some(indexed) = self.alphabet.matrix(factor) else {
            return invalid(format!(
                "{} has no such generic matrix",
                self.ring.algebra()
            ));
        };
        let (own, given) = (
            indexed.extents().map(|extent| extent as usize),
            value.size(),
        );
        // A flag may be given by a whole basis.
        let is_basis = matches!(indexed, Indexed::Brackets { sizes, .. } if sizes.len() > 1)
            && given == [own[1]; 2];
        if given != own && !is_basis {
            let [own, given] = [own, given].map(matrices::by);
            return invalid(format!("the generic matrix is {own}, and this is {given}"));
        } else if matches!(indexed, Indexed::Skew(_)) && value.first_not_skew(&self.ring).is_some()
        {
            return invalid("the generic matrix is skew, and this is not");
        } else if matches!(indexed, Indexed::Symmetric(_)) && value.transposed()? != value {
            return invalid("the generic matrix is symmetric, and this is not");
        }
        match self
            .matrices
            .insert(factor.map(String::from), Replacement::Whole(value))
        {
            None => Ok(()),
            Some(_) => invalid("this matrix is given a value twice"),
        }
    }

    /// The image of an element, if the values are in its own ring.
    pub fn apply(&self, element: &Polynomial<F>) -> Result<Polynomial<F>> {
        let ring = &self.ring;
        map(ring, element, ring, &|symbol| {
            self.image(ring, symbol, &|own| ring.generator(own))
        })
    }

    /// The image of a symbol in `target`, which the values are in. What has no value goes to its
    /// image under `rest`.
    pub fn image(
        &self,
        target: &Ring<F>,
        symbol: &Symbol,
        rest: Images<F>,
    ) -> Result<Polynomial<F>> {
        let name = symbol.factor();
        let replacement = self.matrices.get(&name.map(String::from));
        let (rows, columns, replacement) = match (symbol.plain(), replacement) {
            (Symbol::Minor { rows, columns }, Some(own)) => (Some(rows.clone()), columns, own),
            (Symbol::Bracket(columns), Some(own)) => match self.alphabet.matrix(name) {
                Some(Indexed::Skew(_)) => (None, columns, own),
                _ => (Some(Vec::from_iter(1..=columns.len() as u32)), columns, own),
            },
            _ => {
                return self
                    .names
                    .get(symbol)
                    .cloned()
                    .map_or_else(|| rest(symbol), Ok);
            }
        };
        let square = Square {
            target,
            rest: &|own| rest(&own.clone().of(name)),
        };
        match replacement {
            Replacement::Whole(matrix) => {
                let entry = |row: u32, column: u32| {
                    Ok(matrix.entry(row as usize - 1, column as usize - 1).clone())
                };
                square.of_entries(rows.as_deref(), columns, &entry)
            }
            Replacement::Entries(changed) => {
                let places = iproduct!(rows.as_ref().unwrap_or(columns), columns)
                    .map(|(&row, &column)| [row, column]);
                let places = places.filter(|place| {
                    changed.contains_key(place) && (rows.is_some() || place[0] < place[1])
                });
                let mut changes = Vec::new();
                for place in places.unique() {
                    changes.push((
                        place,
                        target.subtract(&changed[&place], &square.entry(place)?),
                    ));
                }
                // The expansion in the changes has a term for each set of them in distinct lines.
                if changes.len() <= 2 * columns.len() && columns.len() > 2 {
                    return square.expanded(rows.as_deref(), columns, &changes);
                }
                let entry = |row, column| {
                    changed
                        .get(&[row, column])
                        .cloned()
                        .map_or_else(|| square.entry([row, column]), Ok)
                };
                square.of_entries(rows.as_deref(), columns, &entry)
            }
        }
    }
}

/// The minors of one generic matrix. With no rows, they are its Pfaffians.
struct Square<'a, F: Field> {
    target: &'a Ring<F>,
    rest: Images<'a, F>,
}

impl<F: Field> Square<'_, F> {
    fn entry(&self, [row, column]: [u32; 2]) -> Result<Polynomial<F>> {
        (self.rest)(&minor([row], [column]))
    }

    fn of_entries(
        &self,
        rows: Option<&[u32]>,
        columns: &[u32],
        entry: &dyn Fn(u32, u32) -> Result<Polynomial<F>>,
    ) -> Result<Polynomial<F>> {
        let lines = rows.unwrap_or(columns);
        let matrix = Matrix::from_fn([columns.len(); 2], &mut |i, j| entry(lines[i], columns[j]))?;
        match rows {
            Some(_) => matrices::determinant(self.target, &matrix),
            None => matrices::pfaffian(self.target, &matrix),
        }
    }

    /// The value when these are added to some entries. It is linear in each, with a cofactor as slope.
    fn expanded(
        &self,
        rows: Option<&[u32]>,
        columns: &[u32],
        changes: &[([u32; 2], Polynomial<F>)],
    ) -> Result<Polynomial<F>> {
        let (ring, lines) = (self.target, rows.unwrap_or(columns));
        ring.budget().check()?;
        if !lines.iter().all_unique() || !columns.iter().all_unique() {
            return Ok(Polynomial::zero());
        }
        let mut summands = vec![match rows {
            _ if columns.is_empty() => ring.one(),
            Some(rows) => (self.rest)(&minor(rows, columns))?,
            None => (self.rest)(&bracket(columns))?,
        }];
        for (number, ([row, column], change)) in changes.iter().enumerate() {
            let place = |indices: &[u32], index: &u32| indices.iter().position(|own| own == index);
            let (Some(i), Some(j)) = (place(lines, row), place(columns, column)) else {
                continue;
            };
            let without = |indices: &[u32], dropped: &[u32]| {
                indices
                    .iter()
                    .copied()
                    .filter(|own| !dropped.contains(own))
                    .collect_vec()
            };
            let later = &changes[number + 1..];
            let (cofactor, exchanges) = match rows {
                Some(rows) => (
                    self.expanded(
                        Some(&without(rows, &[*row])),
                        &without(columns, &[*column]),
                        later,
                    )?,
                    i + j,
                ),
                None => (
                    self.expanded(None, &without(columns, &[*row, *column]), later)?,
                    i + j + usize::from(i < j),
                ),
            };
            let term = ring.multiply(change, &cofactor)?;
            summands.push(if exchanges % 2 == 0 {
                term
            } else {
                ring.negate(&term)
            });
        }
        Ok(ring.sum(summands))
    }
}
