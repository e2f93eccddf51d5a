//! What `pasl-monomial` 0.1 made public.

use super::*;

// pasl_monomial::DivisorIndex
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + Default + FromIterator<pasl_monomial::Monomial>>() {} has::<pasl_monomial::DivisorIndex>() }
    fn monomials<'this>(this: &'this pasl_monomial::DivisorIndex) -> &'this [pasl_monomial::Monomial] { <pasl_monomial::DivisorIndex>::monomials(this) }
    fn push(this: &mut pasl_monomial::DivisorIndex, monomial: pasl_monomial::Monomial) { <pasl_monomial::DivisorIndex>::push(this, monomial) }
    fn hide(this: &mut pasl_monomial::DivisorIndex, position: usize) { <pasl_monomial::DivisorIndex>::hide(this, position) }
    fn divisors<'a>(this: &'a pasl_monomial::DivisorIndex, multiple: &'a pasl_monomial::Monomial) -> impl DoubleEndedIterator<Item = usize> + 'a { <pasl_monomial::DivisorIndex>::divisors(this, multiple) }
    fn first_divisor(this: &pasl_monomial::DivisorIndex, multiple: &pasl_monomial::Monomial) -> Option<usize> { <pasl_monomial::DivisorIndex>::first_divisor(this, multiple) }
    fn find_divisor(this: &pasl_monomial::DivisorIndex, end: usize, multiple: &pasl_monomial::Monomial, accepts: impl Fn(usize) -> bool) -> Option<usize> { <pasl_monomial::DivisorIndex>::find_divisor(this, end, multiple, accepts) }
    fn has_divisor(this: &pasl_monomial::DivisorIndex, multiple: &pasl_monomial::Monomial) -> bool { <pasl_monomial::DivisorIndex>::has_divisor(this, multiple) }
};

// pasl_monomial::Layout
const _: () = {
    fn its_variants(this: pasl_monomial::Layout) {
        match this {
            pasl_monomial::Layout::Plain(field0) => { let _: usize = field0; }
            pasl_monomial::Layout::Grevlex(field0) => { let _: usize = field0; }
            _ => {}
        }
    }
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq>() {} has::<pasl_monomial::Layout>() }
};

// pasl_monomial::Monomial
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + PartialEq + Eq + std::hash::Hash + Clone + Ord + PartialOrd + Debug>() {} has::<pasl_monomial::Monomial>() }
    fn its_traits1() { fn has<T: FromIterator<pasl_monomial::Monomial>>() {} has::<pasl_monomial::DivisorIndex>() }
    fn new(coordinates: &[u64]) -> std::result::Result<pasl_monomial::Monomial, pasl_monomial::Overflow> { <pasl_monomial::Monomial>::new(coordinates) }
    fn one(len: usize) -> pasl_monomial::Monomial { <pasl_monomial::Monomial>::one(len) }
    fn is_one(this: &pasl_monomial::Monomial) -> bool { <pasl_monomial::Monomial>::is_one(this) }
    fn get(this: &pasl_monomial::Monomial, index: usize) -> u64 { <pasl_monomial::Monomial>::get(this, index) }
    fn iter<'this>(this: &'this pasl_monomial::Monomial) -> impl ExactSizeIterator<Item = u64> + DoubleEndedIterator + 'this { <pasl_monomial::Monomial>::iter(this) }
    fn support<'this>(this: &'this pasl_monomial::Monomial) -> impl Iterator<Item = usize> + 'this { <pasl_monomial::Monomial>::support(this) }
    fn support_mask(this: &pasl_monomial::Monomial) -> u64 { <pasl_monomial::Monomial>::support_mask(this) }
    fn to_vec(this: &pasl_monomial::Monomial) -> Vec<u64> { <pasl_monomial::Monomial>::to_vec(this) }
    fn product(this: &pasl_monomial::Monomial, other: &pasl_monomial::Monomial) -> std::result::Result<pasl_monomial::Monomial, pasl_monomial::Overflow> { <pasl_monomial::Monomial>::product(this, other) }
    fn power(this: &pasl_monomial::Monomial, exponent: u64) -> std::result::Result<pasl_monomial::Monomial, pasl_monomial::Overflow> { <pasl_monomial::Monomial>::power(this, exponent) }
    fn divides(this: &pasl_monomial::Monomial, multiple: &pasl_monomial::Monomial) -> bool { <pasl_monomial::Monomial>::divides(this, multiple) }
    fn quotient(this: &pasl_monomial::Monomial, divisor: &pasl_monomial::Monomial) -> Option<pasl_monomial::Monomial> { <pasl_monomial::Monomial>::quotient(this, divisor) }
    fn excess(this: &pasl_monomial::Monomial, other: &pasl_monomial::Monomial) -> pasl_monomial::Monomial { <pasl_monomial::Monomial>::excess(this, other) }
};

