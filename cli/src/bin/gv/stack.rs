//! Stack for trees that are deeper than the default limit allows.

use dot_syntax::Limits;
use gv::{Diagnostic, Limit};

/// More than any stage's frames take for one level of nesting.
const BYTES_PER_LEVEL: u64 = 16 << 10;

/// Runs `work`, on threads with larger stacks if the `nesting` limit has been raised.
pub fn sized_for<T: Send>(
    limits: &Limits,
    work: impl FnOnce() -> Result<T, Diagnostic> + Send,
) -> Result<T, Diagnostic> {
    let levels = limits.get(Limit::Nesting);
    if levels <= Limits::default().get(Limit::Nesting) {
        return work();
    }
    let bytes = usize::try_from(levels.saturating_mul(BYTES_PER_LEVEL)).unwrap_or(usize::MAX);
    let bytes = bytes.min(isize::MAX.unsigned_abs());
    let refused = |error: &dyn std::fmt::Display| {
        Diagnostic::error(format!("cannot get the stack for {levels} levels of nesting: {error}"))
            .with_help("choose a lower `--limit nesting=N`")
    };
    let pool = rayon::ThreadPoolBuilder::new().stack_size(bytes).build_global();
    pool.map_err(|error| refused(&error))?;
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work);
        let joined = thread.map_err(|error| refused(&error))?.join();
        joined.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
