//! Reading and writing each form beside its peer, and commands on small and large documents. The
//! last rows need Debian's `libxml2-utils` and `libwbxml2-utils`.

#[path = "support/documents.rs"]
mod documents;
#[path = "support/timing.rs"]
mod timing;

use std::hint::black_box;
use std::path::Path;
use std::process::{Command as Process, Stdio};

use prose_mo::dm::{Acl, Client, Command, CommandKind, Header, Item, Message};
use prose_mo::{Document, Format, Profile, WriteOptions, rel13};
use quick_xml::events::Event;
use timing::{growth, race};

#[derive(serde::Deserialize)]
#[serde(rename_all = "PascalCase")]
struct SerdeNode {
    #[serde(rename = "NodeName")]
    _name: Option<String>,
    #[serde(rename = "Value")]
    _value: Option<String>,
    #[serde(rename = "Node", default)]
    _children: Vec<SerdeNode>,
}

fn main() {
    println!(
        "| Document | Decode, MB/s | × quick-xml events | × quick-xml serde | × roxmltree | Encode, MB/s | × quick-xml Writer |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let sizes = [20_000, 1_000_000, 10_000_000].map(documents::of_size);
    for (document, is_indented) in [false, true]
        .into_iter()
        .flat_map(|is_indented| sizes.iter().map(move |document| (document, is_indented)))
    {
        codec(document, is_indented);
    }
    println!("\n| Work | Peer | Ours, ms | × the peer |\n|---|---|--:|--:|");
    decoding(&sizes[1]);
    encoding(&sizes[1]);
    validation(&sizes[2]);
    message(&sizes[1]);
    scaling(&sizes[1], &sizes[2]);
    commands(&sizes[0], &sizes[1]);
}

fn events(xml: &str, mut each: impl FnMut(Event<'_>)) {
    let mut reader = quick_xml::Reader::from_reader(xml.as_bytes());
    loop {
        match reader.read_event().unwrap() {
            Event::Eof => break,
            event => each(event),
        }
    }
}

/// From bytes, so that the check of UTF-8 is counted; the result is dropped within the time.
fn decode(xml: &str) {
    black_box(Document::<rel13::Root>::from_tnds(xml.as_bytes()).unwrap());
}

fn codec(document: &Document<rel13::Root>, is_indented: bool) {
    let options = WriteOptions::new().indent(is_indented);
    let xml = document.to_tnds_with(&options).unwrap();
    let [ours, bare, serde, tree] = race(
        3,
        [
            &mut || decode(&xml),
            &mut || events(&xml, |event| drop(black_box(event))),
            &mut || drop(black_box(quick_xml::de::from_str::<SerdeNode>(&xml).unwrap())),
            &mut || drop(black_box(roxmltree::Document::parse(&xml).unwrap())),
        ],
    );

    let [encode, writer] = encode_beside_writer(document, &options);

    let (megabytes, form) =
        (xml.len() as f64 / 1e6, if is_indented { "indented" } else { "compact" });
    let (read, written) = (megabytes / ours, megabytes / encode);
    println!(
        "| {megabytes:.2} MB {form} | {read:.0} | {:.1} | {:.1} | {:.1} | {written:.0} | {:.1} |",
        bare / ours,
        serde / ours,
        tree / ours,
        writer / encode
    );
}

/// The events borrow their text, and both writers have a buffer that is large enough.
fn encode_beside_writer(document: &Document<rel13::Root>, options: &WriteOptions) -> [f64; 2] {
    let xml = document.to_tnds_with(options).unwrap();
    let recorded = record(&xml);
    let (mut own, mut replayed) = (String::new(), Vec::new());
    let mut encode = || {
        own.clear();
        document.write_tnds(&mut own, options).unwrap();
    };
    let times = race(2, [&mut encode, &mut || replay(&recorded, &mut replayed)]);
    assert_eq!(own.as_bytes(), replayed);
    times
}

fn record(xml: &str) -> Vec<Event<'_>> {
    let mut reader = quick_xml::Reader::from_str(xml);
    std::iter::from_fn(|| reader.read_event().ok().filter(|event| *event != Event::Eof)).collect()
}

fn replay(recorded: &[Event<'_>], out: &mut Vec<u8>) {
    out.clear();
    let mut writer = quick_xml::Writer::new(out);
    recorded.iter().for_each(|event| writer.write_event(event.borrow()).unwrap());
}

fn row(work: &str, peer: &str, [ours, theirs]: [f64; 2]) {
    println!("| {work} | {peer} | {:.2} | {:.1} |", ours * 1e3, theirs / ours);
}

fn decoding(document: &Document<rel13::Root>) {
    const LOOP: &str = "quick-xml's bare event loop";
    let bare = |xml: &str| events(xml, |event| drop(black_box(event)));
    let nested = document.to_tnds().unwrap();
    let flat = document.to_tnds_with(&WriteOptions::new().profile(Profile::Flat)).unwrap();
    let cdata =
        nested.replace("<Value>", "<Value><![CDATA[").replace("</Value>", "]]><!-- c --></Value>");
    for (form, xml) in [
        ("nested XML", &nested),
        ("flat, parents first", &flat),
        ("flat, level by level", &level_by_level(&flat)),
        ("each value in CDATA with a comment after it", &cdata),
    ] {
        assert!(Document::from_tnds(xml).as_ref() == Ok(document));
        row(&format!("Decode, {form}"), LOOP, race(2, [&mut || decode(xml), &mut || bare(xml)]));
    }

    let wbxml = document.to_wbxml().unwrap();
    let mut ours = || drop(black_box(Document::<rel13::Root>::from_wbxml(&wbxml).unwrap()));
    row("Decode, WBXML", "the same on the tree's XML", race(2, [&mut ours, &mut || bare(&nested)]));

    let json = serde_json::to_string(document).unwrap();
    let mut ours =
        || drop(black_box(serde_json::from_str::<Document<rel13::Root>>(&json).unwrap()));
    let mut value = || drop(black_box(serde_json::from_str::<serde_json::Value>(&json).unwrap()));
    row("Decode, JSON", "`serde_json::Value`", race(2, [&mut ours, &mut value]));
}

/// An order that cannot be read in one pass.
fn level_by_level(flat: &str) -> String {
    let (start, nodes) = flat.split_at(flat.find("<Node>").unwrap());
    let mut nodes =
        Vec::from_iter(nodes.trim_end_matches("</MgmtTree>").split_inclusive("</Node>"));
    nodes.sort_by_key(|node| node.split_once("</Path>").map(|(path, _)| path.matches('/').count()));
    format!("{start}{}</MgmtTree>", nodes.concat())
}

fn encoding(document: &Document<rel13::Root>) {
    const WRITER: &str = "quick-xml's Writer";
    let options = WriteOptions::new();
    row("Encode", WRITER, encode_beside_writer(document, &options));
    row("Encode, indented", WRITER, encode_beside_writer(document, &options.indent(true)));
    let xml = document.to_tnds().unwrap();
    let (recorded, mut replayed) = (record(&xml), Vec::new());
    let mut ours = || drop(black_box(document.to_wbxml().unwrap()));
    let times = race(2, [&mut ours, &mut || replay(&recorded, &mut replayed)]);
    row("Encode, WBXML", "the same on the tree's XML", times);
}

fn scratch(name: &str) -> String {
    format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))
}

