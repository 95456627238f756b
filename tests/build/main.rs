//! Generates every parser that the tests run, so that they all compile in one crate.

mod manual;
mod random;
mod scanners;
mod sizes;

#[allow(dead_code)]
#[path = "../src/model.rs"]
mod model;
#[allow(dead_code)]
#[path = "../src/patterns.rs"]
mod patterns;
#[path = "../src/read.rs"]
mod read;

use std::path::PathBuf;

use parsegen_build::{Algorithm, Backend, Config};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let configs = [
        ("lalr1", Config::new().algorithm(Algorithm::Lalr1)),
        (
            "code",
            Config::new()
                .algorithm(Algorithm::Lalr1)
                .backend(Backend::Code),
        ),
        ("ll1", Config::new().algorithm(Algorithm::Ll1)),
        ("descent", Config::new().algorithm(Algorithm::Descent)),
    ];
    for (name, config) in configs {
        let config = config.out_dir(out.join(name));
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
    scanners::write(&out);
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
