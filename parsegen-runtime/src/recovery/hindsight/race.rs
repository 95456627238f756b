//! Parses on with all hypotheses side by side. The one that gets furthest wins, and of several, the
//! likeliest.
//!
//! The runner that is furthest behind always moves next. So two that come to the same stack at the
//! same place meet there, and as they will fare alike, only one goes on. That keeps the field
//! small however many start.
//!
//! No rule's action runs here, so a C parser does not hear of the `typedef`s that it passes. A
//! runner that is stopped just after such a word therefore tries it as a type, and goes on.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::hypothesis::{Cost, Hypothesis};
use super::outline::{Outline, Outlines};
use super::trail::Trail;
use crate::contract::{Insertion, Tables, Token};
use crate::recovery::input::{Edit, Explorer, Place, Trial};

/// A hypothesis explains the error once this many tokens from there on have parsed.
pub const CONVINCING: usize = 3;

/// A runner that passed a declaration unheard, and is stopped only after this many tokens, may be right.
const FAR: usize = 200;

/// How far a runner has got.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Offset(usize),
    /// It might have read the whole input.
    Undecided,
    Finished,
}

enum Stride<Spot> {
    GoesOn(Runner<Spot>),
    Stops(Reach, Runner<Spot>),
}

#[derive(Clone, Copy)]
pub struct Runner<Spot> {
    /// An index into the hypotheses.
    pub hypothesis: usize,
    /// One that edits nothing before the error, and has come to the same stack.
    pub stand_in: Option<usize>,
    trial: Trial<Spot>,
    outline: Outline,
    /// Tokens read since the error.
    passed: usize,
    /// Before the last two words that an action could have made other tokens, the latest first.
    doubts: [Option<Trial<Spot>>; 2],
    /// It has passed a declaration unheard, so where it stops says little.
    has_assumed: bool,
}

pub struct Race<'r, 'a, 't, T, Spot: Place> {
    pub explorer: &'r mut Explorer<'a, T, Spot>,
    pub outlines: &'r mut Outlines<'t>,
    pub trail: &'r Trail<Spot>,
    pub hypotheses: &'r [Hypothesis],
}

/// By their place in the input, and the hash of all that decides their future.
type Field<Spot> = BTreeMap<(usize, u64), Runner<Spot>>;

