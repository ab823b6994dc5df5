//! Firmware in miniature. If anything that it links used `std`, there would be two panic handlers.

#![no_std]

use prose_mo::{Document, rel13};

#[global_allocator]
static ALLOCATOR: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}

/// The size in WBXML of a document that is valid.
pub fn recoded_size(xml: &[u8]) -> Option<usize> {
    Some(Document::<rel13::Root>::from_tnds(xml).ok()?.to_wbxml().ok()?.len())
}
