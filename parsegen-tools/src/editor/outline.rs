//! What one file defines.

use parsegen_core::source::{FileId, Loc};
use parsegen_core::syntax::ast::{DeclarationKind, Symbol, Text};

use super::snapshot::{Snapshot, SymbolKind};

pub struct Entry {
    pub kind: SymbolKind,
    pub name: Loc,
    /// All of its definition.
    pub extent: Loc,
    pub ty: Option<String>,
}

/// In the order of the text.
pub fn entries(snapshot: &Snapshot, file: FileId) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut add = |kind, name: Loc, extent, ty: Option<&Text>| {
        // A Bison file's `%nterm` makes a rule that has no text.
        if name.file == file && Loc::contains(extent, name) {
            let ty = ty.map(|ty| ty.text.clone());
            entries.push(Entry {
                kind,
                name,
                extent,
                ty,
            });
        }
    };
    for declaration in &snapshot.ast.declarations {
        match &declaration.kind {
            DeclarationKind::Tokens(tokens) => {
                for token in tokens {
                    let extent = if tokens.len() == 1 {
                        declaration.loc
                    } else {
                        token.loc
                    };
                    add(
                        SymbolKind::Token,
                        token.symbol.loc(),
                        extent,
                        token.ty.as_ref(),
                    );
                }
            }
            DeclarationKind::Layout(symbols) => {
                for name in symbols.iter().map(Symbol::loc) {
                    add(SymbolKind::Token, name, name, None);
                }
            }
            DeclarationKind::Piece { name, .. } => {
                add(SymbolKind::Pattern, name.loc, declaration.loc, None)
            }
            DeclarationKind::Mode(names) => {
                for name in names {
                    add(SymbolKind::Mode, name.loc, declaration.loc, None);
                }
            }
            _ => {}
        }
    }
    for rule in &snapshot.ast.rules {
        add(SymbolKind::Rule, rule.name.loc, rule.loc, rule.ty.as_ref());
    }
    entries.sort_by_key(|entry| entry.name);
    entries
}
