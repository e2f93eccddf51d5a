//! What `pasl` 0.1 made public.

use super::*;

// pasl::AnyInstance
const _: () = {
    fn its_variants(this: pasl::AnyInstance) {
        match this {
            pasl::AnyInstance::Rational(field0) => { let _: pasl::Instance<pasl_core::Rationals> = field0; }
            pasl::AnyInstance::Modular(field0) => { let _: pasl::Instance<pasl_core::PrimeField> = field0; }
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + Debug>() {} has::<pasl::AnyInstance>() }
};
const _: () = { fn same(this: pasl::BettiTable) -> pasl_syzygy::BettiTable { this } };
const _: () = { fn same(this: pasl::Budget) -> pasl_core::Budget { this } };
const _: () = { fn same(this: pasl::Error) -> pasl_core::Error { this } };
const _: () = { fn same<T: pasl::Field>() { fn original<T: pasl_core::Field>() {} original::<T>() } };
const _: () = { fn same(this: pasl::FreeModule) -> pasl_core::FreeModule { this } };
const _: () = { fn same<F: pasl_core::Field>(this: pasl::GroebnerBasis<F>) -> pasl_gb::GroebnerBasis<F> { this } };
const _: () = { fn same(this: pasl::HilbertSeries) -> pasl_hilbert::HilbertSeries { this } };

// pasl::Ideal
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {} has::<pasl::Ideal<pasl_core::Rationals>>() }
    fn its_traits1<F: Clone + pasl_core::Field>() { fn has<T: Clone>() {} has::<pasl::Ideal<F>>() }
    fn its_traits2<F: Debug + pasl_core::Field>() { fn has<T: Debug>() {} has::<pasl::Ideal<F>>() }
    fn new<F: pasl_core::Field>(generators: impl IntoIterator<Item = pasl_core::Polynomial<F>>) -> pasl::Ideal<F> { <pasl::Ideal<F>>::new(generators) }
    fn minors<F: pasl_core::Field>(size: u32) -> pasl::Ideal<F> { <pasl::Ideal<F>>::minors(size) }
    fn minors_within<F: pasl_core::Field>(size: u32, rows: Vec<u32>, columns: Vec<u32>) -> pasl::Ideal<F> { <pasl::Ideal<F>>::minors_within(size, rows, columns) }
    fn permanents<F: pasl_core::Field>(size: u32) -> pasl::Ideal<F> { <pasl::Ideal<F>>::permanents(size) }
    fn permanents_within<F: pasl_core::Field>(size: u32, rows: Vec<u32>, columns: Vec<u32>) -> pasl::Ideal<F> { <pasl::Ideal<F>>::permanents_within(size, rows, columns) }
    fn schubert<F: pasl_core::Field>(least: pasl_core::Symbol) -> pasl::Ideal<F> { <pasl::Ideal<F>>::schubert(least) }
    fn sum<F: pasl_core::Field>(summands: impl IntoIterator<Item = pasl::Ideal<F>>) -> pasl::Ideal<F> { <pasl::Ideal<F>>::sum(summands) }
    fn product<F: pasl_core::Field>(factors: impl IntoIterator<Item = pasl::Ideal<F>>) -> pasl::Ideal<F> { <pasl::Ideal<F>>::product(factors) }
    fn power<F: pasl_core::Field>(this: pasl::Ideal<F>, exponent: u64) -> pasl::Ideal<F> { <pasl::Ideal<F>>::power(this, exponent) }
    fn generators<F: pasl_core::Field>(this: &pasl::Ideal<F>, ring: &pasl_core::Ring<F>) -> pasl_core::Result<Vec<pasl_core::Polynomial<F>>> { <pasl::Ideal<F>>::generators(this, ring) }
};

// pasl::Instance
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin>() {} has::<pasl::Instance<pasl_core::Rationals>>() }
    fn its_traits1<F: Debug + pasl_core::Field>() { fn has<T: Debug>() {} has::<pasl::Instance<F>>() }
    fn ring<'this, F: pasl_core::Field>(this: &'this pasl::Instance<F>) -> &'this pasl_core::Ring<F> { <pasl::Instance<F>>::ring(this) }
    fn notation<'this, F: pasl_core::Field>(this: &'this pasl::Instance<F>) -> &'this pasl_syntax::Notation { <pasl::Instance<F>>::notation(this) }
    fn is_discrete<F: pasl_core::Field>(this: &pasl::Instance<F>) -> bool { <pasl::Instance<F>>::is_discrete(this) }
    fn comments<'this, F: pasl_core::Field>(this: &'this pasl::Instance<F>) -> &'this [String] { <pasl::Instance<F>>::comments(this) }
    fn header<F: pasl_core::Field>(this: &pasl::Instance<F>) -> Vec<(&'static str, String)> { <pasl::Instance<F>>::header(this) }
    fn generators<F: pasl_core::Field>(this: &pasl::Instance<F>) -> std::result::Result<pasl::List<F>, pasl_syntax::Error> { <pasl::Instance<F>>::generators(this) }
    fn read<F: pasl_core::Field, S: Into<pasl_syntax::Source>>(this: &pasl::Instance<F>, texts: impl IntoIterator<Item = S>) -> std::result::Result<pasl::List<F>, pasl_syntax::Error> { <pasl::Instance<F>>::read::<S>(this, texts) }
};
const _: () = { fn same<T: pasl::LeadingTerms>() { fn original<T: pasl_lt::LeadingTerms>() {} original::<T>() } };

