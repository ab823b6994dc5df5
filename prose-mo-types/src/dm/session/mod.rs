//! DM sessions without I/O.
