//! Decimal text.

use num_traits::Signed;
use pasl_core::BigInt;

use super::root::{Dyadic, shifted};

/// With more zeros after the point, a number is written with an exponent.
const MAX_LEADING_ZEROS: i64 = 4;

/// The ratio of two numbers that are not 0, rounded to this many significant digits.
pub(super) fn ratio(numerator: &Dyadic, denominator: &Dyadic, digits: usize) -> String {
    let shift = numerator.exponent - denominator.exponent;
    let top = shifted(&numerator.mantissa.abs(), shift.max(0));
    let bottom = shifted(&denominator.mantissa.abs(), (-shift).max(0));
    let ten_to = |power: i64| BigInt::from(10).pow(power.max(0) as u32);
    // The place of the first digit, which is at first too low.
    let bits = top.bits() as f64 - bottom.bits() as f64;
    let mut place = (bits * std::f64::consts::LOG10_2).floor() as i64 - 1;
    let text = loop {
        let scale = digits as i64 - 1 - place;
        let doubled: BigInt = &top * ten_to(scale) * 2 / (&bottom * ten_to(-scale));
        let text = ((doubled + 1_u8) >> 1_u8).to_string();
        if text.len() <= digits {
            break text;
        }
        place += 1;
    };
    let with_point = |at: usize| match text.split_at(at) {
        (whole, "") => whole.to_string(),
        (whole, fraction) => format!("{whole}.{fraction}"),
    };
    let is_negative = numerator.mantissa.sign() != denominator.mantissa.sign();
    let sign = if is_negative { "-" } else { "" };
    match -place - 1 {
        zeros @ 0..=MAX_LEADING_ZEROS => format!("{sign}0.{}{text}", "0".repeat(zeros as usize)),
        _ if (0..digits as i64).contains(&place) => {
            format!("{sign}{}", with_point(place as usize + 1))
        }
        _ => format!("{sign}{}e{place}", with_point(1)),
    }
}
