//! Which parts of each node `?list=TNDS` asks for.

use crate::Property;

pub(super) struct Selection {
    /// A bit for each part.
    parts: usize,
}

impl Selection {
    /// Reads `TNDS`, `TNDS+ACL+Value` or `TNDS-Format`.
    pub(super) fn parse(list: &str) -> Option<Self> {
        let rest = list.strip_prefix("TNDS")?;
        let is_negative = !rest.starts_with('+');
        let mut names = rest.split(if is_negative { '-' } else { '+' });
        names.next().filter(|before| before.is_empty())?;
        let named = names.try_fold(0, |parts, name| Some(parts | Self::bit(name)?))?;
        Some(Self { parts: if is_negative { !named } else { named } })
    }

    fn bit(name: &str) -> Option<usize> {
        match name {
            "Value" => Some(1),
            "Format" => Some(2),
            _ => Property::from_name(name).map(|property| 4 << property as usize),
        }
    }

    pub(super) fn has(&self, name: &str) -> bool {
        Self::bit(name).is_some_and(|bit| self.parts & bit != 0)
    }
}
