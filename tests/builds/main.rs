//! What users' compilers make of the generated code. These tests run cargo.

#[path = "../support/mod.rs"]
mod support;

mod corpus;
mod modules;
mod naming;
mod options;
mod paths;
mod readme;
mod rebuild;
mod stored;
mod ui;
mod verdicts;
