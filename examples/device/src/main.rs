use prose_mo_types::{Document, Error, prelude::*};

mod device {
    prose_mo_types::include_mo!("device");
}

fn main() -> Result<(), Error> {
    let server = device::servers::Entry::builder().address("dm.example").port(443);
    let root = device::Root::builder().label("gateway-7").servers([("main", server)]).build()?;
    let xml = Document::new(root).to_tnds()?;

    let read = Document::<device::Root>::from_tnds(&xml)?;
    for server in read.servers.iter().flatten() {
        println!("{}: {} is {}", read.label, server.node_name(), server.address);
    }
    Ok(())
}
