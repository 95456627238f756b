//! The built-in lexer's patterns and modes.

use super::settings::Options;
use super::tokens::Tokens;
use super::types::spelling;
use super::{Context, patterns};
use crate::base::ids::IdVec;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::TokenId;
use crate::grammar::lexicon::{Lexicon, Mode, ModeChange, ModeId, Pattern, PatternId};
use crate::grammar::semantics::ActionId;
use crate::source::Loc;
use crate::syntax::ast::{self, DeclarationKind, Lexing, Symbol, Text};

pub(super) fn lower(context: &mut Context<'_>, tokens: &mut Tokens, options: &Options) -> Lexicon {
    let mut builder = LexerBuilder {
        context,
        tokens,
        options,
        lexicon: Lexicon::default(),
        is_regex: IdVec::new(),
    };
    builder.lexicon.bytes = options.bytes;
    builder.declare_modes();
    builder.declared_patterns();
    builder.bare_literals();
    let LexerBuilder {
        mut lexicon,
        is_regex,
        ..
    } = builder;
    for mode in lexicon.modes.iter_mut() {
        mode.patterns.sort_by_key(|&pattern| is_regex[pattern]);
    }
    if !context.is_bison() {
        patterns::check_automata(context, &lexicon, tokens);
    }
    lexicon
}

struct LexerBuilder<'a, 'c> {
    context: &'c mut Context<'a>,
    tokens: &'c mut Tokens,
    options: &'c Options,
    lexicon: Lexicon,
    is_regex: IdVec<PatternId, bool>,
}

