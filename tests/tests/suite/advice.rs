//! Whatever a message advises, doing it removes that message's conflict or warning.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use parsegen_core::Algorithm;
use parsegen_core::diagnostic::{Code, Diagnostic, Edit, Footer, apply_edits};
use parsegen_core::explain::{ConflictKind, Effort, ExplainedConflict};
use parsegen_core::grammar::Grammar;
use parsegen_core::pipeline::Request;
use parsegen_core::source::Loc;
use parsegen_core::syntax::Dialect;
use parsegen_tests::read::read;

use crate::tables::scaled;

/// Writes random grammars with all that stands between an author's text and the tables. Each
/// alternative has a line to itself, and only its elements have spaces between them.
pub struct Author {
    rng: Rng,
    rules: u32,
}

impl Author {
    pub fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let rules = rng.u32(1..5);
        Self { rng, rules }
    }

    fn one_in(&mut self, count: u32) -> bool {
        self.rng.u32(..count) == 0
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.u32(..choices.len() as u32) as usize]
    }

    pub fn precedence(&mut self) -> String {
        let mut lines = String::new();
        for token in ["'a'", "'b'", "'c'", "'d'"] {
            if self.one_in(4) {
                let keyword = self.pick(&["%left", "%right", "%nonassoc", "%precedence"]);
                lines += &format!("{keyword} {token}\n");
            }
        }
        lines
    }

    pub fn rules(&mut self) -> String {
        let mut text = String::from("%%\n");
        for rule in 0..self.rules {
            if rule > 0 && self.one_in(8) {
                text += "%inline ";
            }
            // The first alternative leads on to the next rule, and at last to a token.
            let inner = if rule + 1 < self.rules {
                format!("r{}", rule + 1)
            } else {
                self.token()
            };
            text += &format!("r{rule} : {inner} ;\n");
            for _ in 0..self.rng.u32(..3) {
                for alternative in self.alternatives(&format!("r{rule}"), &inner) {
                    let prec = if self.one_in(12) { " %prec 'a'" } else { "" };
                    text += &format!("r{rule} : {alternative}{prec} ;\n");
                }
            }
        }
        text
    }

    /// The shapes that get advice are made on purpose, as chance alone would seldom give them.
    fn alternatives(&mut self, this: &str, inner: &str) -> Vec<String> {
        let [a, b, c] = [(); 3].map(|()| self.token());
        let [x, y] = [(); 2].map(|()| self.element());
        match self.rng.u32(..14) {
            0 => vec![format!("{this} {a} {this}")],
            1 => vec![format!("{this} {x} {this}")],
            2 => vec![format!("{this} {a} {x} {b} {this}")],
            3 => vec![format!("{a} {this}"), format!("{a} {this} {b} {this}")],
            4 => vec![format!("{a} {x} {b} {c}"), format!("{a} {b} {y}")],
            5 => vec![format!("'e' {inner} {b} {c}"), format!("'e' {a} {b} 'e'")],
            6 => vec![format!("{a} {{}} {b} {x} {c}"), format!("{a} {b} {y}")],
            7 => vec![format!("{a} {this} ({b}\t{this})?")],
            8 => vec![format!("{a} {x} {y} {b}"), format!("{a} {y} {c}")],
            _ => {
                let elements: Vec<_> = (0..self.rng.u32(..4)).map(|_| self.element()).collect();
                vec![elements.join(" ")]
            }
        }
    }

    fn token(&mut self) -> String {
        self.pick(&["'a'", "'b'", "'c'", "'d'"]).into()
    }

    fn symbol(&mut self) -> String {
        if self.one_in(3) {
            format!("r{}", self.rng.u32(..self.rules))
        } else {
            self.token()
        }
    }

    fn element(&mut self) -> String {
        let [x, y] = [(); 2].map(|()| self.symbol());
        match self.rng.u32(..16) {
            0..3 => format!("{x}?"),
            3 => format!("{x}*"),
            4 => format!("{x}+"),
            5 => format!("({x}|{y})"),
            6 => format!(
                "{}({x},{})",
                self.pick(&["separated", "trailing"]),
                self.token()
            ),
            7 => "{}".into(),
            _ => x,
        }
    }
}

struct Checked {
    grammar: Grammar,
    conflicts: Vec<ExplainedConflict>,
    diagnostics: Vec<Diagnostic>,
}

