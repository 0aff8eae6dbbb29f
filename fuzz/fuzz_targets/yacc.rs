//! A yacc file, from the reader through its conversion to generated code.
#![no_main]

use lrgen_core::analysis::Analysis;
use lrgen_core::diagnostic::has_errors;
use lrgen_core::yacc;
use lrgen_syntax::lower;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut diagnostics = Vec::new();
    let analysis = yacc::read(text, &mut diagnostics).and_then(|spec| Analysis::new(spec, &mut diagnostics));
    assert_eq!(analysis.is_none(), has_errors(&diagnostics));
    for diagnostic in &diagnostics {
        let place = diagnostic.place;
        assert!(text.get(place.start as usize..place.end as usize).is_some(), "misplaced: {diagnostic:?}");
    }
    let Some(analysis) = analysis else { return };

    let converted = yacc::convert(&analysis.spec);
    let call: syn::Macro = syn::parse_str(&converted).unwrap_or_else(|error| panic!("{error}:\n{converted}"));
    let lowered = lower::read(call.tokens.clone());
    assert!(lowered.spec.is_some(), "{:?}:\n{converted}", lowered.diagnostics);
    lrgen_fuzz::check_expansion(call.tokens);
});
