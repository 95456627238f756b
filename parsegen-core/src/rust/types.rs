//! The changes that parsegen makes to the user's types.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::visit_mut::{self, VisitMut};
use syn::{Type, parse_quote};

/// Reads `&str` and `'_` as `'input`, except in a function's signature, where they mean something
/// else.
pub fn borrow_from_input(ty: &mut Type) {
    struct Borrower;
    impl VisitMut for Borrower {
        fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
            reference.lifetime.get_or_insert_with(input_lifetime);
            visit_mut::visit_type_reference_mut(self, reference);
        }
        fn visit_lifetime_mut(&mut self, lifetime: &mut syn::Lifetime) {
            if lifetime.ident == "_" {
                *lifetime = input_lifetime();
            }
        }
        fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}
        fn visit_parenthesized_generic_arguments_mut(
            &mut self,
            _: &mut syn::ParenthesizedGenericArguments,
        ) {
        }
        // A constant cannot depend on a lifetime.
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
        fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
            call.tokens =
                change_types_among(call.tokens.clone(), &mut |ty| self.visit_type_mut(ty));
        }
    }
    Borrower.visit_type_mut(ty);
}

fn input_lifetime() -> syn::Lifetime {
    syn::Lifetime::new("'input", Span::call_site())
}

/// Whether a `_` stands for some type in `ty`, as in `Vec<_>`.
pub fn has_placeholder(ty: &mut Type) -> bool {
    struct Finder {
        found: bool,
    }
    impl VisitMut for Finder {
        fn visit_type_infer_mut(&mut self, _: &mut syn::TypeInfer) {
            self.found = true;
        }
        // In an expression, rustc does infer it.
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
    }
    let mut finder = Finder { found: false };
    finder.visit_type_mut(ty);
    finder.found
}

/// Replaces each name that `meaning` has a type for: `Vec<x>` becomes `Vec<u8>`, and `x::Item`
/// becomes `<u8>::Item`.
pub fn substitute(ty: &mut Type, meaning: &mut dyn FnMut(&Ident) -> Option<Type>) {
    struct Substituter<'a> {
        meaning: &'a mut dyn FnMut(&Ident) -> Option<Type>,
    }
    impl Substituter<'_> {
        fn meaning_of_first(&mut self, path: &syn::Path) -> Option<Type> {
            let first = path.segments.first()?;
            if path.leading_colon.is_some() || !first.arguments.is_none() {
                return None;
            }
            (self.meaning)(&first.ident)
        }

        /// Turns `x::Item` into `<T>::Item`.
        fn qualify(&mut self, qself: &mut Option<syn::QSelf>, path: &mut syn::Path) {
            if qself.is_none()
                && path.segments.len() > 1
                && let Some(meant) = self.meaning_of_first(path)
            {
                *qself = Some(syn::QSelf {
                    lt_token: Default::default(),
                    ty: Box::new(meant),
                    position: 0,
                    as_token: None,
                    gt_token: Default::default(),
                });
                path.leading_colon = Some(Default::default());
                path.segments = path.segments.iter().skip(1).cloned().collect();
            }
        }
    }
    // Children come first, so that nothing is replaced inside a replacement.
    impl VisitMut for Substituter<'_> {
        fn visit_type_mut(&mut self, ty: &mut Type) {
            visit_mut::visit_type_mut(self, ty);
            let Type::Path(syn::TypePath { qself, path, .. }) = ty else {
                return;
            };
            self.qualify(qself, path);
            if qself.is_none()
                && path.segments.len() == 1
                && let Some(meant) = self.meaning_of_first(path)
            {
                *ty = match meant {
                    // `&dyn A + B` would not be a type.
                    Type::TraitObject(_) | Type::ImplTrait(_) => {
                        let mut parenthesised: syn::TypeParen = parse_quote!((_));
                        *parenthesised.elem = meant;
                        Type::Paren(parenthesised)
                    }
                    _ => meant,
                };
            }
        }
        fn visit_expr_path_mut(&mut self, expression: &mut syn::ExprPath) {
            visit_mut::visit_expr_path_mut(self, expression);
            self.qualify(&mut expression.qself, &mut expression.path);
        }
        fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
            call.tokens =
                change_types_among(call.tokens.clone(), &mut |ty| self.visit_type_mut(ty));
        }
    }
    Substituter { meaning }.visit_type_mut(ty);
}

