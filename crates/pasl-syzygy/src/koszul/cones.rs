//! The monomials outside a monomial submodule, as a disjoint union of cones (a Stanley decomposition).
//!
//! A cone is an *apex* times all monomials in its *free* variables. Its other variables are *fixed*.
//! A binary tree finds them: it asks whether one exponent is at its least value so far, or above.
//! Cones are numbered in that sequence, so a fixed variable multiplies each into later ones.

use pasl_core::{Budget, Result};

/// A set of variables is one word.
pub(super) const MAX_VARIABLES: usize = u64::BITS as usize;

/// A monomial of a free module over the polynomial ring.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Term {
    pub(super) position: usize,
    pub(super) exponents: [u8; MAX_VARIABLES],
}

impl Term {
    pub(super) fn unit(position: usize) -> Self {
        let exponents = [0; MAX_VARIABLES];
        Self {
            position,
            exponents,
        }
    }

    /// The variables with a greater exponent than in `other`.
    pub(super) fn above(&self, other: &Self) -> u64 {
        let pairs = self.exponents.iter().zip(&other.exponents).enumerate();
        pairs.fold(0, |set, (variable, (own, other))| {
            set | u64::from(own > other) << variable
        })
    }

    pub(super) fn support(&self) -> u64 {
        self.above(&Self::unit(0))
    }
}

/// The members of a set of variables, ascending.
pub(super) fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(first)
    })
}

pub(super) struct Cone {
    pub(super) apex: Term,
    pub(super) degree: u64,
    pub(super) fixed: u64,
}

#[derive(Clone, Copy)]
enum Node {
    Question {
        variable: usize,
        least: u8,
        at: usize,
        above: usize,
    },
    Cone(usize),
    Submodule,
}

/// Which variable a node asks about. Each rule is much the best for some ideals.
#[derive(Clone, Copy)]
enum Rule {
    Commonest,
    First,
    Last,
}

/// What is to be decomposed, and how far.
pub(super) struct Staircase<'a> {
    /// The minimal generators of the submodule.
    pub(super) corners: &'a [Term],
    pub(super) shifts: &'a [u64],
    pub(super) degrees: &'a [u64],
    pub(super) max_degree: u64,
    /// The most fixed variables that one cell takes.
    pub(super) max_level: usize,
}

#[derive(Default)]
pub(super) struct Cones {
    pub(super) list: Vec<Cone>,
    /// Whether the bound on degree has left monomials out.
    pub(super) is_cut: bool,
    nodes: Vec<Node>,
    roots: Vec<usize>,
    /// The sets of fixed variables in all cones.
    cells: f64,
}

impl Cones {
    /// The decomposition with the fewest cells that a rule finds, unless each has more than `most`.
    pub(super) fn new(
        staircase: &Staircase,
        mut most: f64,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let mut best = None;
        for rule in [Rule::Commonest, Rule::First, Rule::Last] {
            let cones = Self::default();
            let search = Search {
                staircase,
                rule,
                most,
                budget,
                cones,
            };
            let Some(cones) = search.run()? else { continue };
            if cones.codimension().is_some() {
                return Ok(Some(cones));
            }
            most = cones.cells;
            best = Some(cones);
        }
        Ok(best)
    }

    /// The number of fixed variables, if it is the same in all cones. The quotient then has a
    /// filtration by polynomial rings of one dimension, and so is Cohen–Macaulay.
    pub(super) fn codimension(&self) -> Option<usize> {
        let mut counts = self
            .list
            .iter()
            .map(|cone| cone.fixed.count_ones() as usize);
        counts
            .next()
            .filter(|&first| counts.all(|count| count == first))
    }

    /// The number of the cone that holds a monomial, unless the submodule does.
    pub(super) fn locate(&self, term: &Term) -> Option<usize> {
        let mut node = self.roots[term.position];
        loop {
            node = match self.nodes[node] {
                Node::Question {
                    variable,
                    least,
                    above,
                    ..
                } if term.exponents[variable] > least => above,
                Node::Question { at, .. } => at,
                Node::Cone(cone) => return Some(cone),
                Node::Submodule => return None,
            };
        }
    }
}

