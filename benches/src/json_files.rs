//! Parse time on real JSON files, against a hand-tuned parser.

use std::fs;
use std::hint::black_box;
use std::path::Path;

use serde_json::Value;

use crate::markdown::{header, labelled_row};
use crate::measure::{counted, interleaved, named, seconds};
use crate::parsers::json::{code, lalr1};
use crate::values::Json;
use crate::{hand, system};

const ROUNDS: usize = 61;

/// The first is the baseline.
const CONTENDERS: &[Contender] = &[
    Contender::new("hand-tuned", |text| {
        hand::tuned_json::parse(text).map(Tree::Ours)
    }),
    Contender::new("parsegen code", |text| {
        code::parse(text).ok().map(Tree::Ours)
    }),
    Contender::new("parsegen lalr1", |text| {
        lalr1::parse(text).ok().map(Tree::Ours)
    }),
    Contender::new("hand-written on logos", |text| {
        hand::json::parse(text).map(Tree::Ours)
    }),
    Contender::new("serde_json_borrow", |text| {
        serde_json::from_str(text).ok().map(Tree::SerdeBorrowed)
    }),
    Contender::new("serde_json", |text| {
        serde_json::from_str(text).ok().map(Tree::SerdeOwned)
    }),
];

struct Contender {
    name: &'static str,
    parse: fn(&str) -> Option<Tree<'_>>,
}

impl Contender {
    const fn new(name: &'static str, parse: fn(&str) -> Option<Tree<'_>>) -> Self {
        Self { name, parse }
    }

    fn time(&self, text: &str) -> f64 {
        // malloc puts off some of the work of freeing until the next allocations. With this parse
        // first, each contender pays for its own last tree and not for another's.
        drop(black_box((self.parse)(text)));
        seconds(|| (self.parse)(black_box(text)))
    }
}

/// The serde crates do more than the others: they decode numbers and escapes.
enum Tree<'a> {
    Ours(Json<'a>),
    SerdeBorrowed(serde_json_borrow::Value<'a>),
    SerdeOwned(Value),
}

impl Tree<'_> {
    fn agrees_with(&self, expected: &Json<'_>) -> bool {
        match self {
            Tree::Ours(tree) => tree == expected,
            Tree::SerdeBorrowed(tree) => decode(expected) == Some(Value::from(tree)),
            Tree::SerdeOwned(tree) => decode(expected).as_ref() == Some(tree),
        }
    }
}

/// Fails on the few leaves that serde_json refuses, such as half a surrogate pair.
fn decode(json: &Json<'_>) -> Option<Value> {
    Some(match json {
        Json::Null => Value::Null,
        Json::Bool(value) => Value::Bool(*value),
        Json::Number(text) | Json::String(text) => serde_json::from_str(text).ok()?,
        Json::Array(items) => Value::Array(items.iter().map(decode).collect::<Option<_>>()?),
        Json::Object(members) => {
            let mut object = serde_json::Map::new();
            for (name, value) in members {
                object.insert(serde_json::from_str(name).ok()?, decode(value)?);
            }
            Value::Object(object)
        }
    })
}

pub fn report(folder: &Path) -> Result<(), String> {
    let paths = system::files(folder, &["json"])?;
    let mut columns = vec!["", "size"];
    columns.extend(CONTENDERS.iter().map(|contender| contender.name));
    header("Time on real JSON files, relative to hand-tuned", &columns);
    for path in paths {
        let text = read(&path)?;
        check_agreement(&text).map_err(|error| format!("{}: {error}", path.display()))?;
        let timings = interleaved(ROUNDS, CONTENDERS, |contender| contender.time(&text));
        let megabytes = text.len() as f64 / 1e6;
        let mut cells = vec![
            format!("{megabytes:.1} MB"),
            format!("1.00 ({:.0} MB/s)", megabytes / timings[0].seconds),
        ];
        cells.extend(
            timings[1..]
                .iter()
                .map(|timing| format!("{:.2}", timing.ratio)),
        );
        labelled_row(&system::stem(&path), &cells);
    }
    Ok(())
}

fn check_agreement(text: &str) -> Result<(), String> {
    // serde_json goes first: it says where an error is, and refuses nesting so deep that it would
    // overflow the hand-written parsers' stack.
    serde_json::from_str::<Value>(text).map_err(|error| error.to_string())?;
    let expected = hand::tuned_json::parse(text).ok_or("the baseline rejects it")?;
    for Contender { name, parse } in CONTENDERS {
        let tree = parse(text).ok_or_else(|| format!("{name} rejects it"))?;
        if !tree.agrees_with(&expected) {
            return Err(format!("{name} disagrees with the baseline"));
        }
    }
    Ok(())
}

/// Parses a file with one contender, for a profiler. One that samples needs many `times`.
pub fn once(path: &Path, contender: &str, times: usize) -> Result<(), String> {
    let Contender { name, parse } = named(contender, CONTENDERS, |contender| contender.name)?;
    let text = read(path)?;
    for _ in 0..times {
        if counted(|| parse(black_box(&text))).is_none() {
            return Err(format!("{}: {name} rejects it", path.display()));
        }
    }
    Ok(())
}

fn read(path: &Path) -> Result<String, String> {
    fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_contender_agrees_with_its_own_text_and_no_other() {
        let text = r#"{"a\n": [1, -2.5, "é", null]}"#;
        assert_eq!(check_agreement(text), Ok(()));
        let other = hand::tuned_json::parse(r#"{"a\n": [1, -2.6, "é", null]}"#).unwrap();
        for Contender { name, parse } in CONTENDERS {
            assert!(!parse(text).unwrap().agrees_with(&other), "{name}");
        }
    }
}
