//! SyncML as peers send it and as people keep it.

#[path = "../support/mod.rs"]
mod support;

mod scripts;
mod wire;

const HEADER: &str = "<SyncHdr><VerDTD>1.2</VerDTD><VerProto>DM/1.2</VerProto><SessionID>1</SessionID>\
    <MsgID>1</MsgID><Target><LocURI>d</LocURI></Target><Source><LocURI>s</LocURI></Source></SyncHdr>";

fn envelope(body: &str) -> String {
    format!(
        "<SyncML xmlns=\"SYNCML:SYNCML1.2\">{HEADER}<SyncBody>{body}<Final/></SyncBody></SyncML>"
    )
}
