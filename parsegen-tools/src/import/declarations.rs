//! Keeps the declarations that shape the automaton, and comments out the rest.

use parsegen_core::diagnostic::Edit;
use parsegen_core::source::Loc;
use parsegen_core::syntax::ast::{Declaration, DeclarationKind as Kind};

use super::comments;
use super::original::Original;
use super::token_enum::TokenEnum;
use crate::grammar_text::keyword;

/// A piece of a rewritten declaration, and the offset of what it stands for.
struct Piece {
    offset: usize,
    text: String,
}

pub fn edits(original: &Original<'_>, token_enum: &mut TokenEnum<'_>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for &Declaration { ref kind, loc } in &original.ast.declarations {
        match kind {
            Kind::Tokens(tokens) => {
                let pieces = tokens.iter().filter_map(|declaration| {
                    let line = token_enum.mapping(original.token(&declaration.symbol)?)?;
                    Some(Piece {
                        offset: declaration.loc.start,
                        text: format!("\n{line}"),
                    })
                });
                edits.push(rewrite(original, loc, pieces.collect()));
            }
            Kind::Precedence {
                associativity,
                symbols,
            } if !symbols.is_empty() => {
                let mut pieces = vec![Piece {
                    offset: loc.start,
                    text: keyword(*associativity).into(),
                }];
                pieces.extend(symbols.iter().filter_map(|typed| {
                    let spelling = &original.spellings.tokens[original.token(&typed.symbol)?];
                    Some(Piece {
                        offset: typed.loc.start,
                        text: format!(" {spelling}"),
                    })
                }));
                edits.push(rewrite(original, loc, pieces));
            }
            Kind::Start(names) => {
                edits.extend(names.iter().map(|name| original.respell_rule(name)))
            }
            Kind::Glr if original.is_glr() => edits.push(Edit::replace(loc, "%glr-parser")),
            Kind::DefaultPrec(_) | Kind::LrType(_) | Kind::KeepUnreachable(_) => {}
            Kind::ForeignCode if original.text_at(loc).contains('\n') => {
                let mut text = comments::lines(original.text_at(loc));
                if !original.text[loc.end..].starts_with('\n') {
                    text.push('\n');
                }
                edits.push(Edit::replace(loc, text));
            }
            _ => edits.push(original.comment_out(loc)),
        }
    }
    edits
}

/// Replaces a declaration with `pieces`, and keeps each comment in it after the piece that it
/// followed.
fn rewrite(original: &Original<'_>, loc: Loc, mut pieces: Vec<Piece>) -> Edit {
    for comment in original.comments_in(loc) {
        let written = original.text_at(comment);
        let line_end = if written.starts_with("//") { "\n" } else { "" };
        pieces.push(Piece {
            offset: comment.start,
            text: format!(" {written}{line_end}"),
        });
    }
    pieces.sort_by_key(|piece| piece.offset);
    let joined: String = pieces.into_iter().map(|piece| piece.text).collect();
    let mut text = joined.replace("\n\n", "\n").trim_start().to_owned();
    // A mapping runs to the end of its line.
    let rest_of_line = original.text[loc.end..]
        .lines()
        .next()
        .unwrap_or_default()
        .trim_start();
    if !rest_of_line.is_empty() && !rest_of_line.starts_with(['/', ';']) {
        text.push('\n');
    }
    Edit::replace(loc, text)
}
