//! Makes sure that the new text is the same grammar, before anyone sees it.

use parsegen_core::diagnostic::{Code, Diagnostic, Edit, apply_edits};
use parsegen_core::source::{FileId, Loc, Sources};
use parsegen_core::syntax::{SyntaxTree, Token, TokenKind};

/// The changes of blanks that make the old text the new one. The new one has no tree if it had errors.
///
/// Blanks matter to the reader in two ways. They can end a token or a piece of code, which shows in
/// the tokens; and they tell a call from a name and a group.
pub fn edits(
    (old_text, old): (&str, &SyntaxTree),
    (new_text, new): (&str, Option<&SyntaxTree>),
    file: FileId,
) -> Result<Vec<Edit>, Box<Diagnostic>> {
    let new = new.ok_or_else(|| would_change(Loc::new(file, 0, 0)))?;
    let (old, new) = (spaced(old_text, old, file), spaced(new_text, new, file));
    let mut edits = Vec::new();
    let mut follows_name = false;
    for (old, new) in old.iter().zip(&new) {
        let is_call =
            |spaced: &Spaced<'_>| follows_name && spaced.text == "(" && spaced.blanks.is_empty();
        if old.token.kind != new.token.kind || old.text != new.text || is_call(old) != is_call(new)
        {
            return Err(would_change(old.token.loc));
        }
        if old.blanks != new.blanks {
            let end = old.token.loc.start;
            edits.push(Edit::replace(
                Loc::new(file, end - old.blanks.len(), end),
                new.blanks,
            ));
        }
        follows_name = old.token.kind == TokenKind::Name;
    }
    Ok(edits)
}

/// Whether `bytes` will be read as `text` after `edits`.
pub fn bytes(bytes: &[u8], text: &str, edits: &[Edit]) -> Result<(), Box<Diagnostic>> {
    let mut sources = Sources::default();
    let file = sources.add("", bytes);
    if sources.files[file].text != apply_edits(text, edits) {
        return Err(would_change(Loc::TOP));
    }
    Ok(())
}

struct Spaced<'a> {
    blanks: &'a str,
    token: Token,
    text: &'a str,
}

/// The tokens that are not blanks, and then the end.
fn spaced<'a>(text: &'a str, tree: &SyntaxTree, file: FileId) -> Vec<Spaced<'a>> {
    let end = Token {
        kind: TokenKind::End,
        loc: Loc::new(file, text.len(), text.len()),
    };
    let solid = tree
        .tokens
        .iter()
        .filter(|token| token.kind != TokenKind::Blank);
    let mut done = 0;
    let with_blanks = |&token: &Token| Spaced {
        blanks: &text[std::mem::replace(&mut done, token.loc.end)..token.loc.start],
        token,
        text: &text[token.loc.range()],
    };
    solid.chain([&end]).map(with_blanks).collect()
}

fn would_change(loc: Loc) -> Box<Diagnostic> {
    let message = "this would be read differently once formatted, so the file is left as it is";
    Diagnostic::error(Code::NotFormatted, loc, message).into()
}
