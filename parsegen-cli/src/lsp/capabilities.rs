//! What each side says of itself at the start.

use std::path::PathBuf;

use lsp_types::{
    CodeActionKind, CodeActionOptions, CompletionOptions, InitializeResult, OneOf, RenameOptions,
    SemanticTokenModifier, SemanticTokenType, SemanticTokensFullOptions, SemanticTokensLegend,
    SemanticTokensOptions, ServerCapabilities, ServerInfo, TextDocumentSyncKind,
    TextDocumentSyncOptions,
};
use parsegen_core::syntax::Dialect;
use serde_json::Value;

use super::uris;

pub const TOKEN_TYPES: [SemanticTokenType; 11] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::COMMENT,
    SemanticTokenType::STRING,
    SemanticTokenType::REGEXP,
    SemanticTokenType::NUMBER,
    SemanticTokenType::ENUM_MEMBER,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::NAMESPACE,
    SemanticTokenType::MACRO,
    SemanticTokenType::PARAMETER,
    SemanticTokenType::VARIABLE,
];

/// The few things that matter about the client.
#[derive(Default)]
pub struct Client {
    pub folders: Vec<PathBuf>,
    pub dialect: Option<Dialect>,
    pub nests_symbols: bool,
    prepares_renames: bool,
}

impl Client {
    /// It is not read as a whole, so that a quirk in some other part does no harm.
    pub fn new(params: &Value) -> Self {
        let listed = params["workspaceFolders"].as_array().into_iter().flatten();
        let mut folders: Vec<_> = listed.map(|folder| &folder["uri"]).collect();
        if folders.is_empty() {
            folders.push(&params["rootUri"]);
        }
        let path = |uri: &Value| Some(uris::to_path(&uri.as_str()?.parse().ok()?));
        let documents = &params["capabilities"]["textDocument"];
        Self {
            folders: folders.into_iter().filter_map(path).collect(),
            dialect: match params["initializationOptions"]["dialect"].as_str() {
                Some("parsegen") => Some(Dialect::Parsegen),
                Some("bison") => Some(Dialect::Bison),
                _ => None,
            },
            nests_symbols: documents["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            prepares_renames: documents["rename"]["prepareSupport"] == true,
        }
    }
}

pub fn of_server(client: &Client) -> InitializeResult {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let code_actions = CodeActionOptions {
        code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]),
        ..Default::default()
    };
    let semantic_tokens = SemanticTokensOptions {
        legend: SemanticTokensLegend {
            token_types: TOKEN_TYPES.into(),
            token_modifiers: vec![SemanticTokenModifier::DECLARATION],
        },
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    let capabilities = ServerCapabilities {
        text_document_sync: Some(sync.into()),
        code_action_provider: Some(code_actions.into()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(["%", "$", "@"].map(String::from).into()),
            ..Default::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        document_formatting_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        hover_provider: Some(true.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if client.prepares_renames {
            OneOf::Right(RenameOptions {
                prepare_provider: Some(true),
                work_done_progress_options: Default::default(),
            })
        } else {
            OneOf::Left(true)
        }),
        semantic_tokens_provider: Some(semantic_tokens.into()),
        ..Default::default()
    };
    InitializeResult {
        capabilities,
        server_info: Some(ServerInfo {
            name: "parsegen".into(),
            version: Some(env!("CARGO_PKG_VERSION").into()),
        }),
    }
}
