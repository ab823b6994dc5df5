//! Impls and methods of a user's own on generated types, and code that leans on inference.

use std::fmt;

use prose_mo_types::{Document, Error, Named};

mod device {
    prose_mo_types::include_mo!("device");
}
mod kinds {
    prose_mo_derive::ddf!("kinds/kinds.toml");
}

use device::servers::Entry;
use device::{Address, Label, Port, Root, Servers};
use kinds::{Colour, Mode};

impl Default for Root {
    fn default() -> Self {
        Self::new("unnamed".into())
    }
}

impl Default for Servers {
    fn default() -> Self {
        Self::new(Vec::new())
    }
}

impl Eq for Entry {}

impl std::hash::Hash for Entry {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.address.hash(state);
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.address, self.port.map_or(0, Port::get))
    }
}

impl From<Address> for Entry {
    fn from(address: Address) -> Self {
        Self::new(address)
    }
}

impl std::ops::Deref for Label {
    type Target = str;

    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl serde::Serialize for Port {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_i64(self.get())
    }
}

impl Root {
    fn builder() -> Self {
        Self::default()
    }

    fn with_servers(self, servers: Servers) -> Self {
        Self { servers: Some(servers), ..self }
    }

    fn label(&self) -> &str {
        &self.label
    }

    fn at() -> &'static str {
        "home"
    }

    fn address(&self) -> Option<&Address> {
        Some(&self.servers.as_ref()?.iter().next()?.address)
    }
}

impl Servers {
    fn insert(&mut self, name: &str, address: &str) {
        self.entries.push(Named::new(name, Address::new(address).into()));
    }

    fn remove(&mut self, index: usize) -> Named<Entry> {
        self.entries.remove(index)
    }
}

/// A method of the user's own trait on a type of the runtime.
trait Summary {
    fn summary(&self) -> String;
}

impl Summary for Document<Root> {
    fn summary(&self) -> String {
        format!("{} at {}", self.label(), Root::at())
    }
}

const HTTPS: Port = Port::new(443);
const USUAL: Mode = Mode::On;

fn main() -> Result<(), Error> {
    let mut servers = Servers::default();
    servers.insert("spare", "old.example");
    servers.insert("main", "dm.example");
    assert_eq!(servers.remove(0).node_name(), "spare");
    let main = servers.get_mut("main").unwrap();
    main.port = Some(443.into());
    assert!(main.address == "dm.example".into());
    assert!(matches!(main.port, Some(HTTPS)));
    println!("{main}");

    let document = Document::new(Root::builder().with_servers(servers));
    let read = Document::<Root>::from_wbxml(&document.to_wbxml()?)?;
    let Root { label, servers: _ } = &*read;
    assert_eq!((label.len(), read.address().map(Address::as_str)), (7, Some("dm.example")));
    println!("{}", read.summary());

    assert!(matches!(Mode::On.to_string().parse()?, USUAL));
    assert_eq!(Colour::Green.as_str().parse::<Colour>()?, Colour::Green);
    Ok(())
}
