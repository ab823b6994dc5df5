use prose_mo::dm::{Command, CommandKind, Data};
use prose_mo::prelude::*;
use prose_mo::{AnyNode, Error, ErrorKind, Format, Named, rel13};
use serde_json::json;

use crate::support::assert_has;
use crate::{managed, net, run, server, shield, tools, tree};

/// The command in a line, such as `Sequence(Add ./A 1, Add ./B <TNDS>)`.
fn outline(command: &Command) -> String {
    let all = |inner: &[Command]| Vec::from_iter(inner.iter().map(outline)).join(", ");
    let verb = match &command.kind {
        CommandKind::Atomic(inner) => return format!("Atomic({})", all(inner)),
        CommandKind::Sequence(inner) => return format!("Sequence({})", all(inner)),
        CommandKind::Exec { .. } => "Exec".into(),
        kind => format!("{kind:?}"),
    };
    let [item] = &command.items[..] else { panic!("{command:?}") };
    let data = match &item.data {
        Data::None => String::new(),
        Data::Text(text) => format!(" {text}"),
        Data::Tnds(_) => " <TNDS>".into(),
        other => format!(" {other:?}"),
    };
    let target = item.target.as_ref().unwrap();
    format!("{verb} {}{data}", target.replace("./Device/Vendor/MSFT/", "").replace("./Vendor/", ""))
}

#[test]
fn a_leafs_command_has_its_value_and_its_format() -> Result<(), Error> {
    let switch = shield::Root::address().enabled().replace(true)?;
    assert_eq!(outline(&switch), "Replace MSFT/Shield/Enabled true");
    assert_eq!(switch.items[0].meta.format, Some(Format::Bool));

    let the_box = managed::Root::address();
    assert_eq!(outline(&the_box.fixed().level().add(7)?), "Add Box/Fixed/Level 7");
    assert_eq!(outline(&the_box.key().add(vec![0, 255])?), "Add Box/Key Bytes([0, 255])");
    assert_eq!(outline(&the_box.label().replace(managed::Label::new("a"))?), "Replace Box/Label a");
    let open = the_box.ext().entry("n")?.add(5)?;
    assert_eq!(
        (&*outline(&open), open.items[0].meta.format),
        ("Add Box/Ext/n 5", Some(Format::Int))
    );
    Ok(())
}

#[test]
fn get_delete_and_exec_need_no_value() -> Result<(), Error> {
    let the_box = managed::Root::address();
    assert_eq!(outline(&the_box.serial().get()), "Get Box/Serial");
    assert_eq!(outline(&the_box.servers().get()), "Get Box/Servers?list=StructData");
    assert_eq!(outline(&the_box.servers().get_names()), "Get Box/Servers");
    assert_eq!(outline(&the_box.key().delete()), "Delete Box/Key");
    assert_eq!(outline(&the_box.reboot().exec()), "Exec Box/Reboot");
    assert_eq!(outline(&tools::Tool::address().run().exec_with("now")?), "Exec Tool/Run now");
    assert_eq!(outline(&the_box.serial().grant_all().replace("2")?), "Replace Box/Serial 2");
    Ok(())
}

#[test]
fn a_value_that_the_node_may_not_hold_is_refused_with_its_uri() -> Result<(), Error> {
    let the_box = managed::Root::address();
    assert_eq!(
        the_box.fixed().level().replace(10).unwrap_err().to_string(),
        "./Vendor/Box/Fixed/Level: expected an integer from 1 to 9, found 10"
    );
    let main = the_box.servers().entry("main")?;
    let refusals = [
        (main.port().add(1_i64 << 40), "./Vendor/Box/Servers/main/Port"),
        (main.host().replace("\0"), "./Vendor/Box/Servers/main/Host"),
        (main.add(server("\0")), "./Vendor/Box/Servers/main/Host"),
        (main.replace(server("\0")), "./Vendor/Box/Servers/main/Host"),
        (the_box.servers().add(managed::Servers::empty()), "./Vendor/Box/Servers"),
    ];
    for (refusal, uri) in refusals {
        assert_eq!(refusal.unwrap_err().violations()[0].uri(), uri);
    }
    Ok(())
}

