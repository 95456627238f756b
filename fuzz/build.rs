use parsegen_build::{Algorithm, Config};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = std::env::var("OUT_DIR")?;
    for algorithm in [Algorithm::Lalr1, Algorithm::Ll1, Algorithm::Descent] {
        Config::new()
            .algorithm(algorithm)
            .out_dir(format!("{out}/{algorithm}"))
            .compile("../tests/grammars")?;
    }
    for (folder, grammars) in [
        ("glr", "../tests/glr/grammars"),
        ("trees", "../tests/trees/grammars"),
        ("lr_trees", "../tests/trees/lr"),
    ] {
        Config::new()
            .out_dir(format!("{out}/{folder}"))
            .compile(grammars)?;
    }
    Config::new()
        .algorithm(Algorithm::Descent)
        .out_dir(format!("{out}/ll_trees"))
        .compile("../tests/trees/grammars")?;
    parsegen_build::compile("grammars")?;
    Ok(())
}
