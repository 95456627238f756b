//! The numbers by which the parts of a parser name things.

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A terminal.
    Token;
    /// A nonterminal.
    Rule;
    /// An entry of an automaton's stack.
    State;
    /// A production, numbered among those that the tables still reduce.
    Reduction;
    /// A regex or literal of the built-in lexer.
    Pattern;
    /// A mode of the built-in lexer.
    Mode;
    /// A place for a value that several readings share.
    Slot;
}

impl State {
    /// No table has so many states.
    pub const FIRST_SPLIT: Self = Self(1 << 31);

    /// Whether it stands for the tops of many stacks, in a GLR parser.
    #[inline(always)]
    pub const fn is_split(self) -> bool {
        self.0 >= Self::FIRST_SPLIT.0
    }
}

impl Rule {
    /// The rule above the start symbols.
    pub const ACCEPT: Self = Self(0);
}

impl Token {
    pub const END: Self = Self(0);
    /// yacc's `error`.
    pub const ERROR: Self = Self(1);
    /// Text that is no token, or a token whose value could not be made.
    pub const INVALID: Self = Self(2);

    /// Stands for "no token" where an `Option` would cost a hot loop a register. No source gives
    /// `error`, and yet it is a column of every table, so it can be looked up without a test.
    pub const NONE: Self = Self::ERROR;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Token(Token),
    Rule(Rule),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange {
    Push(Mode),
    Switch(Mode),
    /// With nothing pushed, the lexer stays where it is.
    Pop,
}
