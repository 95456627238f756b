//! Generates the parsers of `grammars/` under each family of algorithm, and those of `lr/` once.

use std::path::PathBuf;

use parsegen_build::{Algorithm, Config};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    for algorithm in [Algorithm::Lalr1, Algorithm::Descent] {
        let config = Config::new().algorithm(algorithm);
        config
            .out_dir(out.join(algorithm.name()))
            .compile("grammars")?;
    }
    Ok(parsegen_build::compile("lr")?)
}
