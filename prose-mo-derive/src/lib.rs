//! Macros that turn an OMA DM DDF into Rust types that read and write TNDS, with no build script.
//!
//! Both take a DDF or an overlay by its path from the crate's `Cargo.toml`, and have the crate
//! rebuilt when one of the schema's files changes. The code that they write needs `prose-mo-types`.

use proc_macro::TokenStream;

/// Generates the module of a DDF or an overlay, the same as a build script would.
///
/// After the path come any of the options of `prose_mo_build::Config`:
///
/// | Option | Effect |
/// |---|---|
/// | `serde = true` | `Serialize` and `Deserialize` on every type |
/// | `derive("**", "Eq, Hash")`, `attribute(".", "#[non_exhaustive]")` | Add to the types that a selector matches; each may be repeated |
/// | `default_lists = true` | `Default` also for lists that need an entry |
/// | `runtime_path = "prose_mo"` | Where `prose_mo_types` is, if it is renamed or re-exported |
/// | `docs = false` | No rustdoc |
/// | `limits(input_bytes = 1_000_000, depth = 100, nodes = 5_000)` | Any of the limits on a DDF |
///
/// ```
/// use prose_mo_types::prelude::*;
///
/// pub mod device {
///     prose_mo_derive::ddf!("../examples/device/ddf/device.xml", derive("**", "Eq, Hash"));
/// }
///
/// let root = device::Root::builder().label("gateway-7").build()?;
/// assert_eq!(root.label.as_str(), "gateway-7");
/// # Ok::<(), prose_mo_types::Error>(())
/// ```
#[proc_macro]
pub fn ddf(input: TokenStream) -> TokenStream {
    prose_mo_build::__tools::ddf(input.into()).into()
}

/// Binds a struct of your own to a node of a DDF, and checks it against the DDF as it compiles.
///
/// | Attribute | On | Meaning |
/// |---|---|---|
/// | `#[mo(ddf = "path")]` | struct | The DDF or the overlay |
/// | `#[mo(at = "Servers/<X>")]` | struct | The node; by default the root |
/// | `#[mo(runtime = "path")]` | struct | Where `prose_mo_types` is, if it is renamed or re-exported |
/// | `#[mo(node = "Name")]` | field | The child, where the field is not named as a generated one would be |
///
/// A field has the `Option`, `Vec` and `Named` that the generated field would have, written out and
/// not behind an alias. Inside them is a generated type, a derived struct, or a plain type:
/// `String`, an integer, `bool`, `f32`, `Vec<u8>` or `()`. Constraints on plain types are checked on
/// reading and on writing. An optional child may have no field; it is then an unknown node.
///
/// ```
/// use prose_mo_derive::Node;
/// use prose_mo_types::Document;
///
/// #[derive(Node)]
/// #[mo(ddf = "../examples/device/ddf/device.xml", at = "Servers/<X>")]
/// struct Server {
///     #[mo(node = "Address")]
///     host: String,
///     port: Option<u16>,
/// }
///
/// let server = Server { host: "dm.example".into(), port: Some(443) };
/// let xml = Document::new(server).with_node_name("main").to_tnds()?;
/// assert_eq!(Document::<Server>::from_tnds(xml)?.port, Some(443));
/// # Ok::<(), prose_mo_types::Error>(())
/// ```
#[proc_macro_derive(Node, attributes(mo))]
pub fn derive_node(input: TokenStream) -> TokenStream {
    prose_mo_build::__tools::derive_node(input.into()).into()
}
