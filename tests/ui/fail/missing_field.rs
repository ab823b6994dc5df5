use prose_mo::rel13::{Plmn, monitoring_policy::Entry};

pub fn entry(plmn: Plmn) -> Entry {
    Entry { plmn }
}

fn main() {}
