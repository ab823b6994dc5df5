use prose_mo::{AnyNode, Document, ErrorKind, Named, Partial, ReadOptions, Schema, rel13};
use serde_json::json;

use crate::support::random::{self, Model, for_seeds};
use crate::support::tree::Tree;
use crate::support::{self, assert_has};
use crate::{json, managed, the_box};

fn whole_box() -> Document<managed::Root> {
    let tree =
        json!({"Box": {"Serial": "1", "Label": {"/ACL": "Get=*", "/Value": "old"}, "Reboot": {}}});
    serde_json::from_value(tree).unwrap()
}

#[test]
fn one_leaf_is_a_tree_in_every_form() {
    let mut tree = Partial::new(&the_box());
    tree.set("./Vendor/Box/Servers/a%20b/Port", "443").unwrap();
    let expected = r#"{"Box":{"/Path":"./Vendor","Servers":{"a b":{"Port":443}}}}"#;
    assert_eq!(tree.to_json().unwrap(), expected);
    assert_eq!(Partial::from_json(&the_box(), expected).unwrap(), tree);
    assert_eq!(Partial::from_tnds(&the_box(), tree.to_tnds().unwrap()).unwrap(), tree);
    assert_eq!(Partial::from_wbxml(&the_box(), &tree.to_wbxml().unwrap()).unwrap(), tree);
    let whole = Partial::from_json_with(&the_box(), expected, &ReadOptions::new().complete(true));
    assert_eq!(whole.unwrap_err().kind(), ErrorKind::MissingNode);
}

#[test]
fn an_empty_tree_is_read_back_unless_it_must_be_whole() {
    let empty = Partial::new(&the_box());
    assert_eq!(Partial::from_tnds(&the_box(), empty.to_tnds().unwrap()).unwrap(), empty);
    assert_eq!(Partial::from_wbxml(&the_box(), &empty.to_wbxml().unwrap()).unwrap(), empty);
    let whole = ReadOptions::new().complete(true);
    assert!(Partial::from_tnds_with(&the_box(), "<MgmtTree/>", &whole).is_err());
    assert!(Partial::from_tnds(&the_box(), "<MgmtTree><Value/></MgmtTree>").is_err());
}

#[test]
fn bad_json_has_its_uri_and_place() {
    let read = |text: &str| Partial::from_json(&the_box(), text).unwrap_err();
    assert_has(
        read("{\"Box\": {\"Fixed\": {\n  \"Level\": 10}}}"),
        "line 2, column 3: Box/Fixed/Level: expected an integer from 1 to 9",
    );
    assert_has(read("{\"Box\":\n {]"), "line 2, column 3");
}

#[test]
fn an_edit_that_is_refused_changes_nothing() {
    let mut tree = json(
        &the_box(),
        json!({"Box": {"Servers": {"a": {}, "b": {}, "c": {}}, "Ext": {"leaf": 1}}}),
    );
    let before = tree.clone();
    for (path, value, message) in [
        (
            "Fixed/Level",
            AnyNode::Int(10),
            "./Vendor/Box/Fixed/Level: expected an integer from 1 to 9",
        ),
        ("Label", AnyNode::Bool(true), "expected the format chr, found bool"),
        ("Servers/d/Port", AnyNode::Int(1), "./Vendor/Box/Servers: expected at most 3 entries"),
        ("Ext/leaf/below", AnyNode::Int(1), "./Vendor/Box/Ext/leaf: expected an interior node"),
        ("Servers/a", AnyNode::from_iter([Named::new("Prot", 1.into())]), "did you mean `Port`?"),
        ("Servers/a%2Fb/Port", AnyNode::Int(1), "without `/`"),
        ("Label?prop=ACL", "Get=*".into(), "no `?`"),
    ] {
        assert_has(tree.set(&format!("./Vendor/Box/{path}"), value).unwrap_err(), message);
        assert_eq!(tree, before);
    }
}

#[test]
fn nodes_are_got_and_removed_by_uri() {
    let mut tree = json(&the_box(), json!({"Box": {"Servers": {"a": {"/Title": "t", "Port": 1}}}}));
    let entry = AnyNode::from_iter([Named::new("Port", 1.into())]);
    assert_eq!(tree.get("./Vendor/Box/Servers/a"), Some(entry.clone()));
    assert!(tree.remove("./Vendor/Box/Servers/a") && !tree.remove("./Vendor/Box/Servers/a"));
    assert_eq!(tree.get("./Vendor/Box/Servers/a/Port"), None);
    tree.set("./Vendor/Box/Servers/a", entry).unwrap();
    assert_eq!(tree, json(&the_box(), json!({"Box": {"Servers": {"a": {"Port": 1}}}})));
    assert!(tree.remove("./Vendor/Box") && tree.tops().len() == 0);
}

#[test]
fn a_top_node_is_where_its_file_puts_it() {
    let schema = Schema::of::<rel13::Root>();
    let mut tree = json(&schema, json!({"ProSe": {"/Path": "./3GPP"}}));
    tree.set("./3GPP/ProSe/AnnouncingPolicy/home/PLMN", "00101").unwrap();
    assert_eq!(tree.missing(), ["./3GPP/ProSe/AnnouncingPolicy/home/ValidityTimerT4005"]);
    assert_eq!(tree.tops().len(), 1);
}

