//! Advice that puts off a reduction which comes too early: moving a mid-rule action, or marking a
//! rule `%inline`. The conflict often just moves with it, so each is tried first.

use crate::base::sorted::SortedMap;
use crate::explain::advice::Help;
use crate::explain::advice::change::{self, Destination};
use crate::explain::advice::trial::{Outcome, Trials};
use crate::explain::conflict::{ExplainedConflict, in_prose};
use crate::explain::subject::Subject;
use crate::grammar::{Associativity, Grammar, Rule, Symbol, TokenId};
use crate::source::Loc;
use crate::syntax::Dialect;

/// Where the mid-rule actions written at `actions` can go, as a command.
pub(super) fn move_actions(
    trials: &mut Trials<'_>,
    conflict: &ExplainedConflict,
    actions: &[Loc],
) -> Option<String> {
    let mut is_cured_at = |destination| {
        let moved = |mut grammar| {
            for &action in actions {
                change::move_action(&mut grammar, action, destination);
            }
            Some(grammar)
        };
        trials.run(conflict, moved) == Outcome::Cured
    };
    if !is_cured_at(Destination::End) {
        return None;
    }
    let object = if actions.len() == 1 { "it" } else { "each" };
    if is_cured_at(Destination::PastNextSymbol) {
        Some(format!("move {object} later, or to the end"))
    } else {
        Some(format!("move {object} to the end"))
    }
}

/// A clause that names the rules to inline: those reduced in the conflict, and then those that it moves to.
pub(super) fn inline_reduced(
    subject: &Subject<'_>,
    trials: &mut Trials<'_>,
    conflict: &ExplainedConflict,
) -> Option<Help> {
    const MOST_ROUNDS: usize = 4;
    let grammar = subject.grammar;
    let mut inlining = Inlining::new(subject)?;
    for &production in &conflict.productions {
        inlining.add(grammar.rule_of(production))?;
    }
    for _ in 0..MOST_ROUNDS {
        match trials.run(conflict, |grammar| inlining.apply(grammar)) {
            Outcome::Cured => return Some(inlining.help()),
            Outcome::Moved(rules) => {
                for rule in rules {
                    inlining.add(&grammar.rules[rule])?;
                }
            }
            Outcome::Failed => break,
        }
    }
    None
}

/// For `e : e op e`. Once `op` is inlined, each operator gives its own precedence to its production.
pub(super) fn inline_operators(
    subject: &Subject<'_>,
    trials: &mut Trials<'_>,
    conflict: &ExplainedConflict,
) -> Option<Help> {
    let grammar = subject.grammar;
    let reduced = &grammar.productions[conflict.productions[0]];
    let ([_, Symbol::Rule(operators), _], None) = (&reduced.symbols[..], reduced.precedence_token)
    else {
        return None;
    };
    let operators = &grammar.rules[*operators];
    let mut inlining = Inlining::new(subject)?;
    inlining.add(operators)?;
    let productions = operators
        .productions
        .iter()
        .map(|&id| &grammar.productions[id]);
    let lenders = productions.filter_map(|production| production.precedence_token);
    let needed = grammar.token_set(lenders.chain([conflict.token]));
    inlining.unranked = needed
        .iter()
        .filter(|&token| grammar.tokens[token].precedence.is_none())
        .collect();
    let outcome = trials.run(conflict, |grammar| inlining.apply(grammar));
    (outcome == Outcome::Cured).then(|| inlining.help())
}

struct Inlining<'a> {
    subject: &'a Subject<'a>,
    /// By the place of the name, which all instances of a parameterised rule share.
    rules: SortedMap<Loc, &'a Rule>,
    /// The tokens for a new `%left` line.
    unranked: Vec<TokenId>,
}

impl<'a> Inlining<'a> {
    /// `None` for a Bison file, which has no `%inline`.
    fn new(subject: &'a Subject<'a>) -> Option<Self> {
        let inlining = Self {
            subject,
            rules: SortedMap::new(),
            unranked: Vec::new(),
        };
        (subject.editor.dialect == Dialect::Parsegen).then_some(inlining)
    }

