prose_mo_derive::ddf!("device.xml", serde = true, runtime = "mo");

fn main() {}
