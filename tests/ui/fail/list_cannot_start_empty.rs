use prose_mo::prelude::*;

mod shapes {
    prose_mo_derive::ddf!("shapes.xml");
}

fn main() {
    None::<shapes::Repeats>.or_empty();
}