// pasl::List
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin>() {} has::<pasl::List<pasl_core::Rationals>>() }
    fn its_traits1<F: Clone + pasl_core::Field>() { fn has<T: Clone>() {} has::<pasl::List<F>>() }
    fn its_traits2<F: Debug + pasl_core::Field>() { fn has<T: Debug>() {} has::<pasl::List<F>>() }
    fn sources<'this, F: pasl_core::Field>(this: &'this pasl::List<F>) -> impl ExactSizeIterator<Item = &'this pasl_syntax::Source> { <pasl::List<F>>::sources(this) }
    fn rank<F: pasl_core::Field>(this: &pasl::List<F>) -> Option<usize> { <pasl::List<F>>::rank(this) }
    fn ideal<F: pasl_core::Field>(this: &pasl::List<F>) -> std::result::Result<pasl::Ideal<F>, pasl_syntax::Error> { <pasl::List<F>>::ideal(this) }
    fn elements<F: pasl_core::Field>(this: &pasl::List<F>) -> std::result::Result<Vec<pasl_core::Polynomial<F>>, pasl_syntax::Error> { <pasl::List<F>>::elements(this) }
    fn vectors<F: pasl_core::Field>(this: &pasl::List<F>, rank: usize) -> std::result::Result<Vec<Vec<pasl_core::Polynomial<F>>>, pasl_syntax::Error> { <pasl::List<F>>::vectors(this, rank) }
    fn texts<F: pasl_core::Field>(this: &pasl::List<F>) -> Vec<String> { <pasl::List<F>>::texts(this) }
};
const _: () = { fn same(this: pasl::Notation) -> pasl_syntax::Notation { this } };

// pasl::Options
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default>() {} has::<pasl::Options>() }
    fn with_strategy(this: pasl::Options, strategy: pasl::Strategy) -> pasl::Options { <pasl::Options>::with_strategy(this, strategy) }
    fn without_shortcuts(this: pasl::Options) -> pasl::Options { <pasl::Options>::without_shortcuts(this) }
    fn keeping_order(this: pasl::Options) -> pasl::Options { <pasl::Options>::keeping_order(this) }
    fn with_max_degree(this: pasl::Options, degree: u64) -> pasl::Options { <pasl::Options>::with_max_degree(this, degree) }
    fn unverified(this: pasl::Options) -> pasl::Options { <pasl::Options>::unverified(this) }
    fn completion<'this>(this: &'this pasl::Options) -> &'this pasl_gb::Options { <pasl::Options>::completion(this) }
};
const _: () = { fn same(this: pasl::Order) -> bideterminant::Order { this } };
const _: () = { fn same<F: pasl_core::Field>(this: pasl::Polynomial<F>) -> pasl_core::Polynomial<F> { this } };
const _: () = { fn same(this: pasl::Position) -> pasl_core::Position { this } };
const _: () = { fn same(this: pasl::Presentation) -> pasl_presented::Presentation { this } };
const _: () = { fn same(this: pasl::Presented) -> pasl_presented::Presented { this } };
const _: () = { fn same(this: pasl::PrimeField) -> pasl_core::PrimeField { this } };

