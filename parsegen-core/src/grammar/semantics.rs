//! What a grammar computes: its types, actions and options. Tables do not depend on it.

use std::ops::Range;
use std::rc::Rc;

use crate::base::ids::IdVec;
use crate::grammar::lexicon::{ModeChange, PatternId};
use crate::grammar::{ProductionId, RuleId, Symbol, TokenId};
use crate::id_type;
use crate::source::Loc;

id_type!(pub ActionId);

/// Rust text, with the lines that it has in the grammar.
#[derive(Clone, Debug)]
pub struct Code {
    pub text: String,
    pub loc: Loc,
}

/// A Rust type. That of a symbol is never `()`: such a symbol has no type and no value.
///
/// What parsegen makes up is named through `__rt`, which the user cannot shadow: `__rt::Vec`,
/// `__rt::Option` and `__rt::SyntaxError`.
#[derive(Clone)]
pub struct Type {
    pub syntax: Rc<syn::Type>,
    /// `syntax` as valid Rust on one line. Equal spellings share a value stack.
    pub text: String,
    pub loc: Loc,
}

impl std::fmt::Debug for Type {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}

/// What an action's code can name, after its `$` and `@` references were replaced.
#[derive(Clone, Debug)]
pub enum Argument {
    /// Of the symbol at this index.
    Value(usize, Option<Type>),
    /// Of the symbol at this index.
    Span(usize),
    /// `@$`.
    OwnSpan,
    /// `$text`.
    Text,
    /// Through this a token action takes more input or becomes another token.
    Scan,
    /// For `$errok()` and `$reject(…)`.
    Recovery,
    /// For `$push(…)` and `$pop()`.
    Modes,
}

impl Argument {
    /// Its name in the action's code.
    pub fn name(&self) -> String {
        match self {
            Self::Value(index, _) => format!("__v{}", index + 1),
            Self::Span(index) => format!("__at{}", index + 1),
            Self::OwnSpan => "__span".into(),
            Self::Text => "__text".into(),
            Self::Scan => "__scan".into(),
            Self::Recovery => "__recovery".into(),
            Self::Modes => "__modes".into(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Action {
    /// The inside of a block, with each reference replaced: by an [`Argument::name`], by `__value`
    /// for `$$`, or by a method of `__scan`, `__recovery` or `__modes`.
    pub code: Code,
    /// Those that the code uses, each once.
    pub arguments: Vec<Argument>,
    pub result: Option<Type>,
    /// It sets `__value`, where otherwise its last expression would be the result.
    pub assigns: bool,
    /// It may return early with an error.
    pub fallible: bool,
    /// A mid-rule action: its arguments stay on their stacks.
    pub in_place: bool,
    /// The tokens that a token action may `$become`.
    pub becomes: Vec<TokenId>,
    /// A token action that calls `$take`.
    pub takes: bool,
    /// Each `$push` and `$pop` that is a statement of its own, and so is sure to run.
    pub mode_changes: Vec<ModeChange>,
    /// It has others.
    pub may_change_mode: bool,
}

impl Action {
    pub fn touches_modes(&self) -> bool {
        self.may_change_mode || !self.mode_changes.is_empty()
    }
}

/// How an alternative makes its value from those of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recipe {
    /// It has none, and drops those of its parts.
    Unit,
    Action(ActionId),
    /// The value of the part at this index.
    Pass(usize),
    /// Of the parts that have a value.
    Tuple,
    /// `Option::None`.
    None,
    /// `Option::Some` of the only part.
    Some,
    EmptyList,
    /// A list of the only part.
    OneItem,
    /// The first part with the last one added.
    Append,
}

/// The value of some of a production's symbols. `%inline` is what makes this a tree.
#[derive(Clone, Debug)]
pub struct Value {
    /// The symbols that it covers. For a mid-rule action these count in its `context`.
    pub symbols: Range<usize>,
    pub ty: Option<Type>,
    /// `None` for the value of a single symbol.
    pub recipe: Option<Recipe>,
    pub parts: Vec<Value>,
    /// Its `[name]`.
    pub label: Option<Rc<str>>,
}

/// What reducing one production computes.
#[derive(Clone, Debug)]
pub struct Reduction {
    pub value: Value,
    /// For a mid-rule action, the symbols before it in its host.
    pub context: Vec<Symbol>,
}

/// One `%param`.
#[derive(Clone, Debug)]
pub struct Param {
    /// As actions spell it: `r#type` for a keyword, and `__self` for one that cannot be raw.
    pub name: String,
    /// Each `impl Trait` in it has become a [`Generic`]. Elided lifetimes are as they were written.
    pub ty: Type,
}

/// One generic parameter of the parser.
#[derive(Clone, Debug)]
pub struct Generic {
    /// `'a`, `T` or `N`.
    pub name: String,
    /// With its bounds and without its default: `T: Copy`, `const N: usize`.
    pub declaration: String,
}

/// What `%recover` chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recovery {
    Repair,
    ErrorRules,
}

/// One `%token … => pattern` line.
#[derive(Clone, Debug)]
pub struct Mapping {
    pub token: TokenId,
    /// With its guard, and with a binding in place of each `$$`.
    pub pattern: Code,
    /// The names of those bindings. The token's value is the only one, or the tuple of them all.
    pub bindings: Vec<String>,
}

/// The declarations that hold for the whole parser.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The blocks of Rust, in order.
    pub items: Vec<Code>,
    pub params: Vec<Param>,
    /// `'input`, then the other lifetimes, then the rest.
    pub generics: Vec<Generic>,
    pub error_type: Option<Type>,
    pub extern_type: Option<Type>,
    pub max_depth: Option<usize>,
    pub recovery: Option<Recovery>,
    pub insert_auto: Option<Loc>,
    pub messages: Vec<Message>,
    pub tree: Option<Loc>,
}

/// A `%message`.
#[derive(Clone, Debug)]
pub struct Message {
    pub example: String,
    /// Of the example.
    pub loc: Loc,
    pub text: String,
}

#[derive(Clone, Debug, Default)]
pub struct Semantics {
    pub settings: Settings,
    pub token_types: IdVec<TokenId, Option<Type>>,
    pub rule_types: IdVec<RuleId, Option<Type>>,
    pub actions: IdVec<ActionId, Action>,
    pub reductions: IdVec<ProductionId, Reduction>,
    pub pattern_actions: IdVec<PatternId, Option<ActionId>>,
    pub mappings: Vec<Mapping>,
    /// The action of each `%insert`.
    pub inserts: Vec<(TokenId, ActionId)>,
}

impl Semantics {
    pub fn type_of(&self, symbol: Symbol) -> Option<&Type> {
        match symbol {
            Symbol::Token(token) => self.token_types[token].as_ref(),
            Symbol::Rule(rule) => self.rule_types[rule].as_ref(),
        }
    }
}
