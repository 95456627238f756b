use parsegen_build::{Algorithm, Config};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = std::env::var("OUT_DIR")?;
    for algorithm in [Algorithm::Lalr1, Algorithm::Ll1, Algorithm::Descent] {
        Config::new()
            .algorithm(algorithm)
            .out_dir(format!("{out}/{algorithm}"))
            .compile("../tests/grammars")?;
    }
    Config::new()
        .out_dir(format!("{out}/glr"))
        .compile("../tests/glr/grammars")?;
    Config::new()
        .out_dir(format!("{out}/trees"))
        .compile("../tests/trees/grammars")?;
    Config::new()
        .out_dir(format!("{out}/lr_trees"))
        .compile("../tests/trees/lr")?;
    Config::new()
        .algorithm(Algorithm::Descent)
        .out_dir(format!("{out}/ll_trees"))
        .compile("../tests/trees/grammars")?;
    parsegen_build::compile("grammars")?;
    Ok(())
}
