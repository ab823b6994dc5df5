use prose_mo::{
    Access, AnyNode, Constraint, ErrorKind, Format, Occurrence, Peer, Schema, SchemaNode, rel13,
};
use prose_mo_build::SchemaLoader;

use crate::support::ddf::{leaf, node, tree};
use crate::support::{self, assert_has, schema_at};
use crate::the_box;

fn facts(node: &SchemaNode<'_>) -> Vec<String> {
    let own = (node.uri(), node.format(), node.occurrence(), node.access(), node.default());
    let own = format!("{own:?} {:?} {:?}", node.constraint(), node.type_name());
    [own].into_iter().chain(node.children().flat_map(|child| facts(&child))).collect()
}

#[test]
fn a_node_gives_what_its_ddf_says() {
    let schema = schema_at("tests/cases/plan/net.xml");
    let origin = schema.find("./Device/Vendor/MSFT/Net/my%20office/Origin").unwrap();
    assert_eq!(origin.uri(), "./Device/Vendor/MSFT/Net/<X>/Origin");
    assert_eq!((origin.format(), origin.occurrence()), (Some(Format::Int), Occurrence::One));
    assert_eq!(
        (origin.access().to_string(), origin.default()),
        ("Get, Replace".into(), Some(0.into()))
    );
    let schema = the_box();
    assert_eq!(
        schema.find("./Vendor/Box/Fixed/Level").unwrap().constraint(),
        Constraint::Range(1, 9)
    );
    let open = schema.find("./Vendor/Box/Ext/any/thing").unwrap();
    assert!(open.format().is_none() && open.access().contains(Access::ADD));
}

#[test]
fn a_loaded_schema_is_that_of_the_generated_type() {
    let [loaded, generated] = [schema_at("ddf/rel13.toml"), Schema::of::<rel13::Root>()];
    let [loaded, generated] =
        [loaded, generated].map(|schema| facts(&schema.roots().next().unwrap()));
    assert_eq!((loaded.len(), &loaded), (146, &generated));
}

#[test]
fn a_subtree_keeps_its_whole_uri() {
    let generated = Schema::of::<crate::managed::servers::Entry>();
    let path = support::repository("tests/schemas/managed.xml");
    for schema in [generated, SchemaLoader::new().at("Servers/<X>").load(path).unwrap()] {
        let port = schema.find("./Vendor/Box/Servers/a/Port").unwrap();
        assert_eq!(port.uri(), "./Vendor/Box/Servers/<X>/Port");
    }
}

#[test]
fn a_uri_is_found_among_many_roots() {
    let files = ["tests/schemas/windows.xml", "tests/cases/plan/shield.xml", "ddf/rel13.toml"];
    let schema = Schema::from_iter(files.map(schema_at));
    for (uri, found) in [
        ("./Vendor/MSFT/Kiosk/Lock", "./Device/Vendor/MSFT/Kiosk/Lock"),
        ("./Device/Vendor/MSFT/Shield/Enabled", "./Vendor/MSFT/Shield/Enabled"),
        ("./User/Vendor/MSFT/Kiosk/Wallpaper", "./User/Vendor/MSFT/Kiosk/Wallpaper"),
        ("./ProSe/AnnouncingPolicy", "./<X>/AnnouncingPolicy"),
    ] {
        assert_eq!(schema.find(uri).unwrap().uri(), found);
    }
    assert_eq!((schema.peer(), the_box().peer()), (Peer::Windows, Peer::Oma));
    assert!(schema.with_peer(Peer::Oma).find("./Device/Vendor/MSFT/Shield").is_err());
}

#[test]
fn an_unknown_uri_is_explained() {
    for (uri, message) in [
        ("./Vendor/Box/Lable", "./Vendor/Box/Lable: unknown node `Lable`; did you mean `Label`?"),
        ("./Vendor/Bax/Label", "did you mean `./Vendor/Box`?"),
        ("./Elsewhere", "expected a URI under `./Vendor/Box`"),
        ("./Vendor/Box/Label/More", "expected nothing below a leaf of format chr, found `More`"),
    ] {
        let error = the_box().find(uri).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::UnknownNode);
        assert_has(error, message);
    }
}

#[test]
fn a_faulty_file_does_not_stop_its_folder() {
    let folder = tempfile::tempdir().unwrap();
    let good = tree(&node("Good", "node", "", &leaf("On", "bool")));
    std::fs::write(folder.path().join("a.xml"), "<MgmtTree><Node>").unwrap();
    std::fs::write(folder.path().join("b.ddf"), good).unwrap();
    let (schema, faults) = SchemaLoader::new().load_folder(folder.path()).unwrap();
    assert_eq!((schema.find("./Good/On").unwrap().format(), faults.len()), (Some(Format::Bool), 1));
    assert_has(SchemaLoader::new().load(folder.path()).unwrap_err(), "a.xml");
}

#[test]
fn a_server_may_share_a_schema_between_threads() {
    let schema = Schema::of::<AnyNode>();
    let tree = prose_mo::Partial::new(&schema);
    let roots = std::thread::scope(|scope| scope.spawn(|| tree.schema().roots().len()).join());
    assert_eq!(roots.unwrap(), 1);
}
