//! Where tokens come from: logos enums and their actions, or the `%extern` mappings.

use std::collections::HashSet;

use regex_syntax::hir::HirKind;

use super::parser::HOT;
use super::{ALLOW_ALL, Plan, Writer, actions, put};
use crate::base::ids::Id;
use crate::grammar::lexicon::{ModeChange, ModeId, PatternId};
use crate::grammar::semantics::{Action, Argument, Code};
use crate::grammar::{Symbol, TokenId};
use crate::optimise::layout::StackId;
use crate::optimise::shortcuts::{Shortcut, shortcuts};

pub(super) fn input_type(plan: &Plan<'_>) -> String {
    format!("__rt::Lexer<'input, {}>", plan.signature.text)
}

fn action<'p>(plan: &'p Plan<'_>, pattern: PatternId) -> Option<&'p Action> {
    plan.semantics.pattern_actions[pattern].map(|it| &plan.semantics.actions[it])
}

fn has_text_type(plan: &Plan<'_>, token: TokenId) -> bool {
    let ty = plan.semantics.token_types[token].as_ref();
    ty.is_some_and(|it| it.text.strip_prefix("&'input ") == Some(plan.signature.text))
}

/// The tokens that a pattern can yield.
fn yields(plan: &Plan<'_>, pattern: PatternId) -> Vec<TokenId> {
    let chosen = action(plan, pattern)
        .into_iter()
        .flat_map(|it| it.becomes.iter().copied());
    plan.lexicon.patterns[pattern]
        .token
        .into_iter()
        .chain(chosen)
        .collect()
}

/// The stack of a token whose value is made when it is lexed. One that is just its text is sliced when it is shifted.
pub(super) fn held_stack(plan: &Plan<'_>, token: TokenId) -> Option<StackId> {
    let stack = plan.layout.stack(Symbol::Token(token))?;
    let computes = |it: PatternId| {
        action(plan, it).is_some_and(|it| it.result.is_some()) && yields(plan, it).contains(&token)
    };
    (plan.is_extern() || !has_text_type(plan, token) || plan.lexicon.patterns.ids().any(computes))
        .then_some(stack)
}

/// Whether matching it has to run any code.
fn has_function(plan: &Plan<'_>, pattern: PatternId) -> bool {
    let has_value = |token: TokenId| {
        plan.semantics.token_types[token].is_some() && !has_text_type(plan, token)
            || held_stack(plan, token).is_some()
    };
    action(plan, pattern).is_some() || plan.lexicon.patterns[pattern].token.is_some_and(has_value)
}

fn is_plain(plan: &Plan<'_>, pattern: PatternId) -> bool {
    !has_function(plan, pattern) && plan.lexicon.patterns[pattern].mode_change.is_none()
}

/// A mode's patterns that are variants, each with its discriminant: its token's number where that is free.
fn variants(plan: &Plan<'_>, mode: ModeId) -> Vec<(PatternId, usize)> {
    let mut numbered = HashSet::new();
    let variant = |&id: &PatternId| match plan.lexicon.patterns[id].token {
        None if is_plain(plan, id) => None,
        Some(token) if numbered.insert(token) => Some((id, token.index())),
        _ => Some((id, plan.grammar.tokens.len() + id.index())),
    };
    plan.lexicon.modes[mode]
        .patterns
        .iter()
        .filter_map(variant)
        .collect()
}

