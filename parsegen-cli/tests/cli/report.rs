//! The HTML report, in a real browser.

use std::process::Command;

use crate::workbench::AWKWARD;
use crate::{Grammar, text};

/// Runs after the page's own script, and leaves its findings in the title.
const PROBE: &str = r##"<script>
const found = [];
const press = (key) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
const links = [...document.querySelectorAll("a")].map((a) => a.getAttribute("href") ?? a.getAttribute("xlink:href"));
found.push("links " + (links.length > 10), "broken " + links.filter((href) => !document.getElementById(href.slice(1))).length);
press("/");
document.activeElement.value = QUERY;
document.activeElement.dispatchEvent(new Event("input"));
press("Enter");
found.push("went to " + document.querySelector(location.hash + " h3").firstChild.textContent.trim());
const shade = () => getComputedStyle(document.body).backgroundColor, before = shade();
document.getElementById("theme").click();
found.push("theme " + (shade() !== before), "table " + (document.querySelectorAll("#grid td a").length > 0), "markup " + document.querySelectorAll("section b").length);
document.title = found.join(", ");
</script></body>"##;

fn probe(grammar: &Grammar, options: &str, query: &str) -> String {
    let page = text(&grammar.run(&format!("report {options}"), &[]).stdout);
    grammar.file(
        "page.html",
        page.replace("</body>", &PROBE.replace("QUERY", &format!("{query:?}"))),
    );
    let mut browser = Command::new("chromium");
    browser.args([
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
    ]);
    // Chromium will not start as root with its sandbox on.
    browser.args(
        (text(&Command::new("id").arg("-u").output().unwrap().stdout).trim() == "0")
            .then_some("--no-sandbox"),
    );
    browser.args([
        "--enable-logging=stderr",
        "--dump-dom",
        &format!("--user-data-dir={}", grammar.path("profile").display()),
    ]);
    let output = browser.arg(grammar.path("page.html")).output().unwrap();
    assert!(
        !text(&output.stderr).contains("CONSOLE"),
        "{}",
        text(&output.stderr)
    );
    text(&output.stdout)
        .split(['<', '>'])
        .skip_while(|&it| it != "title")
        .nth(1)
        .unwrap()
        .to_owned()
}

#[test]
#[ignore = "needs Chromium"]
fn links_search_keys_and_themes_work() {
    let fine = |target| {
        format!("links true, broken 0, went to {target}, theme true, table true, markup 0")
    };
    let lua = Grammar::from_checkout("examples/lua/src/lua.y");
    assert_eq!(probe(&lua, "--algorithm lalr1", "branch"), fine("branch"));
    assert_eq!(
        probe(
            &Grammar::from_checkout("examples/calc/src/calc.y"),
            "--algorithm ll1",
            "num"
        ),
        fine("expr")
    );
    assert_eq!(
        probe(&Grammar::new(AWKWARD), "--algorithm lr1", "state 3"),
        fine("State 3")
    );
}

#[test]
fn the_page_stands_alone_and_keeps_tokens_as_text() {
    let page = text(&Grammar::new(AWKWARD).run("report", &[]).stdout);
    assert_eq!(
        (
            page.matches("</script>").count(),
            page.matches("<b>").count(),
            page.matches(" src=").count()
        ),
        (2, 0, 0)
    );
    assert!(page.contains("<svg") && page.contains("class=\"sides\""));
}
