use prose_mo::prelude::*;
use prose_mo::rel13;

fn main() -> Result<(), prose_mo::Error> {
    let home = rel13::Root::address_at("./ProSe")?.announcing_policy().entry("home")?;
    home.plmn().replace(101)?;
    home.plmn().read("<SyncML/>")?;
    Ok(())
}
