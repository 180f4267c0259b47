//! What Cargo tells a build script, and what the script tells Cargo.
//!
//! Directives have the form `cargo:`, as Cargo refuses `cargo::` from a package whose `rust-version`
//! is below 1.77.

use std::env;
use std::path::{Path, PathBuf};

use crate::read::Features;

/// The build script that is calling lrgen.
pub struct BuildScript {
    pub out_dir: PathBuf,
    /// What its paths are relative to.
    pub package_root: PathBuf,
}

impl BuildScript {
    /// None in any other program.
    ///
    /// `cargo run` and `cargo test` pass on the `OUT_DIR` of a package that has a build script, but
    /// only the script gets `CARGO_CFG_…`. Whoever sets an `OUT_DIR` that is not Cargo's, such as
    /// another build system, is running a script too.
    pub fn detect() -> Option<BuildScript> {
        let out_dir = PathBuf::from(env::var_os("OUT_DIR")?);
        let is_cargos = out_dir.ends_with("out")
            && out_dir.iter().any(|part| part == "build")
            && env::var_os("CARGO").is_some();
        if is_cargos && env::var_os("CARGO_CFG_TARGET_ARCH").is_none() {
            return None;
        }
        let package_root = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into();
        Some(BuildScript { out_dir, package_root })
    }

    /// The package's enabled features. Cargo runs the script anew for each set of them.
    pub fn features(&self) -> Features {
        let variables = env::vars_os().filter_map(|(name, _)| name.into_string().ok());
        variables.filter_map(|name| name.strip_prefix("CARGO_FEATURE_").map(String::from)).collect()
    }

    /// Has the script run again when `path` changes.
    pub fn watch(&self, path: &Path) {
        // A directive is one line of text with its ends trimmed. For a path that does not survive
        // that, the nearest folder that does is watched.
        let fits = |text: &&str| !text.contains(char::is_control) && text.trim() == *text;
        let watched = path
            .ancestors()
            .find_map(|path| path.to_str().filter(fits))
            .filter(|text| !text.is_empty());
        println!("cargo:rerun-if-changed={}", watched.unwrap_or("."));
    }

    /// Has Cargo show a rendered warning.
    pub fn warn(&self, warning: &str) {
        // Cargo prints its own "warning:" before each line.
        for line in warning.strip_prefix("warning: ").unwrap_or(warning).split(['\n', '\r']) {
            println!("cargo:warning={line}");
        }
    }
}
