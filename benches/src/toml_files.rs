//! The TOML example beside the `toml` crate, on real manifests and lock files.

use std::fs;
use std::hint::black_box;
use std::path::Path;

use toml_example::{Table, Value};

use crate::markdown::{header, labelled_row};
use crate::measure::{interleaved, seconds};
use crate::system;

const ROUNDS: usize = 21;

/// A name, and a parse that drops its values. The first is the baseline.
type Contender = (&'static str, fn(&str) -> bool);

const CONTENDERS: [Contender; 3] = [
    ("`toml::Table`", |text| text.parse::<toml::Table>().is_ok()),
    ("`toml::de::DeTable`", |text| {
        toml::de::DeTable::parse(text).is_ok()
    }),
    ("`examples/toml`", |text| toml_example::parse(text).is_ok()),
];

pub fn report(folder: &Path) -> Result<(), String> {
    let mut columns = vec!["", "files"];
    columns.extend(CONTENDERS.map(|(name, _)| name));
    header("Time on real TOML files, relative to toml::Table", &columns);
    for (label, extension) in [("Manifests", "toml"), ("Lock files", "lock")] {
        let texts = read(folder, extension)?;
        let timings = interleaved(ROUNDS, &CONTENDERS, |(_, parse)| {
            seconds(|| texts.iter().all(|text| parse(black_box(text))))
        });
        let megabytes = texts.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        let mut cells = vec![
            format!("{} ({megabytes:.1} MB)", texts.len()),
            format!("1.00 ({:.0} MB/s)", megabytes / timings[0].seconds),
        ];
        cells.extend(timings[1..].iter().map(|it| format!("{:.2}", it.ratio)));
        labelled_row(label, &cells);
    }
    Ok(())
}

/// The files that both take. The crate also takes TOML 1.1, so the others are only named.
fn read(folder: &Path, extension: &str) -> Result<Vec<String>, String> {
    let mut texts = Vec::new();
    for path in system::files(folder, &[extension])? {
        let name = path.display();
        let text = fs::read_to_string(&path).map_err(|error| format!("{name}: {error}"))?;
        let agrees = match (toml_example::parse(&text), text.parse()) {
            (Ok(ours), Ok(theirs)) => same_table(&ours, &theirs),
            (Err(_), Err(_)) => continue,
            (Err(error), Ok(_)) => {
                eprint!("left out: {}", error.render(&text, name));
                continue;
            }
            (Ok(_), Err(_)) => false,
        };
        if !agrees {
            return Err(format!("{name}: the values differ"));
        }
        texts.push(text);
    }
    Ok(texts)
}

fn same_table(ours: &Table<'_>, theirs: &toml::Table) -> bool {
    let mut entries = ours.entries.iter();
    entries.len() == theirs.len()
        && entries.all(|(key, value)| theirs.get(key.as_ref()).is_some_and(|it| same(value, it)))
}

fn same(ours: &Value<'_>, theirs: &toml::Value) -> bool {
    match ours {
        Value::String(text) => theirs.as_str() == Some(text),
        Value::Integer(number) => theirs.as_integer() == Some(*number),
        Value::Float(number) => theirs
            .as_float()
            .is_some_and(|it| it == *number || it.is_nan() && number.is_nan()),
        Value::Boolean(truth) => theirs.as_bool() == Some(*truth),
        // The two write one instant in different ways.
        Value::Datetime(_) => theirs.is_datetime(),
        Value::Array(values) => theirs.as_array().is_some_and(|others| {
            values.len() == others.len() && values.iter().zip(others).all(|(a, b)| same(a, b))
        }),
        Value::Table(table) => theirs.as_table().is_some_and(|it| same_table(table, it)),
    }
}
