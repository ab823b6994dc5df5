//! Checking a profile against a folder of DDFs.

fn main() {}
