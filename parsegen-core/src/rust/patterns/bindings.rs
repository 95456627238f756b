//! The names that a pattern binds.

use proc_macro2::Ident;
use syn::visit_mut::{self, VisitMut};
use syn::{Pat, parse_quote};

use crate::rust::parse::{HOLE, rename};

/// The sides of a `|` have different numbers of `$$`.
#[derive(Debug)]
pub struct UnevenHoles;

/// Gives each `$$` of `pattern` a name, and lists the names from left to right. The sides of a `|`
/// get the same ones: `A($$, $$) | B($$, $$)` binds `__value1` and `__value2`.
pub fn name_holes(pattern: &mut Pat) -> Result<Vec<String>, UnevenHoles> {
    let mut counter = Holes::default();
    counter.visit_pat_mut(&mut pattern.clone());
    if counter.is_uneven {
        return Err(UnevenHoles);
    }
    if counter.seen == 1 {
        return Ok(vec![HOLE.to_owned()]);
    }
    Holes::default().visit_pat_mut(pattern);
    Ok((1..=counter.seen).map(numbered).collect())
}

fn numbered(number: usize) -> String {
    format!("{HOLE}{number}")
}

#[derive(Default)]
struct Holes {
    seen: usize,
    is_uneven: bool,
}

impl Holes {
    fn name_for(&mut self, ident: &Ident) -> Option<String> {
        if ident != HOLE {
            return None;
        }
        self.seen += 1;
        Some(numbered(self.seen))
    }
}

impl VisitMut for Holes {
    fn visit_ident_mut(&mut self, ident: &mut Ident) {
        if let Some(name) = self.name_for(ident) {
            *ident = Ident::new(&name, ident.span());
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = rename(call.tokens.clone(), &mut |ident| self.name_for(ident));
    }

    fn visit_pat_or_mut(&mut self, or: &mut syn::PatOr) {
        let before = self.seen;
        let mut after_first = None;
        for case in &mut or.cases {
            self.seen = before;
            self.visit_pat_mut(case);
            self.is_uneven |= *after_first.get_or_insert(self.seen) != self.seen;
        }
    }
}

/// A bare name that resolves to nothing would bind whatever comes, so a misspelt variant would
/// match every token. This writes such names as `self::Name`, which must resolve. They are those in
/// upper case, and any that is a whole pattern with no guard.
pub fn qualify_constants(pattern: &mut Pat, has_guard: bool) {
    struct Qualifier;
    impl VisitMut for Qualifier {
        fn visit_pat_mut(&mut self, pattern: &mut Pat) {
            qualify_if(pattern, char::is_uppercase);
            visit_mut::visit_pat_mut(self, pattern);
        }
        fn visit_field_pat_mut(&mut self, field: &mut syn::FieldPat) {
            // In `Token { kind }` the name is a field's.
            if field.colon_token.is_some() {
                self.visit_pat_mut(&mut field.pat);
            }
        }
    }
    Qualifier.visit_pat_mut(pattern);
    match pattern {
        _ if has_guard => {}
        Pat::Or(or) => {
            for case in &mut or.cases {
                qualify_if(case, char::is_alphabetic);
            }
        }
        whole => qualify_if(whole, char::is_alphabetic),
    }
}

fn qualify_if(pattern: &mut Pat, is_initial: fn(char) -> bool) {
    if let Pat::Ident(syn::PatIdent {
        by_ref: None,
        mutability: None,
        subpat: None,
        ident,
        ..
    }) = pattern
        && ident.to_string().starts_with(is_initial)
        && ident != "None"
    {
        *pattern = Pat::Path(parse_quote!(self::#ident));
    }
}
