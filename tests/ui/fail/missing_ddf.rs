prose_mo_derive::ddf!("absent.xml");

fn main() {}
