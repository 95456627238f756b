//! Runs the automaton on forks.

use alloc::vec::Vec;

use super::fork::{Fork, Forks, Moving};
use super::memo::{BAND, Memo, Point};
use crate::contract::{
    Automaton, Ending, Endings, Language, ModeChange, Oracle, Stack, State, Step, Tables, Token,
};

/// Where conflicts were resolved, an automaton can go round for ever on one token. It is taken to
/// be doing so once it has pushed this many entries, or made ten times as many idle moves.
const RUNAWAY: usize = 100_000;
/// A chain of up to this many moves is quicker to repeat than to look up.
const SHORT_CHAIN: usize = 24;

enum MemoAccess<'a> {
    Read(&'a Memo),
    Write(&'a mut Memo),
}

pub struct Simulation<'a, T> {
    tables: &'a T,
    forks: Forks<'a>,
    memo: MemoAccess<'a>,
    /// The real stack.
    pub root: Fork,
    /// The shifts and reductions tried so far, which is how a search measures its work.
    pub steps: usize,
    /// What the actions of those reductions would have done to the lexer, until a caller clears it.
    pub mode_changes: Vec<ModeChange>,
}

impl<'a, T: Tables> Simulation<'a, T> {
    #[inline]
    pub fn new(tables: &'a T, below: &'a [State], top: State, memo: &'a mut Memo) -> Self {
        Self::with(tables, below, top, MemoAccess::Write(memo))
    }

    pub(super) fn read_only(tables: &'a T, below: &'a [State], top: State, memo: &'a Memo) -> Self {
        Self::with(tables, below, top, MemoAccess::Read(memo))
    }

    #[inline]
    fn with(tables: &'a T, below: &'a [State], top: State, memo: MemoAccess<'a>) -> Self {
        Self {
            tables,
            forks: Forks::new(below),
            memo,
            root: Fork::on_real(below.len(), top),
            steps: 0,
            mode_changes: Vec::new(),
        }
    }

    /// Equal for forks that are equal stacks.
    pub fn hash(&self, fork: Fork) -> u64 {
        self.forks.hash(fork)
    }

    /// `fork` without its top, unless that is all it has.
    pub fn popped(&mut self, mut fork: Fork) -> Option<Fork> {
        if fork.depth == 0 {
            return None;
        }
        self.moving(&mut fork).pop();
        Some(fork)
    }

