//! What holds for random schemas, documents and damage.

use prose_mo::__tools::{self, read_all};
use prose_mo::__v1::Table;
use prose_mo::{Document, Node, ReadOptions, WriteOptions, rel13};

use crate::support::random::{self, Model, for_seeds};
use crate::support::tree::Tree;
use crate::{PROFILES, checks, shapes, support};

#[test]
fn documents_survive_every_profile_and_encoding() {
    for_seeds(150, |rng| {
        let def = support::parse(Model::root(rng).to_ddf()).roots[0].leak_table();
        let tree = random::document(rng, def, "Top");
        let read = |bytes: &[u8]| read_all(bytes, &[def], &ReadOptions::new()).unwrap();
        let as_tree =
            |tops: &[Document<__tools::Dynamic>]| Tree::from_xml(&tops[0].to_tnds().unwrap());
        let tops = read(tree.to_xml().as_bytes());
        for profile in PROFILES {
            let options =
                WriteOptions::new().profile(profile).indent(rng.bool()).string_table(rng.bool());
            let xml = tops[0].to_tnds_with(&options).unwrap();
            assert_eq!(Tree::from_xml(&xml), tree);
            assert_eq!(as_tree(&read(xml.as_bytes())), tree);
            assert_eq!(as_tree(&read(&tops[0].to_wbxml_with(&options).unwrap())), tree);
        }
        let json = serde_json::to_string(&tops[0]).unwrap();
        let from_json = __tools::deserialize_all(
            &mut serde_json::Deserializer::from_str(&json),
            &json,
            &|_| None,
            &[def],
            &ReadOptions::new(),
        );
        assert_eq!(as_tree(&from_json.unwrap().unwrap()), tree);
    });
}

fn typed_and_dynamic_reading_agree_on<T: Node>(schema: &str, name: &str) {
    let def = support::load(schema).roots[0].leak_table();
    let mut refused = 0;
    for_seeds(200, |rng| {
        let mut tree = random::document(rng, T::DEF, name);
        let mut node = &mut tree;
        while !node.children.is_empty() && rng.u8(..4) > 0 {
            let index = rng.usize(..node.children.len());
            node = &mut node.children[index];
        }
        match rng.u8(..6) {
            0 => drop(node.children.pop()),
            1 => node.children.extend(node.children.first().cloned()),
            2 => node.name.push('x'),
            3 if node.children.is_empty() => node.value = Some("-1".into()),
            _ => {}
        }
        let (xml, options) = (tree.to_xml(), ReadOptions::new().lenient(rng.bool()));
        let typed =
            Document::<T>::from_tnds_with(&xml, &options).and_then(|document| document.to_tnds());
        assert_eq!(
            typed,
            read_all(xml.as_bytes(), &[def], &options).and_then(|tops| tops[0].to_tnds())
        );
        refused += usize::from(typed.is_err());
    });
    assert!((20..180).contains(&refused), "{refused}");
}

#[test]
fn typed_and_dynamic_reading_agree() {
    typed_and_dynamic_reading_agree_on::<rel13::Root>("ddf/rel13.toml", "ProSe");
    typed_and_dynamic_reading_agree_on::<shapes::Root>("tests/cases/shapes.xml", "Shapes");
}

#[test]
fn damaged_documents_are_refused_or_are_well_formed() {
    for_seeds(60, |rng| {
        let document = Document::<shapes::Root>::from_tnds(
            random::document(rng, shapes::Root::DEF, "Shapes").to_xml(),
        )
        .unwrap();
        let options = WriteOptions::new().profile(random::pick(rng, &PROFILES));
        let (xml, wbxml) =
            (document.to_tnds_with(&options).unwrap(), document.to_wbxml_with(&options).unwrap());
        for _ in 0..40 {
            checks::xml(&random::mutate(rng, xml.as_bytes()));
            checks::wbxml(&random::mutate(rng, &wbxml));
        }
    });
}

#[test]
fn damaged_ddfs_are_explained_or_generate() {
    let ddf = support::read("tests/schemas/windows.xml");
    for_seeds(300, |rng| checks::ddf(&random::mutate(rng, ddf.as_bytes())));
}
