//! `%backend`, and `Config::backend`. Add to this file, but change and remove nothing.

use parsegen_build::{Backend, Config};

mod coded {
    parsegen_runtime::include_parser!("coded");
}

#[test]
fn the_directive() {
    assert_eq!(coded::parse("1+2+3").unwrap(), 6);
    assert_eq!(coded::parse("1+").unwrap_err().expected(), ["NUM"]);
}

#[test]
fn the_option_overrides_it() {
    let generate = |config: Config| {
        let folder = tempfile::tempdir().unwrap();
        let config = config.out_dir(folder.path());
        config.compile("compat/grammars/coded.y").unwrap();
        std::fs::read_to_string(folder.path().join("coded.rs")).unwrap()
    };
    let as_declared = generate(Config::new());
    assert_eq!(generate(Config::new().backend(Backend::Code)), as_declared);
    assert_ne!(
        generate(Config::new().backend(Backend::Tables)),
        as_declared
    );
}