#[test]
fn roots_of_one_name_are_told_apart() {
    let schema = support::schema_at("tests/schemas/windows.xml");
    let mut tree = json(&schema, json!({"Kiosk": {"Wallpaper": "a.png"}}));
    tree.set("./Vendor/MSFT/Kiosk/Lock", true).unwrap();
    assert_eq!(tree.get("./User/Vendor/MSFT/Kiosk/Wallpaper"), Some("a.png".into()));
    assert_eq!(tree.get("./Device/Vendor/MSFT/Kiosk/Lock"), Some(true.into()));
    let error = Partial::from_json(&schema, r#"{"Kisok": {}}"#).unwrap_err();
    assert_has(error, "roots, found `Kisok`; did you mean `Kiosk`?");
}

#[test]
fn a_tree_completes_or_lists_what_is_missing() {
    let mut tree = json(&the_box(), json!({"Box": {"Label": "l", "Servers": {}}}));
    let missing = ["Serial", "Reboot", "Servers/<X>"].map(|path| format!("./Vendor/Box/{path}"));
    assert_eq!(tree.missing(), missing);
    assert_eq!(tree.complete::<managed::Root>().unwrap_err().violations().len(), 3);
    tree.set("./Vendor/Box/Servers/a/Host", "h").unwrap();
    let servers = tree.complete::<managed::Servers>().unwrap();
    let entry = tree.complete_at::<managed::servers::Entry>("./Vendor/Box/Servers/a").unwrap();
    assert_eq!(servers.get("a"), Some(&*entry));
    assert_eq!(entry.node_uri("Host"), "./Vendor/Box/Servers/a/Host");
}

#[test]
fn a_tree_merges_into_a_document_that_stays_whole() {
    let mut document = whole_box();
    let lacking = json(&the_box(), json!({"Box": {"Label": "new", "Servers": {"a": {"Port": 1}}}}));
    assert_has(
        lacking.merge_into(&mut document).unwrap_err(),
        "./Vendor/Box/Servers/a: expected the mandatory node `Host`",
    );
    assert_eq!(document, whole_box());
    json(&the_box(), json!({"Box": {"Label": "new"}})).merge_into(&mut document).unwrap();
    assert_eq!(document.label.to_string(), "new");
    assert_eq!(document.property("Label", prose_mo::Property::Acl), Some("Get=*"));
}

#[test]
fn a_subtree_merges_at_its_place() {
    let servers: Document<managed::Servers> =
        serde_json::from_value(json!({"Servers": {"a": {"Host": "h"}}})).unwrap();
    let (mut tree, servers) =
        (Partial::from_document(&whole_box()).unwrap(), Partial::from_document(&servers).unwrap());
    tree.merge(&servers).unwrap();
    assert_eq!(tree.get("./Vendor/Box/Servers/a/Host"), Some("h".into()));
    let (before, more) = (tree.clone(), json!({"Box": {"Servers": {"b": {}, "c": {}, "d": {}}}}));
    assert_eq!(tree.merge(&json(&the_box(), more)).unwrap_err().kind(), ErrorKind::TooMany);
    assert_eq!(tree, before);
}

/// The merge by its definition.
pub fn merged(mut old: Tree, new: &Tree) -> Tree {
    if old.value.is_some() || new.value.is_some() {
        return new.clone();
    }
    for child in &new.children {
        match old.children.iter_mut().find(|own| own.name == child.name) {
            Some(own) => *own = merged(own.clone(), child),
            None => old.children.push(child.clone()),
        }
    }
    old
}

/// Removes about a third of the nodes.
pub fn thinned(rng: &mut fastrand::Rng, mut tree: Tree) -> Tree {
    tree.children.retain(|_| rng.u8(..3) > 0);
    Tree { children: tree.children.into_iter().map(|child| thinned(rng, child)).collect(), ..tree }
}

#[test]
fn merging_keeps_every_node_of_both_and_the_later_value() {
    let mut merges = 0;
    for_seeds(200, |rng| {
        let ddf = Model::root(rng).to_ddf();
        let schema = support::schema_of(&ddf);
        let other = if rng.bool() { schema.clone() } else { support::schema_of(&ddf) };
        let [old, new] =
            [(); 2].map(|()| random::document(rng, &schema, "Top")).map(|tree| thinned(rng, tree));
        let mut tree = Partial::from_tnds(&schema, old.to_xml()).unwrap();
        let outcome = tree.merge(&Partial::from_tnds(&other, new.to_xml()).unwrap());
        let expected = merged(old, &new);
        assert_eq!(outcome.is_ok(), Partial::from_tnds(&schema, expected.to_xml()).is_ok());
        if outcome.is_ok() {
            assert_eq!(Tree::from_xml(&tree.to_tnds().unwrap()).sorted(), expected.sorted());
            merges += 1;
        }
    });
    assert!(merges > 100, "{merges}");
}
