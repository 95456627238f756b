use parsegen_core::grammar::TokenSet;
use parsegen_core::grammar::analysis::Analysis;
use serde_json::{Value, json};

use crate::args::Common;
use crate::job::{Extras, Failure, Job, Out, Verdict};
use parsegen_tools::text::token_names;

pub fn run(args: &Common, out: Out<'_>) -> Result<Verdict, Failure> {
    let (job, lowered) = Job::read(args, Extras::None)?;
    let Some(lowered) = lowered else {
        return job.finish_with(json!({}), out);
    };
    let (grammar, analysis) = (&lowered.grammar, Analysis::new(&lowered.grammar));
    let names = |set: &TokenSet| token_names(grammar, set.iter());
    let rules = || grammar.rules.enumerate().skip(1);
    let predict = || {
        grammar
            .productions
            .ids()
            .map(|it| (it, names(&analysis.predict(grammar, it))))
    };
    if job.is_json() {
        let sets = |id| json!({"nullable": analysis.nullable.contains(id), "first": names(&analysis.first[id]), "follow": names(&analysis.follow[id])});
        let object = json!({
            "rules": rules().map(|(id, rule)| (rule.name.as_str(), sets(id))).collect::<Value>(),
            "predict": predict().map(|it| it.1).collect::<Value>(),
            "productions": super::table::productions(grammar),
        });
        return job.finish_with(object, out);
    }
    for (id, rule) in rules() {
        writeln!(
            out,
            "{}{}",
            rule.name,
            if analysis.nullable.contains(id) {
                " (nullable)"
            } else {
                ""
            }
        )?;
        writeln!(
            out,
            "  FIRST   {}\n  FOLLOW  {}",
            names(&analysis.first[id]).join(" "),
            names(&analysis.follow[id]).join(" ")
        )?;
    }
    writeln!(out, "\nPredict sets\n")?;
    for (id, tokens) in predict().skip(1) {
        writeln!(out, "{id}  {}\n    {}", grammar.show(id), tokens.join(" "))?;
    }
    job.finish(out)
}