/// The error is what is wrong with a grammar that has no tables.
fn check(text: &str, dialect: Dialect, effort: Effort) -> Result<Checked, String> {
    let (mut project, lowered) = read(text, dialect);
    let lowered = lowered.ok_or_else(|| project.render(false))?;
    project.diagnostics.clear();
    let request = Request {
        effort,
        ..Request::default()
    };
    let tables = project
        .tables(&lowered, request)
        .ok_or_else(|| project.render(false))?;
    Ok(Checked {
        grammar: lowered.grammar,
        conflicts: tables.conflicts,
        diagnostics: project.diagnostics,
    })
}

/// One way to follow a message.
struct Remedy {
    /// What sort it is, to count how often each was tried.
    sort: &'static str,
    edits: Vec<Edit>,
}

impl Remedy {
    /// Where what started at `offset` starts afterwards, unless it is removed.
    fn moved(&self, offset: usize) -> Option<usize> {
        let mut moved = offset;
        for Edit { loc, text } in &self.edits {
            if loc.end <= offset {
                moved = moved + text.len() - loc.range().len();
            } else if loc.start <= offset && text.is_empty() {
                return None;
            }
        }
        Some(moved)
    }
}

/// A message's fixes, and the edits that a reader would make for the advice that has none.
fn remedies(text: &str, diagnostic: &Diagnostic) -> Vec<Remedy> {
    let mut remedies = Vec::new();
    for fix in &diagnostic.fixes {
        let directives = [
            "%inline",
            "%expect",
            "%algorithm",
            "%precedence",
            "%prec",
            "%left",
            "%right",
        ];
        let is_added =
            |directive: &&str| fix.edits.iter().any(|edit| edit.text.contains(directive));
        let sort = directives.into_iter().find(is_added).unwrap_or("removal");
        remedies.push(Remedy {
            sort,
            edits: fix.edits.clone(),
        });
    }
    let marked = marked(diagnostic);
    let actions = marked
        .iter()
        .filter(|loc| text[loc.range()].starts_with('{'));
    for footer in &diagnostic.footers {
        let Footer::Help(help) = footer else { continue };
        if help.ends_with("to the end") {
            let edits = actions.clone().copied().map(Edit::remove).collect();
            remedies.push(Remedy {
                sort: "action to the end",
                edits,
            });
        } else if help.contains("identical") {
            let edits = marked[1..]
                .iter()
                .map(|&loc| Edit::remove(whole_line(text, loc)))
                .collect();
            remedies.push(Remedy {
                sort: "identical",
                edits,
            });
        } else if !help.starts_with("lalr1 would not") {
            assert!(!diagnostic.fixes.is_empty(), "no fix for: {help}\n{text}");
        }
    }
    remedies
}

fn marked(diagnostic: &Diagnostic) -> Vec<Loc> {
    let related = diagnostic.related.iter().map(|&(loc, _)| loc);
    std::iter::once(diagnostic.loc).chain(related).collect()
}

fn whole_line(text: &str, loc: Loc) -> Loc {
    let start = text[..loc.start].rfind('\n').unwrap();
    let end = loc.end + text[loc.end..].find('\n').unwrap();
    Loc::new(loc.file, start, end)
}

/// A conflict in terms that an edit does not change, but for the offsets.
#[derive(PartialEq)]
struct Fingerprint {
    kind: ConflictKind,
    token: String,
    /// Each production's rule, and where it is written.
    productions: BTreeSet<(String, Option<usize>)>,
}

fn fingerprint(
    grammar: &Grammar,
    conflict: &ExplainedConflict,
    moved: impl Fn(usize) -> Option<usize>,
) -> Fingerprint {
    let place = |&id| {
        (
            grammar.rule_of(id).name.clone(),
            moved(grammar.productions[id].loc.start),
        )
    };
    Fingerprint {
        kind: conflict.kind,
        token: grammar.tokens[conflict.token].name.clone(),
        productions: conflict.productions.iter().map(place).collect(),
    }
}

