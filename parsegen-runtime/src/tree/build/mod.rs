//! Builds a tree from what `recover` does.
//!
//! The [`sink`] passes each event to the [`builder`], which lists each node after its children,
//! with the [`extras`] between tokens. If a mistake was found late, [`mend`] lists them again.
//! Last, [`preorder`] moves each node before its children.

mod builder;
mod extras;
mod mend;
mod preorder;
mod schema;
mod sink;

use alloc::vec;
use alloc::vec::Vec;

pub use schema::{Making, Root, Schema};
pub use sink::Silent;

use self::builder::Builder;
use self::extras::Skips;
use self::sink::Building;
use super::Tree;
use super::entry::{Class, Entry, MOST, Tag};
use crate::contract::{Sink, State, Tables};
use crate::drivers::HotLoop;
use crate::error::Details;
use crate::recovery::{Scout, recover};
use crate::render::Position;
use crate::scanner::{Scans, Text};
use crate::{ErrorKind, ParseError, Span};

/// A tree that is yet to be given its text and its kinds.
pub struct Built<E> {
    entries: Vec<Entry>,
    errors: Vec<ParseError<E>>,
}

pub fn build<'input, T: Tables<Automaton: HotLoop>, S: Scans<'input>>(
    tables: &T,
    source: &mut S,
    actions: impl Sink<S>,
    start: State,
    schema: &Schema<'_>,
    root: Root,
) -> Built<S::Error> {
    let text = source.lexer().bytes();
    if text.len() > MOST {
        return Built::too_large(root);
    }

    let skips = Skips::default();
    let mut sink = Building::new(actions, Builder::new(schema, text, &skips));
    let scout = Scout::telling(&skips);
    let errors = recover(tables, source, &mut sink, start, scout, Some(text), |_| ()).errors;
    if !sink.corrections.is_empty() {
        mend::mend(tables, source, &mut sink, start);
    }

    let mut entries = sink.builder.finish(root);
    if entries.len() > MOST {
        return Built::too_large(root);
    }
    entries.shrink_to_fit();
    preorder::rearrange(&mut entries);
    Built { entries, errors }
}

impl<E> Built<E> {
    /// `kinds` has the kind and the name of each form.
    pub fn over<'input, K, T: Text + ?Sized>(
        self,
        text: &'input T,
        kinds: &'static [(K, &'static str)],
    ) -> Tree<'input, K, E, T> {
        Tree::new(text, self.entries, kinds, self.errors)
    }

    #[cold]
    fn too_large(root: Root) -> Self {
        let message =
            "the input is too large for a tree, which holds less than 4 GiB and 2^32 nodes";
        let details = Details::new(
            ErrorKind::TooLarge,
            Span::default(),
            Some(Position::START),
            message.into(),
        );
        Self {
            entries: vec![Entry::new(Tag::new(Class::Branch, root.bare), 0, 0)],
            errors: vec![ParseError::new(details, None)],
        }
    }
}
