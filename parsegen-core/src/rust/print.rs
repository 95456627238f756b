//! One spelling for a type or a pattern, however it was spaced.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use quote::ToTokens;

/// Valid Rust on one line, spaced much as rustfmt would. Equal syntax gives equal text.
pub fn one_line(syntax: &dyn ToTokens) -> String {
    let mut atoms = Vec::new();
    flatten(syntax.to_token_stream(), &mut atoms);
    let mut line = String::new();
    for (at, atom) in atoms.iter().enumerate() {
        if at > 0 && are_apart(&atoms[at - 1], atom) {
            line.push(' ');
        }
        line += &atom.text;
    }
    line
}

/// A token as rustc sees it, so that `::` and `'a` are one each.
struct Atom {
    text: String,
    /// A name, a keyword, a lifetime or a literal.
    is_word: bool,
}

fn flatten(tokens: TokenStream, atoms: &mut Vec<Atom>) {
    let sign = |text: &str| Atom {
        text: text.to_owned(),
        is_word: false,
    };
    // Signs that are joined to the next token.
    let mut text = String::new();
    let mut trees = tokens.into_iter().peekable();
    while let Some(tree) = trees.next() {
        match tree {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis | Delimiter::None => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => ("{", "}"),
                };
                atoms.push(sign(open));
                flatten(group.stream(), atoms);
                atoms.push(sign(close));
            }
            TokenTree::Punct(punct) => {
                text.push(punct.as_char());
                let before_sign =
                    matches!(trees.peek(), Some(TokenTree::Punct(next)) if next.as_char() != '\'');
                let goes_on =
                    punct.as_char() == '\'' || before_sign && punct.spacing() == Spacing::Joint;
                if !goes_on {
                    atoms.push(sign(&std::mem::take(&mut text)));
                }
            }
            word => {
                let text = std::mem::take(&mut text) + &word.to_string();
                atoms.push(Atom {
                    text,
                    is_word: true,
                });
            }
        }
    }
}

/// Whether a space goes between two atoms. The first arm that applies decides.
fn are_apart(left: &Atom, right: &Atom) -> bool {
    let is_infix = |text| matches!(text, "+" | "=" | "->" | "=>" | "|" | "@");
    match (left.text.as_str(), right.text.as_str()) {
        // Brackets and separators.
        (_, "," | ";" | ")" | "]") | ("(" | "[", _) | ("{", "}") => false,
        ("," | ";" | ":" | "{", _) | (_, "{" | "}") => true,
        (before, after) if is_infix(before) || is_infix(after) => true,

        // A word after something: `dyn A`, `for<'a> Fn`, but `&A`.
        (before, _) if right.is_word => left.is_word || before == ">",

        // A sign after a word: `&'a [u8]`, `mut (A)`, `1. ..`, but `Vec<`, `'a>`.
        (_, ">" | ":") if left.is_word => false,
        (word, _) if left.is_word => is_prefix(word) || word.ends_with('.'),

        // Two signs stay apart, lest they become another, unless types are known to join them.
        (_, "(" | "[") | (")" | "]" | "}", _) => false,
        ("<", "&" | "*" | "::" | "!") | (">", ">" | "::") | ("::", "<") | ("!", ">") => false,
        _ => true,
    }
}

/// Whether `word` stands before a type or a pattern, and is not the start of one.
fn is_prefix(word: &str) -> bool {
    word.starts_with('\'') || matches!(word, "as" | "const" | "dyn" | "impl" | "mut")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_type_is_spelt_as_people_write_it() {
        for text in [
            "Vec<Vec<&'a mut [u8; 4]>>",
            "Box<dyn for<'a> Fn(&'a str, (u8,)) -> Option<()> + Send + 'static>",
            "<T as ::std::ops::Add<u8>>::Output",
            "impl Iterator<Item = *const T> + ?Sized",
            "&'a (dyn A + B)",
            "fn(a: u8) -> !",
            "[u8; { 1 | 2 }]",
            "[u8; A& &B]",
            "map!(&'a str => u8)",
        ] {
            let spaced = text.replace(',', " /* */ ,\n");
            assert_eq!(
                super::one_line(&syn::parse_str::<syn::Type>(&spaced).unwrap()),
                text
            );
        }
    }
}