impl<T: Tables, Spot: Place> Race<'_, '_, '_, T, Spot> {
    /// `None` if none reads `least_passed` tokens from the error on. It stops after `steps`.
    pub fn run(&mut self, steps: usize, least_passed: usize) -> Option<Runner<Spot>> {
        let most_steps = self.explorer.simulation.steps + steps;
        let mut field = Field::new();
        for index in 0..self.hypotheses.len() {
            if let Some(runner) = self.start(index) {
                self.enter(&mut field, runner);
            }
        }
        let mut finishers = Vec::new();
        while let Some((_, runner)) = field.pop_first() {
            let is_behind = |&(reach, _): &(Reach, _)| reach < Reach::Offset(runner.outline.end);
            let has_won =
                field.is_empty() && runner.passed > least_passed && finishers.iter().all(is_behind);
            if has_won || self.explorer.simulation.steps > most_steps {
                finishers.push((Reach::Undecided, runner));
                continue;
            }
            match self.stride(runner, least_passed) {
                Stride::GoesOn(runner) => self.enter(&mut field, runner),
                Stride::Stops(reach, runner) => finishers.push((reach, runner)),
            }
        }
        finishers
            .retain(|(reach, runner)| *reach == Reach::Finished || runner.passed >= least_passed);
        let (_, winner) = (finishers.into_iter())
            .min_by_key(|(reach, runner)| (Reverse(*reach), self.rank(runner)))?;
        Some(winner)
    }

    /// Has `runner` read one token.
    fn stride(&mut self, mut runner: Runner<Spot>, least_passed: usize) -> Stride<Spot> {
        let (next, after) = self.explorer.keep(&runner.trial);
        let Some(after) = after else {
            return match self.assume(&runner, next.span.start) {
                Some(runner) => Stride::GoesOn(runner),
                None if runner.has_assumed && runner.passed > FAR => {
                    Stride::Stops(Reach::Undecided, runner)
                }
                None => Stride::Stops(Reach::Offset(next.span.start), runner),
            };
        };
        if next.token == Token::END {
            return Stride::Stops(Reach::Finished, runner);
        }
        let forks = [runner.trial.fork, after.fork];
        (self.outlines).read(
            &mut self.explorer.simulation,
            &mut runner.outline,
            next,
            forks,
        );
        runner.passed += usize::from(next.span.start >= self.trail.wrong().span.start);
        if runner.passed > least_passed && self.rival(next.token).is_some() {
            runner.doubts = [Some(runner.trial), runner.doubts[0]];
        }
        runner.trial = after;
        Stride::GoesOn(runner)
    }

    fn start(&mut self, index: usize) -> Option<Runner<Spot>> {
        let hypothesis = &self.hypotheses[index];
        let mut outline = self.trail.footprints[hypothesis.at].outline;
        let (mut trial, edits) = hypothesis.start(&mut self.explorer.simulation, self.trail);
        for &edit in edits {
            trial = self.explorer.apply(&trial, edit)?;
            // A line whose first token is gone is not measured.
            if !matches!(edit, Edit::Insert(_)) {
                outline.end = outline.end.max(Spot::progress(&trial.spot));
            }
        }
        let stand_in = hypothesis.is_ahead(self.trail).then_some(index);
        Some(Runner {
            hypothesis: index,
            stand_in,
            trial,
            outline,
            passed: 0,
            doubts: [None; 2],
            has_assumed: false,
        })
    }

    /// The first of what an action could have made `token`.
    fn rival(&mut self, token: Token) -> Option<Token> {
        self.explorer.input.rivals(token, false).first().copied()
    }

    /// `runner` just past the token at `stop`, if taking a recent word as its rival gets it there.
    fn assume(&mut self, runner: &Runner<Spot>, stop: usize) -> Option<Runner<Spot>> {
        const MOST_BETWEEN: usize = 4;
        let own = Some(runner.trial).filter(|_| runner.passed >= CONVINCING);
        let trial = own
            .into_iter()
            .chain(runner.doubts.into_iter().flatten())
            .find_map(|before| {
                let (word, rest) = self.explorer.delete(&before)?;
                let rival = self.rival(word.token)?;
                let mut trial = self.explorer.insert(&rest, rival)?;
                for _ in 0..MOST_BETWEEN {
                    if Spot::progress(&trial.spot) > stop {
                        return Some(trial);
                    }
                    trial = self.explorer.keep(&trial).1?;
                }
                None
            })?;
        let mut outline = runner.outline;
        outline.end = Spot::progress(&trial.spot);
        Some(Runner {
            trial,
            outline,
            doubts: [None; 2],
            has_assumed: true,
            ..*runner
        })
    }

    fn enter(&self, field: &mut Field<Spot>, mut runner: Runner<Spot>) {
        let key = (
            Spot::progress(&runner.trial.spot),
            self.explorer.hash(&runner.trial),
        );
        if let Some(&rival) = field.get(&key) {
            let stand_ins = runner.stand_in.into_iter().chain(rival.stand_in);
            let stand_in = stand_ins
                .min_by_key(|&index| (self.loses_value(index), self.hypotheses[index].cost));
            let passed = runner.passed.max(rival.passed);
            runner = core::cmp::min_by_key(rival, runner, |runner| self.rank(runner));
            runner = Runner {
                stand_in,
                passed,
                ..runner
            };
        }
        field.insert(key, runner);
    }

    fn loses_value(&self, index: usize) -> bool {
        let language = self.explorer.simulation.language();
        let needs_value = |edit: &Edit| match *edit {
            Edit::Insert(token) => language.traits(token).insertion == Insertion::NeedsValue,
            _ => false,
        };
        self.hypotheses[index].edits.iter().any(needs_value)
    }

    /// The least is the best. With nothing else to go by, the edit nearest to the error is.
    fn rank(&self, runner: &Runner<Spot>) -> impl Ord + use<T, Spot> {
        let Hypothesis { at, cost, .. } = self.hypotheses[runner.hypothesis];
        let cost = cost + Cost::MISALIGNED_LINE * runner.outline.misaligned;
        (cost, Reverse(at), runner.hypothesis)
    }
}
