//! Guesses at what the author meant to type, and small helps with wording.

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Names a character that word processors and web pages put in place of a plain one.
pub fn lookalike(character: char) -> Option<String> {
    let (name, plain) = match character {
        '‘' | '’' | '′' => ("a curly quote", "`'`"),
        '“' | '”' | '„' | '″' => ("a curly quote", "`\"`"),
        '\u{a0}' | '\u{202f}' | '\u{2007}' => ("a no-break space", "a plain space"),
        '\u{2000}'..='\u{200a}' | '\u{3000}' => ("a wide or thin space", "a plain space"),
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => ("an invisible character", "nothing"),
        '–' | '—' | '−' => ("a typographic dash", "`-`"),
        _ => return None,
    };
    Some(format!(
        "found {name} (U+{:04X}); replace it with {plain}",
        u32::from(character)
    ))
}

/// The known name that `wrong` most likely misspells: one that differs in at most a third of its
/// letters, whatever their case.
pub fn closest<'a>(wrong: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 64;
    let folded = |name: &str| name.to_lowercase().chars().collect::<Vec<_>>();
    let letters = folded(wrong);
    let all_but_one = letters.len().saturating_sub(1);
    let allowed = letters.len().div_ceil(3).min(all_but_one);
    known
        .into_iter()
        .filter(|&name| name != wrong && name.len() <= LONGEST)
        .filter(|name| name.len().abs_diff(wrong.len()) <= allowed)
        .map(|name| (edit_distance(&letters, &folded(name)), name))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, name)| name)
}

/// [`closest`] for a pass that may meet thousands of unknown names. Each search reads every known
/// name, so after a fixed amount of work this stops guessing. The first errors keep their hints.
#[derive(Default)]
pub(crate) struct Speller {
    letters_compared: usize,
}

impl Speller {
    pub fn closest<'a>(
        &mut self,
        wrong: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        const BUDGET: usize = 10_000_000;
        if self.letters_compared > BUDGET {
            return None;
        }
        let known: Vec<&str> = known.into_iter().collect();
        self.letters_compared += wrong.len() * known.iter().map(|name| name.len()).sum::<usize>();
        closest(wrong, known)
    }
}

/// Levenshtein distance, with a swap of neighbours as one edit.
fn edit_distance(a: &[char], b: &[char]) -> usize {
    // `distances[cell(i, j)]` is that between `a[..i]` and `b[..j]`.
    let cell = |i: usize, j: usize| i * (b.len() + 1) + j;
    let mut distances = vec![0; cell(a.len(), b.len()) + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            if i == 0 || j == 0 {
                distances[cell(i, j)] = i + j;
                continue;
            }
            let replace = distances[cell(i - 1, j - 1)] + usize::from(a[i - 1] != b[j - 1]);
            let delete = distances[cell(i - 1, j)] + 1;
            let insert = distances[cell(i, j - 1)] + 1;
            let mut best = replace.min(delete).min(insert);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(distances[cell(i - 2, j - 2)] + 1);
            }
            distances[cell(i, j)] = best;
        }
    }
    distances[cell(a.len(), b.len())]
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn a_near_name_is_found_and_a_far_one_is_not() {
        let known = ["expr", "term", "NUM", "x"];
        assert_eq!(closest("exrp", known), Some("expr"));
        assert_eq!(closest("num", known), Some("NUM"));
        assert_eq!(closest("factor", known), None);
        assert_eq!(closest("y", known), None);
    }
}
