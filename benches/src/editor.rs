//! How long the language server takes to answer, just after a keystroke and while it builds tables.

use std::io::{BufReader, Write};
use std::path::Path;
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::markdown::{header, labelled_row, milliseconds};
use crate::measure::{median, seconds};
use crate::system::{Profile, parsegen};

const ROUNDS: usize = 20;
const URI: &str = "untitled:grammar";
/// Long enough for the server to start its check, and not for that to end.
const PAUSE: Duration = Duration::from_millis(150);

const METHODS: [&str; 7] = [
    "definition",
    "references",
    "hover",
    "completion",
    "rename",
    "documentSymbol",
    "semanticTokens/full",
];

pub fn report(grammar: &Path) -> Result<(), String> {
    let text =
        fs::read_to_string(grammar).map_err(|error| format!("{}: {error}", grammar.display()))?;
    let heads = rule_heads(&text);
    if heads.is_empty() {
        return Err("no line of this file starts with a rule's name and a `:`".into());
    }
    let mut command = Command::new(parsegen(Profile::Release));
    let mut server = command
        .arg("lsp")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut client = Client {
        input: server.stdin.take().unwrap(),
        output: BufReader::new(server.stdout.take().unwrap()),
        last_line: text.lines().count(),
        version: 0,
    };
    client.ask("initialize", json!({"capabilities": {}}));
    let document = json!({"uri": URI, "languageId": "", "version": 0, "text": text});
    client.tell("textDocument/didOpen", json!({"textDocument": document}));
    let first_check = seconds(|| client.await_diagnostics());

    header(
        "Median and longest time to answer",
        &["", "just after a keystroke", "while tables are built"],
    );
    let mut rng = fastrand::Rng::with_seed(0);
    for method in METHODS {
        let (mut at_once, mut after_pause) = (Vec::new(), Vec::new());
        for _ in 0..ROUNDS {
            let params = json!({
                "textDocument": {"uri": URI},
                "position": {"line": rng.choice(&heads), "character": 1},
                "context": {"includeDeclaration": true, "triggerKind": 1},
                "newName": "renamed",
            });
            let method = format!("textDocument/{method}");
            client.type_a_space();
            at_once.push(seconds(|| client.ask(&method, params.clone())));
            client.type_a_space();
            thread::sleep(PAUSE);
            after_pause.push(seconds(|| client.ask(&method, params)));
        }
        let cell = |times: Vec<f64>| {
            let longest = times.iter().copied().fold(0.0, f64::max);
            format!(
                "{}, {}",
                milliseconds(median(times.into_iter())),
                milliseconds(longest)
            )
        };
        labelled_row(method, &[cell(at_once), cell(after_pause)]);
    }
    println!(
        "\nDiagnostics come {} after the file is opened.",
        milliseconds(first_check)
    );
    drop(client);
    server.wait().map(drop).map_err(|error| error.to_string())
}

/// The numbers of the lines that start a rule.
fn rule_heads(text: &str) -> Vec<usize> {
    let is_name = |name: &str| {
        name.len() > 1
            && name
                .trim_end()
                .chars()
                .all(|letter| letter.is_alphanumeric() || letter == '_')
    };
    let rules = text
        .lines()
        .enumerate()
        .skip_while(|(_, line)| !line.starts_with("%%"))
        .skip(1);
    let rules = rules.take_while(|(_, line)| !line.starts_with("%%"));
    let heads =
        rules.filter(|(_, line)| line.split_once(':').is_some_and(|(name, _)| is_name(name)));
    heads.map(|(number, _)| number).collect()
}

struct Client {
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    last_line: usize,
    version: i32,
}

impl Client {
    fn send(&mut self, message: Message) {
        let mut bytes = Vec::new();
        message.write(&mut bytes).unwrap();
        self.input.write_all(&bytes).unwrap();
    }

    fn receive(&mut self) -> Message {
        Message::read(&mut self.output)
            .unwrap()
            .expect("the server runs")
    }

    fn tell(&mut self, method: &str, params: Value) {
        self.send(Notification::new(method.into(), params).into());
    }

    fn ask(&mut self, method: &str, params: Value) {
        self.send(Request::new(0.into(), method.into(), params).into());
        loop {
            if let Message::Response(response) = self.receive() {
                return assert!(!response.response_result.unwrap().is_null(), "{method}");
            }
        }
    }

    fn await_diagnostics(&mut self) {
        while !matches!(self.receive(), Message::Notification(_)) {}
    }

    fn type_a_space(&mut self) {
        self.version += 1;
        let end = json!({"line": self.last_line, "character": 0});
        let change = json!({"range": {"start": end, "end": end}, "text": " "});
        let document = json!({"uri": URI, "version": self.version});
        self.tell(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": [change]}),
        );
    }
}
