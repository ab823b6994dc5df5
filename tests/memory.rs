//! Decoding builds no tree in between. This is a program of its own, since it counts allocations.

#[path = "../benches/support/documents.rs"]
mod documents;

use prose_mo::{Document, Profile, WriteOptions, rel13};

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

#[test]
fn the_peak_heap_of_decoding_is_at_most_the_size_of_the_input() {
    let document = documents::of_size(1_000_000);
    for profile in [Profile::Standard, Profile::Plain] {
        let xml = document.to_tnds_with(&WriteOptions::new().profile(profile)).unwrap();
        HEAP.reset_peak_usage();
        let before = HEAP.current_usage();
        let read = Document::<rel13::Root>::from_tnds(xml.as_bytes()).unwrap();
        let peak = HEAP.peak_usage() - before;
        println!("{profile:?}: {:.2} of the input", peak as f64 / xml.len() as f64);
        assert!(peak <= xml.len() && read == document, "{peak} bytes for {}", xml.len());
    }
}
