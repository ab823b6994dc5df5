//! `prose-mo apply`.
