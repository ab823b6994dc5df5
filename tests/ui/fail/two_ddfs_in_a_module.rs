prose_mo_derive::ddf!("device.xml");
prose_mo_derive::ddf!("listed.xml");

fn main() {}
