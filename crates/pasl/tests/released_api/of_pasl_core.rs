//! What `pasl-core` 0.1 made public.

use super::*;

// pasl_core::Algebra
const _: () = {
    fn supertraits<T: pasl_core::Algebra>() {
        fn has<T: std::any::Any + std::fmt::Display + Send + Sync>() {}
        has::<T>()
    }
    fn object(_: &dyn pasl_core::Algebra) {}
    fn one<T: pasl_core::Algebra>(this: &T) -> pasl_monomial::Monomial {
        <T as pasl_core::Algebra>::one(this)
    }
    fn generators<T: pasl_core::Algebra>(
        this: &T,
        budget: &pasl_core::Budget,
    ) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> {
        <T as pasl_core::Algebra>::generators(this, budget)
    }
    fn laws<T: pasl_core::Algebra>(
        this: &T,
        budget: &pasl_core::Budget,
    ) -> pasl_core::Result<Vec<pasl_core::Law>> {
        <T as pasl_core::Algebra>::laws(this, budget)
    }
    fn factors<T: pasl_core::Algebra>(
        this: &T,
        monomial: &pasl_monomial::Monomial,
    ) -> Vec<pasl_core::Power> {
        <T as pasl_core::Algebra>::factors(this, monomial)
    }
    fn degree<T: pasl_core::Algebra>(this: &T, monomial: &pasl_monomial::Monomial) -> u64 {
        <T as pasl_core::Algebra>::degree(this, monomial)
    }
    fn symbol<T: pasl_core::Algebra>(
        this: &T,
        generator: &pasl_monomial::Monomial,
    ) -> pasl_core::Symbol {
        <T as pasl_core::Algebra>::symbol(this, generator)
    }
    fn generator<T: pasl_core::Algebra>(
        this: &T,
        symbol: &pasl_core::Symbol,
    ) -> pasl_core::Result<pasl_monomial::Monomial> {
        <T as pasl_core::Algebra>::generator(this, symbol)
    }
    fn law<T: pasl_core::Algebra>(
        this: &T,
        left: &pasl_monomial::Monomial,
        right: &pasl_monomial::Monomial,
        budget: &pasl_core::Budget,
    ) -> pasl_core::Result<Option<pasl_core::Law>> {
        <T as pasl_core::Algebra>::law(this, left, right, budget)
    }
    fn straighten<T: pasl_core::Algebra>(
        this: &T,
        _generators: &[pasl_monomial::Monomial],
        _budget: &pasl_core::Budget,
    ) -> pasl_core::Result<Option<Vec<(i64, pasl_monomial::Monomial)>>> {
        <T as pasl_core::Algebra>::straighten(this, _generators, _budget)
    }
    fn content<T: pasl_core::Algebra>(this: &T, _monomial: &pasl_monomial::Monomial) -> Vec<i64> {
        <T as pasl_core::Algebra>::content(this, _monomial)
    }
    fn structure<'this, T: pasl_core::Algebra>(this: &'this T) -> pasl_core::Structure<'this> {
        <T as pasl_core::Algebra>::structure(this)
    }
    #[derive(Debug)]
    struct Outside;
    impl std::fmt::Display for Outside {
        fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            unreachable!()
        }
    }
    impl pasl_core::Algebra for Outside {
        fn one(&self) -> pasl_monomial::Monomial {
            unreachable!()
        }
        fn generators(
            &self,
            _: &pasl_core::Budget,
        ) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> {
            unreachable!()
        }
        fn laws(&self, _: &pasl_core::Budget) -> pasl_core::Result<Vec<pasl_core::Law>> {
            unreachable!()
        }
        fn factors(&self, _: &pasl_monomial::Monomial) -> Vec<pasl_core::Power> {
            unreachable!()
        }
        fn degree(&self, _: &pasl_monomial::Monomial) -> u64 {
            unreachable!()
        }
        fn symbol(&self, _: &pasl_monomial::Monomial) -> pasl_core::Symbol {
            unreachable!()
        }
    }
};
const _: () = {
    use pasl_core::BigInt as _;
};
const _: () = {
    use pasl_core::BigRational as _;
};

