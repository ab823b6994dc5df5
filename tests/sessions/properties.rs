//! Our two sides with random trees, sizes, encodings, accounts and cuts.

use std::collections::BTreeSet;

use fastrand::Rng;
use prose_mo::dm::session::Account;
use prose_mo::dm::{Embedding, PlanStyle, plan};
use prose_mo::{Schema, rel13};

use super::*;
use crate::exchange::Exchange;
use crate::support::random::{self, for_seeds, pick};
use crate::support::tree::Tree;

/// A device's two documents.
#[derive(Clone)]
struct State(Document<rel13::Root>, Document<boxed::Root>);

impl State {
    fn random(rng: &mut Rng) -> Self {
        let mut prose = random::document(rng, &Schema::of::<rel13::Root>(), "ProSe");
        prose.children.retain(|_| rng.u8(..3) == 0);
        let pieces = ["a", " ", "\r\n", "<&", "]]>", "名", "🛰"];
        let label: String = (0..rng.usize(..900)).map(|_| pick(rng, &pieces)).collect();
        let blob: String = (0..rng.usize(..600) * 4).map(|_| rng.alphanumeric()).collect();
        let boxed = from_json(json!({"Box": {"Label": label, "Blob": blob}}));
        Self(Document::from_tnds(prose.to_xml()).unwrap(), boxed)
    }

    fn tree(&mut self) -> DeviceTree<'_> {
        tree(&mut self.0).with(&mut self.1)
    }

    /// Every node with its value. Writing a document shows that it is valid.
    fn nodes(&self) -> BTreeSet<(String, Option<String>)> {
        let trees = [self.0.to_tnds(), self.1.to_tnds()].map(|xml| Tree::from_xml(&xml.unwrap()));
        let nodes = trees.iter().flat_map(Tree::paths);
        nodes.map(|(names, node)| (names.join("/"), node.value.clone())).collect()
    }
}

/// Both sides before their first message, and the sizes of the requests and of the responses.
fn sides(rng: &mut Rng, state: &mut State) -> (DeviceSession<'static>, ServerSession, [u64; 2]) {
    let encoding = pick(rng, &ENCODINGS);
    let least = if encoding == Encoding::Xml { 1500 } else { 600 };
    let sizes = [(); 2].map(|()| least + rng.u64(..least) * pick(rng, &[0, 1, 4]) / 2);
    let embedding = pick(rng, &[Embedding::Auto, Embedding::Elements, Embedding::Document]);
    let mut server = server(sized(sizes[0]).embedding(embedding));
    let mut device = device(&mut state.0, sized(sizes[1]).encoding(encoding).embedding(embedding));
    let account = |rng: &mut Rng, name| match rng.u8(..4) {
        0 => None,
        1 => Some([(); 2].map(|()| Account::basic(name, "pw"))),
        2 => Some([(); 2].map(|()| Account::md5(name, "pw"))),
        _ => Some([(); 2].map(|()| Account::md5(name, "pw").nonce([rng.u8(..2)]))),
    };
    let random = |mut rng: Rng| move || rng.u128(..).to_le_bytes();
    if let Some([own, required]) = account(rng, "dev") {
        (device, server) = (device.credentials(own), server.require(required, random(rng.fork())));
    }
    if let Some([own, required]) = account(rng, "srv") {
        (server, device) = (server.credentials(own), device.require(required, random(rng.fork())));
    }
    (device, server, sizes)
}

fn commands(rng: &mut Rng, old: &State, new: &State) -> Vec<Command> {
    let style = pick(rng, &[PlanStyle::Subtrees, PlanStyle::Leaves]);
    let both =
        [plan(&old.1, &new.1, style).unwrap(), plan(&old.0, &new.0, style).unwrap()].concat();
    if rng.u8(..3) == 0 { vec![Command::new(CommandKind::Sequence(both), vec![])] } else { both }
}

#[test]
fn a_session_brings_the_device_to_the_new_tree_and_reads_it_back() {
    let mut chunks = 0;
    for_seeds(40, |rng| {
        let (mut state, new) = (State::random(rng), State::random(rng));
        let (mut device, mut server, sizes) = sides(rng, &mut state);
        let mut sent = commands(rng, &state, &new);
        sent.push(get(pick(rng, &["./Box?list=TNDS", "./Box?list=StructData"])));
        sent.push(get("./Box/Label"));
        server.send(sent.clone());
        let mut exchange = Exchange::default();
        while exchange.round(&mut device, &mut server, &mut state.tree()) {}

        assert_eq!([device.ending(), server.ending()], [Some(Ending::Completed); 2]);
        assert_eq!(state.nodes(), new.nodes());
        let answers = answers(&exchange.server);
        assert!(answers.iter().map(|answer| &answer.command).eq(&sent));
        assert!(
            answers.iter().all(|answer| answer.is_success()),
            "{:?}",
            statuses(&exchange.server)
        );
        assert_eq!(answers.last().unwrap().results[0].data, Data::Text(label(&new.1)));
        assert_eq!(statuses(&exchange.device), [Some(200); 2]);
        // The first request cannot know the server's size.
        exchange.assert_within(sizes[0].max(exchange.requests[0].len() as u64), sizes[1]);
        assert!(exchange.requests[1..].iter().all(|request| request.len() as u64 <= sizes[0]));
        chunks += exchange.outlines().iter().filter(|outline| outline.contains('+')).count();
    });
    assert!(chunks > 100, "{chunks}");
}

#[test]
fn a_session_that_is_cut_leaves_only_whole_nodes_of_the_old_tree_or_the_new() {
    let mut midway = 0;
    for_seeds(40, |rng| {
        let (mut state, new) = (State::random(rng), State::random(rng));
        let (before, after) = (state.nodes(), new.nodes());
        let (mut device, mut server, _) = sides(rng, &mut state);
        let sent = commands(rng, &state, &new);
        server.send(sent.clone());
        let is_whole = |state: &State| {
            state.nodes().iter().all(|node| before.contains(node) || after.contains(node))
        };
        let mut exchange = Exchange::default();
        for _ in 0..rng.usize(1..16) {
            exchange.round(&mut device, &mut server, &mut state.tree());
            assert!(is_whole(&state));
        }
        let was_over = device.ending().is_some();
        let mut endings = [Some(Ending::Aborted), Some(Ending::AbortedByPeer)];
        if rng.bool() {
            device.abort(&mut state.tree());
        } else {
            exchange.server.extend(server.abort());
            endings.reverse();
        }
        while exchange.round(&mut device, &mut server, &mut state.tree()) {}
        assert!(was_over || [device.ending(), server.ending()] == endings);
        assert!(is_whole(&state));
        assert_eq!(answers(&exchange.server).len(), sent.len());
        midway += usize::from(state.nodes() != before && state.nodes() != after);
    });
    assert!(midway > 10, "{midway}");
}
