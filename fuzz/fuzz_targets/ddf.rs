#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| prose_mo_fuzz::ddf(bytes));
