//! `%layout`, `%brackets` and `%line-end`.

use super::ast::Ast;
use super::findings::Findings;
use super::token_table::TokenTable;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::grammar::TokenId;
use crate::grammar::lexicon::{Layout, Lines};
use crate::source::Loc;
use crate::syntax::ast::{DeclarationKind as Kind, Symbol};

/// `None` if line breaks give no token.
pub(super) fn resolve<'a>(
    ast: &'a Ast,
    tokens: &mut TokenTable<'a>,
    findings: &mut Findings<'_>,
) -> Option<Lines> {
    let mut reader = Reader {
        lines: Lines::default(),
        tokens,
        findings,
    };
    for declaration in &ast.declarations {
        match &declaration.kind {
            Kind::Layout(symbols) => reader.layout(symbols, declaration.loc),
            Kind::Brackets(symbols) => reader.brackets(symbols),
            Kind::LineEnd { token, after } => reader.line_end(token, after),
            _ => {}
        }
    }
    let lines = reader.lines;
    if lines.tokens().next().is_some() {
        return Some(lines);
    }
    for declaration in &ast.declarations {
        if let Kind::Brackets(_) = declaration.kind {
            let message = "`%brackets` has no effect without `%layout` or `%line-end`";
            let warning = Diagnostic::warning(Code::NoEffect, declaration.loc, message);
            findings.report(warning.fix("remove it", vec![Edit::remove(declaration.loc)]));
        }
    }
    None
}

struct Reader<'a, 'r, 'f> {
    lines: Lines,
    tokens: &'r mut TokenTable<'a>,
    findings: &'r mut Findings<'f>,
}

impl<'a> Reader<'a, '_, '_> {
    /// A token that line breaks are to give.
    fn given(&mut self, symbol: &'a Symbol, earlier: &[TokenId]) -> Option<TokenId> {
        let token = self.tokens.require_ordinary(symbol, self.findings)?;
        let problem = if earlier.contains(&token) {
            "line breaks already give this token"
        } else if !self.tokens.all[token].types.is_empty() {
            "a line break has no value to give this token, so it cannot have a type"
        } else {
            return Some(token);
        };
        self.findings
            .error(Code::InvalidDeclaration, symbol.loc(), problem);
        None
    }

    fn layout(&mut self, symbols: &'a [Symbol; 3], loc: Loc) {
        if self.lines.layout.is_some() {
            return self
                .findings
                .error(Code::Redefinition, loc, "a grammar takes one `%layout`");
        }
        let mut given = Vec::from_iter(self.lines.line_end);
        for symbol in symbols {
            let Some(token) = self.given(symbol, &given) else {
                return;
            };
            given.push(token);
        }
        if let [.., newline, indent, dedent] = given[..] {
            self.lines.layout = Some(Layout {
                newline,
                indent,
                dedent,
            });
        }
    }

    fn brackets(&mut self, symbols: &'a [Symbol]) {
        for pair in symbols.chunks(2) {
            let [opener, closer] = pair else {
                let message = "this bracket has no partner: `%brackets` takes pairs";
                return self
                    .findings
                    .error(Code::InvalidDeclaration, pair[0].loc(), message);
            };
            self.lines
                .openers
                .extend(self.tokens.require_ordinary(opener, self.findings));
            self.lines
                .closers
                .extend(self.tokens.require_ordinary(closer, self.findings));
            if self
                .lines
                .openers
                .iter()
                .any(|token| self.lines.closers.contains(token))
            {
                let message = "one token cannot both open and close brackets";
                return self.findings.error(
                    Code::InvalidDeclaration,
                    opener.loc().to(closer.loc()),
                    message,
                );
            }
        }
    }

    fn line_end(&mut self, symbol: &'a Symbol, after: &'a [Symbol]) {
        let of_layout: Vec<_> = self
            .lines
            .tokens()
            .filter(|&token| Some(token) != self.lines.line_end)
            .collect();
        let Some(token) = self.given(symbol, &of_layout) else {
            return;
        };
        if self
            .lines
            .line_end
            .replace(token)
            .is_some_and(|first| first != token)
        {
            self.findings.error(
                Code::Redefinition,
                symbol.loc(),
                "an earlier `%line-end` gives another token",
            );
        }
        self.lines.ends_where_needed |= after.is_empty();
        for symbol in after {
            self.lines
                .after
                .extend(self.tokens.require_ordinary(symbol, self.findings));
        }
    }
}
