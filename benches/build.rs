use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use cfgrammar::yacc::YaccKind;
use parsegen_build::{Algorithm, Backend, Config};

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    println!("cargo:rerun-if-changed=grammars");
    for algorithm in [Algorithm::Lalr1, Algorithm::Ll1, Algorithm::Descent] {
        Config::new()
            .algorithm(algorithm)
            .out_dir(out.join(algorithm.name()))
            .compile("grammars/parsegen")?;
    }
    Config::new()
        .backend(Backend::Code)
        .out_dir(out.join("code"))
        .compile("grammars/parsegen")?;
    Config::new()
        .out_dir(out.join("glr"))
        .compile("grammars/glr")?;
    Config::new()
        .out_dir(out.join("trees"))
        .compile("grammars/trees")?;
    for name in ["json", "calc", "lang"] {
        let grammar = fs::read_to_string(format!("grammars/parsegen/{name}.y"))?;
        let path = out.join(format!("{name}.y"));
        write_if_changed(&path, &format!("%glr-parser\n{grammar}"))?;
        Config::new().out_dir(out.join("glr")).compile(&path)?;

        let grammar = fs::read_to_string(format!("grammars/lalrpop/{name}.lalrpop"))?;
        for (style, attribute) in [
            ("tables", "#[LALR] #[table_driven]"),
            ("ascent", "#[LALR] #[recursive_ascent]"),
        ] {
            let path = out.join(format!("{name}_{style}.lalrpop"));
            fs::write(
                &path,
                grammar.replace("\ngrammar<", &format!("\n{attribute}\ngrammar<")),
            )?;
            lalrpop::Configuration::new()
                .set_out_dir(&out)
                .process_file(&path)?;
        }

        let builder = lrpar::CTParserBuilder::<lrlex::DefaultLexerTypes<u8>>::new()
            .yacckind(YaccKind::Grmtools);
        let parser = builder
            .grammar_path(format!("grammars/lrpar/{name}.y"))
            .output_path(out.join(format!("{name}_lrpar.rs")))
            .build()?;
        let arms: String = parser
            .token_map()
            .iter()
            .map(|(token, id)| format!("Token::{token} => {id},"))
            .collect();
        fs::write(
            out.join(format!("{name}_lrpar_ids.rs")),
            format!("|token| match token {{ {arms} _ => u8::MAX }}"),
        )?;
    }
    Ok(())
}

/// Cargo watches the grammars that are compiled, so writing one anew would cause a rebuild.
fn write_if_changed(path: &Path, text: &str) -> std::io::Result<()> {
    if fs::read_to_string(path).is_ok_and(|old| old == text) {
        return Ok(());
    }
    fs::write(path, text)
}
