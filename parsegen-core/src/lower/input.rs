//! Where tokens come from: the built-in lexer's patterns and modes, or `%extern`'s mappings.

use super::settings::Options;
use super::tokens::{Tokens, declared};
use super::types::spelling;
use super::{Context, patterns};
use crate::diagnostic::Diagnostic;
use crate::grammar::TokenId;
use crate::ids::IdVec;
use crate::lexicon::{Lexicon, Mode, ModeChange, ModeId, Pattern, PatternId};
use crate::rust::{self, Fragment, Kind};
use crate::semantics::{ActionId, Code, Mapping};
use crate::source::Loc;
use crate::syntax::ast::{self, DeclarationKind, Lexing, Symbol, Text};
use crate::syntax::{Sigil, Target, references};

pub(super) fn lower(context: &mut Context<'_>, tokens: &mut Tokens, options: &Options) -> Lexicon {
    fallbacks(context, tokens);
    inserts(context, tokens);
    if options.is_extern {
        mappings(context, tokens);
        return Lexicon::default();
    }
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

fn fallbacks(context: &mut Context<'_>, tokens: &mut Tokens) {
    for (kind, _) in context.declarations() {
        let DeclarationKind::Fallback(target, keywords) = kind else {
            continue;
        };
        let Some(name) = tokens.require(context, target) else {
            continue;
        };
        for symbol in keywords {
            let Some(keyword) = tokens.require(context, symbol) else {
                continue;
            };
            let chained = keyword == name
                || tokens.all[name].fallback.is_some()
                || tokens.all.iter().any(|it| it.fallback == Some(keyword));
            if tokens.all[keyword]
                .fallback
                .replace(name)
                .is_some_and(|first| first != name)
            {
                context.error(
                    symbol.loc(),
                    "this keyword already falls back on another token",
                );
            } else if chained || !keyword.min(name).is_ordinary() {
                context.error(symbol.loc(), "`%fallback` takes an ordinary token, and then the keywords that can stand for it");
            }
            let facts = &mut tokens.facts[keyword];
            (facts.used, facts.lexed) = (true, true);
        }
    }
}

fn inserts(context: &mut Context<'_>, tokens: &mut Tokens) {
    for (kind, _) in context.declarations() {
        let DeclarationKind::Insert(symbol, code) = kind else {
            continue;
        };
        let Some(token) = tokens.require(context, symbol) else {
            continue;
        };
        let ty = context.semantics.token_types[token]
            .clone()
            .filter(|_| token != TokenId::ERROR);
        if ty.is_none() {
            context.error(
                symbol.loc(),
                "this token has no value, so it needs no `%insert`",
            );
        } else if context.semantics.inserts.iter().any(|it| it.0 == token) {
            context.error(symbol.loc(), "this token already has an `%insert`");
        }
        let action = context.insert_action(code, ty);
        context.semantics.inserts.push((token, action));
    }
}

fn mappings(context: &mut Context<'_>, tokens: &mut Tokens) {
    let no_lexer = |loc| {
        Diagnostic::error(
            loc,
            "under `%extern` there is no built-in lexer for this to apply to",
        )
    };
    for (kind, loc) in context.declarations() {
        use DeclarationKind::{CaseInsensitive, Input, Mode, Skip};
        if matches!(kind, Skip { .. } | Mode(_) | CaseInsensitive | Input(_)) {
            context.report(no_lexer(loc));
        }
    }
    for declaration in declared(context) {
        let ast::Token {
            symbol,
            regex,
            lexing,
            ..
        } = declaration;
        if regex.is_some() || lexing.action.is_some() || lexing.mode_change.is_some() {
            context.report(
                no_lexer(symbol.loc())
                    .help("map the token instead: `%token <i64> NUM => Tok::Num($$)`"),
            );
        }
        let token = tokens.resolve_or_add(context, symbol);
        if let Some(pattern) = &declaration.extern_pattern {
            let pattern = Code {
                text: extern_pattern(context, token, pattern),
                loc: pattern.loc,
            };
            context.semantics.mappings.push(Mapping { token, pattern });
        }
    }
}

fn extern_pattern(context: &mut Context<'_>, token: TokenId, pattern: &Text) -> String {
    context.check_rust(Fragment::Pattern, pattern);
    let (found, mut text) = (references(&pattern.text), pattern.text.clone());
    let typed = context.semantics.token_types[token].is_some();
    if token == TokenId::ERROR {
        context.error(
            pattern.loc,
            "`error` is the parser's own token, so nothing maps to it",
        );
    } else if typed && found.is_empty() {
        let error = Diagnostic::error(
            pattern.loc,
            "this token has a type, but its pattern has no `$$`",
        );
        context.report(error.help("mark the value: `Tok::Num($$)`"));
    }
    for reference in found
        .into_iter()
        .rev()
        .filter(|it| it.sigil == Sigil::Value)
    {
        let loc = pattern.loc.part(reference.range.clone());
        if reference.target != Target::Result {
            context.error(loc, "only `$$` can stand in a pattern");
        } else if !typed {
            context
                .report(Diagnostic::error(loc, "`$$` has no type").help("write `%token <T> NAME`"));
        }
        text.replace_range(reference.range, "__value");
    }
    // A bare name that resolves to nothing would bind whatever comes; as a path it must resolve.
    let words: Vec<_> = rust::tokens(&text)
        .filter(|it| it.kind != Kind::Comment)
        .take_while(|it| it.text != "if")
        .collect();
    let is_bare = |word: &&rust::Token<'_>| {
        let (before, after) = (
            text[..word.start].trim_end(),
            text[word.end()..].trim_start(),
        );
        let constant = word.text.starts_with(char::is_uppercase)
            || !rust::mentions(&text, "if") && word.text.starts_with(char::is_alphabetic);
        word.kind == Kind::Word
            && constant
            && word.text != "None"
            && !rust::is_keyword(word.text)
            && !before.ends_with("::")
            && !before.ends_with(['<', '.'])
            && !after.starts_with([':', '(', '{', '!', '@'])
    };
    let bare: Vec<_> = words
        .iter()
        .filter(is_bare)
        .map(|word| word.start)
        .collect();
    bare.into_iter()
        .rev()
        .for_each(|at| text.insert_str(at, "self::"));
    text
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
            let error = Diagnostic::error(pattern.loc, "`=>` maps a token of your own lexer");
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
