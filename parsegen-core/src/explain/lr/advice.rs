//! Chooses the advice for an LR conflict. Where the cause is known and no cure is, a note gives the cause.

use super::investigator::{Findings, Verdict};
use super::{glr, postpone, shapes};
use crate::Algorithm;
use crate::diagnostic::Diagnostic;
use crate::explain::advice::Help;
use crate::explain::advice::accept::accept;
use crate::explain::advice::algorithm::switch_to;
use crate::explain::advice::operator::{Ranking, can_take_prec};
use crate::explain::advice::trial::Trials;
use crate::explain::conflict::{ConflictId, ConflictKind, Conflicts, ExplainedConflict};
use crate::explain::subject::Subject;
use crate::grammar::{ProductionId, RuleKind, TokenId};

pub(super) struct Adviser<'s, 'a> {
    pub subject: &'a Subject<'a>,
    pub conflicts: &'s Conflicts,
    /// The conflicts that nothing accepts.
    pub open: &'s [ConflictId],
    /// The advice is for the first of these.
    pub cause: &'s [ConflictId],
    pub findings: &'s Findings,
    pub trials: &'s mut Trials<'a>,
}

enum Diagnosis {
    Cure(Help),
    CauseOnly(String),
}

impl<'s> Adviser<'s, '_> {
    pub fn advise(mut self, mut diagnostic: Diagnostic) -> Diagnostic {
        if let Some(help) = self.stronger_algorithm() {
            return help.add_to(diagnostic);
        }
        if let Some(why) = self.why_prec_failed() {
            diagnostic = diagnostic.note(why);
        }
        let diagnosis = self
            .identical_alternatives()
            .or_else(|| self.mid_rule_action())
            .or_else(|| self.second_token())
            .or_else(|| self.operator().map(Diagnosis::Cure))
            .or_else(|| self.dangling_else().map(Diagnosis::Cure));
        let has_help = matches!(diagnosis, Some(Diagnosis::Cure(_)));
        let diagnostic = match diagnosis {
            Some(Diagnosis::Cure(help)) => help.add_to(diagnostic),
            Some(Diagnosis::CauseOnly(cause)) => diagnostic.note(cause),
            None => diagnostic,
        };
        glr::advise(
            self.subject,
            self.conflict(),
            self.findings.verdict,
            has_help,
            diagnostic,
        )
    }

    fn conflict(&self) -> &'s ExplainedConflict {
        &self.conflicts[self.cause[0]]
    }

    fn spell(&self, token: TokenId) -> String {
        self.subject
            .editor
            .spell(&self.subject.grammar.tokens[token])
    }

    /// The weakest algorithm that does not have this conflict.
    fn stronger_algorithm(&mut self) -> Option<Help> {
        if matches!(
            self.findings.verdict,
            Verdict::NotSearched | Verdict::Ambiguous
        ) {
            return None;
        }
        let conflict = self.conflict();
        let current = self.subject.method.algorithm;
        let candidates: &[Algorithm] = match current {
            Algorithm::Lr0 | Algorithm::Slr1 => &[Algorithm::Lalr1, Algorithm::Ielr1],
            // Merging states never makes a shift/reduce conflict.
            Algorithm::Lalr1 if conflict.kind == ConflictKind::ReduceReduce => &[Algorithm::Ielr1],
            _ => &[],
        };
        let &better = candidates
            .iter()
            .find(|&&candidate| self.trials.is_cured_by(conflict, candidate))?;
        let cause = match current {
            Algorithm::Lalr1 => "LALR merging made this".into(),
            _ => format!("{current} reduces on tokens that cannot come next here"),
        };
        Some(switch_to(self.subject, better, |how| {
            format!("{cause}: use {better} ({how})")
        }))
    }

    fn why_prec_failed(&self) -> Option<String> {
        let grammar = self.subject.grammar;
        let conflict = self.conflict();
        let mut productions = conflict
            .productions
            .iter()
            .map(|&id| &grammar.productions[id]);
        let marked = productions.find(|production| production.prec_loc.is_some())?;
        let lender = marked.precedence_token?;
        let is_ranked = |token: TokenId| grammar.tokens[token].precedence.is_some();
        let name = self.spell(lender);
        let next = self.spell(conflict.token);
        let reason = if conflict.kind == ConflictKind::ReduceReduce {
            "precedence never chooses between two reductions".into()
        } else if !is_ranked(lender) {
            format!("{name} has no precedence")
        } else if !is_ranked(conflict.token) {
            format!("the next token, {next}, has no precedence to compare it with")
        } else {
            format!("it ties with {next}, and `%precedence` gives no associativity")
        };
        Some(format!("`%prec {name}` had no effect: {reason}"))
    }

    fn identical_alternatives(&self) -> Option<Diagnosis> {
        let grammar = self.subject.grammar;
        let ExplainedConflict {
            kind, productions, ..
        } = self.conflict();
        let first = &grammar.productions[productions[0]];
        let is_copy = |&other: &ProductionId| {
            let other = &grammar.productions[other];
            other.rule == first.rule && other.symbols == first.symbols
        };
        if *kind != ConflictKind::ReduceReduce || !productions.iter().all(is_copy) {
            return None;
        }
        // Removing an alternative that stands for several productions would remove too much.
        let is_plain = |&id: &ProductionId| {
            grammar.rule_of(id).kind == RuleKind::Written && grammar.is_as_written(id)
        };
        if !productions.iter().all(is_plain) {
            return Some(Diagnosis::CauseOnly(
                "these come to the same symbols".into(),
            ));
        }
        let how_many = if productions.len() == 2 {
            "one"
        } else {
            "all but one"
        };
        let help = Help::new(format!(
            "these alternatives are identical: remove {how_many}"
        ));
        Some(Diagnosis::Cure(help))
    }

    fn mid_rule_action(&mut self) -> Option<Diagnosis> {
        let conflict = self.conflict();
        let rules = conflict
            .productions
            .iter()
            .map(|&id| self.subject.grammar.rule_of(id));
        let actions: Vec<_> = rules
            .filter(|rule| rule.kind == RuleKind::MidRule)
            .map(|rule| rule.loc)
            .collect();
        if actions.is_empty() {
            return None;
        }
        let cause = format!(
            "a mid-rule action must be chosen before {} is read",
            self.spell(conflict.token)
        );
        Some(
            match postpone::move_actions(self.trials, conflict, &actions) {
                Some(cure) => Diagnosis::Cure(Help::new(format!("{cause}: {cure}"))),
                None => Diagnosis::CauseOnly(cause),
            },
        )
    }

    fn second_token(&mut self) -> Option<Diagnosis> {
        if self.findings.verdict != Verdict::SecondTokenDecides {
            return None;
        }
        let conflict = self.conflict();
        let cause = format!(
            "this needs a second token of lookahead, the one after {}",
            self.spell(conflict.token)
        );
        Some(
            match postpone::inline_reduced(self.subject, self.trials, conflict) {
                Some(cure) => {
                    Diagnosis::Cure(cure.after(&format!("{cause}\nput off the choice: ")))
                }
                None => Diagnosis::CauseOnly(cause),
            },
        )
    }

    /// Precedence needs no trial: once it ranks a production against a token, no state has that
    /// conflict. With more reductions in the cell, it could leave them to fight each other.
    fn operator(&mut self) -> Option<Help> {
        let Subject {
            grammar, editor, ..
        } = *self.subject;
        let conflict = self.conflict();
        let [reduced] = conflict.productions[..] else {
            return None;
        };
        if !shapes::is_operator(grammar, &grammar.productions[reduced], self.findings.shift?) {
            return None;
        }
        if let Some(cure) = postpone::inline_operators(self.subject, self.trials, conflict) {
            return Some(cure.after("this alternative has no token to take a precedence from: "));
        }
        Some(Ranking::new(grammar, reduced, conflict.token)?.help(editor))
    }

    fn dangling_else(&self) -> Option<Help> {
        let grammar = self.subject.grammar;
        let conflict = self.conflict();
        let reduced = &grammar.productions[conflict.productions[0]];
        if self.findings.verdict != Verdict::Ambiguous
            || !shapes::is_dangling(grammar, reduced, self.findings.shift?)
        {
            return None;
        }
        let token = self.spell(conflict.token);
        let cause = format!(
            "this is the dangling else: {token} can belong to the inner or the outer construct"
        );
        if grammar.glr.is_some() {
            return Some(self.rank_below_token()?.after(&format!(
                "{cause}\nGLR finds both readings, and refuses such input; to give it to the nearest,\n"
            )));
        }
        let mut help = accept(self.subject, self.conflicts, self.open, self.cause).after(&format!(
            "{cause}\nshifting gives it to the nearest, as most languages do; to accept that, "
        ));
        if let Some(other_way) = self.rank_below_token() {
            help.text += &format!(",\nor {}", other_way.text);
            help.fixes.extend(other_way.fixes);
        }
        Some(help)
    }

    /// A clause that gives the reduced production a new level, below the token's.
    fn rank_below_token(&self) -> Option<Help> {
        let Subject {
            grammar, editor, ..
        } = *self.subject;
        let conflict = self.conflict();
        let reduced = match conflict.productions[..] {
            [only] if can_take_prec(grammar, only) => &grammar.productions[only],
            _ => return None,
        };
        let mut name = String::from("LOWER");
        while editor.has_rule(&name) || grammar.tokens.iter().any(|token| token.name == name) {
            name.push('_');
        }
        let lower = format!("%precedence {name}");
        let token = self.spell(conflict.token);
        let (place, declaration) = match grammar.tokens[conflict.token].precedence {
            Some(level) => (
                format!("before the line that ranks {token}"),
                editor.declare_before(level.loc, &lower),
            ),
            None => (
                format!("and then `%precedence {token}`"),
                editor.declare(&format!("{lower}\n%precedence {token}")),
            ),
        };
        let prec = editor.annotate(reduced.loc, &format!("%prec {name}"));
        let clause =
            format!("declare `{lower}` {place}, and end the shorter alternative in `%prec {name}`");
        let title = format!("rank the shorter alternative below {token}");
        Some(Help::new(clause).fix(title, prec.map(|prec| vec![declaration, prec])))
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::explain::testing::advice;
    use crate::tables::lr::testing::NOT_LALR;

    #[test]
    fn the_algorithm_is_replaced() {
        assert_snapshot!(advice(&format!("%algorithm lalr1 {NOT_LALR}")), @r"
        reduce/reduce conflict on 'c'
        help: LALR merging made this: use ielr1 (`%algorithm ielr1`)
        fix: %algorithm ielr1 %% s : 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c' ; x : 'e' ; y : 'e' ;
        ");
    }

    #[test]
    fn under_glr_a_dangling_else_is_first_offered_a_precedence() {
        assert_snapshot!(advice("%glr-parser %% s : 'i' s | 'i' s 'e' s | 'x' ;"), @r"
        shift/reduce conflict on 'e': the grammar is ambiguous
        help: this is the dangling else: 'e' can belong to the inner or the outer construct
        GLR finds both readings, and refuses such input; to give it to the nearest,
        declare `%precedence LOWER` and then `%precedence 'e'`, and end the shorter alternative in `%prec LOWER`
        help: to let the GLR parser go both ways, declare `%expect 1`
        fix: %glr-parser %precedence LOWER %precedence 'e' %% s : 'i' s %prec LOWER | 'i' s 'e' s | 'x' ;
        fix: %glr-parser %expect 1 %% s : 'i' s | 'i' s 'e' s | 'x' ;
        ");
    }

    #[test]
    fn a_dangling_else_is_accepted_without_hiding_other_conflicts() {
        assert_snapshot!(advice("%left 'e' %% s : 'i' s | 'i' s 'e' s | '(' t ')' ; t : 'y' t 'y' | 'y' ;"), @r"
        shift/reduce conflict on 'e': the grammar is ambiguous
        help: this is the dangling else: 'e' can belong to the inner or the outer construct
        shifting gives it to the nearest, as most languages do; to accept that, end `s: 'i' s` in `%expect 1`,
        or declare `%precedence LOWER` before the line that ranks 'e', and end the shorter alternative in `%prec LOWER`
        fix: %left 'e' %% s : 'i' s %expect 1 | 'i' s 'e' s | '(' t ')' ; t : 'y' t 'y' | 'y' ;
        fix: %precedence LOWER %left 'e' %% s : 'i' s %prec LOWER | 'i' s 'e' s | '(' t ')' ; t : 'y' t 'y' | 'y' ;
        shift/reduce conflict on 'y'
        help: no input with two parses was found, so more lookahead may well settle this
        GLR looks as far ahead as it must: declare `%glr-parser` and `%expect 2`
        fix: %left 'e' %glr-parser %expect 2 %% s : 'i' s | 'i' s 'e' s | '(' t ')' ; t : 'y' t 'y' | 'y' ;
        ");
    }
}
