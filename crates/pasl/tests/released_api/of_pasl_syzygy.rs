//! What `pasl-syzygy` 0.1 made public.

use super::*;

// pasl_syzygy::BettiTable
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq + Eq + std::fmt::Display>() {} has::<pasl_syzygy::BettiTable>() }
    fn ranks<'this>(this: &'this pasl_syzygy::BettiTable) -> impl Iterator<Item = (usize, u64, &'this pasl_core::BigInt)> { <pasl_syzygy::BettiTable>::ranks(this) }
    fn totals(this: &pasl_syzygy::BettiTable) -> Vec<pasl_core::BigInt> { <pasl_syzygy::BettiTable>::totals(this) }
    fn cut_at_length(this: &pasl_syzygy::BettiTable) -> Option<usize> { <pasl_syzygy::BettiTable>::cut_at_length(this) }
    fn cut_at_degree(this: &pasl_syzygy::BettiTable) -> Option<u64> { <pasl_syzygy::BettiTable>::cut_at_degree(this) }
};

// pasl_syzygy::Generators
const _: () = {
    fn its_fields<F: pasl_core::Field>(this: pasl_syzygy::Generators<F>) { let pasl_syzygy::Generators { elements, is_truncated, .. } = this; let _: Vec<pasl_core::Polynomial<F>> = elements; let _: bool = is_truncated; }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {} has::<pasl_syzygy::Generators<pasl_core::Rationals>>() }
    fn its_traits1<F: Clone + pasl_core::Field>() { fn has<T: Clone>() {} has::<pasl_syzygy::Generators<F>>() }
    fn its_traits2<F: Debug + pasl_core::Field>() { fn has<T: Debug>() {} has::<pasl_syzygy::Generators<F>>() }
    fn its_traits3<F: PartialEq + pasl_core::Field>() { fn has<T: PartialEq>() {} has::<pasl_syzygy::Generators<F>>() }
    fn its_traits4<F: Eq + pasl_core::Field>() { fn has<T: Eq>() {} has::<pasl_syzygy::Generators<F>>() }
};

// pasl_syzygy::Options
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default>() {} has::<pasl_syzygy::Options>() }
    fn with_length(this: pasl_syzygy::Options, length: usize) -> pasl_syzygy::Options { <pasl_syzygy::Options>::with_length(this, length) }
    fn with_max_degree(this: pasl_syzygy::Options, degree: u64) -> pasl_syzygy::Options { <pasl_syzygy::Options>::with_max_degree(this, degree) }
    fn without_shortcuts(this: pasl_syzygy::Options) -> pasl_syzygy::Options { <pasl_syzygy::Options>::without_shortcuts(this) }
};

// pasl_syzygy::Resolution
const _: () = {
    fn its_fields<F: pasl_core::Field>(this: pasl_syzygy::Resolution<F>) { let pasl_syzygy::Resolution { shifts, maps, betti, .. } = this; let _: Vec<Vec<u64>> = shifts; let _: Vec<Vec<Vec<pasl_core::Polynomial<F>>>> = maps; let _: pasl_syzygy::BettiTable = betti; }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {} has::<pasl_syzygy::Resolution<pasl_core::Rationals>>() }
    fn its_traits1<F: Clone + pasl_core::Field>() { fn has<T: Clone>() {} has::<pasl_syzygy::Resolution<F>>() }
    fn its_traits2<F: Debug + pasl_core::Field>() { fn has<T: Debug>() {} has::<pasl_syzygy::Resolution<F>>() }
    fn its_traits3<F: PartialEq + pasl_core::Field>() { fn has<T: PartialEq>() {} has::<pasl_syzygy::Resolution<F>>() }
    fn its_traits4<F: Eq + pasl_core::Field>() { fn has<T: Eq>() {} has::<pasl_syzygy::Resolution<F>>() }
};

