//! What a build script calls: paths, Cargo's directives, and the output file.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs};

use crate::algorithm::Algorithm;
use crate::diagnostic::{Diagnostic, Style};
use crate::error::Error;
use crate::files;
use crate::pipeline::Run;
use crate::source::{FileId, printable};

/// Generates a parser from the grammar at `path`, in a build script.
///
/// The path is relative to the package root. The module is written to `OUT_DIR/<file stem>.rs`,
/// where `lrgen_runtime::include_parser!` finds it. Cargo is told to run the script again when the
/// grammar changes, and is given any warnings.
///
/// ```no_run
/// fn main() -> Result<(), lrgen::Error> {
///     lrgen::process("calc.lr")
/// }
/// ```
///
/// # Errors
///
/// If the grammar has errors, or a file cannot be read or written.
pub fn process(path: impl AsRef<Path>) -> Result<(), Error> {
    Builder::new().process(path)
}

/// [`process`] with options.
///
/// ```no_run
/// lrgen::Builder::new()
///     .output_name("old_syntax")
///     .warnings_as_errors(true)
///     .process("v1/syntax.lr")?;
/// # Ok::<(), lrgen::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    algorithm: Option<Algorithm>,
    output_name: Option<String>,
    output_dir: Option<PathBuf>,
    warnings_as_errors: bool,
}

impl Builder {
    /// The options that [`process`] uses.
    pub fn new() -> Self {
        Self::default()
    }

    /// Builds the table by `algorithm`, whatever the grammar's `%algorithm` says.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.algorithm = Some(algorithm);
        self
    }

    /// Writes `<name>.rs` instead of `<file stem>.rs`.
    pub fn output_name(mut self, name: impl Into<String>) -> Self {
        self.output_name = Some(name.into());
        self
    }

    /// Writes into `folder`, which is relative to the package root, instead of `OUT_DIR`.
    pub fn output_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.output_dir = Some(folder.into());
        self
    }

    /// Whether a warning fails the build. Advisory warnings never do, and a later release adds no
    /// other kind.
    pub fn warnings_as_errors(mut self, deny: bool) -> Self {
        self.warnings_as_errors = deny;
        self
    }

    /// Does what [`process`] does, with these options.
    ///
    /// Outside a build script it needs [`output_dir`](Builder::output_dir), paths are relative to
    /// the current directory, and warnings go to standard error.
    ///
    /// # Errors
    ///
    /// If the grammar has errors, or a file cannot be read or written.
    pub fn process(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, host) = (path.as_ref(), Host::detect());
        let mut run = Run::default();
        if let Err(diagnostic) = self.write_module(path, &host, &mut run) {
            run.diagnostics.push(diagnostic);
        }
        if run.diagnostics.has_errors() {
            return Err(Error::new(&path.to_string_lossy(), &run));
        }
        run.diagnostics
            .render(&run.sources, Style::Plain)
            .iter()
            .for_each(|warning| host.warn(warning));
        Ok(())
    }

    /// Generates a module from the text of a grammar. Nothing is written or printed.
    ///
    /// `name` is what diagnostics and the module's comments call the grammar. An `%include` is
    /// looked up as if the text were in a file of that name.
    ///
    /// ```
    /// let module = lrgen::Builder::new().generate("greeting.lr", r#"pub Greeting = "hello";"#)?;
    /// assert!(module.code().contains("parse_greeting"));
    /// assert!(module.warnings().is_empty());
    /// # Ok::<(), lrgen::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the grammar has errors.
    pub fn generate(&self, name: &str, grammar: &str) -> Result<Module, Error> {
        let mut run = Run::default();
        let file = run.add_file(name.into(), files::file_name(Path::new(name)), grammar.as_bytes());
        match self.code(file, &mut run) {
            Some(code) => {
                Ok(Module { code, warnings: run.diagnostics.render(&run.sources, Style::Plain) })
            }
            None => Err(Error::new(name, &run)),
        }
    }

    fn code(&self, file: Option<FileId>, run: &mut Run) -> Option<String> {
        let code = run.generate(file?, self.algorithm);
        if self.warnings_as_errors {
            run.diagnostics.deny_warnings();
        }
        code.filter(|_| !run.diagnostics.has_errors())
    }

    fn write_module(&self, path: &Path, host: &Host, run: &mut Run) -> Result<(), Diagnostic> {
        host.watch(path);
        let (grammar, output) = (host.root.join(path), self.output_path(path, host)?);
        if files::are_same(&grammar, &output) {
            let message = format!("the module would replace its grammar, `{}`", shown(path));
            return Err(Diagnostic::unplaced(message)
                .help("rename the grammar, or name the module with `Builder::output_name`"));
        }
        claim(&output, &grammar, path)?;
        run.includes.root.clone_from(&host.root);
        let bytes = files::read(&grammar);
        let code = bytes.as_ref().ok().and_then(|bytes| {
            let file = run.add_file(path.to_string_lossy().into(), files::file_name(path), bytes);
            self.code(file, run)
        });
        run.includes.paths.iter().for_each(|included| host.watch(included));
        if let Some(code) = code {
            return files::write_if_changed(&output, &code).map_err(|error| {
                Diagnostic::unplaced(format!("cannot write `{}`: {error}", shown(&output)))
            });
        }
        // A script that ignores the error must not go on with the last good module. One that is
        // kept outside `OUT_DIR` belongs to the user, and stays.
        if host.out_dir.as_ref().is_some_and(|out_dir| output.starts_with(out_dir)) {
            _ = fs::remove_file(&output);
        }
        bytes.map(drop).map_err(|error| {
            Diagnostic::unplaced(format!("cannot read `{}`: {error}", shown(path)))
                .note("in a build script, the path is relative to the folder that holds Cargo.toml")
        })
    }

    fn output_path(&self, grammar: &Path, host: &Host) -> Result<PathBuf, Diagnostic> {
        let folder = self.output_dir.as_ref().or(host.out_dir.as_ref()).ok_or_else(|| {
            Diagnostic::unplaced(
                "`OUT_DIR` is not set, so there is nowhere to write the module".into(),
            )
            .help("call this from `build.rs`, or name a folder with `Builder::output_dir`")
        })?;
        let mut name = match &self.output_name {
            Some(name) => name.strip_suffix(".rs").unwrap_or(name).into(),
            None => grammar.file_stem().unwrap_or_default().to_owned(),
        };
        name.push(".rs");
        Ok(host.root.join(folder).join(name))
    }
}

