use prose_mo::dm::{PlanStyle, Planner, plan};
use prose_mo::{Document, Partial, Peer, Schema, rel13};
use serde_json::json;

use crate::partial::{merged, thinned};
use crate::support::ddf::{node, occurs, tree};
use crate::support::random::{self, Model, for_seeds, pick};
use crate::support::tree::Tree;
use crate::support::{self, assert_has, schema_at};
use crate::{json, managed, outline, refusals, run, the_box};

fn sent(planner: Planner, wanted: &Partial) -> String {
    outline(&planner.send(wanted).unwrap().commands)
}

fn access(verbs: &str) -> String {
    format!(
        "<AccessType>{}</AccessType>",
        String::from_iter(verbs.split(' ').map(|verb| format!("<{verb}/>")))
    )
}

#[test]
fn a_leaf_is_added_in_an_entry_and_else_replaced() {
    let wanted = json(
        &the_box(),
        json!({"Box": {"Label": "l", "Fixed": {}, "Servers": {"a b": {"Port": 1}}}}),
    );
    assert_eq!(
        sent(Planner::new(), &wanted),
        "Replace ./Vendor/Box/Label, Add ./Vendor/Box/Servers"
    );
    assert_eq!(
        sent(Planner::new().style(PlanStyle::Leaves), &wanted),
        "Sequence(Replace ./Vendor/Box/Label, Add ./Vendor/Box/Servers/a%20b, Add ./Vendor/Box/Servers/a%20b/Port)"
    );
    assert_eq!(
        sent(Planner::new().peer(Peer::Windows), &wanted),
        "Replace ./Vendor/Box/Label, Add ./Vendor/Box/Servers/a%20b/Port"
    );
}

#[test]
fn what_no_server_may_write_is_left_out_unless_the_device_grants_it() {
    let wanted = json(&the_box(), json!({"Box": {"Serial": "1", "Reboot": {}}}));
    let plan = Planner::new().send(&wanted).unwrap();
    let left_out = Vec::from_iter(plan.left_out.iter().map(|node| node.uri()));
    assert_eq!(
        (plan.commands.len(), left_out),
        (0, vec!["./Vendor/Box/Serial", "./Vendor/Box/Reboot"])
    );
    assert_eq!(Planner::new().grant_all(true).send(&wanted).unwrap().commands.len(), 2);
}

#[test]
fn a_leaf_without_replace_is_deleted_and_added_again() {
    let leaf = node("Pin", "chr", &(access("Add Delete") + &occurs("ZeroOrOne")), "");
    let schema = support::schema_of(tree(&node("Sim", "node", &access("Get"), &leaf)));
    let [old, new] = ["1", "2"].map(|pin| json(&schema, json!({"Sim": {"Pin": pin}})));
    let plan = Planner::new().change(&old, &new).unwrap();
    assert_eq!(outline(&plan.commands), "Sequence(Delete ./Sim/Pin, Add ./Sim/Pin)");
    assert_eq!(sent(Planner::new(), &new), "Add ./Sim/Pin");
}

#[test]
fn an_optional_leaf_without_add_is_replaced_unless_it_is_known_to_be_absent() {
    let leaf = node("Note", "chr", &(access("Replace") + &occurs("ZeroOrOne")), "");
    let entry = node("", "node", &(access("Add") + &occurs("ZeroOrMore")), &leaf);
    let schema = support::schema_of(tree(&node("Sim", "node", &access("Get"), &entry)));
    let wanted = json(&schema, json!({"Sim": {"a": {"Note": "n"}}}));
    assert_eq!(sent(Planner::new(), &wanted), "Sequence(Add ./Sim, Replace ./Sim/a/Note)");
    let plan = Planner::new().change(&json(&schema, json!({"Sim": {}})), &wanted).unwrap();
    assert_eq!((&*outline(&plan.commands), plan.left_out.len()), ("Add ./Sim", 1));
}

#[test]
fn only_a_deletion_that_makes_room_needs_a_sequence() {
    let change = |old, new| {
        let [old, new] = [old, new].map(|tree| json(&the_box(), json!({"Box": tree})));
        outline(&Planner::new().change(&old, &new).unwrap().commands).replace("./Vendor/Box/", "")
    };
    assert_eq!(
        change(json!({"Tags": {"Tag1": ""}}), json!({"Tags": {"Tag2": ""}})),
        "Delete Tags/Tag1, Add Tags/Tag2"
    );
    assert_eq!(
        change(json!({"Active": {"a": {}}}), json!({"Active": {"b": {}}})),
        "Sequence(Delete Active/a, Add Active/b)"
    );
}

#[test]
fn each_subtree_that_needs_an_atomic_has_its_own() {
    let all = access("Add Delete Get Replace");
    let leaves = node("A", "int", &all, "") + &node("B", "int", &all, "");
    let rule =
        node("", "node", &format!("{all}{}<MSFT:AtomicRequired/>", occurs("ZeroOrMore")), &leaves);
    let ddf = tree(&node("Rules", "node", &all, &rule)).replacen(
        "</NodeName>",
        "</NodeName><Path>./Vendor/MSFT</Path>",
        1,
    );
    let wanted =
        json(&support::schema_of(ddf), json!({"Rules": {"x": {"A": 1, "B": 2}, "y": {"A": 3}}}));
    let sent = |planner| sent(planner, &wanted).replace("./Vendor/MSFT/Rules/", "");
    assert_eq!(sent(Planner::new()), "Atomic(Add x/A, Add x/B), Atomic(Add y/A)");
    assert_eq!(sent(Planner::new().atomic(true)), "Atomic(Add x/A, Add x/B, Add y/A)");
}

