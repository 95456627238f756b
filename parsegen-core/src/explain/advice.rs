//! The fix for an LR conflict, where it can be known.

use super::{ConflictKind, ExplainedConflict};
use crate::Algorithm;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, Production, RuleKind, Symbol, TokenId};
use crate::tables::lr::Item;

/// What the searches found out about one conflict.
pub(super) struct Findings<'a> {
    pub conflict: &'a ExplainedConflict,
    /// The item that shifts, if one does.
    pub shift: Option<Item>,
    pub ambiguous: bool,
    pub algorithm: Algorithm,
    /// The weakest algorithm that does not have this conflict.
    pub cured_by: Option<Algorithm>,
    pub second_token_decides: bool,
}

pub(super) fn advise(
    grammar: &Grammar,
    findings: &Findings<'_>,
    mut diagnostic: Diagnostic,
) -> Diagnostic {
    let conflict = findings.conflict;
    let productions: Vec<_> = conflict
        .productions
        .iter()
        .map(|&it| &grammar.productions[it])
        .collect();
    let (reduced, token) = (productions[0], grammar.spelling(conflict.token));
    if let Some(better) = findings.cured_by {
        return diagnostic.help(match findings.algorithm {
            Algorithm::Lalr1 => format!("LALR merging made this: use {better} (`%algorithm {better}`)"),
            weaker => format!("{weaker} reduces on tokens that cannot come next here: use {better} (`%algorithm {better}`)"),
        });
    }
    if let Some(why) = why_prec_failed(grammar, conflict, &productions) {
        diagnostic = diagnostic.note(why);
    }
    if let [a, b, ..] = productions[..]
        && (a.rule, &a.symbols) == (b.rule, &b.symbols)
    {
        return diagnostic.help("these alternatives are identical: remove one");
    }
    if productions
        .iter()
        .any(|it| grammar.rules[it.rule].kind == RuleKind::MidRule)
    {
        return diagnostic.help(format!(
            "a mid-rule action must be chosen before {token} is read: move it later, or to the end"
        ));
    }
    if findings.second_token_decides {
        let fix = "put off the choice: make the rule that is reduced here `%inline`, or move the common part into one rule";
        return diagnostic.help(format!(
            "this needs a second token of lookahead, the one after {token}\n{fix}"
        ));
    }
    let shifted = findings
        .shift
        .map(|item| (item, &grammar.productions[item.production]));
    match shifted {
        Some((item, shifted)) if is_operator(grammar, reduced, item, shifted) => diagnostic.help(precedence_fix(grammar, conflict.token, reduced)),
        Some((_, shifted)) if findings.ambiguous && is_dangling(reduced, shifted) => diagnostic.help(format!(
            "this is the dangling else: {token} can belong to the inner or the outer construct\n\
             shifting gives it to the nearest, as most languages do; to accept that, declare `%expect 1`,\n\
             or declare `%precedence LOWER` and then `%precedence {token}`, and end the shorter alternative in `%prec LOWER`"
        )),
        _ => diagnostic,
    }
}

/// A production that ends in an operand meets one that starts with an operand.
fn is_operator(grammar: &Grammar, reduced: &Production, item: Item, shifted: &Production) -> bool {
    let operand = reduced
        .symbols
        .last()
        .copied()
        .filter(|it| it.rule().is_some());
    let infix = item.dot == 1
        && operand == shifted.symbols.first().copied()
        && operand == Some(Symbol::Rule(shifted.rule));
    // The operator may stand in a rule of its own, as in `expr op expr`.
    let indirect =
        item.dot == 0 && reduced.symbols.len() > 1 && reduced.symbols.first().copied() == operand;
    infix
        || indirect && operand == Some(Symbol::Rule(reduced.rule)) && !item.rest(grammar).is_empty()
}

/// One form of a construct is another cut short, or lacks its optional end.
fn is_dangling(reduced: &Production, shifted: &Production) -> bool {
    let ends_in_rule = |it: &Production| it.symbols.last().is_some_and(|it| it.rule().is_some());
    reduced.rule == shifted.rule
        && shifted.symbols.starts_with(&reduced.symbols)
        && ends_in_rule(shifted)
        && shifted.symbols.len() > reduced.symbols.len() + 1
        && (reduced.symbols.is_empty() || ends_in_rule(reduced))
}

fn why_prec_failed(
    grammar: &Grammar,
    conflict: &ExplainedConflict,
    productions: &[&Production],
) -> Option<String> {
    let marked = productions.iter().find(|it| it.prec_loc.is_some())?;
    let (name, token) = (marked.precedence_token?, conflict.token);
    let reason = match (
        grammar.tokens[name].precedence,
        grammar.tokens[token].precedence,
    ) {
        _ if conflict.kind == ConflictKind::ReduceReduce => {
            "precedence never chooses between two reductions".into()
        }
        (None, _) => format!("{} has no precedence", grammar.spelling(name)),
        (_, None) => format!(
            "the next token, {}, has no precedence to compare it with",
            grammar.spelling(token)
        ),
        _ => format!(
            "it ties with {}, and `%precedence` gives no associativity",
            grammar.spelling(token)
        ),
    };
    Some(format!(
        "`%prec {}` had no effect: {reason}",
        grammar.spelling(name)
    ))
}

pub(super) fn precedence_fix(grammar: &Grammar, token: TokenId, reduced: &Production) -> String {
    let ranked = |it: TokenId| grammar.tokens[it].precedence.is_some();
    let next = grammar.spelling(token);
    let earlier = reduced
        .symbols
        .iter()
        .filter_map(|it| it.token())
        .find(|&it| ranked(it));
    let place = if grammar.tokens.iter().any(|it| it.precedence.is_some()) {
        "; a later line binds more tightly"
    } else {
        ""
    };
    match (reduced.precedence_token, earlier) {
        (Some(own), _) if ranked(own) && ranked(token) => {
            format!(
                "`%precedence` does not say how a tie groups: declare {next} with `%left` or `%right`"
            )
        }
        (Some(own), _) if own == token || ranked(own) => {
            format!(
                "add `%left {next}` to group from the left, or `%right {next}` from the right{place}"
            )
        }
        (Some(own), Some(earlier)) if reduced.prec_loc.is_none() => format!(
            "an alternative has the precedence of its last token, and {} has none: add `%prec {}`",
            grammar.spelling(own),
            grammar.spelling(earlier)
        ),
        (Some(own), _) if ranked(token) => format!(
            "add `%left {}` or `%right {0}`{place}",
            grammar.spelling(own)
        ),
        (Some(own), _) => format!(
            "add `%left {}` and `%left {next}`; the later line binds more tightly",
            grammar.spelling(own)
        ),
        (None, _) => format!(
            "this alternative has no token to take a precedence from: make the operator's rule `%inline`, or add `%prec NAME`{}",
            if ranked(token) {
                String::new()
            } else {
                format!(", and add `%left {next}`")
            }
        ),
    }
}