// pasl_core::Budget
const _: () = {
    fn its_traits() {
        fn has<T: Send + Sync + Unpin + Clone + Default + Debug>() {}
        has::<pasl_core::Budget>()
    }
    fn with_timeout(this: pasl_core::Budget, timeout: std::time::Duration) -> pasl_core::Budget {
        <pasl_core::Budget>::with_timeout(this, timeout)
    }
    fn with_max_memory(this: pasl_core::Budget, bytes: u64) -> pasl_core::Budget {
        <pasl_core::Budget>::with_max_memory(this, bytes)
    }
    fn with_observer(
        this: pasl_core::Budget,
        observer: impl Fn(&pasl_core::Progress) + Send + Sync + 'static,
    ) -> pasl_core::Budget {
        <pasl_core::Budget>::with_observer(this, observer)
    }
    fn split(this: &pasl_core::Budget) -> pasl_core::Budget {
        <pasl_core::Budget>::split(this)
    }
    fn slice(this: &pasl_core::Budget, duration: std::time::Duration) -> pasl_core::Budget {
        <pasl_core::Budget>::slice(this, duration)
    }
    fn cancel(this: &pasl_core::Budget) {
        <pasl_core::Budget>::cancel(this)
    }
    fn check(this: &pasl_core::Budget) -> pasl_core::Result<()> {
        <pasl_core::Budget>::check(this)
    }
    fn check_now(this: &pasl_core::Budget) -> pasl_core::Result<()> {
        <pasl_core::Budget>::check_now(this)
    }
    fn reserve(this: &pasl_core::Budget, bytes: u64) -> pasl_core::Result<()> {
        <pasl_core::Budget>::reserve(this, bytes)
    }
    fn report(this: &pasl_core::Budget, progress: pasl_core::Progress) {
        <pasl_core::Budget>::report(this, progress)
    }
    fn progress(this: &pasl_core::Budget) -> Option<pasl_core::Progress> {
        <pasl_core::Budget>::progress(this)
    }
};

// pasl_core::Error
const _: () = {
    fn its_variants(this: pasl_core::Error) {
        match this {
            pasl_core::Error::Invalid(field0) => {
                let _: String = field0;
            }
            pasl_core::Error::TooLarge(field0) => {
                let _: String = field0;
            }
            pasl_core::Error::Unproved(field0) => {
                let _: String = field0;
            }
            pasl_core::Error::TimeLimit {
                limit, progress, ..
            } => {
                let _: std::time::Duration = limit;
                let _: Option<pasl_core::Progress> = progress;
            }
            pasl_core::Error::MemoryLimit {
                limit, progress, ..
            } => {
                let _: u64 = limit;
                let _: Option<pasl_core::Progress> = progress;
            }
            pasl_core::Error::Cancelled => {}
            _ => {}
        }
    }
    fn its_traits() {
        fn has<
            T: Send
                + Sync
                + Unpin
                + UnwindSafe
                + RefUnwindSafe
                + Clone
                + Debug
                + PartialEq
                + Eq
                + std::error::Error
                + std::fmt::Display
                + From<pasl_monomial::Overflow>,
        >() {
        }
        has::<pasl_core::Error>()
    }
};

// pasl_core::Field
const _: () = {
    fn supertraits<T: pasl_core::Field>() {
        fn has<T: Clone + Debug + std::fmt::Display + Eq + Send + Sync + 'static>() {}
        has::<T>()
    }
    fn element_bounds<T: pasl_core::Field>() {
        fn has<T: Clone + Debug + Eq + std::hash::Hash + Send + Sync + 'static>() {}
        has::<T::Element>()
    }
    fn characteristic<T: pasl_core::Field>(this: &T) -> u64 {
        <T as pasl_core::Field>::characteristic(this)
    }
    fn integer<T: pasl_core::Field>(this: &T, value: i64) -> T::Element {
        <T as pasl_core::Field>::integer(this, value)
    }
    fn fraction<T: pasl_core::Field>(
        this: &T,
        value: &pasl_core::BigRational,
    ) -> pasl_core::Result<T::Element> {
        <T as pasl_core::Field>::fraction(this, value)
    }
    fn to_fraction<T: pasl_core::Field>(this: &T, element: &T::Element) -> pasl_core::BigRational {
        <T as pasl_core::Field>::to_fraction(this, element)
    }
    fn add<T: pasl_core::Field>(this: &T, left: &T::Element, right: &T::Element) -> T::Element {
        <T as pasl_core::Field>::add(this, left, right)
    }
    fn multiply<T: pasl_core::Field>(
        this: &T,
        left: &T::Element,
        right: &T::Element,
    ) -> T::Element {
        <T as pasl_core::Field>::multiply(this, left, right)
    }
    fn negate<T: pasl_core::Field>(this: &T, element: &T::Element) -> T::Element {
        <T as pasl_core::Field>::negate(this, element)
    }
    fn inverse<T: pasl_core::Field>(this: &T, element: &T::Element) -> Option<T::Element> {
        <T as pasl_core::Field>::inverse(this, element)
    }
    fn is_zero<T: pasl_core::Field>(this: &T, element: &T::Element) -> bool {
        <T as pasl_core::Field>::is_zero(this, element)
    }
    fn zero<T: pasl_core::Field>(this: &T) -> T::Element {
        <T as pasl_core::Field>::zero(this)
    }
    fn one<T: pasl_core::Field>(this: &T) -> T::Element {
        <T as pasl_core::Field>::one(this)
    }
    fn subtract<T: pasl_core::Field>(
        this: &T,
        left: &T::Element,
        right: &T::Element,
    ) -> T::Element {
        <T as pasl_core::Field>::subtract(this, left, right)
    }
};

