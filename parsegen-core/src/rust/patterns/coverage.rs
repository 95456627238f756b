//! Finds the arms of a `match` that earlier arms leave nothing to.
//!
//! Each pattern is multiplied out into shapes that hold no `|`. It is dead if each of its shapes is
//! covered by one earlier shape: `T::Op('+' | '-')` is dead after `T::Op('+')` and
//! `T::Op('-'..='/')`. No types are known here, so this misses arms that are dead only because
//! every variant was named.

use syn::{Expr, Lit, Pat};

use crate::rust::print::one_line;

/// A pattern with more shapes than this is compared as a whole.
const MOST_SHAPES: usize = 256;
/// Every arm is compared with all before it, so the search ends after this many comparisons.
const MOST_COMPARISONS: usize = 5_000_000;

#[derive(Clone)]
enum Shape {
    Any,
    /// Of integers or characters, ends included.
    Range {
        low: i128,
        high: i128,
    },
    /// A variant, a struct or a constant by its path; or a tuple or a slice, with a made-up one.
    /// A field that is not listed can be anything.
    Node {
        path: Vec<String>,
        fields: Vec<(Field, Shape)>,
    },
    /// Anything else, which covers only what is spelt the same.
    Opaque(String),
}

#[derive(Clone, PartialEq)]
enum Field {
    Named(String),
    FromStart(usize),
    FromEnd(usize),
}

/// What the arms so far match.
#[derive(Default)]
pub struct Coverage {
    /// With the number of the arm that each came from.
    shapes: Vec<(usize, Shape)>,
    arms: usize,
    comparisons: usize,
}

impl Coverage {
    /// Takes the next arm. If it is dead, this gives an earlier one that is to blame, counted from
    /// 0.
    pub fn add(&mut self, pattern: &Pat, has_guard: bool) -> Option<usize> {
        let arm = self.arms;
        self.arms += 1;
        if self.comparisons > MOST_COMPARISONS {
            return None;
        }
        let shapes = shapes(pattern);
        self.comparisons += shapes.len() * self.shapes.len();
        let coverer = |shape| {
            let (arm, _) = self
                .shapes
                .iter()
                .find(|(_, earlier)| earlier.covers(shape))?;
            Some(*arm)
        };
        let coverers: Option<Vec<usize>> = shapes.iter().map(coverer).collect();
        if !has_guard {
            self.shapes
                .extend(shapes.into_iter().map(|shape| (arm, shape)));
        }
        coverers?.into_iter().max()
    }
}

impl Shape {
    fn covers(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Any, _) => true,
            (
                Self::Range { low, high },
                Self::Range {
                    low: from,
                    high: to,
                },
            ) => low <= from && to <= high,
            (Self::Opaque(text), Self::Opaque(other)) => text == other,
            (
                Self::Node { path, fields },
                Self::Node {
                    path: other_path,
                    fields: others,
                },
            ) => {
                let covers_field = |(field, shape): &(Field, Self)| {
                    let other = others.iter().find(|(other, _)| other == field);
                    shape.covers(other.map_or(&Self::Any, |(_, shape)| shape))
                };
                // `Id` and `Token::Id` are taken to be one variant.
                (path.ends_with(other_path) || other_path.ends_with(path))
                    && fields.iter().all(covers_field)
            }
            _ => false,
        }
    }
}

fn shapes(pattern: &Pat) -> Vec<Shape> {
    let made_up = |name: String| vec![name];
    let known = match pattern {
        Pat::Wild(_) | Pat::Rest(_) => Some(vec![Shape::Any]),
        Pat::Ident(binding) => match &binding.subpat {
            Some((_, inner)) => Some(shapes(inner)),
            None if binding.ident == "None" => nodes(vec!["None".into()], Vec::new()),
            None => Some(vec![Shape::Any]),
        },
        Pat::Paren(inner) => Some(shapes(&inner.pat)),
        Pat::Reference(inner) => Some(shapes(&inner.pat)),
        Pat::Or(or) => Some(or.cases.iter().flat_map(shapes).collect()),
        Pat::Lit(literal) => literal_shape(&literal.lit).map(|shape| vec![shape]),
        Pat::Range(range) => range_shape(range).map(|shape| vec![shape]),
        Pat::Path(constant) if constant.qself.is_none() => nodes(names(&constant.path), Vec::new()),
        Pat::TupleStruct(variant) if variant.qself.is_none() => nodes(
            names(&variant.path),
            positional(variant.elems.iter().collect()),
        ),
        Pat::Struct(variant) if variant.qself.is_none() => {
            let fields = variant.fields.iter().map(|field| match &field.member {
                syn::Member::Named(name) => (Field::Named(name.to_string()), &*field.pat),
                syn::Member::Unnamed(index) => {
                    (Field::FromStart(index.index as usize), &*field.pat)
                }
            });
            nodes(names(&variant.path), fields.collect())
        }
        Pat::Tuple(tuple) => nodes(
            made_up("()".into()),
            positional(tuple.elems.iter().collect()),
        ),
        Pat::Slice(slice) if !slice.elems.iter().any(is_rest) => {
            let path = made_up(format!("[{}]", slice.elems.len()));
            nodes(path, positional(slice.elems.iter().collect()))
        }
        _ => None,
    };
    known.unwrap_or_else(|| vec![Shape::Opaque(one_line(pattern))])
}

