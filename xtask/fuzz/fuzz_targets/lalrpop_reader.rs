//! Any bytes as a `.lalrpop` file. What `lrgen import` makes of it without an error must generate.

#![no_main]

// The command is no library, so its importer is compiled in here.
#[allow(dead_code)]
#[path = "../../../lrgen/cli/src/import"]
mod import {
    pub mod lalrpop;
    mod nullable;
}

use import::lalrpop;
use lrgen::pipeline::Run;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut run = Run::default();
    let file = run.add_file("fuzz.lalrpop".into(), "fuzz.lalrpop".into(), bytes);
    let options = lalrpop::Options::default();
    let imported = file.and_then(|file| lalrpop::import(&mut run, file, &options));
    lrgen_fuzz::check_diagnostics(&run, imported.is_some());
    if let Some(imported) = imported.filter(|_| !run.diagnostics.has_errors())
        && let Err(error) = lrgen::Builder::new().generate("fuzz.lr", imported.text())
    {
        panic!("{}\n{error}", imported.text());
    }
});
