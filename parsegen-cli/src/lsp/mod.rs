//! `parsegen lsp`: the protocol, files and threads around `parsegen_tools::editor`.
//!
//! One thread reads messages and a few check grammars. All else happens on the first thread, one
//! event at a time, so a request always sees the text that came before it.

mod capabilities;
mod checks;
mod diagnostics;
mod documents;
mod grammar;
mod language;
mod names;
mod nearby;
mod positions;
mod server;
mod transport;
mod uris;
mod workspace;

use std::io::Write;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Instant;

use parsegen_core::syntax::Dialect;

use crate::exit::{Failure, Verdict};
use server::{Event, Server};

/// With no `dialect`, each grammar's text tells its own.
pub fn serve(dialect: Option<Dialect>, out: &mut dyn Write) -> Result<Verdict, Failure> {
    let (sender, events) = channel();
    let from_client = sender.clone();
    std::thread::spawn(move || {
        transport::read_all(&mut std::io::stdin().lock(), |incoming| {
            _ = from_client.send(Event::Client(incoming));
        });
    });
    let mut server = Server::new(dialect, sender, out);
    loop {
        let event = match server.next_deadline() {
            Some(deadline) => {
                events.recv_timeout(deadline.saturating_duration_since(Instant::now()))
            }
            None => events.recv().map_err(RecvTimeoutError::from),
        };
        if let Ok(event) = event
            && let Some(verdict) = server.handle(event)?
        {
            return Ok(verdict);
        }
        server.catch_up()?;
    }
}
