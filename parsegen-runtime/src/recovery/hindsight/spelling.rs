//! Whether a word could be a slip for a keyword.

fn is_in_word(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || *byte == b'_'
}

/// Letters, digits and underscores, as in a keyword.
pub fn is_word(text: &[u8]) -> bool {
    text.first().is_some_and(|first| !first.is_ascii_digit()) && text.iter().all(is_in_word)
}

pub fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| !is_in_word(byte))
}

/// They differ in letter case, or by one slip, or if the keyword is long by two.
pub fn resembles(word: &[u8], keyword: &[u8]) -> bool {
    let slips = if keyword.len() >= 7 { 2 } else { 1 };
    word != keyword && is_within(word, keyword, slips)
}

/// A slip adds, drops or changes a letter, or swaps two.
fn is_within(a: &[u8], b: &[u8], slips: usize) -> bool {
    let same = a
        .iter()
        .zip(b)
        .take_while(|(a, b)| a.eq_ignore_ascii_case(b))
        .count();
    let (a, b) = (&a[same..], &b[same..]);
    if a.is_empty() || b.is_empty() || slips == 0 {
        return a.len().max(b.len()) <= slips;
    }
    let is_swap = a.len() >= 2
        && b.len() >= 2
        && a[0].eq_ignore_ascii_case(&b[1])
        && a[1].eq_ignore_ascii_case(&b[0]);
    let rest_is_within =
        |from_a: usize, from_b: usize| is_within(&a[from_a..], &b[from_b..], slips - 1);
    rest_is_within(1, 0)
        || rest_is_within(0, 1)
        || rest_is_within(1, 1)
        || is_swap && rest_is_within(2, 2)
}

#[cfg(test)]
mod tests {
    use super::resembles;

    #[test]
    fn one_slip_of_each_kind_but_not_two() {
        for word in ["retrun", "retur", "reeturn", "ruturn", "RETURN", "RETRUN"] {
            assert!(resembles(word.as_bytes(), b"return"), "{word}");
        }
        for word in ["return", "retu", "rteunr", "x"] {
            assert!(!resembles(word.as_bytes(), b"return"), "{word}");
        }
        assert!(resembles(b"fnuctoin", b"function"));
    }
}
