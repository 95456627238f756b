//! Generates every parser that the tests run, so that they all compile in one crate.

mod manual;
mod random;
mod sizes;

#[allow(dead_code)]
#[path = "../src/model.rs"]
mod model;
#[path = "../src/read.rs"]
mod read;

use std::path::PathBuf;

use parsegen_build::{Algorithm, Config};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    for algorithm in [Algorithm::Lalr1, Algorithm::Ll1, Algorithm::Descent] {
        let config = Config::new()
            .algorithm(algorithm)
            .out_dir(out.join(algorithm.name()));
        for path in [
            "grammars",
            "../examples/calc/src/calc.y",
            "../examples/json/src/json.y",
        ] {
            config.compile(path)?;
        }
    }
    parsegen_build::compile("compat/grammars")?;
    random::write(&out);
    sizes::write(&out);
    manual::write(&out)
}

fn module(name: &str, grammar: &str, algorithm: Algorithm) -> String {
    format!("pub mod {name} {{\n{}}}\n", parser(grammar, algorithm))
}

/// Unlike `compile`, this keeps warnings to itself.
fn parser(grammar: &str, algorithm: Algorithm) -> String {
    let (mut project, lowered) = read::read(grammar, Default::default());
    let request = parsegen_core::pipeline::Request {
        algorithm: Some(algorithm),
        ..Default::default()
    };
    let parser = lowered.and_then(|lowered| {
        project
            .tables(&lowered, request)
            .and_then(|tables| project.generate(&lowered, &tables))
    });
    parser.unwrap_or_else(|| panic!("{}", project.render(false)))
}
