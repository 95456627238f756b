//! The rules behind `x?`, `x*`, `x+`, groups and the built-in lists.

use super::flat::FlatSymbol;
use crate::grammar::semantics::Recipe;
use crate::resolve::resolved::List;
use crate::syntax::ast::Repeat;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Sugar {
    Repeat(FlatSymbol, Repeat),
    Group(Vec<Vec<FlatSymbol>>),
    List {
        list: List,
        item: FlatSymbol,
        separator: FlatSymbol,
    },
}

impl Sugar {
    /// As it is written.
    pub fn name<'n>(&self, name_of: &dyn Fn(FlatSymbol) -> &'n str) -> String {
        match *self {
            Self::Repeat(item, repeat) => format!("{}{}", name_of(item), repeat.sign()),
            Self::List {
                list,
                item,
                separator,
            } => {
                format!("{}({}, {})", list.name(), name_of(item), name_of(separator))
            }
            Self::Group(ref sequences) => {
                let show = |sequence: &Vec<FlatSymbol>| {
                    let names: Vec<_> = sequence.iter().copied().map(name_of).collect();
                    names.join(" ")
                };
                let sequences: Vec<_> = sequences.iter().map(show).collect();
                format!("({})", sequences.join(" | "))
            }
        }
    }

    /// For a list that may be empty, the same list that may not.
    ///
    /// The first is made as "nothing, or the second". Unlike `x* : %empty | x* x`, that decides
    /// nothing before the first item, so `x* y | x z` has no conflict.
    pub fn non_empty(&self) -> Option<Self> {
        match *self {
            Self::Repeat(item, Repeat::Any) => Some(Self::Repeat(item, Repeat::Many)),
            Self::List {
                list: List::Separated | List::Trailing,
                item,
                separator,
            } => Some(Self::List {
                list: List::Separated1,
                item,
                separator,
            }),
            _ => None,
        }
    }

    /// `list` is the rule of [`non_empty`](Self::non_empty) if there is one, and else this sugar's
    /// own.
    pub fn productions(&self, list: FlatSymbol) -> Vec<(Vec<FlatSymbol>, Recipe)> {
        match *self {
            Self::Repeat(item, Repeat::Optional) => {
                vec![(vec![], Recipe::None), (vec![item], Recipe::Some)]
            }
            Self::Repeat(item, Repeat::Many) => vec![
                (vec![item], Recipe::OneItem),
                (vec![list, item], Recipe::Append),
            ],
            Self::List {
                list: List::Separated1,
                item,
                separator,
            } => {
                vec![
                    (vec![item], Recipe::OneItem),
                    (vec![list, separator, item], Recipe::Append),
                ]
            }
            Self::Repeat(_, Repeat::Any)
            | Self::List {
                list: List::Separated,
                ..
            } => {
                vec![(vec![], Recipe::EmptyList), (vec![list], Recipe::Pass(0))]
            }
            Self::List {
                list: List::Trailing,
                separator,
                ..
            } => vec![
                (vec![], Recipe::EmptyList),
                (vec![list], Recipe::Pass(0)),
                (vec![list, separator], Recipe::Pass(0)),
            ],
            Self::Group(ref sequences) => sequences
                .iter()
                .map(|sequence| (sequence.clone(), Recipe::Tuple))
                .collect(),
        }
    }
}
