#[derive(prose_mo_derive::Node)]
#[mo(ddf = "device.xml", at = "Server/<X>")]
pub struct Server {
    address: String,
}

fn main() {}
