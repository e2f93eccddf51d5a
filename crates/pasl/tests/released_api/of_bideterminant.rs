//! What `bideterminant` 0.1 made public.

use super::*;

const _: () = { fn same<T: bideterminant::Algebra>() { fn original<T: pasl_core::Algebra>() {} original::<T>() } };
const _: () = { fn same(this: bideterminant::Budget) -> pasl_core::Budget { this } };

// bideterminant::Entries
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin>() {} has::<bideterminant::Entries<pasl_core::Rationals>>() }
    fn its_traits1<F: Clone + pasl_core::Field>() { fn has<T: Clone>() {} has::<bideterminant::Entries<F>>() }
    fn its_traits2<F: Debug + pasl_core::Field>() { fn has<T: Debug>() {} has::<bideterminant::Entries<F>>() }
    fn new<F: pasl_core::Field>(ring: &pasl_core::Ring<F>) -> pasl_core::Result<bideterminant::Entries<F>> { <bideterminant::Entries<F>>::new(ring) }
    fn with_order<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, order: pasl_core::PolynomialOrder) -> pasl_core::Result<bideterminant::Entries<F>> { <bideterminant::Entries<F>>::with_order(ring, order) }
    fn ring<'this, F: pasl_core::Field>(this: &'this bideterminant::Entries<F>) -> &'this pasl_core::Ring<F> { <bideterminant::Entries<F>>::ring(this) }
    fn expand<F: pasl_core::Field>(this: &bideterminant::Entries<F>, element: &pasl_core::Polynomial<F>) -> pasl_core::Result<pasl_core::Polynomial<F>> { <bideterminant::Entries<F>>::expand(this, element) }
    fn straighten<F: pasl_core::Field>(this: &bideterminant::Entries<F>, polynomial: &pasl_core::Polynomial<F>) -> pasl_core::Result<pasl_core::Polynomial<F>> { <bideterminant::Entries<F>>::straighten(this, polynomial) }
};
const _: () = { fn same(this: bideterminant::Error) -> pasl_core::Error { this } };

// bideterminant::Family
const _: () = {
    fn its_variants(this: bideterminant::Family) {
        match this {
            bideterminant::Family::Matrix { rows, columns } => { let _: u32 = rows; let _: u32 = columns; }
            bideterminant::Family::Brackets { sizes, space } => { let _: Vec<u32> = sizes; let _: u32 = space; }
            _ => {}
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + PartialEq + Eq + std::fmt::Display>() {} has::<bideterminant::Family>() }
    fn extent(this: &bideterminant::Family, side: bideterminant::Side) -> u32 { <bideterminant::Family>::extent(this, side) }
    fn height(this: &bideterminant::Family) -> u32 { <bideterminant::Family>::height(this) }
};
const _: () = { fn same<T: bideterminant::Field>() { fn original<T: pasl_core::Field>() {} original::<T>() } };
const _: () = { fn same<T: bideterminant::LeadingTerms>() { fn original<T: pasl_lt::LeadingTerms>() {} original::<T>() } };
const _: () = { fn same(this: bideterminant::Monomial) -> pasl_monomial::Monomial { this } };

// bideterminant::Order
const _: () = {
    fn its_variants(this: bideterminant::Order) {
        match this {
            bideterminant::Order::Tableau => {}
            bideterminant::Order::Revlex => {}
            bideterminant::Order::Weights(field0) => { let _: Vec<Vec<i64>> = field0; }
            _ => {}
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + PartialEq + Eq>() {} has::<bideterminant::Order>() }
};
const _: () = { fn same<F: pasl_core::Field>(this: bideterminant::Polynomial<F>) -> pasl_core::Polynomial<F> { this } };
const _: () = { fn same(this: bideterminant::PrimeField) -> pasl_core::PrimeField { this } };
const _: () = { fn same(this: bideterminant::Rationals) -> pasl_core::Rationals { this } };

// bideterminant::Result
const _: () = {
    fn alias<T, E>(this: bideterminant::Result<T, E>) -> std::result::Result<T, E> { this }
    fn default<T>(this: bideterminant::Result<T>) -> bideterminant::Result<T, pasl_core::Error> { this }
};
const _: () = { fn same<F: pasl_core::Field>(this: bideterminant::Ring<F>) -> pasl_core::Ring<F> { this } };

// bideterminant::Side
const _: () = {
    fn its_variants(this: bideterminant::Side) {
        match this {
            bideterminant::Side::Rows => {}
            bideterminant::Side::Columns => {}
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + std::hash::Hash + PartialOrd + Ord>() {} has::<bideterminant::Side>() }
};
const _: () = { fn same(this: bideterminant::Symbol) -> pasl_core::Symbol { this } };

// bideterminant::Tableaux
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + pasl_core::Algebra + std::fmt::Display>() {} has::<bideterminant::Tableaux>() }
    fn new(family: bideterminant::Family, order: bideterminant::Order) -> pasl_core::Result<bideterminant::Tableaux> { <bideterminant::Tableaux>::new(family, order) }
    fn matrix(rows: u32, columns: u32) -> pasl_core::Result<bideterminant::Tableaux> { <bideterminant::Tableaux>::matrix(rows, columns) }
    fn grassmannian(k: u32, n: u32) -> pasl_core::Result<bideterminant::Tableaux> { <bideterminant::Tableaux>::grassmannian(k, n) }
    fn flag(dimensions: &[u32], n: u32) -> pasl_core::Result<bideterminant::Tableaux> { <bideterminant::Tableaux>::flag(dimensions, n) }
    fn with_order(this: &bideterminant::Tableaux, order: bideterminant::Order) -> pasl_core::Result<bideterminant::Tableaux> { <bideterminant::Tableaux>::with_order(this, order) }
    fn family<'this>(this: &'this bideterminant::Tableaux) -> &'this bideterminant::Family { <bideterminant::Tableaux>::family(this) }
    fn order<'this>(this: &'this bideterminant::Tableaux) -> &'this bideterminant::Order { <bideterminant::Tableaux>::order(this) }
    fn node(this: &bideterminant::Tableaux, side: bideterminant::Side, row: u32, value: u32) -> Option<usize> { <bideterminant::Tableaux>::node(this, side, row, value) }
    fn precedes(this: &bideterminant::Tableaux, lower: &pasl_monomial::Monomial, upper: &pasl_monomial::Monomial) -> bool { <bideterminant::Tableaux>::precedes(this, lower, upper) }
};
const _: () = { fn between<F: pasl_core::Field>(ring: &pasl_core::Ring<F>, pairs: &[(usize, usize)]) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>> { bideterminant::between::<F>(ring, pairs) } };
const _: () = { fn bracket(indices: impl Into<Vec<u32>>) -> pasl_core::Symbol { bideterminant::bracket(indices) } };
const _: () = { fn count_tableaux(shape: &[u64], greatest: u32) -> num_bigint::BigUint { bideterminant::count_tableaux(shape, greatest) } };
const _: () = { fn discrete<F: pasl_core::Field>(ring: &pasl_core::Ring<F>) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>> { bideterminant::discrete::<F>(ring) } };
const _: () = { fn generic<F: pasl_core::Field>(ring: &pasl_core::Ring<F>) -> pasl_core::Result<std::sync::Arc<dyn pasl_lt::LeadingTerms>> { bideterminant::generic::<F>(ring) } };
const _: () = { fn minor(rows: impl Into<Vec<u32>>, columns: impl Into<Vec<u32>>) -> pasl_core::Symbol { bideterminant::minor(rows, columns) } };