// pasl::Problem
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + Clone + Debug + Default>() {} has::<pasl::Problem>() }
    fn parse(text: impl Into<pasl_syntax::Source>) -> std::result::Result<pasl::Problem, pasl_syntax::Error> { <pasl::Problem>::parse(text) }
    fn with_ring(this: pasl::Problem, text: impl Into<pasl_syntax::Source>) -> pasl::Problem { <pasl::Problem>::with_ring(this, text) }
    fn with_field(this: pasl::Problem, text: impl Into<pasl_syntax::Source>) -> pasl::Problem { <pasl::Problem>::with_field(this, text) }
    fn with_order(this: pasl::Problem, text: impl Into<pasl_syntax::Source>) -> pasl::Problem { <pasl::Problem>::with_order(this, text) }
    fn with_leading_terms(this: pasl::Problem, text: impl Into<pasl_syntax::Source>) -> pasl::Problem { <pasl::Problem>::with_leading_terms(this, text) }
    fn with_base(this: pasl::Problem, text: impl Into<pasl_syntax::Source>) -> pasl::Problem { <pasl::Problem>::with_base(this, text) }
    fn with_generators(this: pasl::Problem, text: impl Into<pasl_syntax::Source>) -> pasl::Problem { <pasl::Problem>::with_generators(this, text) }
    fn with_budget(this: pasl::Problem, budget: pasl_core::Budget) -> pasl::Problem { <pasl::Problem>::with_budget(this, budget) }
    fn instance(this: &pasl::Problem) -> std::result::Result<pasl::AnyInstance, pasl_syntax::Error> { <pasl::Problem>::instance(this) }
    fn over<F: pasl_core::Field>(this: &pasl::Problem, field: F) -> std::result::Result<pasl::Instance<F>, pasl_syntax::Error> { <pasl::Problem>::over::<F>(this, field) }
    fn hilbert_series(this: &pasl::Problem, options: &pasl::Options) -> std::result::Result<pasl_gb::Series, pasl_syntax::Error> { <pasl::Problem>::hilbert_series(this, options) }
};
const _: () = { fn same(this: pasl::Rationals) -> pasl_core::Rationals { this } };
const _: () = { fn same(this: pasl::ReadError) -> pasl_syntax::Error { this } };
const _: () = { fn same<F: pasl_core::Field>(this: pasl::Resolution<F>) -> pasl_syzygy::Resolution<F> { this } };

// pasl::Result
const _: () = {
    fn alias<T, E>(this: pasl::Result<T, E>) -> std::result::Result<T, E> { this }
    fn default<T>(this: pasl::Result<T>) -> pasl::Result<T, pasl_core::Error> { this }
};
const _: () = { fn same<F: pasl_core::Field>(this: pasl::Ring<F>) -> pasl_core::Ring<F> { this } };
const _: () = { fn same(this: pasl::Series) -> pasl_gb::Series { this } };
const _: () = { fn same(this: pasl::Source) -> pasl_syntax::Source { this } };
const _: () = { fn same(this: pasl::Status) -> pasl_gb::Status { this } };

