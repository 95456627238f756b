//! Grammars for the tests beside each pass.

use parsegen_core::Algorithm;
use parsegen_core::explain::Effort;
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::{Project, Request, Tables};
use parsegen_core::source::{File, NoIncludes};
use parsegen_core::syntax::Dialect;

pub struct Fixture {
    pub project: Project,
    pub lowered: Lowered,
}

impl Fixture {
    #[track_caller]
    pub fn new(grammar: &str) -> Self {
        let file = File::in_memory("g.y", grammar);
        let (project, lowered) = Project::read(&file, Dialect::Parsegen, &mut NoIncludes);
        let Some(lowered) = lowered else {
            panic!("{}", project.render(false));
        };
        Self { project, lowered }
    }

    pub fn tables(&mut self, algorithm: Algorithm) -> Tables {
        let request = Request {
            algorithm: Some(algorithm),
            effort: Effort::Everything,
            ..Request::default()
        };
        self.project.tables(&self.lowered, request).unwrap()
    }
}
