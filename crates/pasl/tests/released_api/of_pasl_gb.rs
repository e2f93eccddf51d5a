//! What `pasl-gb` 0.1 made public.

use super::*;

// pasl_gb::GroebnerBasis
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin>() {} has::<pasl_gb::GroebnerBasis<pasl_core::Rationals>>() }
    fn its_traits1<F: Clone + pasl_core::Field>() { fn has<T: Clone>() {} has::<pasl_gb::GroebnerBasis<F>>() }
    fn its_traits2<F: Debug + pasl_core::Field>() { fn has<T: Debug>() {} has::<pasl_gb::GroebnerBasis<F>>() }
    fn ring<'this, F: pasl_core::Field>(this: &'this pasl_gb::GroebnerBasis<F>) -> &'this pasl_core::Ring<F> { <pasl_gb::GroebnerBasis<F>>::ring(this) }
    fn elements<'this, F: pasl_core::Field>(this: &'this pasl_gb::GroebnerBasis<F>) -> &'this [pasl_core::Polynomial<F>] { <pasl_gb::GroebnerBasis<F>>::elements(this) }
    fn status<F: pasl_core::Field>(this: &pasl_gb::GroebnerBasis<F>) -> pasl_gb::Status { <pasl_gb::GroebnerBasis<F>>::status(this) }
    fn leading_ideal<'this, F: pasl_core::Field>(this: &'this pasl_gb::GroebnerBasis<F>) -> &'this pasl_gb::LeadingIdeal { <pasl_gb::GroebnerBasis<F>>::leading_ideal(this) }
    fn hilbert_series<F: pasl_core::Field>(this: &pasl_gb::GroebnerBasis<F>) -> pasl_core::Result<pasl_hilbert::HilbertSeries> { <pasl_gb::GroebnerBasis<F>>::hilbert_series(this) }
    fn relative_to<F: pasl_core::Field>(this: &pasl_gb::GroebnerBasis<F>, leading_terms: std::sync::Arc<dyn pasl_lt::LeadingTerms>) -> pasl_core::Result<pasl_gb::GroebnerBasis<F>> { <pasl_gb::GroebnerBasis<F>>::relative_to(this, leading_terms) }
    fn standard_expression<F: pasl_core::Field>(this: &pasl_gb::GroebnerBasis<F>, element: &pasl_core::Polynomial<F>) -> pasl_core::Result<pasl_gb::StandardExpression<F>> { <pasl_gb::GroebnerBasis<F>>::standard_expression(this, element) }
    fn remainders<F: pasl_core::Field>(this: &pasl_gb::GroebnerBasis<F>, elements: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<Vec<pasl_core::Polynomial<F>>> { <pasl_gb::GroebnerBasis<F>>::remainders(this, elements) }
    fn contains<F: pasl_core::Field>(this: &pasl_gb::GroebnerBasis<F>, element: &pasl_core::Polynomial<F>) -> pasl_core::Result<bool> { <pasl_gb::GroebnerBasis<F>>::contains(this, element) }
    fn contains_each<F: pasl_core::Field>(this: &pasl_gb::GroebnerBasis<F>, elements: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<Vec<bool>> { <pasl_gb::GroebnerBasis<F>>::contains_each(this, elements) }
};

// pasl_gb::LeadingIdeal
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + Clone + Debug>() {} has::<pasl_gb::LeadingIdeal>() }
    fn monomials<'this>(this: &'this pasl_gb::LeadingIdeal) -> &'this pasl_lt::MonomialIdeal { <pasl_gb::LeadingIdeal>::monomials(this) }
    fn status(this: &pasl_gb::LeadingIdeal) -> pasl_gb::Status { <pasl_gb::LeadingIdeal>::status(this) }
    fn hilbert_series(this: &pasl_gb::LeadingIdeal) -> pasl_core::Result<pasl_hilbert::HilbertSeries> { <pasl_gb::LeadingIdeal>::hilbert_series(this) }
};

// pasl_gb::Options
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default>() {} has::<pasl_gb::Options>() }
    fn with_max_degree(this: pasl_gb::Options, degree: u64) -> pasl_gb::Options { <pasl_gb::Options>::with_max_degree(this, degree) }
    fn within_content(this: pasl_gb::Options, content: Vec<i64>) -> pasl_gb::Options { <pasl_gb::Options>::within_content(this, content) }
    fn enough_for<F: pasl_core::Field>(this: pasl_gb::Options, ring: &pasl_core::Ring<F>, generators: &[pasl_core::Polynomial<F>], elements: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<pasl_gb::Options> { <pasl_gb::Options>::enough_for::<F>(this, ring, generators, elements) }
    fn with_series_bound(this: pasl_gb::Options, series: pasl_hilbert::HilbertSeries) -> pasl_gb::Options { <pasl_gb::Options>::with_series_bound(this, series) }
    fn unverified(this: pasl_gb::Options) -> pasl_gb::Options { <pasl_gb::Options>::unverified(this) }
    fn max_degree(this: &pasl_gb::Options) -> Option<u64> { <pasl_gb::Options>::max_degree(this) }
};

