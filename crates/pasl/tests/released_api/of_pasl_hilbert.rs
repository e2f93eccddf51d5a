//! What `pasl-hilbert` 0.1 made public.

use super::*;

// pasl_hilbert::HilbertSeries
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + std::fmt::Display>() {} has::<pasl_hilbert::HilbertSeries>() }
    fn new(numerator: Vec<pasl_core::BigInt>, denominator: Vec<u64>) -> pasl_core::Result<pasl_hilbert::HilbertSeries> { <pasl_hilbert::HilbertSeries>::new(numerator, denominator) }
    fn zero() -> pasl_hilbert::HilbertSeries { <pasl_hilbert::HilbertSeries>::zero() }
    fn numerator<'this>(this: &'this pasl_hilbert::HilbertSeries) -> &'this [pasl_core::BigInt] { <pasl_hilbert::HilbertSeries>::numerator(this) }
    fn denominator<'this>(this: &'this pasl_hilbert::HilbertSeries) -> &'this [u64] { <pasl_hilbert::HilbertSeries>::denominator(this) }
    fn dimension(this: &pasl_hilbert::HilbertSeries) -> i64 { <pasl_hilbert::HilbertSeries>::dimension(this) }
    fn degree(this: &pasl_hilbert::HilbertSeries) -> pasl_core::BigRational { <pasl_hilbert::HilbertSeries>::degree(this) }
    fn polynomial(this: &pasl_hilbert::HilbertSeries) -> Option<Vec<pasl_core::BigRational>> { <pasl_hilbert::HilbertSeries>::polynomial(this) }
    fn coefficients(this: &pasl_hilbert::HilbertSeries, count: usize) -> Vec<pasl_core::BigInt> { <pasl_hilbert::HilbertSeries>::coefficients(this, count) }
    fn from_coefficients(values: Vec<pasl_core::BigInt>, dimension: usize) -> pasl_hilbert::HilbertSeries { <pasl_hilbert::HilbertSeries>::from_coefficients(values, dimension) }
    fn shifted(this: &pasl_hilbert::HilbertSeries, degree: u64) -> pasl_core::Result<pasl_hilbert::HilbertSeries> { <pasl_hilbert::HilbertSeries>::shifted(this, degree) }
    fn cut_by(this: &pasl_hilbert::HilbertSeries, degrees: &[u64]) -> pasl_core::Result<pasl_hilbert::HilbertSeries> { <pasl_hilbert::HilbertSeries>::cut_by(this, degrees) }
    fn add(this: &pasl_hilbert::HilbertSeries, other: &pasl_hilbert::HilbertSeries) -> pasl_hilbert::HilbertSeries { <pasl_hilbert::HilbertSeries>::add(this, other) }
    fn subtract(this: &pasl_hilbert::HilbertSeries, other: &pasl_hilbert::HilbertSeries) -> pasl_hilbert::HilbertSeries { <pasl_hilbert::HilbertSeries>::subtract(this, other) }
};
const _: () = { fn hilbert_series(ideal: &pasl_lt::MonomialIdeal) -> pasl_core::Result<pasl_hilbert::HilbertSeries> { pasl_hilbert::hilbert_series(ideal) } };
const _: () = { fn hilbert_series_by_pivots(ideal: &pasl_lt::MonomialIdeal) -> pasl_core::Result<pasl_hilbert::HilbertSeries> { pasl_hilbert::hilbert_series_by_pivots(ideal) } };
