//! Turns text into comments.

/// Safe inside a Rust action too, where comments nest.
pub fn block(text: &str) -> String {
    // Mending the `*/` of `*/*` leaves a new `/*`, hence the third step.
    let inert = text
        .replace("/*", "/ *")
        .replace("*/", "* /")
        .replace("/*", "/ *");
    format!("/* {} */", inert.trim())
}

/// Without a line end after the last.
pub fn lines(text: &str) -> String {
    let commented = |line| format!("// {line}").trim_end().to_owned();
    let lines: Vec<_> = text.trim_end().lines().map(commented).collect();
    lines.join("\n")
}
