//! `--features`.

use crate::run::Bench;

const GRAMMAR: &str = r#"pub S
    = "s"
    | #[cfg(all(feature = "a", feature = "b"))] "both"
    | #[cfg(feature = "twice")] "s"
    ;"#;

#[test]
fn features_may_be_listed_or_repeated() {
    let bench = Bench::new(GRAMMAR);
    bench.feed("parse g.lr", "both").exits(1);
    bench.feed("parse g.lr --features a", "both").exits(1);
    bench.feed("parse g.lr --features a,b", "both").exits(0);
    bench.feed("parse --features a g.lr --features b", "both").exits(0);
}

#[test]
fn a_grammar_is_checked_and_generated_for_the_features_that_are_named() {
    let bench = Bench::new(GRAMMAR);
    bench.run("check g.lr").exits(0);
    bench.run("check g.lr --features twice").exits(1);
    bench.run("generate g.lr -o g.rs --features a,b").exits(0);
    bench.run("generate g.lr -o g.rs --check --features b,a").exits(0);
    bench.run("generate g.lr -o g.rs --check").exits(1);
}
