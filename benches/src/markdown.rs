//! Prints tables, a row at a time.

use std::borrow::Borrow;

pub fn header(title: &str, columns: &[&str]) {
    println!("\n{title}\n");
    row(columns);
    row(&vec!["---"; columns.len()]);
}

pub fn row(cells: &[impl Borrow<str>]) {
    println!("| {} |", cells.join(" | "));
}

/// A row whose first cell says what the others are about.
pub fn labelled_row(label: &str, cells: &[String]) {
    row(&[label, &cells.join(" | ")]);
}

pub fn milliseconds(seconds: f64) -> String {
    format!("{:.0} ms", 1e3 * seconds)
}
