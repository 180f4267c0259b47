//! Warns of a `%param` whose clones would be slow, or would lose what actions write to them.
//!
//! A parameter that is `Clone` must be cloned, since an action may give it away. Most such types are
//! flags and handles, so only those of the standard library that are known to be neither are named.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::read::ast::File;

const OWNERS: [&str; 10] = [
    "BTreeMap", "BTreeSet", "Cell", "HashMap", "HashSet", "PathBuf", "RefCell", "String", "Vec",
    "VecDeque",
];

pub fn warn(file: &File, diagnostics: &mut Diagnostics) {
    for parameter in file.context.iter().filter(|parameter| !parameter.is_reference()) {
        let (name, written) = (&parameter.name.value, &parameter.written);
        let path = written.text.split('<').next().unwrap_or_default();
        if path.rsplit("::").next().is_some_and(|last| OWNERS.contains(&last)) {
            let message =
                format!("each action that uses `{name}` gets a clone of it, if it is `Clone`");
            diagnostics.push(
                Diagnostic::advisory(written.span, message)
                    .help("to share one value, put `&` or `&mut` before the type"),
            );
        }
    }
}
