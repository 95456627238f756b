//! Warns of precedence that settles nothing, which usually means that it does not do what its author thinks.

use std::collections::HashSet;

use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::Grammar;
use crate::tables::lr::Automaton;

pub fn idle_precedence(grammar: &Grammar, automaton: &Automaton) -> Vec<Diagnostic> {
    let (mut levels, mut precs) = (HashSet::new(), HashSet::new());
    let settled = automaton
        .resolved
        .iter()
        .map(|it| (it.token, it.production));
    // Where a conflict remains, its own message says what went wrong.
    let open = automaton.conflicts.iter().flat_map(|it| {
        it.reductions
            .iter()
            .map(|&production| (it.token, production))
    });
    for (token, production) in settled.chain(open) {
        levels.extend(
            [
                grammar.tokens[token].precedence,
                grammar.precedence(production),
            ]
            .into_iter()
            .flatten(),
        );
        precs.extend(grammar.productions[production].prec_loc);
    }
    let mut idle = Vec::new();
    for precedence in grammar
        .tokens
        .iter()
        .filter_map(|it| it.precedence)
        .filter(|it| !levels.contains(it))
    {
        idle.push((precedence.loc, "this precedence level settles no conflict"));
    }
    for loc in grammar
        .useful_productions()
        .filter_map(|(_, it)| it.prec_loc)
        .filter(|it| !precs.contains(it))
    {
        idle.push((loc, "this `%prec` settles no conflict"));
    }
    let note = "precedence only chooses between a shift and a reduction that are both possible";
    std::collections::BTreeSet::from_iter(idle)
        .into_iter()
        .map(|(loc, message)| Diagnostic::warning(Code::UnusedPrecedence, loc, message).note(note))
        .collect()
}
