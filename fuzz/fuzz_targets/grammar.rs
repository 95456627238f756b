//! Any bytes as a grammar give errors that render, or Rust that parses. The last byte picks the algorithm and dialect.

#![no_main]

use parsegen_core::Algorithm;
use parsegen_core::pipeline::{Project, Request, with_large_stack};
use parsegen_core::source::{File, NoIncludes};
use parsegen_core::syntax::Dialect;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, bytes)) = data.split_last() else {
        return;
    };
    let algorithm = Algorithm::ALL.get(usize::from(choice % 8)).copied();
    let dialect = if choice & 0xC0 == 0xC0 {
        Dialect::Bison
    } else {
        Dialect::Parsegen
    };
    with_large_stack(|| {
        let file = File {
            name: "fuzz.y".into(),
            identity: String::new(),
            bytes: bytes.into(),
        };
        let (mut project, lowered) = Project::read(&file, dialect, &mut NoIncludes);
        let parser = lowered.and_then(|lowered| {
            let tables = project.tables(
                &lowered,
                Request {
                    algorithm,
                    ..Request::default()
                },
            )?;
            project.generate(&lowered, &tables)
        });
        let rendered = project.render(false);
        match parser {
            Some(parser) => drop(syn::parse_file(&parser).expect("the parser is Rust")),
            None => assert!(rendered.contains("error: ")),
        }
    });
});
