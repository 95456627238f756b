//! The columns of an automaton: groups of characters that its patterns treat alike.
//!
//! With the patterns `\p{L}+` and `"é"`, all characters past ASCII fall into three groups: `é`,
//! the other letters, and the rest. Each group gets a *stand-in*, a character of its own from
//! U+0080 on, and the patterns are rewritten over those: `[a-zA-Z\u{81}\u{82}]+` and `\u{82}`.
//!
//! Invariant: a pattern matches a text just if its rewriting matches the text's stand-ins.

use std::collections::{BTreeSet, HashMap};

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use crate::id_type;

id_type!(pub Column);

const FIRST_WIDE: u32 = 0x80;
const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

#[derive(Clone, Debug)]
pub struct Alphabet {
    /// For each byte that is a whole character: the 128 of ASCII, or all under `%input bytes`.
    pub narrow: Vec<Column>,
    /// The other characters, in rising order. Empty under `%input bytes`.
    pub wide: Vec<Stretch>,
}

/// The characters from `start` up to the next stretch.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    pub start: char,
    pub column: Column,
}

/// The inclusive ranges of a class or a literal that lie past ASCII.
type WideSet = Vec<(u32, u32)>;

fn wide_part(class: &ClassUnicode) -> WideSet {
    let wide = class
        .iter()
        .filter(|range| u32::from(range.end()) >= FIRST_WIDE);
    wide.map(|range| (u32::from(range.start()).max(FIRST_WIDE), range.end().into()))
        .collect()
}

fn characters(literal: &[u8]) -> impl Iterator<Item = char> {
    str::from_utf8(literal).unwrap_or_default().chars()
}

fn only(character: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(character, character)])
}

fn collect_sets(hir: &Hir, sets: &mut BTreeSet<WideSet>) {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            sets.insert(wide_part(class));
        }
        HirKind::Literal(literal) => {
            sets.extend(characters(&literal.0).map(|character| wide_part(&only(character))))
        }
        other => {
            for sub in other.subs() {
                collect_sets(sub, sets);
            }
        }
    }
}

/// The groups of the characters past ASCII.
pub(super) struct Groups {
    /// The start of each stretch that no set begins or ends inside, and its group.
    pub stretches: Vec<(char, usize)>,
    pub count: usize,
    members: HashMap<WideSet, BTreeSet<usize>>,
}

impl Groups {
    /// `None` if there are too many to have stand-ins.
    pub fn new(patterns: &[&Hir]) -> Option<Self> {
        let mut sets = BTreeSet::new();
        for pattern in patterns {
            collect_sets(pattern, &mut sets);
        }
        let ranges = sets.iter().flatten();
        let edges: BTreeSet<u32> = ranges
            .flat_map(|&(start, end)| [start, end + 1])
            .chain([FIRST_WIDE])
            .collect();
        let skip_surrogates = |edge| {
            if SURROGATES.contains(&edge) {
                SURROGATES.end
            } else {
                edge
            }
        };
        let mut starts: Vec<char> = edges
            .into_iter()
            .map(skip_surrogates)
            .filter_map(char::from_u32)
            .collect();
        starts.dedup();
        let stretches_of = |&(start, end): &(u32, u32)| {
            let before = |edge: u32| starts.partition_point(|&other| u32::from(other) < edge);
            before(start)..before(end + 1)
        };

        // Two stretches are in one group if the same sets hold them.
        let mut holders = vec![Vec::new(); starts.len()];
        for (index, set) in sets.iter().enumerate() {
            for stretch in set.iter().flat_map(stretches_of) {
                holders[stretch].push(index);
            }
        }
        let mut numbers = HashMap::new();
        let mut stretches = Vec::new();
        for (&start, holders) in starts.iter().zip(&holders) {
            let next = numbers.len();
            stretches.push((start, *numbers.entry(holders).or_insert(next)));
        }
        let groups_of = |set: &WideSet| {
            set.iter()
                .flat_map(stretches_of)
                .map(|stretch| stretches[stretch].1)
                .collect()
        };
        let members = sets
            .iter()
            .map(|set| (set.clone(), groups_of(set)))
            .collect();
        let count = numbers.len();
        (FIRST_WIDE as usize + count < SURROGATES.start as usize).then_some(Self {
            stretches,
            count,
            members,
        })
    }

    pub fn stand_in(group: usize) -> char {
        char::from_u32(FIRST_WIDE + group as u32)
            .expect("there are fewer groups than characters below the surrogates")
    }

    pub fn rewrite(&self, hir: &Hir) -> Hir {
        let all = |subs: &[Hir]| subs.iter().map(|sub| self.rewrite(sub)).collect();
        match hir.kind() {
            HirKind::Class(Class::Unicode(class)) => self.rewrite_class(class),
            HirKind::Literal(literal) if !literal.0.is_ascii() => Hir::concat(
                characters(&literal.0)
                    .map(|character| self.rewrite_class(&only(character)))
                    .collect(),
            ),
            HirKind::Repetition(repetition) => Hir::repetition(Repetition {
                sub: Box::new(self.rewrite(&repetition.sub)),
                ..*repetition
            }),
            HirKind::Capture(capture) => self.rewrite(&capture.sub),
            HirKind::Concat(subs) => Hir::concat(all(subs)),
            HirKind::Alternation(subs) => Hir::alternation(all(subs)),
            // In a pattern over text, a class of bytes holds only ASCII.
            HirKind::Empty
            | HirKind::Look(_)
            | HirKind::Literal(_)
            | HirKind::Class(Class::Bytes(_)) => hir.clone(),
        }
    }

    fn rewrite_class(&self, class: &ClassUnicode) -> Hir {
        let ascii = class.iter().filter(|range| range.start().is_ascii());
        let ascii =
            ascii.map(|range| ClassUnicodeRange::new(range.start(), range.end().min('\x7F')));
        let stand_ins = self.members[&wide_part(class)].iter().map(|&group| {
            let stand_in = Self::stand_in(group);
            ClassUnicodeRange::new(stand_in, stand_in)
        });
        Hir::class(Class::Unicode(ClassUnicode::new(ascii.chain(stand_ins))))
    }
}

impl Alphabet {
    /// That of each character of `text`.
    pub fn columns(&self, text: &[u8]) -> Vec<Column> {
        if self.wide.is_empty() {
            return text
                .iter()
                .map(|&byte| self.narrow[usize::from(byte)])
                .collect();
        }
        let column = |character: char| match self.narrow.get(character as usize) {
            Some(&column) => column,
            None => {
                self.wide[self
                    .wide
                    .partition_point(|stretch| stretch.start <= character)
                    - 1]
                .column
            }
        };
        String::from_utf8_lossy(text).chars().map(column).collect()
    }

    /// A character of each column, as its bytes: one that can be seen, if there is any.
    pub fn examples(&self) -> HashMap<Column, Vec<u8>> {
        let mut examples = HashMap::new();
        let bytes = (b' '..=b'~').chain(0..=u8::MAX);
        for byte in bytes.filter(|&byte| usize::from(byte) < self.narrow.len()) {
            examples
                .entry(self.narrow[usize::from(byte)])
                .or_insert_with(|| vec![byte]);
        }
        for stretch in &self.wide {
            examples
                .entry(stretch.column)
                .or_insert_with(|| stretch.start.to_string().into());
        }
        examples
    }
}