#[test]
fn the_annex_lists_no_add_and_still_gets_entries() {
    let schema = Schema::of::<rel13::Root>();
    let old = json(&schema, json!({"ProSe": {"AnnouncingPolicy": {"a": {"PLMN": "00101"}}}}));
    let new = json(
        &schema,
        json!({"ProSe": {"AnnouncingPolicy": {"b": {"PLMN": "00102"}}, "Ext": {"n": 1}}}),
    );
    let plan = Planner::new().change(&old, &new).unwrap();
    assert_eq!(
        outline(&plan.commands),
        "Delete ./ProSe/AnnouncingPolicy/a, Add ./ProSe/AnnouncingPolicy, Add ./ProSe"
    );
}

#[test]
fn the_type_of_a_subtree_has_whole_uris_or_says_what_it_lacks() {
    let [old, new] = [1, 2].map(|level| {
        serde_json::from_value::<Document<managed::Fixed>>(json!({"Fixed": {"Level": level}}))
            .unwrap()
    });
    assert_eq!(
        outline(&plan(&old, &new, PlanStyle::Leaves).unwrap()),
        "Replace ./Vendor/Box/Fixed/Level"
    );

    let [old, new] = ["a", "b"].map(|user| {
        serde_json::from_value::<Document<managed::servers::entry::Login>>(
            json!({"Login": {"User": user}}),
        )
        .unwrap()
    });
    let error = plan(&old, &new, PlanStyle::Leaves).unwrap_err();
    assert_has(&error, "under `./Vendor/Box/Servers/<X>`");
    assert_has(&error, "with_node_path");
    let [old, new] = [old, new].map(|login| login.with_node_path("./Vendor/Box/Servers/a b"));
    assert_eq!(
        outline(&plan(&old, &new, PlanStyle::Leaves).unwrap()),
        "Replace ./Vendor/Box/Servers/a%20b/Login/User"
    );

    let unnamed = Document::new(rel13::Root::new());
    assert_has(plan(&unnamed, &unnamed, PlanStyle::Leaves).unwrap_err(), "with_node_name");
}

#[test]
fn what_is_known_is_not_sent_again_and_nothing_is_deleted() {
    let schema = schema_at("tests/cases/plan/shield.xml");
    let known = json(&schema, json!({"Shield": {"Enabled": true}}));
    let wanted = json(&schema, json!({"Shield": {"Enabled": true, "Logging": false}}));
    assert_eq!(
        outline(&Planner::new().update(&known, &wanted).unwrap().commands),
        "Replace ./Vendor/MSFT/Shield/Logging"
    );
    assert!(Planner::new().update(&wanted, &known).unwrap().commands.is_empty());
}

fn contents(tree: &Partial) -> Tree {
    Tree::from_xml(&tree.to_tnds().unwrap()).sorted()
}

#[test]
fn applying_a_plan_gives_the_merge() {
    let mut changes = 0;
    for_seeds(300, |rng| {
        let schema = support::schema_of(Model::root(rng).to_ddf());
        let [old, new] = [(); 2].map(|()| random::document(rng, &schema, "Top"));
        let new = thinned(rng, new);
        let Ok(expected) = Partial::from_tnds(&schema, merged(old.clone(), &new).to_xml()) else {
            return;
        };
        let (known, wanted) = (
            support::whole(&schema, old.to_xml()).unwrap(),
            Partial::from_tnds(&schema, new.to_xml()).unwrap(),
        );
        let planner = Planner::new().style(pick(rng, &[PlanStyle::Subtrees, PlanStyle::Leaves]));
        let mut commands =
            planner.atomic(rng.u8(..4) == 0).update(&known, &wanted).unwrap().commands;
        // Outside a Sequence or an Atomic a device may choose the order.
        rng.shuffle(&mut commands);
        changes += usize::from(!commands.is_empty());
        let mut device = Partial::from_tnds(&schema, old.to_xml()).unwrap();
        assert_eq!(refusals(&run(&mut device, commands)), [""; 0]);
        assert_eq!(contents(&device), contents(&expected));
    });
    assert!(changes > 100, "{changes}");
}

#[test]
fn applying_a_change_gives_the_new_tree() {
    for_seeds(150, |rng| {
        let schema = support::schema_of(Model::root(rng).to_ddf());
        let [mut old, new] = [(); 2].map(|()| {
            support::whole(&schema, random::document(rng, &schema, "Top").to_xml()).unwrap()
        });
        let planner = Planner::new().style(pick(rng, &[PlanStyle::Subtrees, PlanStyle::Leaves]));
        let mut commands = planner.change(&old, &new).unwrap().commands;
        rng.shuffle(&mut commands);
        assert_eq!(refusals(&run(&mut old, commands)), [""; 0]);
        assert_eq!(contents(&old), contents(&new));
    });
}
