prose_mo_derive::ddf!("device.xml", derive("Sevrers", "Eq"));

fn main() {}
