//! What users wait for: a generated module beside serde's derives, and the generator's dependencies
//! beside those of prost-build. It fetches prost-build.

#[path = "../tests/support/mod.rs"]
mod support;
#[path = "support/timing.rs"]
mod timing;

use support::scratch::Scratch;
use timing::race;

fn main() {
    module();
    dependencies();
}

fn crate_with(name: &str, own: &[&str], foreign: &str) -> Scratch {
    let scratch = Scratch::new(name, "2024", own, &[]);
    // With cargo's default for debug information, as users have it.
    let manifest = std::fs::read_to_string(scratch.folder.join("Cargo.toml"))
        .unwrap()
        .replace("debug = false\n", "");
    scratch.write("Cargo.toml", manifest + foreign);
    scratch.write("src/lib.rs", "");
    assert!(
        scratch.command("fetch").env_remove("CARGO_NET_OFFLINE").output().unwrap().status.success()
    );
    scratch
}

fn module() {
    let generated =
        prose_mo_build::Config::new().generate(&support::load("ddf/rel13.toml")).unwrap();
    let with_serde = with_serde(&generated);
    let runtime = support::repository("prose-mo-types");
    let plain = crate_with("generated", &["prose-mo-types"], "");
    let dm = format!("prose-mo-types = {{ path = {runtime:?}, features = [\"dm\"] }}");
    let dm = crate_with("generated_dm", &[], &dm);
    let theirs =
        crate_with("with_serde", &[], "serde = { version = \"1\", features = [\"derive\"] }");
    let build = |scratch: &Scratch, source: &str| {
        scratch.write("src/lib.rs", source);
        scratch.cargo("build");
    };
    let [plain, dm, theirs] = race(
        45,
        [&mut || build(&plain, &generated), &mut || build(&dm, &generated), &mut || {
            build(&theirs, &with_serde)
        }],
    );
    for (features, ours) in [("without", plain), ("with", dm)] {
        println!(
            "the Release 13 module {features} `dm`: {ours:.2} s, {:.2} of the time with serde's derives",
            ours / theirs
        );
    }
}

/// The same structs and newtypes, with serde's two derives in place of all our glue, builders, tables
/// and addresses.
fn with_serde(generated: &str) -> String {
    const DERIVE: &str = "#[derive(serde::Serialize, serde::Deserialize, ";
    let types = generated.split("mod __table {").next().unwrap();
    let mut parts = types.split("impl_node!(");
    let types = parts
        .next()
        .into_iter()
        .chain(parts.map(|part| part.split_once(");").unwrap().1))
        .collect::<String>();
    let types = types
        .replace("use super::{__builder, __table};", "")
        .replace("::prose_mo_types::__v1::prelude", "crate::shared")
        .replace("#[derive(", DERIVE);
    let usual = "Clone, Debug, PartialEq)]";
    format!(
        "{types}}}\npub mod shared {{ {DERIVE}{usual} pub struct Named<T>(String, T); pub type AnyNode = String; }}"
    )
}

fn dependencies() {
    let (ours, theirs) = (
        crate_with("cold_ours", &["prose-mo-build"], ""),
        crate_with("cold_prost", &[], "prost-build = \"0.14\""),
    );
    let build_cold = |scratch: &Scratch| {
        let target = tempfile::tempdir().unwrap();
        // Cargo builds build dependencies without debug information.
        assert!(
            scratch
                .command("build")
                .env("CARGO_TARGET_DIR", target.path())
                .env("CARGO_PROFILE_DEV_DEBUG", "false")
                .output()
                .unwrap()
                .status
                .success()
        );
    };
    let [ours, theirs] = race(0, [&mut || build_cold(&ours), &mut || build_cold(&theirs)]);
    println!(
        "prose-mo-build from cold: {ours:.1} s, {:.2} of the time of prost-build",
        ours / theirs
    );
}
