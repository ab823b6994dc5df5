//! The reply as a whole, and the reasons for failures.

use super::*;
use Format::{Chr, Int};

#[test]
fn a_reply_ends_its_package_only_if_the_message_does() {
    let reply = |commands| {
        let mut message = message(commands);
        message.is_final = false;
        client().apply(&mut device(), &message).reply
    };
    assert!(!reply(vec![get("Label")]).is_final);
    assert_eq!(reply(vec![]).commands[1].kind, CommandKind::Alert { code: 1222, correlator: None });
}

#[test]
fn results_stay_within_the_size_of_a_message() {
    let long = "x".repeat(900);
    let mut device = device();
    run(client(), &mut device, vec![replace("Label", Chr, &long)]);
    let mut fitted = Vec::new();
    for most in (1000..4000).step_by(37) {
        let mut message = message(vec![get("Label"), get("Label"), get("Serial")]);
        message.header.meta.max_message_size = Some(most);
        let xml = client().apply(&mut device, &Message::read(message.to_xml().unwrap()).unwrap());
        let wbxml =
            client().apply(&mut device, &Message::read(message.to_wbxml().unwrap()).unwrap());
        assert!(xml.reply.to_xml().unwrap().len() as u64 <= most);
        assert!(wbxml.reply.to_wbxml().unwrap().len() as u64 <= most);
        fitted.push((codes(&xml), codes(&wbxml)));
    }
    assert_eq!(fitted[0].0, [413; 3]);
    // The same results take less room in WBXML.
    assert!(fitted.iter().any(|(xml, wbxml)| xml[1] == 413 && wbxml == &[200; 3]));
    assert!(fitted.iter().any(|(xml, _)| xml == &[200, 413, 200]));
    assert_eq!(fitted.last().unwrap().0, [200; 3]);
}

#[test]
fn a_result_stays_within_the_size_of_an_object() {
    let mut message = message(vec![get("Label"), get("Servers/a/Host")]);
    message.header.meta.max_object_size = Some(3);
    assert_eq!(codes(&client().apply(&mut device(), &message)), [200, 413]);
}

#[test]
fn each_failure_has_its_command_its_target_and_its_cause() {
    let commands = vec![
        get("Lable"),
        replace("Serial", Chr, ""),
        add("Servers/b/Port", Int, "1"),
        atomic(vec![replace("Label", Chr, ""), replace("Fixed/Level", Int, "10"), delete("Key")]),
    ];
    let outcome = client().apply(&mut device(), &message(commands));
    assert_eq!(
        Vec::from_iter(outcome.failures.iter().map(ToString::to_string)),
        [
            "Get 1 gets 404: ./Vendor/Box/Lable: unknown node `Lable`; did you mean `Label`?",
            "Replace 2 gets 405: ./Vendor/Box/Serial: AccessType allows Get, found Replace",
            "Add 3 gets 405: ./Vendor/Box/Servers/b/Port: ./Vendor/Box/Servers/b would be incomplete: expected the mandatory node `Host`, found none",
            "Replace 6 gets 415 and fails Atomic 4: ./Vendor/Box/Fixed/Level: expected an integer from 1 to 9, found 10",
        ]
    );
}