/// A generated module, from [`Builder::generate`].
#[derive(Clone, Debug)]
pub struct Module {
    code: String,
    warnings: Vec<String>,
}

impl Module {
    /// The Rust source.
    #[must_use]
    pub fn code(&self) -> &str {
        &self.code
    }

    /// Each warning, laid out as rustc does.
    #[must_use]
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// Refuses to let two grammars write one module.
fn claim(output: &Path, grammar: &Path, as_given: &Path) -> Result<(), Diagnostic> {
    // The only global: separate calls of `process` have nothing else in common.
    static CLAIMS: Mutex<Vec<(PathBuf, PathBuf, String)>> = Mutex::new(Vec::new());
    let grammar = fs::canonicalize(grammar).unwrap_or_else(|_| grammar.into());
    let mut claims = CLAIMS.lock().unwrap_or_else(PoisonError::into_inner);
    match claims.iter().find(|(claimed, ..)| claimed == output) {
        None => claims.push((output.into(), grammar, shown(as_given))),
        Some((_, owner, _)) if *owner == grammar => {}
        Some((.., owner)) => {
            let name = printable(&files::file_name(output));
            return Err(Diagnostic::unplaced(format!("`{owner}` and `{}` would both be written to `{name}`", shown(as_given)))
                .help(format!("name one output apart: `lrgen::Builder::new().output_name(\"other\").process({as_given:?})`")));
        }
    }
    Ok(())
}

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// Cargo, if this is a build script.
struct Host {
    out_dir: Option<PathBuf>,
    /// What paths are relative to.
    root: PathBuf,
}

impl Host {
    fn detect() -> Host {
        let out_dir = env::var_os("OUT_DIR").map(PathBuf::from);
        let root =
            out_dir.as_ref().and_then(|_| env::var_os("CARGO_MANIFEST_DIR")).unwrap_or_default();
        Host { out_dir, root: root.into() }
    }

    fn watch(&self, path: &Path) {
        // A directive is one line of text with its ends trimmed. For a path that does not survive
        // that, the nearest folder that does is watched.
        let fits = |text: &&str| !text.contains(char::is_control) && text.trim() == *text;
        let watched = path
            .ancestors()
            .find_map(|path| path.to_str().filter(fits))
            .filter(|text| !text.is_empty());
        if self.out_dir.is_some() {
            println!("cargo::rerun-if-changed={}", watched.unwrap_or("."));
        }
    }

    fn warn(&self, warning: &str) {
        if self.out_dir.is_none() {
            return eprintln!("{warning}\n");
        }
        // Cargo prints its own "warning:" before each line.
        for line in warning.strip_prefix("warning: ").unwrap_or(warning).split(['\n', '\r']) {
            println!("cargo::warning={line}");
        }
    }
}
