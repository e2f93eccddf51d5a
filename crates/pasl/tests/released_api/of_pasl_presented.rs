//! What `pasl-presented` 0.1 made public.

use super::*;

// pasl_presented::Presentation
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {} has::<pasl_presented::Presentation>() }
    fn new(generators: impl IntoIterator<Item = (impl Into<String>, u64)>) -> pasl_presented::Presentation { <pasl_presented::Presentation>::new(generators) }
    fn law<'a>(this: pasl_presented::Presentation, left: &[(&str, u64)], right: impl IntoIterator<Item = (i64, &'a [(&'a str, u64)])>) -> pasl_presented::Presentation { <pasl_presented::Presentation>::law(this, left, right) }
    fn rational_law<'a>(this: pasl_presented::Presentation, left: &[(&str, u64)], right: impl IntoIterator<Item = (pasl_core::BigRational, &'a [(&'a str, u64)])>) -> pasl_presented::Presentation { <pasl_presented::Presentation>::rational_law(this, left, right) }
    fn weights(this: pasl_presented::Presentation, rows: Vec<Vec<i64>>) -> pasl_presented::Presentation { <pasl_presented::Presentation>::weights(this, rows) }
    fn ring<F: pasl_core::Field>(this: &pasl_presented::Presentation, field: F, budget: &pasl_core::Budget) -> pasl_core::Result<pasl_core::Ring<F>> { <pasl_presented::Presentation>::ring::<F>(this, field, budget) }
};

// pasl_presented::Presented
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + pasl_core::Algebra + std::fmt::Display>() {} has::<pasl_presented::Presented>() }
    fn is_proved(this: &pasl_presented::Presented) -> bool { <pasl_presented::Presented>::is_proved(this) }
    fn weights<'this>(this: &'this pasl_presented::Presented) -> &'this [Vec<i64>] { <pasl_presented::Presented>::weights(this) }
};
const _: () = { fn between<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, weights: &[i64]) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>> { pasl_presented::between::<F>(ring, weights) } };
const _: () = { fn generic<F: pasl_core::Field>(ring: &pasl_core::Ring<F>) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>> { pasl_presented::generic::<F>(ring) } };
const _: () = { fn lift<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, elements: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<(pasl_core::Ring<F>, Vec<pasl_core::Polynomial<F>>)> { pasl_presented::lift::<F>(ring, elements) } };
