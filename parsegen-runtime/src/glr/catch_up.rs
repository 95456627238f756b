//! Tells a sink what it missed while the stack was split.

use alloc::boxed::Box;
use core::mem::take;

use crate::contract::{
    Backlog, Event, Merges, Move, Path, Reduction, Replay, Sink, Source, Splits, State, Stretch,
    Undecided, Unheard,
};
use crate::{ErrorKind, Span};

/// A driver, which has its own way of passing shifts and reductions on.
pub trait Listener<S: Source> {
    type Sink: Sink<S>;
    type Halt: From<Box<Undecided>>;

    fn parts(&mut self) -> (&mut S, &mut Self::Sink);

    fn shift(&mut self, token: Unheard, value: S::Value) -> Result<(), Self::Halt>;

    fn reduce(&mut self, reduction: Reduction) -> Result<(), Self::Halt>;

    /// Whether the sink is still told anything.
    fn has_values(&self) -> bool {
        true
    }
}

/// Runs the actions of the first stack of `top`.
pub fn catch_up<S: Source, L: Listener<S>>(
    splits: &dyn Splits,
    top: State,
    listener: &mut L,
) -> Result<(), L::Halt> {
    let (source, sink) = listener.parts();
    let Replay { moves, shelved, .. } = plan(splits, top, source.text(), sink.backlog())?;
    let mut values = take(&mut sink.backlog().values).into_iter().enumerate();
    for step in moves {
        match step {
            _ if !listener.has_values() => break,
            Move::Shift => {
                if let Some((index, value)) = values.next() {
                    let token = listener.parts().1.backlog().tokens[index];
                    listener.shift(token, value)?;
                }
            }
            Move::Reduce(reduction) => listener.reduce(reduction)?,
            Move::Transfer(transfer, slot) => {
                listener
                    .parts()
                    .1
                    .transfer(shelved[slot.index()], transfer, slot)
            }
            Move::Merge(reduction) => listener.parts().1.merge(reduction),
        }
    }
    Ok(())
}

/// Gives a sink that builds a tree the events of the first stack of `top`.
pub fn witness<S: Source, K: Sink<S>>(splits: &dyn Splits, top: State, sink: &mut K) {
    if !K::BUILDS_TREE {
        return;
    }
    let Backlog {
        tokens, extents, ..
    } = &*sink.backlog();
    let input = Stretch {
        text: None,
        extents,
        tokens,
    };
    let replay = splits.replay(top, &input, Merges::FollowFirst);
    let mut shifts = 0;
    for step in replay.unwrap_or_default().moves {
        if let Move::Reduce(reduction) = step {
            sink.witness(Event::Reduce(reduction));
        } else if let Some(&token) = sink.backlog().tokens.get(shifts) {
            sink.witness(Event::Shift(token));
            shifts += 1;
        }
    }
}

fn plan<V>(
    splits: &dyn Splits,
    top: State,
    text: Option<&[u8]>,
    backlog: &mut Backlog<V>,
) -> Result<Replay, Box<Undecided>> {
    let Backlog {
        tokens, extents, ..
    } = &*backlog;
    let replay = splits.replay(
        top,
        &Stretch {
            text,
            extents,
            tokens,
        },
        Merges::Make,
    );
    let mut replay = replay.ok_or_else(|| exhausted(backlog))?;
    for ambiguity in replay.ambiguities.drain(..) {
        match &mut backlog.ambiguities {
            None => return Err(Box::new(ambiguity)),
            // It may be the repair's doing.
            Some(_) if backlog.tokens.iter().any(|token| token.is_inserted) => {}
            Some(noted) => noted.push(ambiguity),
        }
    }
    Ok(replay)
}

/// The error of a split that has passed the limit on work.
pub fn exhausted<V>(backlog: &Backlog<V>) -> Box<Undecided> {
    let end = backlog.extents.end;
    Box::new(Undecided {
        kind: ErrorKind::TooAmbiguous,
        span: backlog
            .tokens
            .first()
            .map_or(Span::new(end, end), |first| first.span),
        message: "from here on the input has too many readings to follow".into(),
    })
}

/// Empties the backlog of a stack that split at `depth`, and is now `path`.
pub fn rejoin<V>(backlog: &mut Backlog<V>, depth: usize, path: &Path) {
    let Backlog {
        tokens,
        values,
        extents,
        ..
    } = backlog;
    for (own_depth, entry) in (path.kept..).zip(&path.entries) {
        match entry
            .position
            .checked_sub(depth)
            .map(|read| tokens.get(read))
        {
            None => {}
            Some(Some(first)) => extents.begin(own_depth, first.span.start),
            Some(None) => extents.push_empty(own_depth),
        }
    }
    extents.end = tokens.last().map_or(extents.end, |last| last.span.end);
    tokens.clear();
    values.clear();
}
