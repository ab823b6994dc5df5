//! Generates a module for each schema in `ddf/`.

fn main() -> Result<(), prose_mo_build::Error> {
    prose_mo_build::Config::new()
        .derive("**", "Eq, Hash")
        .default_lists(true)
        .serde(std::env::var_os("CARGO_FEATURE_SERDE").is_some())
        .compile_dir("ddf")
}
