//! `prose-mo migrate`.
