#[derive(prose_mo_derive::Node)]
#[mo(ddf = "device.xml", at = "Servers/<X>")]
pub struct Server {
    port: Option<u16>,
}

pub fn no_second_error(_: prose_mo::Document<Server>) {}

fn main() {}