// pasl::Strategy
const _: () = {
    fn its_variants(this: pasl::Strategy) {
        match this {
            pasl::Strategy::Auto => {}
            pasl::Strategy::Native => {}
            pasl::Strategy::Ambient => {}
            _ => {}
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq>() {} has::<pasl::Strategy>() }
};
const _: () = { fn same(this: pasl::Style) -> pasl_syntax::Style { this } };
const _: () = { fn same(this: pasl::SyntaxError) -> pasl_syntax::SyntaxError { this } };

// pasl::System
const _: () = {
    fn its_variants(this: pasl::System) {
        match this {
            pasl::System::Macaulay2 => {}
            pasl::System::Singular => {}
            pasl::System::Msolve => {}
            _ => {}
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq>() {} has::<pasl::System>() }
};
const _: () = { fn same<F: pasl_core::Field>(this: pasl::Syzygies<F>) -> pasl_syzygy::Syzygies<F> { this } };
const _: () = { fn same(this: pasl::Tableaux) -> bideterminant::Tableaux { this } };
const _: () = { fn same<F: pasl_core::Field>(this: pasl::UniversalBasis<F>) -> pasl_gb::UniversalBasis<F> { this } };

// pasl::Verdict
const _: () = {
    fn its_fields(this: pasl::Verdict) { let pasl::Verdict { is_valid, reason, .. } = this; let _: bool = is_valid; let _: String = reason; }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq>() {} has::<pasl::Verdict>() }
};
const _: () = { fn betti<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, ideal: &pasl::Ideal<F>, length: Option<usize>, options: &pasl::Options) -> pasl_core::Result<pasl_syzygy::BettiTable> { pasl::betti::<F>(ring, ideal, length, options) } };
const _: () = { fn bracket(indices: impl Into<Vec<u32>>) -> pasl_core::Symbol { pasl::bracket(indices) } };
const _: () = { fn check_basis<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, elements: &[pasl_core::Polynomial<F>], leading_terms: impl Fn(&pasl_core::Ring<F>) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>>, options: &pasl::Options) -> pasl_core::Result<Option<pasl_gb::reference::Failure<F>>> { pasl::check_basis::<F>(ring, elements, leading_terms, options) } };
const _: () = { fn cofactors<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, ideal: &pasl::Ideal<F>, elements: &[pasl_core::Polynomial<F>], options: &pasl::Options) -> pasl_core::Result<Vec<Option<Vec<pasl_core::Polynomial<F>>>>> { pasl::cofactors::<F>(ring, ideal, elements, options) } };
const _: () = { fn discrete<F: pasl_core::Field>(ring: &pasl_core::Ring<F>) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>> { pasl::discrete::<F>(ring) } };
const _: () = { fn export<F: pasl_core::Field>(instance: &pasl::Instance<F>, generators: &pasl::List<F>, system: pasl::System) -> std::result::Result<String, pasl_syntax::Error> { pasl::export::<F>(instance, generators, system) } };
const _: () = { fn generic<F: pasl_core::Field>(ring: &pasl_core::Ring<F>) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>> { pasl::generic::<F>(ring) } };
const _: () = { fn groebner_basis<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, ideal: &pasl::Ideal<F>, options: &pasl::Options) -> pasl_core::Result<pasl_gb::GroebnerBasis<F>> { pasl::groebner_basis::<F>(ring, ideal, options) } };
const _: () = { fn hilbert_series<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, ideal: &pasl::Ideal<F>, options: &pasl::Options) -> pasl_core::Result<pasl_gb::Series> { pasl::hilbert_series::<F>(ring, ideal, options) } };
const _: () = { fn homogenizing_shifts<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, elements: &[pasl_core::Polynomial<F>]) -> Option<Vec<u64>> { pasl::homogenizing_shifts::<F>(ring, elements) } };
const _: () = { fn intersection<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, left: &pasl::Ideal<F>, right: &pasl::Ideal<F>, options: &pasl::Options) -> pasl_core::Result<pasl_gb::GroebnerBasis<F>> { pasl::intersection::<F>(ring, left, right, options) } };
const _: () = { fn members<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, ideal: &pasl::Ideal<F>, elements: &[pasl_core::Polynomial<F>], options: &pasl::Options) -> pasl_core::Result<Vec<bool>> { pasl::members::<F>(ring, ideal, elements, options) } };
const _: () = { fn minor(rows: impl Into<Vec<u32>>, columns: impl Into<Vec<u32>>) -> pasl_core::Symbol { pasl::minor(rows, columns) } };
const _: () = { fn module_quotient<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, submodule: &pasl::Ideal<F>, by: &pasl::Ideal<F>, options: &pasl::Options) -> pasl_core::Result<pasl_gb::GroebnerBasis<F>> { pasl::module_quotient::<F>(ring, submodule, by, options) } };
const _: () = { fn quotient<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, ideal: &pasl::Ideal<F>, by: &pasl::Ideal<F>, options: &pasl::Options) -> pasl_core::Result<pasl_gb::GroebnerBasis<F>> { pasl::quotient::<F>(ring, ideal, by, options) } };
const _: () = { fn same<F: pasl_core::Field>(this: pasl::reference::Failure<F>) -> pasl_gb::reference::Failure<F> { this } };
const _: () = { fn same(this: pasl::reference::Pair) -> pasl_gb::reference::Pair { this } };
const _: () = { fn same<F: pasl_core::Field>(this: pasl::reference::Reference<F>) -> pasl_gb::reference::Reference<F> { this } };
const _: () = { fn resolution<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, ideal: &pasl::Ideal<F>, length: Option<usize>, options: &pasl::Options) -> pasl_core::Result<pasl_syzygy::Resolution<F>> { pasl::resolution::<F>(ring, ideal, length, options) } };
const _: () = { fn saturation<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, ideal: &pasl::Ideal<F>, by: &pasl::Ideal<F>, options: &pasl::Options) -> pasl_core::Result<pasl_gb::GroebnerBasis<F>> { pasl::saturation::<F>(ring, ideal, by, options) } };
const _: () = { fn syzygies<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, ideal: &pasl::Ideal<F>, options: &pasl::Options) -> pasl_core::Result<pasl_syzygy::Syzygies<F>> { pasl::syzygies::<F>(ring, ideal, options) } };
const _: () = { fn universal_basis<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, ideal: &pasl::Ideal<F>, options: &pasl::Options) -> pasl_core::Result<pasl_gb::UniversalBasis<F>> { pasl::universal_basis::<F>(ring, ideal, options) } };
const _: () = { fn verify(json: &str, budget: &pasl_core::Budget) -> std::result::Result<pasl::Verdict, pasl_syntax::Error> { pasl::verify(json, budget) } };
