//! The textbook tables as plain text, like yacc's `y.output`.

use std::fmt::Write as _;

use crate::base::ids::Id;
use crate::diagnostic::counted;
use crate::explain::ConflictKind;
use crate::grammar::{Grammar, TokenId};
use crate::pipeline::Tables;
use crate::tables::ll;
use crate::tables::lr::{Action, State, StateId};

impl Action {
    /// `s3`, `r2`, `acc` or `err`.
    pub fn code(self) -> String {
        match self {
            Self::Shift(state) => format!("s{state}"),
            Self::Reduce(production) => format!("r{production}"),
            Self::Accept => "acc".into(),
            Self::Error => "err".into(),
        }
    }
}

impl Tables {
    /// Under LL(1), a state is a rule that can be reached.
    pub fn states(&self) -> usize {
        let choices = |table: &ll::Table| {
            table
                .choices
                .iter()
                .skip(1)
                .filter(|it| !it.branches.is_empty())
                .count()
        };
        self.ll
            .as_ref()
            .map_or(self.automaton.states.len(), choices)
    }

    /// Shift/reduce and reduce/reduce; under LL(1), FIRST/FOLLOW and FIRST/FIRST.
    pub fn conflict_counts(&self) -> [(ConflictKind, usize); 2] {
        let kinds = match self.ll {
            Some(_) => [ConflictKind::FirstFollow, ConflictKind::FirstFirst],
            None => [ConflictKind::ShiftReduce, ConflictKind::ReduceReduce],
        };
        kinds.map(|kind| {
            (
                kind,
                self.conflicts
                    .iter()
                    .filter(|it| it.kind == kind)
                    .map(|it| it.weight())
                    .sum(),
            )
        })
    }

    pub fn resolved(&self) -> usize {
        self.ll
            .as_ref()
            .map_or(self.automaton.resolved.len(), |table| table.resolved)
    }

    /// `lalr1: 12 states, no conflicts`.
    pub fn summary(&self) -> String {
        let mut parts = vec![counted(
            self.states(),
            if self.ll.is_some() { "rule" } else { "state" },
        )];
        let found = self.conflict_counts().into_iter().filter(|it| it.1 > 0);
        parts.extend(
            found.map(|(kind, count)| counted(count, &format!("{} conflict", kind.name()))),
        );
        parts.extend(self.conflicts.is_empty().then(|| "no conflicts".into()));
        parts.extend(
            (self.resolved() > 0).then(|| format!("{} settled by precedence", self.resolved())),
        );
        format!("{}: {}", self.algorithm, parts.join(", "))
    }
}

pub fn productions(grammar: &Grammar) -> String {
    let width = grammar.productions.len().to_string().len();
    let line = |(id, it): (_, &crate::grammar::Production)| {
        format!(
            "{id:>width$}  {}{}\n",
            grammar.show(id),
            if it.useful { "" } else { "  (unused)" }
        )
    };
    grammar.productions.enumerate().map(line).collect()
}

/// Tokens grouped by the actions that they have, each group with its actions. Shifts come first.
pub fn action_groups(grammar: &Grammar, state: &State) -> Vec<(Vec<Action>, Vec<TokenId>)> {
    let mut groups = Vec::new();
    let mut indices = std::collections::HashMap::new();
    for token in state.tokens(grammar).iter() {
        let index = *indices
            .entry(state.actions(grammar, token).collect::<Vec<_>>())
            .or_insert_with_key(|actions| {
                groups.push((actions.clone(), Vec::new()));
                groups.len() - 1
            });
        groups[index].1.push(token);
    }
    groups.sort_by_key(|group| !matches!(group.0[0], Action::Shift(_)));
    groups
}

/// With `whole`, the predicted items too; without, what the state does on each symbol.
pub fn state(grammar: &Grammar, id: StateId, state: &State, whole: bool) -> String {
    let mut text = format!("State {id}\n");
    for (at, item) in state
        .items(grammar)
        .take(if whole {
            usize::MAX
        } else {
            state.kernel.len()
        })
        .enumerate()
    {
        _ = writeln!(
            text,
            "  {} {}",
            if at < state.kernel.len() { ' ' } else { '+' },
            item.show(grammar)
        );
    }
    if whole {
        return text;
    }
    let say = |action: &Action| match *action {
        Action::Shift(to) => format!("shift to {to}"),
        Action::Reduce(production) => format!("reduce {production}"),
        Action::Accept => "accept".into(),
        Action::Error => "error (%nonassoc)".into(),
    };
    text.push('\n');
    for (actions, tokens) in action_groups(grammar, state) {
        let names: Vec<_> = tokens
            .iter()
            .map(|&it| grammar.tokens[it].name.as_str())
            .collect();
        _ = writeln!(
            text,
            "    {:<14} on {}",
            actions
                .iter()
                .map(say)
                .collect::<Vec<_>>()
                .join(", in conflict with "),
            names.join(" ")
        );
    }
    for (rule, to) in &state.gotos {
        _ = writeln!(
            text,
            "    {:<14} on {}",
            format!("go to {to}"),
            grammar.rules[*rule].name
        );
    }
    text
}

/// Each branch of each rule, with the tokens that choose it.
pub fn predictions(table: &ll::Table) -> String {
    let mut text = String::new();
    for choice in table.choices.iter().skip(1) {
        for &branch in &choice.branches {
            let cells = choice
                .cells
                .iter()
                .filter(|it| it.taken == Some(branch) || it.rivals.contains(&branch));
            let name = |it: &ll::Cell| {
                format!(
                    " {}{}",
                    table.plain.tokens[it.token].name,
                    if it.rivals.is_empty() {
                        ""
                    } else {
                        " (conflict)"
                    }
                )
            };
            _ = writeln!(
                text,
                "{}  {}\n    on{}",
                branch.index(),
                table.plain.show(branch.production()),
                cells.map(name).collect::<String>()
            );
        }
    }
    text
}

/// The productions, and what the parser does everywhere.
pub fn report(grammar: &Grammar, tables: &Tables) -> String {
    let body = match &tables.ll {
        Some(table) => format!("Predictions\n\n{}", predictions(table)),
        None => tables
            .automaton
            .states
            .enumerate()
            .map(|(id, it)| state(grammar, id, it, false))
            .collect::<Vec<_>>()
            .join("\n"),
    };
    format!(
        "{}\n\nProductions\n\n{}\n{body}",
        tables.summary(),
        productions(grammar)
    )
}
