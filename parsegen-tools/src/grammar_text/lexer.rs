//! The declarations that make a grammar's lexer, without their types and actions.

use parsegen_core::grammar::TokenSet;
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::Project;
use parsegen_core::syntax::Dialect;
use parsegen_core::syntax::ast::{DeclarationKind, Lexing, ModeChange};

use super::spellings::double_quoted;

pub struct LexerText {
    pub lines: Vec<String>,
    /// The tokens that those lines declare.
    pub declared: TokenSet,
}

pub fn write(project: &Project, lowered: &Lowered) -> LexerText {
    let mut lines = Vec::new();
    let mut declared = lowered.grammar.empty_token_set();
    if lowered.dialect == Dialect::Bison {
        return LexerText { lines, declared };
    }
    for declaration in &project.ast.declarations {
        match &declaration.kind {
            DeclarationKind::Skip {
                name,
                regex,
                lexing,
            } => {
                let name = name
                    .as_ref()
                    .map_or(String::new(), |name| format!("{} ", name.text));
                let line = format!("%skip {name}{}", raw_string(&regex.text));
                lines.push(with_modes(line, lexing));
            }
            DeclarationKind::CaseInsensitive
            | DeclarationKind::Input(_)
            | DeclarationKind::Contextual(_)
            | DeclarationKind::Piece { .. }
            | DeclarationKind::Layout(_)
            | DeclarationKind::Brackets(_)
            | DeclarationKind::LineEnd { .. }
            | DeclarationKind::Fallback { .. } => {
                lines.push(project.sources.text(declaration.loc).into());
            }
            DeclarationKind::Tokens(tokens) => {
                for token in tokens.iter().filter(|token| !token.is_end) {
                    let Some(id) = project.index.token_at(token.symbol.loc()) else {
                        continue;
                    };
                    let is_lexed =
                        token.regex.is_some() || lowered.grammar.tokens[id].literal.is_some();
                    let mut line = format!("%token {}", project.sources.text(token.symbol.loc()));
                    // With no `%extern` to map it, a mere alias would turn into a literal.
                    if is_lexed && let Some(alias) = &token.alias {
                        line += &format!(" {}", double_quoted(&alias.text));
                    }
                    if let Some(regex) = &token.regex {
                        line += &format!(" {}", raw_string(&regex.text));
                    }
                    lines.push(with_modes(line, &token.lexing));
                    declared.insert(id);
                }
            }
            _ => {}
        }
    }
    LexerText { lines, declared }
}

/// `r"text"`, with as many `#` as it needs.
fn raw_string(text: &str) -> String {
    let mut hashes = String::new();
    while text.contains(&format!("\"{hashes}")) {
        hashes.push('#');
    }
    format!("r{hashes}\"{text}\"{hashes}")
}

/// Adds all that follows a pattern but its action, and the modes in which it applies.
fn with_modes(mut line: String, lexing: &Lexing) -> String {
    for condition in &lexing.conditions {
        let directive = if condition.is_negated {
            "%not-followed-by"
        } else {
            "%followed-by"
        };
        line += &format!(" {directive} {}", raw_string(&condition.regex.text));
    }
    if lexing.joins.is_some() {
        line += " %joins";
    }
    match &lexing.mode_change {
        Some(ModeChange::Switch(mode)) => line += &format!(" %switch {}", mode.text),
        Some(ModeChange::Push(mode)) => line += &format!(" %push {}", mode.text),
        Some(ModeChange::Pop) => line += " %pop",
        None => {}
    }
    if lexing.modes.is_empty() {
        return line;
    }
    let modes: Vec<_> = lexing.modes.iter().map(|mode| mode.text.as_str()).collect();
    format!("%mode {} {{ {line} }}", modes.join(" "))
}
