//! Generates a module for each schema in `ddf/`.

fn main() -> Result<(), prose_mo_build::Error> {
    prose_mo_build::Config::new().compile_dir("ddf")
}
