//! Warns of precedence that settles nothing, which usually means that it does not do what its author thinks.

use super::advice::Editor;
use crate::base::order::Order;
use crate::base::sorted::SortedSet;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::grammar::{Grammar, Precedence, ProductionId, TokenId};
use crate::source::Loc;
use crate::tables::lr::Automaton;

/// In source order.
pub fn unused_precedence(
    grammar: &Grammar,
    automaton: &Automaton,
    editor: &Editor<'_>,
) -> Vec<Diagnostic> {
    let tokens = grammar.tokens.iter();
    let mut levels: SortedSet<Precedence> = tokens.filter_map(|token| token.precedence).collect();
    let productions = grammar.useful_productions();
    let mut precs: SortedSet<Loc> = productions
        .filter_map(|(_, production)| production.prec_loc)
        .collect();

    let mut mark_used = |token: TokenId, production: ProductionId| {
        let compared = [
            grammar.tokens[token].precedence,
            grammar.precedence(production),
        ];
        for level in compared.iter().flatten() {
            levels.remove(level);
        }
        if let Some(loc) = &grammar.productions[production].prec_loc {
            precs.remove(loc);
        }
    };
    for choice in &automaton.resolved {
        mark_used(choice.token, choice.production);
    }
    // Where a conflict remains, its own message says what went wrong.
    for cell in &automaton.conflicts {
        for &production in &cell.reductions {
            mark_used(cell.token, production);
        }
    }

    let mut warnings = Vec::new();
    for level in levels {
        let warning = warning(level.loc, "this precedence level settles no conflict");
        warnings.push(match remove_level(grammar, editor, level) {
            Some(edits) => warning.fix("remove it", edits),
            None => warning,
        });
    }
    for loc in precs {
        let warning = warning(loc, "this `%prec` settles no conflict");
        warnings.push(warning.fix("remove it", vec![Edit::remove(loc)]));
    }
    warnings.order_by(|warning| warning.loc);
    warnings
}

fn warning(loc: Loc, message: &str) -> Diagnostic {
    Diagnostic::warning(Code::UnusedPrecedence, loc, message)
        .note("precedence only chooses between a shift and a reduction that are both possible")
}

/// Removes the line, and each `%prec` that names one of its tokens. `None` if it gives types too.
fn remove_level(grammar: &Grammar, editor: &Editor<'_>, level: Precedence) -> Option<Vec<Edit>> {
    if !editor.only_ranks(level) {
        return None;
    }
    let is_on_level = |token: TokenId| grammar.tokens[token].precedence == Some(level);
    let mut precs = SortedSet::new();
    // The line may be all that declares a name which the rules use.
    let mut still_needed = SortedSet::new();
    for production in grammar.productions.iter() {
        if production.precedence_token.is_some_and(is_on_level) {
            precs.extend(production.prec_loc);
        }
        for token in production.tokens().filter(|&token| is_on_level(token)) {
            let token = &grammar.tokens[token];
            let is_declared_here =
                token.loc.file == level.loc.file && level.loc.range().contains(&token.loc.start);
            if is_declared_here && token.literal.is_none() {
                still_needed.insert(token.name.as_str());
            }
        }
    }
    let line = match Vec::from_iter(still_needed).join(" ") {
        names if names.is_empty() => Edit::remove(level.loc),
        names => Edit::replace(level.loc, format!("%token {names}")),
    };
    let mut edits = vec![line];
    edits.extend(precs.into_iter().map(Edit::remove));
    Some(edits)
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::explain::testing::advice;

    #[test]
    fn a_level_goes_with_its_precs_and_leaves_its_tokens() {
        assert_snapshot!(advice("%left NEG NUM '-' %% e : '-' e %prec NEG | NUM ;"), @r"
        this precedence level settles no conflict
        fix: %token NUM %% e : '-' e  | NUM ;
        this `%prec` settles no conflict
        fix: %left NEG NUM '-' %% e : '-' e  | NUM ;
        ");
    }

    #[test]
    fn a_line_that_gives_a_type_is_left_to_the_author() {
        assert_snapshot!(advice("%left <u8> NUM %% e : NUM { } ;"), @"this precedence level settles no conflict");
    }
}
