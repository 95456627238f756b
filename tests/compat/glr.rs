//! `%glr-parser`, `%dprec` and `%merge`. Add to this file, but change and remove nothing.

use parsegen_runtime::{ErrorKind, Span};

mod glr {
    parsegen_runtime::include_parser!("glr");
}

#[test]
fn readings_are_ranked_or_merged() {
    assert_eq!(glr::parse("9-5-2").unwrap(), 6);
    assert_eq!(glr::parse_kind("x").unwrap(), "other");
}

#[test]
fn others_are_errors() {
    let error = glr::parse_open("x+x+x").unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::Ambiguous, Span::new(0, 5))
    );
    assert_ne!(error.kind(), ErrorKind::TooAmbiguous);
}
