//! Tells a Bison file from one of parsegen's, since both end in `.y`.

use parsegen_core::source::{Decoded, File};
use parsegen_core::syntax::{Dialect, directive_names, foreign_marker};

/// It goes by whole lines, so that a half-typed one does not turn the answer.
pub fn guess_dialect(file: &File) -> Dialect {
    let text = Decoded::new(&file.bytes).text;
    let mut own = directive_names(Dialect::Parsegen);
    let shared = directive_names(Dialect::Bison);
    own.retain(|name| !shared.contains(name) && !name.ends_with("param"));
    let is_parsegens = |line: &str| {
        let mut words = line.split_whitespace();
        match words.next().and_then(|first| first.strip_prefix('%')) {
            Some("token") => words.any(|word| word.starts_with("r\"") || word.starts_with("r#")),
            Some(directive) => own.contains(&directive),
            None => false,
        }
    };
    let has_foreign_name = [".yy", ".ypp", ".yxx"]
        .iter()
        .any(|end| file.name.ends_with(end));
    let is_foreign = has_foreign_name || foreign_marker(&text).is_some();
    if is_foreign && !text.lines().any(is_parsegens) {
        Dialect::Bison
    } else {
        Dialect::Parsegen
    }
}
