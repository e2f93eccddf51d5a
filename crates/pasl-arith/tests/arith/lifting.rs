//! Long integers: Euclid's algorithm, Chinese remaindering and rational reconstruction.

use num_integer::Integer;
use pasl_arith::lifting::{Fractions, Lift, primes};
use pasl_arith::{BigInt, BigRational, Budget, Domain, Result, gcd};

/// A number with up to this many bytes, with long runs of equal bits that strain the carries.
fn integer(random: &mut fastrand::Rng, bytes: usize) -> BigInt {
    let filler = [Some(0), Some(255), None][random.usize(..3)];
    let byte = |_| match filler {
        Some(filler) if random.u8(..8) > 0 => filler,
        _ => random.u8(..),
    };
    BigInt::from_signed_bytes_le(&(0..bytes).map(byte).collect::<Vec<u8>>())
}

fn lift(values: &[BigRational], count: usize) -> Lift {
    let mut lift = Lift::default();
    for field in primes().take(count) {
        let residues = values.iter().map(|value| {
            field
                .divide(&field.residue(value.numer()), &field.residue(value.denom()))
                .unwrap()
        });
        lift.include(field.characteristic(), residues);
    }
    lift
}

#[test]
fn lehmers_method_agrees_with_the_binary_one() {
    let random = &mut fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let [left, right, common] = [60, 60, 30].map(|most| {
            let bytes = random.usize(..most);
            integer(random, bytes)
        });
        let (left, right) = (left * &common, right * common);
        assert_eq!(gcd(&left, &right), left.gcd(&right), "{left}, {right}");
    }
}

#[test]
fn integers_come_back_from_their_residues() -> Result<()> {
    let random = &mut fastrand::Rng::with_seed(2);
    for count in [1, 2, 9, 128, 129, 600] {
        let mut values: Vec<BigInt> = (0..4).map(|_| integer(random, count * 30 / 8)).collect();
        values.extend([0, 1, -1].map(BigInt::from));
        let fractions: Vec<BigRational> = values.iter().cloned().map(Into::into).collect();
        let found = lift(&fractions, count).integers(&Budget::default())?;
        assert_eq!(found, values);
    }
    Ok(())
}

#[test]
fn fractions_come_back_only_from_enough_primes() -> Result<()> {
    let (random, budget) = (&mut fastrand::Rng::with_seed(3), Budget::default());
    for bytes in [1, 7, 8, 9, 40, 200] {
        let shared = integer(random, bytes) * 2 + 1;
        let fraction = |own: u32| BigRational::new(integer(random, bytes), &shared * own);
        let mut values = [1, 6, 1, 35, 4, 1].map(fraction).to_vec();
        values.insert(2, BigRational::default());
        let found = lift(&values, (16 * bytes + 80) / 30).reconstruct(&budget)?;
        let found = found.unwrap();
        assert_eq!(found.in_lowest_terms(), values);
        assert_eq!(found.reduced(), Fractions::new(values));
    }
    let long = BigRational::new(BigInt::from(3).pow(300), BigInt::from(5).pow(200));
    assert_eq!(lift(&[long], 30).reconstruct(&budget)?, None);
    Ok(())
}
