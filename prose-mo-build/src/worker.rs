//! Formats large schemas on a thread of their own, for that thread's heap.
//!
//! Loading leaves a small hole in the heap for each node, and formatting makes hundreds of short-lived
//! allocations for each. With glibc these cycle through all the holes, so that the time for a node
//! grows with the DDF. Another thread allocates from an arena without them.

use std::{panic, thread};

use crate::schema::{Node, Schema};

/// With fewer nodes the holes fit in the cache, and an arena would only cost address space.
const LARGE: usize = 2_000;

/// What a main thread commonly has.
const STACK_BYTES: usize = 8 << 20;

/// Where no thread can be started, `stage` runs on this one.
pub(crate) fn run<T: Send>(schemas: &[Schema], stage: impl Fn() -> T + Sync) -> T {
    if schemas.iter().flat_map(|schema| &schema.roots).map(Node::count).sum::<usize>() < LARGE {
        return stage();
    }
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &stage) {
            Ok(worker) => worker.join().unwrap_or_else(|fault| panic::resume_unwind(fault)),
            Err(_) => stage(),
        }
    })
}