// pasl_core::FreeModule
const _: () = {
    fn its_traits() {
        fn has<T: Send + Sync + Unpin + Clone + pasl_core::Algebra + std::fmt::Display + Debug>() {}
        has::<pasl_core::FreeModule>()
    }
    fn new(
        algebra: std::sync::Arc<dyn pasl_core::Algebra>,
        positions: Vec<pasl_core::Position>,
    ) -> pasl_core::Result<pasl_core::FreeModule> {
        <pasl_core::FreeModule>::new(algebra, positions)
    }
    fn term_over_position(
        algebra: std::sync::Arc<dyn pasl_core::Algebra>,
        shifts: &[u64],
    ) -> pasl_core::Result<pasl_core::FreeModule> {
        <pasl_core::FreeModule>::term_over_position(algebra, shifts)
    }
    fn position_over_term(
        algebra: std::sync::Arc<dyn pasl_core::Algebra>,
        shifts: &[u64],
    ) -> pasl_core::Result<pasl_core::FreeModule> {
        <pasl_core::FreeModule>::position_over_term(algebra, shifts)
    }
    fn algebra<'this>(
        this: &'this pasl_core::FreeModule,
    ) -> &'this std::sync::Arc<dyn pasl_core::Algebra> {
        <pasl_core::FreeModule>::algebra(this)
    }
    fn positions<'this>(this: &'this pasl_core::FreeModule) -> &'this [pasl_core::Position] {
        <pasl_core::FreeModule>::positions(this)
    }
    fn rank(this: &pasl_core::FreeModule) -> usize {
        <pasl_core::FreeModule>::rank(this)
    }
    fn join(
        this: &pasl_core::FreeModule,
        monomial: &pasl_monomial::Monomial,
        position: Option<usize>,
    ) -> pasl_core::Result<pasl_monomial::Monomial> {
        <pasl_core::FreeModule>::join(this, monomial, position)
    }
    fn position(this: &pasl_core::FreeModule, monomial: &pasl_monomial::Monomial) -> Option<usize> {
        <pasl_core::FreeModule>::position(this, monomial)
    }
    fn split(
        this: &pasl_core::FreeModule,
        monomial: &pasl_monomial::Monomial,
    ) -> (pasl_monomial::Monomial, Option<usize>) {
        <pasl_core::FreeModule>::split(this, monomial)
    }
    fn element<F: pasl_core::Field>(
        this: &pasl_core::FreeModule,
        field: &F,
        entries: &[pasl_core::Polynomial<F>],
    ) -> pasl_core::Result<pasl_core::Polynomial<F>> {
        <pasl_core::FreeModule>::element::<F>(this, field, entries)
    }
    fn scalar<F: pasl_core::Field>(
        this: &pasl_core::FreeModule,
        field: &F,
        element: &pasl_core::Polynomial<F>,
    ) -> pasl_core::Result<pasl_core::Polynomial<F>> {
        <pasl_core::FreeModule>::scalar::<F>(this, field, element)
    }
    fn entries<F: pasl_core::Field>(
        this: &pasl_core::FreeModule,
        field: &F,
        element: &pasl_core::Polynomial<F>,
    ) -> Vec<pasl_core::Polynomial<F>> {
        <pasl_core::FreeModule>::entries::<F>(this, field, element)
    }
    fn scalar_value<F: pasl_core::Field>(
        this: &pasl_core::FreeModule,
        field: &F,
        scalar: &pasl_core::Polynomial<F>,
    ) -> pasl_core::Polynomial<F> {
        <pasl_core::FreeModule>::scalar_value::<F>(this, field, scalar)
    }
};