/// The conflicts that `diagnostic` may be about. Only a conflict that is shown has evidence.
fn shown<'a>(checked: &'a Checked, diagnostic: &Diagnostic) -> Vec<&'a ExplainedConflict> {
    let Checked {
        grammar, conflicts, ..
    } = checked;
    let is_shown = |conflict: &&ExplainedConflict| {
        conflict.evidence.is_some()
            && diagnostic.message.starts_with(conflict.kind.name())
            && diagnostic
                .message
                .contains(&format!(" on {}", grammar.tokens[conflict.token].name))
            && conflict
                .productions
                .first()
                .is_some_and(|&id| grammar.productions[id].loc == diagnostic.loc)
    };
    conflicts.iter().filter(is_shown).collect()
}

fn is_cured(before: &Checked, diagnostic: &Diagnostic, remedy: &Remedy, after: &Checked) -> bool {
    // An accepted conflict is still there, so for it and for warnings the message must go.
    if diagnostic.code != Code::Conflict || remedy.sort == "%expect" {
        let old_marks: Vec<_> = marked(diagnostic)
            .iter()
            .map(|loc| remedy.moved(loc.start))
            .collect();
        let headline = |diagnostic: &Diagnostic| {
            diagnostic
                .message
                .split([':', ','])
                .next()
                .map(String::from)
        };
        return !after.diagnostics.iter().any(|other| {
            let marks: Vec<_> = marked(other).iter().map(|loc| Some(loc.start)).collect();
            let is_same_kind = other.code == Code::ConflictCount
                || headline(other) == headline(diagnostic) && other.label == diagnostic.label;
            other.code == diagnostic.code && is_same_kind && marks == old_marks
        });
    }
    let is_gone = |conflict: &&ExplainedConflict| {
        let old = fingerprint(&before.grammar, conflict, |offset| remedy.moved(offset));
        after
            .conflicts
            .iter()
            .all(|other| fingerprint(&after.grammar, other, Some) != old)
    };
    // The few causes past those that are explained in full have no evidence to be known by.
    let candidates = shown(before, diagnostic);
    candidates.is_empty() || candidates.iter().any(is_gone)
}

/// Follows each piece of advice alone, and counts them by sort.
fn follow_all(text: &str, dialect: Dialect, counts: &mut BTreeMap<&'static str, usize>) {
    let Ok(before) = check(text, dialect, Effort::Causes) else {
        return;
    };
    for diagnostic in &before.diagnostics {
        for remedy in remedies(text, diagnostic) {
            let fixed = apply_edits(text, &remedy.edits);
            let context = format!(
                "{} for {}\n{text}\n{fixed}",
                remedy.sort, diagnostic.message
            );
            let after = check(&fixed, dialect, Effort::Count)
                .unwrap_or_else(|errors| panic!("{errors}{context}"));
            assert!(is_cured(&before, diagnostic, &remedy, &after), "{context}");
            *counts.entry(remedy.sort).or_default() += 1;
        }
    }
}

#[test]
fn following_advice_removes_its_conflict() {
    let mut counts = BTreeMap::new();
    for (seed, algorithm) in (0..scaled(500) as u64).zip(Algorithm::ALL.iter().cycle()) {
        let mut author = Author::new(seed);
        let expect = if author.one_in(8) { "%expect 1\n" } else { "" };
        let text = format!(
            "%algorithm {algorithm}\n{expect}{}{}",
            author.precedence(),
            author.rules()
        );
        // Searching takes most of the time, and a grammar full of conflicts shows nothing new.
        if check(&text, Dialect::Parsegen, Effort::Count)
            .is_ok_and(|checked| checked.conflicts.len() <= 8)
        {
            follow_all(&text, Dialect::Parsegen, &mut counts);
        }
    }
    assert_eq!(
        counts.len(),
        10,
        "some sort of advice never came up: {counts:?}"
    );
}

#[test]
#[ignore = "needs a folder of real yacc grammars, named by PARSEGEN_CORPUS"]
fn advice_can_be_followed_in_real_grammars_that_lack_an_associativity() {
    let mut counts = BTreeMap::new();
    for entry in std::fs::read_dir(std::env::var("PARSEGEN_CORPUS").unwrap()).unwrap() {
        let bytes = std::fs::read(entry.unwrap().path()).unwrap();
        let text = String::from_utf8_lossy(&bytes).replace("\r\n", "\n");
        follow_all(
            &text.replace("\n%right", "\n%precedence"),
            Dialect::Bison,
            &mut counts,
        );
    }
    assert!(counts.contains_key("%left"), "{counts:?}");
}
