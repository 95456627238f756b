//! What the page's script reads: the table, and the search index.
//!
//! A row is a list of groups `[pool, code]`. With the code `s` or `g` the pool holds pairs of a
//! column and a state; with any other, the columns that have that code. Equal pools are stored once.

use std::collections::{BTreeSet, HashMap};

use parsegen_core::base::ids::Id;
use parsegen_core::grammar::{Grammar, RuleId, TokenId};
use parsegen_core::pipeline::Tables;
use serde_json::{Value, json};

#[derive(Default)]
struct Pools {
    all: Vec<Vec<usize>>,
    indices: HashMap<Vec<usize>, usize>,
}

impl Pools {
    fn group(&mut self, code: &str, numbers: impl IntoIterator<Item = usize>) -> Value {
        let index = self
            .indices
            .entry(numbers.into_iter().collect())
            .or_insert_with_key(|numbers| {
                self.all.push(numbers.clone());
                self.all.len() - 1
            });
        json!([index, code])
    }
}

pub fn table(grammar: &Grammar, tables: &Tables) -> Value {
    let (mut pools, mut rows) = (Pools::default(), Vec::new());
    let tokens = grammar.tokens.len();
    // `$end` goes last among the tokens, as in the textbooks.
    let column = |token: TokenId| (token.index() + tokens - 1) % tokens;
    if let Some(table) = &tables.ll {
        for (id, choice) in table
            .choices
            .enumerate()
            .skip(1)
            .filter(|it| !it.1.branches.is_empty())
        {
            let cells = |branch| {
                choice
                    .cells
                    .iter()
                    .filter(move |it| it.taken == Some(branch) || it.rivals.contains(&branch))
            };
            let groups: Value = choice
                .branches
                .iter()
                .map(|&it| pools.group(&format!("p{it}"), cells(it).map(|it| column(it.token))))
                .collect();
            rows.push(json!({"id": format!("rule-{}", choice.origin), "name": table.name(id), "groups": groups}));
        }
    }
    for (id, state) in tables
        .automaton
        .states
        .enumerate()
        .filter(|_| tables.ll.is_none())
    {
        let mut groups = vec![
            pools.group("err", state.errors.iter().map(|&it| column(it))),
            pools.group(
                "s",
                state
                    .shifts
                    .iter()
                    .flat_map(|&(token, to)| [column(token), to.index()]),
            ),
            pools.group(
                "g",
                state
                    .gotos
                    .iter()
                    .flat_map(|(rule, to)| [tokens + rule.index(), to.index()]),
            ),
        ];
        for it in &state.reductions {
            let code = if grammar.productions[it.production].rule == RuleId::ACCEPT {
                "acc".into()
            } else {
                format!("r{}", it.production)
            };
            groups.push(pools.group(&code, it.lookahead.iter().map(column)));
        }
        rows.push(json!({"id": format!("state-{id}"), "name": id.to_string(), "groups": groups}));
    }
    let names = grammar
        .tokens
        .iter()
        .cycle()
        .skip(1)
        .take(tokens)
        .map(|it| &it.name)
        .chain(grammar.rules.iter().map(|it| &it.name));
    json!({"columns": names.collect::<Vec<_>>(), "pools": pools.all, "rows": rows, "index": index(grammar)})
}

/// Each rule, and each token with each rule that uses it.
fn index(grammar: &Grammar) -> Value {
    let uses: BTreeSet<_> = grammar
        .productions
        .iter()
        .flat_map(|it| {
            it.symbols
                .iter()
                .filter_map(|symbol| Some((symbol.token()?, it.rule)))
        })
        .collect();
    let rules = grammar
        .rules
        .enumerate()
        .map(|(id, it)| json!([it.name, format!("rule-{id}")]));
    rules
        .chain(uses.into_iter().map(|(token, rule)| {
            json!([
                grammar.tokens[token].name,
                format!("rule-{rule}"),
                grammar.rules[rule].name
            ])
        }))
        .collect()
}
