//! Where a top node is in the device tree.
