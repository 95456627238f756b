//! `lsp`, with messages that no real client would send. `editors/tests` has the real clients.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::harness::{PARSEGEN, text};

fn framed(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

pub fn request(id: u32, method: &str, params: Value) -> String {
    framed(&json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string())
}

fn notification(method: &str, params: Value) -> String {
    framed(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string())
}

pub fn initialize() -> String {
    request(0, "initialize", json!({"capabilities": {}}))
}

/// The exit status, and the replies in order.
pub fn exchange(arguments: &[&str], input: &[String]) -> (i32, Vec<Value>) {
    let mut command = Command::new(PARSEGEN);
    command
        .arg("lsp")
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.concat().as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(
        !text(&output.stderr).contains("panicked"),
        "{}",
        text(&output.stderr)
    );
    let mut replies = Vec::new();
    for message in text(&output.stdout).split("Content-Length: ").skip(1) {
        let (length, body) = message.split_once("\r\n\r\n").unwrap();
        assert_eq!(length.parse(), Ok(body.len()));
        replies.push(serde_json::from_str::<Value>(body).unwrap());
    }
    replies.retain(|message| message.get("id").is_some());
    (output.status.code().unwrap(), replies)
}

fn codes(replies: &[Value]) -> Vec<String> {
    replies
        .iter()
        .map(|reply| format!("{} {}", reply["id"], reply["error"]["code"]))
        .collect()
}

#[test]
fn a_malformed_request_gets_an_error_and_the_next_an_answer() {
    let input = [
        initialize(),
        framed("{\"id\": 1, \"meth"),
        framed("[]"),
        framed(r#"{"id": 2, "method": 5}"#),
        framed(r#"{"id": "three"}"#),
        framed(r#"{"id": {}, "method": "shutdown"}"#),
        "Content-Length: many\r\n\r\n".into(),
        "Content-Length: 2\r\n\r\n{\"too\": \"long\"}".into(),
        request(4, "no/such", json!({})),
        request(5, "textDocument/hover", json!({"position": "here"})),
        notification("textDocument/didOpen", json!(7)),
        request(6, "shutdown", Value::Null),
        notification("exit", Value::Null),
    ];
    let (status, replies) = exchange(&[], &input);
    let expected = [
        "0 null",
        "null -32700",
        "null -32600",
        "2 -32600",
        "\"three\" -32600",
        "null -32600",
        "null -32700",
        "null -32700",
        "4 -32601",
        "5 -32602",
        "6 null",
    ];
    assert_eq!(
        (status, codes(&replies)),
        (0, expected.map(String::from).into())
    );
}

#[test]
fn requests_out_of_turn_are_refused() {
    let shutdown = |id| request(id, "shutdown", Value::Null);
    let (_, replies) = exchange(
        &[],
        &[
            shutdown(1),
            initialize(),
            initialize(),
            shutdown(2),
            shutdown(3),
        ],
    );
    assert_eq!(
        codes(&replies),
        ["1 -32002", "0 null", "0 -32600", "2 null", "3 -32600"]
    );
    assert_eq!(
        exchange(&[], &[initialize(), notification("exit", Value::Null)]).0,
        1
    );
    assert_eq!(
        exchange(&[], &["Content-Length: 99999999999999\r\n\r\n{".into()]).0,
        1
    );
}

#[test]
fn a_place_outside_the_text_means_its_end() {
    let (document, far) = (
        json!({"uri": "untitled:1"}),
        json!({"line": u32::MAX, "character": u32::MAX}),
    );
    let opened =
        json!({"uri": "untitled:1", "languageId": "", "version": 1, "text": "%%\ns : '😀' "});
    let change = json!({"range": {"start": far, "end": far}, "text": "s"});
    let definition = |id, document: &Value, position: Value| {
        request(
            id,
            "textDocument/definition",
            json!({"textDocument": document, "position": position}),
        )
    };
    let input = [
        initialize(),
        notification("textDocument/didOpen", json!({"textDocument": opened})),
        notification(
            "textDocument/didChange",
            json!({"textDocument": {"uri": "untitled:1", "version": 2}, "contentChanges": [change]}),
        ),
        definition(1, &document, far.clone()),
        // Between the halves of the emoji.
        definition(2, &document, json!({"line": 1, "character": 6})),
        definition(3, &json!({"uri": "untitled:2"}), far),
    ];
    let (_, replies) = exchange(&[], &input);
    let ends: Vec<_> = replies[1..]
        .iter()
        .map(|reply| &reply["result"][0]["range"]["end"]["character"])
        .collect();
    assert_eq!(ends, [&json!(1), &json!(8), &Value::Null]);
}
