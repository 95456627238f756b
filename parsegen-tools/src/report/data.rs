//! What the page's script reads: the table, and the search index.
//!
//! A row is a list of groups `[pool, code]`, where a pool is a list of numbers. With the code `s`
//! or `g` it holds pairs of a column and a state; with any other, the columns that have that code.
//! Equal pools are stored once, as most states of a large grammar repeat another's.

use std::collections::{BTreeSet, HashMap};

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::{Grammar, RuleId, Symbol, TokenId};
use parsegen_core::pipeline::Tables;
use parsegen_core::tables::ll;
use parsegen_core::tables::lr::{Automaton, State};
use serde_json::{Value, json};

use crate::inspect::table::ll::{cells_predicting, rows};

pub fn json(grammar: &Grammar, tables: &Tables) -> Value {
    let mut pools = Pools::default();
    let rows = match &tables.ll {
        Some(table) => ll_rows(grammar, table, &mut pools),
        None => lr_rows(grammar, &tables.automaton, &mut pools),
    };
    json!({
        "columns": column_names(grammar),
        "pools": pools.all,
        "rows": rows,
        "index": search_index(grammar),
    })
}

#[derive(Default)]
struct Pools {
    all: Vec<Vec<usize>>,
    indices: HashMap<Vec<usize>, usize>,
}

impl Pools {
    fn group(&mut self, code: &str, numbers: impl IntoIterator<Item = usize>) -> Value {
        let entry = self.indices.entry(numbers.into_iter().collect());
        let index = entry.or_insert_with_key(|numbers| {
            self.all.push(numbers.clone());
            self.all.len() - 1
        });
        json!([index, code])
    }
}

/// The tokens, with `$end` last as in the textbooks, and then the rules.
fn column_names(grammar: &Grammar) -> Vec<&String> {
    let mut names: Vec<_> = grammar.tokens.iter().map(|token| &token.name).collect();
    names.rotate_left(1);
    names.extend(grammar.rules.iter().map(|rule| &rule.name));
    names
}

fn token_column(grammar: &Grammar, token: TokenId) -> usize {
    match token {
        TokenId::END => grammar.tokens.len() - 1,
        _ => token.index() - 1,
    }
}

fn rule_column(grammar: &Grammar, rule: RuleId) -> usize {
    grammar.tokens.len() + rule.index()
}

fn ll_rows(grammar: &Grammar, table: &ll::Table, pools: &mut Pools) -> Value {
    let row = |(id, choice): (ll::ChoiceId, &ll::Choice)| {
        let mut groups = Vec::new();
        for &branch in &choice.branches {
            let cells = cells_predicting(choice, branch);
            let columns = cells.map(|cell| token_column(grammar, cell.token));
            groups.push(pools.group(&format!("p{branch}"), columns));
        }
        json!({"id": format!("rule-{}", choice.origin), "name": table.name(id), "groups": groups})
    };
    rows(table).map(row).collect()
}

fn lr_rows(grammar: &Grammar, automaton: &Automaton, pools: &mut Pools) -> Value {
    let rows = automaton.states.enumerate().map(|(id, state)| {
        let groups = state_groups(grammar, state, pools);
        json!({"id": format!("state-{id}"), "name": id.to_string(), "groups": groups})
    });
    rows.collect()
}

/// In the order in which actions win a cell.
fn state_groups(grammar: &Grammar, state: &State, pools: &mut Pools) -> Vec<Value> {
    let column = |token| token_column(grammar, token);
    let mut shifts = Vec::new();
    let mut gotos = Vec::new();
    for (symbol, target) in state.transitions() {
        match symbol {
            Symbol::Token(token) => shifts.extend([column(token), target.index()]),
            Symbol::Rule(rule) => gotos.extend([rule_column(grammar, rule), target.index()]),
        }
    }
    let mut groups = vec![
        pools.group("err", state.errors.iter().copied().map(column)),
        pools.group("s", shifts),
        pools.group("g", gotos),
    ];
    for reduction in &state.reductions {
        let code = match grammar.productions[reduction.production].rule {
            RuleId::ACCEPT => "acc".into(),
            _ => format!("r{}", reduction.production),
        };
        groups.push(pools.group(&code, reduction.lookahead.iter().map(column)));
    }
    groups
}

/// `[name, anchor]` for each rule, and `[name, anchor, rule]` for each token and each rule that uses it.
fn search_index(grammar: &Grammar) -> Vec<Value> {
    let mut entries = Vec::new();
    for (id, rule) in grammar.rules.enumerate() {
        entries.push(json!([rule.name, format!("rule-{id}")]));
    }
    let mut uses = BTreeSet::new();
    for production in grammar.productions.iter() {
        let tokens = production
            .symbols
            .iter()
            .filter_map(|symbol| symbol.token());
        uses.extend(tokens.map(|token| (token, production.rule)));
    }
    for (token, rule) in uses {
        let name = &grammar.tokens[token].name;
        entries.push(json!([
            name,
            format!("rule-{rule}"),
            grammar.rules[rule].name
        ]));
    }
    entries
}

#[cfg(test)]
mod tests {
    use parsegen_core::Algorithm;

    use crate::testing::Fixture;

    #[test]
    fn rows_share_their_pools() {
        let mut fixture = Fixture::new("%%\ns : 'x' ;");
        let tables = fixture.tables(Algorithm::Lalr1);
        let data = super::json(&fixture.lowered.grammar, &tables);
        insta::assert_snapshot!(data["columns"], @r#"["error","$invalid","'x'","$end","$accept","s"]"#);
        insta::assert_snapshot!(data["pools"], @"[[],[2,1],[5,2],[3]]");
        insta::assert_snapshot!(data["rows"][1]["groups"], @r#"[[0,"err"],[0,"s"],[0,"g"],[3,"r1"]]"#);
        insta::assert_snapshot!(data["rows"][2]["groups"], @r#"[[0,"err"],[0,"s"],[0,"g"],[3,"acc"]]"#);
    }
}
