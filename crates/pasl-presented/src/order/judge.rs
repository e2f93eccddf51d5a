//! The verdict on one order.

use pasl_core::{Error, Field, Result};

use super::proof::Prover;
use super::weights::{ordered_by, rewriting};
use super::witness::{Search, Searcher, Violation};
use crate::Presented;
use crate::algebra::{Arithmetic, Proof};
use crate::effort::Effort;
use crate::linear::{Vector, sides};
use crate::products::Products;
use crate::rules::Rules;

pub(super) enum Verdict {
    /// Proved, or not refuted.
    Accepted(Box<Presented>),
    Refuted(Box<Violation>),
}

/// Judges orders on one algebra. Its effort is for all of them together.
pub(super) struct Judge<'a, F: Field> {
    rules: &'a Rules,
    prover: Prover<'a, F>,
    searcher: Searcher<'a, F>,
}

impl<'a, F: Field> Judge<'a, F> {
    pub(super) fn new(arithmetic: &'a Arithmetic<F>) -> Self {
        let (field, budget) = (arithmetic.ring.field(), arithmetic.ring.budget());
        let (rules, rewriting) = (&arithmetic.algebra.rules, arithmetic.algebra.weights());
        let products = Products {
            field,
            rules,
            rewriting,
        };
        Self {
            rules,
            prover: Prover::new(field, Effort::new(rules, budget)),
            searcher: Searcher::new(products, budget),
        }
    }

    /// The verdict on the order, or on a refinement of its rows under which the laws rewrite.
    pub(super) fn verdict(&mut self, order: &[Vector]) -> Result<Verdict> {
        self.prover.forget();
        let budget = self.prover.budget();
        let refined = rewriting(self.rules, order, budget)?;
        // Most orders that fail do so on small monomials, and a proof that fails is slow.
        if let Search::Found(violation) =
            self.searcher.glance(refined.as_deref().unwrap_or(order))?
        {
            return Ok(Verdict::Refuted(violation));
        }
        let usable = match refined {
            Some(refined) => Some(refined),
            None => self.equivalent_that_rewrites(order)?,
        };
        let order = usable.as_deref().unwrap_or(order);
        let mut proof = match usable {
            Some(_) => self.prover.prove(self.rules, order)?,
            None => Proof::None,
        };
        if proof == Proof::None {
            match self.searcher.search(order, &self.prover.suspects)? {
                Search::Found(violation) => return Ok(Verdict::Refuted(violation)),
                Search::Exhausted => proof = Proof::Cases,
                Search::Inconclusive => {}
            }
        }
        self.refuse_a_tie()?;
        if usable.is_none() {
            let reason = "cannot prove that the laws are an ordinary Gröbner basis for any order that agrees with \
                          the weights on standard monomials, which completion needs. The algebra may be valid";
            return Err(Error::Unproved(reason.into()));
        }
        // A row that was added for rewriting decides before the lexicographic ties do, and so can
        // change which term of a law leads. The terms are put in order only now.
        let mut algebra = Presented::new(ordered_by(self.rules, order), order, budget)?;
        algebra.proof = proof;
        Ok(Verdict::Accepted(Box::new(algebra)))
    }

    /// A witness against all orders under which the first term written in each law leads.
    pub(super) fn witness_against_every_order(&mut self) -> Result<Option<Box<Violation>>> {
        let by_degree = std::slice::from_ref(&self.rules.degrees);
        Ok(match self.searcher.search(by_degree, &[])? {
            Search::Found(violation) if violation.is_forced => Some(violation),
            _ => None,
        })
    }

    /// Other rows that order the standard monomials alike. A left side is not standard, so they may
    /// weigh it differently, and put it above its terms.
    fn equivalent_that_rewrites(&mut self, order: &[Vector]) -> Result<Option<Vec<Vector>>> {
        match self
            .prover
            .additive_form(&ordered_by(self.rules, order), order)?
        {
            Some(rows) => rewriting(self.rules, &rows, self.prover.budget()),
            None => Ok(None),
        }
    }

    /// If no law is 0, two monomials that no additive weights tell apart refute every order with
    /// these leading terms, though the witness may be too large to find.
    fn refuse_a_tie(&self) -> Result<()> {
        let (Some(tie), None) = (&self.prover.tie, self.rules.zeros().next()) else {
            return Ok(());
        };
        let [one, other] = sides(tie).map(|side| self.rules.text(&side));
        Err(Error::Invalid(format!(
            "no term order has these leading terms: ATO-2 fails for {one} and {other}, as a power of each, \
             times one same monomial, has the same leading monomial"
        )))
    }
}
