//! Any bytes as a `.lr` file, up to its syntax tree.

#![no_main]

use lrgen::pipeline::Run;
use lrgen::read::{self, ast};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut run = Run::default();
    let parsed = run.add_file("fuzz.lr".into(), "fuzz.lr".into(), bytes).and_then(|file| {
        let (text, tree) = (&run.sources.file(file).text, &mut ast::File::new(file));
        // Included files count as empty, so that no input reads the disk.
        read::on_deep_stack(|| {
            read::parse(text, file, tree, &mut run.diagnostics, &mut |_, _, _| Some(()))
        })
    });
    lrgen_fuzz::check_diagnostics(&run, parsed.is_some());
});
