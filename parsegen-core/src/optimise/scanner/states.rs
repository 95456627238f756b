//! Each state as tests of one byte.

use std::ops::RangeInclusive;

use super::contests::{Contests, Ending};
use crate::base::ids::{Id, IdVec};
use crate::base::order::Order;
use crate::grammar::lexicon::{Lexicon, PatternId};
use crate::scanner::{Automaton, StateId};

/// Sorted ranges that do not touch.
pub type ByteSet = Vec<RangeInclusive<u8>>;

/// The code reads the end of the input as this byte, which is in no text.
const END: u8 = 0xFF;
/// The most ranges that a run tests for, at a few instructions each.
const MOST_RANGES: usize = 4;

/// The bytes on which a state stays where it is, in a form that can be tested eight at a time.
#[derive(Clone)]
pub struct Run {
    /// Of ASCII.
    pub ranges: ByteSet,
    /// The run is made of the ASCII that is not in `ranges`.
    pub is_negated: bool,
    /// It also holds every byte past ASCII.
    pub has_high_bytes: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    State(StateId),
    /// The token ends before this byte.
    Match(PatternId),
    /// The same, as the first of this state's contenders that can match here.
    Contest(StateId),
    /// The tables must decide.
    GiveUp,
}

#[derive(Clone)]
pub struct Edge {
    pub bytes: ByteSet,
    /// A state takes the byte.
    pub target: Target,
    /// See [`Contests::guard`].
    pub guard: Vec<PatternId>,
}

#[derive(Clone)]
pub struct ByteState {
    /// Comes first.
    pub run: Option<Run>,
    pub edges: Vec<Edge>,
    /// For any other byte, which is not taken. A state here acts on those just as this one would.
    pub default: Target,
}

fn byte_set(holds: impl Fn(u8) -> bool) -> ByteSet {
    let bytes: Vec<u8> = (0..=u8::MAX).filter(|&byte| holds(byte)).collect();
    let runs = bytes.chunk_by(|byte, next| next - byte == 1);
    runs.map(|run| run[0]..=run[run.len() - 1]).collect()
}

/// What a state does on each byte.
type Row = Vec<Target>;

struct Rows<'a> {
    automaton: &'a Automaton,
    contests: &'a Contests,
    count: usize,
}

impl Rows<'_> {
    fn stop(&self, state: StateId) -> Target {
        match self.contests.endings[state] {
            Ending::Match(pattern) => Target::Match(pattern),
            Ending::Contest(like) => Target::Contest(like),
            Ending::NoMatch | Ending::ByTables => Target::GiveUp,
        }
    }

    fn target(&self, state: StateId, next: Option<StateId>) -> Target {
        match next {
            Some(next) if matches!(self.contests.endings[next], Ending::ByTables) => Target::GiveUp,
            Some(next) if next.index() < self.count => Target::State(next),
            Some(_) => Target::GiveUp,
            None => self.stop(state),
        }
    }

    /// Where every character past ASCII leads, if they all lead to one place.
    fn wide_edge(&self, state: StateId) -> Option<Option<StateId>> {
        let next = &self.automaton.states[state].next;
        let mut targets = self
            .automaton
            .alphabet
            .wide
            .iter()
            .map(|stretch| next[stretch.column]);
        let first = targets.next()?;
        targets.all(|target| target == first).then_some(first)
    }

    fn row(&self, state: StateId) -> Row {
        let Automaton { alphabet, states } = self.automaton;
        let mut row: Row = (alphabet.narrow.iter())
            .map(|&column| self.target(state, states[state].next[column]))
            .collect();
        if !alphabet.wide.is_empty() {
            // A character needs no decoding if its first byte leads to a state that takes the rest.
            let high = match self.wide_edge(state) {
                Some(Some(next)) if self.wide_edge(next) != Some(Some(next)) => Target::GiveUp,
                Some(next) => self.target(state, next),
                None => Target::GiveUp,
            };
            row.resize(256, high);
        }
        row
    }
}

