//! Any bytes as a `.lr` file, up to its AST. The concrete tree must keep the whole text.

#![no_main]

use lrgen::pipeline::Run;
use lrgen::read::{self, ast};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut run = Run::default();
    let lowered = run.add_file("fuzz.lr".into(), "fuzz.lr".into(), bytes).and_then(|file| {
        let text = &run.sources.file(file).text;
        read::on_deep_stack(|| {
            let tree = read::parse(file, text);
            let leaves: String = tree.leaves().iter().map(|leaf| leaf.text(text)).collect();
            assert_eq!(&leaves, text);
            // Included files count as empty, so that no input reads the disk.
            let grammar = &mut ast::File::new(file);
            read::lower(&tree, grammar, &mut run.diagnostics, &mut |_, _, _| Some(()))
        })
    });
    lrgen_fuzz::check_diagnostics(&run, lowered.is_some());
});