/// Whether the program is there and succeeds.
fn run(program: impl AsRef<Path>, arguments: &[&str]) -> bool {
    let mut process = Process::new(program.as_ref());
    process.args(arguments).stdout(Stdio::null()).stderr(Stdio::null());
    process.status().is_ok_and(|status| status.success())
}

fn beside_program(work: &str, ours: &mut dyn FnMut(), program: &str, arguments: &[&str]) {
    if run(program, arguments) {
        row(
            work,
            &format!("`{program}`"),
            race(3, [ours, &mut || assert!(run(program, arguments))]),
        );
    } else {
        println!("| {work} | `{program}` does not run | | |");
    }
}

fn validation(document: &Document<rel13::Root>) {
    assert!(run(env!("CARGO"), &["build", "--release", "--package", "prose-mo-cli"]));
    let (command, file) = (scratch("../release/prose-mo"), scratch("large.xml"));
    std::fs::write(&file, document.to_tnds().unwrap()).unwrap();
    let mut ours = || assert!(run(&command, &["validate", "ddf/rel13.toml", &file]));
    let work = "`prose-mo validate`, 10 MB, whole process";
    beside_program(work, &mut ours, "xmllint", &["--stream", "--noout", &file]);
}

/// libwbxml runs as a process, so the message is large enough to hide its start. Both sides read and
/// write files.
fn message(document: &Document<rel13::Root>) {
    let message = replaces(document, 5000);
    let [xml, wbxml, out] = ["message.xml", "message.wbxml", "message.out"].map(scratch);
    let doctype = r#"<!DOCTYPE SyncML PUBLIC "-//SYNCML//DTD SyncML 1.2//EN" "syncml.dtd">"#;
    std::fs::write(&xml, format!("{doctype}{}", message.to_xml().unwrap())).unwrap();
    std::fs::write(&wbxml, message.to_wbxml().unwrap()).unwrap();
    let read = |file| Message::read(std::fs::read(file).unwrap()).unwrap();
    let mut ours = || std::fs::write(&out, read(&xml).to_wbxml().unwrap()).unwrap();
    let arguments = ["-k", "-n", "-v", "1.2", "-o", &out, &xml];
    beside_program("5,000 Replaces, XML to WBXML", &mut ours, "xml2wbxml", &arguments);
    let mut ours = || std::fs::write(&out, read(&wbxml).to_xml().unwrap()).unwrap();
    let arguments = ["-k", "-m", "0", "-o", &out, &wbxml];
    beside_program("5,000 Replaces, WBXML to XML", &mut ours, "wbxml2xml", &arguments);
}

