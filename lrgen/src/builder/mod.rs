//! What a build script calls.

mod cargo;
mod claims;
mod stale;

use std::path::{Path, PathBuf};

use lrgen_tables::algorithm::Algorithm;

use self::cargo::BuildScript;
use self::claims::Claims;
use crate::diagnostic::{Diagnostic, Diagnostics, Style};
use crate::error::Error;
use crate::files::{self, Notation, shown};
use crate::pipeline::Run;
use crate::read::Features;
use crate::source::FileId;

/// Generates a parser from the grammar at `path`, in a build script.
///
/// The path is relative to the package root. The module is written to `OUT_DIR/<file stem>.rs`,
/// where `lrgen_runtime::include_parser!` finds it. Cargo is told to run the script again when the
/// grammar changes, and is given any warnings. Modules that earlier runs wrote to `OUT_DIR` are
/// removed once their grammar is gone, or the script has changed.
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
    features: Option<Features>,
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

    /// Takes exactly these features as enabled for `#[cfg(feature = "…")]`. Without this they are
    /// the package's in a build script, and elsewhere none.
    pub fn features(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.features = Some(names.into_iter().collect());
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
        let (path, script) = (path.as_ref(), BuildScript::detect());
        let mut run = Run::default();
        if let Err(diagnostic) = self.write_module(path, script.as_ref(), &mut run) {
            run.diagnostics.push(diagnostic);
        }
        if run.diagnostics.has_errors() {
            return Err(Error::new(&path.to_string_lossy(), &run));
        }
        for warning in run.diagnostics.render(&run.sources, Style::Plain) {
            match &script {
                Some(script) => script.warn(&warning),
                None => eprintln!("{warning}\n"),
            }
        }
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
        match self.code(Path::new(name), file, &mut run) {
            Some(code) => {
                Ok(Module { code, warnings: run.diagnostics.render(&run.sources, Style::Plain) })
            }
            None => Err(Error::new(name, &run)),
        }
    }

    /// Runs the stages on the `file` that was read from `path`, if it could be decoded.
    fn code(&self, path: &Path, file: Option<FileId>, run: &mut Run) -> Option<String> {
        let of_cargo = || BuildScript::detect().map(|script| script.features());
        run.features = self.features.clone().or_else(of_cargo).unwrap_or_default();
        let code = file.and_then(|file| run.generate(file, self.algorithm));
        // The extension alone proves nothing: a grammar in lrgen's notation builds under any name.
        if code.is_none()
            && let Some(error) = other_notation(path)
        {
            run.diagnostics = Diagnostics::default();
            run.diagnostics.push(error);
        }
        if self.warnings_as_errors {
            run.diagnostics.deny_warnings();
        }
        code.filter(|_| !run.diagnostics.has_errors())
    }

    fn write_module(
        &self,
        path: &Path,
        script: Option<&BuildScript>,
        run: &mut Run,
    ) -> Result<(), Diagnostic> {
        let root = script.map_or(Path::new(""), |script| &script.package_root);
        if let Some(script) = script {
            script.watch(path);
        }
        let (grammar, output) = (root.join(path), root.join(self.output_path(path, script)?));
        if files::are_same(&grammar, &output) {
            let message = format!("the module would replace its grammar, `{}`", shown(path));
            return Err(Diagnostic::unplaced(message)
                .help("rename the grammar, or name the module with `Builder::output_name`"));
        }
        Claims::lock().claim(&output, &grammar, path)?;
        run.includes.root = root.into();
        let bytes = files::read(&grammar);
        let code = bytes.as_ref().ok().and_then(|bytes| {
            let file = run.add_file(path.to_string_lossy().into(), files::file_name(path), bytes);
            self.code(path, file, run)
        });
        if let Some(script) = script {
            run.includes.paths.iter().for_each(|included| script.watch(included));
            // Cargo has an `OUT_DIR` for each set of features, but any other folder is shared: a
            // build with other features may have rewritten the module since this one last ran.
            if run.depends_on_features && !output.starts_with(&script.out_dir) {
                script.watch(&output);
            }
            stale::remove_outdated(&script.out_dir, &grammar, &output, code.as_deref());
        }
        if let Some(code) = code {
            return files::write_if_changed(&output, &code).map_err(|error| {
                Diagnostic::unplaced(format!("cannot write `{}`: {error}", shown(&output)))
            });
        }
        bytes.map(drop).map_err(|error| {
            Diagnostic::unplaced(format!("cannot read `{}`: {error}", shown(path))).note(match script {
                Some(_) => "in a build script, the path is relative to the folder that holds Cargo.toml",
                None => "outside a build script, the path is relative to the current directory",
            })
        })
    }

    fn output_path(
        &self,
        grammar: &Path,
        script: Option<&BuildScript>,
    ) -> Result<PathBuf, Diagnostic> {
        let out_dir = script.map(|script| &script.out_dir);
        let folder = self.output_dir.as_ref().or(out_dir).ok_or_else(|| {
            Diagnostic::unplaced(
                "this is no build script, so it has no `OUT_DIR` to write the module to".into(),
            )
            .help("call this from `build.rs`, or name a folder with `Builder::output_dir`")
        })?;
        let mut name = match &self.output_name {
            Some(name) => name.strip_suffix(".rs").unwrap_or(name).into(),
            None => grammar.file_stem().unwrap_or_default().to_owned(),
        };
        name.push(".rs");
        Ok(folder.join(name))
    }
}

/// The one error for a grammar whose name says that it is another generator's.
fn other_notation(path: &Path) -> Option<Diagnostic> {
    let (name, imported) = (shown(path), shown(&path.with_extension("lr")));
    let generator = match Notation::of(path)? {
        Notation::Lrgen => return None,
        Notation::Yacc => "yacc or Bison",
        Notation::Lalrpop => "LALRPOP",
    };
    let help = format!("run `lrgen import {name} -o {imported}`, and process that file");
    let message =
        format!("`{name}` is named as a grammar for {generator}, which lrgen does not build");
    Some(
        Diagnostic::unplaced(message)
            .help(help)
            .note("if it is in lrgen's notation, name it `.lr` to see its errors"),
    )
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
