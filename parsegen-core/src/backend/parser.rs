//! The generated parser's state, and its side of the contract with the runtime.

use super::{ALLOW_ALL, Machine, Plan, Signature, Writer, actions, lexer, put, reduce};
use crate::base::ids::Id;
use crate::grammar::semantics::Recovery;
use crate::grammar::{Symbol, TokenId};

const DEFAULT_MAX_DEPTH: usize = 1_000_000;
/// Up to this many reductions, each has its own copy of the goto, made for its length and rule.
const MOST_SPECIALISED: usize = 400;
/// Forced inlining would only make a debug build's frames huge.
pub(super) const HOT: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";

/// The head of an impl for `__Parser`; `of` is empty, or a trait and `for`.
pub(super) fn open_impl(w: &mut Writer<'_>, plan: &Plan<'_>, of: &str) {
    let Signature {
        declared, applied, ..
    } = &plan.signature;
    let settings = &plan.semantics.settings;
    let (generics, input) = match settings.extern_type {
        Some(_) => (", __I, __L", "__rt::Extern<__I>".into()),
        None => ("", lexer::input_type(plan)),
    };
    put!(
        w,
        "{ALLOW_ALL}\nimpl<{declared}{generics}> {of}__Parser<{applied}, {input}, ("
    );
    for param in &settings.params {
        let ty = if param.is_lent() {
            format!("__rt::Option<{}>,", param.ty.text)
        } else {
            format!("{},", param.ty.text)
        };
        w.located(&ty, param.ty.loc);
    }
    put!(w, ")>");
    if let Some(token) = &settings.extern_type {
        w.located(
            &format!(
                "where __I: __rt::Iterator<Item = (__rt::Result<{}, __L>, __rt::Range<usize>)>,",
                token.text
            ),
            token.loc,
        );
        put!(w, "__L: __rt::Debug + __rt::Send + __rt::Sync + 'static,");
    }
    put!(w, "{{");
}

pub(super) fn write(w: &mut Writer<'_>, plan: &Plan<'_>) {
    state(w, plan);
    open_impl(w, plan, "");
    for (id, _) in plan.grammar.useful_productions() {
        if !plan.layout.no_ops.contains(id) && !plan.grammar.entries().contains(&id) {
            reduce::function(w, plan, id);
        }
    }
    lexer::write_pattern_functions(w, plan);
    put!(w, "}}\n");

    open_impl(w, plan, "__rt::Parser for ");
    constants(w, plan);
    lexer::write_methods(w, plan);
    shift(w, plan);
    dispatch(w, plan);
    insert(w, plan);
    if plan.grammar.uses_error() {
        error_rules(w, plan);
    }
    put!(w, "}}\n");
}

fn state(w: &mut Writer<'_>, plan: &Plan<'_>) {
    let Signature {
        declared,
        applied,
        phantom,
        error,
        ..
    } = &plan.signature;
    let stacks = || plan.layout.stacks().enumerate();
    put!(
        w,
        "// One stack for each type of value.\n{ALLOW_ALL}\nstruct __Stacks<{declared}> {{"
    );
    stacks().for_each(|(id, ty)| w.located(&format!("s{id}: __rt::Values<{}>,", ty.text), ty.loc));
    put!(w, "core: __rt::Core<{error}>,\ngenerics: {phantom},\n}}\n");
    put!(
        w,
        "{ALLOW_ALL}\nimpl<{declared}> __Stacks<{applied}> {{\n#[inline]\nfn new() -> Self {{\nSelf {{"
    );
    w.elements(stacks().map(|(id, _)| format!("s{id}: __rt::Values::new()")));
    put!(
        w,
        "core: __rt::Core::new(),\ngenerics: __rt::PhantomData,\n}}\n}}\n}}\n"
    );

    put!(
        w,
        "// The lookahead's value, by the stack that it will go on.\n{ALLOW_ALL}\nenum __Held<{declared}> {{\nNothing({phantom}),"
    );
    let held: Vec<_> = plan
        .grammar
        .tokens
        .ids()
        .filter_map(|it| lexer::held_stack(plan, it))
        .collect();
    for stack in std::collections::BTreeSet::from_iter(held) {
        let ty = &plan.layout.stacks()[stack];
        w.located(&format!("S{stack}({}),", ty.text), ty.loc);
    }
    let (fields, values) = plan
        .descent
        .as_ref()
        .map(|it| it.fields(plan))
        .unwrap_or_default();
    put!(
        w,
        "}}

        {ALLOW_ALL}
        impl<{declared}> __rt::Default for __Held<{applied}> {{
        #[inline]
        fn default() -> Self {{
        Self::Nothing(__rt::PhantomData)
        }}
        }}

        {ALLOW_ALL}
        struct __Parser<{declared}, __Input, __Params> {{
        input: __Input,
        held: __Held<{applied}>,
        stacks: __Stacks<{applied}>,
        params: __Params,{fields}
        }}

        {ALLOW_ALL}
        impl<{declared}, __Input, __Params> __Parser<{applied}, __Input, __Params> {{
        #[inline]
        fn new(stacks: __Stacks<{applied}>, input: __Input, params: __Params) -> Self {{
        Self {{ input, held: __rt::Default::default(), stacks, params{values} }}
        }}
        }}
        "
    );
}

