parsegen_runtime::include_parser!("action");

fn main() {}