    /// `None` if the author did not write the rule, and so cannot mark it.
    fn add(&mut self, rule: &'a Rule) -> Option<()> {
        if !rule.is_written() {
            return None;
        }
        self.rules.insert(rule.loc, rule);
        Some(())
    }

    fn apply(&self, mut grammar: Grammar) -> Option<Grammar> {
        change::add_level(&mut grammar, &self.unranked, Associativity::Left);
        for &name in self.rules.keys() {
            grammar = change::inline(grammar, name)?;
        }
        Some(grammar)
    }

    fn help(&self) -> Help {
        let Subject {
            grammar, editor, ..
        } = *self.subject;
        let mut names = Vec::new();
        let mut edits = Vec::new();
        for rule in self.rules.values() {
            let without_arguments = rule.name.split('(').next().unwrap_or_default();
            names.push(format!("`{without_arguments}`"));
            edits.push(editor.mark_inline(rule));
        }
        let mut clause = format!("make {} `%inline`", in_prose(&names));
        if !self.unranked.is_empty() {
            let tokens: Vec<_> = self
                .unranked
                .iter()
                .map(|&token| grammar.spelling(token))
                .collect();
            let line = format!("%left {}", tokens.join(" "));
            clause += &format!(", and add `{line}`");
            edits.push(editor.declare(&line));
        }
        Help::new(clause.clone()).fix(clause, Some(edits))
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::explain::testing::advice;

    #[test]
    fn inlining_follows_the_conflict_outwards() {
        assert_snapshot!(advice("%% s : a 'x' 'y' | 'n' 'x' 'z' ; a : b ; b : 'n' ;"), @r"
        shift/reduce conflict on 'x'
        help: this needs a second token of lookahead, the one after 'x'
        put off the choice: make `a` and `b` `%inline`
        help: or look further ahead with GLR: declare `%glr-parser` and `%expect 1`
        fix: %% s : a 'x' 'y' | 'n' 'x' 'z' ; %inline a : b ; %inline b : 'n' ;
        fix: %glr-parser %expect 1 %% s : a 'x' 'y' | 'n' 'x' 'z' ; a : b ; b : 'n' ;
        ");
    }

    #[test]
    fn a_rule_that_the_author_did_not_write_is_never_named() {
        assert_snapshot!(advice("%% s : 'n'+ 'x' 'y' | 'n' 'x' 'z' ;"), @r"
        shift/reduce conflict on 'x'
        help: GLR looks as far ahead as it must: declare `%glr-parser` and `%expect 1`
        fix: %glr-parser %expect 1 %% s : 'n'+ 'x' 'y' | 'n' 'x' 'z' ;
        ");
    }

    #[test]
    fn operators_in_a_rule_of_their_own_are_inlined() {
        assert_snapshot!(advice("%% e : e op e | 'n' ; op : '+' | '-' ;"), @r"
        shift/reduce conflict on '+': the grammar is ambiguous
        help: this alternative has no token to take a precedence from: make `op` `%inline`, and add `%left '+' '-'`
        fix: %left '+' '-' %% e : e op e | 'n' ; %inline op : '+' | '-' ;
        ");
    }

    #[test]
    fn an_action_is_sent_only_where_it_can_go() {
        assert_snapshot!(advice("%% s : 'a' { } 'b' 'b' 'c' | 'a' 'b' 'b' 'd' ;"), @r"
        shift/reduce conflict on 'b'
        help: a mid-rule action must be chosen before 'b' is read: move it to the end
        help: no input with two parses was found, so more lookahead may well settle this
        GLR looks as far ahead as it must: declare `%glr-parser` and `%expect 1`
        fix: %glr-parser %expect 1 %% s : 'a' { } 'b' 'b' 'c' | 'a' 'b' 'b' 'd' ;
        ");
        assert_snapshot!(advice("%% s : 'a' { } 'b' | 'a' 'b' ;"), @"shift/reduce conflict on 'b': the grammar is ambiguous");
    }
}