fn constants(w: &mut Writer<'_>, plan: &Plan<'_>) {
    let (settings, Signature { applied, error, .. }) = (&plan.semantics.settings, &plan.signature);
    let strategy = match (settings.recovery, plan.grammar.uses_error()) {
        (Some(Recovery::Repair), true) => "RepairThenErrorRules",
        (Some(Recovery::ErrorRules), _) | (None, true) => "ErrorRules",
        (_, false) => "Repair",
    };
    let max_depth = settings.max_depth.unwrap_or(DEFAULT_MAX_DEPTH);
    put!(
        w,
        "type Error = {error};
        type Held = __Held<{applied}>;
        const VOCABULARY: &'static __rt::Vocabulary = &__tables::VOCABULARY;
        const HAS_DESCRIPTIONS: bool = {};
        const MAX_DEPTH: usize = {max_depth};
        const STRATEGY: __rt::Strategy = __rt::Strategy::{strategy};

        #[inline(always)]
        fn core(&mut self) -> &mut __rt::Core<Self::Error> {{
        &mut self.stacks.core
        }}

        #[inline(always)]
        fn held(&mut self) -> &mut Self::Held {{
        &mut self.held
        }}

        #[inline(always)]
        fn traits(token: __rt::Token) -> (__rt::Bracket, __rt::Insertion) {{
        __tables::TRAITS[token.0]
        }}
        ",
        plan.grammar.rules.iter().any(|it| it.description.is_some())
    );
}

fn shift(w: &mut Writer<'_>, plan: &Plan<'_>) {
    let mut kept = Vec::new();
    for token in plan.grammar.used_tokens().iter() {
        let symbol = Symbol::Token(token);
        let value = plan
            .layout
            .stack(symbol)
            .map(|stack| (stack, lexer::held_stack(plan, token).is_some()));
        kept.push(((value, plan.layout.is_spanned(symbol)), token));
    }
    kept.retain(|it| it.0 != (None, false));
    let mut groups = std::collections::BTreeMap::<_, Vec<_>>::new();
    for (key, value) in kept {
        groups.entry(key).or_default().push(value);
    }

    put!(
        w,
        "{HOT}\nfn shift<const __LAST: bool>(&mut self, token: __rt::Token, span: __rt::Span) {{"
    );
    if plan.layout.has_spans() {
        put!(w, "self.stacks.core.end = span.end;");
    }
    put!(w, "match token.0 {{");
    for ((value, spanned), tokens) in groups {
        put!(w, "{} => {{", plan.tokens(tokens));
        match value {
            Some((stack, true)) => put!(
                w,
                "if let __Held::S{stack}(value) = __rt::take(&mut self.held) {{\nself.stacks.s{stack}.push(value);\n}}"
            ),
            Some((stack, false)) => put!(
                w,
                "self.stacks.s{stack}.push(self.input.text::<__LAST>(span));"
            ),
            None => {}
        }
        if spanned {
            put!(w, "self.stacks.core.spans.push(span);");
        }
        put!(w, "}}");
    }
    put!(w, "_ => {{}}\n}}\n}}\n");
}