pub(super) fn write_patterns(w: &mut Writer<'_>, plan: &Plan<'_>) {
    if plan.is_extern() {
        return;
    }
    put!(w, "{ALLOW_ALL}\nmod __lexer {{");
    for (id, mode) in plan.lexicon.modes.enumerate() {
        // logos takes no notice of order, so every pattern gets a priority of its own.
        let priorities: std::collections::HashMap<_, _> =
            mode.patterns.iter().rev().zip(1..).collect();
        let regex = |it: PatternId| {
            format!(
                "({:?}, priority = {}, allow_greedy = true)",
                plan.lexicon.patterns[it].regex, priorities[&it]
            )
        };
        w.comment(&format!("The mode `{}`.", mode.name));
        put!(
            w,
            "#[derive(::parsegen_runtime::__private::logos::Logos, Clone, Copy)]"
        );
        put!(
            w,
            "#[logos(crate = ::parsegen_runtime::__private::logos, utf8 = {})]",
            !plan.lexicon.bytes
        );
        for &skip in mode
            .patterns
            .iter()
            .filter(|&&it| plan.lexicon.patterns[it].token.is_none() && is_plain(plan, it))
        {
            w.located(
                &format!("#[logos(skip{})]", regex(skip)),
                plan.lexicon.patterns[skip].loc,
            );
        }
        put!(w, "pub enum Mode{id} {{\nEnd = 0,");
        for (it, number) in variants(plan, id) {
            let pattern = &plan.lexicon.patterns[it];
            let literal = if let HirKind::Literal(text) = pattern.hir.kind() {
                std::str::from_utf8(&text.0).ok()
            } else {
                None
            };
            let attribute = literal.map_or_else(
                || format!("regex{}", regex(it)),
                |text| format!("token({text:?}, priority = {})", priorities[&it]),
            );
            w.located(&format!("#[{attribute}] P{it} = {number},"), pattern.loc);
        }
        put!(w, "}}\n");
        write_shortcuts(w, plan, id);
    }
    put!(w, "}}\n");
}

fn write_shortcuts(w: &mut Writer<'_>, plan: &Plan<'_>, mode: ModeId) {
    let has_no_value = |it: PatternId| {
        plan.lexicon.patterns[it]
            .token
            .is_none_or(|it| plan.semantics.token_types[it].is_none())
    };
    let table = shortcuts(plan.lexicon, &plan.lexicon.modes[mode], |it| {
        is_plain(plan, it) && has_no_value(it)
    });
    let code = |it| match it {
        Shortcut::None => 0,
        Shortcut::Skip => 1,
        Shortcut::Token(token) => token.index(),
    };
    put!(
        w,
        "impl ::parsegen_runtime::__private::Mode for Mode{mode} {{\n#[inline(always)]\nfn shortcut(byte: u8) -> usize {{"
    );
    w.array("static", "SHORTCUTS", &table.map(code));
    put!(w, "SHORTCUTS[byte as usize] as usize\n}}\n}}\n");
}

pub(super) fn write_pattern_functions(w: &mut Writer<'_>, plan: &Plan<'_>) {
    plan.lexicon
        .patterns
        .ids()
        .filter(|&it| has_function(plan, it))
        .for_each(|it| pattern_function(w, plan, it));
}