#[test]
fn a_subtree_goes_as_tnds_and_a_replace_deletes_what_it_lacks() -> Result<(), Error> {
    let mut device = tree::<managed::Root>(json!({"Box": {"Servers": {"old": {"Host": "o"}}}}));
    let main = managed::Root::address().servers().entry("a b")?;
    let with_port = managed::servers::Entry { port: Some(443.into()), ..server("h") };
    let add = main.add(with_port.clone())?;
    assert_eq!(outline(&add), "Add Box/Servers <TNDS>");
    run(&mut device, [add]);
    assert_eq!(main.read(&device)?, with_port);

    let replace = main.replace(server("i"))?;
    assert_eq!(outline(&replace), "Replace Box/Servers/a%20b <TNDS>");
    run(&mut device, [replace]);
    assert_eq!(main.read(&device)?, server("i"));

    let open = managed::Root::address().ext().entry("Acme")?;
    let subtree = AnyNode::from_iter([Named::new("Speed", 5.into())]);
    run(&mut device, [managed::Root::address().ext().add(managed::Ext::empty())?]);
    run(&mut device, [open.add(subtree.clone())?]);
    assert_eq!(device.get("./Vendor/Box/Ext/Acme"), Some(subtree));
    Ok(())
}

#[test]
fn windows_gets_a_subtree_leaf_by_leaf_with_verbs_that_each_allows() -> Result<(), Error> {
    let office = net::Root::address().entry("office")?;
    let entry = |profile: &str| net::Entry::new(profile.into(), 1.into(), 0.into());
    let (add, replace) = (office.add(entry("p"))?, office.replace(entry("q"))?);
    assert_eq!(outline(&add), "Sequence(Add Net/office/Profile p, Replace Net/office/Origin 1)");
    assert_eq!(
        outline(&replace),
        "Sequence(Replace Net/office/Profile q, Replace Net/office/Origin 1)"
    );
    let mut device = tree::<net::Root>(json!({"Net": {}}));
    run(&mut device, [add]);
    run(&mut device, [replace]);
    assert_eq!(office.profile().read(&device)?, "q".into());
    assert_has(outline(&office.grant_all().add(entry("p"))?), "Add Net/office/Status 0");
    Ok(())
}

#[test]
fn a_subtree_that_requires_it_is_an_atomic() -> Result<(), Error> {
    let home = tools::Vpn::address().entry("home")?;
    let vpn = tools::vpn::Entry { server: "s".into(), key: Some("k".into()) };
    assert_eq!(
        outline(&home.add(vpn.clone())?),
        "Atomic(Add Vpn/home/Server s, Add Vpn/home/Key k)"
    );
    assert_eq!(
        outline(&home.replace(vpn)?),
        "Atomic(Replace Vpn/home/Server s, Add Vpn/home/Key k)"
    );
    assert_eq!(outline(&home.server().replace("t")?), "Replace Vpn/home/Server t");
    Ok(())
}

#[test]
fn only_the_devices_own_nodes_are_left_out_of_an_add() -> Result<(), Error> {
    let address = tools::Tool::address().jobs().entry("1")?;
    let mut job = tools::tool::jobs::Entry::new("ls".into(), 7.into());
    let mut device = tree::<tools::Tool>(json!({"Tool": {"Jobs": {}}}));
    run(&mut device, [address.add(job.clone())?]);
    assert_eq!(address.script().read(&device)?, "ls".into());
    assert_ne!(address.state().read(&device).ok(), Some(7.into()));

    job.hint = Some("soon".into());
    let error = address.add(job).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Access);
    assert_has(error, "./Vendor/Tool/Jobs/1/Hint: ");
    Ok(())
}

#[test]
fn the_annex_gets_entries_wherever_its_root_is() -> Result<(), Error> {
    let entry =
        || rel13::monitoring_policy::Entry::builder().plmn("00101").validity_timer_t4005(1440);
    for (root, parent) in [("./ProSe", "./ProSe"), ("./Vendor/Ext/ProSe", "Ext/ProSe")] {
        let home = rel13::Root::address_at(root)?.monitoring_policy().entry("home")?;
        let add = home.add(entry())?;
        assert_eq!(outline(&add), format!("Add {parent}/MonitoringPolicy <TNDS>"));
    }
    Ok(())
}
