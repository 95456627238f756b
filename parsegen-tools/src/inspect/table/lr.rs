//! An LR automaton: its item sets, and its ACTION and GOTO table.

use std::collections::HashSet;
use std::fmt::{self, Formatter};

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::{Grammar, RuleId, Symbol, TokenId};
use parsegen_core::pipeline::listing;
use parsegen_core::tables::lr::{Action, Automaton, State};
use serde_json::{Value, json};

use super::columns::{MOST_COLUMNS, token_columns};
use crate::render::text::{Grid, abridged};
use crate::render::{dot, json};

/// Of one state's kernel, in a graph.
const MOST_ITEMS: usize = 30;
/// The column between ACTION and GOTO.
const DIVIDER: &str = "│";

pub fn write_text(f: &mut Formatter<'_>, grammar: &Grammar, automaton: &Automaton) -> fmt::Result {
    let tokens = token_columns(grammar);
    let mut rules: Vec<_> = grammar.rules.ids().collect();
    rules.retain(|&rule| rule != RuleId::ACCEPT && !grammar.rules[rule].productions.is_empty());

    let has_grid = tokens.len() + rules.len() <= MOST_COLUMNS;
    for (id, state) in automaton.states.enumerate() {
        if has_grid {
            write!(f, "{}", listing::kernel(grammar, id, state))?;
            for predicted in state.items(grammar).skip(state.kernel.len()) {
                writeln!(f, "  + {}", predicted.show(grammar))?;
            }
        } else {
            write!(f, "{}", listing::state_with_actions(grammar, id, state))?;
        }
        writeln!(f)?;
    }
    if has_grid {
        let grid = grid(grammar, automaton, &tokens, &rules);
        write!(f, "ACTION and GOTO\n\n{grid}")?;
    }
    Ok(())
}

fn grid(grammar: &Grammar, automaton: &Automaton, tokens: &[TokenId], rules: &[RuleId]) -> Grid {
    let mut header = vec!["state"];
    header.extend(
        tokens
            .iter()
            .map(|&token| grammar.name(Symbol::Token(token))),
    );
    header.push(DIVIDER);
    header.extend(rules.iter().map(|&rule| grammar.name(Symbol::Rule(rule))));

    let mut grid = Grid::new(&header);
    for (id, state) in automaton.states.enumerate() {
        let mut row = vec![id.to_string()];
        for &token in tokens {
            row.push(action_codes(grammar, state, token).join("/"));
        }
        row.push(DIVIDER.into());
        for &rule in rules {
            let target = state.next(Symbol::Rule(rule));
            row.push(target.map(|target| target.to_string()).unwrap_or_default());
        }
        grid.rows.push(row);
    }
    grid
}

/// The action taken, and then its rivals.
fn action_codes(grammar: &Grammar, state: &State, token: TokenId) -> Vec<String> {
    let code = |action| match action {
        Action::Shift(state) => format!("s{state}"),
        Action::Reduce(production) => format!("r{production}"),
        Action::Accept => "acc".into(),
        Action::Error => "err".into(),
    };
    state.actions(grammar, token).map(code).collect()
}

pub fn write_json(f: &mut Formatter<'_>, grammar: &Grammar, automaton: &Automaton) -> fmt::Result {
    let states = automaton.states.iter();
    json::write_array(f, states.map(|state| state_json(grammar, state)))
}

fn state_json(grammar: &Grammar, state: &State) -> Value {
    let items = state.kernel.iter();
    let kernel = items.map(|item| json!([item.production.index(), item.dot]));
    let mut object = json!({"kernel": kernel.collect::<Value>(), "actions": {}, "goto": {}});
    for token in state.tokens(grammar).iter() {
        let name = &grammar.tokens[token].name;
        object["actions"][name] = action_codes(grammar, state, token).into();
    }
    for &(rule, target) in &state.gotos {
        object["goto"][&grammar.rules[rule].name] = target.index().into();
    }
    object
}

/// States with conflicts are red, and gotos are dashed.
pub fn write_dot(f: &mut Formatter<'_>, grammar: &Grammar, automaton: &Automaton) -> fmt::Result {
    let conflicts = automaton.conflicts.iter();
    let conflicted: HashSet<_> = conflicts.map(|conflict| conflict.state).collect();
    writeln!(f, "digraph automaton {{")?;
    writeln!(f, "  rankdir=LR;")?;
    writeln!(f, "  node [shape=box, fontname=monospace];")?;
    writeln!(f, "  edge [fontname=monospace];")?;
    for (id, state) in automaton.states.enumerate() {
        let items = state.kernel.iter();
        let items = items.map(|item| dot::escape(&item.show(grammar)));
        // `\l` ends a line that is set to the left.
        let items = abridged(items, MOST_ITEMS).join(r"\l");
        let colour = if conflicted.contains(&id) {
            ", color=red, penwidth=2"
        } else {
            ""
        };
        writeln!(f, r#"  {id} [label="State {id}\n{items}\l"{colour}];"#)?;
        for (symbol, target) in state.transitions() {
            let label = dot::escape(grammar.name(symbol));
            let style = match symbol {
                Symbol::Token(_) => "",
                Symbol::Rule(_) => ", style=dashed",
            };
            writeln!(f, r#"  {id} -> {target} [label="{label}"{style}];"#)?;
        }
    }
    writeln!(f, "}}")
}
