//! DDFs that are refused, and what is said of them.

use prose_mo::Limits;
use prose_mo_build::__tools::Loader;

use crate::support::ddf::{leaf, node, occurs, top, tree};
use crate::support::{assert_has, try_parse};

fn refusal(ddf: impl AsRef<[u8]>) -> String {
    try_parse(ddf).err().unwrap().to_string()
}

#[test]
fn a_diagnostic_has_a_code_the_source_line_and_a_remedy() {
    let expected = "\
error[unknown-format]: unknown format `flaot`
 --> test.xml:3:53
  |
3 | <Node><NodeName>A</NodeName><DFProperties><DFFormat><flaot/></DFFormat></DFProperties>
  |                                                     ^^^^^^^^
  |
  = help: did you mean `float`?";
    assert_eq!(refusal(top(&leaf("A", "flaot"))), expected);
}

#[test]
fn one_run_finds_every_fault() {
    let faulty = [
        leaf("A", "string"),
        node("B", "int", &occurs("Many"), ""),
        leaf("C/D", "int"),
        leaf("E", "int"),
        leaf("E", "chr"),
        leaf("F", "int/><chr"),
    ];
    let text = refusal(top(&faulty.concat()));
    let codes: Vec<_> =
        text.lines().filter_map(|line| line.strip_prefix("error[")?.split(']').next()).collect();
    assert_eq!(
        codes,
        ["unknown-format", "unknown-occurrence", "bad-name", "conflict", "unknown-format"]
    );
}

#[test]
fn unbalanced_tags_name_the_node() {
    let inner = node("Inner", "node", "", &leaf("Leaf", "int"));
    let closed_early = refusal(top(&format!("{inner}</Node>\n")));
    assert_has(&closed_early, "the node `Top` was closed early");
    assert_has(&closed_early, "test.xml:8:1");
    assert_has(
        refusal(top(&inner.replacen("</Node>", "", 1))),
        "the node `Top` is left open: expected `</Node>`, found `</MgmtTree>`",
    );
    assert_has(
        refusal(top(&inner.replace("<Node><NodeName>Leaf", "<NodeName>Leaf"))),
        "this name has no `<Node>` of its own",
    );
    assert_has(
        refusal(top(&inner).split("</Node>").next().unwrap()),
        "the node `Leaf` is left open: expected `</Node>`, found the end of the DDF",
    );
    let indented = "<MgmtTree>\n <Node><NodeName>A</NodeName>\n  <Node><NodeName>B</NodeName>\n </Node>\n</MgmtTree>";
    assert_has(
        refusal(indented),
        "this closes the node `B` of line 3, which is indented differently",
    );
}

#[test]
fn no_node_is_lost_and_none_is_guessed() {
    let lost = leaf("Lost", "int");
    for (ddf, code) in [
        (top(&node("A", "node", &lost, "")), "misplaced-node"),
        (top(&format!("<Children>{lost}</Children>")), "misplaced-node"),
        (top("") + &lost, "misplaced-node"),
        (top(&lost.replace("<Node>", "").replace("</Node>", "")), "unbalanced"),
        (top(&lost.replace("<NodeName>Lost</NodeName>", "")), "bad-name"),
        (top(&lost.replace("<DFFormat><int/></DFFormat>", "")), "unknown-format"),
        (top(&(leaf("", "int") + &leaf("*", "chr"))), "conflict"),
        (top(&node("A", "int", "<DFFormat><chr/></DFFormat>", "")), "conflict"),
        (top("").repeat(2), "several-ddfs"),
        (top(&format!("<!-- one –>{lost}<!-- two -->")), "misplaced-node"),
        (top(&format!("<![CDATA[{lost}]]>")), "misplaced-node"),
        (top("") + &lost.replace("<Node>", "<Node><!-- here -->"), "misplaced-node"),
        (top(&node("A", "int", "<ZeroOrOne/>", "")), "unknown-occurrence"),
        (
            top(&node("A", "int", &format!("<DFType>{}</DFType>", occurs("ZeroOrOne")), "")),
            "unknown-occurrence",
        ),
        (top(&leaf("Two\nLines", "int")), "bad-name"),
        (
            tree(&node(
                "Top",
                "node",
                "<CaseSense><CIS/></CaseSense>",
                &(leaf("Name", "int") + &leaf("NAME", "int")),
            )),
            "conflict",
        ),
        (top(&leaf("A&nbsp;", "int")), "malformed-xml"),
        (tree(""), "no-ddf"),
        (tree("<Node><NodeName>A</NodeName><Value/></Node>"), "no-ddf"),
        ("plain prose".into(), "no-ddf"),
    ] {
        assert_has(refusal(&ddf), &format!("error[{code}]"));
    }
}

#[test]
fn entities_and_excess_are_refused() {
    assert_has(
        refusal(format!("<!DOCTYPE MgmtTree [<!ENTITY a \"&b;&b;\">]>{}", top(""))),
        "error[entity]",
    );
    let nested =
        |levels| tree(&(0..levels).fold(String::new(), |inner, _| node("A", "node", "", &inner)));
    assert!(try_parse(nested(64)).is_ok());
    assert_has(refusal(nested(65)), "at most 64 levels of nodes (the depth limit)");
    assert_has(refusal(top(&"<a>".repeat(100_000))), "(the depth limit)");
    let within = |limits| {
        Loader::new("", limits)
            .load_bytes("a.xml".as_ref(), nested(3).as_bytes(), false)
            .err()
            .unwrap()
    };
    assert_has(within(Limits::new().nodes(2)), "(the node count limit)");
    assert_has(within(Limits::new().input_bytes(100)), "(the input size limit)");
}

#[test]
fn a_long_line_is_cut_and_controls_are_not_printed() {
    let text = refusal(
        top(&format!("<!--{}-->{}", "\u{9B}".repeat(50_000), leaf("A", "x"))).replace('\n', ""),
    );
    assert!(text.len() < 2000 && !text.contains('\u{9B}'));
    assert_has(text, "test.xml:1:50");
}

#[test]
fn what_was_saved_in_place_of_a_ddf_is_named() {
    let escaped = crate::support::ddf::escape(&top(""));
    for (text, help) in [
        ("\n", "the file is empty"),
        ("version https://git-lfs.github.com/spec/v1\noid sha256:ab\n", "git lfs pull"),
        (&format!("<!DOCTYPE html><HTML><pre>{escaped}</pre></HTML>"), "web page"),
        (&escaped, "is escaped"),
        (&leaf("A", "int"), "between `<MgmtTree>` and"),
    ] {
        assert_has(refusal(text), help);
    }
}