/// One node for each way to choose among the shapes of its fields, unless those are too many.
fn nodes(path: Vec<String>, fields: Vec<(Field, &Pat)>) -> Option<Vec<Shape>> {
    let mut choices = vec![Vec::new()];
    for (field, pattern) in fields {
        let shapes = shapes(pattern);
        if choices.len() * shapes.len() > MOST_SHAPES {
            return None;
        }
        let mut longer = Vec::new();
        for chosen in &choices {
            for shape in &shapes {
                longer.push([chosen.as_slice(), &[(field.clone(), shape.clone())]].concat());
            }
        }
        choices = longer;
    }
    let node = |fields| Shape::Node {
        path: path.clone(),
        fields,
    };
    Some(choices.into_iter().map(node).collect())
}

fn positional(elements: Vec<&Pat>) -> Vec<(Field, &Pat)> {
    let rest = elements.iter().position(|element| is_rest(element));
    let field = |at: usize| match rest {
        Some(rest) if at >= rest => Field::FromEnd(elements.len() - at),
        _ => Field::FromStart(at),
    };
    let fields = elements
        .iter()
        .enumerate()
        .map(|(at, &element)| (field(at), element));
    fields.collect()
}

fn is_rest(pattern: &Pat) -> bool {
    match pattern {
        Pat::Ident(syn::PatIdent {
            subpat: Some((_, inner)),
            ..
        }) => is_rest(inner),
        _ => matches!(pattern, Pat::Rest(_)),
    }
}

fn names(path: &syn::Path) -> Vec<String> {
    let names = path
        .segments
        .iter()
        .map(|segment| segment.ident.to_string());
    names.filter(|name| name != "self").collect()
}

fn literal_shape(literal: &Lit) -> Option<Shape> {
    match literal {
        Lit::Str(text) => Some(Shape::Opaque(format!("{:?}", text.value()))),
        _ => number(literal).map(|value| Shape::Range {
            low: value,
            high: value,
        }),
    }
}

fn range_shape(range: &syn::PatRange) -> Option<Shape> {
    let bound = |bound: &Expr| match bound {
        Expr::Lit(literal) => number(&literal.lit),
        _ => None,
    };
    let low = range.start.as_deref().map_or(Some(i128::MIN), bound)?;
    let high = match (&range.end, range.limits) {
        (None, _) => i128::MAX,
        (Some(end), syn::RangeLimits::Closed(_)) => bound(end)?,
        (Some(end), syn::RangeLimits::HalfOpen(_)) => bound(end)?.checked_sub(1)?,
    };
    Some(Shape::Range { low, high })
}

fn number(literal: &Lit) -> Option<i128> {
    match literal {
        Lit::Int(integer) => integer.base10_parse().ok(),
        Lit::Byte(byte) => Some(byte.value().into()),
        Lit::Char(character) => Some(u32::from(character.value()).into()),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::Coverage;
    use crate::rust::parse;

    /// Whether the last of these arms, which are separated by `;`, is dead.
    fn is_dead(arms: &str) -> bool {
        let mut coverage = Coverage::default();
        let mut coverer = None;
        for arm in arms.split(';') {
            let arm = parse::pattern(arm).unwrap();
            coverer = coverage.add(&arm.pattern, arm.guard.is_some());
        }
        coverer.is_some()
    }

    #[test]
    fn dead_arms() {
        for arms in [
            r#"T::Id($$); T::Id("not")"#,
            r#"T::Id("not"); T::Id(r"not")"#,
            "T::Plus; crate::T::Plus",
            "_; T::Plus",
            "T::A | T::B; T::B",
            "T::Op('+'); T::Op('-'..='/'); T::Op('+' | '.')",
            "T::Num($$ @ 0..10); T::Num(0x9)",
            "T::Num(..); T::Num(n, _) if n > 0",
            "T { kind: K::Id, .. }; T { text: \"a\", kind: K::Id }",
            "(K::Id, _); (K::Id, [1, 2])",
        ] {
            assert!(is_dead(arms), "{arms}");
        }
    }

    #[test]
    fn live_arms() {
        for arms in [
            r#"T::Id("not"); T::Id($$)"#,
            "T::Id(name) if is_type(name); T::Id($$)",
            "T::A; T::A | T::B",
            "A::Plus; B::Plus",
            "None; Some(_)",
            "T::Num(0..10); T::Num(10)",
            "T::Num(1); T::Num(-1)",
            "T::Pair(1, ..); T::Pair(.., 1)",
            "T::List([_]); T::List([_, _])",
            "token![+]; token![-]",
        ] {
            assert!(!is_dead(arms), "{arms}");
        }
    }
}
