parsegen_runtime::include_parser!("missing_variant");

fn main() {}