// pasl_core::HibiPoset
const _: () = {
    fn its_traits() {
        fn has<
            T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq,
        >() {
        }
        has::<pasl_core::HibiPoset>()
    }
    fn new(
        degrees: Vec<u64>,
        covers: Vec<(usize, usize)>,
        key: Vec<pasl_core::LinearForm>,
    ) -> pasl_core::Result<pasl_core::HibiPoset> {
        <pasl_core::HibiPoset>::new(degrees, covers, key)
    }
    fn with_new_top(this: &pasl_core::HibiPoset) -> pasl_core::Result<pasl_core::HibiPoset> {
        <pasl_core::HibiPoset>::with_new_top(this)
    }
    fn degrees<'this>(this: &'this pasl_core::HibiPoset) -> &'this [u64] {
        <pasl_core::HibiPoset>::degrees(this)
    }
    fn covers<'this>(this: &'this pasl_core::HibiPoset) -> &'this [(usize, usize)] {
        <pasl_core::HibiPoset>::covers(this)
    }
    fn one(this: &pasl_core::HibiPoset) -> pasl_monomial::Monomial {
        <pasl_core::HibiPoset>::one(this)
    }
    fn slacks<'a>(
        this: &pasl_core::HibiPoset,
        monomial: &'a pasl_monomial::Monomial,
    ) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator + use<'a> {
        <pasl_core::HibiPoset>::slacks(this, monomial)
    }
    fn values(this: &pasl_core::HibiPoset, monomial: &pasl_monomial::Monomial) -> Vec<u64> {
        <pasl_core::HibiPoset>::values(this, monomial)
    }
    fn monomial(
        this: &pasl_core::HibiPoset,
        values: &[u64],
    ) -> pasl_core::Result<pasl_monomial::Monomial> {
        <pasl_core::HibiPoset>::monomial(this, values)
    }
    fn factors(
        this: &pasl_core::HibiPoset,
        monomial: &pasl_monomial::Monomial,
    ) -> Vec<pasl_core::Power> {
        <pasl_core::HibiPoset>::factors(this, monomial)
    }
    fn is_standard_product(
        this: &pasl_core::HibiPoset,
        left: &pasl_monomial::Monomial,
        right: &pasl_monomial::Monomial,
    ) -> bool {
        <pasl_core::HibiPoset>::is_standard_product(this, left, right)
    }
    fn generators(
        this: &pasl_core::HibiPoset,
        max_degree: u64,
        budget: &pasl_core::Budget,
    ) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> {
        <pasl_core::HibiPoset>::generators(this, max_degree, budget)
    }
    fn generators_between(
        this: &pasl_core::HibiPoset,
        inside: usize,
        outside: usize,
        budget: &pasl_core::Budget,
    ) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> {
        <pasl_core::HibiPoset>::generators_between(this, inside, outside, budget)
    }
};

// pasl_core::Law
const _: () = {
    fn its_fields(this: pasl_core::Law) {
        let pasl_core::Law { left, right, .. } = this;
        let _: Vec<pasl_core::Power> = left;
        let _: Vec<(pasl_core::BigRational, pasl_monomial::Monomial)> = right;
    }
    fn its_traits() {
        fn has<
            T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq,
        >() {
        }
        has::<pasl_core::Law>()
    }
    fn new(
        left: Vec<pasl_core::Power>,
        right: Vec<(pasl_core::BigRational, pasl_monomial::Monomial)>,
    ) -> pasl_core::Law {
        <pasl_core::Law>::new(left, right)
    }
    fn embed(
        this: pasl_core::Law,
        image: impl Fn(&pasl_monomial::Monomial) -> pasl_core::Result<pasl_monomial::Monomial>,
    ) -> pasl_core::Result<pasl_core::Law> {
        <pasl_core::Law>::embed(this, image)
    }
    fn left_vector(this: &pasl_core::Law) -> pasl_core::Result<pasl_monomial::Monomial> {
        <pasl_core::Law>::left_vector(this)
    }
};

// pasl_core::LinearForm
const _: () = {
    fn its_traits() {
        fn has<
            T: Send
                + Sync
                + Unpin
                + UnwindSafe
                + RefUnwindSafe
                + Clone
                + Debug
                + Default
                + PartialEq
                + Eq,
        >() {
        }
        has::<pasl_core::LinearForm>()
    }
    fn new(degree: i64, nodes: Vec<(usize, i64)>) -> pasl_core::LinearForm {
        <pasl_core::LinearForm>::new(degree, nodes)
    }
};
const _: () = {
    fn same(this: pasl_core::Monomial) -> pasl_monomial::Monomial {
        this
    }
};

// pasl_core::Packing
const _: () = {
    fn its_traits() {
        fn has<
            T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq,
        >() {
        }
        has::<pasl_core::Packing>()
    }
    fn new(generators: usize, weights: &[Vec<i64>]) -> pasl_core::Result<pasl_core::Packing> {
        <pasl_core::Packing>::new(generators, weights)
    }
    fn one(this: &pasl_core::Packing) -> pasl_monomial::Monomial {
        <pasl_core::Packing>::one(this)
    }
    fn pack(
        this: &pasl_core::Packing,
        exponents: &[u64],
    ) -> pasl_core::Result<pasl_monomial::Monomial> {
        <pasl_core::Packing>::pack(this, exponents)
    }
    fn exponents(this: &pasl_core::Packing, monomial: &pasl_monomial::Monomial) -> Vec<u64> {
        <pasl_core::Packing>::exponents(this, monomial)
    }
    fn generator(this: &pasl_core::Packing, index: usize) -> pasl_monomial::Monomial {
        <pasl_core::Packing>::generator(this, index)
    }
    fn generators(this: &pasl_core::Packing) -> Vec<pasl_monomial::Monomial> {
        <pasl_core::Packing>::generators(this)
    }
    fn index(this: &pasl_core::Packing, generator: &pasl_monomial::Monomial) -> usize {
        <pasl_core::Packing>::index(this, generator)
    }
    fn factors(
        this: &pasl_core::Packing,
        monomial: &pasl_monomial::Monomial,
    ) -> Vec<pasl_core::Power> {
        <pasl_core::Packing>::factors(this, monomial)
    }
};

