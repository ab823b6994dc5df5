use prose_mo::prelude::*;
use prose_mo::rel13::{Root, announcing_policy::Entry};

fn main() {
    let _ = Root::builder().announcing_policy([("home", Entry::builder().plmn("00101"))]);
}
