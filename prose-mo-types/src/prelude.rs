//! Methods for every generated type.
