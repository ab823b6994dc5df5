//! The prelude.

#[path = "../support/mod.rs"]
mod support;

mod lists;

macro_rules! modules {
    ($($name:ident = $ddf:tt,)*) => {$(mod $name { prose_mo_derive::ddf!($ddf); })*};
}

modules! {
    managed = "tests/schemas/managed.xml",
    net = "tests/cases/plan/net.xml",
    shapes = "tests/cases/shapes.xml",
    tools = "tests/typed/tools.xml",
}

fn server(host: &str) -> managed::servers::Entry {
    managed::servers::Entry::new(host.into())
}
