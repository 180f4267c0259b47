//! Removes outdated modules from `OUT_DIR`, where they would go on compiling.
//!
//! Cargo never empties that folder, and a call of `process` cannot know which calls will follow. So
//! a list in the folder says where each module came from. One that this run has not asked for is
//! outdated if its grammar is gone, or if the script has been compiled anew; should a later call
//! want it after all, that call writes it again. Any other module stays, as a script may skip the
//! grammars that have not changed.
//!
//! The list has a hash of each module, so a file that anyone else wrote or edited is never removed.
//! Failures are ignored: the worst outcome is that an old module stays.

use std::hash::{DefaultHasher, Hasher};
use std::path::{self, Component, Path, PathBuf};
use std::time::UNIX_EPOCH;
use std::{env, fs};

use super::claims::Claims;
use crate::files;

/// A module that lrgen wrote.
struct Entry {
    /// Its path within `OUT_DIR`.
    module: PathBuf,
    module_hash: u64,
    grammar: PathBuf,
    /// When the script that asked for it was compiled.
    script_time: u128,
}

/// Updates the list for a call that is about to write `code` to `module`, and removes what is
/// outdated. If the grammar gave no code, that includes `module`, or a script that ignores the error
/// would go on with the last good one.
pub fn remove_outdated(out_dir: &Path, grammar: &Path, module: &Path, code: Option<&str>) {
    // The lock also keeps other threads from the list.
    let claims = Claims::lock();
    let (list, script_time) = (out_dir.join(list_name()), script_time().unwrap_or(0));
    let mut entries = read_list(&list);
    entries.retain(|entry| {
        let path = out_dir.join(&entry.module);
        let is_this_module = path == module;
        let is_outdated = if is_this_module {
            code.is_none()
        } else {
            (entry.script_time != script_time || !entry.grammar.exists()) && !claims.contains(&path)
        };
        if is_outdated && fs::read(&path).is_ok_and(|bytes| hash(&bytes) == entry.module_hash) {
            _ = fs::remove_file(&path);
        }
        !is_outdated && !is_this_module
    });
    // A module that is kept outside `OUT_DIR` belongs to the user.
    let inside = module
        .strip_prefix(out_dir)
        .ok()
        .filter(|path| !path.components().any(|part| part == Component::ParentDir));
    if let (Some(module), Some(code), Ok(grammar)) = (inside, code, path::absolute(grammar)) {
        let module_hash = hash(code.as_bytes());
        entries.push(Entry { module: module.into(), module_hash, grammar, script_time });
    }
    write_list(&list, &entries);
}

/// A script may run other programs that call lrgen, and each has a list of its own.
fn list_name() -> String {
    format!(".lrgen-modules-{}", files::file_name(&env::current_exe().unwrap_or_default()))
}

fn script_time() -> Option<u128> {
    let modified = env::current_exe().ok()?.metadata().ok()?.modified().ok()?;
    Some(modified.duration_since(UNIX_EPOCH).ok()?.as_nanos())
}

fn hash(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}

/// The list is the four fields of each entry, each ended by a zero byte, which no path holds.
fn read_list(list: &Path) -> Vec<Entry> {
    let text = fs::read_to_string(list).unwrap_or_default();
    let fields: Vec<_> = text.split_terminator('\0').collect();
    let entry = |[module, module_hash, grammar, script_time]: &[&str; 4]| {
        Some(Entry {
            module: module.into(),
            module_hash: module_hash.parse().ok()?,
            grammar: grammar.into(),
            script_time: script_time.parse().ok()?,
        })
    };
    fields.as_chunks().0.iter().filter_map(entry).collect()
}

fn write_list(list: &Path, entries: &[Entry]) {
    let fields = |Entry { module, module_hash, grammar, script_time }: &Entry| {
        let (module, grammar) = (module.display(), grammar.display());
        format!("{module}\0{module_hash}\0{grammar}\0{script_time}\0")
    };
    if !entries.is_empty() || list.exists() {
        _ = files::write_if_changed(list, &entries.iter().map(fields).collect::<String>());
    }
}
