#[derive(prose_mo_derive::Node)]
#[mo(ddf = "device.xml", at = "Servers/<X>")]
pub struct Server {
    address: Option<String>,
    port: u16,
}

fn main() {}
