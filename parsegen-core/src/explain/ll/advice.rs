//! The advice for an LL(1) conflict.

use crate::Algorithm;
use crate::diagnostic::counted;
use crate::explain::advice::Help;
use crate::explain::advice::accept::accept;
use crate::explain::advice::algorithm::switch_to;
use crate::explain::advice::operator::Ranking;
use crate::explain::advice::trial::{Outcome, Trials};
use crate::explain::conflict::{ConflictId, Conflicts, ExplainedConflict};
use crate::explain::subject::Subject;
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::tables::ll::Conflict;

/// The production that ends in an operand, if the token could follow it or go on a left-recursive rule.
pub(super) fn ends_in_operand(grammar: &Grammar, cell: &Conflict) -> Option<ProductionId> {
    let going_on = &grammar.productions[cell.claims[0].production?];
    let ended = cell.claims[1].production?;
    let is_left_recursive = going_on.symbols.first() == Some(&Symbol::Rule(going_on.rule));
    (is_left_recursive && grammar.productions[ended].ends_in_rule()).then_some(ended)
}

/// Top-down, precedence settles less than it does for LR, so this is tried first.
pub(super) fn operator(
    subject: &Subject<'_>,
    trials: &mut Trials<'_>,
    conflict: &ExplainedConflict,
    ended: ProductionId,
) -> Option<Help> {
    let ranking = Ranking::new(subject.grammar, ended, conflict.token)?;
    let cures = |&associativity| {
        let ranked = |grammar| Some(ranking.apply(grammar, associativity));
        trials.run(conflict, ranked) == Outcome::Cured
    };
    ranking
        .choices()
        .iter()
        .all(cures)
        .then(|| ranking.help(subject.editor))
}

/// For a FIRST/FOLLOW conflict, where the table takes the token at once.
pub(super) fn take_the_token(
    subject: &Subject<'_>,
    conflicts: &Conflicts,
    open: &[ConflictId],
    cause: &[ConflictId],
) -> Help {
    let token = &subject.grammar.tokens[conflicts[cause[0]].token].name;
    let opening = format!(
        "if {token} belongs to the nearest construct, as a dangling else does, accept that: "
    );
    accept(subject, conflicts, open, cause).after(&opening)
}

/// Whether it is the grammar or the algorithm that is at fault.
pub(super) fn lalr(subject: &Subject<'_>) -> Help {
    let lalr = subject.automaton;
    if lalr.conflicts.is_empty() {
        let sentence = |how: &str| format!("lalr1 takes this grammar as it is: {how}");
        return switch_to(subject, Algorithm::Lalr1, sentence);
    }
    let found = counted(lalr.shift_reduce() + lalr.reduce_reduce(), "conflict");
    Help::new(format!(
        "lalr1 would not take this grammar either: it finds {found}"
    ))
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::explain::testing::advice;
    use crate::grammar::testing::lines;

    #[test]
    fn each_operator_is_told_to_take_a_precedence() {
        let said = advice("%algorithm ll1 %% e : e '+' e | e '*' e | 'n' ;");
        let helps = said.lines().filter(|line| line.starts_with("help: add"));
        assert_snapshot!(lines(helps.map(String::from)), @r"
        help: add `%left '+'` to group from the left, or `%right '+'` from the right
        help: add `%left '+'` and `%left '*'`; the later line binds more tightly
        help: add `%left '*'` and `%left '+'`; the later line binds more tightly
        help: add `%left '*'` to group from the left, or `%right '*'` from the right
        ");
    }

    #[test]
    fn an_optional_tail_is_accepted_by_the_grammar() {
        assert_snapshot!(advice("%algorithm ll1 %% s : 'i' s ('e' s)? | 'x' ;"), @r"
        FIRST/FOLLOW conflict in `('e' s)?` on 'e'
        help: if 'e' belongs to the nearest construct, as a dangling else does, accept that: declare `%expect 1`
        help: lalr1 would not take this grammar either: it finds 1 conflict
        fix: %algorithm ll1 %expect 1 %% s : 'i' s ('e' s)? | 'x' ;
        ");
    }
}