// pasl_core::Polynomial
const _: () = {
    fn its_traits() {
        fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
        has::<pasl_core::Polynomial<pasl_core::Rationals>>()
    }
    fn its_traits1<F: Clone + pasl_core::Field>()
    where
        F::Element: Clone,
    {
        fn has<T: Clone>() {}
        has::<pasl_core::Polynomial<F>>()
    }
    fn its_traits2<F: Debug + pasl_core::Field>()
    where
        F::Element: Debug,
    {
        fn has<T: Debug>() {}
        has::<pasl_core::Polynomial<F>>()
    }
    fn its_traits3<F: PartialEq + pasl_core::Field>()
    where
        F::Element: PartialEq,
    {
        fn has<T: PartialEq>() {}
        has::<pasl_core::Polynomial<F>>()
    }
    fn its_traits4<F: Eq + pasl_core::Field>()
    where
        F::Element: Eq,
    {
        fn has<T: Eq>() {}
        has::<pasl_core::Polynomial<F>>()
    }
    fn its_traits5<F: pasl_core::Field>() {
        fn has<T: std::hash::Hash>() {}
        has::<pasl_core::Polynomial<F>>()
    }
    fn zero<F: pasl_core::Field>() -> pasl_core::Polynomial<F> {
        <pasl_core::Polynomial<F>>::zero()
    }
    fn from_terms<F: pasl_core::Field>(
        field: &F,
        terms: impl IntoIterator<Item = (pasl_monomial::Monomial, F::Element)>,
    ) -> pasl_core::Polynomial<F> {
        <pasl_core::Polynomial<F>>::from_terms(field, terms)
    }
    fn is_zero<F: pasl_core::Field>(this: &pasl_core::Polynomial<F>) -> bool {
        <pasl_core::Polynomial<F>>::is_zero(this)
    }
    fn into_terms<F: pasl_core::Field>(
        this: pasl_core::Polynomial<F>,
    ) -> Vec<(pasl_monomial::Monomial, F::Element)> {
        <pasl_core::Polynomial<F>>::into_terms(this)
    }
    fn monomials<'this, F: pasl_core::Field>(
        this: &'this pasl_core::Polynomial<F>,
    ) -> impl ExactSizeIterator<Item = &'this pasl_monomial::Monomial> {
        <pasl_core::Polynomial<F>>::monomials(this)
    }
    fn leading_monomial<'this, F: pasl_core::Field>(
        this: &'this pasl_core::Polynomial<F>,
    ) -> Option<&'this pasl_monomial::Monomial> {
        <pasl_core::Polynomial<F>>::leading_monomial(this)
    }
    fn leading_coefficient<'this, F: pasl_core::Field>(
        this: &'this pasl_core::Polynomial<F>,
    ) -> Option<&'this F::Element> {
        <pasl_core::Polynomial<F>>::leading_coefficient(this)
    }
};

// pasl_core::PolynomialAlgebra
const _: () = {
    fn its_traits() {
        fn has<
            T: Send
                + Sync
                + Unpin
                + UnwindSafe
                + RefUnwindSafe
                + Clone
                + Debug
                + pasl_core::Algebra
                + std::fmt::Display,
        >() {
        }
        has::<pasl_core::PolynomialAlgebra>()
    }
    fn new(
        variables: impl IntoIterator<Item = impl Into<String>>,
        order: pasl_core::PolynomialOrder,
    ) -> pasl_core::Result<pasl_core::PolynomialAlgebra> {
        <pasl_core::PolynomialAlgebra>::new(variables, order)
    }
    fn with_symbols(
        symbols: Vec<pasl_core::Symbol>,
        order: pasl_core::PolynomialOrder,
    ) -> pasl_core::Result<pasl_core::PolynomialAlgebra> {
        <pasl_core::PolynomialAlgebra>::with_symbols(symbols, order)
    }
    fn variables<'this>(this: &'this pasl_core::PolynomialAlgebra) -> &'this [pasl_core::Symbol] {
        <pasl_core::PolynomialAlgebra>::variables(this)
    }
    fn order<'this>(
        this: &'this pasl_core::PolynomialAlgebra,
    ) -> &'this pasl_core::PolynomialOrder {
        <pasl_core::PolynomialAlgebra>::order(this)
    }
    fn monomial(
        this: &pasl_core::PolynomialAlgebra,
        exponents: &[u64],
    ) -> pasl_core::Result<pasl_monomial::Monomial> {
        <pasl_core::PolynomialAlgebra>::monomial(this, exponents)
    }
    fn exponents(
        this: &pasl_core::PolynomialAlgebra,
        monomial: &pasl_monomial::Monomial,
    ) -> Vec<u64> {
        <pasl_core::PolynomialAlgebra>::exponents(this, monomial)
    }
};

