//! The values of numerals.

use crate::ast::Number;

/// The value of `text`, which starts with a digit or with a point and a digit, if it is a numeral.
pub fn value(text: &str) -> Option<Number> {
    match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => hexadecimal(digits),
        // A decimal integer that overflows is a float.
        None => text.parse().map(Number::Integer).or_else(|_| text.parse().map(Number::Float)).ok(),
    }
}

fn hexadecimal(text: &str) -> Option<Number> {
    let (mantissa, exponent) = text.split_once(['p', 'P']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = whole.chars().chain(fraction.chars()).map(|digit| digit.to_digit(16).map(u64::from));
    let digits: Vec<u64> = digits.collect::<Option<Vec<_>>>().filter(|digits| !digits.is_empty())?;
    let join = |digits: &[u64]| digits.iter().fold(0, |bits, digit| bits << 4 | digit);
    if whole == text {
        // A hexadecimal integer that overflows wraps around.
        return Some(Number::Integer(join(&digits).cast_signed()));
    }
    if !exponent.trim_start_matches(['+', '-']).bytes().all(|digit| digit.is_ascii_digit()) {
        return None;
    }
    // Sixteen significant digits are more than a float holds. The rest only decide a tie in rounding.
    let zeros = digits.iter().take_while(|&&digit| digit == 0).count();
    let (kept, rest) = digits.split_at(digits.len().min(zeros + 16));
    let bits = join(kept) | u64::from(rest.iter().any(|&digit| digit != 0));
    let scale = exponent.parse::<f64>().ok()? + 4.0 * (rest.len() as f64 - fraction.len() as f64);
    // In two steps, since the power of two may be out of range where the product is not.
    let scale = scale.clamp(-2000.0, 2000.0) as i32;
    Some(Number::Float(bits as f64 * 2f64.powi(scale / 2) * 2f64.powi(scale - scale / 2)))
}
