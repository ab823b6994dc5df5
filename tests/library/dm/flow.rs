//! What cannot be undone: Exec and the user's consent.

use std::cell::RefCell;

use prose_mo::dm::{PromptKind, Response, StatusCode};

use super::*;
use Format::Chr;

fn label() -> Command {
    replace("Label", Chr, "new")
}

fn alert(code: u16, texts: &[&str]) -> Command {
    let item = |text: &&str| {
        let mut item = Item::default();
        item.data = Data::Text(text.to_string());
        item
    };
    Command::new(CommandKind::Alert { code, correlator: None }, texts.iter().map(item).collect())
}

fn confirm() -> Command {
    alert(1101, &["", "Sure?"])
}

#[test]
fn an_exec_in_an_atomic_runs_only_if_all_else_stands_and_is_never_called_undone() {
    let reboot = || exec("Reboot");
    for (commands, handler_codes, expected, label_after) in [
        (vec![reboot(), delete("Nothing")], vec![], vec![507, 215, 404], "old"),
        (vec![reboot(), delete("Label")], vec![], vec![507, 215, 405], "old"),
        (
            vec![sequence(vec![reboot()]), delete("Nothing")],
            vec![],
            vec![507, 200, 215, 404],
            "old",
        ),
        (vec![reboot(), label()], vec![202], vec![200, 202, 200], "new"),
        (
            vec![reboot(), label(), reboot(), reboot()],
            vec![200, 500],
            vec![507, 200, 216, 500, 215],
            "old",
        ),
    ] {
        let (mut left, mut device) = (handler_codes.into_iter(), device());
        let client =
            Client::new("me", Acl::open()).on_exec(|_, _| StatusCode(left.next().unwrap()));
        assert_eq!(codes(&run(client, &mut device, vec![atomic(commands)])), expected);
        assert_eq!((left.next(), device.label.as_str()), (None, label_after));
    }
}

#[test]
fn a_handler_sees_the_correlator_and_the_meta_around_the_item() {
    let mut job =
        command(CommandKind::Exec { correlator: Some("job-7".into()) }, Item::new(uri("Reboot")));
    job.meta.format = Some(Format::Int);
    let mut seen = None;
    let client = Client::new("me", Acl::open()).on_execution(|execution| {
        seen = Some((execution.correlator.map(String::from), execution.item.meta.format));
        StatusCode::OK
    });
    run(client, &mut device(), vec![job]);
    assert_eq!(seen, Some((Some("job-7".into()), Some(Format::Int))));
}

#[test]
fn the_meta_of_an_atomic_or_a_sequence_holds_inside() {
    let mut key = add("Key", Format::B64, "AAEC");
    let meta = std::mem::take(&mut key.items[0].meta);
    for mut outer in
        [atomic(vec![sequence(vec![key.clone()])]), sequence(vec![key.clone(), label()])]
    {
        outer.meta = meta.clone();
        let mut device = device();
        assert_eq!(codes(&run(client(), &mut device, vec![outer])), [200; 3]);
        assert_eq!(device.key.as_ref().unwrap().as_ref(), [0, 1, 2]);
    }
}

#[test]
fn what_is_behind_a_confirmation_runs_only_after_a_yes() {
    for (response, code) in [
        (None, 406),
        (Some(Response::No), 304),
        (Some(Response::Cancel), 214),
        (Some(Response::Text("what?".into())), 500),
    ] {
        for (commands, expected) in [
            (
                vec![sequence(vec![confirm(), label(), exec("Reboot")]), get("Label")],
                vec![200, code, 215, 215, 200],
            ),
            (vec![sequence(vec![confirm(), atomic(vec![label()])])], vec![200, code, 215, 215]),
            (
                vec![atomic(vec![label(), exec("Reboot"), confirm(), label()])],
                vec![507, 216, 215, code, 215],
            ),
        ] {
            let mut client = client().on_exec(|_, _| panic!("nobody agreed"));
            if let Some(response) = response.clone() {
                client = client.on_prompt(move |_| response.clone());
            }
            let mut changed = device();
            assert_eq!(
                (codes(&run(client, &mut changed, commands)), changed),
                (expected, device())
            );
        }
    }
    // Outside a Sequence and an Atomic it only asks for an opinion.
    assert_eq!(codes(&run(client(), &mut device(), vec![confirm(), label()])), [406, 200]);
}

#[test]
fn prompts_and_execs_happen_once_and_in_their_order() {
    let log = RefCell::new(Vec::new());
    let client = Client::new("me", Acl::open())
        .on_prompt(|prompt| {
            log.borrow_mut().push(prompt.text.to_owned());
            Response::Yes
        })
        .on_exec(|_, _| {
            log.borrow_mut().push("exec".into());
            StatusCode::OK
        });
    // The Delete has the message run again.
    let commands = vec![
        sequence(vec![confirm(), exec("Reboot"), alert(1100, &["", "Done"])]),
        delete("Label"),
    ];
    assert_eq!(codes(&run(client, &mut device(), commands)), [200, 200, 200, 200, 405]);
    assert_eq!(log.into_inner(), ["Sure?", "exec", "Done"]);
}

#[test]
fn the_status_of_a_prompt_carries_the_response() {
    use PromptKind::{Input, MultipleChoice, SingleChoice};
    for (code, kind, response, expected) in [
        (1102, Input, Response::Text("1234".into()), (200, vec!["1234"])),
        (1103, SingleChoice, Response::Chosen(vec![1]), (200, vec!["2"])),
        (1103, SingleChoice, Response::Chosen(vec![0, 1]), (500, vec![])),
        (1104, MultipleChoice, Response::Chosen(vec![0, 1]), (200, vec!["1", "2"])),
        (1104, MultipleChoice, Response::Chosen(vec![2]), (500, vec![])),
    ] {
        let client = client().on_prompt(move |prompt| {
            assert_eq!((prompt.kind, prompt.options, prompt.text), (kind, "MINDT=10", "Pick"));
            assert_eq!(prompt.choices, ["red", "blue"]);
            response.clone()
        });
        let outcome =
            run(client, &mut device(), vec![alert(code, &["MINDT=10", "Pick", "red", "blue"])]);
        let status = &outcome.reply.commands[1];
        assert_eq!((codes(&outcome)[0], status.items.iter().map(text).collect()), expected);
    }
}

#[test]
fn nothing_runs_after_an_abort() {
    let commands = vec![alert(1222, &[]), sequence(vec![alert(1223, &[]), label()]), label()];
    let mut changed = device();
    let outcome = run(client(), &mut changed, commands);
    assert_eq!((codes(&outcome), outcome.is_aborted), (vec![200, 200, 200, 215, 215], true));
    assert_eq!(changed, device());
}

#[test]
fn the_last_chunk_of_a_refused_object_is_refused_too() {
    let mut first = replace("Label", Chr, "first-");
    first.items[0].more_data = true;
    let (mut client, mut device) = (client(), device());
    let mut send = |commands| codes(&client.apply(&mut device, &message(commands)));
    assert_eq!(send(vec![first.clone()]), [406]);
    assert_eq!(send(vec![first.clone()]), [406]);
    assert_eq!(send(vec![replace("Label", Chr, "last"), get("Label")]), [406, 200]);
    assert_eq!(send(vec![first, replace("Label", Chr, "last"), label()]), [406, 406, 200]);
}
