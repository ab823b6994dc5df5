prose_mo_derive::ddf!("unknown-format.xml");

fn main() {}
