//! SyncML as peers send it and as people keep it.

#[path = "../support/mod.rs"]
mod support;

mod admx;
mod corpus;
mod findings;
mod saved;
mod scripts;
mod slips;
mod wire;

use prose_mo::Schema;
use prose_mo::dm::{Checker, Finding, Script};

const CONFIG: &str = "./Device/Vendor/MSFT/Policy/Config";

/// A folder in the manner of Microsoft's: policy areas, the policy root and another provider.
fn windows() -> Schema {
    prose_mo_build::SchemaLoader::new().load(support::repository("tests/cases/csp")).unwrap()
}

/// A command with one item. An empty format or value is left out.
fn command(verb: &str, uri: &str, format: &str, data: &str) -> String {
    let wrap = |start: &str, text: &str, end: &str| match text {
        "" => String::new(),
        _ => format!("{start}{text}{end}"),
    };
    let (meta, data) =
        (wrap("<Meta><Format>", format, "</Format></Meta>"), wrap("<Data>", data, "</Data>"));
    format!("<{verb}><Item><Target><LocURI>{uri}</LocURI></Target>{meta}{data}</Item></{verb}>\n")
}

fn check(schema: &Schema, xml: impl AsRef<[u8]>) -> Vec<Finding> {
    Checker::new().check(schema, &Script::read(xml.as_ref()).unwrap())
}

const HEADER: &str = "<SyncHdr><VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID>\
    <MsgID>1</MsgID><Target><LocURI>d</LocURI></Target><Source><LocURI>s</LocURI></Source></SyncHdr>";

fn envelope(body: &str) -> String {
    format!(
        "<SyncML xmlns=\"SYNCML:SYNCML1.2\">{HEADER}<SyncBody>{body}<Final/></SyncBody></SyncML>"
    )
}
