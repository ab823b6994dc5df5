use prose_mo::prelude::*;

fn main() {
    prose_mo::rel13::Root::address();
}