// pasl_core::PolynomialOrder
const _: () = {
    fn its_variants(this: pasl_core::PolynomialOrder) {
        match this {
            pasl_core::PolynomialOrder::Grevlex => {}
            pasl_core::PolynomialOrder::Deglex => {}
            pasl_core::PolynomialOrder::Lex => {}
            pasl_core::PolynomialOrder::Weights(field0) => {
                let _: Vec<Vec<i64>> = field0;
            }
            _ => {}
        }
    }
    fn its_traits() {
        fn has<
            T: Send
                + Sync
                + Unpin
                + UnwindSafe
                + RefUnwindSafe
                + Clone
                + Debug
                + Default
                + PartialEq
                + Eq,
        >() {
        }
        has::<pasl_core::PolynomialOrder>()
    }
};

// pasl_core::Position
const _: () = {
    fn its_traits() {
        fn has<
            T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq,
        >() {
        }
        has::<pasl_core::Position>()
    }
    fn new(shift: u64) -> pasl_core::Position {
        <pasl_core::Position>::new(shift)
    }
    fn in_block(this: pasl_core::Position, block: u64) -> pasl_core::Position {
        <pasl_core::Position>::in_block(this, block)
    }
    fn with_offset(
        this: pasl_core::Position,
        offset: pasl_monomial::Monomial,
    ) -> pasl_core::Position {
        <pasl_core::Position>::with_offset(this, offset)
    }
    fn block(this: &pasl_core::Position) -> u64 {
        <pasl_core::Position>::block(this)
    }
    fn shift(this: &pasl_core::Position) -> u64 {
        <pasl_core::Position>::shift(this)
    }
    fn offset<'this>(this: &'this pasl_core::Position) -> Option<&'this pasl_monomial::Monomial> {
        <pasl_core::Position>::offset(this)
    }
};
const _: () = {
    fn alias(this: pasl_core::Power) -> (pasl_monomial::Monomial, u64) {
        this
    }
};

// pasl_core::PrimeField
const _: () = {
    fn its_traits() {
        fn has<
            T: Send
                + Sync
                + Unpin
                + UnwindSafe
                + RefUnwindSafe
                + Clone
                + Copy
                + Debug
                + pasl_core::Field
                + PartialEq
                + Eq
                + std::fmt::Display,
        >() {
        }
        has::<pasl_core::PrimeField>()
    }
    fn new(prime: u64) -> pasl_core::Result<pasl_core::PrimeField> {
        <pasl_core::PrimeField>::new(prime)
    }
    fn without_vector_instructions(this: pasl_core::PrimeField) -> pasl_core::PrimeField {
        <pasl_core::PrimeField>::without_vector_instructions(this)
    }
};

// pasl_core::Progress
const _: () = {
    fn its_fields(this: pasl_core::Progress) {
        let pasl_core::Progress {
            degree,
            pairs_left,
            basis_size,
            rows,
            columns,
            ..
        } = this;
        let _: u64 = degree;
        let _: usize = pairs_left;
        let _: usize = basis_size;
        let _: usize = rows;
        let _: usize = columns;
    }
    fn its_traits() {
        fn has<
            T: Send
                + Sync
                + Unpin
                + UnwindSafe
                + RefUnwindSafe
                + Clone
                + Copy
                + Debug
                + Default
                + PartialEq
                + Eq
                + std::fmt::Display,
        >() {
        }
        has::<pasl_core::Progress>()
    }
};
const _: () = {
    fn its_traits() {
        fn has<
            T: Send
                + Sync
                + Unpin
                + UnwindSafe
                + RefUnwindSafe
                + Clone
                + Debug
                + PartialEq
                + Eq
                + std::hash::Hash,
        >() {
        }
        has::<pasl_core::Rational>()
    }
};

// pasl_core::Rationals
const _: () = {
    const _: pasl_core::Rationals = pasl_core::Rationals;
    fn its_traits() {
        fn has<
            T: Send
                + Sync
                + Unpin
                + UnwindSafe
                + RefUnwindSafe
                + Clone
                + Copy
                + Debug
                + Default
                + PartialEq
                + Eq
                + pasl_core::Field
                + std::fmt::Display,
        >() {
        }
        has::<pasl_core::Rationals>()
    }
};

// pasl_core::Result
const _: () = {
    fn alias<T, E>(this: pasl_core::Result<T, E>) -> std::result::Result<T, E> {
        this
    }
    fn default<T>(this: pasl_core::Result<T>) -> pasl_core::Result<T, pasl_core::Error> {
        this
    }
};

