//! Joins the markup, the styles, the scripts and the data into one file.

use serde_json::Value;

const TEMPLATE: &str = include_str!("assets/page.html");

const STYLES: &[&str] = &[
    include_str!("assets/page.css"),
    include_str!("assets/table.css"),
    include_str!("assets/drawings.css"),
    include_str!("assets/stepper.css"),
];

/// They share one scope, and each uses only those before it.
const SCRIPTS: &[&str] = &[
    include_str!("assets/model.js"),
    include_str!("assets/dom.js"),
    include_str!("assets/notation.js"),
    include_str!("assets/railroad.js"),
    include_str!("assets/rules.js"),
    include_str!("assets/tokens.js"),
    include_str!("assets/sets.js"),
    include_str!("assets/states.js"),
    include_str!("assets/grid.js"),
    include_str!("assets/table.js"),
    include_str!("assets/conflicts.js"),
    include_str!("assets/layers.js"),
    include_str!("assets/automaton.js"),
    include_str!("assets/replay.js"),
    include_str!("assets/tree.js"),
    include_str!("assets/stepper.js"),
    include_str!("assets/search.js"),
    include_str!("assets/main.js"),
];

/// The user's text enters the page through `data` alone, and the scripts make only text nodes of it.
pub fn assemble(data: &Value) -> String {
    // Without a `<`, nothing can end the script element or open a comment in it.
    let data = data.to_string().replace('<', "\\u003c");
    // The data goes in last, so that it is never searched for a placeholder.
    TEMPLATE
        .replacen("{{styles}}", &STYLES.join("\n"), 1)
        .replacen("{{scripts}}", &without_doc_comments(&SCRIPTS.join("\n")), 1)
        .replacen("{{data}}", &data, 1)
}

/// The JSDoc is for readers and the type checker, and would only make each page larger. No script
/// has `/**` in a string.
fn without_doc_comments(scripts: &str) -> String {
    let mut pieces = scripts.split("/**");
    let first = pieces.next();
    let after_comments = pieces.filter_map(|piece| Some(piece.split_once("*/")?.1.trim_start()));
    first.into_iter().chain(after_comments).collect()
}
