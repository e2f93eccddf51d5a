//! What `pasl-lt` 0.1 made public.

use super::*;

// pasl_lt::LeadingTerms
const _: () = {
    fn supertraits<T: pasl_lt::LeadingTerms>() { fn has<T: Send + Sync>() {} has::<T>() }
    fn object(_: &dyn pasl_lt::LeadingTerms) {}
    fn algebra<'this, T: pasl_lt::LeadingTerms>(this: &'this T) -> &'this std::sync::Arc<dyn pasl_core::Algebra> { <T as pasl_lt::LeadingTerms>::algebra(this) }
    fn budget<'this, T: pasl_lt::LeadingTerms>(this: &'this T) -> &'this pasl_core::Budget { <T as pasl_lt::LeadingTerms>::budget(this) }
    fn product<T: pasl_lt::LeadingTerms>(this: &T, left: &pasl_monomial::Monomial, right: &pasl_monomial::Monomial) -> pasl_core::Result<Option<pasl_monomial::Monomial>> { <T as pasl_lt::LeadingTerms>::product(this, left, right) }
    fn divide<T: pasl_lt::LeadingTerms>(this: &T, multiple: &pasl_monomial::Monomial, divisor: &pasl_monomial::Monomial) -> pasl_core::Result<Option<pasl_monomial::Monomial>> { <T as pasl_lt::LeadingTerms>::divide(this, multiple, divisor) }
    fn least_common_multiples<T: pasl_lt::LeadingTerms>(this: &T, left: &pasl_monomial::Monomial, right: &pasl_monomial::Monomial) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> { <T as pasl_lt::LeadingTerms>::least_common_multiples(this, left, right) }
    fn annihilators<T: pasl_lt::LeadingTerms>(this: &T, monomial: &pasl_monomial::Monomial) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> { <T as pasl_lt::LeadingTerms>::annihilators(this, monomial) }
    fn divides<T: pasl_lt::LeadingTerms>(this: &T, divisor: &pasl_monomial::Monomial, multiple: &pasl_monomial::Monomial) -> pasl_core::Result<bool> { <T as pasl_lt::LeadingTerms>::divides(this, divisor, multiple) }
    fn is_compatible<T: pasl_lt::LeadingTerms>(this: &T, left: &pasl_monomial::Monomial, right: &pasl_monomial::Monomial) -> pasl_core::Result<bool> { <T as pasl_lt::LeadingTerms>::is_compatible(this, left, right) }
    fn colon<T: pasl_lt::LeadingTerms>(this: &T, generators: &[&pasl_monomial::Monomial], by: &pasl_monomial::Monomial) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> { <T as pasl_lt::LeadingTerms>::colon(this, generators, by) }
    fn colon_up_to<T: pasl_lt::LeadingTerms>(this: &T, generators: &[&pasl_monomial::Monomial], by: &pasl_monomial::Monomial, max_degree: u64) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> { <T as pasl_lt::LeadingTerms>::colon_up_to(this, generators, by, max_degree) }
    fn colon_outside<T: pasl_lt::LeadingTerms>(this: &T, generators: &[&pasl_monomial::Monomial], by: &pasl_monomial::Monomial, is_inside: &dyn Fn(&pasl_monomial::Monomial) -> bool) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> { <T as pasl_lt::LeadingTerms>::colon_outside(this, generators, by, is_inside) }
    fn is_domain<T: pasl_lt::LeadingTerms>(this: &T) -> bool { <T as pasl_lt::LeadingTerms>::is_domain(this) }
    fn pairs_suffice<T: pasl_lt::LeadingTerms>(this: &T) -> bool { <T as pasl_lt::LeadingTerms>::pairs_suffice(this) }
    fn first_multiples<T: pasl_lt::LeadingTerms>(this: &T, monomial: &pasl_monomial::Monomial) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> { <T as pasl_lt::LeadingTerms>::first_multiples(this, monomial) }
    fn adds_vectors<T: pasl_lt::LeadingTerms>(this: &T) -> bool { <T as pasl_lt::LeadingTerms>::adds_vectors(this) }
    #[derive(Debug)]
    struct Outside;
    impl pasl_lt::LeadingTerms for Outside {
        fn algebra(&self) -> &std::sync::Arc<dyn pasl_core::Algebra> { unreachable!() }
        fn budget(&self) -> &pasl_core::Budget { unreachable!() }
        fn product(&self, _: &pasl_monomial::Monomial, _: &pasl_monomial::Monomial) -> pasl_core::Result<Option<pasl_monomial::Monomial>> { unreachable!() }
        fn divide(&self, _: &pasl_monomial::Monomial, _: &pasl_monomial::Monomial) -> pasl_core::Result<Option<pasl_monomial::Monomial>> { unreachable!() }
        fn least_common_multiples(&self, _: &pasl_monomial::Monomial, _: &pasl_monomial::Monomial) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> { unreachable!() }
        fn annihilators(&self, _: &pasl_monomial::Monomial) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> { unreachable!() }
    }
};

