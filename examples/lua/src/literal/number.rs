//! Numerals, with the values that Lua gives them.

use super::text::{Problem, ascii};
use crate::ast::Number;

pub fn number(text: &[u8]) -> Result<Number, Problem> {
    let number = match text {
        [b'0', b'x' | b'X', rest @ ..] => hexadecimal(ascii(rest)),
        _ => decimal(ascii(text)),
    };
    number.ok_or("malformed number")
}

/// An integer that overflows is a float.
fn decimal(text: &str) -> Option<Number> {
    match text.parse() {
        Ok(integer) => Some(Number::Integer(integer)),
        Err(_) => text.parse().ok().map(Number::Float),
    }
}

/// `text` is what follows `0x`.
fn hexadecimal(text: &str) -> Option<Number> {
    if text.contains(['.', 'p', 'P']) {
        hexadecimal_float(text).map(Number::Float)
    } else {
        hexadecimal_integer(text).map(Number::Integer)
    }
}

/// One that overflows wraps around.
fn hexadecimal_integer(digits: &str) -> Option<i64> {
    let mut value = 0;
    for digit in digits.chars() {
        value = value << 4 | i64::from(digit.to_digit(16)?);
    }
    (!digits.is_empty()).then_some(value)
}

/// `1.8p3` is 1.5 times 2³.
fn hexadecimal_float(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    // The value is always `mantissa` times two to the `exponent`.
    let mut exponent = signed_decimal(exponent)? - 4 * fraction.len() as i64;
    let mut mantissa = 0_u64;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u64::from(digit.to_digit(16)?);
        if mantissa.leading_zeros() >= 4 {
            mantissa = mantissa << 4 | digit;
        } else {
            // A digit that does not fit matters only in that it can break a tie in rounding.
            mantissa |= u64::from(digit != 0);
            exponent += 4;
        }
    }
    Some(nearest_float(mantissa, exponent))
}

/// An exponent, cut down to a size that is still far beyond any float's.
fn signed_decimal(text: &str) -> Option<i64> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let size = i64::from(digits.parse().unwrap_or(u32::MAX));
    Some(if text.starts_with('-') { -size } else { size })
}

/// The float nearest to `mantissa` times two to the `exponent`, with ties going to the even one.
fn nearest_float(mantissa: u64, exponent: i64) -> f64 {
    /// The smallest float above zero is two to this.
    const LEAST_EXPONENT: i64 = -1074;
    if mantissa == 0 {
        return 0.0;
    }
    // Round once, to the bits that the float will have, so that the rest is exact.
    let excess = i64::from(mantissa.ilog2() + 1) - i64::from(f64::MANTISSA_DIGITS);
    let dropped_bits = excess.max(LEAST_EXPONENT - exponent).max(0);
    let unit = 1_u128 << dropped_bits.min(u64::BITS as i64 + 1);
    let mut kept = u128::from(mantissa) / unit;
    let twice_the_rest = u128::from(mantissa) % unit * 2;
    if twice_the_rest > unit || twice_the_rest == unit && kept % 2 == 1 {
        kept += 1;
    }
    kept as f64 * ((exponent + dropped_bits) as f64).exp2()
}