/// Turns each `impl Trait` into a generic parameter, which a struct can hold, and gives those
/// parameters. They are numbered from `first_number`.
pub fn name_impl_traits(ty: &mut Type, first_number: usize) -> Vec<syn::GenericParam> {
    struct Namer {
        first_number: usize,
        parameters: Vec<syn::GenericParam>,
    }
    impl VisitMut for Namer {
        fn visit_type_mut(&mut self, ty: &mut Type) {
            // `&(impl A + B)` needs its parentheses, and rustc warns of them around a name.
            if let Type::Paren(parenthesised) = ty
                && matches!(*parenthesised.elem, Type::ImplTrait(_))
            {
                *ty = (*parenthesised.elem).clone();
            }
            visit_mut::visit_type_mut(self, ty);
            if let Type::ImplTrait(syn::TypeImplTrait { bounds, .. }) = ty {
                let name =
                    quote::format_ident!("__Impl{}", self.first_number + self.parameters.len());
                let mut parameter = syn::TypeParam::from(name.clone());
                parameter.bounds = bounds.clone();
                self.parameters.push(syn::GenericParam::Type(parameter));
                *ty = parse_quote!(#name);
            }
        }
        fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
            call.tokens =
                change_types_among(call.tokens.clone(), &mut |ty| self.visit_type_mut(ty));
        }
    }
    let mut namer = Namer {
        first_number,
        parameters: Vec::new(),
    };
    namer.visit_type_mut(ty);
    namer.parameters
}

/// Applies `change` to whatever reads as a type among a macro's arguments, as in `map!(&str => x)`.
fn change_types_among(tokens: TokenStream, change: &mut dyn FnMut(&mut Type)) -> TokenStream {
    let walk = |input: ParseStream<'_>| {
        let mut changed = TokenStream::new();
        while !input.is_empty() {
            if input.fork().parse::<Type>().is_ok() {
                let mut ty = input.parse()?;
                change(&mut ty);
                ty.to_tokens(&mut changed);
                continue;
            }
            match input.parse()? {
                TokenTree::Group(group) => {
                    let inside = change_types_among(group.stream(), change);
                    Group::new(group.delimiter(), inside).to_tokens(&mut changed);
                }
                other => other.to_tokens(&mut changed),
            }
        }
        Ok(changed)
    };
    walk.parse2(tokens.clone()).unwrap_or(tokens)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rust::one_line;

    fn each_changed(types: &[&str], change: impl Fn(&mut Type)) -> String {
        let changed = types.iter().map(|text| {
            let mut ty = syn::parse_str(text).unwrap();
            change(&mut ty);
            one_line(&ty) + "\n"
        });
        changed.collect()
    }

    #[test]
    fn elided_lifetimes_outside_signatures_are_the_inputs() {
        let types = [
            "(&str, Cow<'_, str>, &'static str)",
            "Box<dyn Fn(&str) -> &str + '_>",
            "(&dyn Fn(), fn(&u8) -> &u8, &str)",
            "[&u8; 3 & 1]",
            "map!(&str => [&u8])",
        ];
        insta::assert_snapshot!(each_changed(&types, borrow_from_input), @r"
        (&'input str, Cow<'input, str>, &'static str)
        Box<dyn Fn(&str) -> &str + 'input>
        (&'input dyn Fn(), fn(&u8) -> &u8, &'input str)
        [&'input u8; 3&1]
        map!(&'input str => [&'input u8])
        ");
    }

    #[test]
    fn a_parameter_is_replaced_only_where_it_is_a_type() {
        let types = [
            "Vec<x>",
            "x::Item",
            "a::x",
            "dyn A<x = x>",
            "fn(x: x)",
            "[x; x::LEN]",
            "list![x]",
        ];
        let replace =
            |ty: &mut Type| substitute(ty, &mut |name| (name == "x").then(|| parse_quote!(W<x>)));
        insta::assert_snapshot!(each_changed(&types, replace), @r"
        Vec<W<x>>
        <W<x>>::Item
        a::x
        dyn A<x = W<x>>
        fn(x: W<x>)
        [W<x>; <W<x>>::LEN]
        list![W<x>]
        ");
    }

    #[test]
    fn a_sum_of_traits_keeps_together() {
        let mut ty = parse_quote!(&x);
        substitute(&mut ty, &mut |_| Some(parse_quote!(dyn A + B)));
        assert_eq!(one_line(&ty), "&(dyn A + B)");
    }

    #[test]
    fn impl_traits_become_parameters() {
        let mut ty = parse_quote!(&mut (impl Iterator<Item = impl Fn(u8) -> u8> + ?Sized));
        let parameters = name_impl_traits(&mut ty, 1);
        let declared = one_line(&quote::quote!(<#(#parameters),*>));
        insta::assert_snapshot!(format!("{declared} {}", one_line(&ty)), @r"<__Impl1: Fn(u8) -> u8, __Impl2: Iterator<Item = __Impl1> + ?Sized> &mut __Impl2");
    }
}
