prose_mo_derive::ddf!("device.xml", derive("Label", "Copy"));

fn main() {}
