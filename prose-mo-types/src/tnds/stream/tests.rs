use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::Limits;
use crate::input::Source;

/// Every node and the way that reading ends, with or without the shortcut.
fn events(xml: &str, uses_shortcut: bool) -> Vec<String> {
    let mut events = Vec::new();
    let outcome = Reader::over(Source::Text(xml), &Limits::new(), |start| {
        let mut stream = Stream { uses_shortcut, ..Stream::new(start()?)? };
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

fn node() -> impl Strategy<Value = String> {
    let text = || "( |a|é|\n|1){0,4}(\r\n|&amp;|]]>|>|\u{1}|\u{FFFD}|\u{FFFF}|<!--c-->|<!\\[CDATA\\[x\\]\\]>)?|[a-z]{1,6}|[a-z]{1,6}|[0-9]{0,20}";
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
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn shortcut_and_tokeniser_give_the_same_events(
        nodes in proptest::collection::vec(node(), 1..4),
        gap in "| |\r\n\t|\n         ",
        cut in proptest::option::of((any::<prop::sample::Index>(), 0..12usize)),
    ) {
        let top = "<Node><NodeName/><Node><NodeName>first</NodeName></Node>";
        let mut xml: Vec<char> = format!("<MgmtTree>{top}{}</Node></MgmtTree>", nodes.concat().replace('~', &gap)).chars().collect();
        if let Some((start, length)) = cut {
            let start = start.index(xml.len());
            xml.drain(start..xml.len().min(start + length));
        }
        let xml: String = xml.into_iter().collect();
        prop_assert_eq!(events(&xml, true), events(&xml, false));
    }
}