fn replaces(document: &Document<rel13::Root>, count: usize) -> Message {
    let entries = document.monitoring_policy.as_ref().unwrap().len();
    let replace = |index: usize| {
        let path = format!("MonitoringPolicy/entry{}/ValidityTimerT4005", 1 + index * 7 % entries);
        let item = Item::with_text(document.node_uri(&path), Format::Int, "60");
        Command::new(CommandKind::Replace, vec![item])
    };
    Message::new(Header::new("server", "ue"), (0..count).map(replace).collect())
}

fn scaling(small: &Document<rel13::Root>, large: &Document<rel13::Root>) {
    let (small_xml, large_xml) = (small.to_tnds().unwrap(), large.to_tnds().unwrap());
    let encode = |document: &Document<rel13::Root>| drop(black_box(document.to_tnds()));
    println!(
        "\n{:.1} times the size: decode takes {:.1} times as long, encode {:.1}",
        large_xml.len() as f64 / small_xml.len() as f64,
        growth(5, || decode(&small_xml), || decode(&large_xml)),
        growth(5, || encode(small), || encode(large))
    );
}

/// Only the applying is timed, not the reading of the message, which would be the same for both.
fn commands(small: &Document<rel13::Root>, large: &Document<rel13::Root>) {
    let [mut small, mut large] = [small, large].map(|document| {
        let (mut document, message) = (document.clone(), replaces(document, 1000));
        move || {
            assert!(
                Client::new("server", Acl::open())
                    .apply(&mut document, &message)
                    .reply
                    .statuses()
                    .all(|(code, _)| code.is_success())
            )
        }
    });
    let [small, large] = race(2, [&mut small, &mut large]);
    println!(
        "1,000 Replaces: {:.2} ms on the small document, {:.2} times that on 1 MB",
        small * 1e3,
        large / small
    );
}