// pasl_gb::Series
const _: () = {
    fn its_fields(this: pasl_gb::Series) { let pasl_gb::Series { series, status, .. } = this; let _: pasl_hilbert::HilbertSeries = series; let _: pasl_gb::Status = status; }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + From<pasl_hilbert::HilbertSeries>>() {} has::<pasl_gb::Series>() }
};

// pasl_gb::StandardExpression
const _: () = {
    fn its_fields<F: pasl_core::Field>(this: pasl_gb::StandardExpression<F>) { let pasl_gb::StandardExpression { quotients, remainder, .. } = this; let _: Vec<pasl_core::Polynomial<F>> = quotients; let _: pasl_core::Polynomial<F> = remainder; }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {} has::<pasl_gb::StandardExpression<pasl_core::Rationals>>() }
    fn its_traits1<F: Clone + pasl_core::Field>() { fn has<T: Clone>() {} has::<pasl_gb::StandardExpression<F>>() }
    fn its_traits2<F: Debug + pasl_core::Field>() { fn has<T: Debug>() {} has::<pasl_gb::StandardExpression<F>>() }
    fn its_traits3<F: PartialEq + pasl_core::Field>() { fn has<T: PartialEq>() {} has::<pasl_gb::StandardExpression<F>>() }
    fn its_traits4<F: Eq + pasl_core::Field>() { fn has<T: Eq>() {} has::<pasl_gb::StandardExpression<F>>() }
};

// pasl_gb::Status
const _: () = {
    fn its_fields(this: pasl_gb::Status) { let pasl_gb::Status { is_truncated, is_unverified, .. } = this; let _: bool = is_truncated; let _: bool = is_unverified; }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + Default + PartialEq + Eq>() {} has::<pasl_gb::Status>() }
};

// pasl_gb::UniversalBasis
const _: () = {
    fn its_fields<F: pasl_core::Field>(this: pasl_gb::UniversalBasis<F>) { let pasl_gb::UniversalBasis { elements, status, .. } = this; let _: Vec<pasl_core::Polynomial<F>> = elements; let _: pasl_gb::Status = status; }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {} has::<pasl_gb::UniversalBasis<pasl_core::Rationals>>() }
    fn its_traits1<F: Clone + pasl_core::Field>() { fn has<T: Clone>() {} has::<pasl_gb::UniversalBasis<F>>() }
    fn its_traits2<F: Debug + pasl_core::Field>() { fn has<T: Debug>() {} has::<pasl_gb::UniversalBasis<F>>() }
    fn its_traits3<F: PartialEq + pasl_core::Field>() { fn has<T: PartialEq>() {} has::<pasl_gb::UniversalBasis<F>>() }
    fn its_traits4<F: Eq + pasl_core::Field>() { fn has<T: Eq>() {} has::<pasl_gb::UniversalBasis<F>>() }
    fn of_monomials<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, monomials: impl IntoIterator<Item = pasl_monomial::Monomial>, options: &pasl_gb::Options) -> pasl_gb::UniversalBasis<F> { <pasl_gb::UniversalBasis<F>>::of_monomials(ring, monomials, options) }
};
const _: () = { fn dependence<F: pasl_core::Field>(basis: &pasl_gb::GroebnerBasis<F>, monomials: &[pasl_monomial::Monomial]) -> pasl_core::Result<Option<pasl_core::Polynomial<F>>> { pasl_gb::dependence::<F>(basis, monomials) } };
const _: () = { fn groebner_basis<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, generators: &[pasl_core::Polynomial<F>], options: &pasl_gb::Options) -> pasl_core::Result<pasl_gb::GroebnerBasis<F>> { pasl_gb::groebner_basis::<F>(ring, generators, options) } };
const _: () = { fn hilbert_series<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, generators: &[pasl_core::Polynomial<F>], options: &pasl_gb::Options) -> pasl_core::Result<pasl_gb::Series> { pasl_gb::hilbert_series::<F>(ring, generators, options) } };
const _: () = { fn leading_ideal<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, generators: &[pasl_core::Polynomial<F>], options: &pasl_gb::Options) -> pasl_core::Result<pasl_gb::LeadingIdeal> { pasl_gb::leading_ideal::<F>(ring, generators, options) } };

