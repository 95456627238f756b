//! A stack for the stages to run on.

/// Runs `work` with room for the deepest nesting that the limits allow. Pages that are never
/// touched cost nothing.
pub fn with_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    const STACK_BYTES: usize = 256 << 20;
    let mut work = Some(work);
    let mut run = || work.take().map(|work| work());
    let on_thread = std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        let thread = builder.spawn_scoped(scope, &mut run).ok()?;
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    // Where no thread can be had, the caller's stack will do for all but the deepest grammars.
    on_thread
        .or_else(run)
        .expect("the work runs on one thread or the other")
}
