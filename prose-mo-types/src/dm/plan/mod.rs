//! The commands that give a device a tree, or a part of one.

mod items;
mod output;
mod planner;
mod walk;

pub(crate) use items::{subtree_item, value_item};
pub use planner::{Plan, Planner, plan};
pub use walk::PlanStyle;