enum Written<'a> {
    Literal(&'a str, Loc),
    Regex(&'a Text),
}

impl LexerBuilder<'_, '_> {
    fn declare_modes(&mut self) {
        let declared = self
            .context
            .declarations()
            .flat_map(|(kind, _)| match kind {
                DeclarationKind::Mode(names) => &names[..],
                _ => &[],
            });
        for name in ["default"]
            .into_iter()
            .chain(declared.map(|it| it.text.as_str()))
        {
            if self.lexicon.modes.iter().all(|mode| mode.name != name) {
                self.lexicon.modes.push(Mode {
                    name: name.into(),
                    patterns: Vec::new(),
                });
            }
        }
    }

    fn mode(&mut self, name: &Text) -> Option<ModeId> {
        let found = self
            .lexicon
            .modes
            .enumerate()
            .find(|(_, mode)| mode.name == name.text);
        if found.is_none() {
            self.context.unknown(
                name,
                "a mode",
                self.lexicon.modes.iter().map(|mode| mode.name.as_str()),
            );
        }
        found.map(|(id, _)| id)
    }

    fn declared_patterns(&mut self) {
        for (kind, _) in self.context.declarations() {
            match kind {
                DeclarationKind::Skip { regex, lexing } => {
                    self.add(None, Written::Regex(regex), lexing)
                }
                DeclarationKind::Tokens(tokens) => {
                    tokens.iter().for_each(|token| self.token(token))
                }
                _ => {}
            }
        }
    }

    fn token(&mut self, declaration: &ast::Token) {
        let ast::Token {
            symbol,
            alias,
            regex,
            lexing,
            ..
        } = declaration;
        let token = self.tokens.resolve_or_add(self.context, symbol);
        if let Some(pattern) = &declaration.extern_pattern {
            let error = Diagnostic::error(
                Code::Grammar,
                pattern.loc,
                "`=>` maps a token of your own lexer",
            );
            self.context
                .report(error.help("declare its type first: `%extern <Tok>`"));
        }
        let literal = match symbol {
            Symbol::Literal(literal) => Some(literal),
            Symbol::Name(_) => alias
                .as_ref()
                .filter(|_| self.tokens.all[token].literal.is_some()),
        };
        let steers =
            lexing.action.is_some() || lexing.mode_change.is_some() || !lexing.modes.is_empty();
        match (regex, literal) {
            (Some(regex), _) if !token.is_ordinary() || matches!(symbol, Symbol::Literal(_)) => {
                self.context
                    .error(regex.loc, "a regex needs a token name of its own");
            }
            (Some(regex), _) => self.add(Some(token), Written::Regex(regex), lexing),
            // Saying again that a literal is a token adds nothing.
            (None, Some(literal)) if !steers && self.has_pattern(token, literal) => {}
            (None, Some(literal)) if token.is_ordinary() => self.add(
                Some(token),
                Written::Literal(&literal.text, literal.loc),
                lexing,
            ),
            _ if steers => self.context.error(
                symbol.loc(),
                "this token needs a literal or a regex to match",
            ),
            _ => {}
        }
    }

    fn has_pattern(&self, token: TokenId, literal: &ast::Literal) -> bool {
        let regex = patterns::literal_regex(&literal.text, self.options);
        let in_default = self.lexicon.modes[ModeId::DEFAULT].patterns.iter();
        in_default
            .map(|&it| &self.lexicon.patterns[it])
            .any(|it| it.token == Some(token) && it.regex == regex)
    }

    /// The literals that only rules mention.
    fn bare_literals(&mut self) {
        for token in self.tokens.all.ids() {
            let (facts, it) = (&self.tokens.facts[token], &self.tokens.all[token]);
            if let Some(text) = it
                .literal
                .clone()
                .filter(|_| facts.lexed && !facts.declared)
            {
                self.add(
                    Some(token),
                    Written::Literal(&text, it.loc),
                    &Lexing::default(),
                );
            }
        }
    }

    fn add(&mut self, token: Option<TokenId>, written: Written<'_>, lexing: &Lexing) {
        let action = lexing.action.as_ref().map(|code| self.action(token, code));
        let (compiled, loc) = match written {
            Written::Literal(text, loc) => (patterns::literal(text, self.options), loc),
            Written::Regex(regex) => (
                patterns::regex(self.context, regex, self.options),
                regex.loc,
            ),
        };
        let mode_change = lexing.mode_change.as_ref().and_then(|change| match change {
            ast::ModeChange::Push(name) => self.mode(name).map(ModeChange::Push),
            ast::ModeChange::Pop => Some(ModeChange::Pop),
        });
        let Some((regex, hir)) = compiled else { return };
        let steers = |id: ActionId| {
            let action = &self.context.semantics.actions[id];
            action.takes || !action.becomes.is_empty()
        };
        let steered_by_action = action.is_some_and(steers);
        let pattern = self.lexicon.patterns.push(Pattern {
            token,
            regex,
            hir,
            mode_change,
            steered_by_action,
            loc,
        });
        self.context.semantics.pattern_actions.push(action);
        self.is_regex.push(matches!(written, Written::Regex(_)));
        let mut modes: Vec<_> = lexing
            .modes
            .iter()
            .filter_map(|name| self.mode(name))
            .collect();
        modes.extend(modes.is_empty().then_some(ModeId::DEFAULT));
        modes.sort();
        modes.dedup();
        modes
            .into_iter()
            .for_each(|mode| self.lexicon.modes[mode].patterns.push(pattern));
    }

    /// Only a token that was given a `<T>` has its value computed; otherwise the action is for its effect.
    fn action(&mut self, token: Option<TokenId>, code: &Text) -> ActionId {
        let typed = token.filter(|&token| self.tokens.facts[token].typed_at.is_some());
        let ty = typed.and_then(|token| self.context.semantics.token_types[token].clone());
        let action = self.context.token_action(code, ty, self.tokens);
        for target in self.context.semantics.actions[action].becomes.clone() {
            let types = &self.context.semantics.token_types;
            let own = token.map(|token| spelling(types[token].as_ref()));
            let message = match (own, &types[target]) {
                (None, _) => "a `%skip` cannot `$become` a token".to_owned(),
                (Some(own), Some(other)) if own != other.text => {
                    format!(
                        "this token has the type `{own}`, so it cannot become `{}`, which has `{}`",
                        self.tokens.all[target].name, other.text
                    )
                }
                _ => continue,
            };
            self.context.error(code.loc, message);
        }
        action
    }
}
