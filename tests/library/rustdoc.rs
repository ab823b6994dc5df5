//! What a node's description becomes in its rustdoc.

use crate::support::{self, ddf};

/// The docs of a root with these properties, without the slashes.
fn docs(properties: &str) -> String {
    let schema = support::parse(ddf::tree(&ddf::node("Top", "node", properties, "")));
    let source = prose_mo_build::Config::new().generate(&schema).unwrap();
    let item = source.split("pub type Root").nth(1).unwrap().split("#[derive").next().unwrap();
    let lines = item.lines().filter_map(|line| line.trim().strip_prefix("///"));
    Vec::from_iter(lines.map(str::trim)).join("\n")
}

#[test]
fn paragraphs_and_lists_are_kept() {
    for (description, expected) in [
        ("One.\nTwo, which\nruns on.\n\nThree.", "One.\n\nTwo, which runs on.\n\nThree."),
        ("Modes:\n0 - Block\n1 - Allow", "Modes:\n\n* 0 - Block\n* 1 - Allow"),
        ("Steps:\n1. Ask\n2) Wait", "Steps:\n\n1. Ask\n2. Wait"),
        ("Tokens:\n\nDNS\nAn address.\n\nMore.", "Tokens:\n\n* DNS\n* An address.\n\nMore."),
        ("Example:\nOne line.", "Example:\n\nOne line."),
        ("The default is 0. See &lt;X&gt; [9:5].", "The default is 0. See &lt;X> \\[9:5\\]."),
    ] {
        let docs = docs(&format!("<Description>{description}</Description>"));
        assert_eq!(docs.split("\n\n- URI").next(), Some(expected));
    }
}

#[test]
fn the_first_line_is_never_filler() {
    let first = |properties| docs(properties).lines().next().unwrap().to_owned();
    assert_eq!(first(""), "`Top`");
    assert_eq!(first("<DFTitle>The rules</DFTitle><Description>More.</Description>"), "The rules");
    let labelled = "<DFTitle>RuleName</DFTitle><Description>A rule.</Description>";
    assert_eq!(first(labelled), "A rule.");
    support::assert_has(docs(labelled), "- Title: RuleName");
}
