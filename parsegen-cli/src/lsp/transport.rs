//! Messages to and from bytes. `lsp_server`'s own reader stops for good at the first message that it
//! cannot read, where this one reports it and goes on.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

pub enum Incoming {
    Message(Message),
    Malformed(Malformed),
    /// The client has gone.
    End,
}

pub struct Malformed {
    /// Null if it has none that can be read.
    id: Value,
    code: ErrorCode,
    reason: String,
}

impl Malformed {
    pub fn reply(self, out: &mut dyn Write) -> io::Result<()> {
        let error = json!({"code": self.code as i32, "message": self.reason});
        let text = json!({"jsonrpc": "2.0", "id": self.id, "error": error}).to_string();
        write!(out, "Content-Length: {}\r\n\r\n{text}", text.len())?;
        out.flush()
    }
}

pub fn read_all(input: &mut dyn BufRead, mut deliver: impl FnMut(Incoming)) {
    while let Some(length) = read_headers(input) {
        let mut body = Vec::new();
        // A length is believed only as far as bytes come.
        if input.take(length).read_to_end(&mut body).is_err() {
            break;
        }
        deliver(match message(&body) {
            Ok(message) => Incoming::Message(message),
            Err(malformed) => Incoming::Malformed(malformed),
        });
    }
    deliver(Incoming::End);
}

/// The length of the body, or 0 if no header gives one. `None` at the end of the input.
fn read_headers(input: &mut dyn BufRead) -> Option<u64> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input
            .read_until(b'\n', &mut line)
            .ok()
            .filter(|&read| read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // After a wrong length, the rest of that body comes before the next header.
        match (line.rsplit_once("content-length:"), length) {
            (Some((_, value)), _) => length = Some(value.trim().parse().unwrap_or(0)),
            (None, Some(length)) if line.trim().is_empty() => return Some(length),
            (None, _) if line.trim().is_empty() => {}
            (None, _) => length = length.or(Some(0)),
        }
    }
}

fn message(body: &[u8]) -> Result<Message, Malformed> {
    let value: Value = serde_json::from_slice(body).map_err(|error| Malformed {
        id: Value::Null,
        code: ErrorCode::ParseError,
        reason: format!("the message is not JSON: {error}"),
    })?;
    let id = value.get("id").cloned();
    // The kinds differ by their keys. Left to guess, serde takes a request with a bad id for a notification.
    let message = match (&id, value.get("method")) {
        _ if !value.is_object() => serde_json::from_value(Value::Null),
        (Some(_), Some(_)) => serde_json::from_value(value).map(Message::Request),
        (None, _) => serde_json::from_value(value).map(Message::Notification),
        (Some(_), None) => serde_json::from_value(value).map(Message::Response),
    };
    message.map_err(|error| Malformed {
        id: id
            .filter(|id| id.is_number() || id.is_string())
            .unwrap_or_default(),
        code: ErrorCode::InvalidRequest,
        reason: format!("the message is not a request: {error}"),
    })
}
