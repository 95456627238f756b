//! The type of each token's value.

use syn::parse_quote;

use super::options::Options;
use super::types::{ValueType, new_type};
use crate::base::ids::IdVec;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::TokenId;
use crate::resolve::resolved::{Lexer, Pattern, Resolved, TokenInfo, TokenSource};
use crate::source::Loc;

pub(super) type TokenTypes = IdVec<TokenId, ValueType>;

pub(super) fn find(
    resolved: &Resolved<'_>,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> TokenTypes {
    let tokens = resolved.tokens.enumerate();
    let mut types: TokenTypes = tokens
        .map(|(id, info)| declared(id, info, diagnostics))
        .collect();
    types[TokenId::ERROR] = ValueType::Known(new_type(parse_quote!(__rt::SyntaxError), Loc::TOP));
    if let TokenSource::Lexer(lexer) = &resolved.token_source {
        infer(resolved, lexer, options, &mut types);
    }
    types
}

fn declared(id: TokenId, info: &TokenInfo<'_>, diagnostics: &mut Vec<Diagnostic>) -> ValueType {
    let name = &info.token.name;
    let mut first: Option<(ValueType, Loc)> = None;
    for written in &info.types {
        if !id.is_ordinary() {
            let message = format!("`{name}` cannot be given a type");
            diagnostics.push(Diagnostic::error(
                Code::InvalidDeclaration,
                written.loc,
                message,
            ));
            continue;
        }
        let ty = ValueType::parse(written, diagnostics);
        let (first_type, first_loc) = first.get_or_insert_with(|| (ty.clone(), written.loc));
        if first_type.is_sound() && ty.is_sound() && first_type.text() != ty.text() {
            let error = Diagnostic::error(
                Code::TypeMismatch,
                written.loc,
                format!("`{name}` has two types"),
            );
            diagnostics.push(error.related(*first_loc, "the first one"));
        }
    }
    first.map_or(ValueType::Unit, |(ty, _)| ty)
}

/// A regex token with no type has its text, and a `$become` target the type of what becomes it.
fn infer(resolved: &Resolved<'_>, lexer: &Lexer<'_>, options: &Options, types: &mut TokenTypes) {
    let text: syn::Type = if options.bytes {
        parse_quote!(&'input [u8])
    } else {
        parse_quote!(&'input str)
    };
    let has_no_type = |token: TokenId| resolved.tokens[token].types.is_empty();
    for rule in &lexer.rules {
        let Some(token) = rule.token else { continue };
        if matches!(rule.pattern, Pattern::Regex(_)) && has_no_type(token) {
            types[token] =
                ValueType::Known(new_type(text.clone(), resolved.tokens[token].token.loc));
        }
        for target in rule.action.iter().flat_map(|action| action.becomes()) {
            let is_literal = resolved.tokens[target].token.literal.is_some();
            if has_no_type(target) && !is_literal && types[target].is_unit() {
                types[target] = types[token].clone();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::lower::testing::{lines, lowered};

    #[test]
    fn types_are_declared_or_follow_from_patterns() {
        let text = r#"%token <Cow<'_, str>> A r"a" { $text.into() }
            %token NAME r"[b-z]+" { $become(TYPE); $become(IF); }
            %token TYPE
            %token <()> IF "if"
            %% s : A NAME TYPE IF ;"#;
        let lowered = lowered(text);
        let tokens = lowered
            .grammar
            .tokens
            .iter()
            .zip(lowered.semantics.token_types.iter());
        insta::assert_snapshot!(lines(tokens.map(|(token, ty)| format!("{}: {ty:?}", token.name))), @r"
        $end: None
        error: Some(__rt::SyntaxError)
        $invalid: None
        A: Some(Cow<'input, str>)
        NAME: Some(&'input str)
        TYPE: Some(&'input str)
        IF: None
        ");
    }
}
