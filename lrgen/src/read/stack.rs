//! A large stack for the stages that recurse as deeply as the grammar nests.

/// Runs `job` where `syn` has room for the deepest code that the limits allow.
///
/// The thread also takes with it the copy that `proc-macro2` keeps of all text it has read.
pub fn on_deep_stack<T: Send>(job: impl FnOnce() -> T + Send) -> T {
    let (mut job, mut result) = (Some(job), None);
    run_on_deep_stack(&mut || result = job.take().map(|job| job()));
    result.expect("the job has run once")
}

/// Not generic, so that the code for threads is compiled once.
fn run_on_deep_stack(job: &mut (dyn FnMut() + Send)) {
    const STACK_BYTES: usize = 256 << 20;
    let outcome = std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        builder.spawn_scoped(scope, &mut *job).map(|thread| thread.join())
    });
    match outcome {
        Ok(Ok(())) => {}
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        // No thread could be started.
        Err(_) => job(),
    }
}
