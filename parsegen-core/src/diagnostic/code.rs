//! The kinds of diagnostic. Tools and tests tell diagnostics apart by these, never by their
//! wording.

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
    Syntax = "syntax",
    Encoding = "encoding",
    UnknownDirective = "unknown-directive",
    NoEffect = "no-effect",
    Include = "include",
    InvalidRust = "invalid-rust",
    Dialect = "dialect",
    TooLarge = "too-large",

    // Names and declarations.
    UndefinedName = "undefined-name",
    ReservedName = "reserved-name",
    Redefinition = "redefinition",
    ArgumentCount = "argument-count",
    InvalidDeclaration = "invalid-declaration",
    InvalidReference = "invalid-reference",

    // Types.
    MissingType = "missing-type",
    MissingValue = "missing-value",
    TypeMismatch = "type-mismatch",

    // Patterns.
    InvalidPattern = "invalid-pattern",
    DeadPattern = "dead-pattern",
    SwallowedToken = "swallowed-token",
    LexerFeedback = "lexer-feedback",
    ContextualTie = "contextual-tie",
    SplitWord = "split-word",
    LateModeChange = "late-mode-change",
    LiteralOrAlias = "literal-or-alias",

    // Rules.
    NoRules = "no-rules",
    Cycle = "cycle",
    InlineCycle = "inline-cycle",
    MatchesNothing = "matches-nothing",
    UnusedRule = "unused-rule",
    UnusedToken = "unused-token",

    // Tables.
    Conflict = "conflict",
    ConflictCount = "conflict-count",
    LeftRecursion = "left-recursion",
    MessageExample = "message-example",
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
    NotFormatted = "not-formatted",
}

#[cfg(test)]
mod tests {
    use super::Code;

    #[test]
    fn the_manual_lists_every_code() {
        let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/diagnostics.md");
        let page = std::fs::read_to_string(page).unwrap();
        let rows = page.lines().filter_map(|line| line.strip_prefix("| `"));
        let mut listed: Vec<_> = rows.filter_map(|row| row.split('`').next()).collect();
        let mut all: Vec<_> = Code::ALL.iter().map(|code| code.name()).collect();
        listed.sort_unstable();
        all.sort_unstable();
        assert_eq!(listed, all);
    }
}
