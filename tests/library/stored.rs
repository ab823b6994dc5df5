//! What users stored with earlier releases still opens whole.

use prose_mo::{AnyNode, Document, Property};

use crate::support;

mod checked_in {
    include!("../stored/kinds.rs");
}

mod from_overlay {
    prose_mo_derive::ddf!("tests/stored/kinds.toml");
}

macro_rules! opens_whole {
    ($module:ident) => {
        #[test]
        fn $module() {
            use $module::{Bits, Colour, Mode, Root, Shape, Speed};
            let document =
                Document::<Root>::from_tnds(support::read("tests/stored/document.xml")).unwrap();
            assert_eq!(
                Document::from_wbxml(include_bytes!("../stored/document.wbxml")).as_ref(),
                Ok(&document)
            );
            assert_eq!(
                serde_json::from_str::<Document<Root>>(&support::read(
                    "tests/stored/document.json"
                ))
                .unwrap(),
                document
            );

            assert_eq!(
                (document.manufacturer(), document.model(), document.node_path()),
                (Some("Acme"), Some("One"), Some("./Vendor"))
            );
            assert_eq!(
                (document.property("", Property::Acl), document.property("Text", Property::VerNo)),
                (Some("Get=*"), Some("7"))
            );
            assert_eq!(
                (document.text.as_str(), document.code.as_str(), document.day.as_str()),
                (" a<b\r\n", "AB", "2005-345")
            );
            assert_eq!(
                (document.blob.as_bytes(), document.key.as_bytes()),
                (&[0, 255][..], &[1, 2][..])
            );
            assert_eq!((document.count.get(), document.grade.unwrap().get()), (4_294_967_295, -1));
            assert_eq!((document.ratio.get(), document.flag.get()), (f32::INFINITY, true));
            assert_eq!(
                (document.mode, document.speed, document.colour),
                (Mode::On, Speed::Other(7), Colour::Green)
            );
            assert_eq!(
                (&document.shape, document.bits),
                (&Shape::Other("square".into()), Bits::LOW | Bits::HIGH)
            );
            assert_eq!(document.list.as_ref().unwrap().get("a b").unwrap().get(), 1);
            let spare =
                document.ext.as_ref().unwrap().acme.as_ref().unwrap().spare.as_ref().unwrap();
            assert_eq!(spare.get("Seen"), Some(&AnyNode::Time("11:20".into())));
        }
    };
}

opens_whole!(checked_in);
opens_whole!(from_overlay);

mod second_release {
    include!("../stored/second/program.rs");
}
