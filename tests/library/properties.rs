//! What holds for random schemas, documents and damage.

use prose_mo::{Document, Node, Partial, ReadOptions, Schema, WriteOptions, rel13};

use crate::support::random::{self, Model, for_seeds};
use crate::support::tree::Tree;
use crate::{PROFILES, checks, shapes, support};

#[test]
fn documents_survive_every_profile_and_encoding() {
    for_seeds(150, |rng| {
        let schema = support::schema_of(Model::root(rng).to_ddf());
        let tree = random::document(rng, &schema, "Top");
        let read = |bytes: &[u8]| support::whole(&schema, bytes).unwrap();
        let as_tree = |tree: &Partial| Tree::from_xml(&tree.to_tnds().unwrap());
        let whole = read(tree.to_xml().as_bytes());
        for profile in PROFILES {
            let options =
                WriteOptions::new().profile(profile).indent(rng.bool()).string_table(rng.bool());
            let xml = whole.to_tnds_with(&options).unwrap();
            assert_eq!(Tree::from_xml(&xml), tree);
            assert_eq!(as_tree(&read(xml.as_bytes())), tree);
            assert_eq!(as_tree(&read(&whole.to_wbxml_with(&options).unwrap())), tree);
        }
        assert_eq!(as_tree(&Partial::from_json(&schema, whole.to_json().unwrap()).unwrap()), tree);
    });
}

fn typed_and_dynamic_reading_agree_on<T: Node>(schema: &str, name: &str) {
    let schema = support::schema_at(schema);
    let mut refused = 0;
    for_seeds(200, |rng| {
        let mut tree = random::document(rng, &Schema::of::<T>(), name);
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
            Partial::from_tnds_with(&schema, &xml, &options.complete(true))
                .and_then(|tree| tree.to_tnds())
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

/// A document takes JSON in one pass, and a partial tree holds it whole first.
#[test]
fn json_is_the_same_in_one_pass_and_whole() {
    const MEMBERS: [&str; 12] = [
        r#""/ACL":"Get=*""#,
        r#""/Size":7"#,
        r#""/Type":"urn:x""#,
        r#""/Format":"int""#,
        r#""/Format":"node""#,
        r#""/Value":1"#,
        r#""/Path":"./A""#,
        r#""/Man":"m""#,
        r#""Other":{"A":null,"/Title":"t"}"#,
        r#""Other":null"#,
        r#""IntLeaf":{"/Value":"2","/Title":"t"}"#,
        r#""IntLeaf":null"#,
    ];
    let (schema, mut refused) = (Schema::of::<shapes::Root>(), 0);
    for_seeds(300, |rng| {
        let xml = random::document(rng, &schema, "Shapes").to_xml();
        let mut json = support::whole(&schema, xml).unwrap().to_json().unwrap();
        let ends = Vec::from_iter(json.match_indices('}').map(|(end, _)| end));
        let end = ends[ends.len().saturating_sub(rng.usize(1..20))];
        let comma = if json[..end].ends_with('{') { "" } else { "," };
        json.insert_str(end, &format!("{comma}{}", random::pick(rng, &MEMBERS)));
        let options = ReadOptions::new().lenient(rng.bool()).complete(true);
        let mut input = serde_json::Deserializer::from_str(&json);
        let typed = Document::<shapes::Root>::deserialize_with(&mut input, &options).ok();
        let whole = Partial::from_json_with(&schema, &json, &options).ok();
        // Only a partial tree may have several top nodes.
        let whole = whole.filter(|tree| tree.tops().len() == 1);
        refused += usize::from(typed.is_none());
        assert_eq!(typed.map(|typed| typed.to_tnds()), whole.map(|tree| tree.to_tnds()), "{json}");
    });
    assert!((50..250).contains(&refused), "{refused}");
}

#[test]
fn damaged_documents_are_refused_or_are_well_formed() {
    for_seeds(60, |rng| {
        let document = Document::<shapes::Root>::from_tnds(
            random::document(rng, &Schema::of::<shapes::Root>(), "Shapes").to_xml(),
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
