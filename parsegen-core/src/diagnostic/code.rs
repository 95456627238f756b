//! The kinds of diagnostic. Tools and tests tell diagnostics apart by these, never by their wording.

macro_rules! codes {
    ($($variant:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// As JSON gives it. A name that has been released keeps its meaning.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

codes! {
    // Reading a grammar.
    Grammar = "grammar",
    InvalidRust = "invalid-rust",
    Dialect = "dialect",
    TooLarge = "too-large",

    // Tables.
    Conflict = "conflict",
    ConflictCount = "conflict-count",
    LeftRecursion = "left-recursion",
    UnusedPrecedence = "unused-precedence",

    // Generating.
    TokenWithoutSource = "token-without-source",
    ReadsEnd = "reads-end",
    EntryPointClash = "entry-point-clash",

    // Running and rewriting a grammar.
    InputRefused = "input-refused",
    NoSample = "no-sample",
    NotCovered = "not-covered",
    LostPrecedence = "lost-precedence",
}
