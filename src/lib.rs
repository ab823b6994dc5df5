//! The 3GPP ProSe public-safety management object (TS 24.333 Annex B) as Rust types that read and
//! write TNDS.
//!
//! Each module is generated at build time from a schema in `ddf/`. The annexes there are texts of
//! change requests and not of frozen releases; for another release or another management object,
//! use `prose-mo-build` with your own DDF.
//!
//! ```
//! use prose_mo::{Document, prelude::*, rel13};
//!
//! let home = rel13::monitoring_policy::Entry::builder().plmn("00101").validity_timer_t4005(1440);
//! let root = rel13::Root::builder().monitoring_policy([("home", home)]).build()?;
//! let doc = Document::new(root).with_node_name("ProSe");
//!
//! let xml = doc.to_tnds()?;
//! assert_eq!(Document::<rel13::Root>::from_tnds(&xml)?, doc);
//! # Ok::<(), prose_mo::Error>(())
//! ```

#![no_std]

#[cfg(feature = "ue")]
extern crate alloc;

#[cfg(feature = "ue")]
pub mod ue;

pub use prose_mo_types::*;

include_mo!("ddf");

/// Runs the examples in the manual.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../docs/addresses.md")]
    struct Addresses;
    #[doc = include_str!("../docs/partial.md")]
    struct Partial;
    #[doc = include_str!("../docs/provisioning.md")]
    struct Provisioning;
    #[doc = include_str!("../docs/device.md")]
    struct Device;
    #[doc = include_str!("../docs/profiles.md")]
    struct Profiles;
    #[doc = include_str!("../docs/sessions.md")]
    struct Sessions;
    #[doc = include_str!("../docs/generating.md")]
    struct Generating;
    #[doc = include_str!("../docs/tnds.md")]
    struct Tnds;
    #[doc = include_str!("../docs/types.md")]
    struct Types;
    #[cfg(feature = "ue")]
    #[doc = include_str!("../docs/ue.md")]
    struct Ue;
    #[doc = include_str!("../docs/upgrading.md")]
    struct Upgrading;
}
