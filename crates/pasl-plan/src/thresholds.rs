//! Every number on which the planner's choices turn. None bears on an answer, only on its cost.

/// Minors have smaller bases in the entries than natively, so they are expanded while that takes at
/// most this many terms in all. Past it, expanding alone costs more than most native completions.
pub(super) const MAX_EXPANDED_TERMS: f64 = 2e5;

/// Products are also expanded while they have this many terms each, as straightening them cost as much.
pub(super) const MAX_TERMS_PER_PRODUCT: f64 = 250.0;

/// Brackets become ordinary variables only while there are at most this many, as the laws that
/// must join the ideal grow with the square of their number.
pub(super) const MAX_PLUCKER_VARIABLES: u64 = 256;

/// They do so only for a generator that mixes contents and has this many terms. Sparser ones keep
/// native matrices small, and dense ones make straightening the greater part of the work.
pub(super) const MIN_DENSE_TERMS: usize = 8;

/// A basis in Plücker variables is converted to the ring's order while the quotient has at most this
/// dimension. A degree costs the cube of its size, which only then stays bounded.
pub(super) const MAX_CONVERTED_DIMENSION: i64 = 1;

/// The series of r forms bounds completion only while r is at most this multiple of the ring's
/// dimension. With more, it turns negative in the first degrees and prunes nothing.
pub(super) const MAX_FORMS_PER_DIMENSION: i64 = 2;

/// The cost of the test for a complete intersection grows with the cube of its *size*: the number of
/// points in which the forms would meet a section. Up to this size it takes milliseconds.
pub(super) const QUICK_TEST_SIZE: f64 = 300.0;

/// Past this size the test would take hours, and is not tried.
pub(super) const MAX_TEST_SIZE: f64 = 50_000.0;

/// Between the two, sparse forms can be easier to complete than to test. Completion goes first, for
/// this much work times the square of the size, which is a fraction of what the test would take.
pub(super) const TURN_PER_SQUARED_SIZE: f64 = 20.0;

/// A Hilbert series is found only to shorten a completion while no generator has a higher degree than
/// this, as all its coefficients are stored.
pub(super) const MAX_GUIDING_DEGREE: u64 = 1000;

/// A Schubert ideal of minors is worth a native completion in its quotient from this codimension
/// on. A smaller one has few generators, and the entries then usually give the smaller basis.
pub(super) const MIN_QUOTIENT_CODIMENSION: usize = 4;

/// An ideal with minors and more generators is divided in the quotient up to this rank. Above it the
/// laws are long, and the entries are several times faster while the minors can be expanded.
pub(super) const MAX_DIVIDED_RANK: u64 = 2;

/// Elements with fewer terms in all are checked to be a basis in milliseconds, one pair at a time.
pub(super) const MIN_TERMS_FOR_MATRICES: usize = 2000;

/// Completing a basis again takes about ten rows for each element. After this many it is given up,
/// as the elements are then hardly one.
pub(super) const TURN_ROWS_PER_ELEMENT: u64 = 40;

/// A down-set with fewer members than this has too few pairs to matter.
pub(super) const MIN_KNOWN_DOWN_SET: usize = 5;

/// Fewer generators have too few pairs for their orbits to matter.
pub(super) const MIN_SYMMETRIC_GENERATORS: usize = 3;

/// Completion by orbits reduces one row at a time, which suits many small blocks. So the grading must
/// have this rank, and the generators so many multidegrees. Large blocks are better left to F4's kernels.
pub(super) const MIN_FINE_RANK: usize = 4;
pub(super) const MIN_MULTIDEGREES: usize = 4;

/// It counts additions, and each is about this much of F4's work.
pub(super) const WORK_PER_ADDITION: u64 = 3;

/// Completion on a linear section takes about this much work times the cube of its quotient's length.
pub(super) const WORK_PER_CUBED_LENGTH: f64 = 0.005;

/// A section that takes less work than this is not worth the search for a grading.
pub(super) const MIN_GRADED_WORK: f64 = 2e8;

/// Sparse forms can be easier to complete than to cut. Completion goes first, for this share of the work.
pub(super) const SHARE_BEFORE_SECTION: f64 = 0.1;

/// Renumbered generators may be a basis in a quotient as they stand, or nearly. A native completion gets
/// this much work to show it, which is some hundred rows.
pub(super) const RENUMBERED_TURN: u64 = 3_000_000;

/// An ideal of shapes with a basis of fewer monomials is as quickly completed in the entries.
pub(super) const MIN_NATIVE_SPAN: usize = 1000;
