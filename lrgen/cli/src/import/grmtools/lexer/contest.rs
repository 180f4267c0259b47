//! Asks lrgen's own lexer which of some patterns can ever be chosen.

use lrgen::pipeline::Run;

/// For each pattern, whether it is the first to match some text. In doubt, it is.
pub fn wins(patterns: &[String]) -> Vec<bool> {
    let lines = patterns.iter().map(|pattern| format!("%skip {};\n", raw_string(pattern)));
    let text = lines.collect::<String>() + "pub Start = %empty;";
    let mut run = Run::default();
    let file = run.add_file(String::new(), String::new(), text.as_bytes());
    if let Some(tree) = file.and_then(|file| run.parse(file)) {
        run.analyse(&tree);
    }
    let mut wins = vec![true; patterns.len()];
    for diagnostic in run.diagnostics.sorted() {
        if diagnostic.message.ends_with("can never win") {
            wins[run.sources.line(diagnostic.labels[0].span) - 1] = false;
        }
    }
    wins
}

/// `text` as a raw string with as few `#` as will do.
pub fn raw_string(text: &str) -> String {
    let runs =
        text.split('"').skip(1).map(|after| after.bytes().take_while(|&byte| byte == b'#').count());
    let hashes = "#".repeat(runs.max().map_or(0, |longest| longest + 1));
    format!("r{hashes}\"{text}\"{hashes}")
}
