//! The body of a `grammar!` call, from the reader to generated code.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(body) = text.parse() {
        lrgen_fuzz::check_expansion(body);
    }
});
