//! The HTML report, in a real browser.

use std::process::Command;

use crate::harness::{AWKWARD, Grammar, text};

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

const BROWSER_FLAGS: [&str; 9] = [
    "--headless",
    "--disable-gpu",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--enable-logging=stderr",
    "--dump-dom",
];

/// Opens the report, searches it for `query`, and returns the probe's findings.
fn probe(grammar: &Grammar, algorithm: &str, query: &str) -> String {
    let page = text(&grammar.run("report --algorithm", &[algorithm]).stdout);
    let probe = PROBE.replace("QUERY", &format!("{query:?}"));
    grammar.file("page.html", page.replace("</body>", &probe));

    let mut browser = Command::new("chromium");
    browser.args(BROWSER_FLAGS);
    browser.arg(format!(
        "--user-data-dir={}",
        grammar.path("profile").display()
    ));
    if is_root() {
        // Chromium will not start as root with its sandbox on.
        browser.arg("--no-sandbox");
    }
    let output = browser.arg(grammar.path("page.html")).output().unwrap();
    let log = text(&output.stderr);
    assert!(!log.contains("CONSOLE"), "{log}");

    let dom = text(&output.stdout);
    let (_, from_title) = dom.split_once("<title>").unwrap();
    let (title, _) = from_title.split_once("</title>").unwrap();
    title.into()
}

fn is_root() -> bool {
    Command::new("id").arg("-u").output().unwrap().stdout == b"0\n"
}

#[test]
#[ignore = "needs Chromium"]
fn links_search_keys_and_themes_work() {
    let fine = |target| {
        format!("links true, broken 0, went to {target}, theme true, table true, markup 0")
    };
    let lua = Grammar::from_checkout("examples/lua/src/lua.y");
    let calc = Grammar::from_checkout("examples/calc/src/calc.y");
    let awkward = Grammar::new(AWKWARD);
    assert_eq!(probe(&lua, "lalr1", "branch"), fine("branch"));
    assert_eq!(probe(&calc, "ll1", "num"), fine("expr"));
    assert_eq!(probe(&awkward, "lr1", "state 3"), fine("State 3"));
}

#[test]
fn the_page_stands_alone_and_keeps_tokens_as_text() {
    let page = text(&Grammar::new(AWKWARD).run("report", &[]).stdout);
    assert!(!page.contains(" src="));
    // One ends the data, and one the script.
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(!page.contains("<b>"));
    assert!(page.contains("<svg") && page.contains("class=\"sides\""));
}