/// Returns the token, which for a `%skip` is `ERROR`.
fn pattern_function(w: &mut Writer<'_>, plan: &Plan<'_>, id: PatternId) {
    let (pattern, action) = (&plan.lexicon.patterns[id], action(plan, id));
    let own = format!(
        "__rt::Token({})",
        plan.token(pattern.token.unwrap_or(TokenId::ERROR))
    );
    let intended = if pattern.token.is_some() {
        own.as_str()
    } else {
        "__rt::Token::INVALID"
    };
    let scans = action.is_some_and(|it| it.arguments.iter().any(|it| matches!(it, Argument::Scan)));
    put!(
        w,
        "{HOT}\nfn pattern_{id}<const __LAST: bool>(&mut self, __span: __rt::Span) -> __rt::Token {{"
    );
    put!(w, "let __text = self.input.text::<__LAST>(__span);");
    if scans {
        put!(
            w,
            "let __scan = &mut __rt::Scan::new(self.input.source, __span.end, {intended});"
        );
    }
    if let Some((call, action)) = plan.semantics.pattern_actions[id].zip(action) {
        put!(
            w,
            "let __value = {};",
            actions::call(plan, call, |it| it.name())
        );
        if action.takes {
            put!(w, "if __LAST {{\nself.input.extend_to(__scan.end);\n}}");
            put!(
                w,
                "if let __rt::Some(flaw) = __scan.flaw() {{\nreturn self.stacks.core.flawed(flaw);\n}}"
            );
            put!(
                w,
                "let __text = &self.input.source[__span.start..__scan.end];"
            );
        } else if !action.becomes.is_empty() {
            put!(w, "self.stacks.core.chooser = __rt::Some({id});");
        }
        if action.fallible {
            put!(
                w,
                "let __value = match __value {{\n__rt::Ok(value) => value,"
            );
            put!(
                w,
                "__rt::Err(error) => return self.stacks.core.flawed(__rt::Flaw::Action({intended}, error)),\n}};"
            );
        }
    }
    let ty = pattern
        .token
        .and_then(|token| Some((token, plan.semantics.token_types[token].as_ref()?)));
    match ty.filter(|_| action.is_none_or(|it| it.result.is_none())) {
        Some((token, _)) if has_text_type(plan, token) => put!(w, "let __value = __text;"),
        Some((_, ty)) => {
            w.located(
                &format!(
                    "let __value = match __rt::convert::<{}>(__text) {{",
                    ty.text
                ),
                ty.loc,
            );
            put!(
                w,
                "__rt::Ok(value) => value,\n__rt::Err(why) => return self.stacks.core.flawed(__rt::Flaw::Value({own}, why)),\n}};"
            );
        }
        None => {}
    }
    if let Some(stack) = yields(plan, id)
        .into_iter()
        .find_map(|it| held_stack(plan, it))
    {
        put!(w, "self.held = __Held::S{stack}(__value);");
    }
    put!(
        w,
        "{}\n}}\n",
        if scans && pattern.token.is_some() {
            "__scan.token"
        } else {
            &own
        }
    );
}

pub(super) fn write_methods(w: &mut Writer<'_>, plan: &Plan<'_>) {
    if plan.is_extern() {
        external(w, plan);
    } else {
        built_in(w, plan);
    }
    if plan.has_fallbacks() {
        fallbacks(w, plan);
    }
}

