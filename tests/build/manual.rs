//! Compiles the manual's grammars, for the Rust examples beside them to use as doctests.

use std::error::Error;
use std::fs;
use std::path::Path;

pub fn write(out: &Path) -> Result<(), Box<dyn Error>> {
    let mut pages = String::new();
    println!("cargo:rerun-if-changed=../docs\ncargo:rerun-if-changed=../README.md");
    let docs = fs::read_dir("../docs")?.flatten().map(|it| it.path());
    for page in docs
        .filter(|it| it.extension().is_some_and(|it| it == "md"))
        .chain(["../README.md".into()])
    {
        for block in fs::read_to_string(&page)?.split("```yacc\n// src/").skip(1) {
            let (name, rest) = block.split_once('\n').ok_or("a block ends early")?;
            let parser =
                crate::parser(rest.split("```").next().unwrap_or(rest), Default::default());
            fs::write(out.join(name).with_extension("rs"), parser)?;
        }
        let name = page
            .file_stem()
            .ok_or("no name")?
            .to_string_lossy()
            .replace('-', "_")
            .to_lowercase();
        pages += &format!(
            "#[doc = include_str!({:?})]\nmod {name} {{}}\n",
            fs::canonicalize(&page)?
        );
    }
    Ok(fs::write(out.join("manual.rs"), pages)?)
}
