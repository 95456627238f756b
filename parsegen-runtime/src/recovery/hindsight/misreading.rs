//! The tokens from an earlier mistake on, as they should have been. A tree is mended with them.

use alloc::vec::Vec;

use super::hypothesis::Hypothesis;
use super::trail::Trail;
use crate::Span;
use crate::contract::{Event, Tables, Token, Unheard};
use crate::recovery::input::{Edit, Explorer, Glimpse, Place, Trial};

pub struct Misreading {
    /// The real parser has shifted so many tokens since the mistake, and its script will shift more.
    pub behind: usize,
    pub ahead: usize,
    /// What it should have shifted and dropped in their place.
    pub events: Vec<Event>,
}

impl Misreading {
    /// `script` is what the real parser does at the wrong token. `None` if no edit is known that
    /// would have kept it from going wrong.
    pub(super) fn new<T: Tables, Spot: Place>(
        explorer: &mut Explorer<'_, T, Spot>,
        trail: &Trail<Spot>,
        hypothesis: &Hypothesis,
        script: &[Edit],
    ) -> Option<Self> {
        if hypothesis.jump.is_some() {
            return None;
        }
        let real = script
            .iter()
            .try_fold(trail.wrong().trial, |trial, &edit| {
                explorer.apply(&trial, edit)
            })?;
        let mut reader = Reader {
            trial: trail.footprints[hypothesis.at].trial,
            events: Vec::new(),
            offset: 0,
        };
        for &edit in &hypothesis.edits {
            reader.apply(explorer, edit)?;
        }
        while reader.trial.spot.progress() < real.spot.progress() {
            reader.apply(explorer, Edit::Keep)?;
        }
        Some(Self {
            behind: trail.last() - hypothesis.at,
            ahead: script
                .iter()
                .filter(|edit| matches!(edit, Edit::Insert(_) | Edit::Keep))
                .count(),
            events: reader.events,
        })
    }
}

struct Reader<Spot> {
    trial: Trial<Spot>,
    events: Vec<Event>,
    /// The end of the last text that was left out. A tree moves an insertion up to its last leaf.
    offset: usize,
}

impl<Spot: Place> Reader<Spot> {
    fn apply<T: Tables>(&mut self, explorer: &mut Explorer<'_, T, Spot>, edit: Edit) -> Option<()> {
        match edit {
            Edit::Insert(token) => {
                let span = Span::new(self.offset, self.offset);
                self.events.push(Event::Shift(Unheard {
                    token,
                    span,
                    is_inserted: true,
                }));
            }
            Edit::Delete => {
                let Glimpse { token, span } = explorer.peek(&self.trial);
                self.events.push(Event::Drop(token, span));
                self.offset = span.end;
            }
            Edit::Keep => {
                let (Glimpse { token, span }, after) = explorer.keep(&self.trial);
                self.events.push(Event::Shift(Unheard {
                    token,
                    span,
                    is_inserted: false,
                }));
                self.trial = after.filter(|_| token != Token::END)?;
                return Some(());
            }
            Edit::Resume(offset) => self.offset = offset,
        }
        self.trial = explorer.apply(&self.trial, edit)?;
        Some(())
    }
}
