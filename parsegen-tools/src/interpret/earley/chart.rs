//! Earley's chart: a set of items for each position in the input.
//!
//! With `e: e '+' e | 'n'`, the input `n +` gives these sets. The number after an item is its
//! *origin*, the position at which its production began.
//!
//! ```text
//! set 0                              set 1, after 'n'                 set 2, after '+'
//! $accept: • e   0                   e: 'n' •       0  scanned        e: e '+' • e   0  scanned
//! e: • e '+' e   0  predicted        $accept: e •   0  completed      e: • e '+' e   2  predicted
//! e: • 'n'       0  predicted        e: e • '+' e   0  completed      e: • 'n'       2  predicted
//! ```
//!
//! Invariant: if set `j` holds `a: α • β` with origin `i`, then `α` derives the tokens from `i` to
//! `j`, and an `a` can come after the first `i` tokens of a sentence. The set holds every such item,
//! but for one saving: a rule is completed only if the next token can follow it, which keeps right
//! recursion linear in the usual cases.

use std::collections::{HashMap, HashSet};

use parsegen_core::base::ids::{Id, IdVec};
use parsegen_core::grammar::analysis::Analysis;
use parsegen_core::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId};
use parsegen_core::id_type;
use parsegen_core::tables::lr::Item;

/// These bound memory and time, which can grow as the square and the cube of the input.
const MOST_ENTRIES: usize = 20_000_000;
const MOST_STEPS: usize = 300_000_000;

id_type!(pub EntryId);
id_type!(
    /// A count of tokens read, which numbers a set.
    pub Position
);

/// An item of one set.
pub struct Entry {
    pub item: Item,
    pub origin: Position,
    /// How it was first made, which is from older entries. `None` if the dot is at the start.
    pub link: Option<Link>,
    /// Another way to make it. Keeping just one is enough to show an ambiguity.
    pub other_link: Option<Link>,
}

/// One move of the dot.
#[derive(Clone, Copy)]
pub struct Link {
    pub from: EntryId,
    pub over: Child,
}

#[derive(Clone, Copy)]
pub enum Child {
    Token(TokenId),
    /// An entry whose dot is at the end.
    Completed(EntryId),
}

/// What may come after the current set.
#[derive(Clone, Copy)]
pub enum Lookahead {
    /// This token, or its fallback.
    Token(TokenId),
    Any,
}

/// The ways to go on from a closed set.
#[derive(Default)]
pub struct Frontier {
    /// The entries whose dot is before a token, with that token.
    scannable: Vec<(TokenId, EntryId)>,
    /// `$accept: start •`, if the input could end here.
    pub accepted: Option<EntryId>,
}

impl Frontier {
    pub fn accepts(&self, token: TokenId) -> bool {
        let ends = token == TokenId::END && self.accepted.is_some();
        ends || self.entries_before(token).next().is_some()
    }

    fn entries_before(&self, token: TokenId) -> impl Iterator<Item = EntryId> {
        let scannable = self.scannable.iter();
        scannable.filter_map(move |&(wanted, entry)| (wanted == token).then_some(entry))
    }
}

pub struct Chart<'a> {
    grammar: &'a Grammar,
    analysis: Analysis,
    /// All the sets, one after another.
    pub entries: IdVec<EntryId, Entry>,
    /// By set and rule, the entries whose dot is before that rule.
    waiting: HashMap<(Position, RuleId), Vec<EntryId>>,
    /// The current set: its number, where it starts in `entries`, and its entries by item and origin.
    position: Position,
    set_start: usize,
    in_set: HashMap<(Item, Position), EntryId>,
    /// By rule, the completed entries of the current set that derive nothing.
    empty: HashMap<RuleId, Vec<EntryId>>,
    steps: usize,
}

impl<'a> Chart<'a> {
    /// A chart whose set 0 holds just the start of `accept`.
    pub fn new(grammar: &'a Grammar, accept: ProductionId) -> Self {
        let mut chart = Self {
            grammar,
            analysis: Analysis::new(grammar),
            entries: IdVec::new(),
            waiting: HashMap::new(),
            position: Position::new(0),
            set_start: 0,
            in_set: HashMap::new(),
            empty: HashMap::new(),
            steps: 0,
        };
        chart.begin(accept);
        chart
    }

