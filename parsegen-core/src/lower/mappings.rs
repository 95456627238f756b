//! `%extern`: the patterns that map the user's own tokens to the grammar's.

use super::token_types::TokenTypes;
use super::types::ValueType;
use crate::diagnostic::{Code, Diagnostic, Edit, apply_edits};
use crate::grammar::TokenId;
use crate::grammar::semantics::{self, Mapping};
use crate::resolve::resolved::{self, Resolved};
use crate::rust::patterns::{Coverage, UnevenHoles, name_holes, qualify_constants};
use crate::rust::{self, Target};
use crate::source::Loc;
use crate::syntax::ast::Text;

pub(super) fn lower(
    resolved: &Resolved<'_>,
    written: &[resolved::Mapping<'_>],
    types: &TokenTypes,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Mapping> {
    let mut mappings: Vec<Mapping> = Vec::new();
    let mut coverage = Coverage::default();
    for mapping in written {
        match arm(mapping, &types[mapping.token]) {
            Ok(arm) => {
                if let Some(earlier) = coverage.add(&arm.pattern, arm.has_guard) {
                    diagnostics.push(dead_pattern(&arm.mapping, &mappings[earlier], resolved));
                }
                mappings.push(arm.mapping);
            }
            Err(error) => diagnostics.push(*error),
        }
    }
    mappings
}

struct Arm {
    mapping: Mapping,
    pattern: syn::Pat,
    has_guard: bool,
}

fn arm(written: &resolved::Mapping<'_>, ty: &ValueType) -> Result<Arm, Box<Diagnostic>> {
    let Text { text, loc } = written.pattern;
    let rust::parse::Pattern { mut pattern, guard } =
        rust::parse::pattern(text).map_err(|invalid| invalid.at(*loc))?;
    if written.token == TokenId::ERROR {
        let message = "`error` is the parser's own token, so nothing maps to it";
        return Err(Diagnostic::error(Code::InvalidDeclaration, *loc, message).into());
    }
    check_references(written.pattern, ty)?;
    let bindings = name_holes(&mut pattern).map_err(|UnevenHoles| {
        Diagnostic::error(
            Code::InvalidPattern,
            *loc,
            "each side of a `|` needs the same number of `$$`",
        )
    })?;
    check_count(bindings.len(), ty, *loc)?;
    qualify_constants(&mut pattern, guard.is_some());
    let mut text = rust::one_line(&pattern);
    if let Some(start) = guard {
        text.push(' ');
        text += &guard_code(
            &written.pattern.part(start..written.pattern.text.len()),
            &bindings,
        )?;
    }
    let mapping = Mapping {
        token: written.token,
        pattern: semantics::Code { text, loc: *loc },
        bindings,
    };
    Ok(Arm {
        mapping,
        pattern,
        has_guard: guard.is_some(),
    })
}

fn check_references(pattern: &Text, ty: &ValueType) -> Result<(), Box<Diagnostic>> {
    for reference in rust::references(&pattern.text) {
        let loc = pattern.loc.part(reference.range.clone());
        if is_hole(&reference) && ty.is_unit() {
            let error = Diagnostic::error(Code::MissingType, loc, "`$$` has no type");
            return Err(error.help("write `%token <T> NAME`").into());
        }
        if !is_hole(&reference) && !reference.may_be_macro_syntax {
            return Err(Diagnostic::error(
                Code::InvalidReference,
                loc,
                "only `$$` can stand in a pattern",
            )
            .into());
        }
    }
    Ok(())
}

fn is_hole(reference: &rust::Reference<'_>) -> bool {
    reference.sigil == rust::Sigil::Value && reference.target == Target::Result
}

/// One `$$` is the token's value, and several are the fields of a tuple.
fn check_count(holes: usize, ty: &ValueType, loc: Loc) -> Result<(), Box<Diagnostic>> {
    let ValueType::Known(ty) = ty else {
        return Ok(());
    };
    let error = match (holes, &*ty.syntax) {
        (0, _) => Diagnostic::error(
            Code::MissingValue,
            loc,
            "this token has a type, but its pattern has no `$$`",
        )
        .help("mark the value: `Tok::Num($$)`"),
        // A name or a macro may stand for a tuple.
        (1, _) | (_, syn::Type::Path(_) | syn::Type::Macro(_) | syn::Type::Paren(_)) => {
            return Ok(());
        }
        (_, syn::Type::Tuple(tuple)) if tuple.elems.len() == holes => return Ok(()),
        _ => Diagnostic::error(
            Code::TypeMismatch,
            loc,
            format!("this pattern's {holes} `$$` make a tuple of {holes}"),
        )
        .related(ty.loc, "but this is the token's type"),
    };
    Err(error.into())
}

/// A guard is code, so it stays as it was written but for its `$$`.
fn guard_code(guard: &Text, bindings: &[String]) -> Result<String, Box<Diagnostic>> {
    let mut edits = Vec::new();
    for hole in rust::references(&guard.text).into_iter().filter(is_hole) {
        let [binding] = bindings else {
            let message = "a guard can use `$$` only if its pattern has exactly one";
            let error =
                Diagnostic::error(Code::InvalidReference, guard.loc.part(hole.range), message);
            return Err(error
                .help("name the part that it needs: `$$ @ name`")
                .into());
        };
        let space = if guard.text[..hole.range.start].ends_with(rust::continues_word) {
            " "
        } else {
            ""
        };
        edits.push(Edit::replace(
            Loc::TOP.part(hole.range),
            format!("{space}{binding}"),
        ));
    }
    Ok(apply_edits(&guard.text, &edits))
}

fn dead_pattern(dead: &Mapping, earlier: &Mapping, resolved: &Resolved<'_>) -> Diagnostic {
    let name = |mapping: &Mapping| &resolved.tokens[mapping.token].token.name;
    let message = format!("this pattern for `{}` can never match", name(dead));
    Diagnostic::warning(Code::DeadPattern, dead.pattern.loc, message)
        .related(
            earlier.pattern.loc,
            format!("`{}` takes its tokens", name(earlier)),
        )
        .help("patterns are tried in order, so put the narrower one first")
}

#[cfg(test)]
mod tests {
    use crate::lower::testing::{lines, lowered, messages};

    #[test]
    fn patterns_bind_their_holes_and_name_their_constants() {
        let text = "%extern <T>
            %token <u8> A => T::A( $$ @ 1..=9 ) | m!($$) if $$ % 2 == 0
            %token <(u8, u8)> B => T::B { x: $$, y: $$, z } | T::C($$, .., $$)
            %token <()> C => Plus | minus | T::D(None, Zero, other, ref last)
            %% s : A B C ;";
        let mappings = lowered(text).semantics.mappings;
        let shown = mappings
            .iter()
            .map(|mapping| format!("{} => {:?}", mapping.pattern.text, mapping.bindings));
        insta::assert_snapshot!(lines(shown), @r#"
        T::A(__value @ 1..=9) | m!(__value) if __value % 2 == 0 => ["__value"]
        T::B { x: __value1, y: __value2, z } | T::C(__value1, .., __value2) => ["__value1", "__value2"]
        self::Plus | self::minus | T::D(None, self::Zero, other, ref last) => []
        "#);
    }

    #[test]
    fn wrong_patterns() {
        let text = r#"%extern <T>
            %token <&str> ID => T::Id($$)
            %token <&str> A => T::A($$, $$)
            %token <u8> B => T::B($$) | T::C
            %token <(u8, u8)> C => T::C($$, $$) if $$ > 0
            %token <u8> D => T::D($1)
            %% s : ID A B C D ;"#;
        insta::assert_snapshot!(messages(text), @r"
        type-mismatch at `T::A($$, $$)`: this pattern's 2 `$$` make a tuple of 2
        invalid-pattern at `T::B($$) | T::C`: each side of a `|` needs the same number of `$$`
        invalid-reference at `$$`: a guard can use `$$` only if its pattern has exactly one
        invalid-reference at `$1`: only `$$` can stand in a pattern
        ");
    }

    #[test]
    fn a_dead_pattern_is_a_warning() {
        let text = "%extern <T> %token <&str> ID => T::Id($$)\n%token \"not\" => T::Id(\"not\")\n%% s : ID \"not\" ;";
        assert_eq!(lowered(text).semantics.mappings.len(), 2);
        insta::assert_snapshot!(messages(text), @r#"dead-pattern at `T::Id("not")`: this pattern for `'not'` can never match"#);
    }
}
