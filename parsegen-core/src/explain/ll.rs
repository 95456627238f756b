//! Puts LL(1) conflicts into words, in the author's rules and never in those that rewriting made.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use super::lr::list_tokens;
use super::{
    ConflictKind, Derivation, Effort, Evidence, Example, ExplainedConflict, Explanation,
    MOST_EXPLAINED, Place, expect,
};
use crate::diagnostic::{Code, Diagnostic, Severity, counted};
use crate::grammar::shortest::{ENDLESS, Shortest, Starting};
use crate::grammar::tree::Forest;
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use crate::syntax::Dialect;
use crate::tables::ll::{Claim, Conflict, Table};
use crate::tables::lr::Automaton;

pub fn explain_ll(
    grammar: &Grammar,
    table: &Table,
    lalr: &Automaton,
    dialect: Dialect,
    effort: Effort,
) -> Explanation {
    // Rewriting copies rules, and with them their conflicts.
    let mut seen = HashSet::new();
    let key = |it: &Conflict| {
        (
            it.token,
            it.claims
                .iter()
                .map(|it| (it.production, it.consumes))
                .collect::<Vec<_>>(),
        )
    };
    let cells: Vec<_> = table
        .conflicts
        .iter()
        .filter(|it| seen.insert(key(it)))
        .collect();
    let mut conflicts: Vec<_> = cells.iter().map(|it| summary(table, it)).collect();

    let mut diagnostics = Vec::new();
    let kinds = [ConflictKind::FirstFollow, ConflictKind::FirstFirst];
    let per_directive = if grammar.expect.reduce_reduce.is_some() {
        1
    } else {
        2
    };
    let open: Vec<_> = kinds
        .chunks(per_directive)
        .flat_map(|kinds| expect::unaccepted(grammar, &conflicts, kinds, &mut diagnostics))
        .collect();
    let mut groups: Vec<Vec<usize>> = Vec::new();
    let mut by_productions = HashMap::new();
    for at in open {
        let index = *by_productions
            .entry(key(cells[at]).1)
            .or_insert(groups.len());
        groups.resize(groups.len().max(index + 1), Vec::new());
        groups[index].push(at);
    }
    let mut wanted: Vec<_> = match effort {
        Effort::Count => Vec::new(),
        Effort::Causes => groups
            .iter()
            .take(MOST_EXPLAINED)
            .map(|group| group[0])
            .collect(),
        Effort::Everything => (0..cells.len()).collect(),
    };
    let shortest = (!wanted.is_empty()).then(|| Shortest::new(&table.plain));
    wanted.sort_by_key(|&at| cells[at].token);
    for (alike, shortest) in wanted
        .chunk_by(|&a, &b| cells[a].token == cells[b].token)
        .zip(shortest.iter().cycle())
    {
        let finder = Finder::new(&table.plain, shortest, cells[alike[0]].token);
        for &at in alike {
            let derivation = |side: usize| {
                Some(Derivation {
                    example: finder.example(&cells[at].claims[side])?,
                    tree: String::new(),
                })
            };
            conflicts[at].evidence = Some(Evidence {
                derivations: [0, 1].map(derivation),
                ..Evidence::default()
            });
        }
    }

    let verdict = match lalr.conflicts.len() {
        0 => "lalr1 takes this grammar as it is: `%algorithm lalr1`".to_owned(),
        _ => format!(
            "lalr1 would not take this grammar either: it finds {}",
            counted(lalr.shift_reduce() + lalr.reduce_reduce(), "conflict")
        ),
    };
    for group in groups {
        let tokens = list_tokens(grammar, group.iter().map(|&at| cells[at].token));
        let diagnostic = describe(
            grammar,
            table,
            cells[group[0]],
            &conflicts[group[0]],
            &tokens,
            expect::severity(grammar, dialect),
        );
        diagnostics.push(diagnostic.help(&verdict));
    }
    for rule in table.left_recursive.iter().map(|&it| &grammar.rules[it]) {
        let error = Diagnostic::error(
            Code::LeftRecursion,
            rule.loc,
            format!("rule `{}` is left-recursive, so it is not LL(1)", rule.name),
        );
        diagnostics.push(error.note("rewriting removes left recursion, unless something that can be empty comes before it").help(&verdict));
    }
    Explanation {
        conflicts,
        diagnostics,
    }
}

