use prose_mo::dm::Planner;
use prose_mo::prelude::*;
use prose_mo::{Error, ErrorKind, Partial, Schema, rel13};
use serde_json::json;

use crate::{managed, server, shield, support, tree, windows};

#[test]
fn a_value_is_set_with_its_parents_in_place_of_what_was_there() -> Result<(), Error> {
    let (the_box, mut wanted) =
        (managed::Root::address(), Partial::new(&Schema::of::<managed::Root>()));
    let main = the_box.servers().entry("main")?;
    main.port().set(&mut wanted, 443)?;
    main.set(&mut wanted, server("h"))?;
    the_box.serial().set(&mut wanted, "1")?;
    the_box.ext().entry("n")?.set(&mut wanted, true)?;
    let expected = json!({"Serial": "1", "Servers": {"main": {"Host": "h"}}, "Ext": {"n": true}});
    assert_eq!(wanted, tree::<managed::Root>(json!({"Box": expected})));
    Ok(())
}

#[test]
fn a_tree_of_a_loaded_schema_takes_the_addresses_of_several_modules() -> Result<(), Error> {
    let files = ["tests/schemas/windows.xml", "tests/cases/plan/shield.xml", "ddf/rel13.toml"];
    let mut wanted = Partial::new(&files.into_iter().map(support::schema_at).collect());
    windows::device::Root::address().camera().set(&mut wanted, windows::Camera::Audit)?;
    windows::user::Root::address().wallpaper().set(&mut wanted, "sea")?;
    shield::Root::address().enabled().set(&mut wanted, false)?;
    let reference = rel13::Root::address_at("./a/ProSe")?.to_con_ref().entry("1")?.con_ref();
    reference.set(&mut wanted, "c")?;
    assert_eq!(wanted.get("./Device/Vendor/MSFT/Kiosk/Camera"), Some(16.into()));
    assert_eq!(wanted.get("./User/Vendor/MSFT/Kiosk/Wallpaper"), Some("sea".into()));
    assert_eq!(wanted.get("./Vendor/MSFT/Shield/Enabled"), Some(false.into()));
    assert_eq!(reference.read(&wanted)?, "c".into());
    assert_eq!(wanted.tops().len(), 4);
    Ok(())
}

#[test]
fn a_root_that_is_somewhere_else_is_planned_there() -> Result<(), Error> {
    let mut wanted = Partial::new(&Schema::of::<managed::Root>());
    for uri in ["./Box", "./A/B/Box", "./Box"] {
        managed::Root::address_at(uri)?.label().set(&mut wanted, "l")?;
    }
    let plan = Planner::new().send(&wanted)?;
    let targets = plan.commands.iter().filter_map(|command| command.items[0].target.as_deref());
    assert_eq!(Vec::from_iter(targets), ["./Box/Label", "./A/B/Box/Label"]);
    Ok(())
}

#[test]
fn a_refusal_leaves_the_tree_alone() -> Result<(), Error> {
    let full = json!({"Box": {"Servers": {"a": {}, "b": {}, "c": {}}}});
    let mut wanted = tree::<managed::Root>(full.clone());
    let fourth = managed::Root::address().servers().entry("d")?.host().set(&mut wanted, "h");
    assert_eq!(fourth.unwrap_err().kind(), ErrorKind::TooMany);
    let foreign = shield::Root::address().enabled().set(&mut wanted, true);
    assert_eq!(foreign.unwrap_err().kind(), ErrorKind::UnknownNode);
    assert!(managed::Root::address_at("./Box")?.label().set(&mut wanted, "\0").is_err());
    assert_eq!(wanted, tree::<managed::Root>(full));
    Ok(())
}
