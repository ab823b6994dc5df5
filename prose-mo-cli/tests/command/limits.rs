//! Input that is made to be costly is refused, or read, within a cap on memory.

#![cfg(target_os = "linux")]

use crate::extract::{docx, zip};
use crate::support::assert_has;
use crate::support::ddf::{leaf, top};
use crate::{Desk, Run};

fn capped(desk: &Desk, arguments: &str, bytes: impl AsRef<[u8]>) -> Run {
    desk.write("input", bytes);
    desk.shell(&format!("ulimit -v 400000; prose-mo {arguments}"))
}

#[test]
fn excess_is_refused_by_the_name_of_its_limit() {
    let desk = Desk::new();
    let entities =
        String::from_iter((1..30).map(|level| {
            format!("<!ENTITY e{level} \"{}\">", format!("&e{};", level - 1).repeat(10))
        }));
    let laughs = format!(
        "<!DOCTYPE MgmtTree [<!ENTITY e0 \"ha\">{entities}]>{}",
        top(&leaf("&e29;", "chr"))
    );
    let table = [&b"\x02\x01\x6A\x84\x80\x00"[..], &[b'a'; 65_535], b"\0"].concat();
    let expanding = |start: &[u8]| [&table, start, &b"\x83\x00".repeat(100_000)].concat();
    let big = docx(&" ".repeat(70 << 20));
    // The sizes that an archive states are the last thing to believe.
    let mut lying = big.clone();
    let directory = lying.windows(4).rposition(|window| window == b"PK\x01\x02").unwrap();
    lying[directory + 24..directory + 28].copy_from_slice(&1000u32.to_le_bytes());
    let (convert, apply) =
        ("convert input --to list", "apply ddf/rel13.toml tests/cases/good.tnds.xml input");
    for (arguments, bytes, message) in [
        ("generate input", laughs.clone().into_bytes(), "entity declarations are refused"),
        (
            "generate input",
            format!("<MgmtTree>{}", "<Node>".repeat(200_000)).into(),
            "the depth limit",
        ),
        (
            "generate input --max-nodes 1000",
            top(&"<Node/>".repeat(200_000)).into(),
            "the node count limit",
        ),
        ("generate /dev/zero", Vec::new(), "the input size limit"),
        ("extract input", big.clone(), "the input size limit"),
        ("extract input", zip(&[("a.docx", &big)]), "the input size limit"),
        ("extract input", lying, "input"),
        ("convert /dev/zero --to list", Vec::new(), "the input size limit"),
        (convert, laughs.into(), "an entity declaration"),
        (convert, format!("<MgmtTree>{}", "<Node>".repeat(200_000)).into(), "the depth limit"),
        (convert, "{\"a\":".repeat(200_000).into(), "the depth limit"),
        (convert, expanding(b"\x00\x02\x60\x64\x76"), "the input size limit"),
        (apply, expanding(b"\x6D\x6B\x45\x54\x4F"), "the input size limit"),
        (
            apply,
            format!("<SyncML><SyncBody>{}", "<Atomic>".repeat(200_000)).into(),
            "the depth limit",
        ),
    ] {
        let stderr = capped(&desk, arguments, bytes).with_status(1).stderr;
        assert!(stderr.len() < 2000);
        assert_has(stderr, message);
    }
}

#[test]
fn a_hundred_thousand_siblings_fit() {
    let desk = Desk::new();
    let leaves = String::from_iter((0..100_000).map(|index| {
        format!("<Node><NodeName>n{index}</NodeName><Path>Top</Path><Value/></Node>")
    }));
    let flat = format!("<MgmtTree><Node><NodeName>Top</NodeName></Node>{leaves}</MgmtTree>");
    assert_eq!(
        capped(&desk, "convert input --to list", flat).with_status(0).stdout.lines().count(),
        100_000
    );
}
