#[derive(prose_mo_derive::Node)]
#[mo(ddf = "device.xml")]
pub struct Device {
    label: String,
    servers: Option<prose_mo::rel13::ToConRef>,
}

fn main() {}