fn dispatch(w: &mut Writer<'_>, plan: &Plan<'_>) {
    let list = plan.reductions();
    let is_lr = matches!(plan.machine, Machine::Lr(_));
    let specialised = is_lr && list.len() <= MOST_SPECIALISED;
    put!(
        w,
        "{}",
        if list.len() <= MOST_SPECIALISED {
            HOT
        } else {
            "#[inline]"
        }
    );
    put!(
        w,
        "fn reduce<__Then: __rt::Then>(&mut self, reduction: __rt::Reduction, then: __Then) -> __rt::Flow<__Then::Output> {{"
    );
    put!(
        w,
        "{}match reduction.0 {{",
        if specialised { "__rt::Ok(" } else { "" }
    );
    for (id, &it) in list.enumerate() {
        let production = &plan.grammar.productions[it];
        let goto = format!(
            "then.reduced({}, {})",
            production.symbols.len(),
            production.rule
        );
        match (specialised, plan.layout.no_ops.contains(it)) {
            (true, true) => put!(w, "{id} => {goto},"),
            (true, false) => put!(w, "{id} => {{ self.reduce_{it}()?; {goto} }}"),
            (false, true) => {}
            (false, false) => put!(w, "{id} => self.reduce_{it}()?,"),
        }
    }
    match (specialised, is_lr) {
        (true, _) => put!(w, "_ => return __rt::Err(__rt::Stop),\n}})"),
        (_, true) => put!(
            w,
            "{}.. => return __rt::Err(__rt::Stop),
            _ => {{}}
            }}
            let (len, rule) = <__tables::Tables as __rt::LrTables>::reduction(reduction.0);
            __rt::Ok(then.reduced(len, rule))",
            list.len()
        ),
        _ => put!(w, "_ => {{}}\n}}\n__rt::Ok(then.reduced(0, 0))"),
    }
    put!(w, "}}\n");
}

fn insert(w: &mut Writer<'_>, plan: &Plan<'_>) {
    if plan.semantics.inserts.is_empty() {
        return;
    }
    put!(
        w,
        "fn insert(&mut self, token: __rt::Token, __span: __rt::Span) -> __rt::Flow {{\nmatch token.0 {{"
    );
    for &(token, action) in &plan.semantics.inserts {
        let fallible = plan.semantics.actions[action].fallible;
        let check = if fallible {
            ".map_err(|error| self.stacks.core.fail(__span, error))?"
        } else {
            ""
        };
        put!(
            w,
            "{} => {{\nlet value = {}{check};",
            plan.token(token),
            actions::call(plan, action, |it| it.name())
        );
        if let Some(stack) = plan.layout.stack(Symbol::Token(token)) {
            put!(w, "self.stacks.s{stack}.push(value);");
        }
        if plan.layout.is_spanned(Symbol::Token(token)) {
            put!(w, "self.stacks.core.spans.push(__span);");
        }
        put!(w, "}}");
    }
    put!(
        w,
        "_ => {{}}\n}}\nself.stacks.core.end = __span.end;\n__rt::Ok(())\n}}\n"
    );
}

/// Twice the stack's number counted from 1, plus 1 if the symbol has a span.
pub(super) fn slot(plan: &Plan<'_>, symbol: Symbol) -> usize {
    2 * plan.layout.stack(symbol).map_or(0, |it| it.index() + 1)
        + usize::from(plan.layout.is_spanned(symbol))
}

fn error_rules(w: &mut Writer<'_>, plan: &Plan<'_>) {
    if let Some(stack) = plan.layout.stack(Symbol::Token(TokenId::ERROR)) {
        put!(
            w,
            "fn hold_error(&mut self, error: &__rt::SyntaxError) {{\nself.held = __Held::S{stack}(__rt::Clone::clone(error));\n}}\n"
        );
    }
    put!(
        w,
        "fn token_slot(token: __rt::Token) -> __rt::Slot {{
        __rt::Slot(__tables::TOKEN_SLOTS[token.0] as usize)
        }}

        fn shape(reduction: __rt::Reduction) -> (usize, __rt::Slot) {{
        (__tables::LENGTHS[reduction.0] as usize, __rt::Slot(__tables::RESULT_SLOTS[reduction.0] as usize))
        }}

        fn discard(&mut self, slot: __rt::Slot) {{
        if slot.0 % 2 == 1 {{
        self.stacks.core.spans.pop();
        }}
        match slot.0 / 2 {{"
    );
    plan.layout.stacks().ids().for_each(|stack| {
        put!(
            w,
            "{} => _ = self.stacks.s{stack}.pop(),",
            stack.index() + 1
        )
    });
    put!(w, "_ => {{}}\n}}\n}}");
}
