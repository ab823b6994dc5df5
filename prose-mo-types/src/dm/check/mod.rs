//! One item of a command, held against a schema.