fn summary(table: &Table, cell: &Conflict) -> ExplainedConflict {
    let one_consumes = cell.claims[0].consumes && !cell.claims[1].consumes;
    let mut productions: Vec<_> = cell.claims.iter().filter_map(|it| it.production).collect();
    productions.dedup();
    ExplainedConflict {
        kind: if one_consumes {
            ConflictKind::FirstFollow
        } else {
            ConflictKind::FirstFirst
        },
        place: Place::Rule(table.choices[cell.choice].origin),
        token: cell.token,
        productions,
        evidence: None,
    }
}

fn describe(
    grammar: &Grammar,
    table: &Table,
    cell: &Conflict,
    conflict: &ExplainedConflict,
    tokens: &str,
    severity: Severity,
) -> Diagnostic {
    let (rule, token) = (
        &grammar.rules[table.choices[cell.choice].origin],
        &grammar.tokens[cell.token].name,
    );
    let mut marks = cell.claims.iter().take(8).map(|claim| {
        let (loc, what) = match claim.production {
            Some(production) => (
                grammar.productions[production].loc,
                grammar.show(production),
            ),
            None => (rule.loc, rule.name.clone()),
        };
        (
            loc,
            if claim.consumes {
                format!("{token} can be part of `{what}`")
            } else {
                format!("{token} can follow `{what}`")
            },
        )
    });
    let (loc, label) = marks.next().expect("a conflict has claims");
    let message = format!(
        "{} conflict in `{}` on {tokens}",
        conflict.kind.name(),
        rule.name
    );
    let mut diagnostic = Diagnostic::new(severity, Code::Conflict, loc, message).label(label);
    diagnostic.related.extend(marks);
    let mut examples: Vec<_> = conflict
        .evidence
        .iter()
        .flat_map(|it| it.derivations.iter().flatten())
        .map(|it| it.example.show(grammar))
        .collect();
    examples.dedup();
    for (lead, example) in ["one token cannot decide in", "nor in"]
        .iter()
        .zip(examples)
    {
        diagnostic = diagnostic.note(format!("{lead}: {example}"));
    }
    let [taken, rival] = [0, 1].map(|side| {
        cell.claims[side]
            .production
            .map(|it| &grammar.productions[it])
    });
    let ended = rival
        .filter(|_| taken.is_some_and(|it| it.symbols.first() == Some(&Symbol::Rule(it.rule))));
    match (conflict.kind, ended.filter(|it| it.symbols.last().is_some_and(|it| it.rule().is_some()))) {
        (ConflictKind::FirstFollow, Some(ended)) => diagnostic.help(super::advice::precedence_fix(grammar, cell.token, ended)),
        (ConflictKind::FirstFollow, None) => diagnostic.help(format!("if {token} belongs to the nearest construct, as a dangling else does, accept that with `%expect`")),
        _ => diagnostic,
    }
}

/// A rule, and whether the token must follow it.
type Use = (RuleId, bool);

/// A production, the position of a rule in it, and that of the symbol after it which holds the token, if one must.
type Enclosure = (ProductionId, usize, Option<usize>);

/// Finds shortest sentences that make a choice with one token next.
struct Finder<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    starting: Starting,
    token: TokenId,
    /// The last step of a shortest way to each use.
    came_from: HashMap<Use, Option<(Use, Enclosure)>>,
}

