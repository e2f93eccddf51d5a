//! Finding the term order of a presentation, and deciding whether it is one.
//!
//! An *order* is a list of rows of weights, compared in turn, with ties broken lexicographically. It
//! is a *term order* if it satisfies
//!
//! - ATO-1: 1 is the least monomial;
//! - ATO-2: if f < g and h ≤ k, and neither product is 0, then fh leads with a lower monomial than gk.
//!
//! ATO-1 can be read off the weights. ATO-2 is about infinitely many products, so it ends in one of
//! three ways: a *witness* f, g, h, k refutes it, a proof establishes it, or neither is found.
//!
//! | File | Job |
//! |---|---|
//! | `given` | Completes the user's weights to an order, and has it judged |
//! | `solved` | Without weights, proposes one order after another, learning from each witness |
//! | `judge` | Judges one order: a short search for a witness, a proof, then a long search |
//! | `witness` | The search, in the multiplication table of some standard monomials |
//! | `proof`, `separation` | The proofs |
//! | `weights` | The linear programs that give rows of weights |
//!
//! Two properties of rows come up throughout. They are *additive* if each law's left side weighs as
//! much as its leading term, so that the weight of a product is the sum of its factors' weights. The
//! laws *rewrite* under them if each left side is above all its terms, so that straightening ends.
//!
//! Searches and proofs give up after a counted number of steps (`crate::effort`), so a presentation
//! gets the same verdict on every machine.

mod given;
mod judge;
mod proof;
mod separation;
mod solved;
mod weights;
mod witness;

pub(crate) use given::given;
pub(crate) use solved::solved;
pub(crate) use weights::rewriting;
