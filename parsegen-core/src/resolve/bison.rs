//! Declarations that mean something else to Bison, rewritten to say what they mean.

use std::collections::HashSet;

use super::ast::Ast;
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::ast::{DeclarationKind, Rule, Symbol};

pub(super) fn adapt(ast: &mut Ast, diagnostics: &mut Vec<Diagnostic>) {
    define_bare_nterms(ast);
    if !ast.declares(|kind| matches!(kind, DeclarationKind::Glr)) {
        ignore_expect_rr(ast, diagnostics);
    }
}

/// To Bison, a `%nterm` with no rule is a rule with no alternative.
fn define_bare_nterms(ast: &mut Ast) {
    let mut defined: HashSet<_> = ast
        .rules
        .iter()
        .map(|rule| rule.name.text.clone())
        .collect();
    for declaration in &ast.declarations {
        let DeclarationKind::Types {
            symbols,
            is_nterm: true,
        } = &declaration.kind
        else {
            continue;
        };
        for typed in symbols {
            if let Symbol::Name(name) = &typed.symbol
                && defined.insert(name.text.clone())
            {
                ast.rules.push(Rule {
                    name: name.clone(),
                    parameters: Vec::new(),
                    label: None,
                    ty: None,
                    inline: false,
                    alternatives: Vec::new(),
                    loc: name.loc.before(),
                });
            }
        }
    }
}

fn ignore_expect_rr(ast: &mut Ast, diagnostics: &mut Vec<Diagnostic>) {
    for declaration in &mut ast.declarations {
        if matches!(declaration.kind, DeclarationKind::ExpectRr(_)) {
            let message = "Bison heeds `%expect-rr` only in a GLR parser";
            diagnostics.push(Diagnostic::warning(
                Code::NoEffect,
                declaration.loc,
                message,
            ));
            declaration.kind = DeclarationKind::Ignored;
        }
    }
}
