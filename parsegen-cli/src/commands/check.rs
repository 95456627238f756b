use parsegen_core::base::ids::Id;
use parsegen_core::explain::{Effort, ExplainedConflict, Place};
use parsegen_core::grammar::Grammar;
use serde_json::{Value, json};

use crate::args::Check;
use crate::job::{Extras, Failure, Job, Out, Verdict};
use parsegen_tools::text::token_names;

pub fn run(args: &Check, out: Out<'_>) -> Result<Verdict, Failure> {
    let (mut job, lowered) = Job::read(&args.common, Extras::None)?;
    let effort = match (args.no_explain, job.is_json()) {
        (true, _) => Effort::Count,
        (false, true) => Effort::Everything,
        (false, false) => Effort::Causes,
    };
    let Some((lowered, tables)) = lowered
        .as_ref()
        .and_then(|it| Some((it, job.tables(it, effort, !args.no_rewrite)?)))
    else {
        let algorithm = job
            .request(effort, true)
            .algorithm
            .or(lowered.and_then(|it| it.algorithm))
            .unwrap_or_default();
        let nothing = json!({"algorithm": algorithm.name(), "states": 0, "shift_reduce": 0, "reduce_reduce": 0, "resolved": 0, "conflicts": []});
        return job.finish_with(nothing, out);
    };
    if !job.is_json() {
        let verdict = job.finish(out)?;
        writeln!(
            out,
            "{}: {}",
            args.common.grammar.display(),
            tables.summary()
        )?;
        return Ok(verdict);
    }
    let [(_, shift_reduce), (_, reduce_reduce)] = tables.conflict_counts();
    let object = json!({
        "algorithm": tables.algorithm.name(),
        "states": tables.states(),
        "shift_reduce": shift_reduce,
        "reduce_reduce": reduce_reduce,
        "resolved": tables.resolved(),
        "conflicts": tables.conflicts.iter().map(|it| conflict(&lowered.grammar, it)).collect::<Value>(),
    });
    job.finish_with(object, out)
}

fn conflict(grammar: &Grammar, conflict: &ExplainedConflict) -> Value {
    let mut object = json!({
        "kind": conflict.kind.name(),
        "state": null,
        "token": grammar.tokens[conflict.token].name,
        "productions": conflict.productions.iter().map(|it| it.index()).collect::<Value>(),
    });
    match conflict.place {
        Place::State(state) => object["state"] = state.index().into(),
        Place::Rule(rule) => object["rule"] = grammar.rules[rule].name.as_str().into(),
    }
    if let Some(evidence) = &conflict.evidence {
        object["ambiguous"] = evidence.ambiguous.into();
        object["example"] = json!(
            evidence
                .example()
                .map(|it| token_names(grammar, it.tokens.iter().copied()))
        );
        object["position"] = json!(evidence.example().map(|it| it.position));
    }
    object
}
