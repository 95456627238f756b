//! Grammars whose tables lie on each side of where a cell must widen.

use std::fmt::Write;
use std::path::Path;

use parsegen_core::Algorithm;

const HEAD: &str = "%extern <u8>\n%token 'a' => b'a'\n%token 'b' => b'b'\n%%\n";

pub fn write(out: &Path) {
    let (mut modules, mut chains, mut ladders) = (String::new(), String::new(), String::new());
    let mut add =
        |list: &mut String, kind: &str, size: usize, rules: &str, algorithm: Algorithm| {
            let name = format!("{kind}{size}_{algorithm}");
            modules += &crate::module(&name, &format!("{HEAD}{rules}"), algorithm);
            _ = write!(
                list,
                "({size}, |input| {name}::parse(tokens(input)).map_err(|it| it.span().start)),"
            );
        };
    // With `size` states. The highest code is 3 more than the count of tokens, so it crosses first.
    for size in [127, 128, 254, 255, 256, 32_767, 65_534, 65_535, 65_536] {
        let rules = format!("s : {};", "'a' ".repeat(size - 2));
        add(&mut chains, "chain", size, &rules, Algorithm::Lalr1);
        if size < 1_000 || size == 65_536 {
            add(&mut chains, "chain", size, &rules, Algorithm::Ll1);
        }
    }
    // With `size` productions, all of them needed: up to `size / 2` times `a`, and then a `b`.
    for size in [127, 128, 255, 256, 32_767, 65_536] {
        let mut rules: String = (1..size / 2)
            .map(|at| format!("r{at} : 'a' r{} | 'b' ;\n", at + 1))
            .collect();
        rules += &format!(
            "r{} : 'b' {} ;",
            size / 2,
            if size % 2 == 0 { "" } else { "| 'a' 'a'" }
        );
        add(&mut ladders, "ladder", size, &rules, Algorithm::Lalr1);
    }
    let lists =
        format!("const CHAINS: &[Sized] = &[{chains}];\nconst LADDERS: &[Sized] = &[{ladders}];\n");
    std::fs::write(out.join("sizes.rs"), modules + &lists).unwrap();
}
