//! `prose-mo plan`.