fn built_in(w: &mut Writer<'_>, plan: &Plan<'_>) {
    put!(
        w,
        "const CAN_REWIND: bool = {};

        fn rewind(&mut self) {{
        self.input = <{}>::new(self.input.source);
        }}

        fn source(&self) -> __rt::Option<&[u8]> {{
        __rt::Some(self.input.source{})
        }}

        #[inline(always)]
        fn span(&self) -> __rt::Span {{
        self.input.span
        }}

        {HOT}
        fn next(&mut self) -> __rt::Token {{
        loop {{",
        plan.semantics.pattern_actions.iter().all(Option::is_none),
        input_type(plan),
        if plan.lexicon.bytes {
            ""
        } else {
            ".as_bytes()"
        }
    );
    if plan.lexicon.modes.len() > 1 {
        put!(w, "return match self.input.mode {{");
        plan.lexicon
            .modes
            .ids()
            .for_each(|mode| lex_in(w, plan, mode, &format!("{mode} =>"), ","));
        put!(w, "_ => __rt::out_of_step(),\n}};");
    } else {
        lex_in(w, plan, ModeId::DEFAULT, "return", ";");
    }
    put!(w, "}}\n}}\n");
    let choosers: Vec<_> = plan
        .lexicon
        .patterns
        .ids()
        .filter(|&it| action(plan, it).is_some_and(|it| !it.becomes.is_empty()))
        .collect();
    if !choosers.is_empty() {
        put!(
            w,
            "fn choose_again(&mut self, chooser: usize, span: __rt::Span) -> __rt::Token {{\nmatch chooser {{"
        );
        choosers
            .iter()
            .for_each(|it| put!(w, "{it} => self.pattern_{it}::<false>(span),"));
        put!(w, "_ => __rt::out_of_step(),\n}}\n}}\n");
    }
}

fn lex_in(w: &mut Writer<'_>, plan: &Plan<'_>, mode: ModeId, open: &str, close: &str) {
    put!(w, "{open} match self.input.lex::<__lexer::Mode{mode}>() {{");
    for (id, number) in variants(plan, mode) {
        let pattern = &plan.lexicon.patterns[id];
        if is_plain(plan, id) && number < plan.grammar.tokens.len() {
            continue;
        }
        put!(w, "__rt::Ok(__lexer::Mode{mode}::P{id}) => {{");
        match pattern.mode_change {
            Some(ModeChange::Push(mode)) => put!(w, "self.input.push({mode});"),
            Some(ModeChange::Pop) => put!(w, "self.input.pop();"),
            None => {}
        }
        let call = format!("self.pattern_{id}::<true>(self.input.span)");
        match (pattern.token, has_function(plan, id)) {
            (Some(_), true) => put!(w, "{call}"),
            (Some(token), false) => put!(w, "__rt::Token({})", plan.token(token)),
            (None, true) => put!(
                w,
                "match {call} {{\n__rt::Token::ERROR => continue,\nflawed => flawed,\n}}"
            ),
            (None, false) => put!(w, "continue;"),
        }
        put!(w, "}}");
    }
    put!(w, "__rt::Ok(plain) => __rt::Token(plain as usize),");
    put!(w, "__rt::Err(token) => token,\n}}{close}");
}

fn external(w: &mut Writer<'_>, plan: &Plan<'_>) {
    put!(
        w,
        "const CAN_REWIND: bool = false;

        fn source(&self) -> __rt::Option<&[u8]> {{
        __rt::None
        }}

        #[inline(always)]
        fn span(&self) -> __rt::Span {{
        self.input.span
        }}

        {HOT}
        fn next(&mut self) -> __rt::Token {{
        let __found = match self.input.next(&mut self.stacks.core) {{
        __rt::Ok(found) => found,
        __rt::Err(token) => return token,
        }};
        __rt::Token(match __found {{"
    );
    for mapping in &plan.semantics.mappings {
        let token = plan.token(mapping.token);
        let arm = match held_stack(plan, mapping.token) {
            Some(stack) if mapping.bindings.len() > 1 => {
                let fields = mapping.bindings.join(", ");
                format!("{{ self.held = __Held::S{stack}(({fields})); {token} }}")
            }
            Some(stack) => format!("{{ self.held = __Held::S{stack}(__value); {token} }}"),
            None => format!("{token},"),
        };
        w.code(&Code {
            text: format!("{} => {arm}", mapping.pattern.text),
            loc: mapping.pattern.loc,
        });
    }
    put!(w, "_ => __token::INVALID,\n}})\n}}\n");
}

fn fallbacks(w: &mut Writer<'_>, plan: &Plan<'_>) {
    let keywords = || {
        plan.grammar
            .tokens
            .enumerate()
            .filter_map(|(id, it)| Some((id, it, it.fallback?)))
    };
    put!(
        w,
        "#[inline(always)]\nfn fallback(keyword: __rt::Token) -> __rt::Option<__rt::Token> {{\nmatch keyword.0 {{"
    );
    keywords().for_each(|(id, _, name)| {
        put!(
            w,
            "{} => __rt::Some(__rt::Token({})),",
            plan.token(id),
            plan.token(name)
        )
    });
    put!(w, "_ => __rt::None,\n}}\n}}\n");
    put!(
        w,
        "fn fall_back(&mut self, keyword: __rt::Token, span: __rt::Span) -> __rt::Token {{\nmatch keyword.0 {{"
    );
    for (id, keyword, name) in keywords() {
        let pattern = plan
            .lexicon
            .patterns
            .enumerate()
            .find(|(_, it)| it.token == Some(name));
        put!(w, "{} => {{", plan.token(id));
        if let Some(stack) = held_stack(plan, name).filter(|_| plan.is_extern()) {
            w.located(
                &format!(
                    "self.held = __Held::S{stack}(__rt::Into::into({:?}));",
                    keyword.display
                ),
                keyword.loc,
            );
        }
        match pattern.filter(|&(it, _)| has_function(plan, it)) {
            Some((it, _)) => put!(w, "self.pattern_{it}::<false>(span)\n}}"),
            None => put!(w, "__rt::Token({})\n}}", plan.token(name)),
        }
    }
    put!(w, "_ => keyword,\n}}\n}}\n");
}
