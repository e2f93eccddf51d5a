//! A reduced basis depends on the ideal and the order, and on nothing else.

use pasl::{Ideal, Options};
use pasl_gb::reference::Reference;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::cases::*;

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_engine_agrees_with_the_plain_reference(
        case in small_ideals(),
        prime in select(PRIMES),
        order: Index,
        seed: u64,
    ) {
        let problem = match graded_orders(case.ring, seed).as_slice() {
            [] => case.problem(),
            orders => case.problem().with_order(order.get(orders)),
        };
        let (ring, generators) = read(&problem, modulo(prime));
        prop_assert_eq!(basis(&ring, &generators), plain_basis(&ring, &generators));
    }

    #[test]
    fn other_generators_give_the_same_basis(case in small_ideals(), prime in select(PRIMES), seed: u64) {
        let (ring, generators) = case.over(modulo(prime));
        let (mut random, variables) = (fastrand::Rng::with_seed(seed), monomials(&ring, 1));
        let mut multiple = |element| {
            ring.multiply(&ring.monomial(random.choice(&variables).unwrap().clone()), element)
        };
        let mut others = generators.clone();
        others[0] = ring.add(&generators[0], &multiple(&generators[1])?);
        others.push(ring.add(&multiple(&generators[0])?, &multiple(&generators[1])?));
        others.extend([pasl::Polynomial::zero(), generators[1].clone()]);
        for other in &mut others {
            *other = ring.scale(other, &random.u64(1..prime));
        }
        random.shuffle(&mut others);
        prop_assert_eq!(basis(&ring, &others), basis(&ring, &generators));
    }

    #[test]
    fn a_truncated_basis_is_the_start_of_the_whole_one(case in small_ideals(), degree in 0..5_u64) {
        let (ring, generators) = case.over(modulo(32003));
        let is_graded = generators.iter().all(|generator| ring.is_homogeneous(generator));
        let ideal = Ideal::new(generators);
        let whole = pasl::groebner_basis(&ring, &ideal, &Options::default())?;
        let part = pasl::groebner_basis(&ring, &ideal, &Options::default().with_max_degree(degree))?;
        prop_assert!(part.status().is_truncated || part.elements() == whole.elements());
        prop_assert!(!whole.contains_each(part.elements())?.contains(&false));
        let mut start = whole.elements().to_vec();
        start.retain(|element| ring.degree(element) <= Some(degree));
        prop_assert!(!is_graded || part.elements() == start);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_discrete_basis_is_that_of_the_plain_reference(
        case in ideals(TABLEAUX.to_vec(), select(&[1, -1, 2]), 2),
    ) {
        let (ring, generators) = case.over(modulo(32003));
        let expected = Reference::new(&ring, pasl_lt::discrete(&ring)?).groebner_basis(&generators)?;
        let basis = pasl::groebner_basis(&ring, &Ideal::new(generators), &Options::default())?;
        let basis = basis.relative_to(pasl_lt::discrete(&ring)?)?;
        prop_assert_eq!(texts(&ring, basis.elements()), texts(&ring, &expected));
    }

    #[test]
    fn threads_and_vector_instructions_change_nothing(
        case in ideals(vec!["matrix(2,3)", "grassmannian(2,5)", "polynomial(a,b,c,d,e)"], any::<i32>(), 4),
        prime in select(&[2, 32003, (1 << 31) - 1, (1 << 61) - 1]),
    ) {
        let (ring, generators) = case.over(modulo(prime));
        let expected = basis(&ring, &generators);
        let portable = ring.with_field(modulo(prime).without_vector_instructions());
        prop_assert_eq!(&basis(&portable, &generators), &expected);
        for threads in [1, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
            prop_assert_eq!(&pool.install(|| basis(&ring, &generators)), &expected);
        }
    }
}
