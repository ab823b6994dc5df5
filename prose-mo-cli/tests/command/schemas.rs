//! `generate`, `example`, `lint` and `tree`.

use crate::Desk;
use crate::support::ddf::{leaf, top};
use crate::support::tree::Tree;
use crate::support::{self, assert_has};

#[test]
fn generate_writes_what_a_build_script_would_and_checks_it() {
    let desk = Desk::new();
    let arguments = "generate examples/device/ddf/device.xml -o device.rs";
    desk.run(&format!("{arguments} --check")).with_status(1);
    desk.ok(arguments);
    prose_mo_build::Config::new()
        .out_dir(desk.path("built"))
        .compile(desk.path("examples/device/ddf/device.xml"))
        .unwrap();
    assert_eq!(desk.read("device.rs"), desk.read("built/device.rs"));
    desk.ok(&format!("{arguments} --check"));
    desk.run(&format!("{arguments} --check --no-docs")).with_status(1);
    assert_eq!(desk.run("generate ddf/rel13.toml").stderr, "");
    assert_has(desk.run("generate ddf/rel13.xml").stderr, "warning[leaf-with-children]");
}

#[test]
fn example_has_every_node_or_only_the_mandatory_ones() {
    let desk = Desk::new();
    let count = |arguments| Tree::from_xml(&desk.ok(arguments)).count();
    assert_eq!(
        [
            count("example ddf/rel13.toml"),
            count("example ddf/rel13.toml --minimal"),
            count("example ddf/rel13.toml --minimal --at AnnouncingPolicy")
        ],
        [146, 1, 4]
    );
    assert_has(
        desk.run("example tests/schemas/windows.xml").stderr,
        "--at './User/Vendor/MSFT/Kiosk'",
    );
    desk.ok("example tests/schemas/windows.xml --at ./User/Vendor/MSFT/Kiosk -o user.xml");
    assert_has(desk.read("user.xml"), "Wallpaper");
    desk.ok("validate tests/schemas/windows.xml user.xml");
}

#[test]
fn lint_fails_on_warnings_only_on_request() {
    let desk = Desk::new();
    let run = desk.run("lint ddf/rel13.xml").with_status(0);
    for part in
        ["warning[loose-identifier]", "warning[leaf-with-children]", "note[missing-property]"]
    {
        assert_has(&run.stdout, part);
    }
    desk.run("lint --deny-warnings ddf/rel13.xml").with_status(1);
    assert_eq!(desk.ok("lint --deny-warnings --no-notes ddf/rel12.toml ddf/rel13.toml"), "");
}

#[test]
fn the_figure_has_a_box_for_each_node_with_no_overlap_and_no_clipping() {
    let svg = Desk::new().ok("tree ddf/rel13.toml --svg");
    let figure = roxmltree::Document::parse(&svg).unwrap();
    let number = |element: roxmltree::Node<'_, '_>, name| {
        element.attribute(name).unwrap().parse::<usize>().unwrap()
    };
    let boxes = figure
        .descendants()
        .filter(|element| element.has_tag_name("rect") && element.has_attribute("x"));
    let boxes: Vec<_> =
        boxes.map(|rect| ["x", "y", "width", "height"].map(|name| number(rect, name))).collect();
    let texts: Vec<_> =
        figure.descendants().filter(|element| element.has_tag_name("text")).collect();
    assert_eq!((boxes.len(), texts.len()), (146, 146));
    for (index, (&[x, y, width, height], &text)) in boxes.iter().zip(&texts).enumerate() {
        assert!(
            x + width < number(figure.root_element(), "width")
                && y + height < number(figure.root_element(), "height")
        );
        assert!(
            x < number(text, "x") && number(text, "x") + number(text, "textLength") < x + width
        );
        assert!(boxes[..index].iter().all(|&[left, top, wide, high]| left + wide < x
            || x + width < left
            || top + high < y
            || y + height < top));
    }
    assert_eq!(
        Vec::from_iter(texts[..4].iter().map(|text| text.text().unwrap())),
        ["<X> ?", "MonitoringPolicy ?", "<X> +", "PLMN"]
    );
}

#[test]
fn names_stay_text_in_trees() {
    let desk = Desk::new();
    desk.write("odd.xml", top(&leaf("&lt;script&gt;&amp;\u{9B}2J", "chr")));
    let svg = desk.ok("tree odd.xml --svg");
    assert!(
        roxmltree::Document::parse(&svg)
            .unwrap()
            .descendants()
            .any(|node| node.text() == Some("<script>&\u{FFFD}2J"))
    );
    assert!(!desk.ok("tree odd.xml").contains('\u{9B}'));
}

#[test]
fn the_figure_in_the_readme_is_current() {
    assert_eq!(
        Desk::new().ok("tree examples/device/ddf/device.xml --svg"),
        support::read("docs/device.svg")
    );
}
