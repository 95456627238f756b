//! How one node is stored.

use crate::Span;
use crate::contract::Token;

/// What a node is made by: a token, a skip, or one alternative of a rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Form(pub u16);

impl Form {
    /// Skipped text with no name. The tokens follow it, and the grammar's other forms follow them.
    pub const TRIVIA: Self = Self(0);
    pub const ERROR: Self = Self::of(Token::ERROR);
    pub const INVALID: Self = Self::of(Token::INVALID);

    #[inline(always)]
    pub const fn of(token: Token) -> Self {
        Self(token.0 as u16 + 1)
    }

    #[inline]
    pub(super) const fn token(self) -> Token {
        Token(self.0 as u32 - 1)
    }
}

/// What a node is to its parent: its `[name]`, or else the rule that it stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Field(pub u16);

impl Field {
    pub const NONE: Self = Self(0);
    /// Of a token that the parser never took.
    pub(super) const DROPPED: Self = Self(Self::FIRST_LABEL.0 - 1);
    const FIRST_LABEL: Self = Self(1 << 15);

    #[inline(always)]
    pub(super) fn is_label(self) -> bool {
        self.0 >= Self::FIRST_LABEL.0
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Token,
    Missing,
    Trivia,
    /// A rule, or an error.
    Branch,
}

/// A form and a class in two bytes, which is what lets an entry have sixteen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Tag(u16);

impl Tag {
    pub const ERROR: Self = Self::new(Class::Branch, Form::ERROR);
    pub const GAP: Self = Self::new(Class::Trivia, Form::TRIVIA);
    const FORM_BITS: u32 = 14;

    #[inline(always)]
    pub const fn new(class: Class, form: Form) -> Self {
        Self((class as u16) << Self::FORM_BITS | form.0)
    }

    #[inline(always)]
    pub fn form(self) -> Form {
        Form(self.0 % (1 << Self::FORM_BITS))
    }

    #[inline(always)]
    pub fn class(self) -> Class {
        match self.0 >> Self::FORM_BITS {
            0 => Class::Token,
            1 => Class::Missing,
            2 => Class::Trivia,
            _ => Class::Branch,
        }
    }
}

/// The most bytes of input, and the most entries.
pub(super) const MOST: usize = u32::MAX as usize;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub tag: Tag,
    pub field: Field,
    pub start: u32,
    /// A leaf's bytes, or the entries under a branch.
    len: u32,
    pub parent: u32,
}

impl Entry {
    #[inline(always)]
    pub fn leaf(class: Class, form: Form, span: Span) -> Self {
        Self::new(Tag::new(class, form), span.start, span.len())
    }

    /// `start` counts only if there is nothing under it.
    #[inline(always)]
    pub fn new(tag: Tag, start: usize, len: usize) -> Self {
        Self {
            tag,
            field: Field::NONE,
            start: start as u32,
            len: len as u32,
            parent: 0,
        }
    }

    #[inline(always)]
    pub fn is_branch(&self) -> bool {
        self.tag.class() == Class::Branch
    }

    #[inline(always)]
    pub fn descendants(&self) -> usize {
        if self.is_branch() {
            self.len as usize
        } else {
            0
        }
    }

    /// The text that is in no entry under it, which for a branch is none.
    #[inline(always)]
    pub fn own_span(&self) -> Span {
        let start = self.start as usize;
        Span::new(start, start + self.len as usize - self.descendants())
    }
}
