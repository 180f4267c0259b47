//! Prints a line for each file that standard input names: what a ported crate, or its original,
//! makes of it. The suite appends one of the files beside this one, which has `parse`.

use std::hash::{DefaultHasher, Hash, Hasher};

/// The `Debug` text of the value; or the place of the first error, and the text of them all.
type Answer = Result<String, (String, String)>;

fn main() {
    for path in std::io::stdin().lines() {
        let source = std::fs::read_to_string(path.unwrap()).unwrap();
        match std::panic::catch_unwind(|| parse(&source)) {
            Ok(Ok(value)) => {
                let mut hasher = DefaultHasher::new();
                value.hash(&mut hasher);
                println!("accepted as {:016x}", hasher.finish());
            }
            Ok(Err((place, errors))) => println!("rejected at {place}\t{errors:?}"),
            Err(_) => println!("panicked"),
        }
    }
}
