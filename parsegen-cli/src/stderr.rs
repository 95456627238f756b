//! Messages and progress. If they cannot be written there is nowhere to say so, so that is ignored.

use std::io::{self, Write};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};

const FIRST_PROGRESS: Duration = Duration::from_secs(2);
const LATER_PROGRESS: Duration = Duration::from_secs(5);

pub fn has_colour() -> bool {
    AutoStream::choice(&io::stderr()) != ColorChoice::Never
}

pub fn print(text: &str) {
    _ = anstream::stderr().write_all(text.as_bytes());
}

pub fn note(text: &str) {
    print(&format!("note: {text}\n"));
}

/// Runs `work`, and says now and then what it is `doing` if it takes long enough to wonder about.
pub fn with_progress<T>(doing: &str, work: impl FnOnce() -> T) -> T {
    let (working, done) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let start = Instant::now();
            let mut wait = FIRST_PROGRESS;
            while done.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                let seconds = start.elapsed().as_secs();
                print(&format!("parsegen: {doing} ({seconds} s)\n"));
                wait = LATER_PROGRESS;
            }
        });
        // Nothing is ever sent. Dropping the sender ends the thread, and a panic drops it too.
        let _working = working;
        work()
    })
}
