use prose_mo::prelude::*;

mod managed {
    prose_mo_derive::ddf!("managed.xml");
}

fn main() {
    let the_box = managed::Root::address();
    let _ = the_box.serial().replace("2");
    let _ = the_box.serial().add("2");
    let _ = the_box.secret().get();
    let _ = the_box.secret().delete();
    let _ = the_box.label().exec();
}
