//! TNDS in WBXML, against bytes put together from the token table.

use prose_mo::{AnyNode, Document, Named, WriteOptions};

use crate::shapes;
use crate::support::assert_has;

const IDENTIFIER: &[u8] = b"-//OMA//DTD-DM-DDF 1.2//EN\0";

/// Version 1.2, the identifier at index 0, UTF-8, the table, then `MgmtTree` on page 2.
pub fn wbxml(strings: &[u8], body: &[u8]) -> Vec<u8> {
    let length = IDENTIFIER.len() + strings.len();
    let groups = (0..4)
        .rev()
        .map(|group| (length >> (7 * group)) as u8 & 0x7F | if group > 0 { 0x80 } else { 0 });
    let length: Vec<u8> = groups.skip_while(|&byte| byte == 0x80).collect();
    [b"\x02\x00\x00\x6A", &length[..], IDENTIFIER, strings, b"\x00\x02\x60", body, b"\x01"].concat()
}

#[test]
fn a_binary_leaf_is_opaque_under_bin() {
    let body = b"\x77\x031.2\0\x01\x64\x66\x03BinLeaf\0\x01\x6F\x5C\x09\x01\x75\x61\x03text/plain\0\x01\x01\x01\x76\xC3\x02\x00\xFF\x01\x01";
    let document = Document::new(shapes::BinLeaf::new([0, 255]));
    assert_eq!(document.to_wbxml().unwrap(), wbxml(b"", body));
    assert_eq!(Document::from_wbxml(&wbxml(b"", body)), Ok(document));
}

#[test]
fn text_comes_from_the_table_from_entities_and_from_opaque_data() {
    // A literal `Node`; the name from the middle of a string; then "a", U+20AC, "bc" and "d".
    let body = b"\x44\x1B\x66\x83\x21\x01\x76\x03a\0\x02\xC1\x2C\x83\x21\xC3\x01d\x01\x01";
    let with_format = [&body[..6], b"\x6F\x5C\x0B\x01\x01", &body[6..]].concat();
    let document = Document::<AnyNode>::from_wbxml(&wbxml(b"Node\0abc\0", &with_format)).unwrap();
    assert_eq!((document.node_name(), &*document), ("bc", &"a€bcd".into()));
}

#[test]
fn recurring_strings_go_into_the_table_unless_that_is_refused() {
    let leaves = Document::new(shapes::Leaves::from_iter(
        (0..9).map(|index| Named::new(format!("{index}"), 0.into())),
    ));
    let count = |table| {
        let bytes = leaves.to_wbxml_with(&WriteOptions::new().string_table(table)).unwrap();
        assert_eq!(Document::from_wbxml(&bytes).as_ref(), Ok(&leaves));
        bytes.windows(10).filter(|window| window == b"text/plain").count()
    };
    assert_eq!([count(true), count(false)], [2, 9]);
}

#[test]
fn faults_have_their_byte_offset() {
    let good = wbxml(b"", b"\x64\x66\x03A\0\x01\x01");
    assert_eq!(Document::<AnyNode>::from_wbxml(&good).unwrap().node_name(), "A");
    assert!(
        (0..good.len()).all(|length| Document::<AnyNode>::from_wbxml(&good[..length]).is_err())
    );
    for (bytes, message) in [
        ([&good[..], b"\x01"].concat(), "byte 43: expected nothing after the document"),
        (
            wbxml(b"", b"\x64\x66\x83\x7F\x01\x01"),
            "byte 37: expected a string that ends in a zero byte",
        ),
        (wbxml(b"", b"\x64\x66\xC3\xFF\xFF\xFF\xFF\xFF\x01"), "a number of at most 32 bits"),
        (wbxml(b"", b"\x64\x66\x03\xFF\0\x01\x01"), "expected UTF-8"),
        (wbxml(b"", b"\xC0"), "expected text or a tag, found the token 0xC0"),
        (wbxml(b"", b"\x64\x66\x03A\0\x01\x76\x02\x01\x01\x01"), "characters that XML can carry"),
        (b"<MgmtTree/>".to_vec(), "expected WBXML 1.1 to 1.3"),
    ] {
        assert_has(Document::<AnyNode>::from_wbxml(&bytes).unwrap_err(), message);
    }
    assert_has(Document::<AnyNode>::from_tnds(good).unwrap_err(), "looks like WBXML");
}
