//! Each fast way against the plain one.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use super::*;
use crate::document::Envelope;
use crate::input::Source;
use crate::markup::{Reader, Start};
use crate::schema::ANY;
use crate::tree::{Head, NodeSource, Stop};
use crate::{AnyNode, Document, Error, Limits, Named, Profile, ReadOptions, WriteOptions};

/// Every node and the way that reading ends, in one pass and whole, by scanning or by tokens alone.
fn events(source: Source<'_>, limits: &Limits, is_plain: bool) -> Vec<String> {
    let mut events = Vec::new();
    let outcome = Reader::over(source, limits, |start| {
        let start = || start().map(|reader| if is_plain { reader.plain() } else { reader });
        events.push(format!("{:?}", read_whole(start()?, limits)));
        let Some(mut stream) = Stream::new(start()?, limits)? else { return Ok(true) };
        let (mut head, mut depth) = (Head::default(), 0);
        let stop = loop {
            match stream.next(&mut head) {
                Ok(Some(has_children)) => {
                    events.push(format!("{head:?} {has_children}"));
                    depth += usize::from(has_children);
                }
                Ok(None) => depth -= 1,
                Err(stop) => break Some(stop),
            }
            if depth == 0 {
                break stream.finish().err();
            }
        };
        match stop {
            Some(Stop::Fault(error)) => Err(error),
            other => Ok(other.is_some()),
        }
    });
    events.push(format!("{outcome:?}"));
    events
}

/// What the library gives, had it read the document whole and by tokens alone.
fn plainly(start: Start<'_, '_>, options: &ReadOptions) -> Result<Document<AnyNode>, Error> {
    let (device, tops) = read_whole(start()?.plain(), &options.limits)?;
    let mut top = AnyNode::Interior(Vec::new());
    let envelope = Envelope::from_raw(only_top(&tops)?, &device, &ANY, &mut top, options)?;
    Ok(Document { def: &ANY, envelope, top })
}

fn tree() -> impl Strategy<Value = AnyNode> {
    let leaf = prop_oneof![
        "[a é<]{0,20}".prop_map(AnyNode::Chr),
        any::<i64>().prop_map(AnyNode::Int),
        any::<bool>().prop_map(AnyNode::Bool),
        proptest::collection::vec(any::<u8>(), 0..4).prop_map(AnyNode::Bin),
    ];
    leaf.prop_recursive(4, 24, 4, |child| {
        proptest::collection::btree_map("a|b|%62|a b|long|é|entry[0-3]", child, 0..4)
            .prop_map(|children| children.into_iter().map(Named::from).collect())
    })
}