impl<'a> Finder<'a> {
    fn new(grammar: &'a Grammar, shortest: &'a Shortest, token: TokenId) -> Self {
        let mut finder = Self {
            grammar,
            shortest,
            starting: shortest.starting(grammar, token),
            token,
            came_from: HashMap::new(),
        };
        finder.came_from = finder.ways();
        finder
    }

    /// The cheapest way for `symbols` to start with the token: its cost, and the symbol that holds it.
    fn lead(&self, symbols: &[Symbol]) -> Option<(u64, usize)> {
        let reach = symbols
            .iter()
            .take_while(|&&it| self.shortest.cost(it) == 0)
            .count()
            + 1;
        let cost =
            |at: usize| self.starting.cost(symbols[at]) + self.shortest.sum(&symbols[at + 1..]);
        (0..reach.min(symbols.len()))
            .map(|at| (cost(at), at))
            .min()
            .filter(|it| it.0 < ENDLESS)
    }

    fn spell(
        &self,
        symbols: &[Symbol],
        leader: Option<usize>,
        tokens: &mut Vec<TokenId>,
    ) -> Option<()> {
        for (at, &symbol) in symbols.iter().enumerate() {
            let mut forest = Forest::default();
            let tree = self.shortest.tree(
                self.grammar,
                &mut forest,
                symbol,
                (leader == Some(at)).then_some(&self.starting),
            )?;
            tokens.extend(forest.tokens(tree));
        }
        Some(())
    }

    fn ways(&self) -> HashMap<Use, Option<(Use, Enclosure)>> {
        let mut queue = BinaryHeap::from([Reverse((0, (RuleId::ACCEPT, false), None))]);
        queue.extend((self.token == TokenId::END).then_some(Reverse((
            0,
            (RuleId::ACCEPT, true),
            None,
        ))));
        let mut came_from = HashMap::new();
        while let Some(Reverse((cost, node, edge))) = queue.pop() {
            if came_from.contains_key(&node) {
                continue;
            }
            came_from.insert(node, edge);
            for &production in &self.grammar.rules[node.0].productions {
                let symbols = &self.grammar.productions[production].symbols;
                for (at, inner) in symbols
                    .iter()
                    .enumerate()
                    .filter_map(|(at, it)| Some((at, it.rule()?)))
                {
                    let (before, after) =
                        (cost + self.shortest.sum(&symbols[..at]), &symbols[at + 1..]);
                    let mut reach = |cost, follows, leader| {
                        queue.push(Reverse((
                            cost,
                            (inner, follows),
                            Some((node, (production, at, leader))),
                        )))
                    };
                    match (node.1, self.shortest.sum(after)) {
                        (true, 0) => reach(before, true, None),
                        (true, _) => {}
                        (false, plain) => {
                            reach(before + plain, false, None);
                            self.lead(after).into_iter().for_each(|(cost, leader)| {
                                reach(before + cost, true, Some(leader))
                            });
                        }
                    }
                }
            }
        }
        came_from
    }

    fn example(&self, claim: &Claim) -> Option<Example> {
        let branch = &self.grammar.productions[claim.branch.production()];
        let outwards = std::iter::successors(
            *self.came_from.get(&(branch.rule, !claim.consumes))?,
            |(outer, _)| self.came_from[outer],
        );
        let context: Vec<_> = outwards.map(|it| it.1).collect();
        let mut tokens = Vec::new();
        for &(production, at, _) in context.iter().rev() {
            self.spell(
                &self.grammar.productions[production].symbols[..at],
                None,
                &mut tokens,
            )?;
        }
        let position = tokens.len();
        self.spell(
            &branch.symbols,
            self.lead(&branch.symbols)
                .filter(|_| claim.consumes)
                .map(|it| it.1),
            &mut tokens,
        )?;
        for &(production, at, leader) in &context {
            self.spell(
                &self.grammar.productions[production].symbols[at + 1..],
                leader,
                &mut tokens,
            )?;
        }
        Some(Example { tokens, position })
    }
}
