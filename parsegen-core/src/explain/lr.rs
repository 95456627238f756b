//! Puts LR conflicts into words.

use std::collections::{HashMap, HashSet};

use super::advice::{Findings, advise};
use super::search::{self, Fork, Searcher, Side};
use super::{
    ConflictKind, Effort, Evidence, ExplainedConflict, Explanation, MOST_EXPLAINED, Place, causes,
    expect,
};
use crate::Algorithm;
use crate::diagnostic::{Code, Diagnostic, Severity, counted};
use crate::grammar::analysis::Analysis;
use crate::grammar::{Grammar, Symbol, TokenId};
use crate::syntax::Dialect;
use crate::tables::lr::{Automaton, Conflict, Item, StateId};

/// Steps that the search for an ambiguity may take for one conflict, and for all of them together.
const BUDGET_EACH: usize = 150_000;
const BUDGET_ALL: usize = 6_000_000;
/// Steps of every kind, after which further conflicts get no example.
const BUDGET_EXAMPLES: usize = 30_000_000;

/// A conflict with its state's kernel, which is how states of different automata are matched.
type InKernel = (Vec<Item>, Conflict);

struct Explainer<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    automaton: &'a Automaton,
    algorithm: Algorithm,
    searcher: Option<Searcher<'a>>,
    /// The conflicts that stronger algorithms have.
    stronger: HashMap<Algorithm, Option<Vec<InKernel>>>,
}

pub fn explain_lr(
    grammar: &Grammar,
    analysis: &Analysis,
    automaton: &Automaton,
    algorithm: Algorithm,
    dialect: Dialect,
    effort: Effort,
) -> Explanation {
    let mut conflicts: Vec<_> = automaton.conflicts.iter().flat_map(by_kind).collect();
    let mut diagnostics = Vec::new();
    let kinds = [ConflictKind::ShiftReduce, ConflictKind::ReduceReduce];
    let open = kinds
        .map(|kind| expect::unaccepted(grammar, &conflicts, &[kind], &mut diagnostics))
        .concat();
    let severity = expect::severity(grammar, dialect);

    let searcher = (effort != Effort::Count
        && !conflicts.is_empty()
        && (effort == Effort::Everything || !open.is_empty()))
    .then(|| searcher(grammar, analysis, automaton, algorithm));
    let mut explainer = Explainer {
        grammar,
        analysis,
        automaton,
        algorithm,
        searcher,
        stronger: HashMap::new(),
    };
    let groups = causes::group(grammar, &conflicts, &open);
    for (index, group) in groups.iter().enumerate() {
        if index < MOST_EXPLAINED {
            conflicts[group[0]].evidence = explainer.evidence(&conflicts[group[0]], BUDGET_EACH);
        }
        let members: Vec<_> = group.iter().map(|&at| &conflicts[at]).collect();
        diagnostics.push(explainer.describe(&members, severity));
    }
    if effort == Effort::Everything {
        let budget = BUDGET_EACH.min(BUDGET_ALL / conflicts.len().max(1));
        for conflict in conflicts.iter_mut().filter(|it| it.evidence.is_none()) {
            conflict.evidence = explainer.evidence(conflict, budget);
        }
    }
    Explanation {
        conflicts,
        diagnostics,
    }
}

fn searcher<'a>(
    grammar: &'a Grammar,
    analysis: &Analysis,
    automaton: &'a Automaton,
    algorithm: Algorithm,
) -> Searcher<'a> {
    let mut searcher = Searcher::new(grammar, automaton);
    if matches!(algorithm, Algorithm::Lr0 | Algorithm::Slr1)
        && let Ok(lalr) = Automaton::with_unreachable(grammar, analysis, Algorithm::Lalr1)
    {
        searcher.consult(&lalr);
    }
    searcher
}

fn by_kind(cell: &Conflict) -> impl Iterator<Item = ExplainedConflict> {
    let kinds = [
        cell.shift.then_some(ConflictKind::ShiftReduce),
        (cell.reductions.len() > 1).then_some(ConflictKind::ReduceReduce),
    ];
    kinds.into_iter().flatten().map(|kind| ExplainedConflict {
        kind,
        place: Place::State(cell.state),
        token: cell.token,
        productions: cell.reductions.clone(),
        evidence: None,
    })
}

fn state_and_sides(conflict: &ExplainedConflict) -> Option<(StateId, [Side; 2])> {
    let Place::State(state) = conflict.place else {
        return None;
    };
    Some(match (conflict.kind, &conflict.productions[..]) {
        (ConflictKind::ReduceReduce, &[first, second, ..]) => {
            (state, [Side::Reduce(first), Side::Reduce(second)])
        }
        (_, productions) => (state, [Side::Shift, Side::Reduce(productions[0])]),
    })
}

/// `a`, `a and b`, `a, b and 3 more`.
pub(super) fn list_tokens(grammar: &Grammar, tokens: impl Iterator<Item = TokenId>) -> String {
    const MOST: usize = 8;
    let mut seen = HashSet::new();
    let mut names: Vec<_> = tokens
        .filter(|&it| seen.insert(it))
        .map(|it| grammar.tokens[it].name.clone())
        .collect();
    if names.len() > MOST + 1 {
        let more = names.split_off(MOST).len();
        names.push(format!("{more} more"));
    }
    match names.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => names.concat(),
    }
}

