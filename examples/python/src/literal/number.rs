//! Numbers.

use std::borrow::Cow;

use crate::ast::Number;
use crate::build::Refusal;

/// CPython's limit, as converting a decimal number takes quadratic time.
const MOST_DIGITS: usize = 4_300;

/// `rest` is the source after it.
pub fn number<'a>(text: &'a str, rest: &str) -> Result<Number<'a>, Refusal> {
    // Some keywords may touch a number, as in `1if x else y`. These may not.
    if ["as", "from"].iter().any(|word| rest.starts_with(word))
        || text == "0" && rest.starts_with('o')
    {
        return Err("a number cannot run into this word");
    }
    let digits = if text.contains('_') {
        text.replace('_', "").into()
    } else {
        Cow::Borrowed(text)
    };
    let integer = |digits, radix| {
        u64::from_str_radix(digits, radix).map_or(Number::BigInt(text), Number::Int)
    };
    let float = |digits: &str| digits.parse().map_err(|_| "this is no number");
    Ok(match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => integer(&digits[2..], 16),
        [b'0', b'o' | b'O', ..] => integer(&digits[2..], 8),
        [b'0', b'b' | b'B', ..] => integer(&digits[2..], 2),
        [.., b'j' | b'J'] => Number::Imaginary(float(&digits[..digits.len() - 1])?),
        bytes if !bytes.iter().all(u8::is_ascii_digit) => Number::Float(float(&digits)?),
        [b'1'..=b'9', ..] if digits.len() > MOST_DIGITS => {
            return Err("this number has too many digits");
        }
        _ => integer(&digits, 10),
    })
}