/// A generator of a monomial ideal, after its support.
type Corner = (u64, Term);

struct Search<'a> {
    staircase: &'a Staircase<'a>,
    rule: Rule,
    most: f64,
    budget: &'a Budget,
    cones: Cones,
}

impl Search<'_> {
    fn run(mut self) -> Result<Option<Cones>> {
        let mut corners = vec![Vec::new(); self.staircase.shifts.len()];
        for corner in self.staircase.corners {
            corners[corner.position].push((corner.support(), *corner));
        }
        for (position, (corners, &degree)) in corners.iter().zip(self.staircase.shifts).enumerate()
        {
            let apex = Term::unit(position);
            let root = self.node(
                corners,
                Cone {
                    apex,
                    degree,
                    fixed: 0,
                },
            )?;
            self.cones.roots.push(root);
        }
        Ok((self.cones.cells <= self.most).then_some(self.cones))
    }

    /// The tree for the part of a cone that is no multiple of its apex times one of the `corners`.
    fn node(&mut self, corners: &[Corner], cone: Cone) -> Result<usize> {
        self.budget.check()?;
        let node = if self.cones.cells > self.most || corners.iter().any(|own| own.0 == 0) {
            Node::Submodule
        } else if cone.degree > self.staircase.max_degree {
            self.cones.is_cut = true;
            Node::Submodule
        } else if let Some(variable) = self.choose(corners) {
            let (with, without): (Vec<Corner>, Vec<Corner>) =
                corners.iter().partition(|own| own.0 >> variable & 1 == 1);
            let fixed = cone.fixed | 1 << variable;
            let at = self.node(&without, Cone { fixed, ..cone })?;
            let (mut apex, degree) = (cone.apex, cone.degree + self.staircase.degrees[variable]);
            apex.exponents[variable] += 1;
            let above = self.node(
                &colon(with, without, variable),
                Cone {
                    apex,
                    degree,
                    ..cone
                },
            )?;
            let least = cone.apex.exponents[variable];
            Node::Question {
                variable,
                least,
                at,
                above,
            }
        } else {
            let (count, mut sets) = (cone.fixed.count_ones() as usize, 1.0);
            for size in 0..=count.min(self.staircase.max_level) {
                self.cones.cells += sets;
                sets *= (count - size) as f64 / (size + 1) as f64;
            }
            self.cones.list.push(cone);
            Node::Cone(self.cones.list.len() - 1)
        };
        self.cones.nodes.push(node);
        Ok(self.cones.nodes.len() - 1)
    }

    fn choose(&self, corners: &[Corner]) -> Option<usize> {
        let mut weights = [0.0; MAX_VARIABLES];
        for (support, corner) in corners {
            let degree: i32 = members(*support)
                .map(|own| i32::from(corner.exponents[own]))
                .sum();
            if degree == 1 {
                return members(*support).next();
            }
            members(*support).for_each(|variable| weights[variable] += 0.125_f64.powi(degree));
        }
        let mut used = members(corners.iter().fold(0, |all, own| all | own.0));
        match self.rule {
            Rule::Commonest => {
                used.max_by(|&left, &right| weights[left].total_cmp(&weights[right]))
            }
            Rule::First => used.next(),
            Rule::Last => used.last(),
        }
    }
}

/// The minimal generators of a quotient by a variable, given those with it and those without.
fn colon(mut with: Vec<Corner>, mut without: Vec<Corner>, variable: usize) -> Vec<Corner> {
    for (support, corner) in &mut with {
        corner.exponents[variable] -= 1;
        *support &= !(u64::from(corner.exponents[variable] == 0) << variable);
    }
    let divides =
        |own: &Corner, other: &Corner| own.0 & !other.0 == 0 && own.1.above(&other.1) == 0;
    without.retain(|other| !with.iter().any(|own| divides(own, other)));
    with.append(&mut without);
    with
}