impl Explainer<'_> {
    fn evidence(&mut self, conflict: &ExplainedConflict, budget: usize) -> Option<Evidence> {
        let (state, sides) = state_and_sides(conflict)?;
        let searcher = self.searcher.as_mut()?;
        if searcher.steps() > BUDGET_EXAMPLES {
            return Some(Evidence::default());
        }
        Some(search::evidence(
            searcher,
            Fork {
                state,
                token: conflict.token,
                sides,
            },
            budget,
        ))
    }

    /// The item that shifts the conflict's token, for choice one of the rule that is reduced.
    fn shifting_item(&self, conflict: &ExplainedConflict, state: StateId) -> Option<Item> {
        let grammar = self.grammar;
        let rule = grammar.productions[conflict.productions[0]].rule;
        let items = self.automaton.states[state]
            .items(grammar)
            .filter(|_| conflict.kind == ConflictKind::ShiftReduce);
        let shifting =
            items.filter(|it| it.rest(grammar).first() == Some(&Symbol::Token(conflict.token)));
        shifting.min_by_key(|it| grammar.productions[it.production].rule != rule)
    }

    fn cured_by(&mut self, conflict: &ExplainedConflict, state: StateId) -> Option<Algorithm> {
        let candidates: &[Algorithm] = match self.algorithm {
            Algorithm::Lr0 | Algorithm::Slr1 => &[Algorithm::Lalr1, Algorithm::Ielr1],
            // Merging states never makes a shift/reduce conflict.
            Algorithm::Lalr1 if conflict.kind == ConflictKind::ReduceReduce => &[Algorithm::Ielr1],
            _ => &[],
        };
        let kernel = &self.automaton.states[state].kernel;
        candidates.iter().copied().find(|&algorithm| {
            let conflicts = self.stronger.entry(algorithm).or_insert_with(|| {
                let Automaton {
                    states, conflicts, ..
                } = Automaton::new(self.grammar, self.analysis, algorithm).ok()?;
                Some(
                    conflicts
                        .into_iter()
                        .map(|it| (states[it.state].kernel.clone(), it))
                        .collect(),
                )
            });
            let same = |(other, cell): &InKernel| {
                other == kernel
                    && cell.token == conflict.token
                    && by_kind(cell).any(|it| it.kind == conflict.kind)
            };
            conflicts
                .as_ref()
                .is_some_and(|conflicts| !conflicts.iter().any(same))
        })
    }

    /// One message for all the conflicts of one cause, told through the first.
    fn describe(&mut self, members: &[&ExplainedConflict], severity: Severity) -> Diagnostic {
        let (grammar, conflict) = (self.grammar, members[0]);
        let (state, sides) = state_and_sides(conflict).expect("an LR conflict has a state");
        let token = &grammar.tokens[conflict.token].name;
        let ambiguous = conflict.evidence.as_ref().is_some_and(|it| it.ambiguous);
        let message = format!(
            "{} conflict on {token}{}",
            conflict.kind.name(),
            if ambiguous {
                ": the grammar is ambiguous"
            } else {
                ""
            }
        );
        let loc = |production| grammar.productions[production].loc;
        let reduce_label = |production| format!("reduce `{}`", grammar.show(production));
        let mut diagnostic = Diagnostic::new(
            severity,
            Code::Conflict,
            loc(conflict.productions[0]),
            message,
        )
        .label(reduce_label(conflict.productions[0]));
        for &other in &conflict.productions[1..conflict.productions.len().min(8)] {
            diagnostic = diagnostic.related(loc(other), format!("or {}", reduce_label(other)));
        }
        let shift = self.shifting_item(conflict, state);
        if let Some(item) = shift {
            diagnostic = diagnostic.related(
                loc(item.production),
                format!("or shift in `{}`", item.show(grammar)),
            );
        }
        if let Some(evidence) = &conflict.evidence {
            let verbs = sides.map(|side| match side {
                Side::Reduce(production) => format!("reducing `{}`", grammar.show(production)),
                Side::Shift => format!("shifting {token}"),
            });
            diagnostic = with_evidence(grammar, diagnostic, evidence, &verbs);
        }
        if members.len() > 1 {
            let count = counted(members.iter().map(|it| it.weight()).sum(), "conflict");
            diagnostic = diagnostic.note(format!(
                "{count} have this cause, on {}",
                list_tokens(grammar, members.iter().map(|it| it.token))
            ));
        }
        let searched = conflict.evidence.is_some() && !ambiguous;
        let cured_by = searched.then(|| self.cured_by(conflict, state)).flatten();
        let searcher = self.searcher.as_ref().filter(|_| searched);
        let second_token_decides = searcher.is_some_and(|it| {
            search::second_token_decides(
                it,
                Fork {
                    state,
                    token: conflict.token,
                    sides,
                },
            )
        });
        advise(
            grammar,
            &Findings {
                conflict,
                shift,
                ambiguous,
                algorithm: self.algorithm,
                cured_by,
                second_token_decides,
            },
            diagnostic,
        )
    }
}

fn with_evidence(
    grammar: &Grammar,
    mut diagnostic: Diagnostic,
    evidence: &Evidence,
    verbs: &[String; 2],
) -> Diagnostic {
    if let Some(example) = evidence.example().filter(|_| evidence.ambiguous) {
        diagnostic = diagnostic.note(format!(
            "this input has two parses: {}",
            example.show(grammar)
        ));
    }
    if let Some(example) = &evidence.dead_end {
        return diagnostic.note(format!(
            "the parser meets it after: {}",
            example.show(grammar)
        ));
    }
    for (derivation, verb) in evidence.derivations.iter().zip(verbs) {
        diagnostic = diagnostic.note(match derivation {
            Some(it) if evidence.ambiguous => format!("{verb} gives\n{}", it.tree.trim_end()),
            Some(it) => format!(
                "{verb} is right for: {}\n{}",
                it.example.show(grammar),
                it.tree.trim_end()
            ),
            None => format!("no input was found for which {verb} is right"),
        });
    }
    diagnostic
}
