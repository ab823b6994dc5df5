//! `diff`.

use std::collections::BTreeSet;

use fastrand::Rng;
use serde_json::Value;

use crate::Desk;
use crate::support;
use crate::support::ddf::{leaf, listed, node, occurs, top};
use crate::support::random::{self, LEAF_FORMATS, Model, OCCURRENCES, for_seeds, pick};

fn changes(desk: &Desk, schemas: &str) -> Vec<Value> {
    let run = desk.run(&format!("diff {schemas} --json"));
    let changes =
        serde_json::from_str::<Value>(&run.stdout).unwrap()["changes"].as_array().unwrap().clone();
    assert_eq!(run.status, i32::from(!changes.is_empty()));
    changes
}

fn kind_and_path(change: &Value) -> String {
    format!("{} {}", change["kind"].as_str().unwrap(), change["path"].as_str().unwrap())
}

#[test]
fn from_release_12_to_13() {
    let desk = Desk::new();
    let (usage, no_coverage) =
        ("UsageInformationReportingConfiguration", "DirectCommunicationPolicyNotInEUTRAN");
    let breaking = [
        format!("occurrence {no_coverage}/DirectCommunicationRadioParameters/<X>/GeographicalArea"),
        "added GroupParameters/<X>/ApplicationLayerGroupID".into(),
        format!("format {usage}/ReportDataTransmitted"),
        format!("renamed {usage}/ReportDataReceived"),
        format!("format {usage}/ReportDataReceived"),
        format!("renamed {usage}/ReportTimeStampsOutOfCoverage"),
    ];
    let harmless = [
        &format!("{no_coverage}/OneToOneDirectCommunicationAuthorisationNotInEUTRAN"),
        &format!("{usage}/ReportLocationInCoverage"),
        &format!("{usage}/ReportRadioParameters"),
        "ToConRef",
        "RestrictedDiscoveryPolicyForNonPS",
        "PublicSafetyDiscoveryPolicyNotInEUTRAN",
        "UEToNetworkRelayPolicy",
        "PublicSafetyDiscoveryParameters",
        "OneToOneDirectCommunicationPolicy",
        "OneToOneDirectCommunicationParameters",
        "RestrictedDiscoveryPolicyForPS",
    ];
    for schemas in ["ddf/rel12.toml ddf/rel13.toml", "ddf/rel12.xml ddf/rel13.xml"] {
        let (kept, broken): (Vec<_>, Vec<_>) = changes(&desk, schemas)
            .into_iter()
            .partition(|change| change["old_documents_stay_valid"] == true);
        assert_eq!(Vec::from_iter(broken.iter().map(kind_and_path)), breaking);
        assert_eq!(
            Vec::from_iter(kept.iter().map(kind_and_path)),
            harmless.map(|path| format!("added {path}"))
        );
        assert!(kept.iter().all(|change| change["breaks_code"] == false));
        assert_eq!(broken[1]["rust_item"], "group_parameters::Entry::application_layer_group_id");
    }
    assert_eq!(desk.ok("diff ddf/rel13.toml ddf/rel13.toml"), "");
}

