//! The size of firmware.

fn main() {}
