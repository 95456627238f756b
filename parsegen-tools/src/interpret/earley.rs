//! Earley's algorithm, for any context-free grammar. Precedence plays no part.
//!
//! An item is completed only if the next token can follow its rule, which keeps right recursion
//! linear in the usual cases. Each item keeps up to two ways in which it was made, which is enough
//! to show an ambiguity.

use std::collections::HashMap;

use parsegen_core::base::ids::{Id, IdVec};
use parsegen_core::grammar::analysis::Analysis;
use parsegen_core::grammar::tree::NodeId;
use parsegen_core::grammar::{Grammar, RuleId, Symbol, TokenId};
use parsegen_core::id_type;
use parsegen_core::tables::lr::Item;

use super::trace::first_few;
use super::{Run, Stuck};

id_type!(EntryId);

const MOST_ENTRIES: usize = 20_000_000;
const MOST_STEPS: usize = 300_000_000;

/// The entry before the dot moved, and the completed entry that it moved over, unless that was a token.
type Link = (EntryId, Option<EntryId>);

struct Entry {
    item: Item,
    origin: u32,
    links: [Option<Link>; 2],
}

struct Chart<'a> {
    grammar: &'a Grammar,
    analysis: Analysis,
    entries: IdVec<EntryId, Entry>,
    /// By position and rule, the entries whose dot is before it.
    waiting: HashMap<(u32, RuleId), Vec<EntryId>>,
    /// Those of the current position.
    index: HashMap<(Item, u32), EntryId>,
    steps: usize,
}

impl Chart<'_> {
    fn add(&mut self, item: Item, origin: u32, link: Option<Link>) {
        self.steps += 1;
        let id = *self.index.entry((item, origin)).or_insert_with(|| {
            self.entries.push(Entry {
                item,
                origin,
                links: [None; 2],
            })
        });
        if let Some(free) = self.entries[id].links.iter_mut().find(|it| it.is_none()) {
            *free = link;
        }
    }

    fn advance(&mut self, from: EntryId, over: Option<EntryId>) {
        let Entry { item, origin, .. } = self.entries[from];
        self.add(
            Item {
                dot: item.dot + 1,
                ..item
            },
            origin,
            Some((from, over)),
        );
    }

    /// Predicts and completes from `first` on, and returns the entries that are before a token.
    /// `next` are the tokens that may come next; with none given, any may.
    fn close(&mut self, at: u32, first: usize, next: &[TokenId]) -> Vec<(TokenId, EntryId)> {
        let grammar = self.grammar;
        let (mut before_token, mut empty) = (Vec::new(), HashMap::<RuleId, Vec<EntryId>>::new());
        let mut done = first;
        while done < self.entries.len() && self.steps < MOST_STEPS {
            let id = EntryId::new(done);
            let Entry { item, origin, .. } = self.entries[id];
            let rule = grammar.productions[item.production].rule;
            done += 1;
            match item.rest(grammar).first() {
                Some(&Symbol::Token(token)) => before_token.push((token, id)),
                Some(&Symbol::Rule(inner)) => {
                    let waiting = self.waiting.entry((at, inner)).or_default();
                    waiting.push(id);
                    if waiting.len() == 1 {
                        grammar.rules[inner]
                            .productions
                            .iter()
                            .for_each(|&production| {
                                self.add(Item { production, dot: 0 }, at, None)
                            });
                    }
                    empty
                        .get(&inner)
                        .into_iter()
                        .flatten()
                        .for_each(|&completed| self.advance(id, Some(completed)));
                }
                None if rule == RuleId::ACCEPT => before_token.push((TokenId::END, id)),
                None if next.is_empty()
                    || next
                        .iter()
                        .any(|&it| self.analysis.follow[rule].contains(it)) =>
                {
                    self.waiting
                        .get(&(origin, rule))
                        .cloned()
                        .into_iter()
                        .flatten()
                        .for_each(|from| self.advance(from, Some(id)));
                    if origin == at {
                        empty.entry(rule).or_default().push(id);
                    }
                }
                None => {}
            }
        }
        before_token
    }

    /// Closes the set again, with every token allowed to come next.
    fn reopen(&mut self, at: u32, first: usize) -> Vec<(TokenId, EntryId)> {
        self.grammar
            .rules
            .ids()
            .for_each(|rule| _ = self.waiting.remove(&(at, rule)));
        self.close(at, first, &[])
    }
}

