prose_mo_derive::ddf!(device);

fn main() {}