// pasl_core::Ring
const _: () = {
    fn its_traits() {
        fn has<T: Send + Sync + Unpin>() {}
        has::<pasl_core::Ring<pasl_core::Rationals>>()
    }
    fn its_traits1<F: Clone + pasl_core::Field>() {
        fn has<T: Clone>() {}
        has::<pasl_core::Ring<F>>()
    }
    fn its_traits2<F: pasl_core::Field>() {
        fn has<T: Debug>() {}
        has::<pasl_core::Ring<F>>()
    }
    fn new<F: pasl_core::Field>(algebra: impl pasl_core::Algebra, field: F) -> pasl_core::Ring<F> {
        <pasl_core::Ring<F>>::new(algebra, field)
    }
    fn from_shared<F: pasl_core::Field>(
        algebra: std::sync::Arc<dyn pasl_core::Algebra>,
        field: F,
    ) -> pasl_core::Ring<F> {
        <pasl_core::Ring<F>>::from_shared(algebra, field)
    }
    fn with_budget<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        budget: pasl_core::Budget,
    ) -> pasl_core::Ring<F> {
        <pasl_core::Ring<F>>::with_budget(this, budget)
    }
    fn with_algebra<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        algebra: std::sync::Arc<dyn pasl_core::Algebra>,
    ) -> pasl_core::Ring<F> {
        <pasl_core::Ring<F>>::with_algebra(this, algebra)
    }
    fn with_field<F: pasl_core::Field, G: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        field: G,
    ) -> pasl_core::Ring<G> {
        <pasl_core::Ring<F>>::with_field::<G>(this, field)
    }
    fn algebra<'this, F: pasl_core::Field>(
        this: &'this pasl_core::Ring<F>,
    ) -> &'this std::sync::Arc<dyn pasl_core::Algebra> {
        <pasl_core::Ring<F>>::algebra(this)
    }
    fn field<'this, F: pasl_core::Field>(this: &'this pasl_core::Ring<F>) -> &'this F {
        <pasl_core::Ring<F>>::field(this)
    }
    fn budget<'this, F: pasl_core::Field>(
        this: &'this pasl_core::Ring<F>,
    ) -> &'this pasl_core::Budget {
        <pasl_core::Ring<F>>::budget(this)
    }
    fn one<F: pasl_core::Field>(this: &pasl_core::Ring<F>) -> pasl_core::Polynomial<F> {
        <pasl_core::Ring<F>>::one(this)
    }
    fn constant<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        value: F::Element,
    ) -> pasl_core::Polynomial<F> {
        <pasl_core::Ring<F>>::constant(this, value)
    }
    fn monomial<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        monomial: pasl_monomial::Monomial,
    ) -> pasl_core::Polynomial<F> {
        <pasl_core::Ring<F>>::monomial(this, monomial)
    }
    fn generator<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        symbol: &pasl_core::Symbol,
    ) -> pasl_core::Result<pasl_core::Polynomial<F>> {
        <pasl_core::Ring<F>>::generator(this, symbol)
    }
    fn add<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        left: &pasl_core::Polynomial<F>,
        right: &pasl_core::Polynomial<F>,
    ) -> pasl_core::Polynomial<F> {
        <pasl_core::Ring<F>>::add(this, left, right)
    }
    fn sum<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        summands: impl IntoIterator<Item = pasl_core::Polynomial<F>>,
    ) -> pasl_core::Polynomial<F> {
        <pasl_core::Ring<F>>::sum(this, summands)
    }
    fn subtract<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        left: &pasl_core::Polynomial<F>,
        right: &pasl_core::Polynomial<F>,
    ) -> pasl_core::Polynomial<F> {
        <pasl_core::Ring<F>>::subtract(this, left, right)
    }
    fn negate<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        element: &pasl_core::Polynomial<F>,
    ) -> pasl_core::Polynomial<F> {
        <pasl_core::Ring<F>>::negate(this, element)
    }
    fn scale<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        element: &pasl_core::Polynomial<F>,
        factor: &F::Element,
    ) -> pasl_core::Polynomial<F> {
        <pasl_core::Ring<F>>::scale(this, element, factor)
    }
    fn monic<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        element: &pasl_core::Polynomial<F>,
    ) -> pasl_core::Polynomial<F> {
        <pasl_core::Ring<F>>::monic(this, element)
    }
    fn multiply<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        left: &pasl_core::Polynomial<F>,
        right: &pasl_core::Polynomial<F>,
    ) -> pasl_core::Result<pasl_core::Polynomial<F>> {
        <pasl_core::Ring<F>>::multiply(this, left, right)
    }
    fn product<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        factors: &[pasl_core::Polynomial<F>],
    ) -> pasl_core::Result<pasl_core::Polynomial<F>> {
        <pasl_core::Ring<F>>::product(this, factors)
    }
    fn power<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        base: &pasl_core::Polynomial<F>,
        exponent: u64,
    ) -> pasl_core::Result<pasl_core::Polynomial<F>> {
        <pasl_core::Ring<F>>::power(this, base, exponent)
    }
    fn degree<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        element: &pasl_core::Polynomial<F>,
    ) -> Option<u64> {
        <pasl_core::Ring<F>>::degree(this, element)
    }
    fn is_homogeneous<F: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        element: &pasl_core::Polynomial<F>,
    ) -> bool {
        <pasl_core::Ring<F>>::is_homogeneous(this, element)
    }
    fn substitute<F: pasl_core::Field, G: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        element: &pasl_core::Polynomial<F>,
        target: &pasl_core::Ring<G>,
        image: impl FnMut(&pasl_monomial::Monomial) -> pasl_core::Result<pasl_core::Polynomial<G>>,
    ) -> pasl_core::Result<pasl_core::Polynomial<G>> {
        <pasl_core::Ring<F>>::substitute::<G>(this, element, target, image)
    }
    fn transfer<F: pasl_core::Field, G: pasl_core::Field>(
        this: &pasl_core::Ring<F>,
        element: &pasl_core::Polynomial<F>,
        target: &pasl_core::Ring<G>,
    ) -> pasl_core::Result<pasl_core::Polynomial<G>> {
        <pasl_core::Ring<F>>::transfer::<G>(this, element, target)
    }
    fn display<'a, F: pasl_core::Field>(
        this: &'a pasl_core::Ring<F>,
        element: &'a pasl_core::Polynomial<F>,
    ) -> impl std::fmt::Display + 'a {
        <pasl_core::Ring<F>>::display(this, element)
    }
};

