use std::path::PathBuf;

use parsegen_build::{Algorithm, Backend, Config};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let code = Config::new().backend(Backend::Code);
    code.out_dir(out.join("code")).compile("grammars")?;
    for algorithm in [Algorithm::Lalr1, Algorithm::Ll1, Algorithm::Descent] {
        let config = Config::new().algorithm(algorithm);
        config
            .out_dir(out.join(algorithm.name()))
            .compile("grammars")?;
    }
    Config::new().out_dir(out.join("glr")).compile("glr")?;
    Config::new().out_dir(out.join("trees")).compile("trees")?;
    Ok(())
}
