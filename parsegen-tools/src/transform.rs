//! A grammar rewritten for top-down parsing, as a file that can be read again.

use parsegen_core::diagnostic::{Code, Diagnostic};
use parsegen_core::grammar::{Grammar, Precedence};
use parsegen_core::lower::Lowered;
use parsegen_core::pipeline::Project;
use parsegen_core::tables::ll;

use crate::grammar_text;

pub struct Transformed {
    /// With the lexer, and without types and actions.
    pub text: String,
    pub warning: Option<Diagnostic>,
}

pub fn rewrite(
    project: &Project,
    lowered: &Lowered,
    what: ll::Transform,
) -> Result<Transformed, Box<Diagnostic>> {
    let rewritten = ll::transform(&lowered.grammar, what)?;
    Ok(Transformed {
        text: grammar_text::write(project, lowered, &rewritten),
        warning: lost_precedence(&lowered.grammar, &rewritten),
    })
}

fn lost_precedence(written: &Grammar, rewritten: &Grammar) -> Option<Diagnostic> {
    let declared = first_precedence(written)?;
    let mut productions = written.useful_productions();
    let was_used = productions.any(|(id, _)| written.precedence(id).is_some());
    if !was_used || first_precedence(rewritten).is_some() {
        return None;
    }
    let message = "the rewritten grammar has no precedence";
    let warning = Diagnostic::warning(Code::LostPrecedence, declared.loc, message);
    Some(warning.note("it cannot be kept where left recursion hides behind an empty rule"))
}

fn first_precedence(grammar: &Grammar) -> Option<Precedence> {
    grammar.tokens.iter().find_map(|token| token.precedence)
}
