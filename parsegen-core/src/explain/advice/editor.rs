//! Where in a grammar's text a change goes. Nothing else in `explain` looks at that text.

use std::collections::HashMap;

use crate::diagnostic::Edit;
use crate::grammar::{Precedence, Rule, Token};
use crate::resolve::Ast;
use crate::source::{Loc, Sources};
use crate::syntax::Dialect;
use crate::syntax::ast::{Alternative, DeclarationKind};

pub struct Editor<'a> {
    pub dialect: Dialect,
    ast: &'a Ast,
    sources: &'a Sources,
    /// By the place of their symbols, which their productions have too.
    alternatives: HashMap<Loc, &'a Alternative>,
}

impl<'a> Editor<'a> {
    pub fn new(ast: &'a Ast, sources: &'a Sources, dialect: Dialect) -> Self {
        let alternatives = ast.rules.iter().flat_map(|rule| &rule.alternatives);
        Self {
            dialect,
            ast,
            sources,
            alternatives: alternatives
                .map(|alternative| (alternative.loc, alternative))
                .collect(),
        }
    }

    /// The token as a declaration must name it. To Bison, `'+'` and `"+"` are two tokens.
    pub(crate) fn spell(&self, token: &Token) -> String {
        match self.dialect {
            Dialect::Bison => token.name.clone(),
            Dialect::Parsegen => token.spelling(),
        }
    }

    /// Whether a new token cannot have this name.
    pub(crate) fn has_rule(&self, name: &str) -> bool {
        self.ast.rules.iter().any(|rule| rule.name.text == name)
    }

    /// Whether the level's line gives no token a type.
    pub(crate) fn only_ranks(&self, level: Precedence) -> bool {
        let mut declarations = self.ast.declarations.iter();
        let line = declarations.find(|declaration| declaration.loc == level.loc);
        match line.map(|line| &line.kind) {
            Some(DeclarationKind::Precedence { symbols, .. }) => {
                symbols.iter().all(|symbol| symbol.ty.is_none())
            }
            _ => false,
        }
    }

    /// Adds declarations after all the others.
    pub(crate) fn declare(&self, lines: &str) -> Edit {
        self.declare_before(self.ast.separator.unwrap_or(Loc::TOP), lines)
    }

    pub(crate) fn declare_before(&self, next: Loc, lines: &str) -> Edit {
        insert(next, next.start, format!("{lines}\n"))
    }

    /// Puts `line` in place of whatever names an algorithm, or adds it.
    pub(crate) fn declare_algorithm(&self, line: &str) -> Vec<Edit> {
        let mut edits = Vec::new();
        for declaration in &self.ast.declarations {
            if let DeclarationKind::Algorithm(_) | DeclarationKind::LrType(_) = declaration.kind {
                edits.push(Edit::replace(declaration.loc, line));
            }
        }
        if edits.is_empty() {
            edits.push(self.declare(line));
        }
        edits
    }

    /// Adds a `%prec` or a `%expect` to the alternative at `loc`, after all but its final action.
    pub(crate) fn annotate(&self, loc: Loc, directive: &str) -> Option<Edit> {
        let alternative = self.alternatives.get(&loc)?;
        if let Some(action) = &alternative.action {
            return Some(insert(loc, action.loc.start, format!("{directive} ")));
        }
        let last = alternative.elements.last();
        let end = match last.and_then(|element| element.label.as_ref()) {
            Some(name) => name.loc.end + self.after(name.loc).find(']')? + 1,
            None => loc.end,
        };
        Some(insert(loc, end, format!(" {directive}")))
    }

    pub(crate) fn mark_inline(&self, rule: &Rule) -> Edit {
        insert(rule.loc, rule.loc.start, "%inline ".into())
    }

    fn after(&self, loc: Loc) -> &str {
        &self.sources.files[loc.file].text[loc.end..]
    }
}

/// Inserts `text` at an offset in the file that `near` is in.
fn insert(near: Loc, offset: usize, text: String) -> Edit {
    Edit::replace(Loc::new(near.file, offset, offset), text)
}
