//! The scanner: a function for each mode, and the tables that those give up to.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::arrays::Statics;
use super::output::number;
use super::patterns::{Found, found, role};
use super::plan::Plan;
use crate::base::ids::Id;
use crate::grammar::lexicon::ModeId;
use crate::optimise::pack::Matrix;
use crate::optimise::scanner::{self, Arm, Block, ByteSet, Code, Jump, OneByteToken, Run, Test};
use crate::scanner::{ModeTables, StateId};

pub fn function_name(mode: ModeId) -> Ident {
    format_ident!("__scan_{}", mode.index())
}

pub fn items(plan: &Plan<'_>) -> TokenStream {
    let functions = plan
        .lexicon
        .modes
        .ids()
        .map(|mode| mode_function(plan, mode))
        .collect();
    let (functions, tables) = (plan.out.generated(functions), tables(plan));
    quote!(#functions #tables)
}

fn tables(plan: &Plan<'_>) -> TokenStream {
    let mut statics = Statics::new(&plan.out);
    let mut modes = Vec::new();
    for (id, automaton) in plan.scanner.enumerate() {
        let tables = ModeTables::new(plan.lexicon, id, automaton, &|pattern| {
            found(plan, pattern).number(plan)
        });
        let mut cells =
            |name: &str, values: &[usize]| statics.cells(&format!("{name}_{id}"), values);
        let narrow = cells("NARROW", &tables.narrow);
        let wide_starts = cells("WIDE_STARTS", &tables.wide_starts);
        let wide_columns = cells("WIDE_COLUMNS", &tables.wide_columns);
        let (matches, goals) = (
            cells("MATCHES", &tables.matches),
            cells("GOALS", &tables.goals),
        );
        let transitions = statics.matrix(
            &format!("TRANSITIONS_{id}"),
            &Matrix::of_full_rows(&tables.transitions),
        );
        let must_be_left = tables.must_be_left;
        modes.push(quote! {
            ModeTables {
                narrow: #narrow,
                wide_starts: #wide_starts,
                wide_columns: #wide_columns,
                transitions: #transitions,
                matches: #matches,
                goals: #goals,
                must_be_left: #must_be_left,
            }
        });
    }
    let can_rescan = plan.scanner.iter().any(|automaton| automaton.can_rescan());
    let (statics, count) = (statics.items, number(modes.len()));
    quote! {
        #[doc(hidden)]
        const __SCANNER: __rt::Scanner<'static> = {
            use ::parsegen_runtime::__private::prelude::*;
            static MODES: [ModeTables<'static>; #count] = [#(#modes),*];
            #statics
            __rt::Scanner { modes: &MODES, can_rescan: #can_rescan }
        };
    }
}

fn mode_function(plan: &Plan<'_>, mode: ModeId) -> TokenStream {
    let code = scanner::code(&plan.scanner[mode], &|id| role(plan, id));
    let comment = plan
        .out
        .comment(&format!("The mode `{}`.", plan.lexicon.modes[mode].name));
    let function = function(plan, &function_name(mode), &code);
    quote!(#comment #function)
}

pub fn function(plan: &Plan<'_>, name: &Ident, code: &Code) -> TokenStream {
    let blanks = code.blanks.as_ref().map(|blanks| {
        let ranges = ranges(blanks);
        quote!(__cursor.pass_blanks(#ranges);)
    });
    let look_up = look_up(plan, &code.one_byte_tokens);
    let mut writer = Writer { plan, skips: false };
    let block = writer.block(&code.block);
    let mut body = quote!(#blanks __cursor.begin(); #look_up #block);
    if writer.skips {
        body = quote!('token: loop { #body });
    }
    let hot = plan.hot();
    quote! {
        #[doc(hidden)]
        #hot
        fn #name(__cursor: &mut __rt::Cursor<'_>) -> __rt::Token { #body }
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
    /// Some match is skipped, and starts the next token.
    skips: bool,
}

impl Writer<'_> {
    fn block(&mut self, block: &Block) -> TokenStream {
        let run = block.run.as_ref().map(run);
        let test = self.test(&block.test);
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

    fn test(&mut self, test: &Test) -> TokenStream {
        match test {
            Test::Byte { arms, default } if arms.is_empty() => self.jump(default),
            Test::Byte { arms, default } => {
                let mut code = TokenStream::new();
                for Arm {
                    bytes,
                    takes_byte,
                    jump,
                } in arms
                {
                    let (bytes, jump) = (pattern(bytes), self.jump(jump));
                    let take = takes_byte.then(|| quote!(__cursor.bump();));
                    code.extend(quote!(#bytes => { #take #jump }));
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
