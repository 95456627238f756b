//! The public functions: `parse`, `recover` and `push`.

use super::{ALLOW_ALL, Plan, Writer, put};
use crate::grammar::{RuleId, Symbol};

/// A rule's name as the end of a Rust identifier.
pub(super) fn suffix(name: &str) -> String {
    let plain = name.replace(['.', '-'], "_");
    if syn::parse_str::<syn::Ident>(&format!("x_{plain}")).is_ok() {
        plain
    } else {
        crate::rust::identifier_part(name)
    }
}

struct Entry<'p> {
    plan: &'p Plan<'p>,
    rule: RuleId,
    index: usize,
    name: String,
    ty: &'p str,
    /// The start symbol's value, from `__parser`.
    value: String,
}

pub(super) fn write(w: &mut Writer<'_>, plan: &Plan<'_>) {
    for (index, rule) in plan.grammar.starts().enumerate() {
        let stack = plan.layout.stack(Symbol::Rule(rule));
        let entry = Entry {
            plan,
            rule,
            index,
            name: suffix(&plan.grammar.rules[rule].name),
            ty: plan.semantics.rule_types[rule]
                .as_ref()
                .map_or("()", |it| &it.text),
            value: stack.map_or("()".into(), |stack| {
                format!("__parser.stacks.s{stack}.pop()")
            }),
        };
        entry.parse(w);
        entry.recover(w);
        if let Some(token) = &plan.semantics.settings.extern_type {
            entry.push(w, &token.text);
        }
    }
}

impl Entry<'_> {
    /// Writes `verb_NAME`, and plain `verb` too for the first start symbol.
    fn function(&self, w: &mut Writer<'_>, verb: &str, doc: &str, result: &str, body: &str) {
        let (signature, name) = (&self.plan.signature, &self.name);
        let super::Signature {
            declared,
            turbofish,
            params,
            arguments,
            packed,
            applied,
            text,
            ..
        } = signature;
        let (input, open) = match &self.plan.semantics.settings.extern_type {
            Some(token) => (
                format!(
                    "impl __rt::IntoIterator<Item = (__rt::Result<{}, impl __rt::Debug + __rt::Send + __rt::Sync + 'static>, __rt::Range<usize>)>",
                    token.text
                ),
                "__rt::Extern::new(__rt::IntoIterator::into_iter(__input), 0)".to_owned(),
            ),
            None => (
                format!("&'input {text}"),
                format!("<{}>::new(__input)", super::lexer::input_type(self.plan)),
            ),
        };
        let head = |w: &mut Writer<'_>, function: &str| {
            // Inlined, a function that is never called is never compiled.
            put!(w, "/// Parses `{name}`{doc}\n{ALLOW_ALL}\n#[inline]");
            w.located(
                &format!("pub fn {function}<{declared}>(__input: {input}{params}) -> {result} {{"),
                self.plan.grammar.rules[self.rule].loc,
            );
        };
        if self.index == 0 {
            head(w, verb);
            put!(
                w,
                "self::{verb}_{name}{turbofish}(__input{arguments})\n}}\n"
            );
        }
        head(w, &format!("{verb}_{name}"));
        put!(
            w,
            "let mut __parser = __Parser::new(__Stacks::<{applied}>::new(), {open}, {packed});\n{body}\n}}\n"
        );
    }

    fn parse(&self, w: &mut Writer<'_>) {
        let (automaton, starts) = self.plan.automaton();
        let run = match &self.plan.descent {
            Some(descent) => {
                let shadow = self.plan.has_fallbacks().then(|| {
                    format!(
                        "__parser.shadow = __rt::Shadow::new({});\n",
                        starts[self.index]
                    )
                });
                format!(
                    "{}__rt::descend(&mut __parser, |it, depth| it.{}(depth))",
                    shadow.unwrap_or_default(),
                    descent.entry(self.index)
                )
            }
            None => format!(
                "__rt::parse::<{automaton}, _>(&mut __parser, {})",
                starts[self.index]
            ),
        };
        let result = format!(
            "__rt::Result<{}, __rt::ParseError<{}>>",
            self.ty, self.plan.signature.error
        );
        self.function(
            w,
            "parse",
            ", and stops at the first error.",
            &result,
            &format!("{run}?;\n__rt::Ok({})", self.value),
        );
    }

    fn recover(&self, w: &mut Writer<'_>) {
        let (automaton, starts) = self.plan.automaton();
        let result = format!(
            "__rt::Recovered<{}, {}>",
            self.ty, self.plan.signature.error
        );
        let body = format!(
            "__rt::recover::<{automaton}, _, _>(&mut __parser, {}, |__parser| {})",
            starts[self.index], self.value
        );
        self.function(w, "recover", ", and goes on after errors.", &result, &body);
    }

    fn push(&self, w: &mut Writer<'_>, token: &str) {
        let super::Signature {
            declared,
            applied,
            params,
            packed,
            error,
            ..
        } = &self.plan.signature;
        let Self {
            name,
            index,
            ty,
            value,
            ..
        } = self;
        let (automaton, starts) = self.plan.automaton();
        let start = starts[*index];
        for function in (*index == 0)
            .then(|| "push".to_owned())
            .into_iter()
            .chain([format!("push_{name}")])
        {
            put!(
                w,
                "/// A parser for `{name}` that is fed a token at a time.
                {ALLOW_ALL}
                #[inline]
                pub fn {function}<{declared}>() -> {function}::Parser<{applied}> {{
                __Push{index} {{ feeder: __rt::Feeder::new({start}), stacks: __Stacks::new() }}
                }}

                /// The type that [`{function}()`] returns.
                {ALLOW_ALL}
                pub mod {function} {{
                #[doc(inline)]
                pub use super::__Push{index} as Parser;
                }}
                "
            );
        }
        put!(
            w,
            "/// Parses `{name}`, a token at a time.
            {ALLOW_ALL}
            #[allow(missing_debug_implementations)]
            pub struct __Push{index}<{declared}> {{
            feeder: __rt::Feeder<{automaton}>,
            stacks: __Stacks<{applied}>,
            }}

            {ALLOW_ALL}
            impl<{declared}> __Push{index}<{applied}> {{
            /// Takes the next token. If it cannot come here, that is the error, and the parser is as it was.
            #[inline]
            pub fn feed(&mut self, __token: {token}, __span: impl __rt::Into<__rt::Span>{params}) -> __rt::Result<(), __rt::ParseError<{error}>> {{
            let __input = self.feeder.input(__rt::Some((__token, __rt::Into::into(__span))));
            let mut __parser = __Parser::new(__rt::replace(&mut self.stacks, __Stacks::new()), __input, {packed});
            let __result = self.feeder.feed(&mut __parser);
            self.stacks = __parser.stacks;
            __result
            }}

            /// Ends the input.
            #[inline]
            pub fn finish(mut self{params}) -> __rt::Result<{ty}, __rt::ParseError<{error}>> {{
            let mut __parser = __Parser::new(self.stacks, self.feeder.input::<{token}>(__rt::None), {packed});
            self.feeder.feed(&mut __parser)?;
            __rt::Ok({value})
            }}

            /// Exactly the tokens that can come next, named as `ParseError::expected` names them.
            #[inline]
            pub fn expected(&self) -> __rt::Vec<&'static str> {{
            self.feeder.expected(&__tables::VOCABULARY)
            }}
            }}
            "
        );
    }
}
