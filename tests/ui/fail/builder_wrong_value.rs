use prose_mo::prelude::*;

mod device {
    prose_mo_derive::ddf!("device.xml");
}

fn main() {
    let _ = device::servers::Entry::builder().address("dm.example").port("443").build();
}
