//! The scanner: a function for each mode, and the tables that those give up to.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::output::{index, number};
use super::patterns::{Found, found, role};
use super::plan::Plan;
use super::scanner_tables;
use crate::base::ids::Id;
use crate::grammar::lexicon::{ModeId, PatternId};
use crate::optimise::scanner::{self, Arm, Block, ByteSet, Code, Jump, OneByteToken, Run, Test};
use crate::scanner::{Automaton, StateId};

pub fn function_name(mode: ModeId) -> Ident {
    format_ident!("__scan_{}", mode.index())
}

/// Whether the functions take the parser.
pub fn asks_parser(plan: &Plan<'_>) -> bool {
    !plan.lexicon.contextual().is_empty()
}

pub fn items(plan: &Plan<'_>) -> TokenStream {
    let functions = plan
        .lexicon
        .modes
        .ids()
        .map(|mode| mode_function(plan, mode))
        .collect();
    let (functions, tables) = (
        plan.out.generated(functions),
        scanner_tables::constant(plan),
    );
    quote!(#functions #tables)
}

fn mode_function(plan: &Plan<'_>, mode: ModeId) -> TokenStream {
    let code = scanner::code(plan.lexicon, &plan.scanner.modes[mode], &|id| {
        role(plan, id)
    });
    let comment = plan
        .out
        .comment(&format!("The mode `{}`.", plan.lexicon.modes[mode].name));
    let function = function(plan, mode, &function_name(mode), &code);
    quote!(#comment #function)
}

pub fn function(plan: &Plan<'_>, mode: ModeId, name: &Ident, code: &Code) -> TokenStream {
    let blanks = code.blanks.as_ref().map(|blanks| {
        let ranges = ranges(blanks);
        quote!(__cursor.pass_blanks(#ranges);)
    });
    let look_up = look_up(plan, &code.one_byte_tokens);
    let mut writer = Writer {
        plan,
        automaton: &plan.scanner.modes[mode],
        skips: false,
    };
    let block = writer.block(&code.block);
    let mut body = quote!(#blanks __cursor.begin(); #look_up #block);
    if writer.skips {
        body = quote!('token: loop { #body });
    }
    let hot = plan.hot();
    let (generics, parser) = if asks_parser(plan) {
        (
            quote!(<__Parser: __rt::Oracle>),
            quote!(__parser: &mut __Parser),
        )
    } else {
        Default::default()
    };
    quote! {
        #[doc(hidden)]
        #hot
        fn #name #generics(__cursor: &mut __rt::Cursor<'_>, #parser) -> __rt::Token { #body }
    }
}

fn look_up(plan: &Plan<'_>, tokens: &[OneByteToken]) -> Option<TokenStream> {
    let entries = tokens.iter().filter_map(|entry| {
        let token = &plan.token_names[plan.lexicon.patterns[entry.pattern].token?];
        Some(format!("({}, __token::{token})", byte(entry.byte)))
    });
    (!tokens.is_empty()).then(|| {
        let entries = plan.out.elements(entries);
        quote! {
            let __tokens = const { &__rt::OneByteTokens::new(&[#entries]) };
            if let __rt::Option::Some(__token) = __cursor.look_up(__tokens) {
                __rt::give!(__token);
            }
        }
    })
}

fn label(kind: &str, state: StateId) -> Lifetime {
    Lifetime::new(&format!("'{kind}{}", state.index()), Span::call_site())
}

fn byte(byte: u8) -> Literal {
    Literal::byte_character(byte)
}

fn pattern(bytes: &ByteSet) -> TokenStream {
    let ranges = bytes.iter().map(|range| {
        let (first, last) = (byte(*range.start()), byte(*range.end()));
        if range.len() == 1 {
            quote!(#first)
        } else {
            quote!(#first..=#last)
        }
    });
    quote!(#(#ranges)|*)
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    automaton: &'a Automaton,
    /// Some match is skipped, and starts the next token.
    skips: bool,
}

impl Writer<'_> {
    fn block(&mut self, block: &Block) -> TokenStream {
        let run = block.run.as_ref().map(run);
        let test = self.test(block.state, &block.test);
        let mut code = quote!(#run #test);
        for join in &block.joins {
            let (label, join) = (label("to", join.state), self.block(join));
            code = quote!(#label: { #code } #join);
        }
        if block.is_loop {
            let label = label("at", block.state);
            code = quote!(#label: loop { #code });
        }
        code
    }

    fn test(&mut self, state: StateId, test: &Test) -> TokenStream {
        match test {
            Test::Byte { arms, default } if arms.is_empty() => self.jump(default),
            Test::Byte { arms, default } => {
                let mut code = TokenStream::new();
                for Arm {
                    bytes,
                    takes_byte,
                    guard,
                    jump,
                } in arms
                {
                    let (bytes, jump) = (pattern(bytes), self.jump(jump));
                    let take = takes_byte.then(|| quote!(__cursor.bump();));
                    if guard.is_empty() {
                        code.extend(quote!(#bytes => { #take #jump }));
                    } else {
                        let (gates, otherwise) = (
                            guard.iter().map(|&id| self.gate(id)).collect::<Vec<_>>(),
                            self.contest(state),
                        );
                        code.extend(quote!(#bytes => { if __rt::any!(#(#gates),*) { #take #jump } #otherwise }));
                    }
                }
                let tested = arms.iter().flat_map(|arm| &arm.bytes);
                if tested.map(|range| range.len()).sum::<usize>() < 256 {
                    let default = self.jump(default);
                    code.extend(quote!(_ => { #default }));
                }
                self.plan.out.switch("__cursor.peek()", code)
            }
            Test::Text {
                text,
                then,
                otherwise,
            } => {
                let text = self.plan.out.text(Literal::byte_string(text).to_string());
                let (then, otherwise) = (self.jump(then), self.jump(otherwise));
                quote!(if __cursor.eat(#text) { #then } #otherwise)
            }
        }
    }

    /// Whether the pattern can match at all here.
    fn gate(&self, id: PatternId) -> TokenStream {
        let pattern = &self.plan.lexicon.patterns[id];
        let tokens = pattern.gate.iter().map(|&token| self.plan.token(token));
        let is_taken = quote!(__rt::takes_any(__parser, [#(#tokens),*]));
        match (pattern.starts_line, pattern.gate.is_empty()) {
            (true, true) => quote!(__cursor.starts_line()),
            (true, false) => quote!(__cursor.starts_line() && #is_taken),
            (false, _) => is_taken,
        }
    }

    /// Ends the token as the first of the state's contenders that can match here.
    fn contest(&mut self, state: StateId) -> TokenStream {
        let lexicon = self.plan.lexicon;
        let mut code = TokenStream::new();
        for &id in lexicon.contenders(&self.automaton.states[state].matches) {
            let pattern = &lexicon.patterns[id];
            let mut ending = self.jump(&Jump::Match(id));
            if pattern.matches_anywhere() {
                return quote!(#code #ending);
            }
            if !pattern.conditions.is_empty() {
                let index = index(id);
                ending = self.plan.out.switch(
                    "__holds",
                    quote! {
                        __rt::Option::Some(true) => { #ending }
                        __rt::Option::Some(false) => {}
                        __rt::Option::None => { __rt::give!(__rt::GIVE_UP); }
                    },
                );
                ending = quote!(let __holds = __cursor.meets(__SCANNER, #index); #ending);
            }
            if pattern.starts_line || !pattern.gate.is_empty() {
                let gate = self.gate(id);
                ending = quote!(if __rt::any!(#gate) { #ending });
            }
            code.extend(ending);
        }
        quote!(#code __rt::give!(__rt::GIVE_UP);)
    }

    fn jump(&mut self, jump: &Jump) -> TokenStream {
        match jump {
            Jump::Inline(block) => self.block(block),
            Jump::Break(state) => {
                let label = label("to", *state);
                quote!(break #label;)
            }
            Jump::Continue(state) => {
                let label = label("at", *state);
                quote!(__rt::again!(#label);)
            }
            Jump::GiveUp => quote!(__rt::give!(__rt::GIVE_UP);),
            Jump::Contest(like) => self.contest(*like),
            Jump::Match(pattern) => match found(self.plan, *pattern) {
                Found::Nothing => {
                    self.skips = true;
                    quote!(__rt::again!('token);)
                }
                Found::Token(token) => {
                    let token = self.plan.token(token);
                    quote!(__rt::give!(#token);)
                }
                with_code @ Found::Pattern(_) => {
                    let number = number(with_code.number(self.plan));
                    quote!(__rt::give!(__rt::Token(#number));)
                }
            },
        }
    }
}

fn ranges(bytes: &ByteSet) -> TokenStream {
    let ranges = bytes.iter().map(|range| {
        let (first, last) = (byte(*range.start()), byte(*range.end()));
        quote!([#first, #last])
    });
    quote!([#(#ranges),*])
}

fn run(run: &Run) -> TokenStream {
    let ranges = ranges(&run.ranges);
    let high_bytes = if run.has_high_bytes {
        quote!(Pass)
    } else {
        quote!(Stop)
    };
    let method = if run.is_negated {
        quote!(pass_until)
    } else {
        quote!(pass_while)
    };
    quote!(__cursor.#method(#ranges, __rt::HighBytes::#high_bytes);)
}
