use prose_mo_types::{Document, Error, Named};

mod device {
    prose_mo_types::include_mo!("device");
}

fn main() -> Result<(), Error> {
    let mut server = device::servers::Entry::new("dm.example".into());
    server.port = Some(443.into());
    let mut root = device::Root::new("gateway-7".into());
    root.servers = Some(device::Servers::new(vec![Named::new("main", server)]));
    let xml = Document::new(root).to_tnds()?;

    let read = Document::<device::Root>::from_tnds(&xml)?;
    for server in read.servers.iter().flatten() {
        println!("{}: {} is {}", read.label, server.node_name(), server.address);
    }
    Ok(())
}