// pasl_monomial::MonomialId
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + std::hash::Hash>() {} has::<pasl_monomial::MonomialId>() }
    fn index(this: pasl_monomial::MonomialId) -> usize { <pasl_monomial::MonomialId>::index(this) }
};

// pasl_monomial::MonomialList
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug>() {} has::<pasl_monomial::MonomialList>() }
    fn new(layout: pasl_monomial::Layout) -> pasl_monomial::MonomialList { <pasl_monomial::MonomialList>::new(layout) }
    fn layout(this: &pasl_monomial::MonomialList) -> pasl_monomial::Layout { <pasl_monomial::MonomialList>::layout(this) }
    fn len(this: &pasl_monomial::MonomialList) -> usize { <pasl_monomial::MonomialList>::len(this) }
    fn is_empty(this: &pasl_monomial::MonomialList) -> bool { <pasl_monomial::MonomialList>::is_empty(this) }
    fn ids(this: &pasl_monomial::MonomialList) -> impl Iterator<Item = pasl_monomial::MonomialId> + use<> { <pasl_monomial::MonomialList>::ids(this) }
    fn get(this: &pasl_monomial::MonomialList, id: pasl_monomial::MonomialId) -> pasl_monomial::Monomial { <pasl_monomial::MonomialList>::get(this, id) }
    fn compare(this: &pasl_monomial::MonomialList, left: pasl_monomial::MonomialId, right: pasl_monomial::MonomialId) -> std::cmp::Ordering { <pasl_monomial::MonomialList>::compare(this, left, right) }
    fn push(this: &mut pasl_monomial::MonomialList, monomial: &pasl_monomial::Monomial) -> std::result::Result<pasl_monomial::MonomialId, pasl_monomial::Overflow> { <pasl_monomial::MonomialList>::push(this, monomial) }
    fn push_from(this: &mut pasl_monomial::MonomialList, other: &pasl_monomial::MonomialList, id: pasl_monomial::MonomialId) -> std::result::Result<pasl_monomial::MonomialId, pasl_monomial::Overflow> { <pasl_monomial::MonomialList>::push_from(this, other, id) }
};

// pasl_monomial::MonomialTable
const _: () = {
    fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Debug + std::ops::Deref<Target = pasl_monomial::MonomialList>>() {} has::<pasl_monomial::MonomialTable>() }
    fn new(layout: pasl_monomial::Layout) -> pasl_monomial::MonomialTable { <pasl_monomial::MonomialTable>::new(layout) }
    fn bytes(this: &pasl_monomial::MonomialTable) -> usize { <pasl_monomial::MonomialTable>::bytes(this) }
    fn intern(this: &mut pasl_monomial::MonomialTable, monomial: &pasl_monomial::Monomial) -> std::result::Result<pasl_monomial::MonomialId, pasl_monomial::Overflow> { <pasl_monomial::MonomialTable>::intern(this, monomial) }
    fn intern_from(this: &mut pasl_monomial::MonomialTable, other: &pasl_monomial::MonomialList, id: pasl_monomial::MonomialId) -> std::result::Result<pasl_monomial::MonomialId, pasl_monomial::Overflow> { <pasl_monomial::MonomialTable>::intern_from(this, other, id) }
    fn product(this: &mut pasl_monomial::MonomialTable, left: pasl_monomial::MonomialId, right: pasl_monomial::MonomialId) -> std::result::Result<pasl_monomial::MonomialId, pasl_monomial::Overflow> { <pasl_monomial::MonomialTable>::product(this, left, right) }
    fn product_with(this: &mut pasl_monomial::MonomialTable, own: pasl_monomial::MonomialId, other: &pasl_monomial::MonomialList, foreign: pasl_monomial::MonomialId) -> std::result::Result<pasl_monomial::MonomialId, pasl_monomial::Overflow> { <pasl_monomial::MonomialTable>::product_with(this, own, other, foreign) }
    fn quotient(this: &mut pasl_monomial::MonomialTable, multiple: pasl_monomial::MonomialId, divisor: pasl_monomial::MonomialId) -> std::result::Result<pasl_monomial::MonomialId, pasl_monomial::Overflow> { <pasl_monomial::MonomialTable>::quotient(this, multiple, divisor) }
};
const _: () = { fn its_traits() { fn has<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + Debug + PartialEq + Eq + std::error::Error + std::fmt::Display>() {} has::<pasl_monomial::Overflow>() } };
