prose_mo_derive::ddf!("malformed.xml");

fn main() {}
