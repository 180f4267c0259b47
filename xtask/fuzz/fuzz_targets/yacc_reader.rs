//! Any bytes as a yacc file. What `lrgen import` makes of a sound one must be the same grammar.

#![no_main]

// The command is no library, so its reader is compiled in here.
#[allow(dead_code)]
#[path = "../../../lrgen/cli/src/import/yacc/mod.rs"]
mod yacc;

use std::path::Path;

use lrgen::diagnostic::Style;
use lrgen::pipeline::Run;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut run = Run::default();
    let grammar = yacc::read(&mut run, Path::new("fuzz.y"), bytes);
    let analysed = grammar.as_ref().and_then(|grammar| run.analyse(&yacc::lower(grammar)));
    lrgen_fuzz::check_diagnostics(&run, analysed.is_some());
    let (Some(grammar), Some(analysed), false) = (grammar, analysed, run.diagnostics.has_errors())
    else {
        return;
    };

    // Each name for the end of input becomes an empty rule.
    let ends = yacc::lower(&grammar).end_names.len();
    let text = yacc::import(grammar, &mut run, None);
    let mut run = Run::default();
    let file = run.add_file("fuzz.lr".into(), "fuzz.lr".into(), text.as_bytes());
    let imported = file.and_then(|file| run.parse(file)).and_then(|tree| run.analyse(&tree));
    let Some(imported) = imported.filter(|_| !run.diagnostics.has_errors()) else {
        panic!("{text}\n{}", run.diagnostics.render(&run.sources, Style::Plain).join("\n"));
    };
    assert_eq!(
        imported.grammar.productions.len(),
        analysed.grammar.productions.len() + ends,
        "{text}"
    );
});
