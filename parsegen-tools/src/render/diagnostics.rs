//! Diagnostics as JSON.

use parsegen_core::diagnostic::{Diagnostic, Edit, Fix};
use parsegen_core::source::{Loc, Sources};
use serde_json::{Value, json};

/// Rendering is slow, so `rendered` is null for diagnostics after this many.
const MOST_RENDERED: usize = 200;

/// The array that every command's object has under `diagnostics`.
pub fn diagnostics_json(diagnostics: &[Diagnostic], sources: &Sources) -> Value {
    let object = |(index, diagnostic): (usize, &Diagnostic)| {
        let (line, column) = sources.line_column(diagnostic.loc);
        let rendered = (index < MOST_RENDERED).then(|| diagnostic.render(sources, false));
        let fixes = diagnostic.fixes.iter().map(|fix| fix_json(fix, sources));
        json!({
            "severity": diagnostic.severity.name(),
            "code": diagnostic.code.name(),
            "message": diagnostic.message,
            "file": sources.files[diagnostic.loc.file].name,
            "line": line,
            "column": column,
            "rendered": rendered,
            "fixes": fixes.collect::<Value>(),
        })
    };
    diagnostics.iter().enumerate().map(object).collect()
}

fn fix_json(fix: &Fix, sources: &Sources) -> Value {
    let edits = fix.edits.iter().map(|edit| edit_json(edit, sources));
    json!({"title": fix.title, "edits": edits.collect::<Value>()})
}

fn edit_json(edit: &Edit, sources: &Sources) -> Value {
    let Loc { file, end, .. } = edit.loc;
    let (line, column) = sources.line_column(edit.loc);
    let (end_line, end_column) = sources.line_column(Loc::new(file, end, end));
    json!({
        "file": sources.files[file].name,
        "line": line,
        "column": column,
        "end_line": end_line,
        "end_column": end_column,
        "text": edit.text,
    })
}

#[cfg(test)]
mod tests {
    use parsegen_core::diagnostic::Code;

    use super::*;

    #[test]
    fn an_edit_is_placed_by_lines_and_characters_with_its_end_left_out() {
        let mut sources = Sources::default();
        let file = sources.add("g.y", "%%\né : a\n  b ;".as_bytes());
        let loc = Loc::new(file, 8, 13);
        assert_eq!(sources.text(loc), "a\n  b");
        let text = "ab".into();
        let error = Diagnostic::error(Code::Conflict, loc, "wrong");
        let error = error.fix("join them", vec![Edit { loc, text }]);
        insta::assert_snapshot!(
            diagnostics_json(&[error], &sources)[0]["fixes"],
            @r#"[{"title":"join them","edits":[{"file":"g.y","line":2,"column":5,"end_line":3,"end_column":4,"text":"ab"}]}]"#
        );
    }
}
