prose_mo_derive::ddf!("stale.toml");

fn main() {}
