//! Which words name types, at the place that the parser has reached.

use std::collections::HashMap;

use crate::ast::{Attributes, Declarator, Declared, Derivation, Head, Names, Specifier};

/// What gcc declares before the first line.
const BUILT_IN_TYPES: [&str; 8] = [
    "__builtin_va_list",
    "__builtin_ms_va_list",
    "__builtin_sysv_va_list",
    "__int128_t",
    "__uint128_t",
    "__float80",
    "__float128",
    "__bf16",
];

struct Binding<'input> {
    name: &'input str,
    is_type: bool,
    /// The index of the one that it hides.
    hides: Option<usize>,
}

pub struct Scopes<'input> {
    /// Of all open scopes, the oldest first.
    bindings: Vec<Binding<'input>>,
    latest: HashMap<&'input str, usize>,
    /// The first binding of the outermost open `if`, loop or `switch` in the innermost block.
    statement_start: Option<usize>,
    awaits_else: bool,
}

/// The start of a scope.
#[derive(Clone, Copy)]
pub struct Mark {
    bindings: usize,
    statement_start: Option<usize>,
}

impl<'input> Scopes<'input> {
    pub fn new() -> Self {
        let mut scopes = Self {
            bindings: Vec::new(),
            latest: HashMap::new(),
            statement_start: None,
            awaits_else: false,
        };
        for name in BUILT_IN_TYPES {
            scopes.bind(name, true);
        }
        scopes
    }

    /// In `for (int T;;) if (a) b; T c;` the second `T` is read while both statements are still
    /// open. But as it is not `else` it ends them, and so does not see what they declare.
    pub fn is_type(&self, name: &str) -> bool {
        let visible = self
            .statement_start
            .filter(|_| self.awaits_else)
            .unwrap_or(usize::MAX);
        let mut indexes = std::iter::successors(self.latest.get(name).copied(), |&index| {
            self.bindings[index].hides
        });
        indexes
            .find(|&index| index < visible)
            .is_some_and(|index| self.bindings[index].is_type)
    }

    fn bind(&mut self, name: &'input str, is_type: bool) {
        let hides = self.latest.insert(name, self.bindings.len());
        self.bindings.push(Binding {
            name,
            is_type,
            hides,
        });
    }

    pub fn declare_value(&mut self, name: &'input str) {
        self.bind(name, false);
    }

    /// Also adds the declarator to `names`.
    pub fn declare(
        &mut self,
        mut names: Names<'input>,
        declarator: Declarator<'input>,
        asm_label: Option<Vec<&'input str>>,
        attributes: Vec<Attributes<'input>>,
    ) -> Names<'input> {
        let is_type = names
            .specifiers
            .iter()
            .any(|it| matches!(it, Specifier::Typedef));
        self.bind(declarator.name, is_type);
        names.declarators.push(Declared {
            declarator,
            asm_label,
            attributes,
            initializer: None,
        });
        names
    }

    pub fn mark(&self) -> Mark {
        Mark {
            bindings: self.bindings.len(),
            statement_start: self.statement_start,
        }
    }

    pub fn enter_block(&mut self) -> Mark {
        let mark = self.mark();
        self.statement_start = None;
        mark
    }

    pub fn enter_statement(&mut self) -> Mark {
        let mark = self.mark();
        self.statement_start.get_or_insert(mark.bindings);
        mark
    }

    /// What the function's own parameters declared is in scope again in its body.
    pub fn enter_function(
        &mut self,
        specifiers: Vec<Specifier<'input>>,
        declarator: Declarator<'input>,
    ) -> (Head<'input>, Mark) {
        self.declare_value(declarator.name);
        let mark = self.mark();
        if let Some(Derivation::Function(parameters)) = declarator.derivations.first() {
            parameters
                .declared
                .iter()
                .for_each(|name| self.declare_value(name));
        }
        (
            Head {
                specifiers,
                declarator,
            },
            mark,
        )
    }

    pub fn await_else(&mut self) {
        self.awaits_else = true;
    }

    pub fn found_else(&mut self) {
        self.awaits_else = false;
    }

    /// Gives the names that go out of scope.
    pub fn leave(&mut self, mark: Mark) -> Vec<&'input str> {
        self.statement_start = mark.statement_start;
        self.awaits_else = false;
        let mut names = Vec::new();
        for Binding { name, hides, .. } in self.bindings.drain(mark.bindings..).rev() {
            match hides {
                Some(hidden) => self.latest.insert(name, hidden),
                None => self.latest.remove(name),
            };
            names.push(name);
        }
        names
    }
}
