//! `toml-example < FILE` prints a TOML document as the tagged JSON of toml-test.

use std::io::{self, Read, Write};
use std::process::ExitCode;

use parsegen_runtime::Span;
use serde_json::json;
use toml_example::{Datetime, Table, Value};

const NAME: &str = "<stdin>";

fn main() -> ExitCode {
    match run() {
        Ok(code) => code,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

fn run() -> io::Result<ExitCode> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    match parse(&bytes) {
        Ok(root) => {
            let mut out = io::BufWriter::new(io::stdout().lock());
            write_table(&mut out, &root)?;
            writeln!(out)?;
            out.flush()?;
            Ok(ExitCode::SUCCESS)
        }
        Err(report) => {
            eprint!("{report}");
            Ok(ExitCode::FAILURE)
        }
    }
}

/// An error comes rendered.
fn parse(bytes: &[u8]) -> Result<Table<'_>, String> {
    let text = str::from_utf8(bytes).map_err(|error| {
        let at = error.valid_up_to();
        Span::new(at, at + 1).render("this byte is not UTF-8, which TOML must be", bytes, NAME)
    })?;
    toml_example::parse(text).map_err(|error| error.render(text, NAME))
}

fn write_table(out: &mut impl Write, table: &Table<'_>) -> io::Result<()> {
    write!(out, "{{")?;
    for (index, (key, value)) in table.entries.iter().enumerate() {
        let comma = if index > 0 { "," } else { "" };
        write!(out, "{comma}{}:", json!(key))?;
        write_value(out, value)?;
    }
    write!(out, "}}")
}

fn write_array(out: &mut impl Write, values: &[Value<'_>]) -> io::Result<()> {
    write!(out, "[")?;
    for (index, value) in values.iter().enumerate() {
        write!(out, "{}", if index > 0 { "," } else { "" })?;
        write_value(out, value)?;
    }
    write!(out, "]")
}

fn write_value(out: &mut impl Write, value: &Value<'_>) -> io::Result<()> {
    let (tag, text) = match value {
        Value::Table(table) => return write_table(out, table),
        Value::Array(values) => return write_array(out, values),
        Value::String(text) => ("string", text.to_string()),
        Value::Integer(number) => ("integer", number.to_string()),
        Value::Float(number) => ("float", format!("{number:?}").to_lowercase()),
        Value::Boolean(truth) => ("bool", truth.to_string()),
        Value::Datetime(datetime) => {
            let tag = match datetime {
                Datetime::Offset(..) => "datetime",
                Datetime::Local(..) => "datetime-local",
                Datetime::Date(_) => "date-local",
                Datetime::Time(_) => "time-local",
            };
            (tag, datetime.to_string())
        }
    };
    write!(out, r#"{{"type":"{tag}","value":{}}}"#, json!(text))
}
