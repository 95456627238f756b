//! What each name in a grammar means, by its place.

use crate::base::order::Order;
use crate::diagnostic::Edit;
use crate::grammar::TokenId;
use crate::grammar::lexicon::ModeId;
use crate::id_type;
use crate::source::{FileId, Loc};

id_type!(
    /// All the definitions of one rule's name, before any parameter is given.
    pub WrittenRuleId
);

/// Something that a name, a literal or a `$` or `@` reference can stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Definition {
    Token(TokenId),
    Rule(WrittenRuleId),
    Mode(ModeId),
    /// A `%pattern`, by the place of its name.
    Piece(Loc),
    /// A rule's parameter, by the place where it is declared.
    Parameter(Loc),
    /// A `[name]`, by its place.
    Label(Loc),
    /// What `$1` counts to, by its place.
    Element(Loc),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Definition,
    Use,
}

#[derive(Clone, Copy, Debug)]
pub struct Occurrence {
    /// The name alone, without any `$`, `@` or `[…]`.
    pub loc: Loc,
    pub definition: Definition,
    pub role: Role,
    /// The text that is about this name and nothing else, such as a whole rule.
    pub extent: Option<Loc>,
}

#[derive(Clone, Debug, Default)]
pub struct Index {
    by_place: Vec<Occurrence>,
    by_definition: Vec<Occurrence>,
}

impl Index {
    pub fn new(mut by_place: Vec<Occurrence>) -> Self {
        by_place.order_by(|occurrence| occurrence.loc);
        by_place.dedup_by_key(|occurrence| occurrence.loc);
        let mut by_definition = by_place.clone();
        by_definition.order_by(|occurrence| occurrence.definition);
        Self {
            by_place,
            by_definition,
        }
    }

    /// In the order of the text.
    pub fn occurrences(&self) -> &[Occurrence] {
        &self.by_place
    }

    /// The name that holds `offset`, or else ends there.
    pub fn at(&self, file: FileId, offset: usize) -> Option<&Occurrence> {
        let starts_by =
            |occurrence: &Occurrence| (occurrence.loc.file, occurrence.loc.start) <= (file, offset);
        let last = self.by_place[..self.by_place.partition_point(starts_by)].last()?;
        last.loc
            .contains(Loc::new(file, offset, offset))
            .then_some(last)
    }

    /// What the name or literal at exactly `loc` stands for.
    pub fn definition_at(&self, loc: Loc) -> Option<Definition> {
        let occurrence = self.at(loc.file, loc.start)?;
        (occurrence.loc == loc).then_some(occurrence.definition)
    }

    pub fn token_at(&self, loc: Loc) -> Option<TokenId> {
        match self.definition_at(loc)? {
            Definition::Token(token) => Some(token),
            _ => None,
        }
    }

    /// Where `definition` is defined and used, in the order of the text.
    pub fn occurrences_of(&self, definition: Definition) -> &[Occurrence] {
        let all = &self.by_definition;
        let start = all.partition_point(|occurrence| occurrence.definition < definition);
        let end = all.partition_point(|occurrence| occurrence.definition <= definition);
        &all[start..end]
    }

    /// The edits that take `definition` out of the grammar, unless something else mentions it.
    pub fn removal(&self, definition: Definition) -> Option<Vec<Edit>> {
        let mut edits: Vec<Edit> = Vec::new();
        for occurrence in self.occurrences_of(definition) {
            if !edits
                .last()
                .is_some_and(|edit| edit.loc.contains(occurrence.loc))
            {
                edits.push(Edit::remove(occurrence.extent?));
            }
        }
        Some(edits)
    }
}