    /// Predicts and completes until the current set grows no more, or the chart is too large.
    pub fn close(&mut self, lookahead: Lookahead) -> Frontier {
        let grammar = self.grammar;
        let mut frontier = Frontier::default();
        self.empty.clear();
        // The set is its own queue of work.
        let mut next = self.set_start;
        while next < self.entries.len() && self.steps < MOST_STEPS {
            let id = EntryId::new(next);
            let item = self.entries[id].item;
            let rule = grammar.productions[item.production].rule;
            match item.rest(grammar).first() {
                Some(&Symbol::Token(token)) => frontier.scannable.push((token, id)),
                Some(&Symbol::Rule(wanted)) => self.predict(id, wanted),
                None if rule == RuleId::ACCEPT => frontier.accepted = Some(id),
                None if self.can_follow(rule, lookahead) => self.complete(id, rule),
                None => {}
            }
            next += 1;
        }
        frontier
    }

    /// Closes a closed set under a wider lookahead. This repeats links, so no tree can be read after.
    pub fn close_again(&mut self, lookahead: Lookahead) -> Frontier {
        for rule in self.grammar.rules.ids() {
            self.waiting.remove(&(self.position, rule));
        }
        self.close(lookahead)
    }

    /// Starts the next set, by moving the dots of `frontier` over `token`.
    pub fn scan(&mut self, frontier: &Frontier, token: TokenId) {
        self.position = Position::new(self.position.index() + 1);
        self.set_start = self.entries.len();
        self.in_set.clear();
        for from in frontier.entries_before(token) {
            self.advance(from, Child::Token(token));
        }
    }

    pub fn is_too_large(&self) -> bool {
        self.steps >= MOST_STEPS || self.entries.len() > MOST_ENTRIES
    }

    /// The current set without its predicted items, which are all that set 0 has to show.
    pub fn kernel(&self) -> impl Iterator<Item = &Entry> {
        let set = &self.entries.as_slice()[self.set_start..];
        let is_first_set = self.position.index() == 0;
        set.iter()
            .filter(move |entry| is_first_set || entry.item.dot > 0)
    }

    /// The productions that the current set completes, each once.
    pub fn completed(&self) -> impl Iterator<Item = ProductionId> {
        let items = self.entries.as_slice()[self.set_start..]
            .iter()
            .map(|entry| entry.item);
        let mut seen = HashSet::new();
        let complete = items.filter(|item| item.rest(self.grammar).is_empty());
        complete
            .map(|item| item.production)
            .filter(move |&production| seen.insert(production))
    }

    fn can_follow(&self, rule: RuleId, lookahead: Lookahead) -> bool {
        let Lookahead::Token(token) = lookahead else {
            return true;
        };
        let follow = &self.analysis.follow[rule];
        let fallback = self.grammar.tokens[token].fallback;
        follow.contains(token) || fallback.is_some_and(|fallback| follow.contains(fallback))
    }

    /// `waiter` has its dot before `rule`.
    fn predict(&mut self, waiter: EntryId, rule: RuleId) {
        let waiting = self.waiting.entry((self.position, rule)).or_default();
        waiting.push(waiter);
        if waiting.len() == 1 {
            for &production in &self.grammar.rules[rule].productions {
                self.begin(production);
            }
        }
        // A rule that derives nothing may have been completed before `waiter` joined the set.
        for completed in self.empty.get(&rule).cloned().unwrap_or_default() {
            self.advance(waiter, Child::Completed(completed));
        }
    }

    /// `completed` has its dot at the end of a production of `rule`.
    fn complete(&mut self, completed: EntryId, rule: RuleId) {
        let origin = self.entries[completed].origin;
        let waiting = self.waiting.get(&(origin, rule)).cloned();
        for waiter in waiting.unwrap_or_default() {
            self.advance(waiter, Child::Completed(completed));
        }
        if origin == self.position {
            self.empty.entry(rule).or_default().push(completed);
        }
    }

    fn begin(&mut self, production: ProductionId) {
        self.add(Item { production, dot: 0 }, self.position);
    }

    fn advance(&mut self, from: EntryId, over: Child) {
        let Entry { item, origin, .. } = self.entries[from];
        let dot = item.dot + 1;
        let entry = self.add(Item { dot, ..item }, origin);
        let link = Some(Link { from, over });
        if entry.link.is_none() {
            entry.link = link;
        } else if entry.other_link.is_none() {
            entry.other_link = link;
        }
    }

    /// The current set's entry for this item and origin, made if need be.
    fn add(&mut self, item: Item, origin: Position) -> &mut Entry {
        self.steps += 1;
        let id = *self.in_set.entry((item, origin)).or_insert_with(|| {
            self.entries.push(Entry {
                item,
                origin,
                link: None,
                other_link: None,
            })
        });
        &mut self.entries[id]
    }
}