// pasl_core::Structure
const _: () = {
    fn its_variants<'a>(this: pasl_core::Structure<'a>) {
        match this {
            pasl_core::Structure::General => {}
            pasl_core::Structure::Polynomial => {}
            pasl_core::Structure::Hibi(field0) => {
                let _: &'a pasl_core::HibiPoset = field0;
            }
            pasl_core::Structure::Module(field0) => {
                let _: &'a pasl_core::FreeModule = field0;
            }
            _ => {}
        }
    }
    fn its_traits<'a>() {
        fn has<T: Send + Sync + Unpin + Clone + Copy>() {}
        has::<pasl_core::Structure<'a>>()
    }
};

// pasl_core::Symbol
const _: () = {
    fn its_variants(this: pasl_core::Symbol) {
        match this {
            pasl_core::Symbol::Minor { rows, columns } => {
                let _: Vec<u32> = rows;
                let _: Vec<u32> = columns;
            }
            pasl_core::Symbol::Bracket(field0) => {
                let _: Vec<u32> = field0;
            }
            pasl_core::Symbol::Name(field0) => {
                let _: String = field0;
            }
            _ => {}
        }
    }
    fn its_traits() {
        fn has<
            T: Send
                + Sync
                + Unpin
                + UnwindSafe
                + RefUnwindSafe
                + Clone
                + Debug
                + PartialEq
                + Eq
                + std::hash::Hash
                + std::fmt::Display,
        >() {
        }
        has::<pasl_core::Symbol>()
    }
};
const _: () = {
    fn check_algebra<F: pasl_core::Field>(
        ring: &pasl_core::Ring<F>,
        seed: u64,
    ) -> pasl_core::Result<()> {
        pasl_core::axioms::check_algebra::<F>(ring, seed)
    }
};
const _: () = {
    fn check_field<F: pasl_core::Field>(field: &F, seed: u64) -> pasl_core::Result<()> {
        pasl_core::axioms::check_field::<F>(field, seed)
    }
};
const _: () = {
    fn require<F: pasl_core::Field>(
        ring: &pasl_core::Ring<F>,
        holds: bool,
        axiom: &str,
        witnesses: &[&pasl_monomial::Monomial],
    ) -> pasl_core::Result<()> {
        pasl_core::axioms::require::<F>(ring, holds, axiom, witnesses)
    }
};
const _: () = {
    fn sample_monomials<F: pasl_core::Field>(
        ring: &pasl_core::Ring<F>,
        count: usize,
        length: usize,
        seed: u64,
    ) -> pasl_core::Result<Vec<pasl_monomial::Monomial>> {
        pasl_core::axioms::sample_monomials::<F>(ring, count, length, seed)
    }
};
const _: () = {
    const _: u64 = pasl_core::limits::DEGREE;
};
const _: () = {
    const _: u64 = pasl_core::limits::LISTED_GENERATORS;
};
const _: () = {
    const _: u64 = pasl_core::limits::NUMERATOR_DEGREE;
};
const _: () = {
    const _: u64 = pasl_core::limits::RING_SIZE;
};
const _: () = {
    fn require(what: &str, value: u128, limit: u64) -> pasl_core::Result<()> {
        pasl_core::limits::require(what, value, limit)
    }
};
