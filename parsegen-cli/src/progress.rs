//! A line on standard error now and then, once work has taken long enough to wonder about.

use std::io::Write;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

pub fn during<T>(doing: &str, work: impl FnOnce() -> T) -> T {
    let (done, finished) = channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (start, mut wait) = (Instant::now(), Duration::from_secs(2));
            while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                _ = writeln!(
                    std::io::stderr(),
                    "parsegen: {doing} ({} s)",
                    start.elapsed().as_secs()
                );
                wait = Duration::from_secs(5);
            }
        });
        // Dropped on a panic too, which ends the thread.
        let _done = done;
        work()
    })
}
