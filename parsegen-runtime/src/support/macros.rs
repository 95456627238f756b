//! Macros that generated code is written in.
//!
//! A generated parser is compiled under the lints of the user's crate, and cannot `#[allow]` any,
//! since the crate may `#![forbid]` it. But lints pass over what another crate's macro wrote. So
//! these macros write the constructs whose shape is parsegen's doing, such as a `pub fn` that is
//! never called or a `match` with two equal arms. Lints about the user's own code stay live.

/// The same item, or functions. Writing its keyword anew is what makes it this macro's.
#[doc(hidden)]
#[macro_export]
macro_rules! __generated {
    ($(#[$meta:meta])* pub $($rest:tt)*) => { $(#[$meta])* pub $($rest)* };
    ($(fn $name:ident $parameters:tt -> $result:ty;)+) => { $(fn $name $parameters -> $result;)+ };
    ($(#[$meta:meta])* enum $($rest:tt)*) => { $(#[$meta])* enum $($rest)* };
    ($(
        $(#[$meta:meta])*
        fn $name:ident $(<$generic:ident: $bound:path>)? ($($parameters:tt)*) $(-> $result:ty)? $body:block
    )*) => {$(
        $(#[$meta])*
        fn $name $(<$generic: $bound>)? ($($parameters)*) $(-> $result)? $body
    )*};
}

/// A `match`.
#[doc(hidden)]
#[macro_export]
macro_rules! __switch {
    ($value:expr, $($arms:tt)*) => { match $value { $($arms)* } };
}

/// A `match` on the user's own token, whose patterns may or may not cover its type.
#[doc(hidden)]
#[macro_export]
macro_rules! __map_token {
    ($next:expr; $($arms:tt)*) => {
        match $next {
            ::core::result::Result::Ok(__token) => match __token {
                $($arms)*
                _ => $crate::__private::Token::INVALID,
            },
            ::core::result::Result::Err(__token) => __token,
        }
    };
}

/// An action whose value is its last expression.
#[doc(hidden)]
#[macro_export]
macro_rules! __action {
    ($($code:tt)*) => {{ $($code)* }};
}

/// An action that may return an error. If it always does, the `if` keeps the rest reachable.
#[doc(hidden)]
#[macro_export]
macro_rules! __fallible_action {
    ($type:ty; $($code:tt)*) => {{
        let __value: $type = if true { { $($code)* } } else { $crate::__private::never() };
        ::core::result::Result::Ok(__value)
    }};
}

/// An action that assigns `$$`.
#[doc(hidden)]
#[macro_export]
macro_rules! __assigning_action {
    ($value:ident: $type:ty; $($code:tt)*) => {{
        let mut $value: $type;
        if true { { $($code)* }; } else { $value = $crate::__private::never(); }
        $value
    }};
}

/// A value as a mid-rule action sees it: the place where it lies.
#[doc(hidden)]
#[macro_export]
macro_rules! __place {
    ($value:ident) => {
        *$value
    };
}

/// The module `__token`, with a constant for each token.
#[doc(hidden)]
#[macro_export]
macro_rules! __tokens {
    ($($name:ident = $number:literal,)*) => {
        mod __token {
            $(pub const $name: $crate::__private::Token = $crate::__private::Token($number);)*
        }
    };
}

/// The module that names a push parser's type.
#[doc(hidden)]
#[macro_export]
macro_rules! __push_module {
    ($(#[$meta:meta])* $module:ident, $parser:ident) => {
        /// The type of the push parser that the function of this name makes.
        $(#[$meta])*
        pub mod $module {
            #[doc(inline)]
            pub use super::$parser as Parser;
        }
    };
}

/// Gives an item a name that is not in snake case, as in `parse_Expr`.
#[doc(hidden)]
#[macro_export]
macro_rules! __export {
    ($item:ident as $name:ident) => {
        #[doc(inline)]
        pub use self::$item as $name;
    };
}

/// Exports through a glob, so that an item of the user's with the same name wins.
#[doc(hidden)]
#[macro_export]
macro_rules! __export_weakly {
    ($($item:ident as $name:ident,)*) => {
        mod __exports {
            $(#[doc(inline)] pub use super::$item as $name;)*
        }
        pub use self::__exports::*;
    };
}

/// A `continue`, which may well be the last thing in its loop. The `if` hides that from clippy.
#[doc(hidden)]
#[macro_export]
macro_rules! __again {
    ($label:lifetime) => {{
        if true {
            continue $label;
        }
        $crate::__private::out_of_step()
    }};
}

/// A `return`, which may well be the last thing in its function.
#[doc(hidden)]
#[macro_export]
macro_rules! __give {
    ($value:expr) => {
        return $value
    };
}

/// Whether any of these conditions holds.
#[doc(hidden)]
#[macro_export]
macro_rules! __any {
    ($($condition:expr),*) => { $($condition)||* };
}
