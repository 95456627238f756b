//! What a reduction computes and what it reads, as the layout and the backend both need to know.

use crate::grammar::semantics::{Action, Argument, Recipe, Reduction, Semantics, Value};
use crate::grammar::{Production, ProductionId, Symbol};

impl Reduction {
    /// The symbols that its values count in: a mid-rule action's are those before it in its host.
    pub fn visible_symbols<'a>(&'a self, production: &'a Production) -> &'a [Symbol] {
        if self.context.is_empty() {
            &production.symbols
        } else {
            &self.context
        }
    }
}

impl Semantics {
    /// Those that reducing `production` runs, in order.
    pub fn actions_of(&self, production: ProductionId) -> impl Iterator<Item = &Action> {
        let computed = self.reductions[production].value.computed(self);
        computed.into_iter().filter_map(|value| value.action(self))
    }
}

impl Action {
    /// Whether it needs the span of the value that it makes, to read or to place an error.
    pub fn wants_span(&self) -> bool {
        self.fallible
            || self
                .arguments
                .iter()
                .any(|argument| matches!(argument, Argument::OwnSpan))
    }
}

impl Value {
    pub fn action<'s>(&self, semantics: &'s Semantics) -> Option<&'s Action> {
        match self.recipe? {
            Recipe::Action(action) => Some(&semantics.actions[action]),
            _ => None,
        }
    }

    /// The indices of the parts whose values it is made from.
    pub fn inputs(&self, semantics: &Semantics) -> Vec<usize> {
        let mut inputs = match self.recipe {
            Some(Recipe::Action(action)) => return values_read(&semantics.actions[action]),
            Some(Recipe::Pass(part)) => vec![part],
            Some(Recipe::Tuple | Recipe::Some | Recipe::OneItem) => (0..self.parts.len()).collect(),
            Some(Recipe::Append) => vec![0, self.parts.len() - 1],
            Some(Recipe::Unit | Recipe::None | Recipe::EmptyList) | None => Vec::new(),
        };
        // Only an action can ask for the value of `error`, which has no type here.
        inputs.retain(|&part| self.parts[part].ty.is_some());
        inputs
    }

    /// Itself and all inside it that reducing it computes, inner ones first.
    pub fn computed<'v>(&'v self, semantics: &Semantics) -> Vec<&'v Value> {
        let mut values = Vec::new();
        // The parts of a mid-rule action belong to its host, which computes them later.
        if !self.action(semantics).is_some_and(|action| action.in_place) {
            for part in self.parts.iter().filter(|part| part.recipe.is_some()) {
                values.extend(part.computed(semantics));
            }
        }
        values.push(self);
        values
    }

    /// The position of the symbol whose value this only hands on.
    pub(super) fn passed_symbol(&self) -> Option<usize> {
        match self.recipe {
            None => Some(self.symbols.start),
            Some(Recipe::Pass(part)) => self.parts[part].passed_symbol(),
            Some(_) => None,
        }
    }
}

fn values_read(action: &Action) -> Vec<usize> {
    let part = |argument: &Argument| match *argument {
        Argument::Value(part, Some(_)) => Some(part),
        _ => None,
    };
    action.arguments.iter().filter_map(part).collect()
}
