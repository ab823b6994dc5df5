use prose_mo::rel13::{Apn, monitoring_policy::Entry};

pub fn set(entry: &mut Entry, apn: Apn) {
    entry.plmn = apn;
}

fn main() {}