#[test]
fn what_breaks_code_and_what_breaks_documents() {
    let desk = Desk::new();
    let optional = |name| node(name, "int", &occurs("ZeroOrOne"), "");
    let ranged = |range: &str| {
        node(
            "A",
            "int",
            &format!(
                "<MSFT:AllowedValues ValueType='Range'><MSFT:Value>[{range}]</MSFT:Value></MSFT:AllowedValues>"
            ),
            "",
        )
    };
    let group = |name, children: &str| node(name, "node", &occurs("ZeroOrOne"), children);
    let with_default = node("A", "int", "<DefaultValue>1</DefaultValue>", "");
    let list = |occurrence| node("", "int", &occurs(occurrence), "");
    for (old, new, breaks_code, keeps_documents) in [
        (leaf("A", "int"), leaf("A", "int") + &optional("B"), false, true),
        (leaf("A", "int"), optional("A"), true, true),
        (leaf("A", "int") + &leaf("B", "int"), leaf("B", "int") + &leaf("A", "int"), true, true),
        // The leaf `A` loses its short name, and then its `Default`.
        (
            group("G", &leaf("A", "int")),
            group("G", &leaf("A", "int")) + &group("A", ""),
            true,
            true,
        ),
        (with_default.clone(), with_default + &group("G", &leaf("A", "int")), true, true),
        (leaf("A", "bin"), leaf("A", "b64"), false, true),
        (leaf("A", "int"), ranged("1-9"), true, false),
        (ranged("1-5"), ranged("1-9"), false, true),
        (ranged("1-9"), ranged("2-9"), false, false),
        (list("OneOrN(2)"), list("OneOrMore"), false, true),
        // The list loses its methods, and an entry may have had the new name.
        (list("OneOrMore"), list("OneOrMore") + &optional("B"), true, false),
        (leaf("Ext", "node"), node("Ext", "node", "", &optional("B")), true, false),
    ] {
        desk.write("old.xml", top(&old));
        desk.write("new.xml", top(&new));
        let [change] = &changes(&desk, "old.xml new.xml")[..] else {
            panic!("expected one change to {new}")
        };
        assert_eq!(
            (&change["breaks_code"], &change["old_documents_stay_valid"]),
            (&breaks_code.into(), &keeps_documents.into()),
            "{new}"
        );
        desk.run("diff old.xml new.xml --breaking")
            .with_status(i32::from(breaks_code || !keeps_documents));
    }
}

#[test]
fn the_third_verdict_and_the_item_that_is_hit() {
    let desk = Desk::new();
    let optional = |name| node(name, "chr", &occurs("ZeroOrOne"), "");
    let group = |name, children: &str| node(name, "node", &occurs("ZeroOrOne"), children);
    let with_default = node("A", "int", "<DefaultValue>1</DefaultValue>", "");
    let mode = |first, second| listed("Mode", "int", &[("0", first), ("1", second)]);
    let (slow, fast) = ("Sends at night, when links are idle", "Sends as soon as there is data");
    let speed = |a, b| listed("Speed", "chr", &[("a", a), ("b", b)]);
    let signs = |values: &[&str]| {
        listed("Sign", "chr", &Vec::from_iter(values.iter().map(|&value| (value, ""))))
    };
    let (user, secret, port) = (leaf("User", "chr"), leaf("Secret", "chr"), leaf("Port", "int"));
    let twins = |second: &str| group("G", &port) + &group("H", second) + &group("Port", "");
    let silent = "changes-meaning";
    for (old, new, verdict, item) in [
        (mode("Off", "On"), mode("On", "Off"), silent, "Mode::Off"),
        (speed(slow, fast), speed(fast, slow), silent, "Speed::A"),
        (format!("{user}{secret}"), format!("{secret}{user}"), silent, "Root::new"),
        (format!("{user}{port}"), format!("{port}{user}"), "breaks", "Root::new"),
        (user.clone(), secret.clone(), silent, "Root::new"),
        (optional("Foo_Bar"), optional("Foo_Bar") + &optional("FooBar"), silent, "Root::foo_bar"),
        (signs(&["+", "="]), signs(&["+", "-", "="]), silent, "Sign::Value2"),
        (group("G", &port), group("G", &port) + &group("Port", ""), "breaks", "Port"),
        (
            with_default.clone(),
            with_default + &group("G", &leaf("A", "int")),
            "breaks",
            "A::default",
        ),
        (
            twins(&leaf("Port", "chr")).replace("int", "chr"),
            twins(&leaf("Port", "xml")).replace("int", "chr"),
            "breaks",
            "h::Port",
        ),
    ] {
        desk.write("old.xml", top(&old));
        desk.write("new.xml", top(&new));
        let change = &changes(&desk, "old.xml new.xml")[0];
        assert_eq!((&change["verdict"], &change["rust_item"]), (&verdict.into(), &item.into()));
        let report = desk.run("diff old.xml new.xml --breaking").with_status(1).stdout;
        let says_so = report.contains(&format!("{item}: compiles, but means something else"));
        assert_eq!(says_so, verdict == silent, "{report}");
    }
    // Names that an overlay pins hide nothing.
    for (name, ddf) in [("old", mode("Off", "On")), ("new", mode("On", "Off"))] {
        desk.write(&format!("{name}.xml"), top(&ddf));
        let overlay = format!("ddf = '{name}.xml'\nnode.Mode.values = {{ Idle = 0, Busy = 1 }}");
        desk.write(&format!("{name}.toml"), overlay);
    }
    let report = desk.run("diff old.toml new.toml --breaking").with_status(1).stdout;
    support::assert_has(report, "Mode::Idle now means `On`");
    // Other words for the same meanings are no change.
    desk.write("old.xml", top(&speed(slow, fast)));
    desk.write("new.xml", top(&speed("Sends at night, while links are idle", fast)));
    assert_eq!(desk.ok("diff old.xml new.xml"), "");
}

