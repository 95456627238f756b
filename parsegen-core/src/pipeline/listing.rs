//! The textbook tables as plain text, like yacc's `y.output`.

use std::collections::HashMap;

use crate::base::order::Order;
use crate::diagnostic::counted;
use crate::explain::ConflictKind;
use crate::grammar::{Grammar, TokenId};
use crate::pipeline::Tables;
use crate::tables::ll;
use crate::tables::lr::{Action, State, StateId};

/// The productions, and what the parser does everywhere.
pub fn report(grammar: &Grammar, tables: &Tables) -> String {
    let body = match &tables.ll {
        Some(table) => format!("Predictions\n\n{}", predictions(table)),
        None => {
            let states = tables.automaton.states.enumerate();
            let listed: Vec<_> = states
                .map(|(id, state)| state_with_actions(grammar, id, state))
                .collect();
            listed.join("\n")
        }
    };
    let summary = tables.summary();
    let productions = productions(grammar);
    format!("{summary}\n\nProductions\n\n{productions}\n{body}")
}

impl Tables {
    /// Under LL(1), a state is a rule that can be reached, other than `$accept`.
    pub fn states(&self) -> usize {
        match &self.ll {
            Some(table) => {
                let choices = table.choices.iter().skip(1);
                choices.filter(|choice| !choice.branches.is_empty()).count()
            }
            None => self.automaton.states.len(),
        }
    }

    /// Shift/reduce and reduce/reduce; under LL(1), FIRST/FOLLOW and FIRST/FIRST.
    pub fn conflict_counts(&self) -> [(ConflictKind, usize); 2] {
        let kinds = match self.ll {
            Some(_) => [ConflictKind::FirstFollow, ConflictKind::FirstFirst],
            None => [ConflictKind::ShiftReduce, ConflictKind::ReduceReduce],
        };
        kinds.map(|kind| {
            let of_kind = self
                .conflicts
                .iter()
                .filter(|conflict| conflict.kind == kind);
            (kind, of_kind.map(|conflict| conflict.weight()).sum())
        })
    }

    /// How many choices precedence settled.
    pub fn resolved(&self) -> usize {
        match &self.ll {
            Some(table) => table.resolved,
            None => self.automaton.resolved.len(),
        }
    }

    /// `lalr1: 12 states, no conflicts`.
    pub fn summary(&self) -> String {
        let unit = if self.ll.is_some() { "rule" } else { "state" };
        let mut parts = vec![counted(self.states(), unit)];
        for (kind, count) in self.conflict_counts() {
            if count > 0 {
                parts.push(counted(count, &format!("{} conflict", kind.name())));
            }
        }
        if self.conflicts.is_empty() {
            parts.push("no conflicts".into());
        }
        if self.resolved() > 0 {
            parts.push(format!("{} settled by precedence", self.resolved()));
        }
        format!("{}: {}", self.algorithm, parts.join(", "))
    }
}

/// Each production with its number.
pub fn productions(grammar: &Grammar) -> String {
    let width = grammar.productions.len().to_string().len();
    let mut text = String::new();
    for (id, production) in grammar.productions.enumerate() {
        let remark = if production.useful { "" } else { "  (unused)" };
        text += &format!("{id:>width$}  {}{remark}\n", grammar.show(id));
    }
    text
}

/// A state's heading, and its kernel items.
pub fn kernel(grammar: &Grammar, id: StateId, state: &State) -> String {
    let mut text = format!("State {id}\n");
    for item in &state.kernel {
        text += &format!("    {}\n", item.show(grammar));
    }
    text
}

/// A state's kernel, and what it does on each symbol.
pub fn state_with_actions(grammar: &Grammar, id: StateId, state: &State) -> String {
    let line = |what: &str, symbols: &str| format!("    {what:<14} on {symbols}\n");
    let mut text = kernel(grammar, id, state) + "\n";
    for (actions, tokens) in action_groups(grammar, state) {
        let actions: Vec<_> = actions.into_iter().map(in_words).collect();
        let tokens: Vec<_> = tokens
            .iter()
            .map(|&token| grammar.tokens[token].name.as_str())
            .collect();
        text += &line(&actions.join(", in conflict with "), &tokens.join(" "));
    }
    for &(rule, to) in &state.gotos {
        text += &line(&format!("go to {to}"), &grammar.rules[rule].name);
    }
    text
}

/// Each set of actions that a cell of the state has, with the tokens that have it. Shifts come first.
pub fn action_groups(grammar: &Grammar, state: &State) -> Vec<(Vec<Action>, Vec<TokenId>)> {
    let mut groups = HashMap::<Vec<Action>, Vec<TokenId>>::new();
    for token in state.tokens(grammar).iter() {
        let actions = state.actions(grammar, token).collect();
        groups.entry(actions).or_default().push(token);
    }
    let mut groups = Vec::from_iter(groups);
    groups.order_by(|(actions, tokens)| (!matches!(actions[0], Action::Shift(_)), tokens[0]));
    groups
}

fn in_words(action: Action) -> String {
    match action {
        Action::Shift(to) => format!("shift to {to}"),
        Action::Reduce(production) => format!("reduce {production}"),
        Action::Accept => "accept".into(),
        Action::Error => "error (%nonassoc)".into(),
    }
}

/// Each branch of each rule but `$accept`, with the tokens that choose it.
pub fn predictions(table: &ll::Table) -> String {
    let mut text = String::new();
    for choice in table.choices.iter().skip(1) {
        for &branch in &choice.branches {
            text += &format!(
                "{branch}  {}\n    on",
                table.plain.show(branch.production())
            );
            for cell in &choice.cells {
                if cell.taken == Some(branch) || cell.rivals.contains(&branch) {
                    let remark = if cell.rivals.is_empty() {
                        ""
                    } else {
                        " (conflict)"
                    };
                    text += &format!(" {}{remark}", table.plain.tokens[cell.token].name);
                }
            }
            text.push('\n');
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::Algorithm;
    use crate::grammar::testing::grammar;
    use crate::tables::lr::testing::automaton;

    #[test]
    fn a_state_lists_its_rivals() {
        let grammar = grammar("%% e : e '+' e | 'n' ;");
        let automaton = automaton(&grammar, Algorithm::Lalr1);
        let id = automaton.conflicts[0].state;
        assert_snapshot!(state_with_actions(&grammar, id, &automaton.states[id]), @r"
        State 4
            e: e • '+' e
            e: e '+' e •

            shift to 3, in conflict with reduce 1 on '+'
            reduce 1       on $end
        ");
    }
}