impl Run<'_> {
    pub fn earley(&mut self) -> Result<(), Stuck> {
        let grammar = self.grammar;
        let mut chart = Chart {
            grammar,
            analysis: Analysis::new(grammar),
            entries: IdVec::new(),
            waiting: HashMap::new(),
            index: HashMap::new(),
            steps: 0,
        };
        chart.add(
            Item {
                production: grammar.entries()[self.entry],
                dot: 0,
            },
            0,
            None,
        );
        let (mut first, last) = (0, self.lexemes.len() - 1);
        // A Bison grammar can read `$end`, and then finds it next again.
        for position in 0..self.lexemes.len() + 100 {
            let at = position.min(last);
            let written = self.lexemes[at].token;
            let next: Vec<_> = [written]
                .into_iter()
                .chain(grammar.tokens[written].fallback)
                .collect();
            let mut scans = chart.close(position as u32, first, &next);
            if chart.steps >= MOST_STEPS || chart.entries.len() > MOST_ENTRIES {
                return Err(Stuck::GaveUp(
                    at,
                    "Earley's chart grows too large here; try a shorter input".into(),
                ));
            }
            self.soften(at, |token| scans.iter().any(|it| it.0 == token));
            let token = self.lexemes[at].token;
            scans.retain(|it| it.0 == token);
            let accepted = scans
                .iter()
                .map(|it| it.1)
                .find(|&it| chart.entries[it].item.rest(grammar).is_empty());
            self.record(at, || {
                let kernel = chart.entries.as_slice()[first..]
                    .iter()
                    .filter(|it| it.item.dot > 0 || position == 0);
                let action = if accepted.is_some() {
                    "accept".into()
                } else if scans.is_empty() {
                    "error".into()
                } else {
                    format!("scan {}", grammar.tokens[token].name)
                };
                (
                    first_few(
                        kernel.map(|it| format!("[{}, {}]", it.item.show(grammar), it.origin)),
                    ),
                    None,
                    action,
                )
            });
            if let Some(root) = accepted {
                self.read_trees(&chart, root);
                return Ok(());
            }
            if scans.is_empty() {
                let possible = chart.reopen(position as u32, first);
                return Err(self.stuck(at, |token| possible.iter().any(|it| it.0 == token)));
            }
            first = chart.entries.len();
            chart.index.clear();
            scans
                .into_iter()
                .for_each(|(_, from)| chart.advance(from, None));
        }
        Err(super::endless(last))
    }

    fn read_trees(&mut self, chart: &Chart<'_>, root: EntryId) {
        let (tree, fork) = self.read_tree(chart, root, None);
        let productions = self
            .forest
            .rightmost(tree)
            .filter_map(|it| self.forest.nodes[it].production);
        self.productions = productions.collect();
        self.productions.reverse();
        self.trees.push(tree);
        if fork.is_some() {
            let (other, _) = self.read_tree(chart, root, fork);
            self.trees.push(other);
        }
    }

    /// Follows each entry's first link, which always leads to older entries, and the second link
    /// once at `turn`. Also returns the first entry met that has a second link.
    fn read_tree(
        &mut self,
        chart: &Chart<'_>,
        root: EntryId,
        mut turn: Option<EntryId>,
    ) -> (NodeId, Option<EntryId>) {
        enum Task {
            Unfold(EntryId),
            Leaf(TokenId),
            Reduce(EntryId),
        }
        let (mut work, mut nodes, mut fork) = (vec![Task::Unfold(root)], Vec::new(), None);
        while let Some(task) = work.pop() {
            match task {
                Task::Leaf(token) => nodes.push(self.forest.leaf(token)),
                Task::Reduce(id) => {
                    self.forest
                        .reduce(self.grammar, chart.entries[id].item.production, &mut nodes)
                }
                Task::Unfold(id) => {
                    let links = chart.entries[id].links;
                    fork = fork.or(links[1].map(|_| id));
                    let Some((before, over)) =
                        links[usize::from(turn.take_if(|it| *it == id).is_some())]
                    else {
                        continue;
                    };
                    match over {
                        Some(completed) => {
                            work.extend([Task::Reduce(completed), Task::Unfold(completed)])
                        }
                        None => work.extend(
                            chart.entries[before].item.rest(self.grammar)[0]
                                .token()
                                .map(Task::Leaf),
                        ),
                    }
                    work.push(Task::Unfold(before));
                }
            }
        }
        (nodes[0], fork)
    }
}