/// The first `count` states, which are those nearest to the start.
pub fn nearest(
    lexicon: &Lexicon,
    automaton: &Automaton,
    count: usize,
) -> IdVec<StateId, ByteState> {
    let contests = &Contests::new(lexicon, automaton);
    let source = Rows {
        automaton,
        contests,
        count,
    };
    let rows: IdVec<StateId, Row> = automaton
        .states
        .ids()
        .take(count)
        .map(|id| source.row(id))
        .collect();
    let state = |(id, row): (StateId, &Row)| {
        let run = run(id, row);
        let stop = source.stop(id);
        // The start state keeps all its edges, for `opening` to choose among.
        let can_borrow = run.is_none() && id != StateId::START;
        let model = model(id, &rows).filter(|&model| can_borrow && source.stop(model) == stop);
        let is_tested = |byte: u8| {
            let target = row[usize::from(byte)];
            match model {
                Some(model) => target != rows[model][usize::from(byte)],
                None => target != stop && !(run.is_some() && target == Target::State(id)),
            }
        };
        let mut edges = edges(row, |byte| byte != END && is_tested(byte));
        for edge in &mut edges {
            if let Target::State(next) = edge.target {
                edge.guard = contests.guard(automaton, id, next).to_vec();
            }
        }
        // Under `%input bytes` this is the end or a real byte, and only the tables can tell.
        if automaton.alphabet.wide.is_empty() && is_tested(END) {
            edges.push(Edge {
                bytes: vec![END..=END],
                target: Target::GiveUp,
                guard: Vec::new(),
            });
        }
        ByteState {
            run,
            edges,
            default: model.map_or(stop, Target::State),
        }
    };
    rows.enumerate().map(state).collect()
}

fn edges(row: &Row, is_tested: impl Fn(u8) -> bool) -> Vec<Edge> {
    let mut edges: Vec<Edge> = Vec::new();
    for byte in (0..=u8::MAX).filter(|&byte| is_tested(byte)) {
        let target = row[usize::from(byte)];
        let Some(edge) = edges.iter_mut().find(|edge| edge.target == target) else {
            edges.push(Edge {
                bytes: vec![byte..=byte],
                target,
                guard: Vec::new(),
            });
            continue;
        };
        match edge.bytes.last_mut() {
            Some(last) if *last.end() == byte - 1 => *last = *last.start()..=byte,
            _ => edge.bytes.push(byte..=byte),
        }
    }
    edges
}

fn run(state: StateId, row: &Row) -> Option<Run> {
    let stays = |byte: u8| row[usize::from(byte)] == Target::State(state);
    if !row.contains(&Target::State(state)) {
        return None;
    }
    let has_high_bytes = stays(0x80);
    let members = byte_set(|byte| byte.is_ascii() && stays(byte));
    let others = byte_set(|byte| byte.is_ascii() && !stays(byte));
    let is_negated =
        others.len() < members.len() || has_high_bytes && others.len() == members.len();
    let ranges = if is_negated { others } else { members };
    let high_bytes_agree = (0x80..=u8::MAX).all(|byte| stays(byte) == has_high_bytes);
    (high_bytes_agree && ranges.len() <= MOST_RANGES).then_some(Run {
        ranges,
        is_negated,
        has_high_bytes,
    })
}

/// A looping state that this one is nearly the same as. Inside the keyword `if`, the state after
/// `i` is that of any name but for one byte, so it need only test for `f`.
fn model(state: StateId, rows: &IdVec<StateId, Row>) -> Option<StateId> {
    const MOST_DIFFERENCES: usize = 24;
    let row = &rows[state];
    let mut candidates: Vec<_> = (row.iter())
        .filter_map(|&target| match target {
            Target::State(next) if next != state => Some(next),
            _ => None,
        })
        .collect();
    candidates.order();
    candidates.dedup();
    candidates.into_iter().find(|&model| {
        let differences = row
            .iter()
            .zip(&rows[model])
            .filter(|(own, other)| own != other);
        run(model, &rows[model]).is_some() && differences.count() <= MOST_DIFFERENCES
    })
}

impl Run {
    pub fn contains(&self, byte: u8) -> bool {
        if byte.is_ascii() {
            self.ranges.iter().any(|range| range.contains(&byte)) != self.is_negated
        } else {
            self.has_high_bytes
        }
    }
}
