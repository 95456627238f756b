//! Turns a Bison file into a parsegen grammar by editing its text, which keeps its comments and
//! layout.

mod comments;
mod declarations;
mod merges;
mod original;
mod rules;
mod token_enum;

use parsegen_core::diagnostic::{Code, Diagnostic, Edit, Severity, apply_edits};
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::{Project, Request};
use parsegen_core::source::{File, Loc, NoIncludes};
use parsegen_core::syntax::Dialect;

use original::Original;
use token_enum::TokenEnum;

/// The result has the same automaton. Its tokens come from an enum, and its C code is in comments.
pub fn convert(project: &mut Project, lowered: &Lowered, request: Request) -> String {
    refuse_cycles(&mut project.diagnostics);
    let original = Original::new(project, &lowered.grammar);
    let mut token_enum = TokenEnum::new(&original);
    let mut edits = declarations::edits(&original, &mut token_enum);
    edits.extend(rules::edits(&original));
    edits.extend(original.trivia_edits(&edits));

    let mut added = token_enum.finish() + &merges::functions(&lowered.grammar);
    if let Some(algorithm) = request.algorithm {
        added += &format!("%algorithm {algorithm}\n");
    }
    let end_of_declarations = project.ast.separator.unwrap_or(Loc::TOP).before();
    let edited = |added: &str| {
        let addition = Edit::replace(end_of_declarations, added);
        apply_edits(original.text, &[&edits[..], &[addition]].concat())
    };
    added += &expectations(&edited(&added), request);
    edited(&(added + "\n"))
}

fn refuse_cycles(diagnostics: &mut [Diagnostic]) {
    for cycle in diagnostics
        .iter_mut()
        .filter(|diagnostic| diagnostic.code == Code::Cycle)
    {
        let error = Diagnostic {
            severity: Severity::Error,
            ..cycle.clone()
        };
        *cycle = error
            .help("Bison allows this, but the imported grammar will not build until it is gone");
    }
}

/// Bison lets conflicts pass, and parsegen wants their numbers.
fn expectations(imported: &str, request: Request) -> String {
    let file = File::in_memory("", imported);
    let (mut project, lowered) = Project::read(&file, Dialect::Parsegen, &mut NoIncludes);
    let Some(tables) = lowered.and_then(|lowered| project.tables(&lowered, request)) else {
        return String::new();
    };
    let mut lines = String::new();
    for (directive, (_, count)) in ["%expect", "%expect-rr"]
        .into_iter()
        .zip(tables.conflict_counts())
    {
        if count > 0 {
            lines += &format!("{directive} {count}\n");
        }
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Without the enum's attributes. It must build.
    fn imported(text: &str) -> String {
        let read = |text: &str, dialect| {
            let (project, lowered) =
                Project::read(&File::in_memory("test.y", text), dialect, &mut NoIncludes);
            let lowered = lowered.unwrap_or_else(|| panic!("{}", project.render(false)));
            (project, lowered)
        };
        let (mut project, lowered) = read(text, Dialect::Bison);
        let imported = convert(&mut project, &lowered, Request::default());
        let (mut project, lowered) = read(&imported, Dialect::Parsegen);
        project.tables(&lowered, Request::default());
        project.check(&lowered);
        assert!(!project.has_errors(), "{}", project.render(false));
        let lines = imported
            .lines()
            .filter(|line| !line.starts_with("#[") && !line.is_empty());
        lines.map(str::trim_end).collect::<Vec<_>>().join("\n")
    }

    #[test]
    fn code_becomes_comments_and_conflicts_are_expected() {
        let text = "%union { int n; }\n%token <n> NUM \"number\" /* one */ __x // two\n%%\ne : e e { $$ = 1; /* c */ } | \"number\" | __x ;\n%%\nint a;\n";
        insta::assert_snapshot!(imported(text), @r#"
        /* %union { int n; } */
        %token NUM "number" => Token::Num /* one */
        %token x => Token::X // two
        %extern <Token>
        %{
        /// What the lexer yields.
        pub enum Token {
            Num,
            X,
        }
        %}
        %expect 2
        %%
        e : e e { /* $$ = 1; / * c * / */ } | "number" | x ;
        // %%
        // int a;
        "#);
    }

    #[test]
    fn what_only_bison_takes_is_put_another_way() {
        let text = "%nterm u spare\n%%\n#line 3\ns : 'a',\"a\", u | 'b' { a<<%b } ;\n";
        insta::assert_snapshot!(imported(text), @r"
        /* %nterm u spare */
        %token 'a' => Token::A
        %token a => Token::A2
        %token 'b' => Token::B
        %extern <Token>
        %{
        /// What the lexer yields.
        pub enum Token {
            A,
            A2,
            B,
        }
        %}
        %%
        // #line 3
        s : 'a'  a  u | 'b' { /* a<<%b */ } ;
        /* This had no rule, so it matches nothing. */
        u : u u ;
        ");
    }
}
