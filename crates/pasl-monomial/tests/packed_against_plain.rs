//! Packed arithmetic against plain vectors, at every packing boundary.

use pasl_monomial::{DivisorIndex, Layout, Monomial, MonomialList, MonomialTable};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const LEN: usize = 11;

fn vector() -> impl Strategy<Value = Vec<u64>> {
    let near = |bits: u32| prop_oneof![3 => 0u64..3, 1 => (0u64..5).prop_map(move |step| (1 << bits) + step - 3)];
    prop::sample::select(vec![2, 6, 7, 8, 14, 15, 16, 30, 31, 32, 61])
        .prop_flat_map(move |bits| prop::collection::vec(near(bits), LEN))
}

fn zip(a: &[u64], b: &[u64], operation: fn(u64, u64) -> u64) -> Vec<u64> {
    a.iter().zip(b).map(|(&a, &b)| operation(a, b)).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn arithmetic_matches_plain_vectors(a in vector(), b in vector()) {
        let (f, g) = (Monomial::new(&a)?, Monomial::new(&b)?);
        let product = f.product(&g)?;
        prop_assert_eq!(product.to_vec(), zip(&a, &b, |a, b| a + b));
        prop_assert_eq!(f.excess(&g), Monomial::new(&zip(&a, &b, u64::saturating_sub))?);
        prop_assert!(f.support().eq((0..LEN).filter(|&index| a[index] > 0)));
        prop_assert_eq!(f.support_mask(), Monomial::new(&zip(&a, &a, |a, _| a.min(1)))?.support_mask());
        prop_assert_eq!(product.support_mask(), f.support_mask() | g.support_mask());
        prop_assert_eq!(f.cmp(&g), a.cmp(&b));
        prop_assert_eq!(f.divides(&g), a.iter().zip(&b).all(|(a, b)| a <= b));
        prop_assert_eq!(product.quotient(&g), Some(f));
    }

    #[test]
    fn ids_survive_widening(vectors in prop::collection::vec(vector(), 2..12)) {
        let mut table = MonomialTable::new(Layout::Plain(LEN));
        let mut named = Vec::new();
        for pair in vectors.windows(2) {
            let (f, g) = (Monomial::new(&pair[0])?, Monomial::new(&pair[1])?);
            let (left, right) = (table.intern(&f)?, table.intern(&g)?);
            prop_assert_eq!(table.compare(left, right), f.cmp(&g));
            let product = table.product(left, right)?;
            named.push((product, f.product(&g)?));
            let other = table.clone();
            named.push((table.product_with(left, &other, right)?, f.product(&g)?));
            named.push((table.quotient(product, right)?, f));
        }
        for (id, monomial) in named {
            prop_assert_eq!(table.intern(&monomial)?, id);
            prop_assert_eq!(table.get(id), monomial);
        }
    }

    #[test]
    fn grevlex_vectors_come_back_whole(count in 1..=LEN, vectors in prop::collection::vec(vector(), 2..8)) {
        let grevlex = |exponents: &[u64]| {
            let exponents: Vec<u64> = exponents[..count].iter().map(|exponent| exponent % (1 << 40)).collect();
            let sums = (2..=count).rev().map(|end| exponents[..end].iter().sum());
            Monomial::new(&sums.chain(exponents.iter().copied()).collect::<Vec<_>>())
        };
        let layout = Layout::Grevlex(count);
        let (mut table, mut list) = (MonomialTable::new(layout), MonomialList::new(layout));
        let mut expected = Vec::new();
        for pair in vectors.windows(2) {
            let (f, g) = (grevlex(&pair[0])?, grevlex(&pair[1])?);
            let (own, foreign) = (table.intern(&f)?, list.push(&g)?);
            let product = table.product_with(own, &list, foreign)?;
            prop_assert_eq!(product, table.intern(&f.product(&g)?)?);
            let copy = list.push_from(&table, product)?;
            prop_assert_eq!(table.intern_from(&list, copy)?, product);
            expected.extend([g.clone(), f.product(&g)?]);
        }
        prop_assert_eq!(list.ids().map(|id| list.get(id)).collect::<Vec<_>>(), expected);
    }

    #[test]
    fn the_index_finds_exactly_the_divisors(
        vectors in prop::collection::vec(prop::collection::vec(0u64..12, 3), 0..200),
        query in prop::collection::vec(0u64..14, 3),
    ) {
        let mut index: DivisorIndex = vectors.iter().map(|v| Monomial::new(v).unwrap()).collect();
        index.hide(5);
        let query = Monomial::new(&query)?;
        let expected: Vec<usize> =
            (0..vectors.len()).filter(|&i| i != 5 && index.monomials()[i].divides(&query)).collect();
        prop_assert_eq!(index.first_divisor(&query), expected.first().copied());
        prop_assert_eq!(index.find_divisor(70, &query, |i| i % 2 == 1), expected.iter().copied().find(|&i| i < 70 && i % 2 == 1));
        prop_assert_eq!(index.divisors(&query).next_back(), expected.last().copied());
        prop_assert_eq!(index.divisors(&query).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn the_widest_fields_refuse_to_wrap() {
    let large = Monomial::new(&[1 << 62]).unwrap();
    assert!(large.product(&large).is_err());
    assert!(large.power(4).is_err());
    let mut table = MonomialTable::new(Layout::Plain(1));
    let id = table.intern(&large).unwrap();
    assert!(table.product(id, id).is_err());
}
