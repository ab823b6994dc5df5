fn main() -> Result<(), prose_mo_build::Error> {
    prose_mo_build::compile("ddf/extended.toml")
}
