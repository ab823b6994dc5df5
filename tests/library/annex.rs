//! The two annexes, whole.

use prose_mo::{Document, Named, Node, rel12, rel13};

use crate::example;
use crate::support::tree::Tree;
use crate::support::{self, assert_has};

fn every_node_is_a_field_and_survives<T: Node + PartialEq + std::fmt::Debug>(
    release: &str,
    nodes: usize,
) {
    assert_eq!(support::read(&format!("ddf/{release}.xml")).matches("<Node>").count(), nodes);
    let xml = example(&format!("ddf/{release}.toml"));
    assert_eq!(Tree::from_xml(&xml).count(), nodes);

    // Only the structs are passed on, so whatever comes back was held in their fields.
    let typed = Document::<T>::from_tnds(&xml).unwrap().into_inner();
    assert!(!format!("{typed:?}").contains("None"));
    assert_eq!(Document::new(typed).with_node_name("Example").to_tnds().unwrap(), xml);
}

#[test]
fn release_12_has_43_nodes() {
    every_node_is_a_field_and_survives::<rel12::Root>("rel12", 43);
}

#[test]
fn release_13_has_146_nodes() {
    every_node_is_a_field_and_survives::<rel13::Root>("rel13", 146);
}

#[test]
fn overlays_leave_no_warning_for_the_build() {
    for release in ["rel12", "rel13"] {
        let schema = support::load(format!("ddf/{release}.toml"));
        assert!(
            schema.diagnostics.iter().all(|found| found.level() == prose_mo_build::Level::Note)
        );
    }
}

#[test]
fn text_comes_back_exactly() {
    for text in [
        "<a href=\"x\">&amp;</a>]]>",
        "  outer spaces\t",
        "one\r\ntwo\rthree\n",
        "Größe 名前 Привет 🛰",
        "",
    ] {
        let list = rel13::ToConRef::new(vec![Named::new(
            "é & <1>",
            rel13::to_con_ref::Entry::new(text.into()),
        )]);
        let xml = Document::new(list.clone()).to_tnds().unwrap();
        assert_eq!(Tree::from_xml(&xml).children[0].children[0].value.as_deref(), Some(text));
        assert_eq!(*Document::<rel13::ToConRef>::from_tnds(&xml).unwrap(), list);
    }
}

#[test]
fn leaves_of_one_kind_share_a_type() {
    let plmn: rel13::monitoring_policy::entry::Plmn = "001001".parse().unwrap();
    let relay = rel13::ue_to_network_relay_policy::authorisation_for_relay::Entry::new(
        plmn,
        1.try_into().unwrap(),
    );
    assert_eq!(relay.plmn, rel13::Plmn::new("001001").unwrap());
}

#[test]
fn misspelt_nodes_have_good_rust_names_and_keep_their_wire_names() {
    let mut usage = rel12::UsageInformationReportingConfiguration::new(0.into(), 0.into());
    usage.report_data_received = Some(true.into());
    assert_has(Document::new(usage).to_tnds().unwrap(), "<NodeName>ReporDataReceived</NodeName>");
}

#[test]
fn a_subtree_is_not_taken_for_another_of_its_shape() {
    let monitoring = Document::<rel13::Root>::from_tnds(example("ddf/rel13.toml"))
        .unwrap()
        .into_inner()
        .monitoring_policy
        .unwrap();
    let error = Document::<rel13::AnnouncingPolicy>::from_tnds(
        Document::new(monitoring).to_tnds().unwrap(),
    )
    .unwrap_err();
    assert_has(error, "expected `AnnouncingPolicy` for the top node, found `MonitoringPolicy`");
}

#[test]
fn no_node_of_the_annex_is_named_in_the_other_crates() {
    let schema = support::load("ddf/rel13.xml");
    let names: Vec<_> = schema
        .select("**")
        .unwrap()
        .iter()
        .map(|lineage| lineage.last().unwrap().facts.name.clone())
        .collect();
    // Shorter names, such as `Range`, are also plain words.
    let names: Vec<_> = names.iter().filter(|name| name.len() > 9 || *name == "PLMN").collect();
    for member in ["types", "build", "derive", "cli"] {
        for file in support::files(&support::repository(&format!("prose-mo-{member}/src"))) {
            let source = std::fs::read_to_string(&file).unwrap();
            assert_eq!(
                names.iter().find(|name| source.contains(name.as_str())),
                None,
                "{}",
                file.display()
            );
        }
    }
}