// pasl_lt::MonomialIdeal
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + Clone + Debug>() {} has::<pasl_lt::MonomialIdeal>() }
    fn new(leading_terms: std::sync::Arc<dyn pasl_lt::LeadingTerms>, monomials: impl IntoIterator<Item = pasl_monomial::Monomial>) -> pasl_core::Result<pasl_lt::MonomialIdeal> { <pasl_lt::MonomialIdeal>::new(leading_terms, monomials) }
    fn leading_terms<'this>(this: &'this pasl_lt::MonomialIdeal) -> &'this std::sync::Arc<dyn pasl_lt::LeadingTerms> { <pasl_lt::MonomialIdeal>::leading_terms(this) }
    fn generators<'this>(this: &'this pasl_lt::MonomialIdeal) -> &'this [pasl_monomial::Monomial] { <pasl_lt::MonomialIdeal>::generators(this) }
    fn contains(this: &pasl_lt::MonomialIdeal, monomial: &pasl_monomial::Monomial) -> pasl_core::Result<bool> { <pasl_lt::MonomialIdeal>::contains(this, monomial) }
    fn divide(this: &pasl_lt::MonomialIdeal, monomial: &pasl_monomial::Monomial) -> pasl_core::Result<Option<(usize, pasl_monomial::Monomial)>> { <pasl_lt::MonomialIdeal>::divide(this, monomial) }
    fn intersection(this: &pasl_lt::MonomialIdeal, other: &pasl_lt::MonomialIdeal) -> pasl_core::Result<pasl_lt::MonomialIdeal> { <pasl_lt::MonomialIdeal>::intersection(this, other) }
    fn colon(this: &pasl_lt::MonomialIdeal, by: &pasl_monomial::Monomial) -> pasl_core::Result<pasl_lt::MonomialIdeal> { <pasl_lt::MonomialIdeal>::colon(this, by) }
    fn relative_to(this: &pasl_lt::MonomialIdeal, leading_terms: std::sync::Arc<dyn pasl_lt::LeadingTerms>, max_degree: Option<u64>) -> pasl_core::Result<pasl_lt::MonomialIdeal> { <pasl_lt::MonomialIdeal>::relative_to(this, leading_terms, max_degree) }
    fn complement(this: &pasl_lt::MonomialIdeal, degree: u64) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> { <pasl_lt::MonomialIdeal>::complement(this, degree) }
};
const _: () = { fn check_leading_terms<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, leading_terms: &dyn pasl_lt::LeadingTerms, seed: u64) -> pasl_core::Result<()> { pasl_lt::axioms::check_leading_terms::<F>(ring, leading_terms, seed) } };
const _: () = { fn between<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, pairs: &[(usize, usize)]) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>> { pasl_lt::between::<F>(ring, pairs) } };
const _: () = { fn discrete<F: pasl_core::Field>(ring: &pasl_core::Ring<F>) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>> { pasl_lt::discrete::<F>(ring) } };
const _: () = { fn generic<F: pasl_core::Field>(ring: &pasl_core::Ring<F>) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>> { pasl_lt::generic::<F>(ring) } };
const _: () = { fn natural<F: pasl_core::Field>(ring: &pasl_core::Ring<F>) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>> { pasl_lt::natural::<F>(ring) } };
const _: () = { fn over_scalars<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, build: impl FnOnce(&pasl_core::Ring<F>) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>>) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>> { pasl_lt::over_scalars::<F>(ring, build) } };
