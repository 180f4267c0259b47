//! A user's package, outside the checkout, that real Cargo builds without the network.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

use crate::harness::{Scratch, shared_folder, succeed, workspace};

pub struct Package {
    folder: Scratch,
    name: String,
}

impl Package {
    /// A package that depends on the checkout by path.
    pub fn by_path() -> Package {
        Package::new(|name| format!("path = {:?}", workspace().join(name)))
    }

    /// A package that depends on a git repository of the checkout's working files.
    pub fn by_git() -> Package {
        let path = repository().to_str().unwrap().replace('\\', "/");
        let source = format!("git = \"file:///{}\"", path.trim_start_matches('/'));
        // Offline, Cargo refuses to clone even a local repository. The runtime has no
        // dependencies, so fetching it alone makes the clone and asks no registry.
        let fetcher = Scratch::inside(&env::temp_dir());
        fetcher.write("Cargo.toml", manifest("fetcher", &source));
        fetcher.write("src/lib.rs", "");
        succeed(cargo(&fetcher).arg("fetch").env("CARGO_NET_OFFLINE", "false"));
        Package::new(|_| source.clone())
    }

    fn new(source: impl Fn(&str) -> String) -> Package {
        let folder = Scratch::inside(&env::temp_dir());
        // Packages share a target folder, so each needs a name of its own.
        let name = folder.path().file_name().unwrap().to_str().unwrap().to_owned();
        let manifest = manifest(&name, &source("lrgen-runtime"))
            + &format!("[build-dependencies]\nanyhow = \"1\"\nlrgen = {{ {} }}\n", source("lrgen"));
        folder.write("Cargo.toml", manifest);
        folder.write("Cargo.lock", fs::read(workspace().join("Cargo.lock")).unwrap());
        Package { folder, name }
    }

    pub fn write(&self, name: &str, text: &str) {
        self.folder.write(name, text);
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Builds the package, and gives Cargo's messages.
    #[track_caller]
    pub fn build(&self) -> String {
        String::from_utf8(succeed(cargo(&self.folder).arg("build")).stderr).unwrap()
    }

    /// Asserts that the build fails, and gives Cargo's messages.
    #[track_caller]
    pub fn build_errors(&self) -> String {
        let output = cargo(&self.folder).arg("build").output().unwrap();
        assert!(!output.status.success(), "the build succeeded");
        String::from_utf8(output.stderr).unwrap()
    }

    /// Runs what was last built, and gives its standard output and then its standard error.
    #[track_caller]
    pub fn run(&self, arguments: &[&str]) -> String {
        let binary = target().join("debug").join(&self.name);
        let output = succeed(Command::new(binary).args(arguments));
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    }

    /// Calls `cargo run` in the package's `folder`, and gives the program's standard output.
    #[track_caller]
    pub fn cargo_run_in(&self, folder: &str) -> String {
        let output = succeed(cargo(&self.folder).arg("run").current_dir(self.path(folder)));
        String::from_utf8(output.stdout).unwrap()
    }

    /// Replaces `old` by `new` in the manifest.
    pub fn edit_manifest(&self, old: &str, new: &str) {
        let manifest = fs::read_to_string(self.path("Cargo.toml")).unwrap();
        assert!(manifest.contains(old), "{manifest}");
        self.write("Cargo.toml", &manifest.replace(old, new));
    }

    /// The file `name` in the build script's `OUT_DIR`.
    pub fn output(&self, name: &str) -> PathBuf {
        let prefix = format!("{}-", self.name);
        let folders = fs::read_dir(target().join("debug/build")).unwrap().map(Result::unwrap);
        folders
            .filter(|folder| folder.file_name().to_string_lossy().starts_with(&prefix))
            .map(|folder| folder.path().join("out"))
            .find(|out_dir| out_dir.is_dir())
            .expect("the build script has run")
            .join(name)
    }
}

impl Drop for Package {
    fn drop(&mut self) {
        _ = cargo(&self.folder).args(["clean", "--package", &self.name]).output();
    }
}

fn manifest(name: &str, runtime_source: &str) -> String {
    format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n\
         [workspace]\n\
         [profile.dev]\ndebug = false\nincremental = false\n\
         [dependencies]\nlrgen-runtime = {{ {runtime_source} }}\n"
    )
}

fn target() -> PathBuf {
    shared_folder().join("target")
}

fn cargo(folder: &Scratch) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder.path()).env("CARGO_TARGET_DIR", target());
    command.env("CARGO_BUILD_BUILD_DIR", target()).env_remove("CARGO_BUILD_TARGET");
    command.env("CARGO_NET_OFFLINE", "true").env("RUST_BACKTRACE", "0");
    command.env("CARGO_TERM_COLOR", "never").env("CARGO_TERM_QUIET", "false");
    command.envs(CARGO_HOME.iter().map(|home| ("CARGO_HOME", home)));
    command
}

/// Keeps clones of throwaway repositories out of the developer's Cargo home, while sharing its
/// downloads and settings. That takes symbolic links.
static CARGO_HOME: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
    #[cfg(unix)]
    {
        let real = env::var_os("CARGO_HOME").map(PathBuf::from);
        let real = real.or_else(|| Some(env::home_dir()?.join(".cargo")))?;
        let home = shared_folder().join(format!("home-{:x}", hash(&real)));
        fs::create_dir_all(&home).unwrap();
        for name in ["registry", "config.toml"] {
            _ = std::os::unix::fs::symlink(real.join(name), home.join(name));
        }
        Some(home)
    }
    #[cfg(not(unix))]
    None
});

/// A repository of the working files. It is named after them, so that Cargo compiles it again only
/// when they change.
fn repository() -> PathBuf {
    let mut files = BTreeMap::new();
    for name in ["", "lrgen/", "lrgen/tables/", "lrgen-runtime/"] {
        read_tree(&format!("{name}Cargo.toml"), &mut files);
    }
    read_tree("lrgen/src", &mut files);
    read_tree("lrgen/tables/src", &mut files);
    read_tree("lrgen-runtime/src", &mut files);
    let repository = shared_folder().join(format!("repository-{:x}", hash(&files)));
    if !repository.exists() {
        let draft = Scratch::new();
        for (name, bytes) in files {
            draft.write(&name, bytes);
        }
        for arguments in [&["init"][..], &["add", "."], &["commit", "--message=Snapshot"]] {
            succeed(git(draft.path()).args(arguments));
        }
        // This fails only if another run has just made the same one.
        _ = fs::rename(draft.path(), &repository);
    }
    repository
}

fn read_tree(name: &str, files: &mut BTreeMap<String, Vec<u8>>) {
    let path = workspace().join(name);
    if path.is_file() {
        files.insert(name.into(), fs::read(path).unwrap());
        return;
    }
    for entry in fs::read_dir(path).unwrap() {
        read_tree(&format!("{name}/{}", entry.unwrap().file_name().display()), files);
    }
}

/// Git without the developer's settings. In a hook, its variables would point at the checkout.
fn git(folder: &Path) -> Command {
    let mut command = Command::new("git");
    for (name, _) in env::vars_os().filter(|(name, _)| name.to_string_lossy().starts_with("GIT_")) {
        command.env_remove(name);
    }
    command.env("GIT_CONFIG_GLOBAL", folder.join("none")).env("GIT_CONFIG_NOSYSTEM", "1");
    command.current_dir(folder).args(["-c", "user.name=Test", "-c", "user.email=test@example.com"]);
    command
}

fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
