//! Advice to settle a choice between reducing a production and reading a token by precedence.
//!
//! It takes three things: the production has a token to take its precedence from, both tokens have
//! a level, and a tie between them has an associativity. A [`Ranking`] supplies whichever are missing.

use super::change;
use super::editor::Editor;
use super::help::Help;
use crate::diagnostic::Edit;
use crate::grammar::{Associativity, Grammar, Precedence, ProductionId, Resolution, TokenId};

/// The changes that settle one choice.
pub struct Ranking<'a> {
    grammar: &'a Grammar,
    production: ProductionId,
    token: TokenId,
    /// The token for a new `%prec`.
    prec: Option<TokenId>,
    /// The tokens that need a line each, the lowest first.
    unranked: Vec<TokenId>,
    /// The `%precedence` line on which the two tie.
    tie: Option<Precedence>,
}

impl<'a> Ranking<'a> {
    /// `None` if there is nothing that the author could write.
    pub fn new(grammar: &'a Grammar, production: ProductionId, token: TokenId) -> Option<Self> {
        let level = |token: TokenId| grammar.tokens[token].precedence;
        let reduced = &grammar.productions[production];
        let prec = match reduced.precedence_token {
            Some(own) if own == token || level(own).is_some() => None,
            // The author most likely meant an earlier token that has a level.
            Some(_) => reduced.tokens().find(|&earlier| level(earlier).is_some()),
            None => Some(token),
        };
        let prec = prec.filter(|_| can_take_prec(grammar, production));
        let lender = prec.or(reduced.precedence_token)?;

        let mut unranked = vec![lender, token];
        unranked.dedup();
        unranked.retain(|&token| level(token).is_none());
        let tie = match (level(lender), level(token)) {
            (Some(own), Some(next)) if Resolution::between(own, next).is_none() => Some(next),
            _ => None,
        };
        let changes_something = prec.is_some() || !unranked.is_empty() || tie.is_some();
        changes_something.then_some(Self {
            grammar,
            production,
            token,
            prec,
            unranked,
            tie,
        })
    }

    /// The associativities that the advice lets the author choose from.
    pub fn choices(&self) -> &'static [Associativity] {
        if self.prec.is_none() && self.unranked.len() < 2 {
            &[Associativity::Left, Associativity::Right]
        } else {
            &[Associativity::Left]
        }
    }

    pub fn apply(&self, mut grammar: Grammar, associativity: Associativity) -> Grammar {
        if self.prec.is_some() {
            grammar.productions[self.production].precedence_token = self.prec;
        }
        for &token in &self.unranked {
            change::add_level(&mut grammar, &[token], associativity);
        }
        if let Some(level) = self.tie {
            change::set_associativity(&mut grammar, level, associativity);
        }
        grammar
    }

    pub fn help(&self, editor: &Editor<'_>) -> Help {
        let mut help = Help::new(self.sentence(editor));
        for &associativity in self.choices() {
            let title = self.steps(editor, associativity).join(", and ");
            help = help.fix(title, self.edits(editor, associativity));
        }
        help
    }

    fn sentence(&self, editor: &Editor<'_>) -> String {
        let grammar = self.grammar;
        let spell = |token| editor.spell(&grammar.tokens[token]);
        if self.prec.is_some() {
            let reason = match grammar.productions[self.production].precedence_token {
                Some(own) => format!(
                    "an alternative has the precedence of its last token, and {} has none",
                    spell(own)
                ),
                None => "this alternative has no token to take a precedence from".into(),
            };
            let steps = self.steps(editor, Associativity::Left);
            return format!("{reason}: {}", steps.join(", and "));
        }
        let has_levels = grammar
            .tokens
            .iter()
            .any(|token| token.precedence.is_some());
        let order = if has_levels {
            "; a later line binds more tightly"
        } else {
            ""
        };
        let next = spell(self.token);
        match self.unranked[..] {
            [] => format!(
                "`%precedence` does not say how a tie groups: declare {next} with `%left` or `%right`"
            ),
            [only] if only == self.token => format!(
                "add `%left {next}` to group from the left, or `%right {next}` from the right{order}"
            ),
            [own] => format!("add `%left {0}` or `%right {0}`{order}", spell(own)),
            [own, ..] => format!(
                "add `%left {}` and `%left {next}`; the later line binds more tightly",
                spell(own)
            ),
        }
    }

    /// Each change, as a command.
    fn steps(&self, editor: &Editor<'_>, associativity: Associativity) -> Vec<String> {
        let spell = |token| editor.spell(&self.grammar.tokens[token]);
        let keyword = associativity.keyword();
        let mut steps = Vec::new();
        if let Some(token) = self.prec {
            steps.push(format!("add `%prec {}`", spell(token)));
        }
        for &token in &self.unranked {
            steps.push(format!("add `{keyword} {}`", spell(token)));
        }
        if self.tie.is_some() {
            steps.push(format!("declare {} with `{keyword}`", spell(self.token)));
        }
        steps
    }

    fn edits(&self, editor: &Editor<'_>, associativity: Associativity) -> Option<Vec<Edit>> {
        let spell = |token| editor.spell(&self.grammar.tokens[token]);
        let keyword = associativity.keyword();
        let mut edits = Vec::new();
        if let Some(level) = self.tie {
            let old_keyword = level.loc.part(0..level.associativity.keyword().len());
            edits.push(Edit::replace(old_keyword, keyword));
        }
        if !self.unranked.is_empty() {
            let line = |&token| format!("{keyword} {}", spell(token));
            let lines: Vec<_> = self.unranked.iter().map(line).collect();
            edits.push(editor.declare(&lines.join("\n")));
        }
        if let Some(token) = self.prec {
            let alternative = self.grammar.productions[self.production].loc;
            edits.push(editor.annotate(alternative, &format!("%prec {}", spell(token)))?);
        }
        Some(edits)
    }
}

/// Whether the author can add a `%prec` that is for this production and no other of its rule.
pub fn can_take_prec(grammar: &Grammar, production: ProductionId) -> bool {
    grammar.productions[production].prec_loc.is_none() && grammar.is_as_written(production)
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use crate::explain::testing::advice;

    #[test]
    fn a_tie_needs_an_associativity() {
        assert_snapshot!(advice("%precedence '+' %% e : e '+' e | 'n' ;"), @r"
        shift/reduce conflict on '+': the grammar is ambiguous
        help: `%precedence` does not say how a tie groups: declare '+' with `%left` or `%right`
        fix: %left '+' %% e : e '+' e | 'n' ;
        fix: %right '+' %% e : e '+' e | 'n' ;
        ");
    }

    #[test]
    fn a_prec_goes_before_the_action() {
        assert_snapshot!(advice("%right '?' %% e : e '?' e ':' e[last] { } | 'n' ;"), @r"
        shift/reduce conflict on '?': the grammar is ambiguous
        help: an alternative has the precedence of its last token, and ':' has none: add `%prec '?'`
        fix: %right '?' %% e : e '?' e ':' e[last] %prec '?' { } | 'n' ;
        ");
    }

    #[test]
    fn a_group_of_operators_needs_a_prec() {
        assert_snapshot!(advice("%% e : e ('+' | '-') e[right] | 'n' ;"), @r"
        shift/reduce conflict on '+': the grammar is ambiguous
        help: this alternative has no token to take a precedence from: add `%prec '+'`, and add `%left '+'`
        fix: %left '+' %% e : e ('+' | '-') e[right] %prec '+' | 'n' ;
        ");
    }
}
