//! Small pieces of generated files. The parsers themselves are tested by compiling them.

use insta::assert_snapshot;

use crate::grammar::testing::read;
use crate::pipeline::Request;

fn generate(text: &str) -> String {
    let (mut project, lowered) = read(text);
    let tables = project.tables(&lowered, Request::default()).unwrap();
    project.generate(&lowered, &tables).unwrap()
}

/// The line that holds `start`, and those up to the bracket that closes it.
fn block(file: &str, start: &str) -> String {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let mut lines = file
        .lines()
        .skip_while(|line| !line.contains(start))
        .peekable();
    let outer = indent(lines.peek().unwrap());
    let mut block = String::new();
    for line in lines {
        block += line.strip_prefix(&" ".repeat(outer)).unwrap_or(line);
        block.push('\n');
        if indent(line) == outer && line.trim() == "}" {
            break;
        }
    }
    block
}

#[test]
fn a_reduction_pops_runs_and_pushes() {
    let file = generate("%token <i64> N r\"[0-9]\"\n%%\nsum -> i64 : sum '+' N { $1 + $3 } | N ;");
    assert_snapshot!(block(&file, "fn __reduce_1"), @r"
    fn __reduce_1(&mut self, __values: &mut __Values<'input>) -> __rt::Reduced<Self> {
        let __v3 = __rt::pop(&mut __values.stack0);
        let __v1 = __rt::pop(&mut __values.stack0);
        let __value = <__Values<'input> as __rt::Action<0, _, _>>::run((__v1, __v3)); // test.y:3
        __rt::push(&mut __values.stack0, __value); // test.y:3
        __rt::ok(())
    }
    ");
}

#[test]
fn each_line_of_an_action_is_marked_but_no_string_is_changed() {
    let file = generate(
        "%%\ns : 'a' {\n      // A note.\n      let text = \"two\n lines\";\n      if true {\n          drop(text);\n      }\n} ;",
    );
    assert_snapshot!(block(&file, "__rt::action!"), @r#"
    __rt::action! { // test.y:2
        // A note.
        let text = /* test.y:4 */ "two
     lines"; // test.y:5
        if true { // test.y:6
            drop(text); // test.y:7
        } // test.y:8
    }
    "#);
}

#[test]
fn text_that_looks_like_a_placeholder_stays_text() {
    let file = generate("%{ const A: &str = \"__0 __1\"; %}\n%%\ns_1 : \"__2\" { A; } ;");
    assert!(file.contains("const A: &str = \"__0 __1\";") && file.contains("text: \"__2\""));
}

#[test]
fn layers_of_operators_become_one_loop() {
    let file = generate("%algorithm descent\n%%\ns : s '+' p | p ;\np : p '*' a | a ;\na : 'n' ;");
    let after_the_trait = file.split_once("__Rules for").unwrap().1;
    assert_snapshot!(block(after_the_trait, "fn climb_s"), @r"
    fn climb_s(
        &mut self,
        __lowest: ::core::primitive::usize,
        __caller: __rt::Depth,
    ) -> __rt::Flow {
        let __depth = self.enter(__caller)?;
        self.parse_a(__depth)?;
        let mut __above = 2;
        'climb: while __lowest < __above {
            __rt::switch! { self.peek(),
                __token::PLUS if (__lowest..__above).contains(&0) => {
                    self.take(__token::PLUS);
                    self.parse_p(__depth)?;
                    __above = 1;
                }
                __token::STAR if (__lowest..__above).contains(&1) => {
                    self.take(__token::STAR);
                    self.parse_a(__depth)?;
                    __above = 2;
                }
                _ => {
                    self.pass_levels(__rt::DecisionId(2), __lowest, __above);
                    break 'climb;
                }
            }
        }
        __rt::ok(())
    }
    ");
}

#[test]
fn no_lint_is_allowed() {
    let file =
        generate("%param { a: u8 }\n%token <u8> N r\"[0-9]\"\n%%\nS : N { $1; } error { a; } ;");
    assert!(!file.contains("allow("));
}

#[test]
fn code_that_cannot_be_had_is_warned_of() {
    let warning = |text: &str| {
        let (mut project, lowered) = read(&format!("%backend code\n{text}"));
        let tables = project.tables(&lowered, Request::default()).unwrap();
        let file = project.generate(&lowered, &tables).unwrap();
        let warning = project.diagnostics.pop().map(|warning| warning.message);
        assert_eq!(file.contains("fn __walk"), warning.is_none());
        warning.unwrap_or_default()
    };
    assert_eq!(warning("%% s : 'a' ;"), "");
    assert_snapshot!(warning("%algorithm ll1 %% s : 'a' ;"), @"`%backend code` has no effect: it is only for LR parsers");
    let many_states = format!("%% s : {};", "'a' ".repeat(5_000));
    assert!(warning(&many_states).contains("they stay tables"));
}
