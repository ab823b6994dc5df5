use prose_mo::address::{Add, Address, Delete, Exec, Get, Replace};
use prose_mo::prelude::*;
use prose_mo::{AnyNode, Error, ErrorKind, rel13};

use crate::support::{self, assert_has, ddf};
use crate::{managed, names, shapes, tools, windows};

#[test]
fn a_path_gives_the_whole_encoded_uri() -> Result<(), Error> {
    let user = managed::Root::address().servers().entry("{a b}")?.login().user();
    assert_eq!(user.uri(), "./Vendor/Box/Servers/%7Ba%20b%7D/Login/User");
    assert_eq!(user.to_string(), user.uri());

    let shapes = shapes::Root::address();
    assert_eq!(shapes.leaves().entry("1")?.uri(), "./Shapes/Leaves/1");
    assert_eq!(shapes.single().entry("x")?.a().uri(), "./Shapes/Single/x/A");
    assert_eq!(shapes.repeats().identity("Identity2")?.uri(), "./Shapes/Repeats/Identity2");
    assert_eq!(shapes.ext().entry("a")?.entry("b?")?.uri(), "./Shapes/Ext/a/b%3F");
    Ok(())
}

#[test]
fn each_root_has_its_own_path() {
    assert_eq!(windows::device::Root::address().lock().uri(), "./Device/Vendor/MSFT/Kiosk/Lock");
    assert_eq!(windows::user::Root::address().uri(), "./User/Vendor/MSFT/Kiosk");
    #[expect(deprecated)]
    let modem = windows::device::Root::address().legacy().modem();
    assert_eq!(modem.uri(), "./Device/Vendor/MSFT/Kiosk/Legacy/Modem");
}

#[test]
fn a_root_can_be_anywhere_under_a_name_that_it_may_have() -> Result<(), Error> {
    let prose = rel13::Root::address_at("Vendor/My%20ProSe")?;
    assert_eq!(prose.to_con_ref().uri(), "./Vendor/My%20ProSe/ToConRef");
    assert_eq!(managed::Root::address_at("./Box")?.label().uri(), "./Box/Label");
    assert_eq!(
        managed::Root::address_at("./Vendor").unwrap_err().to_string(),
        "expected a URI that ends in `Box`, found `./Vendor`"
    );
    for uri in ["", ".", "./a/../ProSe", "./ProSe?prop=ACL", "./a%2Fb"] {
        assert_eq!(rel13::Root::address_at(uri).unwrap_err().kind(), ErrorKind::Name, "{uri}");
    }
    Ok(())
}

#[test]
fn a_name_never_leads_to_another_node() {
    let servers = managed::Root::address().servers();
    for name in ["", ".", "..", "a/Login", " a", "\0"] {
        assert_eq!(servers.entry(name).unwrap_err().kind(), ErrorKind::Name, "{name:?}");
    }
    assert_eq!(servers.entry(&"x".repeat(5000)).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(
        tools::Tool::address().users().entry("quota").unwrap_err().to_string(),
        "./Vendor/Tool/Users: expected an entry, found `quota`, which a sibling takes"
    );
    assert_has(
        shapes::Root::address().repeats().identity("Other").unwrap_err(),
        "expected a name that starts with `Identity`, found `Other`",
    );
}

#[test]
fn a_node_and_a_method_of_one_name_are_both_reached() {
    let words = tools::Tool::address().words();
    macro_rules! assert_steps {
        ($($step:ident $name:literal)*) => {
            $(assert_eq!(words.$step().uri(), concat!("./Vendor/Tool/Words/", $name));)*
        };
    }
    assert_steps!(
        add_ "Add" clone_ "Clone" delete_ "Delete" exec_ "Exec" exec_with_ "ExecWith" get_ "Get"
        get_names_ "GetNames" grant_all_ "GrantAll" into_ "Into" read_ "Read" read_names_ "ReadNames"
        replace_ "Replace" set_ "Set" to_string_ "ToString" try_into_ "TryInto" uri_ "URI"
        deref "Deref" fmt "Fmt" eq "Eq" next "Next" v "V"
    );
    let delete = words.clone().grant_all().delete();
    assert_eq!(delete.items[0].target.as_deref(), Some("./Vendor/Tool/Words"));

    let root = names::Root::address();
    assert_eq!(root.r#type().uri(), "./Root/type");
    assert_eq!(root.vendor_id().uri(), "./Root/Vendor%20ID");
    assert_eq!(root.grosse().uri(), "./Root/Gr%C3%B6%C3%9Fe");
    assert_eq!(root.foo_bar_2().uri(), "./Root/Foo_Bar");
    assert_eq!(root.list().entries_node().uri(), "./Root/List/Entries");
}

#[test]
fn an_address_has_the_verbs_of_its_node() -> Result<(), Error> {
    fn has<Verbs, T>(_: &Address<T, Verbs>) -> &'static str {
        std::any::type_name::<T>()
    }
    let the_box = managed::Root::address();
    has::<(Get,), _>(&the_box.serial());
    has::<(Add, Replace), _>(&the_box.secret());
    has::<(Exec, Get), _>(&the_box.reboot());
    let inner = has::<(Add, Delete, Get, Replace), _>(&*the_box.ext().entry("a")?.entry("b")?);
    assert_eq!(inner, std::any::type_name::<AnyNode>());

    // The annex lists Add nowhere.
    let references = rel13::Root::address_at("./ProSe")?.to_con_ref();
    has::<(Add, Delete, Get), _>(&references);
    has::<(Add, Delete, Get, Replace), _>(&references.entry("1")?.con_ref());
    Ok(())
}

#[test]
fn only_what_a_ddf_is_silent_on_is_implied() {
    let verbs =
        |ddf: String| Vec::from_iter(support::parse(ddf).verbs().iter().map(ToString::to_string));
    let leaf = |name, verbs: &str, more: &str| {
        ddf::node(name, "int", &format!("<AccessType>{verbs}</AccessType>{more}"), "")
    };
    let leaves = leaf("Own", "<Get/>", "")
        + &leaf("Set", "<Replace/>", "")
        + &leaf("Fixed", "<Replace/>", "<Scope><Permanent/></Scope>");
    assert_eq!(verbs(ddf::top(&leaves)), ["Add, Delete", "Get", "Add, Delete, Replace", "Replace"]);
    let windows =
        ddf::top(&leaves).replacen("</NodeName>", "</NodeName><Path>./Vendor/MSFT</Path>", 1);
    assert_eq!(verbs(windows), ["no command", "Get", "Replace", "Replace"]);
    assert_eq!(verbs(ddf::top(&ddf::leaf("A", "int")))[1], "Add, Copy, Delete, Exec, Get, Replace");
}
