//! The rules of TS 24.334 over [`rel13`](crate::rel13): what a UE may do, for how long, and how it
//! discovers a UE-to-network relay or the members of a group.
//!
//! There is no I/O and no clock. The caller describes the [`Situation`], with the time as a
//! [`Duration`](core::time::Duration) since any start of its own choosing.
//!
//! ```
//! use core::time::Duration;
//! use prose_mo::rel13::{self, announcing_policy::Entry};
//! use prose_mo::ue::{Denial, Service, Situation, Ue};
//! use prose_mo::{Document, Named};
//!
//! let home: rel13::Plmn = "00101".parse()?;
//! let policy = Named::new("home", Entry::new(home.clone(), 60.try_into()?));
//! let mut mo = Document::new(rel13::Root::new()).with_node_name("ProSe");
//! mo.announcing_policy = Some(rel13::AnnouncingPolicy::new(vec![policy]));
//! let ue = Ue::new(mo, Duration::ZERO);
//!
//! let after = |minutes: u64| Situation::served(Duration::from_secs(minutes * 60), &home);
//! assert!(ue.authorise(Service::Announcing, &after(59)).is_ok());
//! assert_eq!(ue.authorise(Service::Announcing, &after(60)), Err(Denial::Expired(Service::Announcing)));
//! # Ok::<(), prose_mo::Error>(())
//! ```

mod denial;
mod grant;
mod group;
mod occasions;
mod pc5;
mod policy;
mod procedure;
mod relay;
mod situation;
mod state;
mod timers;

pub use denial::Denial;
pub use grant::Grant;
pub use group::{GroupDiscovery, GroupRole};
pub use occasions::{Event, Occasion};
pub use pc5::{
    Discovery, DiscoveryGroupId, DiscoveryMessage, GroupInfo, Member, MessageError, Relay,
    RelayUeId, ServiceCode, Target, UeId, UserInfo,
};
pub use policy::Service;
pub use procedure::Reaction;
pub use relay::{RelayDiscovery, Role};
pub use situation::{Area, LimitedService, Situation};
pub use state::Ue;
