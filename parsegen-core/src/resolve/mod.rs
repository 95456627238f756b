//! Follows `%include`s, and ties each use of a name to its definition. Afterwards tokens have their
//! final numbers, no name is left to look up, and nothing is left of a Bison file's code and types.
//!
//! An error does not stop it: what cannot be resolved is reported and left out, and the rest is
//! resolved, so the [`Index`] of a broken file is as full as it can be.

mod actions;
mod ast;
mod bison;
mod encoding;
mod findings;
mod index;
mod lines;
mod load;
mod modes;
mod pieces;
pub mod resolved;
mod rule_bodies;
mod rule_names;
mod size;
#[cfg(test)]
mod tests;
mod token_sources;
mod token_table;
mod tokens;

pub use ast::Ast;
pub(crate) use findings::reserved_name;
pub use index::{Definition, Index, Occurrence, Role, WrittenRuleId};
pub use load::load;
pub use resolved::Resolved;

use crate::diagnostic::Diagnostic;
use crate::source::Sources;
use findings::Findings;

/// `None` only for a grammar that is over a limit on its size.
///
/// A literal gets its token's number where these steps first meet it, so their order shows in every
/// table.
pub fn resolve<'a>(
    ast: &'a Ast,
    sources: &'a Sources,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Resolved<'a>> {
    size::check_rules(ast)
        .map_err(|error| diagnostics.push(*error))
        .ok()?;
    encoding::check(ast, sources, diagnostics);
    let mut findings = Findings::new(ast, diagnostics);
    let mut tokens = tokens::declare(ast, sources, &mut findings);
    let mut rules = rule_names::define(ast, sources, &tokens, &mut findings);
    let alternatives = rule_bodies::resolve(ast, &mut rules, &mut tokens, &mut findings);
    let starts = rule_names::starts(ast, &rules, &mut findings);
    tokens::fallbacks(ast, &mut tokens, &mut findings);
    let inserts = tokens::inserts(ast, &mut tokens, &mut findings);
    let token_source = token_sources::resolve(ast, &mut tokens, &mut findings);
    let index = findings.into_index();
    size::check_tokens(&tokens.all)
        .map_err(|error| diagnostics.push(*error))
        .ok()?;
    Some(Resolved {
        dialect: ast.dialect,
        declarations: &ast.declarations,
        tokens: tokens.all,
        token_source,
        inserts,
        rules: rules.all,
        alternatives,
        starts,
        separator: ast.separator,
        index,
    })
}