    #[inline]
    fn moving<'f>(&'f mut self, fork: &'f mut Fork) -> Moving<'f, 'a> {
        let forks = &mut self.forks;
        Moving { forks, fork }
    }

    #[inline]
    fn step(&mut self, fork: &mut Fork, token: Option<Token>) -> Step {
        let tables = self.tables;
        let step = (tables.automaton()).step(tables.language(), &mut self.moving(fork), token);
        // Expansions are free, so that a budget goes as far under either family of automaton.
        self.steps += usize::from(!matches!(step, Step::Expand | Step::Wait));
        if T::Automaton::CAN_SPLIT {
            self.steps += tables.automaton().take_work();
        }
        if let Step::Reduce(reduction) = step
            && !tables.language().mode_changes.is_empty()
        {
            self.mode_changes
                .extend(tables.language().changes_by(reduction));
        }
        step
    }

    /// The stack once `token` is shifted, or accepted if it is the end. `None` if it does not fit.
    #[inline]
    pub fn read(&mut self, fork: Fork, token: Token) -> Option<Fork> {
        self.try_token(fork, token).map(|(fork, _)| fork)
    }

    /// Settled, the stacks after `NUM` and after `NAME` are one.
    pub fn read_and_settle(&mut self, fork: Fork, token: Token) -> Option<Fork> {
        self.mode_changes.clear();
        let fork = self.read(fork, token)?;
        Some(self.settle(fork))
    }

    /// `fork`, and then the settled stack after each of `tokens`, for as long as they fit.
    pub fn forks_along(&mut self, fork: Fork, tokens: &[Token]) -> Vec<Fork> {
        let mut tokens = tokens.iter();
        core::iter::successors(Some(fork), |&fork| {
            self.read_and_settle(fork, *tokens.next()?)
        })
        .collect()
    }

    /// `fork`, or if that is split, one of its stacks.
    pub fn narrowed(&mut self, mut fork: Fork) -> Fork {
        let tables = self.tables;
        tables.automaton().narrow(&mut self.moving(&mut fork));
        fork
    }

    pub(super) fn endings(&self) -> Endings<'a> {
        self.tables.endings()
    }

    pub(super) fn leave(&mut self, mut fork: Fork, ending: Ending) -> Fork {
        self.steps += 1;
        if !ending.is_last() {
            let tables = self.tables;
            tables
                .automaton()
                .leave(&mut self.moving(&mut fork), ending);
        }
        fork
    }

    /// Whether the input can end here. Rules may read the end before it is accepted.
    pub fn can_end(&mut self, mut fork: Fork) -> bool {
        loop {
            match self.try_token(fork, Token::END) {
                Some((after, Step::Shift)) => fork = after,
                last => return last.is_some(),
            }
        }
    }

    /// Gives the stack, and whether the token was shifted or accepted.
    fn try_token(&mut self, mut fork: Fork, token: Token) -> Option<(Fork, Step)> {
        let entries_before = self.forks.imagined_entries();
        let most_depth = fork.depth + RUNAWAY;
        let mut chain = Chain::new(fork);
        let taken = loop {
            match self.step(&mut fork, Some(token)) {
                step @ (Step::Shift | Step::Accept) => break Some(step),
                Step::Error | Step::Wait => break None,
                Step::Reduce(_) | Step::Expand | Step::Join => chain.note_move(fork),
            }
            if fork.depth >= most_depth || chain.idle_moves > 10 * RUNAWAY {
                break None;
            }
            if chain.moves > SHORT_CHAIN {
                fork = self.skip_known_moves(&mut chain, fork, token);
            }
        };
        if let (Some((&end, earlier)), MemoAccess::Write(memo)) =
            (chain.points.split_last(), &mut self.memo)
        {
            for &point in earlier {
                memo.remember(point, token, end);
            }
        }
        if taken.is_none() {
            self.forks.truncate(entries_before);
        }
        taken.map(|step| (fork, step))
    }

    /// If `fork` is the chain's first point in a band, goes as far on as the memo knows.
    fn skip_known_moves(&self, chain: &mut Chain, fork: Fork, token: Token) -> Fork {
        if fork.imagined.is_some() || fork.top.is_split() || fork.depth / BAND >= chain.band {
            return fork;
        }
        let memo: &Memo = match &self.memo {
            MemoAccess::Read(memo) => memo,
            MemoAccess::Write(memo) => memo,
        };
        let here = Point {
            depth: fork.depth,
            top: fork.top,
        };
        let there = memo.recall(here, token).unwrap_or(here);
        chain.band = there.depth / BAND;
        chain.points.push(there);
        Fork::on_real(there.depth, there.top)
    }

    /// Answers for `fork`, where the simulation itself answers for the real stack.
    pub fn at(&mut self, fork: Fork) -> impl Oracle {
        At {
            simulation: self,
            fork,
        }
    }

    #[inline(always)]
    pub fn language(&self) -> &'a Language<'a> {
        self.tables.language()
    }

    /// The stack after the moves that need no token.
    pub fn settle(&mut self, mut fork: Fork) -> Fork {
        let most_depth = fork.depth + 1_000;
        loop {
            let mut next = fork;
            let mut step = Step::Expand;
            while step == Step::Expand {
                step = self.step(&mut next, None);
            }
            if !matches!(step, Step::Reduce(_) | Step::Join) || next.depth >= most_depth {
                return fork;
            }
            fork = next;
        }
    }

    /// Whether the real stack takes `token` with no reduction first.
    pub fn shifts_at_once(&mut self, token: Token) -> bool {
        let mut fork = self.root;
        loop {
            match self.step(&mut fork, Some(token)) {
                Step::Expand => {}
                step => return step == Step::Shift,
            }
        }
    }

    /// Exactly the tokens that can come next.
    pub fn expected(&mut self) -> Vec<Token> {
        self.expected_at(self.root)
    }

    pub fn expected_at(&mut self, fork: Fork) -> Vec<Token> {
        let possible = self.tables.language().possible_tokens();
        possible
            .filter(|&token| self.read(fork, token).is_some())
            .collect()
    }

    /// The state in which a wrong `token` is found out, after the reductions that it causes.
    pub fn site(&mut self, token: Token) -> State {
        let mut fork = self.narrowed(self.root);
        for _ in 0..self.root.depth.saturating_mul(SHORT_CHAIN) + RUNAWAY {
            if !matches!(
                self.step(&mut fork, Some(token)),
                Step::Reduce(_) | Step::Expand
            ) {
                break;
            }
        }
        fork.top
    }

    /// What a `%message` says of a wrong `token`.
    pub fn message(&mut self, token: Token) -> Option<&'static str> {
        let messages = self.tables.messages();
        if messages.is_empty() {
            return None;
        }
        let site = self.site(token);
        messages
            .iter()
            .find_map(|&(state, text)| (state == site).then_some(text))
    }
}

impl<T: Tables> Oracle for Simulation<'_, T> {
    fn takes(&mut self, token: Token) -> bool {
        self.read(self.root, token).is_some()
    }
}

struct At<'s, 'a, T> {
    simulation: &'s mut Simulation<'a, T>,
    fork: Fork,
}

impl<T: Tables> Oracle for At<'_, '_, T> {
    fn takes(&mut self, token: Token) -> bool {
        self.simulation.read(self.fork, token).is_some()
    }
}

/// The moves that one token has caused so far.
struct Chain {
    moves: usize,
    /// Those since it last reached a new low on the stack.
    idle_moves: usize,
    lowest: usize,
    /// The lowest band that has one of `points`, or else the band where it began.
    band: usize,
    points: Vec<Point>,
}

impl Chain {
    #[inline]
    fn new(start: Fork) -> Self {
        Self {
            moves: 0,
            idle_moves: 0,
            lowest: start.depth,
            band: start.depth / BAND,
            points: Vec::new(),
        }
    }

    #[inline]
    fn note_move(&mut self, fork: Fork) {
        self.moves += 1;
        self.idle_moves += 1;
        if fork.depth < self.lowest {
            self.lowest = fork.depth;
            self.idle_moves = 0;
        }
    }
}
