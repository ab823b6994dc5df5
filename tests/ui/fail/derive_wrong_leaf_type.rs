#[derive(prose_mo_derive::Node)]
#[mo(ddf = "device.xml", at = "Servers/<X>")]
pub struct Server {
    address: prose_mo::rel13::Apn,
    port: Option<bool>,
}

fn main() {}
