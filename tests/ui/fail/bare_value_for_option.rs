use prose_mo::rel13::{Range, announcing_policy::Entry};

pub fn set(entry: &mut Entry) {
    entry.range = Range::Long;
}

fn main() {}
