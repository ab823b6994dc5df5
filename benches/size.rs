//! What Release 13 adds to firmware: `no_std` programs for the host, built to be small. It needs
//! binutils' `size`.

#[path = "../tests/support/mod.rs"]
mod support;

use std::process::Command;

use support::scratch::Scratch;

/// A name, the features of `prose-mo`, and an expression from `input` to bytes.
const PROGRAMS: [(&str, &str, &str); 4] = [
    ("Nothing but the allocator", "", "input.to_vec()"),
    ("TNDS XML, both ways", "", "Mo::from_tnds(input).ok()?.to_tnds().ok()?.into_bytes()"),
    ("WBXML, both ways", "", "Mo::from_wbxml(input).ok()?.to_wbxml().ok()?"),
    (
        "`Message::read`, `Client::apply`, `to_wbxml`",
        "prose-mo/dm",
        "{
            use prose_mo::dm::{Acl, Client, Message};
            let mut mo = Mo::from_wbxml(input).ok()?;
            let message = Message::read(core::hint::black_box(input)).ok()?;
            Client::new(\"server\", Acl::open()).apply(&mut mo, &message).reply.to_wbxml().ok()?
        }",
    ),
];

const SECTIONS: [&str; 4] = [".text", ".rodata", ".data.rel.ro", ".data"];

const FRAME: &str = r#"
#![no_std]
#![no_main]
#![allow(dead_code)]

extern crate alloc;

use core::alloc::{GlobalAlloc, Layout};

type Mo = prose_mo::Document<prose_mo::rel13::Root>;

#[link(name = "c")]
unsafe extern "C" {
    safe fn abort() -> !;
    safe fn malloc(size: usize) -> *mut u8;
    fn free(block: *mut u8);
}

struct Malloc;

unsafe impl GlobalAlloc for Malloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        malloc(layout.size())
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        unsafe { free(block) }
    }
}

#[global_allocator]
static ALLOCATOR: Malloc = Malloc;

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

// The host's `alloc` comes built for unwinding, and names these two.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

#[unsafe(no_mangle)]
extern "C" fn _Unwind_Resume() {}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    i32::from(core::hint::black_box(work(core::hint::black_box(&[]))).is_none())
}
"#;

fn main() {
    let scratch = Scratch::new("firmware", "2024", &[], &[]);
    let manifest = std::fs::read_to_string(scratch.folder.join("Cargo.toml")).unwrap();
    let profile = "opt-level = \"z\"\nlto = true\ncodegen-units = 1\npanic = \"abort\"";
    let path = support::repository("");
    scratch.write(
        "Cargo.toml",
        format!("{manifest}prose-mo = {{ path = {path:?} }}\n[profile.release]\n{profile}\n"),
    );
    println!("| Release 13 | KiB |\n|---|--:|");
    for (index, (name, features, work)) in PROGRAMS.into_iter().enumerate() {
        let program = format!("program{index}");
        let work =
            format!("fn work(input: &[u8]) -> Option<alloc::vec::Vec<u8>> {{ Some({work}) }}");
        scratch.write(&format!("src/bin/{program}.rs"), format!("{FRAME}{work}"));
        scratch.cargo(&format!("build --release --bin {program} --features={features}"));
        let bytes = size_of(&scratch.target.join("release").join(program));
        println!("| {name} | {:.0} |", bytes as f64 / 1024.0);
    }
}

fn size_of(program: &std::path::Path) -> usize {
    let listing = Command::new("size").arg("-A").arg(program).output().unwrap().stdout;
    let size = |line: &str| {
        let mut words = line.split_whitespace();
        SECTIONS.contains(&words.next()?).then(|| words.next()?.parse::<usize>().ok())?
    };
    str::from_utf8(&listing).unwrap().lines().filter_map(size).sum()
}
