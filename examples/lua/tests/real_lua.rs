//! The parser beside Lua's own.

mod mutation;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use lua::ast::{Expr, ExprKind, Number};

/// What luac checks beyond syntax.
const NOT_SYNTAX: [&str; 9] = [
    "no visible label",
    "already defined",
    "jumps into the scope",
    "attempt to assign to const variable",
    "multiple to-be-closed variables",
    "break outside",
    "cannot use '...' outside a vararg function",
    "limit is",
    "C stack overflow",
];

fn agree_with_luac(sources: &[Vec<u8>], mutations: usize) {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    let mut refused = 0;
    for source in sources.iter().cycle().take(mutations) {
        let tokens = mutation::ranges(source);
        if tokens.is_empty() {
            continue;
        }
        let mutant = mutation::mutate(&mut rng, source, &tokens);
        fs::write(&file, &mutant).unwrap();
        let luac = Command::new("luac5.4")
            .arg("-p")
            .arg(file.path())
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&luac.stderr);
        if NOT_SYNTAX.iter().any(|message| said.contains(message)) {
            continue;
        }
        let error = lua::parse(&lua::source(mutant)).err();
        assert_eq!(
            error.is_none(),
            luac.status.success(),
            "{error:?} against {said}"
        );
        match error {
            None => accepted += 1,
            Some(_) => refused += 1,
        }
    }
    let enough = mutations / 30;
    assert!(
        accepted > enough && refused > enough,
        "{accepted} and {refused}"
    );
}

#[test]
#[ignore = "needs luac5.4"]
fn agrees_with_luac_on_mutations_of_the_sample() {
    agree_with_luac(&[include_bytes!("sample.lua").to_vec()], 2_000);
}

fn find_lua_files(folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let extension = path.extension().unwrap_or_default();
        if path.is_symlink() {
            continue;
        }
        if path.is_dir() {
            find_lua_files(&path, found);
        } else if extension == "lua" || extension == "nse" {
            found.push(path);
        }
    }
}

#[test]
#[ignore = "needs luac5.4, and a folder of real Lua files named by PARSEGEN_LUA_FILES"]
fn takes_real_files_and_agrees_with_luac_on_their_mutations() {
    let folder = std::env::var("PARSEGEN_LUA_FILES").unwrap();
    let mut paths = Vec::new();
    find_lua_files(folder.as_ref(), &mut paths);
    paths.sort();
    let mut sources = Vec::new();
    for path in paths {
        let source = lua::source(fs::read(&path).unwrap());
        assert!(lua::parse(&source).is_ok(), "{}", path.display());
        sources.push(source);
    }
    agree_with_luac(&sources, 4_000);
}

/// Prints for each line of its input what [`reading`] would.
const LUA_READING: &str = r#"
for text in io.lines() do
  local number = text:match "^[%d.]" and tonumber(text)
  if not load("return " .. text) then print "refused"
  elseif math.type(number or nil) == "integer" then print("integer " .. number)
  elseif number then print("float " .. string.unpack("i8", string.pack("d", number)))
  else print "not one numeral" end
end"#;

/// A float is given by its bits.
fn reading(text: &str) -> String {
    let source = format!("return {text}");
    let Ok(block) = lua::parse(source.as_bytes()) else {
        return "refused".into();
    };
    let values = &block.returns.as_ref().unwrap().values;
    let is_all_the_text = |expr: &&Expr<'_>| expr.span.range().len() == text.len();
    match values
        .first()
        .filter(is_all_the_text)
        .map(|expr| &expr.kind)
    {
        Some(ExprKind::Number(Number::Integer(value))) => format!("integer {value}"),
        Some(ExprKind::Number(Number::Float(value))) => format!("float {}", value.to_bits()),
        _ => "not one numeral".into(),
    }
}

/// Text that starts as a numeral does: jumbles of its characters, and long ones near every limit.
fn numeral_like(rng: &mut fastrand::Rng) -> String {
    let mut draw = |alphabet: &str, lengths: std::ops::Range<usize>| -> String {
        let length = rng.usize(lengths);
        let mut pick = || char::from(*rng.choice(alphabet.as_bytes()).unwrap());
        (0..length).map(|_| pick()).collect()
    };
    let jumble = draw("019xXeEpPfg_..+-", 0..6);
    let decimal = draw("0123456789", 1..23);
    let whole = draw("0018f", 0..20);
    let fraction = draw("00008f", 0..20);
    let exponent = rng.i32(-1160..1040);
    match rng.u32(..8) {
        0 => format!("0{jumble}"),
        1 => format!("1{jumble}"),
        2 => format!(".{jumble}"),
        3 => format!("0x{jumble}"),
        4 => decimal,
        5 => format!("{decimal}e{}", exponent / 3),
        6 => format!("0X{whole}"),
        _ => format!("0x{whole}.{fraction}p{exponent:+}"),
    }
}

#[test]
#[ignore = "needs lua5.4"]
fn reads_numerals_as_lua_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    let texts: Vec<_> = (0..200_000).map(|_| numeral_like(&mut rng)).collect();
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, texts.join("\n")).unwrap();
    let mut lua = Command::new("lua5.4");
    lua.args(["-e", LUA_READING]).stdin(file.reopen().unwrap());
    let printed = String::from_utf8(lua.output().unwrap().stdout).unwrap();

    assert_eq!(printed.lines().count(), texts.len());
    for (text, expected) in texts.iter().zip(printed.lines()) {
        assert_eq!(reading(text), expected, "{text}");
    }
}
