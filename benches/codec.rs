//! Reading and writing TNDS beside quick-xml and roxmltree, and commands on small and large documents.

#[path = "support/documents.rs"]
mod documents;
#[path = "support/timing.rs"]
mod timing;

use std::hint::black_box;

use prose_mo::dm::{Acl, Client, Command, CommandKind, Header, Item, Message};
use prose_mo::{Document, Format, WriteOptions, rel13};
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

    // The events borrow their text, and both writers have a buffer that is large enough.
    let mut reader = quick_xml::Reader::from_str(&xml);
    let recorded: Vec<_> =
        std::iter::from_fn(|| reader.read_event().ok().filter(|event| *event != Event::Eof))
            .collect();
    let (mut own, mut replayed) = (String::new(), Vec::new());
    let [encode, writer] = race(
        2,
        [
            &mut || {
                own.clear();
                document.write_tnds(&mut own, &options).unwrap();
            },
            &mut || {
                replayed.clear();
                let mut writer = quick_xml::Writer::new(&mut replayed);
                recorded.iter().for_each(|event| writer.write_event(event.borrow()).unwrap());
            },
        ],
    );
    assert_eq!(own.as_bytes(), replayed);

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
        let (mut document, entries) =
            (document.clone(), document.monitoring_policy.as_ref().unwrap().len());
        let replace = |index: usize| {
            let target = document.node_uri(&format!(
                "MonitoringPolicy/entry{}/ValidityTimerT4005",
                1 + index * 7 % entries
            ));
            Command::new(CommandKind::Replace, vec![Item::with_text(target, Format::Int, "60")])
        };
        let message = Message::new(Header::new("server", "ue"), (0..1000).map(replace).collect());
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
