//! The macros that write a parser's module `tree`, for the reasons that [`macros`](super::macros) gives.

/// All that `%tree` adds to a parser.
#[cfg(feature = "tree")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_trees {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "tree"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_trees {
    ($($items:tt)*) => {
        ::core::compile_error!(
            "this grammar declares `%tree`, which needs a feature of the runtime: in Cargo.toml, add `features = [\"tree\"]` to `parsegen-runtime`"
        );
    };
}

#[cfg(feature = "tree")]
#[doc(hidden)]
#[macro_export]
macro_rules! __tree_module {
    (
        text! { $text:ty }
        kinds! { $($kind:ident $name:literal,)* }
        forms! { $($form:ident,)* }
        first_pattern! { $first_pattern:literal }
        skips! { $($skip:literal,)* }
        reductions! { $($len:literal $(=> $made:literal)? [$($position:literal: $field:literal),*],)* }
        $($view:tt)*
    ) => {
        /// The kinds of node in this parser's syntax trees, and a typed view of each rule.
        pub mod tree {
            #[doc(inline)]
            pub use super::__Tree as Tree;
            #[doc(no_inline)]
            pub use $crate::tree::{View, Visit};

            /// A rule, a token, some trivia or an error in a [`Tree`].
            pub type Node<'tree> = $crate::tree::Node<'tree, Kind, $text>;

            /// What a [`Node`] is.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub enum Kind {
                $(#[doc = ::core::concat!("`` ", ::core::stringify!($name), " ``")] $kind,)*
            }

            impl Kind {
                /// As the grammar has it.
                pub const fn name(self) -> &'static ::core::primitive::str {
                    match self { $(Self::$kind => $name,)* }
                }
            }

            pub(super) static KINDS: &[(Kind, &::core::primitive::str)] = &[$((Kind::$form, Kind::$form.name()),)*];

            pub(super) const SCHEMA: &$crate::__private::tree::Schema<'static> = {
                use $crate::__private::tree::{Field, Form, Making, Schema};
                &Schema {
                    first_pattern: $first_pattern,
                    skips: &[$(Form($skip),)*],
                    makings: &[$(Making {
                        len: $len,
                        form: $crate::__tree_view!(@form $($made)?),
                        fields: &[$(($position, Field($field)),)*],
                    },)*],
                }
            };

            $($crate::__tree_view! $view)*
        }
    };
}

/// Repeats these types of that module beside it, through a glob, so that one of the user's wins.
#[cfg(feature = "tree")]
#[doc(hidden)]
#[macro_export]
macro_rules! __tree_export {
    ($($name:ident,)*) => {
        mod __tree_exports {
            $(#[doc(no_inline)] pub use super::tree::$name;)*
        }
        pub use self::__tree_exports::*;
    };
}

#[cfg(feature = "tree")]
#[doc(hidden)]
#[macro_export]
macro_rules! __tree_view {
    // One alternative. Its parts are told by their field, and tokens also by their form.
    (
        $doc:literal struct $name:ident = $forms:pat,
        $($part_doc:literal $part:ident: $count:ident $type:ident = $field:literal $tokens:tt,)*
    ) => {
        $crate::__tree_view!(@struct $doc $name);

        impl<'tree> View<Node<'tree>> for $name<'tree> {
            fn cast(node: Node<'tree>) -> ::core::option::Option<Self> {
                ::core::matches!($crate::__private::tree::form(node), $forms).then_some(Self(node))
            }
        }

        impl<'tree> $name<'tree> {
            $($crate::__tree_view!(@$count 'tree $part_doc $part $type $field $tokens);)*
        }
    };
    // A rule that is just another, and so has a node of its own only at the root.
    ($doc:literal alias $name:ident = $bare:literal, $part_doc:literal $part:ident: $type:ident,) => {
        $crate::__tree_view!(@struct $doc $name);

        impl<'tree> View<Node<'tree>> for $name<'tree> {
            fn cast(node: Node<'tree>) -> ::core::option::Option<Self> {
                let is_root = $crate::__private::tree::form(node) == $bare;
                (is_root || <$type<'tree> as View<Node<'tree>>>::cast(node).is_some()).then_some(Self(node))
            }
        }

        impl<'tree> $name<'tree> {
            #[doc = $part_doc]
            pub fn $part(self) -> ::core::option::Option<$type<'tree>> {
                View::cast($crate::__private::tree::unwrapped(self.0, $bare)?)
            }
        }
    };
    (
        $doc:literal $(#[$allow:meta])? enum $name:ident = $bare:literal,
        $($variant_doc:literal $variant:ident($type:ident) = $forms:pat,)*
    ) => {
        #[doc = $doc]
        $(#[$allow])?
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name<'tree> {
            $(#[doc = $variant_doc] $variant($type<'tree>),)*
        }

        impl<'tree> View<Node<'tree>> for $name<'tree> {
            fn cast(node: Node<'tree>) -> ::core::option::Option<Self> {
                let node = $crate::__private::tree::unwrapped(node, $bare)?;
                let form = $crate::__private::tree::form(node);
                $(if ::core::matches!(form, $forms) {
                    if let ::core::option::Option::Some(inner) = View::cast(node) {
                        return ::core::option::Option::Some(Self::$variant(inner));
                    }
                })*
                ::core::option::Option::None
            }
        }

        impl<'tree> ::core::ops::Deref for $name<'tree> {
            type Target = Node<'tree>;

            fn deref(&self) -> &Node<'tree> {
                match self { $(Self::$variant(inner) => inner,)* }
            }
        }
    };

    (@struct $doc:literal $name:ident) => {
        #[doc = $doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $name<'tree>(Node<'tree>);

        impl<'tree> ::core::ops::Deref for $name<'tree> {
            type Target = Node<'tree>;

            fn deref(&self) -> &Node<'tree> {
                &self.0
            }
        }
    };
    (@one $tree:lifetime $doc:literal $part:ident $type:ident $field:literal $tokens:tt) => {
        #[doc = $doc]
        pub fn $part(self) -> ::core::option::Option<$type<$tree>> {
            ::core::iter::Iterator::find_map(&mut $crate::__private::tree::parts(self.0, $field, &$tokens), View::cast)
        }
    };
    (@many $tree:lifetime $doc:literal $part:ident $type:ident $field:literal $tokens:tt) => {
        #[doc = $doc]
        pub fn $part(self) -> impl ::core::iter::Iterator<Item = $type<$tree>> + ::core::clone::Clone + use<$tree> {
            ::core::iter::Iterator::filter_map($crate::__private::tree::parts(self.0, $field, &$tokens), View::cast)
        }
    };
    (@form) => { ::core::option::Option::None };
    (@form $form:literal) => { ::core::option::Option::Some($crate::__private::tree::Form($form)) };
}
