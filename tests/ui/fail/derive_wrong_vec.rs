#[derive(prose_mo_derive::Node)]
#[mo(ddf = "device.xml", at = "Servers")]
pub struct Servers {
    entries: Vec<String>,
}

fn main() {}
