#[derive(prose_mo_derive::Node)]
#[mo(ddf = "device.xml", at = "Servers/<X>")]
pub struct Server {
    address: String,
    prot: Option<u16>,
}

fn main() {}