/// Edits some children of a node, or nodes below them, and records what `diff` must then say.
fn edit(rng: &mut Rng, parent: &mut Model, prefix: &str, edits: &mut BTreeSet<String>) {
    let path =
        |node: &Model| format!("{prefix}{}", if node.name.is_empty() { "<X>" } else { &node.name });
    let was_optional = Vec::from_iter(
        parent
            .children
            .iter()
            .filter(|child| child.occurrence.starts_with("Zero"))
            .map(|child| child.name.clone()),
    );
    for node in &mut parent.children {
        let before = node.clone();
        match rng.u8(..25) {
            0 if !node.name.is_empty() => node.name.push('q'),
            1 if node.format != "node" && node.range.is_none() => {
                node.format = pick(rng, &LEAF_FORMATS)
            }
            2 | 3 => node.occurrence = pick(rng, &OCCURRENCES),
            4 => node.is_writable = false,
            5..=12 if node.format == "int" => {
                node.range = rng.bool().then(|| (rng.i64(-3..3), rng.i64(3..9)))
            }
            _ if node.format == "node" => edit(rng, node, &format!("{}/", path(node)), edits),
            _ => {}
        }
        let kinds = [
            ("renamed", node.name != before.name),
            ("format", node.format != before.format),
            ("occurrence", node.occurrence != before.occurrence),
            ("access", node.is_writable != before.is_writable),
            ("constraint", node.range != before.range),
        ];
        edits.extend(
            kinds
                .iter()
                .filter(|(_, has_changed)| *has_changed)
                .map(|(kind, _)| format!("{kind} {}", path(node))),
        );
    }
    let index = rng.usize(..parent.children.len().max(1));
    match rng.u8(..10) {
        0 if parent.children.len() > 1
            && !edits.iter().any(|edit| edit.contains(&path(&parent.children[index]))) =>
        {
            edits.insert(format!("removed {}", path(&parent.children.remove(index))));
        }
        1 | 2 => {
            parent.children.insert(index, Model::new(rng, 1));
            edits.insert(format!("added {}", path(&parent.children[index])));
        }
        // Moving a mandatory node would be an edit of its own.
        _ => parent.children.sort_by_key(|child| {
            was_optional.contains(&child.name) && child.occurrence.starts_with("Zero")
        }),
    }
}

#[test]
fn diff_finds_exactly_the_edits_and_old_documents_stay_valid_where_it_says_so() {
    let (desk, mut compatible) = (Desk::new(), 0);
    for_seeds(300, |rng| {
        let (old, mut edits) = (Model::root(rng), BTreeSet::new());
        let mut new = old.clone();
        edit(rng, &mut new, "", &mut edits);
        desk.write("old.xml", old.to_ddf());
        desk.write("new.xml", new.to_ddf());
        let changes = changes(&desk, "old.xml new.xml");
        assert_eq!(BTreeSet::from_iter(changes.iter().map(kind_and_path)), edits);
        if !changes.is_empty()
            && changes.iter().all(|change| change["old_documents_stay_valid"] == true)
        {
            compatible += 1;
            let [old, new] = [old, new].map(|model| support::schema_of(model.to_ddf()));
            for _ in 0..20 {
                let document = support::whole(&old, random::document(rng, &old, "Top").to_xml());
                support::whole(&new, document.unwrap().to_tnds().unwrap()).unwrap();
            }
        }
    });
    assert!(compatible > 20, "{compatible}");
}
