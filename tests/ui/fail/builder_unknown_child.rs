use prose_mo::prelude::*;

mod device {
    prose_mo_derive::ddf!("device.xml");
}

fn main() {
    let _ = device::Root::builder().name("gateway-7").build();
}
