//! Checks grammars in the background, and drops the work on text that has changed since.
//!
//! Building tables cannot be stopped halfway. So a check that is out of date stops before that if it
//! can, and otherwise runs on unheeded; only a few run at once, and only the newest text waits its turn.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use parsegen_core::diagnostic::{Diagnostic, has_errors};
use parsegen_core::pipeline::with_large_stack;
use parsegen_tools::editor::check::{self, Findings, Types};

use super::grammar::Grammar;
use super::uris::Identity;

const MOST_RUNNING: usize = 2;
/// If the tables take longer than this, what was found before them is shown meanwhile.
const PATIENCE: Duration = Duration::from_secs(1);

pub struct Checks {
    by_root: BTreeMap<Identity, Check>,
    running: usize,
    deliver: Deliver,
}

/// Brings a thread's progress back to [`Checks::note`].
type Deliver = Arc<dyn Fn(Progress) + Send + Sync>;

struct Check {
    grammar: Rc<Grammar>,
    /// Its thread has a weak reference, which dies with this check.
    wanted: Arc<()>,
    started: Option<Instant>,
    diagnostics: Option<Vec<Diagnostic>>,
    /// When those are to be shown, unless they have been.
    show_at: Option<Instant>,
    /// From the last text that had no errors.
    types: Types,
}

pub struct Progress {
    check: Weak<()>,
    findings: Option<Findings>,
    is_last: bool,
}

impl Checks {
    pub fn new(deliver: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self {
            by_root: BTreeMap::new(),
            running: 0,
            deliver: Arc::new(deliver),
        }
    }

    /// From now on only these grammars matter.
    pub fn follow(&mut self, grammars: Vec<Rc<Grammar>>) {
        let mut old = std::mem::take(&mut self.by_root);
        for grammar in grammars {
            let root = grammar.root().clone();
            let check = match old.remove(&root) {
                Some(check) if Rc::ptr_eq(&check.grammar, &grammar) => check,
                outdated => Check {
                    grammar,
                    wanted: Arc::new(()),
                    started: None,
                    diagnostics: None,
                    show_at: None,
                    types: outdated.map(|check| check.types).unwrap_or_default(),
                },
            };
            self.by_root.insert(root, check);
        }
    }

    pub fn start_waiting(&mut self) {
        for check in self
            .by_root
            .values_mut()
            .filter(|check| check.started.is_none())
        {
            // One with a syntax error builds no tables, and should not wait for others' either.
            let is_quick = has_errors(&check.grammar.snapshot.diagnostics);
            if self.running < MOST_RUNNING + usize::from(is_quick) {
                self.running += 1;
                check.started = Some(Instant::now());
                check.spawn(Arc::clone(&self.deliver));
            }
        }
    }

    pub fn note(&mut self, progress: Progress) {
        self.running -= usize::from(progress.is_last);
        let is_its = |check: &&mut Check| Arc::downgrade(&check.wanted).ptr_eq(&progress.check);
        let Some((check, findings)) = self
            .by_root
            .values_mut()
            .find(is_its)
            .zip(progress.findings)
        else {
            return;
        };
        let wait = if progress.is_last {
            Duration::ZERO
        } else {
            PATIENCE
        };
        check.show_at = check.started.map(|started| started + wait);
        check.diagnostics = Some(findings.diagnostics);
        if let Some(types) = findings.types {
            check.types = types;
        }
    }

    pub fn next_deadline(&self) -> Option<Instant> {
        self.by_root
            .values()
            .filter_map(|check| check.show_at)
            .min()
    }

    /// The grammars that have something new to show.
    pub fn take_due(&mut self) -> Vec<Rc<Grammar>> {
        let now = Instant::now();
        let mut due = Vec::new();
        for check in self.by_root.values_mut() {
            if check.show_at.take_if(|time| *time <= now).is_some() {
                due.push(Rc::clone(&check.grammar));
            }
        }
        due
    }

    /// All that is known of this very text.
    pub fn diagnostics<'a>(&'a self, grammar: &'a Rc<Grammar>) -> &'a [Diagnostic] {
        let check = self.by_root.get(grammar.root());
        let check = check.filter(|check| Rc::ptr_eq(&check.grammar, grammar));
        let found = check.and_then(|check| check.diagnostics.as_deref());
        found.unwrap_or(&grammar.snapshot.diagnostics)
    }

    pub fn types(&self, grammar: &Grammar) -> Option<&Types> {
        Some(&self.by_root.get(grammar.root())?.types)
    }
}

impl Check {
    fn spawn(&self, deliver: Deliver) {
        let snapshot = &self.grammar.snapshot;
        let (files, dialect) = (Arc::clone(&snapshot.files), snapshot.dialect());
        let wanted = Arc::downgrade(&self.wanted);
        std::thread::spawn(move || {
            let report = |findings, is_last| {
                let check = wanted.clone();
                deliver(Progress {
                    check,
                    findings,
                    is_last,
                });
            };
            let goes_on = |findings| {
                report(Some(findings), false);
                wanted.strong_count() > 0
            };
            let run = || with_large_stack(|| check::run(&files, dialect, goes_on));
            report(catch_unwind(AssertUnwindSafe(run)).ok().flatten(), true);
        });
    }
}
