//! What is too large for one message, between our two sides.

use super::*;
use crate::exchange::{Exchange, run};
use crate::written::outline;

#[test]
fn a_short_session_has_four_messages() {
    let exchange = run(&mut a_box(), SessionOptions::new(), [set_label("new"), get("./Box/Port")]);
    assert_eq!(
        exchange.outlines(),
        [
            "1201 Replace Final",
            "200 200 200 Replace Get Final",
            "200 200 200 Results Final",
            "200 Final"
        ]
    );
    assert!(
        exchange.device.iter().any(|e| matches!(e, Event::Changed(uri) if uri == "./Box/Label"))
    );
}

#[test]
fn an_object_goes_in_chunks_both_ways() {
    let (mut document, text) = (a_box(), "x".repeat(1500));
    let exchange = run(&mut document, sized(2000), [set_label(&text), get("./Box/Label")]);
    assert_eq!(
        exchange.outlines()[1..],
        [
            "200 200 200 Replace+",
            "200 213 1222",
            "200 200 Replace Get Final",
            "200 200 200 Results+",
            "200 213 1222",
            "200 200 Results Final",
            "200 Final",
        ]
    );
    let size = |bytes: &[u8]| {
        let commands = Message::read(bytes).unwrap().commands;
        commands.iter().flat_map(|command| &command.items).find_map(|item| item.meta.size)
    };
    assert_eq!([size(&exchange.responses[0]), size(&exchange.responses[1])], [Some(1500), None]);
    assert_eq!(exchange.responses[0].len() + "<Final/>".len(), 2000, "a chunk fills its message");
    assert_eq!(statuses(&exchange.server), [Some(200); 2]);
    assert_eq!(answers(&exchange.server)[1].results[0].data, Data::Text(text));
}

#[test]
fn bytes_and_tnds_survive_chunks_in_either_encoding() {
    let wanted: Document<boxed::Root> = from_json(
        json!({"Box": {"Label": "é\r\n<🛰 ".repeat(300), "Blob": "AAH/".repeat(900), "Sub": {"B": "b"}}}),
    );
    let mut blob = Item::new("./Box/Blob");
    blob.data = Data::Bytes([0, 1, 255].repeat(900));
    for encoding in ENCODINGS {
        let mut document = a_box();
        let commands = [
            Command::new(CommandKind::Add, vec![blob.clone()]),
            Command::new(
                CommandKind::Replace,
                vec![Item::with_document("./Box", &wanted).unwrap()],
            ),
            get("./Box?list=TNDS"),
        ];
        let exchange = run(&mut document, sized(1300).encoding(encoding), commands);
        exchange.assert_within(1300, 1300);
        assert_eq!(statuses(&exchange.server), [Some(200); 3]);
        assert_eq!(to_json(&document), to_json(&wanted));
        let Data::Tnds(tnds) = &answers(&exchange.server)[2].results[0].data else { panic!() };
        let read = tnds.to_document::<boxed::Root>(&Default::default()).unwrap();
        assert_eq!(to_json(&read), to_json(&wanted));
    }
}

#[test]
fn a_long_sequence_keeps_its_order_over_several_packages() {
    let mut steps: Vec<_> = (0..30).map(|step| set_label(&step.to_string())).collect();
    steps[7] = set_label(&"x".repeat(4000));
    steps[20] = set(CommandKind::Replace, "./Box/Nothing", "");
    let mut document = a_box();
    let exchange =
        run(&mut document, sized(1500), [Command::new(CommandKind::Sequence(steps), vec![])]);
    exchange.assert_within(1500, 1500);
    for outline in exchange.outlines() {
        assert!(outline.matches("Sequence").count() + outline.matches("Replace").count() <= 1);
    }
    let [sequence] = answers(&exchange.server)[..] else { panic!() };
    let failed = sequence.inner.iter().enumerate().filter(|(_, step)| !step.is_success());
    assert_eq!(Vec::from_iter(failed.map(|(index, _)| index)), [20]);
    assert_eq!((sequence.status(), sequence.is_success()), (Some(StatusCode::OK), false));
    assert_eq!(label(&document), "29");
}

#[test]
fn the_parts_of_a_sequence_fill_their_messages() {
    let steps = CommandKind::Sequence(vec![set_label("x"); 100]);
    let exchange = run(&mut a_box(), sized(4000), [Command::new(steps, vec![])]);
    exchange.assert_within(4000, 4000);
    let has_steps = |bytes: &&Vec<u8>| outline(bytes).contains("Sequence");
    let mut sizes = Vec::from_iter(exchange.responses.iter().filter(has_steps).map(Vec::len));
    sizes.pop();
    // A step takes under 200 bytes.
    assert!(sizes.len() > 3 && sizes.iter().all(|&size| size > 3800), "{sizes:?}");
}

#[test]
fn a_command_with_many_items_has_one_answer() {
    let mut items = vec![Item::new("./Box/Port"); 60];
    items[41] = Item::new("./Box/Nothing");
    let exchange = run(&mut a_box(), sized(1300), [Command::new(CommandKind::Get, items)]);
    exchange.assert_within(1300, 1300);
    let [answer] = answers(&exchange.server)[..] else { panic!() };
    assert_eq!((answer.statuses.len(), answer.results.len()), (60, 59));
    assert_eq!(answer.statuses[41], (StatusCode::NOT_FOUND, Some("./Box/Nothing".into())));
    assert_eq!(answer.status(), Some(StatusCode::NOT_FOUND));
}

#[test]
fn a_refused_object_does_not_spoil_the_next_value_of_its_node() {
    let mut document = a_box();
    let limited = sized(1500).limits(Limits::new().input_bytes(3000));
    let (mut device, mut server) = (device(&mut document, limited), server(SessionOptions::new()));
    server.send([set_label(&"x".repeat(4000)), set_label("short")]);
    let exchange = Exchange::hold(&mut device, &mut server, &mut document);
    assert_eq!(statuses(&exchange.server), [Some(413), Some(200)]);
    assert_eq!(label(&document), "short");
}

#[test]
fn a_result_past_the_servers_object_size_gets_413() {
    let mut document = from_json::<boxed::Root>(json!({"Box": {"Label": "x".repeat(101)}}));
    let exchange =
        run(&mut document, SessionOptions::new().max_object_size(100), [get("Box/Label")]);
    assert_eq!(statuses(&exchange.server), [Some(413)]);
}
