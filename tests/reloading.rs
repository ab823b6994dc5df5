//! A schema is freed. This is a program of its own, since it counts allocations.

use prose_mo_build::SchemaLoader;

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

#[test]
fn reloading_a_schema_leaves_nothing_behind() {
    let load = || SchemaLoader::new().load("ddf/rel13.toml").unwrap();
    let before = HEAP.current_usage();
    let schema = load();
    let size = HEAP.current_usage() - before;
    drop(schema);
    (0..10).for_each(|_| drop(load()));
    // The test harness allocates a little meanwhile.
    assert!(HEAP.current_usage() < before + size / 4, "{size} bytes a schema");
}
