fn main() -> Result<(), prose_mo_build::Error> {
    prose_mo_build::compile("ddf/device.xml")?;
    prose_mo_build::Config::new().docs(false).compile("ddf/names.xml")
}
