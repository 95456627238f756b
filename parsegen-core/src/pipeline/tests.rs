use super::{Project, Request};
use crate::diagnostic::{Code, apply_edits};
use crate::source::{File, NoIncludes};
use crate::syntax::Dialect;

/// As `parsegen check` does.
fn checked(text: &str, dialect: Dialect) -> Project {
    let (mut project, lowered) =
        Project::read(&File::in_memory("test.y", text), dialect, &mut NoIncludes);
    if let Some(lowered) = lowered {
        project.tables(&lowered, Request::default());
        project.check(&lowered);
    }
    project
}

fn codes(text: &str, dialect: Dialect) -> Vec<Code> {
    let diagnostics = checked(text, dialect).diagnostics;
    diagnostics
        .iter()
        .map(|diagnostic| diagnostic.code)
        .collect()
}

#[test]
fn a_fix_removes_its_diagnostic_and_adds_none() {
    for (code, text) in [
        (Code::UnknownDirective, "%tokn A \"a\" %% s : A ;"),
        (Code::UnknownDirective, "%% s : %emtpy ;"),
        (Code::NoEffect, "%output \"x.c\" %% s : 'a' ;"),
        (Code::NoEffect, "%define api.pure full %% s : 'a' ;"),
        (Code::NoEffect, "%define lr.typ ielr %% s : 'a' ;"),
        (Code::NoEffect, "%recover error %% s : 'a' ;"),
        (Code::Syntax, "s : 'a' ;"),
        (Code::Syntax, "%% s : %empty 'a' ;"),
        (Code::InvalidDeclaration, "%algorithm lalr %% s : 'a' ;"),
        (
            Code::InvalidDeclaration,
            "%extern <T> %skip r\" \" %% s : ;",
        ),
        (Code::UndefinedName, "%% s : trem ; term : 'a' ;"),
        (Code::UndefinedName, "%start epxr %% expr : 'a' ;"),
        (
            Code::UndefinedName,
            "%token 'a' %push txet %mode text { %skip r\" \" } %% s : 'a' ;",
        ),
        (
            Code::UndefinedName,
            "%token A r\"a\" { $become(TPYE); } %token TYPE %% s : A TYPE ;",
        ),
        (
            Code::InvalidReference,
            "%% s : 'a'[left.most] { f(@[lft.most]) } ;",
        ),
        (
            Code::InvalidReference,
            "%% s : term { f($trem) } ; term : 'a' ;",
        ),
        (
            Code::LiteralOrAlias,
            "%token A \"and\" %token A r\"&&\" %% s : A ;",
        ),
        (Code::UnusedToken, "%token SPARE \"x\" %% s : 'a' ;"),
        (
            Code::UnusedToken,
            "%token <u8> SPARE, B r\"1\" %type <u8> B SPARE %% s : B ;",
        ),
        (
            Code::UnusedRule,
            "%type <u8> t %describe t \"x\" %% s : 'a' ; t : 'b' t { $2 } ; t : { 1 } ;",
        ),
        (Code::UnusedRule, "%% s : 'a' ; f(x) : x ;"),
        (Code::UnusedRule, "%% s : 'a' ; %inline i : 'b' ;"),
    ] {
        let project = checked(text, Dialect::Parsegen);
        let [diagnostic] = &project.diagnostics[..] else {
            panic!("{text}\n{}", project.render(false));
        };
        assert!(
            diagnostic.code == code && !diagnostic.fixes.is_empty(),
            "{text}"
        );
        for fix in &diagnostic.fixes {
            let fixed = apply_edits(text, &fix.edits);
            assert_eq!(codes(&fixed, Dialect::Parsegen), [], "{fixed}");
        }
    }
}

#[test]
fn what_another_rule_mentions_is_not_offered_for_removal() {
    let project = checked("%% s : 'a' ; t : u ; u : 'b' ;", Dialect::Parsegen);
    let fixes = project
        .diagnostics
        .iter()
        .map(|diagnostic| diagnostic.fixes.len());
    assert_eq!(fixes.collect::<Vec<_>>(), [1, 0]);
}

#[test]
fn check_refuses_what_generate_would() {
    for (code, text) in [
        (
            Code::EntryPointClash,
            "%start a.b a-b %% a.b : 'a' ; a-b : 'b' ;",
        ),
        (Code::TokenWithoutSource, "%token A r\"a\" B %% s : A B ;"),
        (Code::TokenWithoutSource, "%skip r\" \" %token A %% s : A ;"),
        (Code::TokenWithoutSource, "%extern <T> %% s : '+' ;"),
    ] {
        assert_eq!(codes(text, Dialect::Parsegen), [code], "{text}");
    }
}

#[test]
fn check_passes_a_grammar_that_is_only_to_be_analysed() {
    assert_eq!(
        codes(
            "%token id IF \"if\" %% e : e '+' id | IF id ;",
            Dialect::Parsegen
        ),
        []
    );
    assert_eq!(codes("%token EOF 0 id %% e : id EOF ;", Dialect::Bison), []);
}
