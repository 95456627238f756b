//! What needs a regex as it was written: which of its parts mean bytes, and what it costs to read.

use std::collections::HashMap;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag};
use regex_syntax::hir::{Class, HirKind};

fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// Itself and all inside it, in the order of the text.
fn nodes(root: &Ast) -> Vec<&Ast> {
    let mut nodes = Vec::new();
    let mut work = vec![root];
    while let Some(node) = work.pop() {
        nodes.push(node);
        match node {
            Ast::Repetition(repetition) => work.push(&repetition.ast),
            Ast::Group(group) => work.push(&group.ast),
            Ast::Alternation(alternation) => work.extend(alternation.asts.iter().rev()),
            Ast::Concat(concat) => work.extend(concat.asts.iter().rev()),
            _ => {}
        }
    }
    nodes
}

/// Those of a bracketed class, and of the classes inside it.
fn items(set: &ClassSet) -> Vec<&ClassSetItem> {
    let mut items = Vec::new();
    let mut sets = vec![set];
    let mut work = Vec::new();
    while let Some(set) = sets.pop() {
        match set {
            ClassSet::Item(item) => work.push(item),
            ClassSet::BinaryOp(operation) => sets.extend([&*operation.lhs, &*operation.rhs]),
        }
        while let Some(item) = work.pop() {
            match item {
                ClassSetItem::Bracketed(inner) => sets.push(&inner.kind),
                ClassSetItem::Union(union) => work.extend(&union.items),
                _ => items.push(item),
            }
        }
    }
    items
}

/// Whether the regex sets `flag` anywhere, or clears it.
fn mentions(root: &Ast, flag: Flag) -> bool {
    nodes(root).into_iter().any(|node| match node {
        Ast::Flags(set) => set.flags.flag_state(flag).is_some(),
        Ast::Group(group) => group
            .flags()
            .is_some_and(|flags| flags.flag_state(flag).is_some()),
        _ => false,
    })
}

/// For a pattern over bytes that needs Unicode somewhere: the same pattern, with `(?-u:…)` around
/// the parts that would mean bytes if it did not, which are `.`, `[^x]` and `\xFF`.
pub(super) fn with_byte_parts(regex: &str, root: &Ast) -> String {
    // One who sets the flag by hand has said what is meant.
    if mentions(root, Flag::Unicode) {
        return regex.into();
    }
    let is_byte = |literal: &ast::Literal| literal.byte().is_some_and(|byte| !byte.is_ascii());
    let fits_a_byte = |literal: &ast::Literal| literal.c.is_ascii() || is_byte(literal);
    let means_bytes = |node: &Ast| match node {
        Ast::Dot(_) => true,
        Ast::Literal(literal) => is_byte(literal),
        Ast::ClassBracketed(class) => items(&class.kind).into_iter().all(|item| match item {
            ClassSetItem::Literal(literal) => fits_a_byte(literal),
            ClassSetItem::Range(range) => fits_a_byte(&range.start) && fits_a_byte(&range.end),
            ClassSetItem::Unicode(_) | ClassSetItem::Perl(_) => false,
            _ => true,
        }),
        _ => false,
    };
    let mut rewritten = regex.to_owned();
    for node in nodes(root)
        .into_iter()
        .rev()
        .filter(|node| means_bytes(node))
    {
        let part = range(node.span());
        rewritten.insert(part.end, ')');
        rewritten.insert_str(part.start, "(?-u:");
    }
    rewritten
}

/// How many characters regex-syntax may have to visit, one by one, to fold the regex's letter case.
pub(super) fn folding_work(regex: &str, root: &Ast) -> usize {
    if !mentions(root, Flag::CaseInsensitive) {
        return 0;
    }
    let mut sizes = HashMap::new();
    let mut size_of = |span: &ast::Span| {
        let class = &regex[range(span)];
        *sizes.entry(class).or_insert_with(|| characters_in(class))
    };
    let mut work = 0;
    for node in nodes(root) {
        match node {
            Ast::ClassUnicode(class) => work += size_of(&class.span),
            Ast::ClassBracketed(class) => {
                for item in items(&class.kind) {
                    work += match item {
                        ClassSetItem::Range(range) => {
                            (range.end.c as usize).saturating_sub(range.start.c as usize)
                        }
                        ClassSetItem::Unicode(_) | ClassSetItem::Perl(_) => size_of(item.span()),
                        _ => 1,
                    };
                }
            }
            _ => {}
        }
    }
    work
}

/// Of a named class such as `\p{L}`. `\P{L}` is folded before it is negated, which is less work.
fn characters_in(class: &str) -> usize {
    match regex_syntax::parse(class).as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class.iter().map(|range| range.len()).sum(),
        _ => 1,
    }
}
