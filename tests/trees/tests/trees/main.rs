//! Syntax trees, from compiled parsers and from the tables that the `parsegen` command makes.

mod broken;
mod laws;
mod live;
mod random;
#[allow(dead_code)]
#[path = "../../../src/read.rs"]
mod read;
mod shapes;
mod views;

macro_rules! parsers {
    ($($module:ident: $path:literal,)*) => {$(
        mod $module {
            parsegen_runtime::include_parser!($path);
        }
    )*};
}

parsers! {
    lang: "lalr1/lang",
    lang_ll: "descent/lang",
    lines: "lalr1/lines",
    lines_ll: "descent/lines",
    yacc: "lalr1/yacc",
    yacc_ll: "descent/yacc",
    counted: "counted",
    feedback: "feedback",
    merged: "merged",
    names: "names",
}
