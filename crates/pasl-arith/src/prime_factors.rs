//! The primes that divide a word.

use num_integer::Integer;

/// The distinct prime factors of a positive number, ascending.
pub fn prime_factors(number: u64) -> Vec<u64> {
    let (mut primes, mut waiting) = (Vec::new(), vec![number]);
    while let Some(number) = waiting.pop() {
        if primal_check::miller_rabin(number) {
            primes.push(number);
        } else if number > 1 {
            let small = (2..64).find(|&divisor| number.is_multiple_of(divisor));
            let divisor = small.or_else(|| (1..).find_map(|shift| rho(number, shift)));
            waiting.extend(divisor.into_iter().flat_map(|own| [own, number / own]));
        }
    }
    primes.sort_unstable();
    primes.dedup();
    primes
}

/// A proper divisor, if Pollard's walk by x² + `shift` meets itself modulo that first.
fn rho(number: u64, shift: u128) -> Option<u64> {
    let step = |value: u64| ((u128::from(value).pow(2) + shift) % u128::from(number)) as u64;
    let (mut slow, mut fast) = (2_u64, step(2));
    loop {
        match slow.abs_diff(fast).gcd(&number) {
            1 => (slow, fast) = (step(slow), step(step(fast))),
            divisor => return (divisor < number).then_some(divisor),
        }
    }
}
