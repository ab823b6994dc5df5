//! Where the parts of a command or an item were in a person's file.

use alloc::boxed::Box;
use core::fmt;

use crate::error::{Error, Place};

/// What a finding can point at.
#[derive(Clone, Copy)]
pub(in crate::dm) enum Part {
    /// The start tag of the command or the item.
    Whole,
    /// The `CmdID` of a command, or the `LocURI` of an item's target.
    Name,
    Format,
    Data,
}

/// How a header, a command or an item was written. It has no part in their equality.
#[derive(Clone, Default)]
pub(in crate::dm) struct Origin {
    /// By [`Part`]. Messages from the wire and from programs have none.
    places: Option<Box<[Place; 4]>>,
    /// `Data` held elements that are not TNDS.
    pub(in crate::dm) has_elements: bool,
    /// The header was read from WBXML.
    pub(in crate::dm) is_wbxml: bool,
}

impl Origin {
    /// The first place to be noted also stands for the parts that are absent.
    pub(super) fn note(&mut self, part: Part, place: Place) {
        if place != Place::Unknown {
            self.places.get_or_insert_with(|| Box::new([place; 4]))[part as usize] = place;
        }
    }

    /// The line of the start tag.
    pub(in crate::dm) fn line(&self) -> Option<usize> {
        match self.places.as_ref()?[Part::Whole as usize] {
            Place::Text { line, .. } => Some(line),
            _ => None,
        }
    }

    /// Gives the error the place of a part, if that is known.
    pub(in crate::dm) fn locate(&self, part: Part, error: Error) -> Error {
        error.placed(self.places.as_ref().map_or(Place::Unknown, |places| places[part as usize]))
    }
}

impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Origin {}

impl fmt::Debug for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
