//! Values: their spellings, their constraints and their conversions.

#![allow(deprecated)]

use prose_mo::{Document, Named, ReadOptions, rel13};

use crate::shapes::{BinLeaf, BoolLeaf, ChrLeaf, DateLeaf, FloatLeaf, IntLeaf, NullLeaf, TimeLeaf};
use crate::support::{self, assert_has};
use crate::windows::{self, device};

#[test]
fn each_spelling_is_read_and_written_in_one_way() {
    fn check<T: std::str::FromStr + ToString>(good: &[(&str, &str)], bad: &[&str]) {
        for (text, written) in good {
            assert_eq!(
                text.parse::<T>().ok().map(|leaf| leaf.to_string()).as_deref(),
                Some(*written),
                "{text}"
            );
        }
        assert_eq!(bad.iter().find(|text| text.parse::<T>().is_ok()), None);
    }
    let ints = [
        (" 12 ", "12"),
        ("+7", "7"),
        ("007", "7"),
        ("0xFF", "255"),
        ("-2147483648", "-2147483648"),
        ("4294967295", "4294967295"),
    ];
    check::<IntLeaf>(&ints, &["", "4294967296", "-2147483649", "0x", "0x-1", "1.0", "1 000"]);
    check::<BoolLeaf>(
        &[
            ("TRUE", "true"),
            ("True", "true"),
            ("1", "true"),
            ("0", "false"),
            ("\nfalse\n", "false"),
        ],
        &["yes", "2", ""],
    );
    check::<FloatLeaf>(
        &[("+1.23e+01", "12.3"), ("INF", "INF"), ("-INF", "-INF"), ("NaN", "NaN"), (".5", "0.5")],
        &["inf", "nan", "1e99", "1,5"],
    );
    check::<BinLeaf>(
        &[("AP8=", "AP8="), (" AP\r\n8= ", "AP8="), ("AP8", "AP8="), ("", "")],
        &["A", "A?8="],
    );
    check::<DateLeaf>(&[(" 2005-345 ", "2005-345")], &["2005-02-30"]);
    check::<TimeLeaf>(&[("11:20:35+01:20", "11:20:35+01:20")], &["25:00"]);
    check::<NullLeaf>(&[(" ", "")], &["x"]);
    check::<ChrLeaf>(&[(" a ", " a ")], &["\u{0}"]);
    check::<rel13::Plmn>(&[(" 00101\n", "00101")], &["0010", "0010100", "001-01", "٠٠١٠١"]);
}

#[test]
fn constructors_refuse_what_the_leaf_cannot_hold() {
    assert_eq!(
        rel13::Plmn::new(" 00101").unwrap_err().to_string(),
        "PLMN: expected 5 or 6 digits, found ` 00101`"
    );
    assert_eq!(
        [0, 1, 8, 9].map(|priority| rel13::Pc5SignallingPriority::new(priority).is_ok()),
        [false, true, true, false]
    );
    assert_eq!(String::from(rel13::Plmn::try_from("001010").unwrap()), "001010");
}

#[test]
fn an_open_enum_keeps_reserved_values() {
    assert_eq!([2, 9].map(rel13::Range::from), [rel13::Range::Medium, rel13::Range::Other(9)]);
    assert_eq!(
        *Document::<rel13::Range>::from_tnds(
            Document::new(rel13::Range::Other(9)).to_tnds().unwrap()
        )
        .unwrap(),
        rel13::Range::Other(9)
    );
}

#[test]
fn text_is_trimmed_only_on_request() {
    let xml = "<MgmtTree><Node><NodeName>ChrLeaf</NodeName><Value>\n a </Value></Node></MgmtTree>";
    let read = |trim| {
        Document::<ChrLeaf>::from_tnds_with(xml, &ReadOptions::new().trim(trim))
            .unwrap()
            .to_string()
    };
    assert_eq!([read(false), read(true)], ["\n a ", "a"]);
}

#[test]
fn lists_iterate_and_collect() {
    let mut apps: device::Apps = ["a", "b"]
        .into_iter()
        .map(|name| Named::new(name, device::apps::Entry::new(name.into())))
        .collect();
    apps.get_mut("b").unwrap().name = "c".into();
    assert_eq!(Vec::from_iter(apps.iter().map(|app| app.name.as_str())), ["a", "c"]);
    assert_eq!((apps.len(), apps.get("z")), (2, None));
}

#[test]
fn microsoft_extensions_become_types() {
    assert_eq!(
        [device::Camera::NotAllowed, device::Camera::Allowed, device::Camera::Audit].map(i64::from),
        [0, 1, 16]
    );
    assert_has(device::Camera::try_from(2).unwrap_err(), "expected one of 0, 1, 16, found 2");
    assert_eq!(
        (device::Lock::default(), device::Timeout::default().get()),
        (device::Lock::Locked, 10)
    );
    assert_eq!("dark".parse(), Ok(device::Theme::Dark));
    assert_eq!(
        [-2, -1, 999, 1000].map(|value| device::Timeout::new(value).is_ok()),
        [false, true, true, false]
    );
    let ports = device::Ports::USB | device::Ports::SERIAL_LINE;
    assert!(
        ports.get() == 5
            && ports.contains(device::Ports::USB)
            && !device::Ports::USB.contains(ports)
    );
    // A list and an unclear range constrain nothing.
    assert_eq!((device::Days::new("Sa,Su").as_str(), device::Hours::new(40).get()), ("Sa,Su", 40));
    assert_eq!(windows::user::Root::new().wallpaper, None);
}

#[test]
fn generated_code_matches_the_golden_files() {
    for (schema, golden) in
        [("examples/device/ddf/device.xml", "device"), ("tests/schemas/windows.xml", "windows")]
    {
        let generated = prose_mo_build::Config::new().generate(&support::load(schema)).unwrap();
        let advice = format!(
            "run `prose-mo generate {schema} -o tests/golden/{golden}.rs` and read the difference"
        );
        assert!(generated == support::read(&format!("tests/golden/{golden}.rs")), "{advice}");
    }
}

#[test]
fn only_leaves_that_are_defined_alike_share_a_static() {
    let node = |name: &str, format: &str, verb: &str, children: &str| {
        format!(
            "<Node><NodeName>{name}</NodeName><DFProperties><AccessType><{verb}/></AccessType>\
             <DFFormat><{format}/></DFFormat></DFProperties>{children}</Node>"
        )
    };
    let groups =
        [("A", "int", "Get"), ("B", "int", "Get"), ("C", "int", "Replace"), ("D", "chr", "Get")]
            .map(|(name, format, verb)| node(name, "node", "Get", &node("Port", format, verb, "")));
    let ddf = format!("<MgmtTree>{}</MgmtTree>", node("Box", "node", "Get", &groups.concat()));
    let generated = prose_mo_build::Config::new().generate(&support::parse(ddf)).unwrap();
    assert_has(&generated, "pub use self::NODE_2 as NODE_4;");
    assert_eq!(generated.matches("Def::leaf(\"Port\"").count(), 3);
}
