//! The requests that one grammar can answer by itself.

use lsp_types::{
    CompletionItem, CompletionItemKind, CompletionResponse, DocumentSymbolResponse, Hover,
    HoverContents, InlayHint, MarkupContent, MarkupKind, Position, Range, SemanticToken,
    SemanticTokenType, SemanticTokens, TextEdit,
};
use parsegen_core::resolve::Role;
use parsegen_core::source::{FileId, Loc};
use parsegen_tools::editor::check::Types;
use parsegen_tools::editor::highlight::{self, Class};
use parsegen_tools::editor::{Place, SymbolKind, complete, hover, navigate, outline};
use parsegen_tools::format;

use super::capabilities::{Client, TOKEN_TYPES};
use super::grammar::Grammar;

pub fn hover(grammar: &Grammar, types: Option<&Types>, place: Place) -> Option<Hover> {
    let hover = hover::at(&grammar.snapshot, types.unwrap_or(&Types::default()), place)?;
    Some(Hover {
        contents: HoverContents::Markup(MarkupContent {
            kind: MarkupKind::Markdown,
            value: hover.markdown,
        }),
        range: Some(grammar.range(hover.loc)),
    })
}

pub fn completion(grammar: &Grammar, place: Place) -> CompletionResponse {
    let completions = complete::at(&grammar.snapshot, place);
    let range = grammar.range(completions.typed);
    let convert = |item: complete::Item| CompletionItem {
        kind: Some(match item.kind {
            None => CompletionItemKind::KEYWORD,
            Some(SymbolKind::Token | SymbolKind::Pattern) => CompletionItemKind::CONSTANT,
            Some(SymbolKind::Rule) => CompletionItemKind::FUNCTION,
            Some(SymbolKind::Mode) => CompletionItemKind::MODULE,
            Some(SymbolKind::Parameter | SymbolKind::Value) => CompletionItemKind::VARIABLE,
        }),
        text_edit: Some(TextEdit::new(range, item.text.clone()).into()),
        label: item.text,
        detail: item.detail,
        ..Default::default()
    };
    CompletionResponse::Array(completions.items.into_iter().map(convert).collect())
}

#[expect(
    deprecated,
    reason = "the protocol's types have a field of that name, which must be given"
)]
pub fn outline(grammar: &Grammar, file: FileId, client: &Client) -> DocumentSymbolResponse {
    let name = |entry: &outline::Entry| grammar.snapshot.sources.text(entry.name).to_owned();
    let kind = |entry: &outline::Entry| match entry.kind {
        SymbolKind::Rule => lsp_types::SymbolKind::FUNCTION,
        SymbolKind::Mode => lsp_types::SymbolKind::NAMESPACE,
        _ => lsp_types::SymbolKind::CONSTANT,
    };
    let entries = outline::entries(&grammar.snapshot, file).into_iter();
    if client.nests_symbols {
        let symbol = |entry| lsp_types::DocumentSymbol {
            name: name(&entry),
            kind: kind(&entry),
            range: grammar.range(entry.extent),
            selection_range: grammar.range(entry.name),
            detail: entry.ty,
            tags: None,
            deprecated: None,
            children: None,
        };
        return DocumentSymbolResponse::Nested(entries.map(symbol).collect());
    }
    let symbol = |entry| lsp_types::SymbolInformation {
        name: name(&entry),
        kind: kind(&entry),
        location: grammar.location(entry.extent),
        tags: None,
        deprecated: None,
        container_name: None,
    };
    DocumentSymbolResponse::Flat(entries.map(symbol).collect())
}

pub fn semantic_tokens(grammar: &Grammar, file: FileId) -> SemanticTokens {
    let mut data = Vec::new();
    let mut previous = Position::default();
    for (loc, class) in highlight::file(&grammar.snapshot, file) {
        // Few clients take a token that has several lines.
        let mut offset = 0;
        for line in grammar.snapshot.sources.text(loc).split('\n') {
            let Range { start, end } = grammar.range(loc.part(offset..offset + line.len()));
            offset += line.len() + 1;
            if line.is_empty() {
                continue;
            }
            let margin = if start.line == previous.line {
                previous.character
            } else {
                0
            };
            data.push(SemanticToken {
                delta_line: start.line - previous.line,
                delta_start: start.character - margin,
                length: end.character - start.character,
                token_type: token_type(class),
                token_modifiers_bitset: matches!(class, Class::Name(_, Role::Definition)).into(),
            });
            previous = start;
        }
    }
    SemanticTokens {
        result_id: None,
        data,
    }
}

/// Its place in the legend.
fn token_type(class: Class) -> u32 {
    let wanted = match class {
        Class::Keyword => SemanticTokenType::KEYWORD,
        Class::Comment => SemanticTokenType::COMMENT,
        Class::String => SemanticTokenType::STRING,
        Class::Regex => SemanticTokenType::REGEXP,
        Class::Number => SemanticTokenType::NUMBER,
        Class::Name(SymbolKind::Token, _) => SemanticTokenType::ENUM_MEMBER,
        Class::Name(SymbolKind::Rule, _) => SemanticTokenType::FUNCTION,
        Class::Name(SymbolKind::Mode, _) => SemanticTokenType::NAMESPACE,
        Class::Name(SymbolKind::Pattern, _) => SemanticTokenType::MACRO,
        Class::Name(SymbolKind::Parameter, _) => SemanticTokenType::PARAMETER,
        Class::Name(SymbolKind::Value, _) => SemanticTokenType::VARIABLE,
    };
    TOKEN_TYPES
        .iter()
        .take_while(|&listed| *listed != wanted)
        .count() as u32
}

pub fn inlay_hints(grammar: &Grammar, file: FileId, range: Range) -> Vec<InlayHint> {
    let [start, end] =
        [range.start, range.end].map(|position| grammar.place(file, position).offset);
    let references = navigate::numbered_references(&grammar.snapshot, Loc::new(file, start, end));
    let hint = |(number, symbol): (Loc, String)| InlayHint {
        position: grammar.position(file, number.end),
        label: format!(":{symbol}").into(),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: None,
        padding_right: None,
        data: None,
    };
    references.into_iter().map(hint).collect()
}

/// `None` for a file with a syntax error, which has been shown.
pub fn formatting(grammar: &Grammar, file: FileId) -> Option<Vec<TextEdit>> {
    let snapshot = &grammar.snapshot;
    let edits = format::edits(file, &snapshot.sources.files[file].text, snapshot.dialect()).ok()?;
    Some(edits.iter().map(|edit| grammar.text_edit(edit)).collect())
}
