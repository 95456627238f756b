//! Respells the symbols of the rules, and comments out their actions.

use parsegen_core::diagnostic::Edit;
use parsegen_core::resolve::Role;
use parsegen_core::source::Loc;
use parsegen_core::syntax::ast::{Action, Alternative, ElementKind, Rule, Symbol, Term, TermKind};

use super::original::Original;
use super::{comments, merges};

pub fn edits(original: &Original<'_>) -> Vec<Edit> {
    let rules = original.ast.rules.iter();
    let (bare, written): (Vec<_>, Vec<_>) = rules.partition(|rule| rule.alternatives.is_empty());
    let mut edits = Vec::new();
    for rule in &written {
        edits.push(original.respell_rule(&rule.name));
        for each in &rule.alternatives {
            alternative(original, each, &mut edits);
        }
    }
    if let Some(last) = written.last() {
        let end = Loc::new(last.loc.file, last.loc.end, last.loc.end);
        let stand_ins: String = bare
            .iter()
            .filter_map(|rule| stand_in(original, rule))
            .collect();
        edits.push(Edit::replace(end, stand_ins));
    }
    edits
}

/// Bison lets rules use a `%nterm` that has no rule. This gives it one that matches as little.
fn stand_in(original: &Original<'_>, rule: &Rule) -> Option<String> {
    let occurrences = original
        .index
        .occurrences_of(original.index.definition_at(rule.name.loc)?);
    let is_used = occurrences
        .iter()
        .any(|occurrence| occurrence.role == Role::Use && occurrence.extent.is_none());
    let name = original.rule_spelling(&rule.name);
    is_used.then(|| {
        format!("\n/* This had no rule, so it matches nothing. */\n{name} : {name} {name} ;")
    })
}

fn alternative(original: &Original<'_>, alternative: &Alternative, edits: &mut Vec<Edit>) {
    for element in &alternative.elements {
        match &element.kind {
            ElementKind::MidRule(written) => edits.push(action(written)),
            ElementKind::Term(Term {
                kind: TermKind::Symbol(written),
                ..
            }) => edits.extend(symbol(original, written)),
            // A Bison file has no sugar.
            ElementKind::Term(_) => {}
        }
    }
    edits.extend(alternative.action.iter().map(action));
    edits.extend(
        alternative
            .prec
            .iter()
            .filter_map(|prec| symbol(original, &prec.symbol)),
    );
    // One `%expect` for the whole grammar takes the place of these.
    for expect in [
        alternative.expect.shift_reduce,
        alternative.expect.reduce_reduce,
    ]
    .into_iter()
    .flatten()
    {
        edits.push(original.comment_out(expect.loc));
    }
    if !original.is_glr() {
        edits.extend(
            alternative
                .preference
                .locs()
                .map(|loc| original.comment_out(loc)),
        );
    } else if let Some(merge) = &alternative.preference.merge {
        edits.push(Edit::replace(merge.function_loc, merges::name(merge)));
    }
}

/// The braces stay, since a mid-rule action is part of the automaton even when it is empty.
fn action(action: &Action) -> Edit {
    match action.code.text.trim() {
        "" => Edit::replace(action.loc, "{}"),
        code => Edit::replace(action.loc, format!("{{ {} }}", comments::block(code))),
    }
}

fn symbol(original: &Original<'_>, symbol: &Symbol) -> Option<Edit> {
    let spellings = &original.spellings;
    let loc = symbol.loc();
    match (original.token(symbol), symbol) {
        (None, Symbol::Name(name)) => Some(original.respell_rule(name)),
        (None, Symbol::Literal(_)) => None,
        (Some(token), Symbol::Literal(_))
            if spellings.aliases[token].as_deref() == Some(original.text_at(loc)) =>
        {
            None
        }
        // Bison needs no space between a literal and a name.
        (Some(token), Symbol::Literal(_)) if !spellings.is_literal(token) => {
            Some(Edit::replace(loc, format!(" {} ", spellings.tokens[token])))
        }
        (Some(token), _) => Some(Edit::replace(loc, &spellings.tokens[token])),
    }
}
