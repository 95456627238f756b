//! Stacks that are copied by copying a number, so that a repair can try many ways to lex one text.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// A stack, by its top entry. `None` is the empty one.
pub(super) type Top = Option<LinkId>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct LinkId(u32);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link<T> {
    pub under: Top,
    pub value: T,
}

/// The entries of any number of stacks. Each comes after the one under it.
pub(super) struct Chain<T> {
    links: Vec<Link<T>>,
    /// Once it is shared, no entry is freed, and equal stacks have one number.
    shared: Option<BTreeMap<Link<T>, LinkId>>,
}

impl<T> Default for Chain<T> {
    #[inline]
    fn default() -> Self {
        Self {
            links: Vec::new(),
            shared: None,
        }
    }
}

impl<T: Copy + Ord> Chain<T> {
    #[inline]
    pub fn get(&self, top: Top) -> Option<Link<T>> {
        top.map(|LinkId(index)| self.links[index as usize])
    }

    /// Unless it is shared, this frees what neither `under` nor `kept` uses.
    #[inline]
    pub fn push(&mut self, under: Top, value: T, kept: Top) -> Top {
        let link = Link { under, value };
        match &mut self.shared {
            Some(shared) => {
                let next = LinkId(self.links.len() as u32);
                let id = *shared.entry(link).or_insert(next);
                if id != next {
                    return Some(id);
                }
            }
            None => self.links.truncate(
                under
                    .max(kept)
                    .map_or(0, |LinkId(index)| index as usize + 1),
            ),
        }
        self.links.push(link);
        Some(LinkId(self.links.len() as u32 - 1))
    }

    pub fn share(&mut self) {
        if self.shared.is_none() {
            self.shared = Some(self.links.iter().copied().zip((0..).map(LinkId)).collect());
        }
    }
}