// pasl_gb::reference::Failure
const _: () = {
    fn its_fields<F: pasl_core::Field>(this: pasl_gb::reference::Failure<F>) { let pasl_gb::reference::Failure { pair, remainder, .. } = this; let _: Option<pasl_gb::reference::Pair> = pair; let _: pasl_core::Polynomial<F> = remainder; }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {} has::<pasl_gb::reference::Failure<pasl_core::Rationals>>() }
    fn its_traits1<F: Clone + pasl_core::Field>() { fn has<T: Clone>() {} has::<pasl_gb::reference::Failure<F>>() }
    fn its_traits2<F: Debug + pasl_core::Field>() { fn has<T: Debug>() {} has::<pasl_gb::reference::Failure<F>>() }
    fn its_traits3<F: PartialEq + pasl_core::Field>() { fn has<T: PartialEq>() {} has::<pasl_gb::reference::Failure<F>>() }
    fn its_traits4<F: Eq + pasl_core::Field>() { fn has<T: Eq>() {} has::<pasl_gb::reference::Failure<F>>() }
    fn describe<F: pasl_core::Field>(this: &pasl_gb::reference::Failure<F>, ring: &pasl_core::Ring<F>, elements: &[pasl_core::Polynomial<F>]) -> String { <pasl_gb::reference::Failure<F>>::describe(this, ring, elements) }
};

// pasl_gb::reference::Pair
const _: () = {
    fn its_variants(this: pasl_gb::reference::Pair) {
        match this {
            pasl_gb::reference::Pair::S { first, second, multiple } => { let _: usize = first; let _: usize = second; let _: pasl_monomial::Monomial = multiple; }
            pasl_gb::reference::Pair::Annihilator { element, factor } => { let _: usize = element; let _: pasl_monomial::Monomial = factor; }
            _ => {}
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq>() {} has::<pasl_gb::reference::Pair>() }
};

// pasl_gb::reference::Reference
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin>() {} has::<pasl_gb::reference::Reference<pasl_core::Rationals>>() }
    fn its_traits1<F: Clone + pasl_core::Field>() { fn has<T: Clone>() {} has::<pasl_gb::reference::Reference<F>>() }
    fn new<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, leading_terms: std::sync::Arc<dyn pasl_lt::LeadingTerms>) -> pasl_gb::reference::Reference<F> { <pasl_gb::reference::Reference<F>>::new(ring, leading_terms) }
    fn with_max_degree<F: pasl_core::Field>(this: pasl_gb::reference::Reference<F>, max_degree: u64) -> pasl_gb::reference::Reference<F> { <pasl_gb::reference::Reference<F>>::with_max_degree(this, max_degree) }
    fn s_set<F: pasl_core::Field>(this: &pasl_gb::reference::Reference<F>, f: &pasl_core::Polynomial<F>, g: &pasl_core::Polynomial<F>) -> pasl_core::Result<Vec<pasl_core::Polynomial<F>>> { <pasl_gb::reference::Reference<F>>::s_set(this, f, g) }
    fn s_closure<F: pasl_core::Field>(this: &pasl_gb::reference::Reference<F>, elements: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<Vec<pasl_core::Polynomial<F>>> { <pasl_gb::reference::Reference<F>>::s_closure(this, elements) }
    fn ann_closure<F: pasl_core::Field>(this: &pasl_gb::reference::Reference<F>, elements: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<Vec<pasl_core::Polynomial<F>>> { <pasl_gb::reference::Reference<F>>::ann_closure(this, elements) }
    fn groebner_basis<F: pasl_core::Field>(this: &pasl_gb::reference::Reference<F>, generators: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<Vec<pasl_core::Polynomial<F>>> { <pasl_gb::reference::Reference<F>>::groebner_basis(this, generators) }
    fn reduce<F: pasl_core::Field>(this: &pasl_gb::reference::Reference<F>, basis: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<Vec<pasl_core::Polynomial<F>>> { <pasl_gb::reference::Reference<F>>::reduce(this, basis) }
    fn remainder<F: pasl_core::Field>(this: &pasl_gb::reference::Reference<F>, element: &pasl_core::Polynomial<F>, divisors: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<pasl_core::Polynomial<F>> { <pasl_gb::reference::Reference<F>>::remainder(this, element, divisors) }
    fn check<F: pasl_core::Field>(this: &pasl_gb::reference::Reference<F>, elements: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<Option<pasl_gb::reference::Failure<F>>> { <pasl_gb::reference::Reference<F>>::check(this, elements) }
};
const _: () = { fn standard_expression<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, leading_terms: &dyn pasl_lt::LeadingTerms, element: &pasl_core::Polynomial<F>, divisors: &[pasl_core::Polynomial<F>]) -> pasl_core::Result<pasl_gb::StandardExpression<F>> { pasl_gb::standard_expression::<F>(ring, leading_terms, element, divisors) } };
const _: () = { fn universal_basis<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, generators: &[pasl_core::Polynomial<F>], options: &pasl_gb::Options) -> pasl_core::Result<pasl_gb::UniversalBasis<F>> { pasl_gb::universal_basis::<F>(ring, generators, options) } };
