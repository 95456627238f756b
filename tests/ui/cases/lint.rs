#![deny(warnings)]

parsegen_runtime::include_parser!("lint");

fn main() {}