fn node() -> impl Strategy<Value = String> {
    let text = || "( |a|é|\n|1){0,4}(\r\n|&amp;|]]>|>|\u{1}|\u{FFFD}|\u{FFFF}|<!--c-->|<!\\[CDATA\\[x\\]\\]>)?|<!\\[CDATA\\[[a<\\]\r]{0,3}\\]\\]>(<!--[-c]{0,2}-->| )?|[a-z]{1,6}|[a-z]{1,40}|[0-9]{0,20}";
    let properties = concat!(
        "(<RTProperties>~(<ACL>Get=\\*</ACL>)?(<Format>~<(chr|int|node|b64|bool|float)/>~</Format>~)?",
        "(<Type>~(<MIME>text/plain</MIME>|<MIME> a/b</MIME>|<DDFName/>|<DDFName>urn:x</DDFName>|bare)~</Type>~)?</RTProperties>~)?"
    );
    let head = move || {
        (text(), properties).prop_map(|(name, properties)| {
            format!("<Node>~<NodeName>{name}</NodeName>~{properties}")
        })
    };
    let leaf = (head(), proptest::option::of(text())).prop_map(|(head, value)| match value {
        Some(value) => format!("{head}<Value>{value}</Value>~</Node>~"),
        None => format!("{head}</Node>~"),
    });
    leaf.prop_recursive(3, 12, 4, move |child| {
        (head(), proptest::collection::vec(child, 1..4))
            .prop_map(|(head, children)| format!("{head}{}</Node>~", children.concat()))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn scanning_and_tokenising_xml_give_the_same_events(
        nodes in proptest::collection::vec(node(), 1..4),
        gap in "||| |\r\n\t|\n {20}|<!-- a-b -->|<!--a--->",
        prefix in "|||t:",
        cut in proptest::option::of((any::<Index>(), 0..12usize)),
    ) {
        let nodes = nodes.concat().replace('~', &gap).replacen("<Node>", &format!("<{prefix}Node>"), 1);
        let top = "<Node><NodeName/><Node><NodeName>first</NodeName></Node>";
        let mut xml: Vec<char> = format!("<MgmtTree xmlns:t='t'>{top}{nodes}</Node></MgmtTree>").chars().collect();
        if let Some((start, length)) = cut {
            let start = start.index(xml.len());
            xml.drain(start..xml.len().min(start + length));
        }
        let xml: String = xml.into_iter().collect();
        let events = |is_plain| events(Source::Text(&xml), &Limits::new(), is_plain);
        prop_assert_eq!(events(false), events(true));
    }

    #[test]
    fn scanning_and_tokenising_wbxml_give_the_same_events(
        tree in tree(),
        profile in proptest::sample::select(&[Profile::Standard, Profile::Flat][..]),
        damage in proptest::option::of((any::<Index>(), any::<Index>())),
        room in 0..400usize,
    ) {
        let mut wbxml = Document::new(tree).to_wbxml_with(&WriteOptions::new().profile(profile)).unwrap();
        if let Some((place, source)) = damage {
            *place.get_mut(&mut wbxml) = *source.get(&wbxml);
        }
        let limits = Limits::new().input_bytes(wbxml.len() + room);
        let events = |is_plain| events(Source::Wbxml(&wbxml), &limits, is_plain);
        prop_assert_eq!(events(false), events(true));
    }

    #[test]
    fn the_flat_form_is_the_same_in_one_pass_and_whole(
        tree in tree(),
        (name, path) in ("|a|a b", "|\\./a|a/b/"),
        edits in proptest::collection::vec((0..3, any::<Index>(), any::<Index>()), 0..3),
        depth in 3..9usize,
    ) {
        let document = Document::new(tree).with_node_name(name).with_node_path(path);
        let xml = document.to_tnds_with(&WriteOptions::new().profile(Profile::Flat)).unwrap();
        let (start, nodes) = xml.trim_end_matches("</MgmtTree>").split_at(xml.find("<Node>").unwrap());
        let mut nodes = Vec::from_iter(nodes.split_inclusive("</Node>"));
        for (edit, a, b) in &edits {
            let (a, b) = (a.index(nodes.len()), b.index(nodes.len()));
            match edit {
                0 => nodes.swap(a, b),
                1 => nodes.insert(a, nodes[b]),
                _ => nodes[a] = "",
            }
        }
        let xml = format!("{start}{}</MgmtTree>", nodes.concat());
        let options = ReadOptions::new().limits(Limits::new().depth(depth));
        let whole = Reader::over(Source::Text(&xml), &options.limits, |start| plainly(start, &options));
        prop_assert_eq!(Document::from_tnds_with(&xml, &options), whole);
        if edits.is_empty() {
            let events = events(Source::Text(&xml), &Limits::new(), false);
            prop_assert_eq!(events.last().map(String::as_str), Some("Ok(false)"));
            prop_assert_eq!(Document::from_tnds(&xml), Ok(document));
        }
    }

    /// A node with a property of its own is written element by element.
    #[test]
    fn copied_properties_are_those_that_would_be_written(tree in tree(), indent in any::<bool>()) {
        fn annotate(node: &AnyNode, extras: &mut crate::tree::Extras) {
            extras.properties.set(crate::Property::VerNo, Some("0".into()));
            for child in node.children() {
                annotate(child, extras.descend([child.node_name()]));
            }
        }
        let (document, options) = (Document::new(tree), WriteOptions::new().indent(indent));
        let mut annotated = document.clone();
        annotate(&document.top, &mut annotated.envelope.extras);
        let plain = annotated.to_tnds_with(&options).unwrap();
        let plain = plain.split("<VerNo>0</VerNo>").map(|part| part.trim_end_matches(' '));
        let plain = String::from_iter(plain).replace("\n\n", "\n");
        prop_assert_eq!(document.to_tnds_with(&options).unwrap(), plain);
        prop_assert_eq!(Document::from_wbxml(&document.to_wbxml().unwrap()), Ok(document));
    }
}
