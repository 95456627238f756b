//! The size of a grammar's tables, and their conflicts, as JSON.

use parsegen_core::Algorithm;
use parsegen_core::base::ids::Id;
use parsegen_core::explain::{ExplainedConflict, Place};
use parsegen_core::grammar::Grammar;
use parsegen_core::pipeline::Tables;
use serde_json::{Value, json};

use crate::render::json::{self, Object};
use crate::render::text::token_names;

pub fn json(grammar: &Grammar, tables: &Tables) -> Object<'static> {
    let [(_, shift_reduce), (_, reduce_reduce)] = tables.conflict_counts();
    let conflicts = tables.conflicts.iter();
    let conflicts = conflicts.map(|conflict| conflict_json(grammar, conflict));
    let mut object = Object::new();
    object.insert("algorithm", tables.algorithm.name());
    object.insert("states", tables.states());
    object.insert("shift_reduce", shift_reduce);
    object.insert("reduce_reduce", reduce_reduce);
    object.insert("resolved", tables.resolved());
    object.insert("conflicts", conflicts.collect::<Value>());
    object
}

/// The same keys, for a grammar whose tables could not be built.
pub fn json_without_tables(algorithm: Algorithm) -> Object<'static> {
    let mut object = Object::new();
    object.insert("algorithm", algorithm.name());
    for count in ["states", "shift_reduce", "reduce_reduce", "resolved"] {
        object.insert(count, 0);
    }
    object.insert("conflicts", json!([]));
    object
}

fn conflict_json(grammar: &Grammar, conflict: &ExplainedConflict) -> Value {
    let mut object = json!({
        "kind": conflict.kind.name(),
        "state": null,
        "token": grammar.tokens[conflict.token].name,
        "productions": json::numbers(conflict.productions.iter().copied()),
    });
    match conflict.place {
        Place::State(state) => object["state"] = json!(state.index()),
        Place::Rule(rule) => object["rule"] = json!(grammar.rules[rule].name),
    }
    if let Some(evidence) = &conflict.evidence {
        let example = evidence.example();
        let tokens = example.map(|example| token_names(grammar, example.tokens.iter().copied()));
        object["ambiguous"] = json!(evidence.ambiguous);
        object["example"] = json!(tokens);
        object["position"] = json!(example.map(|example| example.position));
    }
    object
}
