//! What the tests share: random grammars, oracles for them, and parsers that the CLI's tests compare with.

pub mod model;
pub mod oracle;
pub mod patterns;
pub mod read;

/// Declares a module `$name` that holds the parser which the build script made under `$folder`.
#[macro_export]
macro_rules! parser {
    ($name:ident, $folder:expr) => {
        pub mod $name {
            include!(concat!(
                env!("OUT_DIR"),
                "/",
                $folder,
                "/",
                stringify!($name),
                ".rs"
            ));
        }
    };
}

parser!(calc, "lalr1");
parser!(lexing, "lalr1");

/// The manual, whose examples run as doctests.
#[cfg(doctest)]
mod manual {
    include!(concat!(env!("OUT_DIR"), "/manual.rs"));
}
