prose_mo_derive::ddf!("device.xml", limits(depth = 2));

fn main() {}