// pasl_syzygy::Syzygies
const _: () = {
    fn its_fields<F: pasl_core::Field>(this: pasl_syzygy::Syzygies<F>) { let pasl_syzygy::Syzygies { relations, is_minimal, is_truncated, .. } = this; let _: Vec<Vec<pasl_core::Polynomial<F>>> = relations; let _: bool = is_minimal; let _: bool = is_truncated; }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {} has::<pasl_syzygy::Syzygies<pasl_core::Rationals>>() }
    fn its_traits1<F: Clone + pasl_core::Field>() { fn has<T: Clone>() {} has::<pasl_syzygy::Syzygies<F>>() }
    fn its_traits2<F: Debug + pasl_core::Field>() { fn has<T: Debug>() {} has::<pasl_syzygy::Syzygies<F>>() }
    fn its_traits3<F: PartialEq + pasl_core::Field>() { fn has<T: PartialEq>() {} has::<pasl_syzygy::Syzygies<F>>() }
    fn its_traits4<F: Eq + pasl_core::Field>() { fn has<T: Eq>() {} has::<pasl_syzygy::Syzygies<F>>() }
};
const _: () = { fn betti<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, generators: &[pasl_core::Polynomial<F>], options: &pasl_syzygy::Options) -> pasl_core::Result<pasl_syzygy::BettiTable> { pasl_syzygy::betti::<F>(ring, generators, options) } };
const _: () = { fn cofactors<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, generators: &[pasl_core::Polynomial<F>], elements: &[pasl_core::Polynomial<F>], options: &pasl_syzygy::Options) -> pasl_core::Result<Vec<Option<Vec<pasl_core::Polynomial<F>>>>> { pasl_syzygy::cofactors::<F>(ring, generators, elements, options) } };
const _: () = { fn homogenizing_shifts<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, elements: &[pasl_core::Polynomial<F>]) -> Option<Vec<u64>> { pasl_syzygy::homogenizing_shifts::<F>(ring, elements) } };
const _: () = { fn intersection<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, left: &[pasl_core::Polynomial<F>], right: &[pasl_core::Polynomial<F>], options: &pasl_syzygy::Options) -> pasl_core::Result<pasl_syzygy::Generators<F>> { pasl_syzygy::intersection::<F>(ring, left, right, options) } };
const _: () = { fn module_quotient<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, generators: &[pasl_core::Polynomial<F>], by: &[pasl_core::Polynomial<F>], options: &pasl_syzygy::Options) -> pasl_core::Result<pasl_syzygy::Generators<F>> { pasl_syzygy::module_quotient::<F>(ring, generators, by, options) } };
const _: () = { fn quotient<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, generators: &[pasl_core::Polynomial<F>], by: &[pasl_core::Polynomial<F>], options: &pasl_syzygy::Options) -> pasl_core::Result<pasl_syzygy::Generators<F>> { pasl_syzygy::quotient::<F>(ring, generators, by, options) } };
const _: () = { fn resolution<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, generators: &[pasl_core::Polynomial<F>], options: &pasl_syzygy::Options) -> pasl_core::Result<pasl_syzygy::Resolution<F>> { pasl_syzygy::resolution::<F>(ring, generators, options) } };
const _: () = { fn saturation<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, generators: &[pasl_core::Polynomial<F>], by: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<pasl_syzygy::Generators<F>> { pasl_syzygy::saturation::<F>(ring, generators, by) } };
const _: () = { fn schreyer_module<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, elements: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<pasl_core::FreeModule> { pasl_syzygy::schreyer_module::<F>(ring, elements) } };
const _: () = { fn schreyer_syzygies<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, leading_terms: &dyn pasl_lt::LeadingTerms, basis: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<Vec<Vec<pasl_core::Polynomial<F>>>> { pasl_syzygy::schreyer_syzygies::<F>(ring, leading_terms, basis) } };
const _: () = { fn syzygies<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, generators: &[pasl_core::Polynomial<F>], options: &pasl_syzygy::Options) -> pasl_core::Result<pasl_syzygy::Syzygies<F>> { pasl_syzygy::syzygies::<F>(ring, generators, options) } };
